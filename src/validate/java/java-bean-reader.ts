// Adds the beans that Java defines to a context while its files are read, as Spring's scanners and
// ConfigurationClassPostProcessor would.
import type { AnnotationHandlers, ReadingParts } from '../../context/read-definitions.js';
import type { BeanDefinition } from '../../definitions/bean-definition.js';
import { publicNameOf, SCOPED_TARGET } from '../../definitions/scoped-target.js';
import { asBeansError, BeansError } from '../../diagnostics/beans-error.js';
import { displayLine, type SourceLocation } from '../../diagnostics/source-location.js';
import { nearest } from '../../diagnostics/suggestions.js';
import { PropertyFiles, resourcesOf } from '../../features/annotations/configuration-files.js';
import { packagePattern, simpleNameOf } from '../../features/annotations/scan-request.js';
import { scopedProxyFor } from '../../features/aop/scoped-proxy-parser.js';
import { contextHandler } from '../../features/properties/namespace.js';
import { flagOf, keywordOf } from '../../reader/attributes.js';
import { type Defaults, isCandidateByDefault, NO_DEFAULTS } from '../../reader/defaults.js';
import type { XmlElement } from '../../reader/element.js';
import type { NamespaceHandler } from '../../reader/namespace-handler.js';
import { property } from '../../reader/settings.js';
import {
  classNamesOf,
  findAnnotation,
  hasUnknownValue,
  isSpringAnnotation,
  namesOf,
  settingOf,
  springAnnotation,
  stringsOf,
  withComposed,
} from '../../source/java/annotations.js';
import {
  canBeComponent,
  componentNameOf,
  isComponent,
  packagesUnder,
  statedNameOf,
  supertypeNamesOf,
} from '../../source/java/components.js';
import type { JavaAnnotation, JavaClass, JavaClasses } from '../../source/java/model.js';
import { PRODUCT_TYPE } from '../foreign-namespaces.js';
import type { ValidationState } from '../validation-state.js';
import {
  applySettings,
  beanMethodsOf,
  definitionOfInterface,
  definitionOfMethod,
  isConditional,
  knownSupertypesOf,
  mayHaveBeanMethods,
  wantsScopedProxy,
} from './annotated-beans.js';
import type { JavaClasspath } from './classpath.js';
import {
  type BeanScan,
  classesFoundBy,
  MAPPER_SCANNER,
  scanOfConfigurer,
  scanOfElement,
  scansOn,
  whatIsEnabledBy,
  withRepeated,
} from './scans.js';

type ReadingTools = Parameters<ReadingParts['annotations']>[0];
type FallbackHandler = Omit<NamespaceHandler, 'namespace'>;

const FACTORIES = {
  mappers: 'org.mybatis.spring.mapper.MapperFactoryBean',
  repositories: 'org.springframework.data.repository.core.support.RepositoryFactoryBeanSupport',
};
const KNOWN_NAME_GENERATOR =
  /^org\.springframework\.context\.annotation\.(FullyQualified)?AnnotationBeanNameGenerator$/;
const IMPORTS_BY_CODE = /\.(\w*ImportSelector|ImportBeanDefinitionRegistrar|BeanRegistrar)$/;
/** These add only Spring's own infrastructure, which nothing refers to. */
const ENABLES_NO_BEANS = /^Enable(TransactionManagement|Scheduling|Async|Caching|AspectJAutoProxy|Retry)$/;

/** A feature of such a name, or one with arguments, may make beans of the project's own classes. */
const FINDS_OWN_CLASSES = /Clients|Repositories|Mappers|Properties|Binding|Scan|Dubbo|Integration|Auto|Boot/;
const ADDS_BOOT_BEANS = /^(ConfigurationPropertiesScan|ImportAutoConfiguration)$/;
const CONFIGURATION_PROPERTIES = 'org.springframework.boot.context.properties.ConfigurationProperties';
export const AUTO_CONFIGURES = /^(SpringBootApplication|EnableAutoConfiguration)$/;

