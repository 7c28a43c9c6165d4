import type { DependencyGraph } from '../definitions/dependency-graph.js';
import { captionOf } from './captions.js';
import type { Drawing, DrawnBean } from './drawing.js';
import { graphOf } from './focus.js';
import { islandsOf, ranksOf } from './ranks.js';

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
}

const BOX_HEIGHT = 56;
const ROW_HEIGHT = 68;
const ISLAND_GAP = 36;
const ROWS_BEFORE_WRAPPING = 30;
const SWEEPS = 4;

/** Columns from dependents to dependencies. It routes no edge, so unlike Graphviz it is quick on any graph. */
export function layOut(drawing: Drawing, options: LayoutOptions): Layout {
  const graph = graphOf(drawing);
  const widths = new Map(drawing.beans.map((bean) => [bean.id, widthOf(bean)]));
  const islands = islandsOf([...widths.keys()], graph).map((ids) => {
    const columns = columnsOf(ids, options.ranks ?? ranksOf(ids, graph));
    untangle(columns, graph);
    const rows = Math.max(ROWS_BEFORE_WRAPPING, Math.ceil(Math.sqrt(ids.length * 6)));
    return place(
      columns.flatMap((column) => wrap(column, rows)),
      widths,
      options.gap,
    );
  });
  return pack(islands);
}

/** An estimate, as the font is the reader's. */
function widthOf(bean: DrawnBean): number {
  const { title, detail, place } = captionOf(bean);
  const ems = (text: string): number =>
    text.length * 0.58 +
    (text.match(/[A-Zmw]/g)?.length ?? 0) * 0.2 +
    (text.match(/[\u2E80-\uFFFF]/g)?.length ?? 0) * 0.5;
  return Math.ceil(Math.max(ems(title) * 13, ems(detail) * 11, ems(place) * 10)) + 20;
}

function columnsOf(ids: string[], ranks: Map<string, number>): string[][] {
  const columns = new Map<number, string[]>();
  for (const id of ids) {
    const rank = ranks.get(id)!;
    if (!columns.has(rank)) columns.set(rank, []);
    columns.get(rank)!.push(id);
  }
  return [...columns].sort(([a], [b]) => a - b).map(([, column]) => column);
}

/** Moves each bean towards the mean row of its neighbours, so that fewer edges cross. */
function untangle(columns: string[][], graph: DependencyGraph): void {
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

/** Stacks the islands from top to bottom, in as many stacks as give the shape of a screen. */
function pack(islands: Layout[]): Layout {
  const area = islands.reduce((sum, each) => sum + (each.width + ISLAND_GAP) * (each.height + ISLAND_GAP), 0);
  const tallest = islands.reduce((most, each) => Math.max(most, each.height), Math.sqrt(area));
  const boxes = new Map<string, Box>();
  let [x, y, width, height] = [0, 0, 0, 0];
  for (const island of islands) {
    if (y > 0 && y + island.height > tallest) [x, y] = [width + ISLAND_GAP * 2, 0];
    for (const [id, box] of island.boxes) boxes.set(id, { ...box, x: box.x + x, y: box.y + y });
    width = Math.max(width, x + island.width);
    height = Math.max(height, y + island.height);
    y += island.height + ISLAND_GAP;
  }
  return { boxes, width, height };
}
