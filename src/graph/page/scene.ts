import { groupBy } from '../../collections/maps.js';
import { captionOf, COLOURS, labelOf, lookOf } from '../captions.js';
import type { Drawing, DrawnBean } from '../drawing.js';
import { type Box, BOX_PADDING, type Layout } from '../layout.js';
import { svg } from './dom.js';

const LINE_HEIGHT = 15;
const BEND = 50;
/** The room between columns where edges have labels, and between a label and a box. */
export const LABELLED_GAP = 180;
const LABEL_MARGIN = 12;

/** The weights and sizes that page.css gives each kind of text. */
const FONTS = { title: 'bold 13px', detail: '11px', place: '10px', label: '11px' };
const { fontFamily } = getComputedStyle(document.body);
const ruler = document.createElement('canvas').getContext('2d')!;

function widthOf(text: string, kind: keyof typeof FONTS): number {
  ruler.font = `${FONTS[kind]} ${fontFamily}`;
  return ruler.measureText(text).width;
}

export function textWidthOf(bean: DrawnBean): number {
  const { title, detail, place } = captionOf(bean);
  return Math.max(widthOf(title, 'title'), widthOf(detail, 'detail'), widthOf(place, 'place'));
}

/** With `distances` from the bean in focus, the edges that lead to and from it are labelled and the others pale. */
export function sceneOf(
  drawing: Drawing,
  { boxes }: Layout,
  distances?: Map<string, number>,
): DocumentFragment {
  const scene = document.createDocumentFragment();
  // Edges between the same two beans would hide one another.
  const bundles = groupBy(drawing.edges, ({ from, to }) => JSON.stringify([from, to]));
  for (const edges of bundles.values()) {
    const { from, to, kind } = edges[0]!;
    const [start, end] = [boxes.get(from)!, boxes.get(to)!];
    const label = edges.map(labelOf).join(', ');
    const path = svg('path', { d: curveBetween(start, end) }, svg('title', {}, label));
    const element = svg('g', { class: `edge ${kind}`, 'data-from': from, 'data-to': to }, path);
    if (distances && distances.get(to)! - distances.get(from)! !== 1) element.classList.add('aside');
    else if (distances)
      element.append(distances.get(from)! < 0 ? labelAfter(start, label) : labelBefore(end, label));
    scene.append(element);
  }
  for (const bean of drawing.beans) scene.append(boxOf(bean, boxes.get(bean.id)!, drawing.focus));
  return scene;
}

function boxOf(bean: DrawnBean, { x, y, width, height }: Box, focus: string | undefined): SVGElement {
  const look = lookOf(bean);
  const lines = Object.entries(captionOf(bean)).filter(([, text]) => text);
  const top = (height - (lines.length - 1) * LINE_HEIGHT) / 2 + 4;
  const attributes = {
    class: `bean ${look}${bean.id === focus ? ' focus' : ''}`,
    transform: `translate(${x} ${y})`,
    role: 'button',
    // The whole context would be too many stops for the Tab key; the list leads to each bean.
    tabindex: focus === undefined ? -1 : 0,
    'data-bean': bean.id,
  };
  return svg(
    'g',
    attributes,
    svg('title', {}, bean.name),
    svg('rect', { width, height, rx: 7, ...COLOURS[look] }),
    ...lines.map(([part, text], row) =>
      svg('text', { class: part, x: BOX_PADDING, y: top + row * LINE_HEIGHT }, text),
    ),
  );
}

function curveBetween(start: Box, end: Box): string {
  const [y1, y2] = [start.y + start.height / 2, end.y + end.height / 2];
  const right = start.x + start.width;
  if (start.x === end.x)
    return `M${right} ${y1 - 8}C${right + BEND} ${y1 - 8} ${right + BEND} ${y2 + 8} ${right} ${y2 + 8}`;
  // An edge that leads back runs lower, clear of the one that closes its cycle.
  const [x1, x2, drop] = start.x < end.x ? [right, end.x, 0] : [start.x, end.x + end.width, 14];
  const middle = (x1 + x2) / 2;
  return `M${x1} ${y1 + drop}C${middle} ${y1 + drop} ${middle} ${y2 + drop} ${x2} ${y2 + drop}`;
}

function labelAfter({ x, y, width, height }: Box, label: string): SVGElement {
  return svg('text', { x: x + width + LABEL_MARGIN, y: y + height / 2 - 6 }, shortened(label));
}

function labelBefore({ x, y, height }: Box, label: string): SVGElement {
  return svg('text', { x: x - LABEL_MARGIN, y: y + height / 2 - 6, 'text-anchor': 'end' }, shortened(label));
}

function shortened(label: string): string {
  const fits = (text: string): boolean => widthOf(text, 'label') <= LABELLED_GAP - 2 * LABEL_MARGIN;
  if (fits(label)) return label;
  let kept = '';
  for (const character of label) {
    if (!fits(`${kept}${character}…`)) break;
    kept += character;
  }
  return `${kept}…`;
}
