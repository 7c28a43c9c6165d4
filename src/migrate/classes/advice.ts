// Keeps what Spring puts around a bean's methods: transactions with Java's outcome, caches, retries and aspects.
import { BeansError, ignoringBeansError } from '../../diagnostics/beans-error.js';
import { displayLocation, type SourceLocation } from '../../diagnostics/source-location.js';
import { DECORATORS } from '../../features/annotations/annotation.js';
import { simpleNameOf } from '../../features/annotations/scan-request.js';
import { classPatternsIn } from '../../features/aop/pointcut-matcher.js';
import { parsePointcut } from '../../features/aop/pointcut-parser.js';
import { springAnnotation } from '../../source/java/annotations.js';
import type { JavaClass, JavaDeclaration, JavaMethod } from '../../source/java/model.js';
import { erasureOf, simpleNameOf as shortNameOf } from '../../source/java/types.js';
import { type Argument, type Decorator, ignoringUnreadable } from '../java/arguments.js';
import { type Decoration, type Lookups, translated, withOptions } from '../java/decorations.js';
import { hierarchyOf, overrides } from '../java/hierarchy.js';
import { type Commits, commitsOf } from '../java/rollback.js';
import { cacheOptions } from '../java/translations.js';
import { commitRules, type XmlEdit } from '../java/xml-edits.js';
import { textOf } from './from-xml/beans.js';
import type { CoveredMethod } from './from-xml/transactions.js';
import { membersNamed, type Stub } from './stub.js';
import type { StubModel } from './stub-model.js';

const CACHING = ['Cacheable', 'CachePut', 'CacheEvict'];
/** Spring takes each of these from the nearest place that has it, which may be an interface. */
const INHERITED = [['Transactional'], CACHING, ['Async'], ['Retryable']];
const ADVICE = /^(Around|Before|After|AfterReturning|AfterThrowing)$/;
const MARKER =
  /@(?:annotation|within|target)\s*\(\s*([\w$.]+)\s*\)|@(?!(?:annotation|within|target|args)\b)([\w$.]+)/g;
