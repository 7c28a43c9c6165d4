// What Java's strings do with a regular expression.
import { anchored, compileJavaPattern } from '../classes/java-pattern.js';
import { messageOf } from '../diagnostics/beans-error.js';
import { noteWork } from './budget.js';
import { Fault } from './fault.js';
import { checkLimit } from './limits.js';
import { matchWithinLimit } from './pattern-time.js';
import { checkedText } from './values.js';

function compile(pattern: string, whole: boolean): RegExp {
  checkLimit(pattern.length, 'patternLength', "the pattern's length");
  try {
    const found = compileJavaPattern(pattern, 'g');
    return whole ? anchored(found) : found;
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
