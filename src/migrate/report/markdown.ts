// Names and messages come from the user's files. These functions keep them text.
import { maskValue } from '../../diagnostics/secrets.js';

const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '|': '&#124;',
  '`': '&#96;',
};
/** Renderers disagree on these in a code span that stands in a table or a link. */
const UNSAFE_IN_CODE = /[`|<\\[\]]/;

function oneLine(raw: string): string {
  return maskValue(raw)
    .replace(/[\s\p{Cc}\p{Bidi_Control}]+/gu, ' ')
    .trim();
}

export function text(raw: string): string {
  return oneLine(raw)
    .replace(/[\\*_~$[\]()]|:(?=\/\/)|(?<=www)\./gi, '\\$&')
    .replace(/[&<>|`]/g, (character) => ENTITIES[character]!);
}

export function code(raw: string): string {
  const line = oneLine(raw);
  return line === '' || UNSAFE_IN_CODE.test(line) ? text(raw) : `\`${line}\``;
}

export function fileLink(path: string, label = path): string {
  return `[${code(label)}](${linkTarget(path)})`;
}

export function linkTarget(path: string): string {
  return path.split('/').map(encodeURIComponent).join('/').replaceAll('(', '%28').replaceAll(')', '%29');
}

/** Of one of our own headings. */
export function anchorOf(heading: string): string {
  const words = heading.toLowerCase().replace(/[^a-z\d -]/g, '');
  return `#${words.replaceAll(' ', '-')}`;
}

export function table(headings: readonly string[], rows: readonly (readonly string[])[]): string {
  const lines = [headings, headings.map(() => '---'), ...rows];
  return lines.map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

export function bullets(items: readonly string[]): string {
  return items.map((item) => `- ${item}`).join('\n');
}
