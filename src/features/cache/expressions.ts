// The SpEL of `key`, `condition` and `unless`, which is evaluated for each call.
import { type BeanClass, prototypeOf } from '../../classes/bean-class.js';
import type { ClassLoader } from '../../classes/class-loader.js';
import { plain } from '../../classes/java-values.js';
import { findMethod } from '../../classes/members.js';
import type { Parameter } from '../../classes/type.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import { didYouMean } from '../../diagnostics/suggestions.js';
import { evaluateTemplate } from '../../expression/evaluate.js';
import { explained, Fault, type Locate } from '../../expression/fault.js';
import type { Host } from '../../expression/host.js';
import { type References, referencesOf } from '../../expression/references.js';
import { admit } from '../../expression/sandbox.js';
import type { Span, Template } from '../../expression/syntax.js';
import { parseBareExpression } from '../../expression/template.js';
import { toBoolean } from '../../expression/values.js';
import type { Container } from '../../factory/container.js';
import { locate } from '../../factory/creation/expressions.js';
import { callAndWait, runNested, type Steps } from '../../factory/creation/task.js';
import type { MethodInvocation } from '../aop/invocation.js';
import type { Cache } from './caches.js';

const ROOT_PROPERTIES = ['args', 'caches', 'method', 'methodName', 'target', 'targetClass'];
const POSITIONAL = /^[ap](\d+)$/;

/** The call that an expression is about. */
export interface CallScope {
  readonly container: Container;
  readonly invocation: MethodInvocation;
  readonly parameters: readonly Parameter[];
  readonly caches: readonly Cache[];
  readonly result: unknown;
}

/** Spring's `#root`. */
class CacheExpressionRootObject {
  readonly args: unknown[];
  readonly caches: readonly Cache[];
  readonly method: object;
  readonly methodName: string;
  readonly target: object;
  readonly targetClass: unknown;

  constructor({ invocation, caches }: CallScope) {
    this.args = invocation.args;
    this.caches = caches;
    this.method = invocation.getMethod();
    this.methodName = invocation.methodName;
    this.target = invocation.target;
    this.targetClass = invocation.target.constructor;
  }
}

export class CacheExpression {
  readonly references: References;
  readonly locate: Locate;
  readonly #template: Template;

  constructor(text: string, location: SourceLocation | undefined) {
    this.locate = (span) => locate({ text, location }, span);
    this.#template = parseBareExpression(text, this.locate);
    this.references = referencesOf(this.#template);
  }

  get readsResult(): boolean {
    return this.references.variables.some(({ name }) => name === 'result');
  }

  /** On Spring a misspelt variable is null, which would give every call the same key. */
  checkNames(parameters: readonly Parameter[] | undefined, isAfterCall: boolean): void {
    const names = parameters?.map(({ name }) => name);
    for (const variable of this.references.variables) {
      const { name } = variable;
      if (POSITIONAL.test(name) || names?.includes(name) || (name === 'result' && isAfterCall)) continue;
      if (name === 'result') throw this.#fault(variable, '#result is not known before the method has run');
      const hint = names && (didYouMean(name, names) ?? 'the arguments are also #p0, #p1 and so on');
      if (names) throw this.#fault(variable, `the method has no parameter "${name}"`, hint);
    }
    const stray = this.references.names.find(({ name, isKey }) => !isKey && !ROOT_PROPERTIES.includes(name));
    if (!stray) return;
    const hint =
      didYouMean(stray.name, ROOT_PROPERTIES) ??
      `write #${stray.name} for a parameter, '${stray.name}' for text or @${stray.name} for a bean`;
    throw this.#fault(stray, `#root has no property "${stray.name}"`, hint);
  }

  /** Gives a promise only if the expression has to wait, as for an async method of a bean. */
  value(scope: CallScope): unknown {
    return runNested(this.#evaluate(scope, plain));
  }

  test(scope: CallScope): unknown {
    return runNested(this.#evaluate(scope, toBoolean));
  }

  *#evaluate(scope: CallScope, convert: (value: unknown) => unknown): Steps<unknown> {
    const { container } = scope;
    try {
      const host: Host = {
        services: container,
        root: new CacheExpressionRootObject(scope),
        variables: new Map(
          this.references.variables.map(({ name }) => [name, admit(variableOf(scope, name))]),
        ),
        locate: this.locate,
        has: (name) => container.locate(name) !== undefined,
        get: (name) => container.beans.get(name),
        names: () => container.definitions.names(),
        call: callAndWait,
      };
      return convert(yield evaluateTemplate(this.#template, host));
    } catch (error) {
      throw explained(error, this.#template.text, this.locate);
    }
  }

  #fault(span: Span, summary: string, hint?: string): unknown {
    return explained(new Fault(summary, hint).within(span), this.#template.text, this.locate);
  }
}

function variableOf({ invocation: { args }, parameters, result }: CallScope, name: string): unknown {
  if (name === 'result' && result !== undefined) return result;
  const position = parameters.findIndex((each) => each.name === name);
  if (position >= 0) return parameters[position]!.rest ? args.slice(position) : args[position];
  return args[Number(POSITIONAL.exec(name)?.[1])];
}

/** A method's parameters as its source declares them, or else as its JavaScript shows them. Nothing if neither is known. */
export function parametersOf(
  beanClass: BeanClass,
  name: string,
  classes: ClassLoader,
  method: object | undefined = findMethod(prototypeOf(beanClass) ?? {}, name),
): readonly Parameter[] | undefined {
  const signatures = beanClass.members?.methods.get(name) ?? [];
  const [longest] = signatures.toSorted((a, b) => b.parameters.length - a.parameters.length);
  if (longest?.parameters.length) return longest.parameters;
  return method && classes.modules?.readParameters(method);
}
