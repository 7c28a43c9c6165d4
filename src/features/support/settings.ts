import { BeansError } from '../../diagnostics/beans-error.js';
import { didYouMean } from '../../diagnostics/suggestions.js';

export function atLeast(least: number, value: number, what: string): number {
  if (value >= least) return value;
  throw new BeansError('conversion-failed', `${what} must be ${least} or more, not ${value}`);
}

export function oneOf<Name extends string>(names: readonly Name[], value: string, what: string): Name {
  const found = names.find((name) => name === value);
  if (found) return found;
  const hint = didYouMean(value, names) ?? `it is one of ${names.join(', ')}`;
  throw new BeansError('conversion-failed', `"${value}" is not ${what}`, { hint });
}
