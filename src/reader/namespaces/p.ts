import { isElement } from '../attributes.js';
import { addProperty, parseShortcut } from '../injections.js';
import type { NamespaceHandler } from '../namespace-handler.js';
import { refuseElement } from './shortcuts.js';

/** `p:name="text"` and `p:name-ref="bean"` are short for `<property>`. */
export const pHandler: NamespaceHandler = {
  namespace: 'http://www.springframework.org/schema/p',
  parse: refuseElement,
  decorate(node, { definition }, context) {
    if (isElement(node)) {
      refuseElement(node, context);
      return;
    }
    const property = parseShortcut(node, context.report);
    const properties = definition.propertyValues ?? [];
    const earlier = properties.findIndex((each) => each.name === property.name);
    // Spring looks for a clash under the name as written, so `p:name-ref` replaces where `p:name` fails.
    if (earlier >= 0 && property.name !== node.name) properties[earlier] = property;
    else addProperty(definition, property, context.report);
  },
};
