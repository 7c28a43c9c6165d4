import { BeansError } from '../diagnostics/beans-error.js';
import type { SourceLocation } from '../diagnostics/source-location.js';

const MILLISECONDS: Record<string, number> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000 };
const PART = /(\d+(?:\.\d+)?) ?(ms|s|m|h|d) ?/g;
/** Java's spelling. Its days stand before the T, where an M would mean months. */
const ISO = /^P(\d+D)?(?:T([\d.HMS]+))?$/i;

/** The milliseconds in `10m`, `1h30m` or `PT10M`. */
export function parseDuration(written: string, location: SourceLocation | undefined): number {
  const iso = ISO.exec(written.trim());
  const text = iso ? iso.slice(1).join('').toLowerCase() : written.trim();
  if (text === '' || text.replace(PART, '') !== '') {
    const hint = 'write a number and one of the units ms, s, m, h and d, as in 10m';
    throw new BeansError('conversion-failed', `"${written}" is not a duration`, { location, hint });
  }
  let total = 0;
  for (const [, amount, unit] of text.matchAll(PART)) total += Number(amount) * MILLISECONDS[unit!]!;
  if (total >= 1) return total;
  throw new BeansError('conversion-failed', `the duration "${written}" is less than 1ms`, { location });
}

export function displayDuration(ms: number): string {
  return ms < 1000 ? `${Math.round(ms)} ms` : `${Math.round(ms) / 1000} s`;
}
