// Shorthand for the shapes of built-in classes.
import type { MethodShape } from '../../classes/shape.js';

/** A method's shape, with the result first as in Java. */
export function gives(returns: string, params: Record<string, string> = {}): MethodShape {
  return { params, returns };
}

/** The same type or signature for each of some names. In a string, spaces separate them. */
export function each<T>(names: string | readonly string[], shape: T): Record<string, T> {
  const list = typeof names === 'string' ? names.split(' ') : names;
  return Object.fromEntries(list.map((name) => [name, shape]));
}
