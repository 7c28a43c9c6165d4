// Orders classes so that each comes after those that it needs.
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

/** Tarjan's algorithm, which gives each component after those it leads to. It keeps its own stack, for long chains. */
function stronglyConnected<Node>(nodes: readonly Node[], targetsOf: (node: Node) => Node[]): Node[][] {
  const components: Node[][] = [];
  const open: Node[] = [];
  /** A node's place in `open`, and Infinity once it is in a component. */
  const positions = new Map<Node, number>();
  const enter = (node: Node) => {
    const position = open.push(node) - 1;
    positions.set(node, position);
    return { position, lowest: position, targets: targetsOf(node) };
  };

  for (const start of nodes) {
    const path = positions.has(start) ? [] : [enter(start)];
    for (let step = path.at(-1); step; step = path.at(-1)) {
      const target = step.targets.pop();
      if (target !== undefined) {
        if (positions.has(target)) step.lowest = Math.min(step.lowest, positions.get(target)!);
        else path.push(enter(target));
        continue;
      }
      path.pop();
      if (step.lowest < step.position) {
        const caller = path.at(-1)!;
        caller.lowest = Math.min(caller.lowest, step.lowest);
        continue;
      }
      const component = open.splice(step.position);
      for (const member of component) positions.set(member, Infinity);
      components.push(component);
    }
  }
  return components;
}
