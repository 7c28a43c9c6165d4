import { BeansError } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import type { Container } from '../../factory/container.js';
import type { Steps } from '../../factory/creation/task.js';
import { ContainerAware } from '../support/container-aware.js';
import { interceptorsOf } from './advice.js';
import type { BoundArguments } from './arguments-matcher.js';
import { type Interceptor, MethodInvocation } from './invocation.js';
import type { MethodSite } from './method-sites.js';
import { boundNamesIn, type Designator, leavesOf, type PointcutExpression } from './pointcut-parser.js';
import {
  AspectJExpressionPointcut,
  asPointcut,
  JdkRegexpMethodPointcut,
  NameMatchMethodPointcut,
  type Pointcut,
} from './pointcuts.js';

/** An advisor whose beans have been made. */
export interface ReadyAdvisor {
  readonly selects: (site: MethodSite) => boolean;
  readonly interceptors: readonly Interceptor[];
  readonly order: number;
  readonly place?: PlaceInAspect;
  /** Its promise must reach the caller as it is, since it tells whether anybody waits for the call. */
  readonly isDetached?: boolean;
}

interface PlaceInAspect {
  readonly aspect: string;
  readonly position: number;
  readonly isAfter: boolean;
}

const NO_ARGUMENTS: BoundArguments = new Map();

/** Advice, and the methods that it is for. */
export abstract class Advisor extends ContainerAware {
  order: number | undefined;
  #pointcut: Pointcut | undefined;
  #testsArguments = false;

  setPointcut(pointcut: unknown): void {
    this.#pointcut = asPointcut(pointcut);
  }

  get hasPointcut(): boolean {
    return this.#pointcut !== undefined;
  }

  get pointcutLocation(): SourceLocation | undefined {
    return this.locationOf('pointcut');
  }

  /** The expression of its pointcut, if that is AspectJ's kind. */
  protected get parsedPointcut(): PointcutExpression | undefined {
    return this.#pointcut instanceof AspectJExpressionPointcut ? this.#pointcut.parsed : undefined;
  }

