// Java's regular expressions on JavaScript's.
import { messageOf } from '../diagnostics/beans-error.js';
import { noteWork } from './budget.js';
import { Fault } from './fault.js';
import { checkLimit } from './limits.js';
import { matchWithinLimit } from './pattern-time.js';
import { checkedText } from './values.js';

const POSIX_CLASSES = new Map(
  Object.entries({
    Lower: 'a-z',
    Upper: 'A-Z',
    Alpha: 'a-zA-Z',
    Digit: '0-9',
    Alnum: 'a-zA-Z0-9',
    XDigit: '0-9a-fA-F',
    Punct: '!-/:-@\\[-`{-~',
    Blank: ' \\t',
    Space: '\\s',
    ASCII: '\\x00-\\x7f',
  }),
);
const START = '(?<![^])';
const END = '(?![^])';
const ESCAPES = new Map([
  ['\\A', START],
  ['\\z', END],
  ['\\Z', `(?=\\n?${END})`],
  ['\\R', '(?:\\r\\n|[\\n-\\r\\x85\\u2028\\u2029])'],
]);

/** Every other character is written by its number, which is right with and without the `u` flag. */
function literal(text: string): string {
  return text.replace(
    /[^\w\x80-\uffff]/g,
    (each) => `\\x${each.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}

function compile(pattern: string, whole: boolean): RegExp {
  checkLimit(pattern.length, 'patternLength', "the pattern's length");
  const [prefix = '', inlineFlags = ''] = /^\(\?([imsu]+)\)/.exec(pattern) ?? [];
  const flags = new Set(`g${inlineFlags.replace('u', '')}`);
  let inClass = false;
  const source = pattern
    .slice(prefix.length)
    .replace(/\\Q[^]*?(?:\\E|$)|\\p\{\w+\}|\\[^]|&&|[[\]]/gi, (part) => {
      // JavaScript would take these for ordinary characters, and match something else.
      const isUnknown = /^\\[aeGhHVX]$/.test(part) || (inClass && (part === '[' || part === '&&'));
      if (isUnknown) throw new Fault(`JavaScript's regular expressions have no "${part}" in this place`);
      if (part === '[' || part === ']') inClass = part === '[';
      if (part.startsWith('\\Q')) return literal(part.slice(2).replace(/\\E$/, ''));
      if (/^\\\W/.test(part)) return literal(part.slice(1));
      const posix = part.startsWith('\\p') && POSIX_CLASSES.get(part.slice(3, -1));
      if (posix) return inClass ? posix : `[${posix}]`;
      if (/^\\p/i.test(part)) flags.add('u');
      return ESCAPES.get(part) ?? part;
    });
  try {
    const found = new RegExp(source, [...flags].join(''));
    return whole ? new RegExp(`${START}(?:${source})${END}`, found.flags) : found;
  } catch (error) {
    throw new Fault(`"${pattern}" is no regular expression`, messageOf(error).split(': ').at(-1));
  }
}

export function matches(text: string, pattern: string): boolean {
  const whole = compile(pattern, true);
  return matchWithinLimit(whole, text, () => text.search(whole) >= 0);
}

/** Unlike JavaScript, Java gives no groups, keeps the rest in the last part, and drops empty parts at the end. */
export function split(text: string, pattern: string, limit = 0): string[] {
  const separators = compile(pattern, false);
  return matchWithinLimit(separators, text, () => splitAt(text, separators, limit));
}

function splitAt(text: string, separators: RegExp, limit: number): string[] {
  const parts: string[] = [];
  let done = 0;
  for (const { index, 0: separator } of text.matchAll(separators)) {
    if (parts.length === limit - 1) break;
    if (index === 0 && separator === '') continue;
    checkLimit(parts.push(text.slice(done, index)), 'elements', "the list's size");
    done = index + separator.length;
  }
  if (parts.length === 0) return [text];
  parts.push(text.slice(done));
  return limit === 0 ? parts.slice(0, parts.findLastIndex(Boolean) + 1) : parts;
}

export function replace(text: string, pattern: string, replacement: string, all: boolean): string {
  const sought = compile(pattern, false);
  return matchWithinLimit(sought, text, () => replaceMatches(text, sought, replacement, all));
}

function replaceMatches(text: string, sought: RegExp, replacement: string, all: boolean): string {
  let result = '';
  let done = 0;
  for (const match of text.matchAll(sought)) {
    result = checkedText(result + text.slice(done, match.index) + expand(replacement, match));
    done = match.index + match[0].length;
    if (!all) break;
  }
  return result + text.slice(done);
}

function expand(replacement: string, match: RegExpExecArray): string {
  noteWork(replacement.length);
  let length = 0;
  return replacement.replace(/\\[^]|\$(?:\d\d?|\{\w+\})?/g, (part) => {
    const text = expandPart(part, match);
    checkLimit((length += text.length), 'textLength', "the text's length");
    return text;
  });
}

function expandPart(part: string, match: RegExpExecArray): string {
  const rest = part.slice(1);
  if (part.startsWith('\\')) return rest;
  const name = rest.slice(1, -1);
  if (match.groups && name in match.groups) return match.groups[name] ?? '';
  if (rest && Number(rest) < match.length) return match[Number(rest)] ?? '';
  if (Number(rest[0]) < match.length) return (match[Number(rest[0])] ?? '') + rest.slice(1);
  throw new Fault(`"${part}" in the replacement names no group`, 'for a dollar sign, write \\$');
}
