// JavaScript has no equals(), so a key that is more than a primitive is compared by its text.
import { BeansError } from '../../diagnostics/beans-error.js';
import { canonicalText, NotSerializable } from './serialization.js';

type Primitive = string | number | bigint | boolean;
export type Key = Primitive | SimpleKey;

/** Takes its text at once, so that later changes to an argument don't change the key. */
export class SimpleKey {
  readonly text: string;

  constructor(parts: readonly unknown[]) {
    try {
      this.text = `SimpleKey [${parts.map(canonicalText).join(', ')}]`;
    } catch (error) {
      if (!(error instanceof NotSerializable)) throw error;
      throw new BeansError('conversion-failed', `a cache key can't be made of ${error.message}`, {
        hint: 'set "key" to what identifies the call, as in #order.id',
      });
    }
  }
}

export function asKey(value: unknown): Key {
  if (value instanceof SimpleKey) return value;
  // Text that looks like a SimpleKey is wrapped, so that no argument can reach the entry of another call.
  if (typeof value === 'string' && !value.startsWith('SimpleKey [')) return value;
  const isPrimitive = typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean';
  return isPrimitive ? value : new SimpleKey([value]);
}

/** Spring's default key. Arguments that are left out and those that are `undefined` at the end are the same. */
export function keyOfArguments(args: readonly unknown[]): Key {
  const given = args.slice(0, args.findLastIndex((each) => each !== undefined) + 1);
  return given.length === 1 ? asKey(given[0]) : new SimpleKey(given);
}

/** What a `Map` can look a key up by. */
export function primitiveKey(value: unknown): Primitive {
  const key = asKey(value);
  return key instanceof SimpleKey ? key.text : key;
}

export class SimpleKeyGenerator {
  generate(_target: unknown, _method: unknown, ...args: unknown[]): Key {
    return keyOfArguments(args);
  }
}
