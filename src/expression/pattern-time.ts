// JavaScript's regular expressions backtrack, so a short pattern can take for ever. Only a script can be interrupted.
import { createContext, Script } from 'node:vm';
import { LIMITS, overLimit, processorTime } from './limits.js';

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
