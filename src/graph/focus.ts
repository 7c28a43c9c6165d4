import { DependencyGraph } from '../definitions/dependency-graph.js';
import type { Drawing } from './drawing.js';

export function graphOf({ edges }: Drawing): DependencyGraph {
  const graph = new DependencyGraph();
  for (const { from, to } of edges) graph.add(from, to);
  return graph;
}

/** How many steps each dependency is from a bean and, below zero, each dependent. */
export function distancesFrom(drawing: Drawing, id: string, depth: number): Map<string, number> {
  const graph = graphOf(drawing);
  const distances = reach(id, depth, (each) => graph.dependenciesOf(each));
  for (const [dependent, steps] of reach(id, depth, (each) => graph.dependentsOf(each))) {
    if (steps < (distances.get(dependent) ?? Infinity)) distances.set(dependent, -steps);
  }
  return distances;
}

/** A bean with what it needs and what needs it, up to `depth` steps each way. */
export function focusOn(drawing: Drawing, id: string, depth: number): Drawing {
  const near = distancesFrom(drawing, id, depth);
  return {
    beans: drawing.beans.filter((bean) => near.has(bean.id)),
    edges: drawing.edges.filter(({ from, to }) => near.has(from) && near.has(to)),
    focus: id,
  };
}

function reach(start: string, depth: number, next: (id: string) => Iterable<string>): Map<string, number> {
  const reached = new Map([[start, 0]]);
  for (const [id, steps] of reached) {
    if (steps >= depth) break;
    for (const neighbour of next(id)) if (!reached.has(neighbour)) reached.set(neighbour, steps + 1);
  }
  return reached;
}
