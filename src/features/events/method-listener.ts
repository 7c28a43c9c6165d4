import { isPromise } from 'node:util/types';
import type { ClassRegistry } from '../../classes/class-registry.js';
import { fitOfValue } from '../../classes/fit.js';
import { findMethod, lineageOf } from '../../classes/members.js';
import type { Type } from '../../classes/type.js';
import type { Class } from '../../definitions/bean-definition.js';
import { asBeansError } from '../../diagnostics/beans-error.js';
import { callAndWait, type Steps, Task, unboxed } from '../../factory/creation/task.js';
import { ContainerAware } from '../support/container-aware.js';

interface Publisher {
  publishEvent(event: unknown): Promise<void>;
}

/** One `@EventListener` method. Its bean is fetched when an event is for it, so a lazy one stays lazy. */
export class MethodListener extends ContainerAware {
  target = '';
  method = '';
  /** Classes, classes' names or declared types. */
  events: readonly (Class | string | Type)[] = [];
  #publisher!: Publisher;

  setApplicationEventPublisher(publisher: Publisher): void {
    this.#publisher = publisher;
  }

  onApplicationEvent(event: unknown): Promise<void> | undefined {
    if (event === null || event === undefined || !this.events.some((each) => this.#isOf(each, event)))
      return undefined;
    return this.deliver(event);
  }

  protected deliver(event: unknown): Promise<void> | undefined {
    const outcome = new Task(this.#call(event), true).start();
    return isPromise(outcome) ? unboxed(outcome) : undefined;
  }

  *#call(event: unknown): Steps<void> {
    const bean = yield* this.container.beans.get(this.target);
    let result;
    try {
      result = yield* callAndWait(() => findMethod(bean, this.method)!.call(bean, event));
    } catch (error) {
      throw asBeansError(error, `${this.method}() of "${this.target}"`, this.locationOf());
    }
    // As on Spring, what a listener returns is published in its turn.
    for (const each of [result].flat()) {
      if (each !== undefined && each !== null) yield this.#publisher.publishEvent(each);
    }
  }

  #isOf(wanted: Class | string | Type, event: NonNullable<unknown>): boolean {
    const { classes } = this.container;
    if (typeof wanted === 'function') return Object(event) instanceof wanted;
    if (typeof wanted === 'string')
      return [...lineageOf(Object(event) as object)].some(({ constructor }) => constructor?.name === wanted);
    if (wanted.kind === 'union') return wanted.members.some((each) => this.#isOf(each, event));
    if (wanted.kind !== 'named') return fitOfValue(event, wanted, classes) !== 'no';
    const { types } = classes.classOf(event);
    if (classes.keysFor(wanted).some((key) => types.has(key))) return true;
    // An interface leaves no trace, so an event is of it if it has its members.
    const declaration = classes.classFor(wanted)?.declaration;
    const required = declaration?.kind === 'interface' ? declaration.required : [];
    return required.length > 0 && required.every((name) => name in Object(event));
  }
}

export function register(classes: ClassRegistry): void {
  classes.register('beanwire.event.MethodListener', MethodListener, {
    params: {},
    properties: { target: 'string', method: 'string', events: 'unknown' },
  });
}
