// Gives a bean back the Java type that its definition gave it, and that its plain value doesn't show.
import type { BeanClass } from '../classes/bean-class.js';
import { plain } from '../classes/java-values.js';
import { parseNumber } from '../classes/literals.js';
import type { Type } from '../classes/type.js';
import type { BeanDefinition } from '../definitions/bean-definition.js';
import type { Value } from '../definitions/value.js';
import { isCollection, typeItems } from './collections.js';
import { Decimal } from './java/decimal.js';
import { cast, type Numeric } from './numbers.js';
import { typed } from './types.js';

/** What a constructor, a method or a field of one of the JDK's classes gave for a bean. */
export interface Origin {
  readonly result: unknown;
  readonly type: Type | undefined;
  readonly owner: BeanClass;
}

export function asJavaValue(bean: unknown, origin: Origin | undefined, definition?: BeanDefinition): unknown {
  if (definition && (isCollection(bean) || bean instanceof Map)) {
    typeItems(bean, () => {
      const fractions = fractionsIn(definition);
      return (item) => fractions.get(item) ?? item;
    });
  }
  const value = origin && typed(origin.result, origin.type, origin.owner);
  // A post-processor may have replaced the bean.
  return origin && Object.is(plain(value), bean) ? value : bean;
}

/** The numbers that a collection's definition writes with a `type` or a `value-type` of fractions. */
function fractionsIn(definition: BeanDefinition): Map<number, Numeric> {
  const { propertyValues = [], constructorArgumentValues = [] } = definition;
  const items = [...propertyValues, ...constructorArgumentValues].flatMap(({ value }) => itemsIn(value));
  const fractions = items.flatMap((item) => fractionOf(item) ?? []);
  return new Map(fractions.map((fraction) => [plain(fraction) as number, fraction]));
}

function itemsIn(value: Value): Value[] {
  if ('items' in value) return value.items;
  return 'entries' in value ? value.entries.map((entry) => entry.value) : [];
}

function fractionOf(item: Value): Numeric | undefined {
  if (item.kind !== 'text') return undefined;
  const kind = /^(?:java\.(?:lang|math)\.)?(double|float|bigdecimal)$/.exec(
    item.type?.toLowerCase() ?? '',
  )?.[1];
  const number = kind === undefined ? undefined : parseNumber(item.text);
  if (number === undefined) return undefined;
  if (kind !== 'bigdecimal') return cast(number, kind === 'float' ? 'float' : 'double');
  return Decimal.parse(/^\s*[+-]?\d+(\.\d+)?\s*$/.test(item.text) ? item.text.trim() : String(number));
}
