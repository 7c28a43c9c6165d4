import type { DependencyGraph } from '../definitions/dependency-graph.js';

/** Gives each bean a column to the left of what it needs, as far as cycles allow. */
export function ranksOf(ids: readonly string[], graph: DependencyGraph): Map<string, number> {
  const order = dependenciesFirst(ids, graph);
  const ranks = new Map<string, number>();
  for (const id of order.toReversed()) {
    let rank = 0;
    for (const dependent of graph.dependentsOf(id)) rank = Math.max(rank, (ranks.get(dependent) ?? -1) + 1);
    ranks.set(id, rank);
  }
  // Edges get shorter if a bean stands right before its nearest dependency.
  for (const id of order) {
    if (graph.dependentsOf(id).size > graph.dependenciesOf(id).size) continue;
    const later = [...graph.dependenciesOf(id)]
      .map((each) => ranks.get(each)!)
      .filter((rank) => rank > ranks.get(id)!);
    if (later.length > 0) ranks.set(id, later.reduce((a, b) => Math.min(a, b)) - 1);
  }
  return ranks;
}

/** The sets of beans that no edge joins to one another, largest first. */
export function islandsOf(ids: readonly string[], graph: DependencyGraph): string[][] {
  const seen = new Set<string>();
  const islands: string[][] = [];
  for (const start of ids) {
    if (seen.has(start)) continue;
    const island = new Set([start]);
    for (const id of island) {
      seen.add(id);
      for (const next of [...graph.dependenciesOf(id), ...graph.dependentsOf(id)]) island.add(next);
    }
    islands.push([...island]);
  }
  return islands.sort((a, b) => b.length - a.length);
}

/** With a stack of its own, as a chain may be thousands long. */
function dependenciesFirst(ids: readonly string[], graph: DependencyGraph): string[] {
  const order: string[] = [];
  const seen = new Set<string>();
  const stack: { id?: string; rest: Iterator<string> }[] = [{ rest: ids.values() }];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const next = top.rest.next();
    if (next.done) {
      stack.pop();
      if (top.id !== undefined) order.push(top.id);
    } else if (!seen.has(next.value)) {
      seen.add(next.value);
      stack.push({ id: next.value, rest: graph.dependenciesOf(next.value).values() });
    }
  }
  return order;
}
