// What Java's strings do with a regular expression.
import { createContext, Script } from 'node:vm';
import { anchored, compileJavaPattern } from '../classes/java-pattern.js';
import { messageOf } from '../diagnostics/beans-error.js';
import { noteWork } from './budget.js';
import { Fault } from './fault.js';
import { checkLimit, LIMITS, overLimit, processorTime } from './limits.js';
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

/** So many tries take less than the limit on any machine. */
const HARMLESS_TRIES = 10_000_000;

let sandbox: { script: Script; context: { work?: (() => unknown) | undefined } } | undefined;

/** Runs work that matches a pattern against a text, and that may be begun again. */
export function matchWithinLimit<T>(pattern: RegExp, text: string, work: () => T): T {
  if (mostTries(pattern.source, text.length) <= HARMLESS_TRIES) return work();
  const { script, context } = (sandbox ??= { script: new Script('work()'), context: createContext({}) });
  const start = processorTime();
  context.work = work;
  try {
    // The timeout goes by the clock, so a process that got little of the processor has another try.
    while (processorTime() - start < LIMITS.milliseconds / 2) {
      try {
        return script.runInContext(context, { timeout: LIMITS.milliseconds }) as T;
      } catch (error) {
        if ((error as { code?: unknown }).code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
      }
    }
    throw overLimit('milliseconds', "the pattern's time in milliseconds");
  } finally {
    context.work = undefined;
  }
}

/** A generous bound, which spares most matches the thread that a timeout takes. A repeated group has none. */
function mostTries(source: string, textLength: number): number {
  if (/\)[*+{]/.test(source)) return Infinity;
  const count = (signs: RegExp): number => source.match(signs)?.length ?? 0;
  const startsAndEnds = (textLength + 1) ** (1 + count(/[*+{]|\\[k1-9]/g));
  return source.length * startsAndEnds * 2 ** count(/[?|]/g);
}
