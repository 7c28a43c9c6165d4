import type { BeanDefinition } from '../../definitions/bean-definition.js';
import { asBeansError, BeansError } from '../../diagnostics/beans-error.js';
import { displayLine, type SourceLocation } from '../../diagnostics/source-location.js';
import { filledAttribute, keywordOf } from '../../reader/attributes.js';
import { isCandidateByDefault } from '../../reader/defaults.js';
import type { XmlElement } from '../../reader/element.js';
import { requiredAttribute } from '../../reader/faults.js';
import type { ParserContext } from '../../reader/namespace-handler.js';
import type { AnnotatedClass, AnnotatedClasses } from './annotated-class.js';
import { type Annotation, isStereotype } from './annotation.js';
import { misuse } from './arguments.js';
import { applySettings, type ProxyMode, register, statedNamesOf } from './bean-definitions.js';
import { type Conditions, isInProfile } from './conditions.js';
import type { AnnotationOptions } from './handlers.js';
import { type Candidate, defaultBeanName, simpleNameOf } from './scan-request.js';

const ANNOTATION_PACKAGE = 'org.springframework.context.annotation';
const FULL_NAMES = `${ANNOTATION_PACKAGE}.FullyQualifiedAnnotationBeanNameGenerator`;

const STRATEGIES = {
  'name-generator': [`${ANNOTATION_PACKAGE}.AnnotationBeanNameGenerator`, FULL_NAMES],
  'scope-resolver': [`${ANNOTATION_PACKAGE}.AnnotationScopeMetadataResolver`],
};

interface Scan {
  readonly element: XmlElement;
  readonly context: ParserContext;
  readonly location: SourceLocation;
}

interface Scanned {
  readonly identity: object;
  readonly location: SourceLocation | undefined;
  /** What was registered under the name, which may be a scoped proxy. */
  readonly definition: BeanDefinition | undefined;
}

/** Reads the `context:component-scan` elements of one context. */
export class ComponentScanner {
  readonly #scanned = new Map<string, Scanned>();

  constructor(
    private readonly options: AnnotationOptions,
    private readonly classes: AnnotatedClasses,
    private readonly conditions: Conditions,
  ) {}

  /** Whether the name's definition is one that a scan found. */
  holds(name: string): boolean {
    const definition = this.#scanned.get(name)?.definition;
    return definition !== undefined && definition === this.options.container.definitions.get(name);
  }

