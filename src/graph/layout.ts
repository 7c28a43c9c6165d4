import { groupBy } from '../collections/maps.js';
import type { DependencyGraph } from '../definitions/dependency-graph.js';
import { captionOf } from './captions.js';
import { type Drawing, type DrawnBean, graphOf } from './drawing.js';

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Layout {
  readonly boxes: Map<string, Box>;
  readonly width: number;
  readonly height: number;
}

interface LayoutOptions {
  /** The room between columns. */
  gap: number;
  /** The column of each bean, in place of the computed one. */
  ranks?: Map<string, number> | undefined;
  /** The width of a bean's text, where its font is known. */
  textWidthOf?: (bean: DrawnBean) => number;
}

/** The room between a box's text and its sides. */
export const BOX_PADDING = 14;
const BOX_HEIGHT = 64;
const ROW_HEIGHT = 76;
const COMPONENT_GAP = 36;
const ROWS_BEFORE_WRAPPING = 30;
const SWEEPS = 4;

/** Columns from dependents to dependencies. It routes no edge, so unlike Graphviz it is quick on any graph. */
export function layOut(drawing: Drawing, options: LayoutOptions): Layout {
  const graph = graphOf(drawing);
  const { textWidthOf = estimateTextWidth } = options;
  const widths = new Map(
    drawing.beans.map((bean) => [bean.id, Math.ceil(textWidthOf(bean)) + 2 * BOX_PADDING]),
  );
  const components = connectedComponentsOf([...widths.keys()], graph).map((ids) => {
    const columns = columnsOf(ids, options.ranks ?? ranksOf(ids, graph));
    reduceCrossings(columns, graph);
    const rows = Math.max(ROWS_BEFORE_WRAPPING, Math.ceil(Math.sqrt(ids.length * 6)));
    return place(
      columns.flatMap((column) => wrap(column, rows)),
      widths,
      options.gap,
    );
  });
  return pack(components);
}

/** For a picture that is shown elsewhere, in the reader's font. */
function estimateTextWidth(bean: DrawnBean): number {
  const { title, detail, place } = captionOf(bean);
  const ems = (text: string): number =>
    text.length * 0.58 +
    (text.match(/[A-Zmw]/g)?.length ?? 0) * 0.2 +
    (text.match(/[\u2E80-\uFFFF]/g)?.length ?? 0) * 0.5;
  return Math.max(ems(title) * 13, ems(detail) * 11, ems(place) * 10);
}

function columnsOf(ids: string[], ranks: Map<string, number>): string[][] {
  const columns = groupBy(ids, (id) => ranks.get(id)!);
  return [...columns].sort(([a], [b]) => a - b).map(([, column]) => column);
}

/** Moves each bean towards the mean row of its neighbours, so that fewer edges cross. */
function reduceCrossings(columns: string[][], graph: DependencyGraph): void {
  const rows = new Map<string, number>();
  const number = (column: string[]): void =>
    column.forEach((id, row) => rows.set(id, row - column.length / 2));
  const meanRow = (id: string): number => {
    const neighbours = [id, ...graph.dependenciesOf(id), ...graph.dependentsOf(id)];
    return neighbours.reduce((sum, each) => sum + rows.get(each)!, 0) / neighbours.length;
  };
  columns.forEach(number);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const column of sweep % 2 === 0 ? columns : columns.toReversed()) {
      const wanted = new Map(column.map((id) => [id, meanRow(id)]));
      number(column.sort((a, b) => wanted.get(a)! - wanted.get(b)!));
    }
  }
}

function wrap(column: string[], rows: number): string[][] {
  const count = Math.ceil(column.length / rows);
  return Array.from({ length: count }, (_, part) => column.filter((_id, row) => row % count === part));
}

function place(columns: string[][], widths: Map<string, number>, gap: number): Layout {
  const boxes = new Map<string, Box>();
  const rows = columns.reduce((most, column) => Math.max(most, column.length), 0);
  let x = 0;
  for (const column of columns) {
    const width = Math.max(...column.map((id) => widths.get(id)!));
    const top = (rows - column.length) / 2;
    column.forEach((id, row) => boxes.set(id, { x, y: (top + row) * ROW_HEIGHT, width, height: BOX_HEIGHT }));
    x += width + gap;
  }
  return { boxes, width: x - gap, height: (rows - 1) * ROW_HEIGHT + BOX_HEIGHT };
}

/** Stacks the connected components from top to bottom, in as many stacks as give the shape of a screen. */
function pack(components: Layout[]): Layout {
  const area = components.reduce(
    (sum, each) => sum + (each.width + COMPONENT_GAP) * (each.height + COMPONENT_GAP),
    0,
  );
  const tallest = components.reduce((most, each) => Math.max(most, each.height), Math.sqrt(area));
  const boxes = new Map<string, Box>();
  let [x, y, width, height] = [0, 0, 0, 0];
  for (const component of components) {
    if (y > 0 && y + component.height > tallest) [x, y] = [width + COMPONENT_GAP * 2, 0];
    for (const [id, box] of component.boxes) boxes.set(id, { ...box, x: box.x + x, y: box.y + y });
    width = Math.max(width, x + component.width);
    height = Math.max(height, y + component.height);
    y += component.height + COMPONENT_GAP;
  }
  return { boxes, width, height };
}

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
function connectedComponentsOf(ids: readonly string[], graph: DependencyGraph): string[][] {
  const seen = new Set<string>();
  const components: string[][] = [];
  for (const start of ids) {
    if (seen.has(start)) continue;
    const component = new Set([start]);
    for (const id of component) {
      seen.add(id);
      for (const next of [...graph.dependenciesOf(id), ...graph.dependentsOf(id)]) component.add(next);
    }
    components.push([...component]);
  }
  return components.sort((a, b) => b.length - a.length);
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
