import { isAsyncFunction } from 'node:util/types';
import { type BeanClass, prototypeOf } from '../classes/bean-class.js';
import { findMethod } from '../classes/members.js';
import type { Type } from '../classes/type.js';
import { BeansError } from '../diagnostics/beans-error.js';
import type { SourceLocation } from '../diagnostics/source-location.js';
import type { Container } from './container.js';
import { getBean } from './get-bean.js';
import { findOneOfType, noBeanOfType, wantedFor } from './lookup-by-type.js';
import { runSync } from './run-sync.js';
import { runAsync, type Steps } from './task.js';

/** A method whose body is "get me a bean", as `<lookup-method>` and service locators have them. */
export class LookupMethod {
  readonly #container: Container;
  readonly #description: string;
  readonly #location: SourceLocation | undefined;
  readonly isAsync: boolean;
  /** What it gives, inside the promise if there is one. */
  readonly resultType: Type | undefined;

  constructor(container: Container, owner: BeanClass, name: string, location: SourceLocation | undefined) {
    this.#container = container;
    this.#description = `${owner.name}.${name}()`;
    this.#location = location;
    const returns = owner.members?.methods.get(name)?.[0]?.returns;
    const isPromised = returns?.kind === 'named' && returns.name === 'Promise';
    const resultType = isPromised ? returns.arguments?.[0] : returns;
    this.isAsync = isPromised || isAsyncFunction(findMethod(prototypeOf(owner), name));
    this.resultType = resultType?.kind === 'unknown' ? undefined : resultType;
  }

  /** Without a name, the bean is found by the method's return type. */
  call(beanName: string | undefined, args: readonly unknown[] = []): unknown {
    return this.run(this.find(beanName, args));
  }

  /** Gives a promise if the method is declared to. */
  run(steps: Steps<unknown>): unknown {
    if (this.isAsync) return runAsync(steps);
    return runSync(this.#container, steps, `an async method for ${this.#description}`);
  }

  *find(beanName: string | undefined, args: readonly unknown[] = []): Steps<unknown> {
    const location = this.#location;
    const request = { location, args: args.length > 0 ? args : undefined };
    if (beanName) return yield* getBean(this.#container, beanName, request);
    if (!this.resultType) throw this.unknownResultType();
    const type = wantedFor(this.#container, this.resultType);
    try {
      const found = yield* findOneOfType(this.#container, type);
      if (!found) throw noBeanOfType(this.#container, type);
      return yield* getBean(found.container, found.name, request);
    } catch (error) {
      throw error instanceof BeansError ? error.at(location) : error;
    }
  }

  unknownResultType(): BeansError {
    const summary = `no bean is named for ${this.#description}, and its return type is not known`;
    const hint = 'name the bean, or give the method "returns" in the shape of its class';
    return new BeansError('no-such-bean', summary, { location: this.#location, hint });
  }
}
