import { parseType } from '../../../classes/type-names.js';
import type { Type } from '../../../definitions/type.js';
import type { Value } from '../../../definitions/value.js';
import { keywordOf, placeOf } from '../../attributes.js';
import type { XmlElement } from '../../element.js';
import { requiredAttribute, unreadableValue } from '../../faults.js';
import type { ParserContext } from '../../namespace-handler.js';

/** An autowired collection, so that all that knows of autowiring knows of this too. */
export function parseBeansOf(element: XmlElement, { environment, report }: ParserContext): Value {
  const attribute = requiredAttribute(element, 'type', report);
  if (!attribute) return unreadableValue(element.location);
  const kind = keywordOf(element, 'as') ?? 'list';
  if (kind !== 'list' && kind !== 'map') report(`"as" is list or map, not "${kind}"`, placeOf(element, 'as'));
  const each = parseType(environment.resolveWhileReading(attribute.value).trim());
  const type: Type =
    kind === 'map' ? { kind, key: { kind: 'string' }, value: each } : { kind: 'array', element: each };
  return {
    kind: 'autowired',
    description: `the beans of ${attribute.value}`,
    type,
    name: '',
    required: true,
    gathers: true,
    location: attribute.location,
  };
}
