import { type Match, matchOverloads } from '../../classes/argument-matcher.js';
import type { BeanClass } from '../../classes/bean-class.js';
import type { Input } from '../../classes/input.js';
import { findMethod } from '../../classes/members.js';
import { Mismatch } from '../../classes/mismatch.js';
import { checkReachable } from '../../classes/off-limits.js';
import { settled, type Signature } from '../../classes/type.js';
import { asBeansError, BeansError } from '../../diagnostics/beans-error.js';
import { withEnvironment } from '../../environment/current.js';
import * as language from '../../expression/index.js';
import { findOwnMethod } from '../../expression/sandbox.js';
import { javaValueOf } from '../../factory/creation/expressions.js';
import { callAndWait, runNested, type Steps } from '../../factory/creation/task.js';
import { unknownMethod } from '../../factory/planning/construction.js';
import { ContainerAware, typeOfProduct } from '../support/container-aware.js';

interface Target {
  readonly receiver: unknown;
  readonly owner: BeanClass;
  readonly name: string;
}

/** Calls a method when the bean is made, and waits for a promise that it returns. */
export class MethodInvokingBean extends ContainerAware {
  targetClass: object | null = null;
  targetObject: unknown = null;
  targetMethod: string | null = null;
  staticMethod: string | null = null;
  /** What the method is declared to return. */
  protected resultClass: BeanClass | undefined;
  #arguments: unknown[] = [];

  /** Anything but a list is the only argument. */
  setArguments(given: unknown): void {
    if (Array.isArray(given) || given instanceof Set) this.#arguments = [...given];
    else this.#arguments = given === null ? [] : [given];
  }

  afterPropertiesSet(): unknown {
    return runNested(this.start());
  }

  protected *start(): Steps<void> {
    yield* (yield* this.prepare())();
  }

  /** Finds the method and converts the arguments, so that a mistake shows even if the call comes later. */
  protected *prepare(): Steps<() => Steps<unknown>> {
    const { receiver, owner, name } = yield* this.#target();
    const location = this.locationOf('targetMethod', 'staticMethod');
    const value = this.#withJavaType(receiver);
    const javaMethod = language.findNamedMethod(value, name);
    const method = javaMethod?.call ?? findOwnMethod(receiver, name) ?? findMethod(receiver, name);
    if (!method) throw unknownMethod(receiver, owner, name, location, language.namedMethodsOf(value));
    const { classes, environment } = this.container;
    const callee = `${owner.name}.${name}()`;
    const declared = owner.members?.methods.get(name);
    const isDeclared = declared && !declared[0]?.inferred && !javaMethod;
    const signatures = isDeclared ? declared : [javaMethod?.signature ?? classes.inferSignature(method)];
    const { values, signature } = yield* this.#match(callee, signatures);
    const type = signature.returns && settled(signature.returns);
    this.resultClass = type && classes.classFor(type);
    const productFrom = (result: unknown): unknown => this.productFrom({ result, type, owner });
    return function* invoke() {
      try {
        const call = (): unknown => withEnvironment(environment, () => method.apply(receiver, values));
        return productFrom(checkReachable(yield* callAndWait(call), callee));
      } catch (error) {
        throw asBeansError(error, callee, location);
      }
    };
  }

  #withJavaType(receiver: unknown): unknown {
    const name = this.beanGivenTo('targetObject');
    return name === undefined ? receiver : javaValueOf(language, this.container, name, receiver);
  }

  *#target(): Steps<Target> {
    const { targetClass, targetObject, targetMethod, staticMethod } = this;
    const { classes } = this.container;
    if (staticMethod) {
      const { owner, name } = yield* this.staticMember(staticMethod, 'staticMethod');
      return { receiver: owner.value, owner, name };
    }
    const receiver = targetObject ?? targetClass;
    if (receiver === null) throw this.misconfigured('needs a targetObject, a targetClass or a staticMethod');
    if (!targetMethod) throw this.misconfigured('needs a targetMethod');
    const name = targetMethod.trim();
    if (targetObject === null) return { receiver, owner: classes.describe(targetClass!), name };
    const owner = classes.classOf(receiver!);
    // Java lets a static method be called on an instance.
    const isOwn = language.findNamedMethod(receiver, name) ?? findMethod(receiver, name);
    const isStatic = !isOwn && findOwnMethod(owner.value, name);
    return { receiver: isStatic ? owner.value : receiver, owner, name };
  }

  *#match(callee: string, signatures: readonly Signature[]): Steps<Match> {
    const location = this.locationOf('arguments');
    const given = spreadVarargs(this.#arguments, signatures).map((value, index) => {
      const input: Input =
        typeof value === 'string'
          ? { kind: 'text', text: value, location }
          : { kind: 'object', value, location };
      return { input, index, location };
    });
    for (const { parameters } of signatures) {
      for (const { input, index } of given) {
        const type = (parameters[index] ?? parameters.at(-1))?.type;
        if (input.kind !== 'text' || (type?.kind !== 'class' && type?.kind !== 'named')) continue;
        const loading = this.container.classes.load(
          type.kind === 'named' ? type.name : input.text.trim(),
          location,
        );
        if (loading) yield loading;
      }
    }
    const matches = matchOverloads({ callee, arguments: given, location }, signatures, this.container);
    if (matches instanceof Mismatch) throw matches.toError();
    return matches[0]!;
  }
}

/** Gives what the method returns. */
export class MethodInvokingFactoryBean extends MethodInvokingBean {
  singleton = true;
  #invoke: (() => Steps<unknown>) | undefined;
  #result: unknown;

  getObject(): unknown {
    if (!this.#invoke || (this.singleton && this.#result === undefined)) {
      throw new BeansError('circular-dependency', 'the result of the method is needed in order to call it');
    }
    return this.singleton ? this.#result : runNested(this.#invoke());
  }

  getObjectType(): unknown {
    return (
      typeOfProduct(this.#result) ?? (this.#result === null ? this.resultClass?.value : undefined) ?? null
    );
  }

  isSingleton(): boolean {
    return this.singleton;
  }

  protected override *start(): Steps<void> {
    this.#invoke = yield* this.prepare();
    if (this.singleton) this.#result = (yield* this.#invoke()) ?? null;
  }
}

/** Java's reflection takes the arguments of a rest parameter as one array. */
function spreadVarargs(values: unknown[], signatures: readonly Signature[]): unknown[] {
  const last = values.at(-1);
  const isVarargs = signatures.every(({ parameters, inferred }) => {
    const parameter = parameters[values.length - 1];
    return !inferred && parameter?.rest && parameter.type.kind !== 'array';
  });
  return isVarargs && Array.isArray(last) ? [...values.slice(0, -1), ...last] : values;
}
