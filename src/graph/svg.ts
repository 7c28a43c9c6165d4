import { toDot } from './dot.js';
import type { Drawing } from './drawing.js';
import { graphOf } from './focus.js';
import { layOut } from './layout.js';
import { ranksOf } from './ranks.js';

/** Graphviz adds a node wherever an edge passes a column, and its time grows faster than their square. */
const MOST_POINTS_TO_ROUTE = 2500;

export async function toSvg(drawing: Drawing): Promise<string> {
  const { instance } = await import('@viz-js/viz');
  const viz = await instance();
  if (pointsToRoute(drawing) <= MOST_POINTS_TO_ROUTE) {
    const graphAttributes = { nslimit: 5, nslimit1: 5 };
    return viz.renderString(toDot(drawing), { format: 'svg', engine: 'dot', graphAttributes });
  }
  const placed = toDot(drawing, layOut(drawing, { gap: 140 }));
  return viz.renderString(placed, { format: 'svg', engine: 'nop2' });
}

function pointsToRoute(drawing: Drawing): number {
  const ids = drawing.beans.map(({ id }) => id);
  const ranks = ranksOf(ids, graphOf(drawing));
  return drawing.edges.reduce(
    (sum, { from, to }) => sum + Math.abs(ranks.get(to)! - ranks.get(from)!),
    ids.length,
  );
}