export class JavaBeanReader {
  readonly #seen = new Set<BeanDefinition>();
  readonly #configured = new Set<string>();
  /** The class of each bean that a scan has found. */
  readonly #scanned = new Map<BeanDefinition, JavaClass>();
  /** The names of the beans that `@Import` has defined, by their classes. */
  readonly #imported = new Map<string, string>();
  readonly #ofMethods = new Set<BeanDefinition>();
  readonly #propertyFiles: PropertyFiles;
  #tools!: ReadingTools;

  constructor(
    private readonly validation: ValidationState,
    private readonly java: JavaClasspath,
    private readonly application?: JavaClass,
  ) {
    this.#propertyFiles = new PropertyFiles(validation.container);
  }

  /** Takes over the scans from the handlers that read decorators, unless they are for modules. */
  extendAnnotations(decorators: AnnotationHandlers, tools: ReadingTools): AnnotationHandlers {
    this.#tools = tools;
    const extend = (handler: NamespaceHandler): NamespaceHandler => ({
      ...handler,
      parse: (element, context) => {
        const isScan = element.name === 'component-scan';
        if (context.nested || (isScan && this.#isForModules(element))) return handler.parse(element, context);
        if (
          element.name === 'annotation-config' ||
          (isScan && flagOf(element, 'annotation-config') !== false)
        )
          this.validation.hasAnnotationConfig = true;
        if (!isScan) return handler.parse(element, context);
        return this.#scan(scanOfElement(element, this.#resolve)!, context.defaults);
      },
    });
    return {
      ...decorators,
      handlers: decorators.handlers.map((each) =>
        each.namespace === contextHandler.namespace ? extend(each) : each,
      ),
      discover: async () => {
        await this.#discover();
        await decorators.discover();
      },
    };
  }

  /** Adds the scans of MyBatis and Spring Data to the handler of foreign namespaces. */
  extendFallback(fallback: FallbackHandler): FallbackHandler {
    return {
      ...fallback,
      parse: (element, context) => {
        const scan = context.nested ? undefined : scanOfElement(element, this.#resolve);
        if (!scan) return fallback.parse(element, context);
        this.#scan(scan, NO_DEFAULTS);
        const propertyValues = element.attributes
          .filter(({ name }) => name.endsWith('-ref'))
          .map(({ name, value, location }) =>
            property(name, { kind: 'idref', name: value.trim(), location }),
          );
        if (propertyValues.length === 0) return undefined;
        return { beanClassName: `<${scan.finds}>`, propertyValues, location: element.location };
      },
    };
  }

  readonly #resolve = (text: string): string =>
    this.validation.container.environment.resolvePlaceholders(text);

  #isForModules(scan: XmlElement): boolean {
    const namesFolder = /^[.@]|[\\/]/.test(keywordOf(scan, 'base-package') ?? '');
    return namesFolder || this.java.projectSources.packageNames().length === 0;
  }

  #noteUnread(what: string): void {
    this.validation.unreadBeanSources.add(what);
    this.validation.unreadOwnBeanSources.add(what);
  }

  #scan(scan: BeanScan, defaults: Defaults, isUndecided = false): void {
    const { java } = this;
    const { nameGenerator } = scan;
    for (const basePackage of scan.basePackages) this.#checkBasePackage(basePackage, scan.location);
    if (scan.isIncomplete) this.#noteUnread(`the scan at ${displayLine(scan.location)}`);
    if (nameGenerator && !KNOWN_NAME_GENERATOR.test(nameGenerator))
      this.#noteUnread(`the name generator ${nameGenerator}`);
    // MyBatis scans with Spring's scanner, which turns the annotations on.
    if (scan.finds === 'mappers') this.validation.hasAnnotationConfig = true;
    let mayBeLeftOut = isUndecided;
    const report = ({ location }: BeansError): void => {
      this.#noteUnread(`the filter at ${displayLine(location ?? scan.location)}`);
      mayBeLeftOut ||= scan.excludes.some((filter) => filter.location === location);
    };
    for (const found of classesFoundBy(scan, { java, tests: isOfTests(scan.location.file), report })) {
      const annotations = withComposed(found.annotations, java);
      if (!this.#isInProfile(annotations)) continue;
      const isNamedByDefault = !nameGenerator || nameGenerator.endsWith('.AnnotationBeanNameGenerator');
      const name = isNamedByDefault
        ? componentNameOf(found, java)
        : (statedNameOf(found, java) ?? found.name);
      const definition =
        scan.finds === 'components'
          ? componentDefinition(found, name, defaults)
          : definitionOfInterface(found, FACTORIES[scan.finds]);
      applySettings(definition, annotations);
      if (mayBeLeftOut) definition.isUndecided = true;
      if (!this.#isFree(name, found, definition, scan)) continue;
      const imported = this.#imported.get(found.name);
      if (imported !== undefined) {
        this.validation.container.definitions.registerAlias(imported, name, found.location);
        continue;
      }
      this.#register(name, definition, wantsScopedProxy(annotations) ?? scan.hasScopedProxies);
      this.#scanned.set(this.validation.container.definitions.get(name)!, found);
    }
  }

  /** A bean of XML wins over a component, but two components may not share a name. */
  #isFree(name: string, found: JavaClass, definition: BeanDefinition, scan: BeanScan): boolean {
    const { definitions } = this.validation.container;
    const existing = definitions.get(name);
    const rival = existing && this.#scanned.get(existing);
    const isSure = !existing?.isUndecided && !definition.isUndecided && scan.finds === 'components';
    if (rival && rival.name !== found.name && isSure) {
      const summary = `another component is named "${name}", at ${displayLine(rival.location)}`;
      const hint = 'name one, as in @Component("other")';
      this.validation.report(new BeansError('duplicate-name', summary, { location: found.location, hint }));
    }
    return !existing && !definitions.aliases.get(name);
  }

  #checkBasePackage(basePackage: string, location: SourceLocation): void {
    const { java } = this;
    const meant =
      packagesUnder(basePackage, java).length > 0 ? undefined : packageNear(basePackage, java.projectSources);
    if (meant) {
      const hint = `did you mean "${meant}"?`;
      this.validation.warn(
        new BeansError('missing-resource', `no class is in the package ${basePackage}`, { location, hint }),
      );
      return;
    }
    const groups = java.unreadJars.map((jar) => `${jar.split(':')[0]}.`);
    const pattern = packagePattern(basePackage);
    const reachesJars =
      groups.some((group) => pattern.test(group)) ||
      (groups.length > 0 &&
        packagesUnder(basePackage, java.projectSources).length === 0 &&
        packagesUnder(basePackage, java).length === 0);
    if (basePackage.includes('${')) this.#noteUnread(`the scan of ${basePackage}`);
    else if (reachesJars) this.validation.unreadBeanSources.add(`the scan of ${basePackage}`);
    for (const code of java.unreadBeanCode) this.#noteUnread(code);
  }

