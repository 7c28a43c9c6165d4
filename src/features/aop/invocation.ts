import type { Method } from '../../classes/members.js';
import type { MethodSite } from './method-sites.js';

/** All advice comes down to this: it gets a call, and decides whether and how it goes on. */
export type Interceptor = (invocation: MethodInvocation) => unknown;

/** A method and the advice around it, outermost first. */
export interface AdvisedMethod {
  readonly site: MethodSite;
  readonly interceptors: readonly Interceptor[];
  readonly proxy: object;
  readonly target: object;
}

/** Stands for Java's `Method` and for AspectJ's `Signature`. */
export interface MethodDescription {
  readonly name: string;
  getName(): string;
  getDeclaringTypeName(): string;
  toShortString(): string;
  toString(): string;
}

export function describeMethod({ name, declaringTypes }: MethodSite): MethodDescription {
  const owner = declaringTypes[0]?.names[0] ?? 'Object';
  return {
    name,
    getName: () => name,
    getDeclaringTypeName: () => owner,
    toShortString: () => `${owner.replace(/^.*[.#]/, '')}.${name}(..)`,
    toString: () => `${owner}.${name}(..)`,
  };
}

/** A call on its way through the advice. It may proceed more than once, as a retry does. */
export class MethodInvocation {
  readonly #advised: AdvisedMethod;
  readonly #position: number;

  /** @internal */
  constructor(
    advised: AdvisedMethod,
    /** Changes to the array reach the method. */
    readonly args: unknown[],
    position = 0,
  ) {
    this.#advised = advised;
    this.#position = position;
  }

  /** @internal */
  static advisedBy(invocation: MethodInvocation): AdvisedMethod {
    return invocation.#advised;
  }

  get target(): object {
    return this.#advised.target;
  }

  get methodName(): string {
    return this.#advised.site.name;
  }

  proceed(args: unknown[] = this.args): unknown {
    if (!Array.isArray(args)) throw new TypeError('proceed() takes the new arguments as one array');
    const { interceptors, site, target } = this.#advised;
    if (this.#position < interceptors.length)
      return interceptors[this.#position]!(new MethodInvocation(this.#advised, args, this.#position + 1));
    return Reflect.apply((target as Record<string, Method>)[site.name]!, target, args);
  }

  getArguments(): unknown[] {
    return this.args;
  }

  getMethod(): MethodDescription {
    return describeMethod(this.#advised.site);
  }

  getThis(): object {
    return this.target;
  }
}

/** What an aspect's methods get as their last argument. */
export class JoinPoint {
  readonly #advised: AdvisedMethod;
  /** A copy, as on Spring: only `proceed` changes what the method gets. */
  declare readonly args: unknown[];

  /** @internal */
  constructor(invocation: MethodInvocation) {
    this.#advised = MethodInvocation.advisedBy(invocation);
    this.args = invocation.args.slice();
  }

  get target(): object {
    return this.#advised.target;
  }

  get methodName(): string {
    return this.#advised.site.name;
  }

  get beanName(): string | undefined {
    return this.#advised.site.beanNames[0];
  }

  getArgs(): unknown[] {
    return this.args;
  }

  getTarget(): object {
    return this.target;
  }

  getThis(): object {
    return this.#advised.proxy;
  }

  getSignature(): MethodDescription {
    return describeMethod(this.#advised.site);
  }

  toShortString(): string {
    return `execution(${this.getSignature().toShortString()})`;
  }

  toString(): string {
    return `execution(${this.getSignature().toString()})`;
  }
}

export interface ProceedingJoinPoint extends JoinPoint {
  /** It is bound, so that it can be passed on. */
  readonly proceed: (args?: unknown[]) => unknown;
}

/** @internal It has no class of its own, as constructing a subclass would be a large part of a call's cost. */
export function proceedingJoinPoint(invocation: MethodInvocation): ProceedingJoinPoint {
  const joinPoint = new JoinPoint(invocation) as JoinPoint & { proceed: ProceedingJoinPoint['proceed'] };
  joinPoint.proceed = (args) => invocation.proceed(args);
  return joinPoint;
}
