// Resolves the injection points of Java beans as Spring would, and reports those that nothing or too much satisfies.
import { getOrCompute } from '../../collections/maps.js';
import type { BeanDefinition } from '../../definitions/bean-definition.js';
import { walkDefinitions } from '../../definitions/walk.js';
import { BeansError, ignoringBeansError } from '../../diagnostics/beans-error.js';
import { displayLine, displayPath } from '../../diagnostics/source-location.js';
import { nearest } from '../../diagnostics/suggestions.js';
import {
  hasUnknownValue,
  namesOf,
  settingOf,
  springAnnotation,
  stringsOf,
  withComposed,
} from '../../source/java/annotations.js';
import type { JavaAnnotation, JavaType } from '../../source/java/model.js';
import { displayType, erasureOf, simpleNameOf } from '../../source/java/types.js';
import type { Dependency, ValidationState } from '../validation-state.js';
import { probablyReadsAnnotations } from './annotation-config.js';
import { javaTypeOfInstance } from './bean-types.js';
import {
  type Candidate,
  candidatesAnywhere,
  candidatesIn,
  factoryMethodsOf,
  isNamed,
  type Matcher,
  matcherFor,
} from './candidates.js';
import type { JavaClasspath } from './classpath.js';
import {
  annotatedPointsOf,
  autowiredSettersOf,
  choicesAmong,
  constructorChoicesOf,
  type InjectionPoint,
  isPlainQualifier,
  isQualifier,
  mayBeQualifier,
} from './injection-points.js';
import { isOfTests } from './java-bean-reader.js';
import { isSlipOf } from './proof.js';

/** What a point is given, or why it can't be. */
interface Outcome {
  readonly point: InjectionPoint;
  readonly beans: readonly Candidate[];
  /** Whether the beans are looked up only when they are used. */
  readonly isDeferred?: boolean;
  readonly problem?: BeansError;
  readonly isDoubtful?: boolean;
}

/** A point, with the wrappers taken off its type. */
interface Request {
  readonly point: InjectionPoint;
  readonly holder: string;
  readonly type: JavaType;
  /** For an array, a collection or a map. */
  readonly element: JavaType | undefined;
  readonly qualifiers: readonly JavaAnnotation[];
  /** The only bean that will do. */
  readonly beanName: string | undefined;
}

/** The beans that are of a type, and those that may be. */
interface Fitting {
  readonly sure: Candidate[];
  readonly possible: Candidate[];
}

const OPTIONAL = /^java\.util\.Optional$/;
const PROVIDER =
  /^(org\.springframework\.beans\.factory\.Object(Factory|Provider)|(javax|jakarta)\.inject\.Provider)$/;
const COLLECTION = /^java\.util\.(Collection|List|Set|SortedSet)$/;
/** What every context, or every web context, can inject without a definition. */
const OF_THE_CONTAINER = [
  /^org\.springframework\..*(BeanFactory|ApplicationContext|Environment|PropertyResolver|MessageSource|WebRequest)$/,
  /^org\.springframework\..*\.(ResourceLoader|ResourcePatternResolver|ApplicationEvent(Publisher|Multicaster))$/,
  /^org\.springframework\..*\.(LifecycleProcessor|ApplicationStartup)$/,
  /^(javax|jakarta)\.(servlet|portlet|faces\.context|xml\.ws|persistence\.EntityManager$)/,
  /^java\.util\.Properties$/,
];
/** Spring Boot makes no bean of a class for these annotations that a plain scan wouldn't. */
const PLAIN_ANNOTATION =
  /^(java|javax|jakarta|lombok|org\.springframework\.(beans|cache|context|core|scheduling|security|stereotype|transaction|validation|web))\./;
const MOST_NAMED = 4;

/** Checks the injection points of one context's beans, once its definitions are settled. */
export class InjectionChecker {
  readonly #matcher: Matcher;
  readonly #readsAnnotations: boolean;
  readonly #fitting = new Map<string, Fitting>();
  #anywhere: Candidate[] | undefined;

