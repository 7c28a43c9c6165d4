import type { MethodShape } from '../../classes/shape.js';

type Primitive = string | number | boolean | bigint;

/** A method's shape, with the result first as in Java. */
export function gives(returns: string, params: Record<string, string> = {}): MethodShape {
  return { params, returns };
}

/** The same type or signature for each of some names, which are separated by spaces. */
export function each<T>(names: string, shape: T): Record<string, T> {
  return Object.fromEntries(names.split(' ').map((name) => [name, shape]));
}

/**
 * A class whose `new` gives a plain JavaScript value, with `statics` as its static members.
 * It counts as a subclass of `native`, so that a lookup by type knows the bean before it is made.
 */
export function standIn(
  native: { prototype: object },
  make: (...args: never[]) => object | Primitive,
  statics: object = {},
): object {
  function StandIn(...args: never[]): object {
    const value = make(...args);
    return typeof value === 'object' ? value : box(value, native);
  }
  StandIn.prototype = Object.create(native.prototype, { constructor: { value: StandIn } });
  return Object.assign(StandIn, statics);
}

/** `new` can't give a primitive. It gives the wrapper object, which as a `FactoryBean` unwraps itself. */
function box(value: Primitive, native: object): object {
  return Object.defineProperties(Object(value), {
    getObject: { value: () => value },
    getObjectType: { value: () => native },
  });
}