  #isInProfile(annotations: readonly JavaAnnotation[]): boolean {
    const profile = springAnnotation(annotations, 'Profile');
    const expressions = stringsOf(profile, 'value');
    if (expressions.length === 0 || hasUnknownValue(profile, 'value')) return true;
    const { environment } = this.validation.container;
    return (
      this.validation.noting(() => environment.acceptsProfiles(...expressions), profile!.location) ?? false
    );
  }

  #register(name: string, definition: BeanDefinition, hasScopedProxy = false): void {
    const { definitions } = this.validation.container;
    const registerTarget = (target: BeanDefinition): string => {
      definitions.register(SCOPED_TARGET + name, target);
      return SCOPED_TARGET + name;
    };
    const exposed = hasScopedProxy
      ? scopedProxyFor(definition, registerTarget, definition.location)
      : definition;
    if (definition.isUndecided) exposed.isUndecided = true;
    this.validation.noting(() => definitions.register(name, exposed));
  }

  /** Goes on until configuration classes bring in no more definitions. */
  async #discover(): Promise<void> {
    const { container } = this.validation;
    if (this.application) this.#addApplication(this.application);
    const unseen = () => [...container.definitions.entries()].filter(([, each]) => !this.#seen.has(each));
    for (const [, definition] of unseen()) {
      if (definition.beanClassName?.endsWith('.ConfigurationClassPostProcessor'))
        this.validation.hasAnnotationConfig = true;
    }
    for (let round = unseen(); round.length > 0; round = unseen()) {
      for (const [name, definition] of round) {
        this.#seen.add(definition);
        const { beanClassName, factoryMethodName, abstract } = definition;
        if (!beanClassName || factoryMethodName || abstract || container.definitions.get(name) !== definition)
          continue;
        if (beanClassName === MAPPER_SCANNER)
          this.#scan(scanOfConfigurer(definition, this.#resolve), NO_DEFAULTS);
        const subject = this.validation.hasAnnotationConfig ? this.java.find(beanClassName) : undefined;
        if (subject && this.#isConfiguration(subject))
          await this.#configure(subject, name, definition.isUndecided ?? false);
      }
      container.definitionsChanged();
    }
  }

  #addApplication(application: JavaClass): void {
    const name = componentNameOf(application, this.java);
    if (this.validation.container.definitions.has(name)) return;
    this.validation.hasAnnotationConfig = true;
    // Boot takes properties from the command line, the environment and files beside the application.
    this.validation.mayHaveOtherProperties = true;
    this.#register(name, componentDefinition(application, name, NO_DEFAULTS));
  }

  #isConfiguration(subject: JavaClass): boolean {
    const annotations = withComposed(subject.annotations, this.java);
    return (
      isComponent(subject, this.java) ||
      ['ComponentScan', 'Import', 'ImportResource'].some((name) => springAnnotation(annotations, name)) ||
      (mayHaveBeanMethods(subject, this.java) &&
        subject.methods.some((method) => springAnnotation(method.annotations, 'Bean')))
    );
  }

  /** In Spring's order, so that a class's own `@Bean` methods replace those of the classes that it imports. */
  async #configure(owner: JavaClass, beanName: string, mayBeAbsent: boolean): Promise<void> {
    const { java } = this;
    const own = withComposed(owner.annotations, java);
    if (this.#configured.has(owner.name) || !this.#isInProfile(own)) return;
    this.#configured.add(owner.name);
    const isUndecided = mayBeAbsent || isConditional(own);
    const lineage = knownSupertypesOf(owner, java).filter(({ kind }) => kind !== 'interface');
    const annotations = lineage.flatMap((each) => withComposed(each.annotations, java)).flatMap(withRepeated);
    const named = (name: string) => annotations.filter((each) => isSpringAnnotation(each, name));

    const nested = isComponent(owner, java) ? lineage.flatMap((each) => each.nested) : [];
    for (const member of nested.flatMap((name) => java.find(name) ?? []))
      if (canBeComponent(member) && this.#isConfiguration(member)) await this.#import(member, isUndecided);
    for (const each of named('PropertySource')) this.#addPropertySource(each, isUndecided);
    for (const scan of scansOn(owner, annotations, this.#resolve)) this.#scan(scan, NO_DEFAULTS, isUndecided);
    this.#noteLibraryFeatures(annotations, lineage);
    // What a library's annotation imports is covered by the note on that annotation.
    for (const each of named('Import').filter(
      ({ location }) => owner.origin || location.file.endsWith('.java'),
    )) {
      for (const name of classNamesOf(each, 'value')) {
        const imported = java.find(name);
        if (imported && !this.#isOpaque(imported)) await this.#import(imported, isUndecided);
        else this.#noteUnread(`the @Import of ${name}`);
      }
    }
    this.#addBeanMethods(owner, beanName, isUndecided);
    for (const each of named('ImportResource')) await this.#importResources(each, isUndecided);
  }

  /** Whether the beans that an imported class brings can't be told from its declaration. */
  #isOpaque(imported: JavaClass): boolean {
    if (imported.origin && imported.origin !== 'class-file') return true;
    return [...supertypeNamesOf(imported, this.java)].some((name) => IMPORTS_BY_CODE.test(name));
  }

  #noteLibraryFeatures(annotations: readonly JavaAnnotation[], lineage: readonly JavaClass[]): void {
    for (const annotation of annotations) {
      const name = simpleNameOf(annotation.type.name);
      if (name === 'EnableConfigurationProperties') {
        this.#addPropertiesBeans(annotation);
        continue;
      }
      if (AUTO_CONFIGURES.test(name)) {
        this.validation.isAutoConfigured = true;
        this.validation.unreadBeanSources.add("Spring Boot's auto-configuration");
        continue;
      }
      if (ADDS_BOOT_BEANS.test(name)) this.#noteUnread(`what @${name} adds`);
      const enables =
        /^Enable[A-Z]/.test(name) && !ENABLES_NO_BEANS.test(name) && !whatIsEnabledBy(annotation);
      const isOwn = namesOf(annotation).some((each) => this.java.sources.find(each));
      if (!enables || isOwn) continue;
      if (FINDS_OWN_CLASSES.test(name) || annotation.arguments.size > 0)
        this.#noteUnread(`what @${name} adds`);
      else this.validation.unreadBeanSources.add(`what @${name} adds`);
    }
    const { superclass } = lineage.findLast(({ origin }) => !origin || origin === 'class-file') ?? {};
    const isConfiguration = springAnnotation(annotations, 'Configuration');
    if (!isConfiguration || !superclass || superclass.name === 'java.lang.Object') return;
    const methods = `the @Bean methods of ${superclass.name}`;
    // Spring's own classes know none of the project's.
    if (superclass.name.startsWith('org.springframework.')) this.validation.unreadBeanSources.add(methods);
    else this.#noteUnread(methods);
  }

  /** Boot binds these classes' constructors and setters to properties, so only their names and types are of interest. */
  #addPropertiesBeans(annotation: JavaAnnotation): void {
    for (const className of classNamesOf(annotation, 'value')) {
      const subject = this.java.find(className);
      // The bean's name begins with a prefix that only the class tells.
      if (!subject) this.validation.unreadBeanSources.add('what @EnableConfigurationProperties adds');
      const binding = subject && findAnnotation(subject, CONFIGURATION_PROPERTIES);
      const name = [...stringsOf(binding, 'prefix', 'value'), className].filter(Boolean).join('-');
      if (this.validation.container.definitions.has(name)) continue;
      this.#register(name, {
        beanClassName: '<@EnableConfigurationProperties>',
        attributes: { [PRODUCT_TYPE]: className },
        // A scan may find the class too, and the two aren't taken for rivals.
        isUndecided: true,
        location: annotation.location,
      });
    }
  }

  /** An imported class is named in full, unless it is a bean already. */
  async #import(imported: JavaClass, isUndecided: boolean): Promise<void> {
    const { definitions } = this.validation.container;
    const annotations = withComposed(imported.annotations, this.java);
    if (this.#configured.has(imported.name) || !this.#isInProfile(annotations)) return;
    const [existing] =
      [...definitions.entries()].find(
        ([, each]) => each.beanClassName === imported.name && !each.factoryMethodName && !each.abstract,
      ) ?? [];
    const name = existing ?? statedNameOf(imported, this.java) ?? imported.name;
    if (existing === undefined) {
      const definition = componentDefinition(imported, name, NO_DEFAULTS);
      applySettings(definition, annotations);
      if (isUndecided) definition.isUndecided = true;
      this.#register(name, definition, wantsScopedProxy(annotations));
      this.#imported.set(imported.name, name);
    }
    await this.#configure(imported, name, isUndecided);
  }

  #addBeanMethods(owner: JavaClass, ownerName: string, isUndecided: boolean): void {
    const { definitions } = this.validation.container;
    for (const beanMethod of beanMethodsOf(owner, this.java)) {
      const { name, aliases, annotations, method } = beanMethod;
      if (!this.#isInProfile(annotations)) continue;
      if (hasUnknownValue(springAnnotation(annotations, 'Bean'), 'name', 'value'))
        this.#noteUnread(`the name of the @Bean at ${displayLine(method.location)}`);
      if (name === publicNameOf(ownerName)) {
        const summary = `the @Bean "${name}" has the name of the bean that is to make it`;
        this.validation.report(new BeansError('duplicate-name', summary, { location: method.location }));
        continue;
      }
      const definition = definitionOfMethod(beanMethod, owner, ownerName);
      if (isUndecided) definition.isUndecided = true;
      // A @Bean replaces a component or another class's @Bean, and gives way to XML.
      const existing = definitions.get(name);
      const replaces = existing && (this.#scanned.has(existing) || this.#ofMethods.has(existing));
      if (replaces && !definition.isUndecided) definitions.remove(name);
      if (!definitions.has(name)) {
        this.#register(name, definition, wantsScopedProxy(annotations));
        this.#ofMethods.add(definitions.get(name)!);
      }
      for (const alias of aliases)
        this.validation.noting(() => definitions.registerAlias(name, alias, method.location));
    }
  }

  #addPropertySource(annotation: JavaAnnotation, isUndecided: boolean): void {
    const locations = stringsOf(annotation, 'value');
    const isPlain = locations.every(
      (each) => !/\.(xml|ya?ml)$/.test(each) && !this.#resolve(each).includes('${'),
    );
    if (!isPlain || annotation.arguments.has('factory') || hasUnknownValue(annotation, 'value')) {
      this.validation.mayHaveOtherProperties = true;
      return;
    }
    const options = {
      ignoreResourceNotFound: isUndecided || settingOf(annotation, 'ignoreResourceNotFound') === true,
      encoding: stringsOf(annotation, 'encoding')[0],
    };
    const { location } = annotation;
    this.validation.noting(() =>
      this.#propertyFiles.add({ name: 'PropertySource', args: [locations, options], location }),
    );
  }

  async #importResources(annotation: JavaAnnotation, isUndecided: boolean): Promise<void> {
    const { container, imports, readXml } = this.#tools;
    const { location } = annotation;
    const locations = stringsOf(annotation, 'locations', 'value');
    const isOpaque =
      hasUnknownValue(annotation, 'locations', 'value') || locations.some((each) => each.endsWith('.groovy'));
    if (isUndecided || isOpaque) return this.#noteUnread(`the @ImportResource at ${displayLine(location)}`);
    try {
      for (const resource of resourcesOf(
        { name: 'ImportResource', args: locations, location },
        container,
        imports,
      )) {
        if (!resource.exists()) throw resource.notFound();
        await readXml(resource);
      }
    } catch (error) {
      this.validation.report(asBeansError(error, 'reading @ImportResource', location));
    }
  }
}

function componentDefinition(
  { name: className, location }: JavaClass,
  name: string,
  defaults: Defaults,
): BeanDefinition {
  return {
    beanClassName: className,
    lazyInit: defaults.lazyInit,
    autowireMode: defaults.autowireMode,
    autowireArguments: true,
    autowireCandidate: isCandidateByDefault(name, defaults),
    location,
  };
}

export function isOfTests(file: string): boolean {
  return /[\\/]src[\\/](test\w*|it)[\\/]/.test(file);
}

/** A package of the project that differs from this one by a slip in one of its parts. */
function packageNear(basePackage: string, java: JavaClasses): string | undefined {
  if (/[*$]/.test(basePackage) || packagesUnder(basePackage, java).length > 0) return undefined;
  const parts = basePackage.split('.');
  for (const name of java.packageNames()) {
    const others = name.split('.').slice(0, parts.length);
    const differing = parts.flatMap((part, index) => (part === others[index] ? [] : [index]));
    const [index = 0] = differing;
    if (differing.length === 1 && index < others.length && nearest(parts[index]!, [others[index]!]))
      return others.join('.');
  }
  return undefined;
}