const NAMED_POINTCUT = /(?:^|[!&|]|\b(?:and|or|not)\s)[\s(]*([\w$.]+)\.[\w$]+\s*\(/g;

/** Whether a decorator wraps calls that the application makes, as opposed to having the container call the method. */
export function wrapsCalls({ name }: Decorator): boolean {
  return INHERITED.flat().includes(name);
}

export class Advice {
  /** The simple names of the application's annotations that pointcuts go by. */
  readonly markers = new Set<string>();
  /** The classes that hold pointcuts which others refer to. */
  readonly pointcutHolders = new Set<Stub>();

  constructor(
    private readonly model: StubModel,
    private readonly lookups: Lookups,
    beans: Iterable<Stub>,
  ) {
    for (const bean of model.beans.all) {
      if (bean.definition.beanClassName?.includes('.AspectJExpressionPointcut'))
        this.#notePointcut(textOf(bean, 'expression') ?? '', undefined);
    }
    for (const stub of beans) this.#notePointcutsOf(stub);
    for (const stub of this.pointcutHolders) this.#notePointcutsOf(stub);
  }

  /** Adds what the class has from its interfaces. */
  ofClass(source: JavaClass, own: Decoration): Decoration {
    const decorators = this.#withInherited(own.decorators, this.#supertypesOf(source));
    return this.#completed(source, source, { ...own, decorators });
  }

  /** Adds what the method has from those that it implements, and the rules that make it commit where Java does. */
  ofMethod(source: JavaClass, method: JavaMethod, own: Decoration): Decoration {
    const supertypes = this.#supertypesOf(source);
    // No proxy sees a call of these.
    if (method.isStatic || method.visibility === 'private') {
      const idle = method.annotations.filter((each) =>
        translated([each], this.lookups).decorators.some(wrapsCalls),
      );
      return {
        decorators: own.decorators.filter((each) => !wrapsCalls(each)),
        toPort: [...own.toPort, ...idle],
      };
    }
    const overridden = supertypes
      .flatMap(({ methods }) => membersNamed(methods, method.name))
      .filter((each) => overrides(method, each));
    const decorators = this.#withInherited(own.decorators, overridden);
    const stated = decorators.find(isTransactional);
    const ofClass = method.visibility === 'public' ? this.#withInherited([], [source, ...supertypes]) : [];
    const transactional = stated ?? ofClass.find(isTransactional);
    const ruled = transactional && this.#withRollbackRules(source, method, transactional);
    const all = ruled ? [ruled, ...decorators.filter((each) => each !== stated)] : decorators;
    return this.#completed(source, method, this.#withoutUnbound(method, { ...own, decorators: all }));
  }

  /** The rules that make the XML's transactions commit where Java's do. What no rule can name is reported. */
  rulesFor(covered: readonly CoveredMethod[]): XmlEdit[] {
    const hint = 'if its work is to be kept, name the error in the no-rollback-for of its <tx:method>';
    const places = new Map<string, { location: SourceLocation; names: string[]; problems: BeansError[] }>();
    for (const { source, method, attribute } of covered) {
      const { named, doubtful } = this.#commitsOf(source, method, attribute.rules, hint);
      if (named.length === 0) continue;
      const { location } = attribute;
      const key = displayLocation(location);
      const place = places.get(key) ?? { location, names: [], problems: [] };
      places.set(key, place);
      place.names.push(...named);
      if (named.some((name) => !doubtful.includes(name)))
        place.problems.push(differentOutcome(source, method, named, hint));
    }
    return [...places.values()].map(({ location, names, problems }) =>
      commitRules(location, [...new Set(names)].sort(), problems),
    );
  }

  #supertypesOf(source: JavaClass): JavaClass[] {
    return hierarchyOf(source, this.model.java).slice(1);
  }

  #withInherited(own: readonly Decorator[], places: readonly JavaDeclaration[]): Decorator[] {
    const levels = [
      own,
      ...places.map(({ annotations }) => translated(annotations, this.lookups).decorators),
    ];
    const nearest = INHERITED.flatMap((names) => {
      const found = levels.map((level) => level.filter(({ name }) => names.includes(name)));
      return found.find((each) => each.length > 0) ?? [];
    });
    return [...new Set([...own, ...nearest])];
  }

  /** Nothing where the decorator needs no more rules. */
  #withRollbackRules(source: JavaClass, method: JavaMethod, transactional: Decorator): Decorator | undefined {
    const { rollbackFor = [], noRollbackFor = [] } = (transactional.args[0] ?? {}) as Record<
      string,
      string[]
    >;
    const hint =
      'if its work is to be kept, see that noRollbackFor names the errors that the port throws there';
    const { named } = this.#commitsOf(source, method, [...rollbackFor, ...noRollbackFor], hint);
    return named.length > 0
      ? withOptions(transactional, { noRollbackFor: [...noRollbackFor, ...named] })
      : undefined;
  }

  /** Reports the doubtful ones, and ports those that a rule is to name. */
  #commitsOf(source: JavaClass, method: JavaMethod, rules: readonly string[], hint: string): Commits {
    const commits = commitsOf(this.model, method, rules);
    if (commits.doubtful.length > 0)
      this.model.report(differentOutcome(source, method, commits.doubtful, hint));
    for (const name of commits.named) if (this.model.java.find(name)) this.model.stubOf(name, 1);
    return commits;
  }

  /** A decorator keeps no values, so advice that takes an annotation would keep the context from loading. */
  #withoutUnbound(method: JavaMethod, decoration: Decoration): Decoration {
    const advice = decoration.decorators.find(({ name }) => ADVICE.test(name));
    if (!advice) return decoration;
    const designated = Array.from(String(advice.args[0]).matchAll(MARKER), ([, name]) => name);
    const bound = method.parameters.find(
      ({ name, type }) =>
        designated.includes(name) || this.model.java.find(erasureOf(type))?.kind === 'annotation',
    );
    if (!bound) return decoration;
    const summary = `the advice ${method.name}() takes an annotation as "${bound.name}", which a decorator can't be, so it is not applied`;
    const hint = 'name the decorator in the pointcut, as in @annotation(Audited), and drop the parameter';
    this.model.report(new BeansError('needs-java', summary, { location: method.location, hint }));
    const written = method.annotations.filter(({ type }) => simpleNameOf(type.name) === advice.name);
    const decorators = decoration.decorators.filter((each) => each !== advice);
    return { decorators, toPort: [...decoration.toPort, ...written] };
  }

  /** With the defaults of `@CacheConfig`, and the markers that pointcuts look for. */
  #completed(source: JavaClass, { annotations }: JavaDeclaration, decoration: Decoration): Decoration {
    const config = hierarchyOf(source, this.model.java)
      .map((each) => springAnnotation(each.annotations, 'CacheConfig'))
      .find(Boolean);
    const defaults = config && ignoringUnreadable(() => cacheOptions(config));
    const decorators = decoration.decorators.map((each) => {
      if (!defaults || !CACHING.includes(each.name)) return each;
      const own = each.args[0] as Record<string, Argument>;
      const { keyGenerator: _, ...besideKey } = defaults;
      return { ...each, args: [{ ...(own.key ? besideKey : defaults), ...own }] };
    });
    const markers = annotations
      .map(({ type }) => simpleNameOf(type.name))
      .filter((name) => this.markers.has(name));
    return { ...decoration, decorators, markers };
  }

  #notePointcutsOf({ source }: Stub): void {
    for (const method of source?.methods ?? []) {
      for (const { name, args } of translated(method.annotations, this.lookups).decorators)
        if (name === 'Pointcut' || ADVICE.test(name)) this.#notePointcut(String(args[0]), source, method);
    }
  }

  #notePointcut(expression: string, owner: JavaClass | undefined, method?: JavaMethod): void {
    const { model } = this;
    for (const [, inDesignator, inPattern] of expression.matchAll(MARKER)) {
      const written = inDesignator ?? inPattern!;
      const bound = method?.parameters.find(({ name }) => name === written);
      const name = simpleNameOf(bound ? erasureOf(bound.type) : written);
      if (!Object.hasOwn(DECORATORS, name) && /^\p{Lu}/u.test(name)) this.markers.add(name);
    }
    for (const [, name] of expression.matchAll(NAMED_POINTCUT)) {
      const holder = this.model.java.find(name!) ?? this.model.java.find(`${owner?.packageName}.${name}`);
      const stub = holder && model.classNamed(holder.name, undefined);
      if (stub) this.pointcutHolders.add(stub);
    }
    const pointcut = owner && ignoringBeansError(() => parsePointcut(expression));
    for (const name of pointcut ? classPatternsIn(pointcut) : [])
      if (this.model.java.find(name)) model.typeNamed(name, undefined);
  }
}

function differentOutcome(
  source: JavaClass,
  method: JavaMethod,
  thrown: readonly string[],
  hint: string,
): BeansError {
  const names = thrown.map(shortNameOf).join(' or ');
  const summary = `Java commits when ${source.simpleName}.${method.name}() throws a checked ${names}, and here the error may roll back`;
  return new BeansError('needs-java', summary, { location: method.location, hint });
}

function isTransactional({ name }: Decorator): boolean {
  return name === 'Transactional';
}
