// Orders classes so that each comes after those that it needs.
import { stronglyConnected } from '../../collections/strongly-connected.js';
import type { PortedClass } from '../migration.js';

/** One class, or several that need each other. */
export type Group = readonly PortedClass[];

/** The groups of each round need only those of earlier rounds. */
export function portingRounds(classes: readonly PortedClass[]): Group[][] {
  const edges = orderingEdges(classes);
  const needsOf = (each: PortedClass) => [...edges.get(each)!];
  const roundOf = new Map<PortedClass, number>();
  const rounds: Group[][] = [];
  for (const group of stronglyConnected(classes, needsOf)) {
    const round =
      group.flatMap(needsOf).reduce((last, need) => Math.max(last, roundOf.get(need) ?? -1), -1) + 1;
    for (const member of group) roundOf.set(member, round);
    (rounds[round] ??= []).push(group.toSorted(byJavaName));
  }
  return rounds.map((groups) => groups.toSorted((a, b) => byJavaName(a[0]!, b[0]!)));
}

/**
 * A class comes after what it needs, and after the classes that its methods take and give. Those often name each
 * other, so within a cycle they stop counting: at first all but a bean's on a plain class, and then those too.
 */
function orderingEdges(classes: readonly PortedClass[]): Map<PortedClass, PortedClass[]> {
  const byName = new Map(classes.map((each) => [each.javaName, each]));
  const named = (names: readonly string[] = []) => names.flatMap((name) => byName.get(name) ?? []);
  const handled = new Map(classes.map((each) => [each, named(each.handles)]));
  const targetsOf = (each: PortedClass) => [...named(each.needs), ...handled.get(each)!];
  const isBeanOnPlain = (from: PortedClass, to: PortedClass) => from.uses.length > 0 && to.uses.length === 0;
  for (const stays of [isBeanOnPlain, () => false]) {
    for (const group of stronglyConnected(classes, targetsOf)) {
      const members = new Set(group);
      for (const from of group) {
        const kept = handled.get(from)!.filter((to) => !members.has(to) || stays(from, to));
        handled.set(from, kept);
      }
    }
  }
  return new Map(classes.map((each) => [each, targetsOf(each)]));
}

function byJavaName(a: PortedClass, b: PortedClass): number {
  return a.javaName < b.javaName ? -1 : 1;
}
