import { nearest } from '../../diagnostics/suggestions.js';
import { splitNames } from '../../reader/attributes.js';
import type { XmlElement } from '../../reader/element.js';
import { requiredAttribute } from '../../reader/faults.js';
import type { ParserContext } from '../../reader/namespace-handler.js';

export function readRequire(element: XmlElement, { environment, report }: ParserContext): void {
  const attribute = requiredAttribute(element, 'properties', report);
  if (!attribute || environment.mayHaveOtherProperties) return;
  const keys = new Set(splitNames(environment.resolveWhileReading(attribute.value)));
  const missing = [...keys].filter(
    (key) => !environment.containsProperty(key) && !environment.isAssumed?.(key),
  );
  if (missing.length === 0) return;

  const listed = missing.map((key) => `"${key}"`).join(', ');
  const summary =
    missing.length === 1
      ? `the required property ${listed} has no value`
      : `${missing.length} required properties have no value: ${listed}`;
  const others = environment.getPropertyNames().filter((name) => !keys.has(name));
  const typos = missing.flatMap((key) => {
    const similar = nearest(key, others);
    return similar === undefined ? [] : [`there is "${similar}", but no "${key}"`];
  });
  const hint = typos.join('; ') || 'use -D, an environment variable or an earlier <x:property-source>';
  report(summary, attribute.location, { code: 'unresolved-placeholder', hint });
}
