// Caffeine's specification strings, such as `maximumSize=500,expireAfterAccess=10m`.
import { BeansError, type Report } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import { didYouMean } from '../../diagnostics/suggestions.js';

/** Times are in milliseconds. */
export interface CacheLimits {
  maximumSize?: number;
  expireAfterWrite?: number;
  expireAfterAccess?: number;
}

const IGNORED = ['maximumWeight', 'weakKeys', 'weakValues', 'softValues', 'refreshAfterWrite', 'recordStats'];
const KEYS = ['initialCapacity', 'maximumSize', 'expireAfterWrite', 'expireAfterAccess', ...IGNORED];
const MILLISECONDS = [86_400_000, 3_600_000, 60_000, 1000];
const SIMPLE_DURATION = /^(?:(\d+)d|(\d+)h|(\d+)m|(\d+)s)$/i;
const ISO_DURATION = /^P(?=.*\d)(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?$/i;

export function parseCaffeineSpec(
  spec: string,
  location: SourceLocation | undefined,
  warn: Report,
): CacheLimits {
  const fault = (summary: string, hint?: string) =>
    new BeansError('conversion-failed', summary, { location, hint });
  const limits: CacheLimits = {};
  for (const option of spec.split(',').filter((each) => each.trim())) {
    const [key = '', ...rest] = option.split('=').map((part) => part.trim());
    const value = rest.join('=').replaceAll('_', '');
    if (!KEYS.includes(key))
      throw fault(`a cache specification has no setting "${key}"`, didYouMean(key, KEYS));
    if (key in limits) throw fault(`the cache specification sets "${key}" twice`);
    if (IGNORED.includes(key)) {
      const hint = 'a cache is limited by maximumSize, expireAfterWrite and expireAfterAccess';
      warn(new BeansError('ignored-setting', `Caffeine's "${key}" has no effect here`, { location, hint }));
    } else if (key === 'expireAfterWrite' || key === 'expireAfterAccess') {
      const parts = (SIMPLE_DURATION.exec(value) ?? ISO_DURATION.exec(value))?.slice(1);
      if (!parts)
        throw fault(`"${key}" takes a duration, not "${value}"`, 'write it as 30s, 10m, 2h, 1d or PT0.5S');
      limits[key] = MILLISECONDS.reduce((sum, unit, index) => sum + unit * Number(parts[index] ?? 0), 0);
    } else {
      if (!/^\d+$/.test(value)) throw fault(`"${key}" takes a whole number, not "${value}"`);
      if (key === 'maximumSize') limits[key] = Math.min(Number(value), Number.MAX_SAFE_INTEGER);
    }
  }
  return limits;
}
