import { captionOf, COLOURS, labelOf, lookOf } from '../captions.js';
import { type Drawing, type DrawnBean, type Edge, graphOf } from '../drawing.js';
import { type Box, type Layout, layOut, ranksOf } from '../layout.js';

const STYLES: Record<Edge['kind'], string> = {
  property: '',
  argument: 'penwidth=2',
  'factory-bean': 'penwidth=2, arrowhead=diamond',
  'depends-on': 'style=dashed',
  later: 'style=dotted',
  parent: 'style=dashed, arrowhead=empty',
};

const POINTS_PER_INCH = 72;
const ARROW_LENGTH = 7;

const DEFAULTS = [
  'graph [rankdir=LR, nodesep=0.2, ranksep=0.3, pad=0.2, outputorder=edgesfirst];',
  'node [shape=box, fontname="Helvetica", fontsize=12, fontcolor="#1c2430", margin="0.12,0.05"];',
  'edge [fontname="Helvetica", fontsize=10, fontcolor="#3d4858", color="#7b8594", arrowsize=0.7];',
];

/** With a layout, the beans and edges have their positions. */
export function toDot({ beans, edges, focus }: Drawing, layout?: Layout): string {
  const lines = [
    ...DEFAULTS,
    ...beans.map((bean) => nodeOf(bean, bean.id === focus, layout?.boxes.get(bean.id))),
    ...edges.map((edge) => edgeOf(edge, layout)),
  ];
  return `digraph beans {\n${lines.map((line) => `  ${line}\n`).join('')}}\n`;
}

function nodeOf(bean: DrawnBean, isFocus: boolean, box: Box | undefined): string {
  const { title, detail, place } = captionOf(bean);
  const look = lookOf(bean);
  const rows = [
    `<b>${escape(title) || ' '}</b>`,
    detail && `<font point-size="10">${escape(detail)}</font>`,
    place && `<font point-size="9" color="#5d6878">${escape(place)}</font>`,
  ];
  const cells = rows.filter(Boolean).map((row) => `<tr><td>${row}</td></tr>`);
  return statement(quote(bean.id), [
    `label=<<table border="0" cellspacing="0" cellpadding="1">${cells.join('')}</table>>`,
    `style="rounded,filled${look === 'plain' ? '' : ',dashed'}"`,
    `fillcolor="${COLOURS[look].fill}", color="${COLOURS[look].stroke}"`,
    isFocus && 'penwidth=3',
    box && `pos="${box.x + box.width / 2},${-box.y}", width=${(box.width / POINTS_PER_INCH).toFixed(2)}`,
  ]);
}

function edgeOf(edge: Edge, layout: Layout | undefined): string {
  const label = escape(labelOf(edge));
  return statement(`${quote(edge.from)} -> ${quote(edge.to)}`, [
    label.trim() && `label=<${label}>`,
    STYLES[edge.kind],
    layout && routeBetween(layout.boxes.get(edge.from)!, layout.boxes.get(edge.to)!),
  ]);
}

/** A straight line. Left to find a place for each label, Graphviz takes quadratic time. */
function routeBetween(start: Box, end: Box): string {
  const [from, to] = [`${start.x + start.width},${-start.y}`, `${end.x - ARROW_LENGTH},${-end.y}`];
  const middle = `${(start.x + start.width + end.x) / 2},${-(start.y + end.y) / 2 + ARROW_LENGTH}`;
  return `pos="e,${end.x},${-end.y} ${from} ${from} ${to} ${to}", lp="${middle}"`;
}

function statement(subject: string, attributes: (string | false | undefined)[]): string {
  return `${subject} [${attributes.filter(Boolean).join(', ')}];`;
}

/** Graphviz copies an id into the SVG with its entities, and keeps those that begin with `%` for itself. */
function quote(id: string): string {
  return `"${id.replace(/["\\&%\p{C}]/gu, (character) => `\\u{${character.codePointAt(0)!.toString(16)}}`)}"`;
}

/** For an HTML label, in which `\N` and its kin are replaced too. */
function escape(text: string): string {
  return text.replaceAll('\\', '\\\\').replace(/[&<>"[\]]/g, (character) => `&#${character.charCodeAt(0)};`);
}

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
