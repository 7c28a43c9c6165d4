// The beans that injection chooses among, and whether each fits a type and a qualifier.
import { getOrCompute } from '../../collections/maps.js';
import type { BeanDefinition } from '../../definitions/bean-definition.js';
import { inherit } from '../../definitions/merge.js';
import { SCOPED_TARGET } from '../../definitions/scoped-target.js';
import { walkValues } from '../../definitions/walk.js';
import { ignoringBeansError } from '../../diagnostics/beans-error.js';
import { Resource } from '../../resources/resource.js';
import { settingOf, withComposed } from '../../source/java/annotations.js';
import type {
  JavaAnnotation,
  JavaClass,
  JavaClasses,
  JavaMethod,
  JavaType,
  JavaValue,
} from '../../source/java/model.js';
import { withoutBlockComments } from '../../source/java/skeleton.js';
import { type Answer, classType, erasureOf, JavaTypes, simpleNameOf } from '../../source/java/types.js';
import { definesLibraryTypesOnly, isForeign } from '../foreign-namespaces.js';
import type { ValidationState, WorkspaceIndex } from '../validation-state.js';
import { placeOf } from '../workspace-index.js';
import { applySettings } from './annotated-beans.js';
import {
  type BeanType,
  FACTORY_BEAN,
  javaTypeOf,
  javaTypeOfDefinition,
  javaTypeOfInstance,
  namedClassOf,
} from './bean-types.js';
import type { JavaClasspath } from './classpath.js';
import { isPlainQualifier } from './injection-points.js';
import { isOfTests } from './java-bean-reader.js';
import { beansDefinedIn } from './project-beans.js';

export interface Candidate {
  readonly name: string;
  readonly aliases: readonly string[];
  readonly definition: BeanDefinition;
  readonly type: BeanType | undefined;
  /** Of a `FactoryBean`, which can be injected too. */
  readonly factoryType?: JavaType | undefined;
  /** The `@Bean` method or the factory method. */
  readonly method?: JavaMethod | undefined;
  /** Nothing for a component or a `@Bean` method that no context is known to have. */
  readonly context?: ValidationState;
}

const ASKS_FOR_PROXY = /(Transactional|Cache\w*|Async|Secured|Authorize|Retryable|Validated|Repository)$/;
const CLASS_NAME = /[\w$]+(\.[\w$]+)+/g;
/** A longer chain of parents is a cycle, which is reported elsewhere. */
const MOST_PARENTS = 20;

const ofContexts = new WeakMap<ValidationState, Candidate[]>();
const ofWorkspaces = new WeakMap<WorkspaceIndex, Candidate[]>();
const ofSources = new WeakMap<JavaClasses, Candidate[]>();
const matchers = new WeakMap<JavaClasspath, Matcher>();

/** The beans of a context whose definitions are settled, and those of its ancestors that it doesn't hide. */
export function candidatesIn(context: ValidationState): Candidate[] {
  return getOrCompute(ofContexts, context, () => {
    const inherited = context.parent ? candidatesIn(context.parent) : [];
    const unhidden = inherited.filter(({ name }) => !context.container.hasLocal(name));
    const own = context.container.definitions.names().flatMap((name) => candidateNamed(name, context) ?? []);
    return [...own, ...unhidden];
  });
}

/** Every bean of a folder's files, and every one that the project's Java could define. */
export function candidatesAnywhere(
  workspace: WorkspaceIndex,
  { projectSources }: JavaClasspath,
): Candidate[] {
  const inFiles = getOrCompute(ofWorkspaces, workspace, () => {
    const byPlace = new Map<string, Candidate | undefined>();
    for (const context of workspace.javaContexts) {
      for (const [name, definition] of context.container.definitions.entries()) {
        const key = `${name} ${placeOf(definition)}`;
        if (!byPlace.has(key)) byPlace.set(key, candidateNamed(name, context, workspace));
      }
    }
    return [...byPlace.values()].filter((each) => each !== undefined);
  });
  return [...inFiles, ...getOrCompute(ofSources, projectSources, () => candidatesInSource(projectSources))];
}

function candidatesInSource(java: JavaClasses): Candidate[] {
  const types = new JavaTypes(java);
  return [...beansDefinedIn(java)].flatMap(([name, beans]) =>
    beans.map(({ owner, method }): Candidate => {
      const definition: BeanDefinition = { beanClassName: owner.name, location: (method ?? owner).location };
      applySettings(definition, withComposed((method ?? owner).annotations, java));
      const made = method?.returns ?? classType(owner.name);
      const factory = types.asSupertype(made, FACTORY_BEAN);
      const type = factory ? factory.arguments[0] : made;
      const isExact = !method && !factory;
      return {
        name,
        aliases: [],
        definition,
        method,
        type: type && { type, isExact },
        factoryType: factory && made,
      };
    }),
  );
}

