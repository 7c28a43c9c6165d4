// The order in which a start would finish its beans, as far as their definitions tell.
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
  isInjected: boolean;
}

interface Visit {
  readonly index: number;
  lowest: number;
  readonly needed: string[];
  group?: StartGroup;
}

/** Each group comes after those that it needs. The groups are the strongly connected components, by Tarjan's algorithm. */
export function startGroupsOf(container: Configuration, roots: readonly string[]): StartGroup[] {
  const groups: StartGroup[] = [];
  const visits = new Map<string, Visit>();
  const injected = new Set<string>();
  const open: string[] = [];
  // A chain of beans may be longer than the call stack is deep.
  const path: { name: string; next: number }[] = [];

  function enter(name: string): void {
    visits.set(name, {
      index: visits.size,
      lowest: visits.size,
      needed: namesNeededBy(container, name, injected),
    });
    open.push(name);
    path.push({ name, next: 0 });
  }

  function closeGroup(name: string): void {
    const members = open.splice(open.lastIndexOf(name)).map((each) => visits.get(each)!);
    const needed = members.flatMap((member) => member.needed);
    const needs = needed.flatMap((each) => visits.get(each)!.group ?? []);
    const group = { name, isCycle: needed.includes(name), needs, isInjected: false };
    for (const member of members) member.group = group;
    groups.push(group);
  }

  for (const root of roots) {
    if (!visits.has(root)) enter(root);
    for (let step = path.at(-1); step; step = path.at(-1)) {
      const visit = visits.get(step.name)!;
      const next = visit.needed[step.next];
      const other = next === undefined ? undefined : visits.get(next);
      if (other) {
        if (!other.group) visit.lowest = Math.min(visit.lowest, other.lowest);
        step.next++;
      } else if (next !== undefined) {
        enter(next);
      } else {
        path.pop();
        if (visit.lowest === visit.index) closeGroup(step.name);
      }
    }
  }
  for (const group of groups) group.isInjected = injected.has(group.name);
  return groups;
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
