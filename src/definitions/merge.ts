import { BeansError } from '../diagnostics/beans-error.js';
import type {
  BeanDefinition,
  ConstructorArgument,
  DefinitionField,
  PropertyValue,
} from './bean-definition.js';
import type { Value } from './value.js';

/** The fields that a child takes from its parent unless it has its own. All others are always the child's. */
const INHERITED = ['scope', 'factoryBeanName', 'factoryMethodName'] as const;

/**
 * A child definition with what it inherits, by Spring's rules. Neither of the two is changed. Of the `featureFields`,
 * lists are joined, and any other is the parent's unless the child has its own.
 */
export function inherit(
  parent: BeanDefinition,
  child: BeanDefinition,
  featureFields: readonly DefinitionField[] = [],
): BeanDefinition {
  const merged: BeanDefinition = {
    ...child,
    parentName: undefined,
    lazyInit: child.lazyInit ?? parent.lazyInit,
    constructorArgumentValues: mergeArguments(
      parent.constructorArgumentValues,
      child.constructorArgumentValues,
    ),
    propertyValues: mergeProperties(parent.propertyValues, child.propertyValues),
    methodOverrides: concatenate(parent.methodOverrides, child.methodOverrides),
    qualifiers: concatenate(parent.qualifiers, child.qualifiers),
    attributes: parent.attributes ? { ...parent.attributes, ...child.attributes } : child.attributes,
    locations: { ...child.locations },
  };
  const take = (field: DefinitionField): void => {
    Object.assign(merged, { [field]: parent[field] });
    merged.locations![field] = parent.locations?.[field] ?? parent.location;
    const uses = parent.placeholders?.[field];
    if (uses) merged.placeholders = { ...merged.placeholders, [field]: uses };
  };
  for (const field of INHERITED) if (!child[field]) take(field);
  if (!child.hooks && parent.hooks) take('hooks');
  for (const field of featureFields) {
    const inherited = parent[field];
    if (Array.isArray(inherited))
      Object.assign(merged, {
        [field]: concatenate<unknown>(inherited, child[field] as unknown[] | undefined),
      });
    else if (inherited !== undefined && child[field] === undefined) take(field);
  }
  if (!child.beanClassName && !child.beanClass) {
    take('beanClassName');
    merged.beanClass = parent.beanClass;
  }
  if (child.initMethodName === undefined) {
    take('initMethodName');
    merged.enforceInitMethod = parent.enforceInitMethod;
  }
  if (child.destroyMethodName === undefined) {
    take('destroyMethodName');
    merged.enforceDestroyMethod = parent.enforceDestroyMethod;
  }
  return merged;
}

function concatenate<T>(first: T[] | undefined, second: T[] | undefined): T[] | undefined {
  return first && second ? [...first, ...second] : (first ?? second);
}

/** An overridden property keeps its place in the order. */
function mergeProperties(inherited: PropertyValue[] = [], own: PropertyValue[] = []): PropertyValue[] {
  const byName = new Map(inherited.map((property) => [property.name, property]));
  for (const property of own) {
    byName.set(property.name, {
      ...property,
      value: mergeValue(byName.get(property.name)?.value, property.value),
    });
  }
  return [...byName.values()];
}

/** An argument replaces the inherited one of the same index or name. Any other is added. */
function mergeArguments(
  inherited: ConstructorArgument[] = [],
  own: ConstructorArgument[] = [],
): ConstructorArgument[] {
  if (own.length === 0) return inherited;
  const byParameter = new Map(inherited.toReversed().map((argument) => [parameterOf(argument), argument]));
  byParameter.delete(undefined);
  const replaced = new Set(own.map((argument) => byParameter.get(parameterOf(argument))));
  const added = own.map((argument) => ({
    ...argument,
    value: mergeValue(byParameter.get(parameterOf(argument))?.value, argument.value),
  }));
  return [...inherited.filter((argument) => !replaced.has(argument)), ...added];
}

function parameterOf({ index, name }: ConstructorArgument): number | string | undefined {
  return index ?? name;
}

function mergeValue(inherited: Value | undefined, own: Value): Value {
  if (!inherited || !('merge' in own && own.merge) || inherited.kind === 'null') return own;
  if ('items' in own && 'items' in inherited && (own.kind === 'set') === (inherited.kind === 'set')) {
    return { ...own, items: [...inherited.items, ...own.items] };
  }
  if ('entries' in own && 'entries' in inherited && (own.kind === 'map' || inherited.kind === 'props')) {
    // A replaced entry is dropped here, so that its beans are never made.
    const byKey = new Map(
      [...inherited.entries, ...own.entries].map((entry) => [identityOfKey(entry.key), entry]),
    );
    return { ...own, entries: [...byKey.values()] };
  }
  const summary = `a <${own.kind}> can't be merged with the parent's ${inherited.kind} value`;
  throw new BeansError('invalid-document', summary, { location: own.location });
}

/** Equal for two keys of a map of which the later replaces the earlier. */
export function identityOfKey(key: Value): unknown {
  if (key.kind === 'text') return `text ${key.type ?? ''} ${key.text}`;
  return key.kind === 'ref' ? `ref ${key.toParent ? 'parent' : 'bean'} ${key.name}` : key;
}
