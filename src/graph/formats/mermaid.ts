import { captionOf, COLOURS, labelOf, lookOf } from '../captions.js';
import type { Drawing, DrawnBean, Edge } from '../drawing.js';

const ARROWS: Record<Edge['kind'], string> = {
  property: '-->',
  argument: '==>',
  'factory-bean': '==>',
  'depends-on': '-.->',
  later: '-.->',
  parent: '-.-o',
};

/** Mermaid's defaults for `maxEdges` and `maxTextSize`. */
const LIMITS = { edges: 500, characters: 50_000 };

export function toMermaid({ beans, edges, focus }: Drawing): string {
  // A name can't be an id: `end` and others are keywords.
  const ids = new Map(beans.map(({ id }, index) => [id, `b${index}`]));
  const lines = [
    ...beans.map((bean) => `${ids.get(bean.id)}("${textOf(bean)}"):::${lookOf(bean)}`),
    ...edges.map((edge) => {
      const label = escape(labelOf(edge));
      return `${ids.get(edge.from)} ${ARROWS[edge.kind]}${label.trim() && `|"${label}"|`} ${ids.get(edge.to)}`;
    }),
    ...[...new Set(beans.map(lookOf))].map((look) => {
      const { fill, stroke } = COLOURS[look];
      const dashes = look === 'plain' ? '' : ',stroke-dasharray:4 3';
      return `classDef ${look} fill:${fill},stroke:${stroke},color:#1c2430${dashes}`;
    }),
    ...(focus === undefined ? [] : [`style ${ids.get(focus)} stroke-width:3px`]),
  ];
  return `flowchart LR\n${lines.map((line) => `  ${line}\n`).join('')}`;
}

export function exceedsMermaidLimits({ edges }: Drawing, text: string): boolean {
  return edges.length > LIMITS.edges || text.length > LIMITS.characters;
}

function textOf(bean: DrawnBean): string {
  const { title, detail, place } = captionOf(bean);
  const small = place && `<small>${escape(place).replace(/#58;(?=\d+$)/, ':')}</small>`;
  return [`<b>${escape(title)}</b>`, escape(detail), small].filter(Boolean).join('<br/>');
}

/** Even between quotes Mermaid reads HTML, Markdown, formulas, icons, directives and `direction TB`. */
function escape(text: string): string {
  const special = /[^\p{L}\p{N} .,()-]|(?<=direction) |^[ -]|(?<=^\d+)[.)]|(?<=www)\./gu;
  // Formulas and icons are found even after entities are decoded, so a space of no width breaks them up.
  const inert = text.replace(/\$(?=\$)|:(?=fa-)/g, '$&\u200B');
  return inert.replace(special, (character) => `#${character.codePointAt(0)};`);
}