function candidateNamed(
  name: string,
  context: ValidationState,
  workspace = context.workspace,
): Candidate | undefined {
  const { definitions } = context.container;
  const own = definitions.get(name)!;
  if (own.abstract || own.synthetic) return undefined;
  const definition = mergedOf(name, context, workspace);
  const type = javaTypeOfDefinition(context, definition);
  const instance = javaTypeOfInstance(context, definition)?.type;
  const target = definitions.get(SCOPED_TARGET + name) ?? definition;
  return {
    name,
    aliases: definitions.aliases.of(name),
    definition,
    type,
    factoryType: instance && (!type || erasureOf(instance) !== erasureOf(type.type)) ? instance : undefined,
    method: factoryMethodsOf(target, context)[0],
    context,
  };
}

/** A parent that the context lacks is taken from the nearest file that has it. */
function mergedOf(
  name: string,
  { container }: ValidationState,
  workspace: WorkspaceIndex | undefined,
): BeanDefinition {
  let definition = ignoringBeansError(() => container.merged.get(name)) ?? container.definitions.get(name)!;
  for (let depth = 0; definition.parentName && depth < MOST_PARENTS; depth++) {
    const [parent] = workspace?.definitionsOf(definition.parentName, definition.location?.file) ?? [];
    if (!parent) break;
    definition = {
      ...inherit(parent, { ...definition, propertyValues: withoutMerging(definition) }),
      parentName: parent.parentName,
    };
  }
  return definition;
}

function withoutMerging({ propertyValues }: BeanDefinition): BeanDefinition['propertyValues'] {
  return propertyValues?.filter(({ value }) => !('merge' in value && value.merge));
}

export function factoryMethodsOf(definition: BeanDefinition, context: ValidationState): JavaMethod[] {
  const { factoryBeanName, factoryMethodName } = definition;
  if (!factoryMethodName || !context.java) return [];
  const owner = factoryBeanName
    ? javaTypeOf(context, factoryBeanName)?.type
    : namedClassOf(context, definition);
  return owner ? context.java.types.methodsOf(owner, factoryMethodName) : [];
}

export function isNamed({ name, aliases }: Candidate, wanted: unknown): boolean {
  return name === wanted || aliases.some((alias) => alias === wanted);
}

export function matcherFor(java: JavaClasspath): Matcher {
  return getOrCompute(matchers, java, () => new Matcher(java));
}

/** Sees the classes of all modules, since a bean may come from one that depends on the context's own. */
export class Matcher {
  readonly #classes: JavaClasses;
  readonly #types: JavaTypes;
  readonly #packages: ReadonlySet<string>;
  readonly #namedTypes = new WeakMap<Candidate, JavaType[]>();
  readonly #annotations = new WeakMap<Candidate, JavaAnnotation[]>();
  readonly #texts = new Map<string, string>();
  readonly #implementations = new Map<string, JavaClass[]>();

