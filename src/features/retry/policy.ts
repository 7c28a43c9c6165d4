import { isObject, withSuperclasses } from '../../classes/members.js';
import { simpleName } from '../../classes/type-names.js';
import type { Class } from '../../definitions/bean-definition.js';
import type { BeansError } from '../../diagnostics/beans-error.js';
import { LONGEST_DELAY } from '../../factory/creation/long-timer.js';
import type { Annotation } from '../annotations/annotation.js';
import { misuse, optionsOf, valuesOf } from '../annotations/arguments.js';

type ErrorKind = Class | string;

const LEAST = { maxRetries: 0, delay: 0, multiplier: 1, maxDelay: 0, jitter: 0 };

type Options = typeof LEAST & Record<'includes' | 'excludes', ErrorKind | ErrorKind[]>;

/** What one `@Retryable` says, with Spring 7's defaults: which failures are retried, how often and how soon. */
export class RetryPolicy {
  readonly #options: Partial<Options>;
  readonly #includes: ErrorKind[];
  readonly #excludes: ErrorKind[];

  constructor(readonly annotation: Annotation) {
    this.#options = optionsOf<Options>(annotation);
    const { includes = [], excludes = [] } = this.#options;
    this.#includes = [valuesOf(annotation) as ErrorKind[], includes].flat();
    this.#excludes = [excludes].flat();
  }

  static faultOf(annotation: Annotation): BeansError | undefined {
    const options = optionsOf<Record<string, number>>(annotation);
    for (const [key, least] of Object.entries(LEAST)) {
      const value = options[key] ?? least;
      if (!(value >= least)) return misuse(annotation, `takes ${least} or more for "${key}", not ${value}`);
    }
    return undefined;
  }

  /** `retry` is 1 for the first. As on Spring, an error's causes count too. */
  allows(retry: number, error: unknown): boolean {
    if (retry > (this.#options.maxRetries ?? 3)) return false;
    const errors = withCauses(error);
    const occurs = (kind: ErrorKind): boolean => errors.some((each) => isOfKind(each, kind));
    return !this.#excludes.some(occurs) && (this.#includes.length === 0 || this.#includes.some(occurs));
  }

  /** As in Spring's `ExponentialBackOff`, the jitter grows with the delay, and stays within `delay` and `maxDelay`. */
  delayBefore(retry: number): number {
    const { delay = 1000, multiplier = 1, maxDelay = Infinity, jitter = 0 } = this.#options;
    const usual = delay === 0 ? 0 : Math.min(delay * multiplier ** (retry - 1), maxDelay, LONGEST_DELAY);
    const spread = delay === 0 ? jitter : (jitter * usual) / delay;
    const longest = Math.min(usual + spread, maxDelay, LONGEST_DELAY);
    const shortest = Math.min(Math.max(usual - spread, delay), longest);
    return shortest + Math.random() * (longest - shortest);
  }
}

function withCauses(error: unknown): object[] {
  const found: object[] = [];
  for (let each = error; isObject(each) && !found.includes(each); each = Reflect.get(each, 'cause')) {
    found.push(each);
  }
  return found;
}

/** A name is the error's `name`, or that of its class or of a superclass. */
function isOfKind(error: object, kind: ErrorKind): boolean {
  if (typeof kind !== 'string') return error instanceof kind;
  const lineage = typeof error.constructor === 'function' ? withSuperclasses(error.constructor) : [];
  return [error, ...lineage].some((each) => Reflect.get(each, 'name') === simpleName(kind));
}