  /** What `args(...)` binds for a call. Nothing if the call doesn't match. */
  protected matchCall(call: MethodInvocation): BoundArguments | undefined {
    if (!this.#testsArguments) return NO_ARGUMENTS;
    const test = this.#pointcut?.argumentsTestAt?.(MethodInvocation.advisedBy(call).site);
    return test ? test(call.args) : NO_ARGUMENTS;
  }

  /** Lets the calls that the pointcut's `args(...)` leaves out pass the advice by. */
  protected forMatchingCalls(interceptor: Interceptor): Interceptor {
    const expression = this.parsedPointcut;
    this.#testsArguments =
      expression !== undefined && leavesOf<Designator>(expression).some(({ kind }) => kind === 'args');
    if (!this.#testsArguments) return interceptor;
    return (call) => (this.matchCall(call) ? interceptor(call) : call.proceed());
  }

  /** An advisor that goes by decorators replaces this. */
  readonly selects = (site: MethodSite): boolean => this.#pointcut?.selects(site) ?? true;

  /** The bean that holds the advice, which is never advised itself. */
  get sourceBeanName(): string | undefined {
    return undefined;
  }

  /** Makes what the advice needs. As on Spring, that waits until a bean is to be advised. */
  abstract prepare(needsOrder: boolean): Steps<ReadyAdvisor>;
}

/** For `interceptorNames`, where an advisor brings its pointcut and plain advice is for every method. */
export function* readyAdvisorFor(
  { hooks, warn }: Container,
  bean: unknown,
  name: string,
  location?: SourceLocation,
): Steps<ReadyAdvisor> {
  if (bean instanceof Advisor) return yield* bean.prepare(true);
  return {
    selects: () => true,
    interceptors: interceptorsOf(bean, `"${name}"`, warn, location),
    order: hooks.orderOf(bean, name),
  };
}

export class DefaultPointcutAdvisor extends Advisor {
  advice: unknown;
  adviceBeanName: string | undefined;

  /** Takes the advice, or a pointcut and then the advice. */
  constructor(...parts: unknown[]) {
    super();
    this.advice = parts.at(-1);
    if (parts.length > 1) this.setPointcut(parts[0]);
  }

  override get sourceBeanName(): string | undefined {
    return this.adviceBeanName;
  }

  afterPropertiesSet(): Promise<void> | void {
    if (this.adviceBeanName !== undefined) return;
    if (this.advice === undefined) throw new BeansError('invalid-document', 'an advisor needs an "advice"');
    interceptorsOf(this.advice, 'the "advice" of this advisor', this.container.warn);
  }

  *prepare(): Steps<ReadyAdvisor> {
    const { container, adviceBeanName, selects } = this;
    const [unbound] = this.parsedPointcut ? boundNamesIn(this.parsedPointcut) : [];
    if (unbound !== undefined) {
      throw new BeansError('invalid-expression', `an advisor has no parameter "${unbound}" to bind`, {
        location: this.pointcutLocation,
        hint: 'write a type or * in args(...)',
      });
    }
    const advice = adviceBeanName === undefined ? this.advice : yield container.beans.get(adviceBeanName);
    const location = this.locationOf('adviceBeanName');
    const interceptors = interceptorsOf(advice, `"${adviceBeanName}"`, container.warn, location).map((each) =>
      this.forMatchingCalls(each),
    );
    return { selects, interceptors, order: this.order ?? container.hooks.orderOf(advice, adviceBeanName) };
  }
}

export class NameMatchMethodPointcutAdvisor extends DefaultPointcutAdvisor {
  constructor(advice?: unknown) {
    super(new NameMatchMethodPointcut(), advice);
  }

  setMappedName(name: string): void {
    this.setMappedNames([name]);
  }

  setMappedNames(mappedNames: string[]): void {
    this.setPointcut(Object.assign(new NameMatchMethodPointcut(), { mappedNames }));
  }
}

export class RegexpMethodPointcutAdvisor extends DefaultPointcutAdvisor {
  /** Takes the advice, or patterns and then the advice. */
  constructor(...parts: unknown[]) {
    super(new JdkRegexpMethodPointcut(), parts.at(-1));
    if (parts.length > 1) this.setPatterns([parts[0]].flat().map(String));
  }

  setPattern(pattern: string): void {
    this.setPatterns([pattern]);
  }

  setPatterns(patterns: string[]): void {
    const pointcut = new JdkRegexpMethodPointcut();
    pointcut.setPatterns(patterns);
    this.setPointcut(pointcut);
  }
}

export class AspectJExpressionPointcutAdvisor extends DefaultPointcutAdvisor {
  readonly #pointcut = new AspectJExpressionPointcut();

  setExpression(expression: string): void {
    this.#pointcut.expression = expression;
  }

  override setBeanFactory(factory: object): void {
    super.setBeanFactory(factory);
    this.#pointcut.setBeanName(this.beanName);
    this.#pointcut.setBeanFactory(factory);
  }

  override afterPropertiesSet(): Promise<void> | void {
    void super.afterPropertiesSet();
    this.setPointcut(this.#pointcut);
    return this.#pointcut.afterPropertiesSet();
  }
}

/**
 * Sorts advisors as Spring does, outermost first. The rules leave some pairs open, and those keep the order of
 * their definitions. The rules can also contradict each other, and then only `order` counts.
 */
export function sortAdvisors(advisors: readonly ReadyAdvisor[]): ReadyAdvisor[] {
  const pending = new Set(advisors);
  const sorted: ReadyAdvisor[] = [];
  while (pending.size > 0) {
    const rest = [...pending];
    const next = rest.find((advisor) => !rest.some((other) => precedes(other, advisor)));
    if (!next) return advisors.toSorted((a, b) => a.order - b.order);
    pending.delete(next);
    sorted.push(next);
  }
  return sorted;
}

function precedes(a: ReadyAdvisor, b: ReadyAdvisor): boolean {
  if (a.order !== b.order) return a.order < b.order;
  if (!a.place || !b.place || a.place.aspect !== b.place.aspect) return false;
  // After advice that is declared later runs later, for which it has to be further out.
  const laterWins = a.place.isAfter || b.place.isAfter;
  return laterWins ? a.place.position > b.place.position : a.place.position < b.place.position;
}
