import { BeansError } from '../diagnostics/beans-error.js';
import { MAX_LOOKUPS } from './placeholders.js';

export interface PlaceholderSyntax {
  readonly prefix: string;
  readonly suffix: string;
  /** Between the key and the default. Without one there are no defaults. */
  readonly separator: string | null;
  /** Makes the prefix or the separator after it plain text. */
  readonly escape: string | null;
}

export const DEFAULT_SYNTAX: PlaceholderSyntax = { prefix: '${', suffix: '}', separator: ':', escape: '\\' };

/** Plain text, or a placeholder with what stands between its prefix and its suffix. */
export type Part = string | { readonly content: string };

export interface Placeholder {
  readonly key: Part[];
  readonly fallback?: Part[];
}

const OPENING_BRACKETS = new Map([
  ['}', '{'],
  [']', '['],
  [')', '('],
]);

/** Splits text at its outermost placeholders. One that is escaped or never closed is plain text. */
export function splitPlaceholders(text: string, syntax: PlaceholderSyntax): Part[] {
  const { prefix, suffix } = syntax;
  let start = text.indexOf(prefix);
  if (start < 0) return text === '' ? [] : [text];
  const findEnd = endFinder(text, syntax);
  const parts: Part[] = [];
  let plain = '';
  let copied = 0;
  let closed = 0;
  for (let position = 0; start >= 0; start = text.indexOf(prefix, position)) {
    const isEscaped = start > position && text[start - 1] === syntax.escape;
    position = start + prefix.length;
    const end = findEnd(position);
    if (end === undefined) continue;
    if (++closed > MAX_LOOKUPS)
      throw new BeansError('limit-exceeded', `a text has more than ${MAX_LOOKUPS} placeholders`);
    if (isEscaped) {
      plain += text.slice(copied, start - 1);
      copied = start;
    } else {
      parts.push(plain + text.slice(copied, start), { content: text.slice(position, end) });
      plain = '';
      copied = position = end + suffix.length;
    }
  }
  parts.push(plain + text.slice(copied));
  return parts.filter((part) => part !== '');
}

/** Divides a placeholder's content at the first separator that is neither escaped nor in a nested placeholder. */
export function parsePlaceholder(content: string, syntax: PlaceholderSyntax): Placeholder {
  const { separator, escape } = syntax;
  const parts = splitPlaceholders(content, syntax);
  if (!separator || !content.includes(separator)) return { key: parts };
  const unescape = (text: string) => (escape ? text.split(escape + separator).join(separator) : text);
  const key: Part[] = [];
  for (const [index, part] of parts.entries()) {
    if (typeof part !== 'string') {
      key.push(part);
      continue;
    }
    let at = part.indexOf(separator);
    while (at > 0 && part[at - 1] === escape) at = part.indexOf(separator, at + separator.length);
    key.push(unescape(at < 0 ? part : part.slice(0, at)));
    if (at >= 0) return { key, fallback: [part.slice(at + separator.length), ...parts.slice(index + 1)] };
  }
  return { key };
}

const UNSETTLED = 0;
const UNCLOSED = -1;

/** Gives a function from the start of a placeholder's content to the index of its suffix. */
function endFinder(
  text: string,
  { prefix, suffix }: PlaceholderSyntax,
): (from: number) => number | undefined {
  // Bare brackets pair up too, so that a default may be JSON.
  const bracket = OPENING_BRACKETS.get(suffix);
  const opening = bracket && prefix.endsWith(bracket) ? bracket : prefix;
  // One scan settles every opening that it passes, so a text full of unclosed prefixes is read once.
  let ends: Int32Array | undefined;
  return (from) => {
    if (!ends) {
      const end = text.indexOf(suffix, from);
      const next = text.indexOf(opening, from);
      // Most placeholders have nothing nested in them.
      if (end >= 0 && (next < 0 || next >= end)) return end;
      ends = new Int32Array(text.length + 1);
    }
    if (ends[from] === UNSETTLED) settle(ends, from);
    return ends[from] === UNCLOSED ? undefined : ends[from];
  };

  function settle(found: Int32Array, from: number): void {
    const open = [from];
    let index = from;
    while (open.length > 0 && index < text.length) {
      if (text.startsWith(suffix, index)) {
        found[open.pop()!] = index;
        index += suffix.length;
      } else if (text.startsWith(opening, index)) {
        index += opening.length;
        open.push(index);
      } else {
        index++;
      }
    }
    for (const unclosed of open) found[unclosed] = UNCLOSED;
  }
}