  constructor(private readonly java: JavaClasspath) {
    const { projectSources } = java;
    this.#classes = {
      packageNames: projectSources.packageNames,
      classesIn: projectSources.classesIn,
      find: (name) => java.find(name) ?? projectSources.find(name),
    };
    this.#types = new JavaTypes(this.#classes);
    this.#packages = new Set(projectSources.packageNames());
  }

  /** Whether the project's source declares the type. */
  isOwn(type: JavaType): boolean {
    const declared = this.#types.declarationOf(type);
    return declared !== undefined && declared.origin === undefined;
  }

  /** The type's implementations outside the tests. It finds only those named after the type, as `StoreImpl` and `FileStore` are. */
  implementationsOf(type: JavaType): readonly JavaClass[] {
    if (!this.isOwn(type)) return [];
    const name = erasureOf(this.#types.resolve(type));
    return getOrCompute(this.#implementations, name, () => this.#findImplementations(type));
  }

  #findImplementations(type: JavaType): JavaClass[] {
    const stem = simpleNameOf(erasureOf(type)).replace(/^I(?=\p{Lu}\p{Ll})/u, '');
    return this.java.projectSources
      .classNames()
      .filter((name) => simpleNameOf(name).includes(stem))
      .flatMap((name) => this.#classes.find(name) ?? [])
      .filter(({ kind, location }) => kind === 'class' && !isOfTests(location.file))
      .filter(({ name }) => this.#types.isSubclass(classType(name), type) === 'yes');
  }

  fit(candidate: Candidate, wanted: JavaType): Answer {
    const { type, factoryType } = candidate;
    const answer =
      type && !this.#isOnlyPossibleSupertype(type, wanted)
        ? this.#fitOfType(type, wanted)
        : this.#fitOfUntyped(candidate, wanted);
    if (answer === 'yes' || !factoryType) return answer;
    return this.#fitOfType({ type: factoryType, isExact: true }, wanted) === 'yes' ? 'yes' : answer;
  }

  /** Whether a factory's declared type could fit only by being an unread supertype of the project's wanted class. */
  #isOnlyPossibleSupertype({ type, isExact }: BeanType, wanted: JavaType): boolean {
    if (isExact || !this.isOwn(wanted) || this.isOwn(type)) return false;
    return this.#isSubclass(type, wanted) === 'no' && this.#isSubclass(wanted, type) === 'unknown';
  }

  #fitOfType({ type, isExact }: BeanType, wanted: JavaType): Answer {
    const types = this.#types;
    const isSubclass = this.#isSubclass(type, wanted);
    if (isSubclass === 'no') return !isExact && this.#isSubclass(wanted, type) !== 'no' ? 'unknown' : 'no';
    if (isSubclass === 'unknown' || !('arguments' in wanted) || wanted.arguments.length === 0)
      return isSubclass;
    const answer = types.isAssignable(type, wanted);
    // Spring takes a bean whose type arguments are open only if there is no other.
    const given = types.asSupertype(type, erasureOf(types.resolve(wanted)))?.arguments ?? [];
    const isOpen =
      given.length === 0 || [...given, ...wanted.arguments].some(({ kind }) => kind === 'variable');
    if (answer === 'no') return this.#mayBeProxied(type) ? 'unknown' : 'no';
    return isOpen ? 'unknown' : answer;
  }

  /** The class of a proxy has no type arguments, and so fits any. */
  #mayBeProxied(type: JavaType): boolean {
    return this.#types
      .supertypesOf(type)
      .flatMap(({ declaration }) => (declaration ? [declaration, ...declaration.methods] : []))
      .some(({ annotations }) => annotations.some((each) => ASKS_FOR_PROXY.test(each.type.name)));
  }

  /** A library's class can't extend one of the project's, but a generated class can. */
  #isSubclass(type: JavaType, wanted: JavaType): Answer {
    const answer = this.#types.isSubclass(type, wanted);
    if (answer !== 'unknown' || type.kind === 'variable' || !this.isOwn(wanted)) return answer;
    const mayBeOwn = this.#types
      .unreadSupertypesOf(type)
      .flatMap((unread) => unread.candidates ?? [unread.type.name])
      .some((name) => this.#packages.has(name.replace(/\.[^.]*$/, '')));
    return mayBeOwn || this.java.unreadBeanCode.length > 0 ? 'unknown' : 'no';
  }

  /** Of the project's own types, a factory makes only those that it is told of. */
  #fitOfUntyped(candidate: Candidate, wanted: JavaType): Answer {
    const { beanClassName = '', factoryMethodName, parentName } = candidate.definition;
    if (!this.isOwn(wanted)) return 'unknown';
    if (definesLibraryTypesOnly(candidate.definition)) return 'no';
    if (/[$#]\{|PropertyPathFactoryBean$/.test(beanClassName) || (parentName && !beanClassName))
      return 'unknown';
    // Its class may be of a module that its own context doesn't see.
    const named = isForeign(candidate.definition) || !beanClassName ? undefined : classType(beanClassName);
    if (named && !factoryMethodName && this.#isSubclass(named, wanted) !== 'no') return 'unknown';
    const isOwnClass = named !== undefined && this.isOwn(named);
    const mayBeFactory =
      !named ||
      factoryMethodName ||
      isOwnClass ||
      /Factory|Prox|Exporter|Reference/.test(simpleNameOf(beanClassName));
    if (!mayBeFactory) return 'no';
    const namedTypes = getOrCompute(this.#namedTypes, candidate, () => this.#typesNamedBy(candidate));
    if (namedTypes.some((type) => this.#isSubclass(type, wanted) !== 'no')) return 'unknown';
    const source = candidate.method ?? (isOwnClass ? this.#types.declarationOf(named) : undefined);
    const text = source ? this.#textOf(source.location.file) : '';
    const name = simpleNameOf(erasureOf(wanted));
    return text.includes(name) && withoutBlockComments(text).includes(name) ? 'unknown' : 'no';
  }

  /** The project's classes that a definition names or holds, and what the members that it names give. */
  #typesNamedBy({ definition, context }: Candidate): JavaType[] {
    const texts = isForeign(definition) ? [this.#startTagOf(definition)] : [];
    const held: (JavaType | undefined)[] = [];
    walkValues(definition, (value) => {
      if (value.kind === 'text') texts.push(value.text.trim());
      if (value.kind === 'bean') texts.push(value.definition.beanClassName ?? '');
      if (value.kind === 'bean' && context) {
        const inner = ignoringBeansError(() => context.container.merged.ofInnerBean(value.definition));
        held.push(inner && javaTypeOfDefinition(context, inner)?.type);
      }
      const name = value.kind === 'text' ? value.text.trim() : 'name' in value ? value.name : undefined;
      if (name && context) held.push(javaTypeOf(context, name)?.type);
    });
    const names = texts.flatMap((text) => text.match(CLASS_NAME) ?? []);
    const named = names
      .flatMap((name) => [name, name.replace(/\.[^.]*$/, '')])
      .map((name) => classType(this.#classes.find(name)?.name ?? name));
    const owners = [...named, ...held].filter(
      (type): type is JavaType => type !== undefined && this.isOwn(type),
    );
    const members = new Set(texts.map((text) => text.slice(text.lastIndexOf('.') + 1)));
    const results = owners.flatMap((owner) => [
      ...this.#types
        .methodsOf(owner)
        .filter(({ name }) => members.has(name))
        .map(({ returns }) => returns),
      ...this.#types
        .fieldsOf(owner)
        .filter(({ name, isStatic }) => isStatic && members.has(name))
        .map(({ type }) => type),
    ]);
    return [...owners, ...results];
  }

  /** A foreign element's definition keeps few of its attributes, and any of them may name an interface. */
  #startTagOf({ location }: BeanDefinition): string {
    if (!location) return '';
    const lines = this.#textOf(location.file)
      .split(/\r\n?|\n/)
      .slice(location.line - 1);
    return lines
      .join('\n')
      .slice(location.column - 1)
      .split('>', 1)[0]!;
  }

  #textOf(file: string): string {
    return getOrCompute(
      this.#texts,
      file,
      () => ignoringBeansError(() => new Resource(file).readText()) ?? '',
    );
  }

  /** Those of its factory method and of its class, with the ones that they carry. */
  annotationsOf(candidate: Candidate): JavaAnnotation[] {
    return getOrCompute(this.#annotations, candidate, () => this.#collectAnnotations(candidate));
  }

  #collectAnnotations({ method, type }: Candidate): JavaAnnotation[] {
    const declared = type && this.#types.declarationOf(type.type);
    const inherited = (type ? this.#types.supertypesOf(type.type).slice(1) : [])
      .flatMap(({ declaration, isSuperclass }) => (isSuperclass ? (declaration?.annotations ?? []) : []))
      // Spring's @Qualifier is @Inherited, and a custom one may be.
      .filter((each) => !each.type.name.endsWith('Named'));
    return withComposed(
      [...(method?.annotations ?? []), ...(declared?.annotations ?? []), ...inherited],
      this.#classes,
    );
  }

  hasQualifier(candidate: Candidate, qualifier: JavaAnnotation): boolean {
    const { qualifiers = [], attributes = {} } = candidate.definition;
    const value = settingOf(qualifier, 'value');
    if (isNamed(candidate, value)) return true;
    if (isPlainQualifier(qualifier)) {
      if (qualifiers.some((each) => each.value === value)) return true;
      return this.annotationsOf(candidate).some(
        (each) => isPlainQualifier(each) && settingOf(each, 'value') === value,
      );
    }
    const name = simpleNameOf(qualifier.type.name);
    const settings = [...qualifier.arguments.keys()].map(
      (key) => [key, String(settingOf(qualifier, key))] as const,
    );
    const inXml = qualifiers.filter(({ type = '' }) => simpleNameOf(type) === name);
    const tables = [
      ...inXml.map((each) => ({ ...each.attributes, value: each.value })),
      ...(settings.length > 0 ? [attributes] : []),
    ];
    if (
      tables.some((table: Record<string, string | undefined>) =>
        settings.every(([key, text]) => table[key] === text),
      )
    )
      return true;
    const isSame = (other: JavaAnnotation): boolean =>
      simpleNameOf(other.type.name) === name &&
      // An argument that only one of them gives may be the other's default.
      [...qualifier.arguments].every(
        ([key, wanted]) => keyOf(other.arguments.get(key) ?? wanted) === keyOf(wanted),
      );
    if (this.annotationsOf(candidate).some(isSame)) return true;
    const carried = withComposed([qualifier], this.#classes).filter(
      (each) => isPlainQualifier(each) && each.arguments.has('value'),
    );
    return carried.some((each) => this.hasQualifier(candidate, each));
  }
}

function keyOf(value: JavaValue): string {
  if (value.kind === 'literal') return String(value.value);
  if (value.kind === 'array') return value.elements.map(keyOf).join();
  if (value.kind === 'class') return erasureOf(value.type);
  return value.kind === 'field' ? value.name : value.kind;
}
