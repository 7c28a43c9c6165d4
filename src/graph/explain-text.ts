import { printable } from '../diagnostics/printable.js';
import type { Line } from './explain.js';

const STYLES = { heading: '1', label: '36', note: '2' };
const INDENT = '  ';
/** One long label or value doesn't push its neighbours' columns away. */
const WIDEST_LABEL = 28;
const WIDEST_TEXT = 44;

/** Lays out sections, with the labels, values and notes of each level in columns. */
export function outlineText(sections: readonly Line[], colour: boolean): string {
  const paint = (style: keyof typeof STYLES, text: string): string =>
    colour && text ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;

  function rows(lines: readonly Line[], indent: string): string[] {
    const labelWidth = widest(
      lines.filter(({ text }) => text).map(({ label }) => label),
      WIDEST_LABEL,
    );
    const textWidth = widest(
      lines.filter(({ note }) => note).map(({ text = '' }) => text),
      WIDEST_TEXT,
    );
    return lines.flatMap(({ label, text = '', note, children = [] }) => {
      const cells = [
        paint('label', oneLine(label)) + ' '.repeat(Math.max(0, labelWidth - label.length)),
        oneLine(text).padEnd(textWidth),
        paint('note', oneLine(note ? `(${note})` : '')),
      ];
      return [(indent + cells.join('  ')).trimEnd(), ...rows(children, indent + INDENT + INDENT)];
    });
  }

  const blocks = sections.map(({ label, children = [] }) => [
    paint('heading', oneLine(label)),
    ...rows(children, INDENT),
  ]);
  return blocks.map((block) => block.join('\n')).join('\n\n');
}

function widest(texts: string[], limit: number): number {
  return texts.reduce((width, { length }) => (length > limit ? width : Math.max(width, length)), 0);
}

/** A line break in a name would pass for a line of ours. */
function oneLine(text: string): string {
  return printable(text).replaceAll('\n', ' ');
}
