// java.util.Optional, which stays an object of its own.
import { boxed, classType } from '../../../source/java/types.js';
import { argumentList, BOOLEAN, expression, present, VOID } from '../expression.js';
import {
  argumentOf,
  callback,
  callMethod,
  elementCallback,
  elementFor,
  type Entries,
  isNull,
  method,
  requireNonNull,
  support,
} from './entries.js';
import { NoSuchElementException } from './exceptions.js';

export const Optional = support`
export class Optional<T> {
  readonly #value: T | null;

  private constructor(value: T | null) {
    this.#value = value;
  }

  static empty<T = never>(): Optional<T> {
    return new Optional<T>(null);
  }

  static of<T>(value: T | null): Optional<T> {
    return new Optional<T>(${requireNonNull}(value));
  }

  static ofNullable<T>(value: T | null | undefined): Optional<T> {
    return new Optional<T>(value ?? null);
  }

  isPresent(): boolean {
    return this.#value !== null;
  }

  isEmpty(): boolean {
    return this.#value === null;
  }

  ifPresent(action: (value: T) => unknown): void {
    if (this.#value !== null) action(this.#value);
  }

  filter(test: (value: T) => boolean): Optional<T> {
    return this.#value === null || test(this.#value) ? this : Optional.empty();
  }

  map<U>(convert: (value: T) => U | null): Optional<U> {
    return Optional.ofNullable(this.#value === null ? null : convert(this.#value));
  }

  orElse<U>(other: U): T | U {
    return this.#value ?? other;
  }

  orElseGet(supply: () => T | null): T {
    return this.#value ?? supply()!;
  }

  orElseThrow(supply: () => unknown = () => new ${NoSuchElementException}('No value present')): T {
    if (this.#value === null) throw supply();
    return this.#value;
  }
}`;

export const OPTIONAL_METHODS: Entries = {
  'isPresent|isEmpty()': method(BOOLEAN),
  'get|orElseThrow()': (site) => method(argumentOf(site.owner), 'orElseThrow')(site),
  'orElseThrow(lambda)': (site, supply) => method(argumentOf(site.owner))(site, callback(supply, [])),
  'orElse(Object)': (site, other) => {
    const type = argumentOf(site.owner);
    const fallback = site.context.convert(other, type, true);
    return {
      ...callMethod(type, site.self, 'orElse', fallback),
      isNullable: isNull(other) || fallback.isNullable === true,
    };
  },
  'orElseGet(lambda)': ({ owner, self }, supply) =>
    callMethod(argumentOf(owner), self, 'orElseGet', callback(supply, [], argumentOf(owner))),
  'ifPresent(lambda)': (site, action) => method(VOID)(site, elementCallback(site, action, VOID)),
  'filter(lambda)': (site, test) => method(site.owner)(site, elementCallback(site, test, BOOLEAN)),
  'map(lambda)': (site, convert) => {
    const lambda = elementCallback(site, convert);
    return method(classType('java.util.Optional', boxed(lambda.type)))(site, lambda);
  },
};

export const OPTIONAL_FUNCTIONS: Entries = {
  'empty|of|ofNullable(...)': (site, ...args) => {
    const { context, name } = site;
    const element = elementFor(site, args);
    const values = argumentList(args.map((each) => context.convert(each, element, true)));
    const code = `${context.support(Optional)}.${name}<${context.typeCode(element)}>(${values})`;
    return present(expression(classType('java.util.Optional', element), code));
  },
};
