import { isPromise } from 'node:util/types';
import { declaresMethod } from '../../classes/bean-class.js';
import { fitOfValue } from '../../classes/fit.js';
import { findMethod, type Method } from '../../classes/members.js';
import type { Type } from '../../classes/type.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import { runNested, type Steps } from '../../factory/creation/task.js';
import { unknownMethod } from '../../factory/planning/construction.js';
import { LOWEST_PRECEDENCE } from '../../factory/planning/hooks.js';
import type { ChangingTarget } from '../../factory/scopes/changing-target.js';
import { adviseAfter, adviseBefore } from './advice.js';
import { Advisor, type ReadyAdvisor } from './advisors.js';
import { beanTarget } from './bean-target.js';
import { type Interceptor, JoinPoint, MethodInvocation, ProceedingJoinPoint } from './invocation.js';

type AdviceKind = 'before' | 'after' | 'after-returning' | 'after-throwing' | 'around';

/** How an advice method takes the result or the error. */
interface Binding {
  readonly index: 0 | 1;
  readonly type: Type | undefined;
}

/** One method of an aspect, at one pointcut. */
export class AspectJPointcutAdvisor extends Advisor {
  kind: AdviceKind = 'before';
  aspectName = '';
  methodName = '';
  /** From `returning` or `throwing`. */
  outcomeName: string | undefined;
  /** Among the advice of its `<aop:aspect>`. */
  position = 0;
  /** The attribute that names the method. */
  source: SourceLocation | undefined;
  #lookUp: ChangingTarget | undefined;
  #singleton: object | undefined;
  readonly #bindings = new WeakMap<Method, Binding | undefined>();

  get sourceBeanName(): string {
    return this.aspectName;
  }

  /** A method that the class doesn't show may be a field, which only an instance can tell. */
  afterSingletonsInstantiated(): unknown {
    const { type } = this.#aspectTarget;
    if (type && declaresMethod(type, this.methodName)) return undefined;
    return runNested(this.#checkInstance());
  }

  *prepare(needsOrder: boolean): Steps<ReadyAdvisor> {
    const { type } = this.#aspectTarget;
    const { container, aspectName } = this;
    const { hooks } = container;
    const isOrdered =
      needsOrder && type && hooks.isDeclaredBy(type, 'getOrder', aspectName) && this.#scope === 'singleton';
    const order =
      this.order ??
      (isOrdered ? hooks.orderOf(yield container.beans.get(aspectName), aspectName) : LOWEST_PRECEDENCE);
    const place = {
      aspect: this.aspectName,
      position: this.position,
      isAfter: this.kind.startsWith('after'),
    };
    return { selects: this.selects, interceptors: [this.#interceptor()], order, place };
  }

  get #aspectTarget(): ChangingTarget {
    return (this.#lookUp ??= beanTarget(this.container, this.aspectName));
  }

  get #scope(): string {
    const { container, name } = this.container.locate(this.aspectName)!;
    return container.singletons.instances.has(name) ? 'singleton' : container.plans.get(name).scope;
  }

  *#checkInstance(): Steps<void> {
    if (this.#scope !== 'singleton' && this.#scope !== 'prototype') return;
    this.#methodOf(yield this.container.beans.get(this.aspectName));
  }

  #interceptor(): Interceptor {
    const { warn } = this.container;
    const advice = (invocation: MethodInvocation, outcome?: unknown): unknown =>
      this.#run(invocation, outcome);
    switch (this.kind) {
      case 'around':
        return advice;
      case 'before':
        return adviseBefore(advice, warn);
      case 'after':
        return adviseAfter({ returned: advice, threw: advice }, warn);
      case 'after-returning':
        return adviseAfter({ returned: advice }, warn);
      case 'after-throwing':
        return adviseAfter({ threw: advice }, warn);
    }
  }

  /** As on Spring, the aspect is looked up when its advice first runs, and each time if it is no singleton. */
  #run(invocation: MethodInvocation, outcome: unknown): unknown {
    if (this.#singleton) return this.#call(this.#singleton, invocation, outcome);
    const { isAsync } = MethodInvocation.advisedBy(invocation).site;
    const found = isAsync ? this.#aspectTarget.getOrWait() : { value: this.#aspectTarget.get() };
    const callOn = ({ value }: { value: object }): unknown => {
      if (this.#scope === 'singleton') this.#singleton = value;
      return this.#call(value, invocation, outcome);
    };
    return isPromise(found) ? found.then(callOn) : callOn(found);
  }

  #call(aspect: object, invocation: MethodInvocation, outcome: unknown): unknown {
    const method = this.#methodOf(aspect);
    if (this.kind === 'around') return method.call(aspect, new ProceedingJoinPoint(invocation));
    const args: unknown[] = [new JoinPoint(invocation)];
    if (!this.#bindings.has(method)) this.#bindings.set(method, this.#bindingOf(aspect, method));
    const binding = this.#bindings.get(method);
    if (binding) {
      // As on Spring, the type of the parameter limits the results or errors that the advice is for.
      if (binding.type && fitOfValue(outcome, binding.type, this.container.classes) === 'no')
        return undefined;
      args.splice(binding.index, 0, outcome);
    }
    return method.apply(aspect, args);
  }

  #methodOf(aspect: unknown): Method {
    const method = findMethod(aspect, this.methodName);
    if (method) return method;
    throw unknownMethod(aspect, this.container.classes.classOf(aspect ?? {}), this.methodName, this.source);
  }

  /** The join point comes last, unless the method has the named parameter in second place, as Java's do. */
  #bindingOf(aspect: object, method: Method): Binding | undefined {
    if (!this.kind.startsWith('after-')) return undefined;
    if (this.outcomeName === undefined && method.length < 2) return undefined;
    const { classes } = this.container;
    const declared = classes.classOf(aspect).members?.methods.get(this.methodName)?.[0];
    const { parameters, inferred } =
      declared && !declared.inferred ? declared : classes.inferSignature(method);
    const index = parameters[1] && parameters[1].name === this.outcomeName ? 1 : 0;
    return { index, type: inferred ? undefined : parameters[index]?.type };
  }
}
