import type { XmlElement } from '../element.js';
import { unreadableElement } from '../faults.js';
import type { Parsed, ParserContext } from '../namespace-handler.js';

/** `p:` and `c:` have attributes only. */
export function refuseElement(element: XmlElement, context: ParserContext): Parsed {
  const { name, namespace, location } = element;
  const hint = `write "${name}" as an attribute of the <bean>`;
  context.report(`the namespace "${namespace}" has no elements`, location, { hint });
  return unreadableElement(element, context);
}
