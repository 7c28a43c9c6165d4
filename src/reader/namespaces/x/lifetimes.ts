import { parseDuration } from '../../../definitions/duration.js';
import { onInnerBean } from '../../../factory/lifetimes.js';
import type { XmlAttribute } from '../../element.js';
import type { NamedBean, ParserContext } from '../../namespace-handler.js';

export function readEager(attribute: XmlAttribute, { definition }: NamedBean, context: ParserContext): void {
  const { value, location } = attribute;
  const flag = value.trim();
  if (flag !== 'true' && flag !== 'false')
    return context.report(`x:eager is true or false, not "${value}"`, location);
  if (context.nested && flag === 'true') throw onInnerBean('x:eager', location);
  definition.eager = flag === 'true';
  definition.locations = { ...definition.locations, eager: location };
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
