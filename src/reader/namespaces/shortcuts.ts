import type { XmlElement } from '../element.js';
import { unreadableValue } from '../faults.js';
import type { Parsed, ParserContext } from '../namespace-handler.js';

/** `p:` and `c:` have attributes only. */
export function refuseElement({ name, namespace, location }: XmlElement, context: ParserContext): Parsed {
  const hint = `write "${name}" as an attribute of the <bean>`;
  context.report(`the namespace "${namespace}" has no elements`, location, { hint });
  return context.nested ? unreadableValue(location) : undefined;
}
