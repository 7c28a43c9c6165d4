import { boxedValues, JavaValue } from '../../classes/java-values.js';
import { methodNames } from '../../classes/members.js';
import { BeansError } from '../../diagnostics/beans-error.js';

type Primitive = string | number | boolean | bigint;

/**
 * A class whose `new` gives a plain JavaScript value, with `statics` as its static members.
 * It counts as a subclass of `native`, so that a lookup by type knows the bean before it is made.
 */
export function standIn(
  name: string,
  native: { prototype: object },
  make: (...args: never[]) => object | Primitive,
  statics: object = {},
): object {
  function StandIn(...args: never[]): object {
    const value = make(...args);
    if (!(value instanceof JavaValue)) return typeof value === 'object' ? value : box(value);
    const boxed = box(value.plain as Primitive);
    boxedValues.set(boxed, value);
    return boxed;
  }
  StandIn.prototype = Object.create(native.prototype, { constructor: { value: StandIn } });
  Object.defineProperty(StandIn, 'name', { value: name });
  return Object.assign(StandIn, statics);
}

/** An interface or a utility class: all that it offers is its static members. */
export function staticsOnly(name: string, native: { prototype: object }, statics: object): object {
  function refuse(): never {
    const hint = `name one of its methods in factory-method: ${methodNames(statics).join(', ')}`;
    throw new BeansError('constructor-mismatch', `${name} has no constructor`, { hint });
  }
  return standIn(name, native, refuse, statics);
}

/** `new` can't give a primitive. It gives the wrapper object, which as a `FactoryBean` unwraps itself. */
function box(value: Primitive): object {
  const wrapper = Object(value) as object;
  return Object.defineProperties(wrapper, {
    getObject: { value: () => value },
    getObjectType: { value: () => wrapper.constructor },
  });
}
