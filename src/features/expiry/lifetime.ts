// Reads and checks `x:expires-after`.
import { locationOf } from '../../definitions/bean-definition.js';
import { parseDuration } from '../../definitions/duration.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import type { Container } from '../../factory/container.js';
import type { Plan } from '../../factory/planning/plan.js';
import type { XmlAttribute } from '../../reader/element.js';
import { onInnerBean } from '../../reader/faults.js';
import type { NamedBean, ParserContext } from '../../reader/namespace-handler.js';

/** How long an instance lasts, in milliseconds, if it expires at all. */
export function lifetimeOf({ environment }: Container, plan: Plan): number | undefined {
  const { definition, scope, outer } = plan;
  if (definition.expiresAfter === undefined) return undefined;
  const location = locationOf(definition, 'expiresAfter');
  if (outer) throw onInnerBean('x:expires-after', location);
  if (scope !== 'singleton') {
    const summary = `only a singleton can expire, and "${plan.name}" has the scope ${scope}`;
    throw new BeansError('invalid-document', summary, { location });
  }
  try {
    return parseDuration(environment.resolveRequiredPlaceholders(definition.expiresAfter), location);
  } catch (error) {
    throw error instanceof BeansError ? error.at(location) : error;
  }
}

export function readExpiresAfter(
  attribute: XmlAttribute,
  { definition }: NamedBean,
  context: ParserContext,
): void {
  const { value, location } = attribute;
  if (context.nested) throw onInnerBean('x:expires-after', location);
  if (!value.includes('${')) parseDuration(value, location);
  definition.expiresAfter = value;
  definition.locations = { ...definition.locations, expiresAfter: location };
}
