import type { BoundKey } from '../../definitions/value.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import type { Container } from '../../factory/container.js';

/** For a key under a bound prefix that nothing takes. */
export function reportStray(
  container: Container,
  { key, ifUnknown }: BoundKey,
  reason: string,
  location: SourceLocation | undefined,
): void {
  if (ifUnknown === 'ignore') return;
  const problem = new BeansError('unknown-property', `"${key}" can't be bound: ${reason}`, { location });
  if (ifUnknown === 'fail') container.report(problem);
  else container.warn(problem);
}
