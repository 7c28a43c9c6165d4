import { BeansError } from '../diagnostics/beans-error.js';
import { didYouMean } from '../diagnostics/suggestions.js';

/** A misspelt option would otherwise do nothing, in silence. `subject` is what takes the options. */
export function refuseUnknownOptions(options: object, known: readonly string[], subject?: string): void {
  const stray = Object.keys(options).find((name) => !known.includes(name));
  if (stray === undefined) return;
  const summary = `${subject ? `${subject} has` : 'there is'} no option "${stray}"`;
  throw new BeansError('invalid-option', summary, { hint: didYouMean(stray, known) });
}

/** For a method that makes an HTTP handler, and may be taken for that handler itself. */
export function refuseRequestAsOptions(options: object, method: string): void {
  if (!('socket' in options || 'raw' in options)) return;
  const hint = `pass what context.${method}() returns to the server`;
  throw new BeansError('invalid-option', `${method} was given a request in place of its options`, { hint });
}

export function checkDuration(option: string, value: unknown): void {
  if (value === undefined || (typeof value === 'number' && value >= 0)) return;
  const summary = `${option} must be a number of milliseconds, not "${String(value)}"`;
  throw new BeansError('invalid-option', summary);
}