  constructor(
    private readonly validation: ValidationState,
    private readonly java: JavaClasspath,
  ) {
    this.#matcher = matcherFor(java);
    this.#readsAnnotations = probablyReadsAnnotations(validation);
  }

  /** Adds what the bean and its inner beans are given to its dependencies. */
  check(name: string, definition: BeanDefinition, dependencies: Dependency[]): void {
    if (definition.abstract || definition.synthetic) return;
    walkDefinitions(definition, (each) => {
      const isInner = each !== definition;
      const merged = isInner
        ? ignoringBeansError(() => this.validation.container.merged.ofInnerBean(each))
        : each;
      if (!merged || merged.synthetic) return;
      const note = (outcome: Outcome, when: Dependency['when']) =>
        this.#note(outcome, when, definition, dependencies);
      const type = javaTypeOfInstance(this.validation, merged)?.type;
      const holder = isInner ? '' : name;
      for (const outcome of this.#resolveArguments(holder, merged, type))
        note(outcome, isInner ? 'property' : 'argument');
      if (!type) return;
      const annotated = this.#readsAnnotations ? annotatedPointsOf(type, merged, this.java) : [];
      for (const point of [...annotated, ...autowiredSettersOf(type, merged, this.java)])
        note(this.#resolve(point, holder), 'property');
    });
  }

  #note(
    outcome: Outcome,
    when: Dependency['when'],
    holder: BeanDefinition,
    dependencies: Dependency[],
  ): void {
    const { point, beans, problem, isDeferred, isDoubtful } = outcome;
    if (problem && (isDoubtful || isDeferred || holder.isUndecided)) this.validation.warn(problem);
    else if (problem) this.validation.report(problem);
    else this.#checkPlaceholders(point, holder);
    for (const { name, context } of beans) {
      const isInherited = context !== this.validation;
      dependencies.push({
        name,
        when: isDeferred ? 'later' : when,
        through: point.name,
        isInherited,
        location: point.location,
      });
    }
  }

  /** Spring takes the first constructor or overload that it can satisfy, and else fails for the last. */
  #resolveArguments(holder: string, definition: BeanDefinition, type: JavaType | undefined): Outcome[] {
    let choices: InjectionPoint[][] = [];
    const owner = type && this.java.types.declarationOf(type);
    if (definition.factoryMethodName) {
      if (definition.autowireArguments || definition.autowireMode === 'constructor')
        choices = choicesAmong(
          factoryMethodsOf(definition, this.validation),
          definition,
          `${definition.factoryMethodName}()`,
        );
    } else if (owner && !owner.origin) {
      choices = constructorChoicesOf(owner, definition, this.java, this.#readsAnnotations);
      const lacksDefault =
        owner.constructors.length > 1 && owner.constructors.every(({ parameters }) => parameters.length > 0);
      if (choices.length === 0 && lacksDefault && definition.autowireArguments && this.#readsAnnotations) {
        const summary = `${owner.simpleName} has several constructors, and none without parameters`;
        const details = { location: owner.location, hint: 'mark one with @Autowired' };
        const problem = new BeansError('constructor-mismatch', summary, details);
        if (definition.isUndecided) this.validation.warn(problem);
        else this.validation.report(problem);
      }
    }
    let outcomes: Outcome[] = [];
    for (const points of choices) {
      outcomes = points.map((point) => this.#resolve(point, holder));
      if (outcomes.every(({ problem, isDoubtful }) => !problem || isDoubtful)) break;
    }
    return outcomes;
  }

  #checkPlaceholders({ annotations }: InjectionPoint, holder: BeanDefinition): void {
    const { validation } = this;
    const { environment, extensions } = validation.container;
    const annotation = springAnnotation(withComposed(annotations, this.java), 'Value');
    const [text] = stringsOf(annotation, 'value');
    if (!text?.includes('${')) return;
    const hasResolvers = extensions.valueResolvers.length > 0;
    try {
      if (hasResolvers)
        extensions.valueResolvers.reduce<string | null>((left, resolve) => left && resolve(left), text);
      else if (!validation.mayHaveOtherProperties) environment.resolveRequiredPlaceholders(text);
    } catch (error) {
      if (!(error instanceof BeansError)) throw error;
      // Without a configurer, Spring leaves the placeholder as text.
      if (hasResolvers && !holder.isUndecided) validation.report(error.at(annotation!.location));
      else validation.warn(error.at(annotation!.location));
    }
  }

  #resolve(point: InjectionPoint, holder: string): Outcome {
    const annotations = withComposed(point.annotations, this.java);
    const qualifiers = point.annotations.filter((each) => isQualifier(each, this.java));
    const isUnreadable = qualifiers.some(
      (each) => isPlainQualifier(each) && (hasUnknownValue(each, 'value') || !settingOf(each, 'value')),
    );
    if (springAnnotation(annotations, 'Value') || isUnreadable) return { point, beans: [] };

    const declared = this.java.types.resolve(point.type);
    const [isOptional, isProvider] = [isOfClass(declared, OPTIONAL), isOfClass(declared, PROVIDER)];
    const inner = isOptional || isProvider ? argumentsOf(declared)[0] : declared;
    const type = inner && this.java.types.resolve(inner);
    if (!type || type.kind === 'variable' || type.kind === 'wildcard') return { point, beans: [] };
    const beanName = this.#beanNameOf(point);
    const request = {
      point,
      holder,
      type,
      qualifiers,
      beanName,
      element: beanName ? undefined : this.#elementOf(type),
    };
    const lazy = springAnnotation(annotations, 'Lazy');
    const isDeferred = isProvider || (lazy !== undefined && settingOf(lazy, 'value') !== false);
    const isNullable = annotations.some((each) => each.type.name.endsWith('Nullable'));
    const isRequired =
      point.isRequired && !isOptional && !isProvider && !isNullable && !(request.element && point.mayBeEmpty);
    const outcome = this.#choose(request, isRequired);
    // A provider may be asked for all of its beans.
    return isProvider ? { point, beans: outcome.beans, isDeferred } : { ...outcome, isDeferred };
  }

