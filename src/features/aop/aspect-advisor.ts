import { isPromise } from 'node:util/types';
import { type BeanClass, declaresMethod, prototypeOf } from '../../classes/bean-class.js';
import { fitOfValue } from '../../classes/fit.js';
import { findMethod, type Method } from '../../classes/members.js';
import { type Parameter, type Signature, type Type, UNKNOWN } from '../../classes/type.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import { runNested, type Steps } from '../../factory/creation/task.js';
import { unknownMethod } from '../../factory/planning/construction.js';
import { LOWEST_PRECEDENCE } from '../../factory/planning/hooks.js';
import type { ChangingTarget } from '../../factory/scopes/changing-target.js';
import { adviseAfter, adviseBefore } from './advice.js';
import { checkAdviceParameters } from './advice-parameters.js';
import { Advisor, type ReadyAdvisor } from './advisors.js';
import { beanTarget } from './bean-target.js';
import { type Interceptor, JoinPoint, MethodInvocation, proceedingJoinPoint } from './invocation.js';
import { boundNamesIn, type Designator, leavesOf } from './pointcut-parser.js';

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
  /** From `arg-names`. */
  argumentNames: string[] | undefined;
  /** Among the advice of its `<aop:aspect>`. */
  position = 0;
  /** The attribute that names the method. */
  source: SourceLocation | undefined;
  #lookUp: ChangingTarget | undefined;
  #singleton: object | undefined;
  /** Each call asks for the advice method, and one that has passed `findMethod` is spared its checks. */
  #lastMethod: Method | undefined;
  readonly #bindings = new WeakMap<Method, Binding | undefined>();
  readonly #parameters = new WeakMap<Method, readonly Parameter[]>();

  override get sourceBeanName(): string {
    return this.aspectName;
  }

  /** A method that the class doesn't show may be a field, which only an instance can tell. */
  afterSingletonsInstantiated(): unknown {
    const { type } = this.#aspectTarget;
    const method = type && findMethod(prototypeOf(type), this.methodName);
    if (method) this.#parametersOf(type, method);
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
    return {
      selects: this.selects,
      interceptors: [this.forMatchingCalls(this.#interceptor())],
      order,
      place,
    };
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
    const aspect = yield this.container.beans.get(this.aspectName);
    const method = this.#methodOf(aspect);
    this.#parametersOf(this.container.classes.classOf(aspect!), method);
  }

  #interceptor(): Interceptor {
    const { warn } = this.container;
    const advice = (invocation: MethodInvocation, outcome?: unknown): unknown =>
      this.#singleton
        ? this.#call(this.#singleton, invocation, outcome)
        : this.#lookUpAndCall(invocation, outcome);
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
  #lookUpAndCall(invocation: MethodInvocation, outcome: unknown): unknown {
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
    const bound = this.matchCall(invocation);
    if (bound?.size) return this.#callWithArguments(aspect, invocation, new Map(bound), outcome);
    if (this.kind === 'around') return method.call(aspect, proceedingJoinPoint(invocation));
    return this.#callWithOutcome(aspect, method, invocation, outcome);
  }

  #callWithOutcome(aspect: object, method: Method, invocation: MethodInvocation, outcome: unknown): unknown {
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

  /** For a pointcut that binds arguments. Values go by name, and the parameter that is left takes the join point. */
  #callWithArguments(
    aspect: object,
    invocation: MethodInvocation,
    values: Map<string, unknown>,
    outcome: unknown,
  ): unknown {
    const { classes } = this.container;
    const method = this.#methodOf(aspect);
    const parameters = this.#parametersOf(classes.classOf(aspect), method);
    if (this.outcomeName !== undefined) values.set(this.outcomeName, outcome);
    // As on Spring, the types of the parameters limit the calls that the advice is for.
    const fits = parameters.every(
      ({ name, type }) => !values.has(name) || fitOfValue(values.get(name), type, classes) !== 'no',
    );
    if (!fits) return this.kind === 'around' ? invocation.proceed() : undefined;
    const joinPoint = this.kind === 'around' ? proceedingJoinPoint(invocation) : new JoinPoint(invocation);
    const args = parameters.map(({ name }) => (values.has(name) ? values.get(name) : joinPoint));
    return method.apply(aspect, args.includes(joinPoint) ? args : [...args, joinPoint]);
  }

  /** The method's parameters under the names that the pointcut knows them by. Throws if the two don't agree. */
  #parametersOf(aspectClass: BeanClass, method: Method): readonly Parameter[] {
    const known = this.#parameters.get(method);
    const pointcut = this.parsedPointcut;
    if (known || !pointcut) return known ?? [];
    const bindsAny = boundNamesIn(pointcut).length > 0;
    if (!bindsAny && !leavesOf<Designator>(pointcut).some((each) => 'decorator' in each)) return [];

    const own = this.#signatureOf(aspectClass, method).parameters;
    const names = [...(this.argumentNames ?? own.map(({ name }) => name))];
    // As in Java, `arg-names` may leave out the join point, which then comes first unless the names show otherwise.
    if (own.length === names.length + 1 && own[0]!.name !== names[0]) names.unshift('(the join point)');
    try {
      checkAdviceParameters(pointcut, this.methodName, names, this.outcomeName);
    } catch (error) {
      throw error instanceof BeansError ? error.at(this.source) : error;
    }
    const parameters = names.map((name, index) => ({ name, type: own[index]?.type ?? UNKNOWN }));
    this.#parameters.set(method, parameters);
    return parameters;
  }

  /** What is inferred from JavaScript gives names, and no types to go by. */
  #signatureOf({ members }: BeanClass, method: Method): Signature {
    const declared = members?.methods.get(this.methodName)?.[0];
    if (declared && !declared.inferred) return declared;
    const { parameters } = this.container.classes.inferSignature(method);
    return { parameters: parameters.map(({ name }) => ({ name, type: UNKNOWN })) };
  }

  #methodOf(aspect: unknown): Method {
    const known = this.#lastMethod;
    if (known && (aspect as Record<string, unknown> | null)?.[this.methodName] === known) return known;
    const method = findMethod(aspect, this.methodName);
    if (method) return (this.#lastMethod = method);
    throw unknownMethod(aspect, this.container.classes.classOf(aspect ?? {}), this.methodName, this.source);
  }

  /** The join point comes last, unless the method has the named parameter in second place, as Java's do. */
  #bindingOf(aspect: object, method: Method): Binding | undefined {
    if (!this.kind.startsWith('after-')) return undefined;
    if (this.outcomeName === undefined && method.length < 2) return undefined;
    const { parameters } = this.#signatureOf(this.container.classes.classOf(aspect), method);
    const index = parameters[1] && parameters[1].name === this.outcomeName ? 1 : 0;
    return { index, type: parameters[index]?.type };
  }
}
