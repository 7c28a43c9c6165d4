import type { BeanDefinition } from './bean-definition.js';
import type { Value } from './value.js';

/** Gets each value, outer ones first, with the definition that holds it. It may return a replacement. */
export type ValueVisitor = (value: Value, owner: BeanDefinition) => Value | void;

/** Visits the values of a definition and of its inner beans: arguments, injections, then properties. */
export function walkValues(definition: BeanDefinition, visit: ValueVisitor): void {
  const walk = (holder: { value: Value }): void => {
    holder.value = walkValue(holder.value, definition, visit);
  };
  definition.constructorArgumentValues?.forEach(walk);
  definition.injections?.forEach((each) => each.arguments.forEach(walk));
  definition.propertyValues?.forEach(walk);
}

export function walkValue(original: Value, owner: BeanDefinition, visit: ValueVisitor): Value {
  const value = visit(original, owner) ?? original;
  if (value.kind === 'text' || value.kind === 'ref') return value;
  if (value.kind === 'bean') {
    walkValues(value.definition, visit);
  } else if ('items' in value) {
    value.items.forEach((item, index, items) => {
      items[index] = walkValue(item, owner, visit);
    });
  } else if ('entries' in value) {
    for (const entry of value.entries) {
      entry.key = walkValue(entry.key, owner, visit);
      entry.value = walkValue(entry.value, owner, visit);
    }
  }
  return value;
}

/** Visits a definition and then those of its inner beans, at any depth. */
export function walkDefinitions(definition: BeanDefinition, visit: (each: BeanDefinition) => void): void {
  visit(definition);
  walkValues(definition, (value) => {
    if (value.kind === 'bean') visit(value.definition);
  });
}

/** The values of a definition's arguments and properties. */
export function valuesOf({ constructorArgumentValues = [], propertyValues = [] }: BeanDefinition): Value[] {
  return [...constructorArgumentValues, ...propertyValues].map(({ value }) => value);
}

export function propertyValueOf({ propertyValues }: BeanDefinition, property: string): Value | undefined {
  return propertyValues?.find(({ name }) => name === property)?.value;
}

/** A value and the values in its collections, but not those of its inner beans. */
export function partsOf(value: Value): Value[] {
  if ('items' in value) return [value, ...value.items.flatMap(partsOf)];
  if (!('entries' in value)) return [value];
  return [value, ...value.entries.flatMap((entry) => [...partsOf(entry.key), ...partsOf(entry.value)])];
}

/** A copy whose values can be changed in place, as configurers do. The objects that values hold are shared. */
export function copyOfDefinition(
  definition: BeanDefinition,
  options?: { sharesInnerBeans: boolean },
): BeanDefinition {
  function copyOfValue(value: Value): Value {
    if (value.kind === 'bean')
      return options?.sharesInnerBeans ? value : { ...value, definition: copyOfDefinition(value.definition) };
    if ('items' in value) return { ...value, items: value.items.map(copyOfValue) };
    if (!('entries' in value)) return { ...value };
    return {
      ...value,
      entries: value.entries.map((entry) => ({ ...withCopy(entry), key: copyOfValue(entry.key) })),
    };
  }
  function withCopy<Holder extends { value: Value }>(holder: Holder): Holder {
    return { ...holder, value: copyOfValue(holder.value) };
  }
  const { constructorArgumentValues, propertyValues, dependsOn } = definition;
  return {
    ...definition,
    ...(constructorArgumentValues && { constructorArgumentValues: constructorArgumentValues.map(withCopy) }),
    ...(propertyValues && { propertyValues: propertyValues.map(withCopy) }),
    ...(dependsOn && { dependsOn: [...dependsOn] }),
  };
}
