import { BeansError } from '../../diagnostics/beans-error.js';
import { noBeanOfType, type WantedType } from '../planning/candidates.js';
import type { Found } from '../planning/configuration.js';
import { hasBean } from '../planning/extension-points.js';
import type { CreationContext } from './context.js';
import { findOneOfType, listBeans } from './lookup-by-type.js';
import { runAsync, runSync, type Steps } from './task.js';

/** Looks a bean up each time that it is asked. It serves as Spring's `ObjectFactory` and Java's `Provider` too. */
export interface ObjectProvider<T = unknown> extends Iterable<T>, AsyncIterable<T> {
  /** Arguments go to the constructor or the factory method, in place of the definition's. */
  getObject(...args: unknown[]): T;
  getObjectAsync(...args: unknown[]): Promise<T>;
  get(): T;
  /** Nothing if there is no such bean. Several are an error. */
  getIfAvailable(): T | undefined;
  getIfAvailable(fallback: () => T): T;
  getIfAvailableAsync(): Promise<T | undefined>;
  /** Nothing if there is no such bean, or several without a primary one. */
  getIfUnique(): T | undefined;
  getIfUnique(fallback: () => T): T;
  getIfUniqueAsync(): Promise<T | undefined>;
  ifAvailable(use: (bean: T) => void): void;
  ifUnique(use: (bean: T) => void): void;
  /** Every such bean, in the order of definition, as iterating gives them. */
  stream(): T[];
  /** Every such bean, by `getOrder()`. */
  orderedStream(): T[];
  orderedStreamAsync(): Promise<T[]>;
}

/** A provider of the beans of a type, or of the bean with a name. */
export function createProvider<T = unknown>(
  container: CreationContext,
  wanted: WantedType | string,
): ObjectProvider<T> {
  return new Provider<T>(container, wanted);
}

class Provider<T> implements ObjectProvider<T> {
  readonly #container: CreationContext;
  readonly #wanted: WantedType | string;

  constructor(container: CreationContext, wanted: WantedType | string) {
    this.#container = container;
    this.#wanted = wanted;
  }

  getObject(...args: unknown[]): T {
    return runSync(this.#container, this.#required(args), 'getObjectAsync');
  }

  getObjectAsync(...args: unknown[]): Promise<T> {
    return runAsync(this.#required(args));
  }

  get(): T {
    return this.getObject();
  }

  getIfAvailable(fallback?: () => T): T {
    const bean = runSync(this.#container, this.#optional(this.#findOne()), 'getIfAvailableAsync');
    return (bean ?? fallback?.()) as T;
  }

  getIfAvailableAsync(): Promise<T | undefined> {
    return runAsync(this.#optional(this.#findOne()));
  }

  getIfUnique(fallback?: () => T): T {
    const bean = runSync(this.#container, this.#optional(this.#findUnique()), 'getIfUniqueAsync');
    return (bean ?? fallback?.()) as T;
  }

  getIfUniqueAsync(): Promise<T | undefined> {
    return runAsync(this.#optional(this.#findUnique()));
  }

  ifAvailable(use: (bean: T) => void): void {
    const bean = this.getIfAvailable();
    if (bean !== undefined) use(bean);
  }

  ifUnique(use: (bean: T) => void): void {
    const bean = this.getIfUnique();
    if (bean !== undefined) use(bean);
  }

  stream(): T[] {
    return runSync(this.#container, this.#all(), 'for await');
  }

  orderedStream(): T[] {
    return runSync(this.#container, this.#all('by order'), 'orderedStreamAsync');
  }

  orderedStreamAsync(): Promise<T[]> {
    return runAsync(this.#all('by order'));
  }

  [Symbol.iterator](): Iterator<T> {
    return this.stream().values();
  }

  /** Not a generator, which would await a bean that has a `then` method. */
  [Symbol.asyncIterator](): AsyncIterator<T> {
    let beans: Promise<Iterator<T>> | undefined;
    return { next: async () => (await (beans ??= runAsync(this.#all()).then((all) => all.values()))).next() };
  }

  *#required(args: unknown[]): Steps<T> {
    const wanted = this.#wanted;
    const found = yield* this.#findOne();
    if (!found)
      throw typeof wanted === 'string'
        ? this.#container.noSuchBean(wanted)
        : noBeanOfType(this.#container, wanted);
    return (yield* found.container.beans.get(found.name, args.length > 0 ? { args } : undefined)) as T;
  }

  *#optional(search: Steps<Found<CreationContext> | undefined>): Steps<T | undefined> {
    const found = yield* search;
    return ((found && (yield* found.container.beans.get(found.name))) ?? undefined) as T | undefined;
  }

  *#all(sorted?: 'by order'): Steps<T[]> {
    const found: { name: string; bean: unknown }[] = [];
    for (const { container, name } of yield* this.#findAll()) {
      const bean = yield container.beans.get(name);
      if (bean !== null) found.push({ name, bean });
    }
    return (sorted ? this.#container.hooks.sortByOrder(found) : found).map(({ bean }) => bean as T);
  }

  *#findOne(): Steps<Found<CreationContext> | undefined> {
    const container = this.#container;
    const wanted = this.#wanted;
    if (typeof wanted !== 'string') return yield* findOneOfType(container, wanted);
    return hasBean(container, wanted) ? { container, name: wanted } : undefined;
  }

  *#findUnique(): Steps<Found<CreationContext> | undefined> {
    try {
      return yield* this.#findOne();
    } catch (error) {
      if (error instanceof BeansError && error.code === 'ambiguous-bean') return undefined;
      throw error;
    }
  }

  /** With the ancestors' beans, unless a nearer bean has the same name. */
  *#findAll(): Steps<Found<CreationContext>[]> {
    const wanted = this.#wanted;
    if (typeof wanted === 'string') {
      const found = yield* this.#findOne();
      return found ? [found] : [];
    }
    const all: Found<CreationContext>[] = [];
    for (
      let container: CreationContext | undefined = this.#container;
      container;
      container = container.parent
    ) {
      for (const name of yield* listBeans(container, wanted)) {
        if (this.#container.locate(name)?.container === container) all.push({ container, name });
      }
    }
    return all;
  }
}
