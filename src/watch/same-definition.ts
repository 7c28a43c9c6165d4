import { isDeepStrictEqual } from 'node:util';
import { isPlainObject } from '../classes/members.js';
import { displaySignature, displayType } from '../classes/type.js';
import { type BeanDefinition, locationOf } from '../definitions/bean-definition.js';
import { walkDefinitions, walkValues } from '../definitions/walk.js';
import type { Container } from '../factory/container.js';
import { isExpression } from '../factory/creation/expressions.js';
import { predict } from '../factory/planning/predict-class.js';

/** They say where a definition came from, and not what it makes. */
const PROVENANCE = new Set(['location', 'locations', 'placeholders', 'description']);
/** An inner bean may inherit itself, which is reported when it is made. */
const MOST_TEMPLATES = 1000;

/** One of the two containers, and a merged definition of it. */
export type Side = readonly [Container, BeanDefinition];

/** Whether two definitions make the same bean. `reloaded` has the names of the classes whose modules have changed. */
export function isSameBean(before: Side, after: Side, reloaded: readonly string[]): boolean {
  if (!isSameData(before[1], after[1])) return false;
  const [old, now] = [surroundingsOf(before, []), surroundingsOf(after, reloaded)];
  if (before[0].classes !== after[0].classes && !isSameData(typesOf(before), typesOf(after))) return false;
  return old.length === now.length && old.every((each, index) => isSameData(each, now[index]));
}

/** What a definition takes from outside itself: classes, the parents of inner beans, and the environment. */
function surroundingsOf([container, root]: Side, reloaded: readonly string[]): unknown[] {
  const found: unknown[] = [];
  const definitions = new Set([root]);
  for (const definition of definitions) {
    walkDefinitions(definition, (each) => {
      found.push(classOf(container, each));
      if (!each.parentName || definitions.size > MOST_TEMPLATES) return;
      const merged = container.merged.ofInnerBean(each);
      found.push(merged);
      definitions.add(merged);
    });
    walkValues(definition, (value) => {
      if (value.kind === 'idref') found.push(typeOfBean(container, definition, value.name));
      if (value.kind !== 'text') return;
      if (value.isEmbedded) found.push(container.environment.resolvePlaceholders(value.text));
      found.push(reloaded.some((name) => value.type === name || value.text.includes(name)));
    });
  }
  return found;
}

/** What its values are converted to, which a shape or a file of types can change while the class stays the same. */
function typesOf([{ classes }, root]: Side): unknown[] {
  const found: unknown[] = [];
  walkDefinitions(root, (each) => {
    const { beanClassName, factoryMethodName, propertyValues = [] } = each;
    if (!beanClassName || isExpression(beanClassName)) return;
    const members = classes.find(beanClassName, locationOf(each, 'beanClassName'))?.members;
    const signatures = factoryMethodName ? members?.methods.get(factoryMethodName) : members?.constructors;
    const properties = propertyValues.map(({ name }) => members?.properties.get(name));
    found.push(signatures?.map(displaySignature), ...properties.map((type) => type && displayType(type)));
  });
  return found;
}

function classOf({ classes }: Container, definition: BeanDefinition): unknown {
  const { beanClass, beanClassName } = definition;
  if (!beanClassName) return beanClass;
  if (isExpression(beanClassName)) return undefined;
  return beanClass ?? classes.find(beanClassName, locationOf(definition, 'beanClassName'))?.value;
}

/** A scoped proxy is an instance of its target's class. Of any other name it only counts that the bean exists. */
function typeOfBean(container: Container, holder: BeanDefinition, name: string): unknown {
  const found = container.locate(name);
  if (!found || !holder.beanClassName?.endsWith('.ScopedProxyFactoryBean')) return found?.name;
  return predict(found.container, found.name).bean?.value;
}

function isSameData(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((item, index) => isSameData(item, b[index]));
  }
  if (!isPlainObject(a) || !isPlainObject(b)) return false;
  // Some built-ins are given the place of their element, for their messages.
  if (a.kind === 'object' && a.value === a.location && b.value === b.location) return true;
  // The keys of <meta> and of a qualifier's attributes are the user's, and may be named like ours.
  if (!isDeepStrictEqual(a.attributes, b.attributes)) return false;
  // A class that is named is compared by what the name leads to.
  const isIgnored = (key: string): boolean =>
    PROVENANCE.has(key) || (key === 'beanClass' && Boolean(a.beanClassName));
  for (const key in a) if (!isIgnored(key) && !isSameData(a[key], b[key])) return false;
  for (const key in b) if (!(key in a) && !isIgnored(key) && b[key] !== undefined) return false;
  return true;
}
