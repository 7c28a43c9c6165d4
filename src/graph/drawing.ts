import { DependencyGraph } from '../definitions/dependency-graph.js';

/** A context as plain data: what `--format json` prints, and what the other formats are made from. */
export interface Drawing {
  readonly beans: readonly DrawnBean[];
  readonly edges: readonly Edge[];
  /** The id of the bean that the drawing is about. */
  readonly focus?: string | undefined;
}

export interface DrawnBean {
  /** The name, unless another bean of the drawing has that too. */
  readonly id: string;
  readonly name: string;
  /** A bean from `elsewhere` exists, but its definition is out of sight. */
  readonly origin: 'defined' | 'parent-context' | 'elsewhere' | 'missing';
  readonly aliases?: readonly string[] | undefined;
  readonly class?: string | undefined;
  readonly factoryMethod?: string | undefined;
  readonly scope?: string | undefined;
  readonly lazy?: boolean | undefined;
  readonly abstract?: boolean | undefined;
  readonly factoryBean?: boolean | undefined;
  readonly file?: string | undefined;
  readonly line?: number | undefined;
}

/** It leads from a bean to what that needs. A bean that is needed `later` isn't made along with it. */
export interface Edge {
  readonly from: string;
  readonly to: string;
  readonly kind: 'property' | 'argument' | 'factory-bean' | 'depends-on' | 'later' | 'parent';
  /** The property, the argument or the attribute. */
  readonly through: string;
}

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
