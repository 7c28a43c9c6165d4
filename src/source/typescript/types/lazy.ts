import { BeansError, messageOf } from '../../../diagnostics/beans-error.js';

/** Deeper than any real type, and shallow enough for the stack. */
const MAX_DEPTH = 120;
let depth = 0;

/** Gives `fallback` for what is nested without end. Any other failure is thrown, or text would go unconverted. */
export function attempt<T>(read: () => T, fallback: T): T {
  if (depth >= MAX_DEPTH) return fallback;
  depth++;
  try {
    return read();
  } catch (cause) {
    if (cause instanceof BeansError) throw cause;
    throw new BeansError('missing-types', `types can't be read: ${messageOf(cause)}`, { cause });
  } finally {
    depth--;
  }
}

/** Reads once, when first asked, or again after a failure. What depends on itself sees `fallback`. */
export function lazy<T>(read: () => T, fallback: T): () => T {
  let value = fallback;
  let isStarted = false;
  return () => {
    if (isStarted) return value;
    isStarted = true;
    try {
      return (value = attempt(read, fallback));
    } catch (error) {
      isStarted = false;
      throw error;
    }
  };
}

/** A copy of `object` with another getter for one key. Unlike a spread, it calls none of the getters. */
export function withLazy<T extends object, Key extends keyof T>(object: T, key: Key, get: () => T[Key]): T {
  const descriptors = Object.getOwnPropertyDescriptors(object);
  return Object.defineProperties({}, { ...descriptors, [key]: { get, enumerable: true } }) as T;
}