  #beanNameOf({ beanName }: InjectionPoint): string | undefined {
    if (!beanName) return undefined;
    const { validation } = this;
    return beanName.isStated || validation.container.locate(beanName.text) ? beanName.text : undefined;
  }

  #elementOf(type: JavaType): JavaType | undefined {
    const [first, second] = argumentsOf(type);
    let element: JavaType | undefined;
    if (type.kind === 'array') element = type.element;
    else if (isOfClass(type, COLLECTION)) element = first;
    else if (erasureOf(type) === 'java.util.Map' && first && erasureOf(first) === 'java.lang.String')
      element = second;
    return element && this.java.types.resolve(element);
  }

  #choose(request: Request, isRequired: boolean): Outcome {
    const { point, holder, type, element, beanName } = request;
    const isOfContainer = !beanName && OF_THE_CONTAINER.some((pattern) => isOfClass(type, pattern));
    const matching = (wanted: JavaType) => {
      const { sure, possible } = this.#fittingIn(wanted);
      const accepts = (candidate: Candidate): boolean => this.#accepts(request, candidate);
      return { sure: sure.filter(accepts), possible: possible.filter(accepts) };
    };
    let found = matching(element ?? type);
    const isGathered = element !== undefined && found.sure.length > 0;
    if (element && !isGathered) {
      const whole = matching(type);
      found = { sure: whole.sure, possible: [...found.possible, ...whole.possible] };
    }
    // A bean, and what its own methods make, are given to it only if nothing else fits.
    const isSelf = ({ name, definition, context }: Candidate): boolean =>
      context === this.validation && (name === holder || definition.factoryBeanName === holder);
    const others = found.sure.filter((each) => !isSelf(each));
    if (isGathered && others.length > 0) return { point, beans: others };
    if (others.length === 1) return { point, beans: others };
    if (isOfContainer) return { point, beans: [] };
    if (others.length > 1) return this.#chooseAmong(request, others, found.possible);
    if (found.possible.length > 0)
      return {
        point,
        beans: found.possible.filter((each) => this.#isLikely(request, each) && !isSelf(each)),
      };
    if (found.sure.length > 0) {
      const isSure =
        found.sure.length === 1 &&
        !element &&
        !this.validation.hasUnseenBeans &&
        this.validation.unreadBeanSources.size === 0;
      return { point, beans: isSure ? found.sure : [] };
    }
    return isRequired ? this.#missing(request) : { point, beans: [] };
  }

  /** Whether a bean that may fit is asked for by its name. */
  #isLikely({ beanName, qualifiers, element }: Request, candidate: Candidate): boolean {
    const isAskedFor =
      beanName !== undefined ||
      (!element && qualifiers.some((each) => isNamed(candidate, settingOf(each, 'value'))));
    return isAskedFor && !candidate.definition.isUndecided;
  }

  #fittingIn(wanted: JavaType): Fitting {
    return getOrCompute(this.#fitting, JSON.stringify(wanted), () => {
      const fitting: Fitting = { sure: [], possible: [] };
      for (const candidate of candidatesIn(this.validation)) {
        const answer = this.#matcher.fit(candidate, wanted);
        if (answer === 'yes' && !candidate.definition.isUndecided) fitting.sure.push(candidate);
        else if (answer !== 'no') fitting.possible.push(candidate);
      }
      return fitting;
    });
  }

  /** Whether all but its type lets a bean be chosen. */
  #accepts({ beanName, qualifiers }: Request, candidate: Candidate): boolean {
    if (beanName !== undefined) return isNamed(candidate, beanName.replace(/^&/, ''));
    if (candidate.definition.autowireCandidate === false) return false;
    return qualifiers.every((each) => this.#matcher.hasQualifier(candidate, each));
  }

  /** The beans of the rest of the project that might do, if the context may be only a part. */
  #elsewhere(
    request: Request,
    isWanted: (candidate: Candidate) => boolean = () => true,
  ): Candidate | undefined {
    const { workspace } = this.validation;
    if (!workspace) return undefined;
    const types = request.element ? [request.element, request.type] : [request.type];
    // Another file may give a bean the alias that is asked for.
    const aliased = namesAskedFor(request).flatMap((name) =>
      workspace.javaContexts.map(({ container }) => container.definitions.canonicalName(name)),
    );
    const names = new Set(aliased);
    return (this.#anywhere ??= candidatesAnywhere(workspace, this.java)).find(
      (each) =>
        (names.has(each.name) || this.#accepts(request, each)) &&
        types.some((type) => this.#matcher.fit(each, type) !== 'no') &&
        isWanted(each),
    );
  }

  #chooseAmong(request: Request, fitting: Candidate[], possible: Candidate[]): Outcome {
    const { point } = request;
    const priorityOf = (each: Candidate) => springAnnotation(this.#matcher.annotationsOf(each), 'Priority');
    const hasName = (each: Candidate): boolean => point.usesName !== false && isNamed(each, point.name);
    const primaries = fitting.filter(({ definition }) => definition.primary);
    const localPrimaries = primaries.filter(({ context }) => context === this.validation);
    const regular = fitting.filter(({ definition }) => !definition.fallback);
    const ranked = fitting.filter(priorityOf);
    const rankOf = (each: Candidate): number => Number(settingOf(priorityOf(each), 'value'));
    const preferences = [
      localPrimaries,
      primaries,
      regular.length === 1 ? regular : [],
      fitting.filter(hasName),
      ranked.filter((each) => !ranked.some((other) => rankOf(other) < rankOf(each))),
    ];
    const rivals = preferences.find((each) => each.length > 0) ?? fitting;
    if (rivals.length === 1) return { point, beans: rivals };

    const mayWin = (each: Candidate): boolean => Boolean(each.definition.primary) || hasName(each);
    const isUndecided =
      point.annotations.some((each) => mayBeQualifier(each, this.java)) ||
      (primaries.length === 0 &&
        (possible.some(mayWin) ||
          this.#elsewhere(request, mayWin) !== undefined ||
          (point.usesName !== false && this.#isAliasElsewhere(point.name))));
    if (isUndecided) return { point, beans: [] };
    const listed = rivals
      .slice(0, MOST_NAMED)
      .map(
        ({ name, definition: { location } }) => `"${name}"${location ? ` (${displayLine(location)})` : ''}`,
      );
    const more = rivals.length > MOST_NAMED ? ', ...' : '';
    const kind = primaries.length > 1 ? 'primary beans' : 'beans';
    const summary = `${rivals.length} ${kind} fit ${point.description}, which takes one ${displayType(request.type)}: ${listed.join(', ')}${more}`;
    const hint = primaries.length > 1 ? 'leave only one primary' : 'make one primary, or add a @Qualifier';
    return this.#failure(request, 'ambiguous-bean', summary, hint, this.#unreadSources(true));
  }

  #isAliasElsewhere(name: string): boolean {
    return (
      this.validation.workspace?.javaContexts.some(({ container }) =>
        container.definitions.aliases.get(name),
      ) ?? false
    );
  }

  #missing(request: Request): Outcome {
    const { validation } = this;
    const { point, qualifiers, beanName } = request;
    const type = request.element ?? request.type;
    const [asked] = namesAskedFor(request);
    const isForTests = validation.files.some(isOfTests);
    const isOutOfSight = (name: string): boolean => {
      const isWithoutDefinition = validation.container.locate(name)
        ? !candidatesIn(validation).some((each) => isNamed(each, name))
        : validation.lineage.some(({ namesElsewhere }) => namesElsewhere.has(name));
      return (
        isWithoutDefinition ||
        (validation.workspace?.javaContexts.some(({ namesElsewhere }) => namesElsewhere.has(name)) ?? false)
      );
    };
    const byDefaultName =
      point.beanName && !beanName ? { ...request, beanName: point.beanName.text } : undefined;
    // A test's stand-in doesn't make up for a class of the application's that is no bean.
    const counts = ({ definition: { location } }: Candidate): boolean =>
      !isOfTests(location?.file ?? '') || isForTests || this.#matcher.implementationsOf(type).length === 0;
    const isMet = this.#elsewhere(request, counts) ?? (byDefaultName && this.#elsewhere(byDefaultName));
    if (isMet || (asked !== undefined && isOutOfSight(asked))) return { point, beans: [] };

    const unqualified = { ...request, qualifiers: [], beanName: undefined };
    const { sure, possible } = this.#fittingIn(type);
    const isNear = ({ name }: Candidate): boolean =>
      asked !== undefined && nearest(asked, [name]) !== undefined;
    const meant =
      [...sure, ...possible].find(isNear) ??
      (asked === undefined ? undefined : this.#elsewhere(unqualified, isNear));
    const condition =
      beanName === undefined
        ? qualifiers.map((each) => ` with ${displayQualifier(each)}`).join('')
        : ` named "${beanName}"`;
    const summary = `no bean of type ${displayType(type)}${condition} is there for ${point.description}`;
    let hint = meant && `did you mean "${meant.name}"?`;
    if (sure.length > 0)
      hint ??= `of that type, there is ${sure
        .slice(0, MOST_NAMED)
        .map(({ name }) => `"${name}"`)
        .join(', ')}`;
    const isSlip = asked !== undefined && isSlipOf(asked, meant?.name);
    if (!isSlip && this.#mayBeAutoConfigured(type)) {
      validation.uncheckedClasses.add(erasureOf(type));
      return { point, beans: [] };
    }
    // Unread code doesn't happen to define a slip of another bean's name.
    const unread = isSlip ? [] : this.#unreadSources(this.#matcher.isOwn(type));
    const mentioned = asked === undefined ? simpleNameOf(erasureOf(type)) : `"${asked}"`;
    for (const [file, text] of this.java.projectSources.index.registeringFiles())
      if (text.includes(mentioned) && file !== point.location.file && (isForTests || !isOfTests(file)))
        unread.push(`the code in ${displayPath(file)} that registers beans`);
    return this.#failure(request, 'no-such-bean', summary, hint, unread);
  }

  /** Boot makes beans of libraries' types, implements repositories and clients, and finds classes by libraries' annotations. */
  #mayBeAutoConfigured(type: JavaType): boolean {
    if (!this.validation.lineage.some(({ isAutoConfigured }) => isAutoConfigured)) return false;
    const implementations = this.#matcher.implementationsOf(type);
    const isOfLibrary = (annotation: JavaAnnotation): boolean =>
      !namesOf(annotation).some((name) => PLAIN_ANNOTATION.test(name) || this.java.sources.find(name));
    return (
      implementations.length === 0 ||
      implementations.some(({ annotations }) => withComposed(annotations, this.java).some(isOfLibrary))
    );
  }

  #failure(
    { point }: Request,
    code: 'no-such-bean' | 'ambiguous-bean',
    summary: string,
    hint: string | undefined,
    unread: readonly string[],
  ): Outcome {
    const doubt = unread.length > 0 ? ` (not read: ${unread.slice(0, MOST_NAMED).join(', ')})` : '';
    const problem = new BeansError(code, summary + doubt, { location: point.location, hint });
    return { point, beans: [], problem, isDoubtful: unread.length > 0 };
  }

  /** What may define further beans. Few of those things can define beans of the project's own classes. */
  #unreadSources(isOwnType: boolean): string[] {
    const { validation } = this;
    const { lineage } = validation;
    const contexts = [...lineage, ...(validation.workspace?.javaContexts ?? [])];
    const unread = new Set(
      contexts.flatMap((each) => [...(isOwnType ? each.unreadOwnBeanSources : each.unreadBeanSources)]),
    );
    for (const { problem, isWarning } of lineage.flatMap(({ faults }) => faults)) {
      const isOfFile = problem.code === 'missing-resource' && !isWarning && /\.xml\b/.test(problem.summary);
      if (isOfFile && problem.location && !problem.subject?.startsWith('classpath'))
        unread.add(`the file that ${displayLine(problem.location)} names`);
    }
    if (!isOwnType && unread.size === 0 && contexts.some(({ mayHaveOtherBeans }) => mayHaveOtherBeans))
      unread.add('what the context adds when it runs');
    if (!isOwnType && validation.workspace && this.java.unreadJars.length > 0)
      unread.add('the jars, whose files may be loaded with this one');
    return [...unread];
  }
}

function namesAskedFor({ beanName, qualifiers }: Request): string[] {
  return beanName === undefined
    ? qualifiers.filter(isPlainQualifier).flatMap((each) => stringsOf(each, 'value'))
    : [beanName];
}

function displayQualifier(qualifier: JavaAnnotation): string {
  const value = settingOf(qualifier, 'value');
  return `@${simpleNameOf(qualifier.type.name)}${value === undefined ? '' : `("${String(value)}")`}`;
}

function isOfClass(type: JavaType, pattern: RegExp): boolean {
  return (type.kind === 'unresolved' ? type.candidates : [erasureOf(type)]).some((name) =>
    pattern.test(name),
  );
}

function argumentsOf(type: JavaType): readonly JavaType[] {
  return 'arguments' in type ? type.arguments : [];
}