  async scan(element: XmlElement, context: ParserContext): Promise<void> {
    const { onScan } = this.options;
    const attribute = requiredAttribute(element, 'base-package', context.report);
    if (!attribute) return;
    const { location } = attribute;
    checkStrategies(element, context);
    const find = await this.classes.finderFor(element);
    const pattern = filledAttribute(element, 'resource-pattern')?.value.trim() ?? '**/*';
    for (const basePackage of this.#basePackages(attribute.value, location)) {
      await this.#reporting(location, async () => {
        const request = { name: nameOfScan(basePackage, element), basePackage, pattern, location };
        const wanted = find(request);
        onScan?.(request.name, location, wanted);
        for (const each of wanted)
          await this.#reporting(location, () => this.#add(each, { element, context, location }));
      });
    }
  }

  #basePackages(text: string, location: SourceLocation): string[] {
    try {
      const resolved = this.options.container.environment.resolveWhileReading(text);
      return resolved.split(/[,;\s]+/).filter(Boolean);
    } catch (error) {
      throw asBeansError(error, 'reading base-package', location);
    }
  }

  async #reporting(location: SourceLocation, work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      this.options.container.report(asBeansError(error, 'scanning', location));
    }
  }

  async #add(candidate: Candidate, scan: Scan): Promise<void> {
    const { container } = this.options;
    const { className, written = [] } = candidate;
    // A module for another profile may not even load here.
    if (!isInProfile(written, container)) return;
    if (className === undefined)
      throw misuse(written.find(isStereotype)!, 'is on a class that is not exported', 'export it');
    const isReplaced = container.isToBeOverridden(namesOf(candidate, written, scan.element)[0]!);
    const annotated = await this.classes[isReplaced ? 'namedInSource' : 'named'](className, scan.location);
    if (!annotated) {
      container.classes.get(className, scan.location);
      return;
    }
    if (await this.conditions.hold(annotated.own)) this.#define(candidate, annotated, scan);
  }

  #define(candidate: Candidate, annotated: AnnotatedClass, scan: Scan): void {
    const { container } = this.options;
    const { definitions } = container;
    const name = beanNameOf(candidate, annotated, scan.element);
    const location = (annotated.own.find(isStereotype) ?? annotated.own[0])?.location ?? scan.location;
    const rival = this.holds(name) ? this.#scanned.get(name) : undefined;
    const isUndecided = this.conditions.areUndecided(annotated.own);
    if (rival && rival.identity !== annotated.identity && !isUndecided && !rival.definition?.isUndecided) {
      const summary = `another component is named "${name}"${rival.location ? `, at ${displayLine(rival.location)}` : ''}`;
      throw new BeansError('duplicate-name', summary, {
        location,
        hint: "name one, as in @Component('other')",
      });
    }
    if (definitions.has(name) || definitions.aliases.get(name)) return;

    const { defaults } = scan.context;
    const definition: BeanDefinition = {
      beanClassName: candidate.className,
      lazyInit: defaults.lazyInit,
      autowireMode: defaults.autowireMode === 'no' ? 'constructor' : defaults.autowireMode,
      autowireArguments: true,
      autowireCandidate: isCandidateByDefault(name, defaults),
      initMethodName: defaults.initMethod?.value,
      enforceInitMethod: false,
      destroyMethodName: defaults.destroyMethod?.value,
      enforceDestroyMethod: false,
      location,
      // A module reference is relative to the file that names it.
      locations: { beanClassName: scan.location },
    };
    if (isUndecided) definition.isUndecided = true;
    applySettings(definition, annotated.own);
    const proxyMode = keywordOf(scan.element, 'scoped-proxy') as ProxyMode | undefined;
    register(container, { name, aliases: [], definition }, annotated.own, proxyMode);
    this.#scanned.set(name, { identity: annotated.identity, location, definition: definitions.get(name) });
  }
}

function nameOfScan(basePackage: string, element: XmlElement): string {
  const choosing = ['resource-pattern', 'use-default-filters', 'type', 'expression'];
  const parts = [element, ...element.children].flatMap((each) => [
    ...(each === element ? [] : [each.name]),
    ...choosing.flatMap((name) => filledAttribute(each, name)?.value.trim() ?? []),
  ]);
  return [basePackage, ...parts].join(' ');
}

function checkStrategies(element: XmlElement, { report }: ParserContext): void {
  for (const [name, known] of Object.entries(STRATEGIES)) {
    const attribute = filledAttribute(element, name);
    if (!attribute || known.includes(attribute.value.trim())) continue;
    const hint = `there is only ${known.map(simpleNameOf).join(' and ')}, of ${ANNOTATION_PACKAGE}`;
    report(`${name}="${attribute.value}" is not supported`, attribute.location, { hint, needsJava: true });
  }
}

function beanNameOf(candidate: Candidate, { own }: AnnotatedClass, element: XmlElement): string {
  const names = namesOf(candidate, own, element);
  if (new Set(names).size > 1)
    throw misuse(own.findLast(isStereotype)!, `gives a second name, beside "${names[0]}"`);
  return names[0]!;
}

/** The names that a component's decorators state, or else the one that it gets by default. */
function namesOf(
  { qualifiedName }: Candidate,
  annotations: readonly Annotation[],
  element: XmlElement,
): string[] {
  const stated = statedNamesOf(annotations);
  if (stated.length > 0) return stated;
  if (keywordOf(element, 'name-generator') === FULL_NAMES) return [qualifiedName];
  return [defaultBeanName(simpleNameOf(qualifiedName))];
}
