// The order in which a start would finish its beans, as far as their definitions tell.
import { getOrCompute } from '../../collections/maps.js';
import { stronglyConnected } from '../../collections/strongly-connected.js';
import type { BeanDefinition } from '../../definitions/bean-definition.js';
import { namesFactory } from '../../definitions/definition-registry.js';
import type { Value } from '../../definitions/value.js';
import { ignoringBeansError } from '../../diagnostics/beans-error.js';
import type { Configuration } from './configuration.js';
import { inResolutionOrder } from './construction.js';

/** A bean, or several that need each other. */
export interface StartGroup {
  /** The one at which a sequential start would enter. Making it makes the others. */
  readonly name: string;
  readonly isCycle: boolean;
  readonly needs: StartGroup[];
  /** Whether another bean takes it, and not only its factory. */
  readonly isInjected: boolean;
}

/** Each group comes after those that it needs. */
export function startGroupsOf(container: Configuration, roots: readonly string[]): StartGroup[] {
  const injected = new Set<string>();
  const needsByName = new Map<string, string[]>();
  const needsOf = (name: string): string[] =>
    getOrCompute(needsByName, name, () => namesNeededBy(container, name, injected));
  const groupsByMember = new Map<string, StartGroup>();
  return stronglyConnected(roots, needsOf).map((members) => {
    const name = members[0]!;
    const needed = members.flatMap(needsOf);
    const needs = needed.flatMap((each) => groupsByMember.get(each) ?? []);
    const group = { name, isCycle: needed.includes(name), needs, isInjected: injected.has(name) };
    for (const member of members) groupsByMember.set(member, group);
    return group;
  });
}

/** This container's beans that are still to be made, in the order in which creation asks for them. */
function namesNeededBy(container: Configuration, name: string, injected: Set<string>): string[] {
  const { definitions, instances, merged, overridden } = container;
  const written: string[] = [];

  function addNeedsOf(definition: BeanDefinition): void {
    written.push(...(definition.dependsOn ?? []));
    if (definition.factoryBeanName) written.push(definition.factoryBeanName);
    for (const { value } of [...inResolutionOrder(definition), ...(definition.propertyValues ?? [])])
      addValue(value);
  }

  function addValue(value: Value): void {
    if (value.kind === 'ref' && !value.toParent) written.push(value.name);
    if (value.kind === 'bean') addNeedsOf(value.definition);
    if ('items' in value) value.items.forEach(addValue);
    if ('entries' in value) for (const entry of value.entries) [entry.key, entry.value].forEach(addValue);
  }

  const definition = ignoringBeansError(() => merged.get(name));
  if (definition && !definition.abstract) addNeedsOf(definition);
  for (const each of written) if (!namesFactory(each)) injected.add(definitions.canonicalName(each));
  return written
    .map((each) => definitions.canonicalName(each))
    .filter((each) => definitions.has(each) && !instances.has(each) && !overridden.has(each));
}
