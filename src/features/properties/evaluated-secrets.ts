import { BeansError, type Report } from '../../diagnostics/beans-error.js';
import { looksSecret } from '../../diagnostics/secrets.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import { isExpression } from '../../factory/creation/expressions.js';

type Check = (key: string, value: string, location: SourceLocation | undefined) => void;

/**
 * As on Spring, `#{...}` in a property's value is evaluated, which changes a password that happens to hold it.
 * The check warns of that once for each key, and never quotes the value.
 */
export function checkForEvaluatedSecrets(warn: Report): Check {
  const warned = new Set<string>();
  return (key, value, location) => {
    if (!isExpression(value) || warned.has(key) || !looksSecret(key)) return;
    warned.add(key);
    const summary = `the value of "${key}" holds "#{", so it is evaluated as an expression and may change`;
    const hint = `to keep it as it is, read it as #{environment['${key}']}, or from a <util:properties> as #{ID['${key}']}`;
    warn(new BeansError('evaluated-secret', summary, { location, hint }));
  };
}
