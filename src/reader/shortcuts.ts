import { isElement } from './attributes.js';
import type { XmlElement } from './element.js';
import { unreadableElement } from './faults.js';
import { addArgument, addProperty, parseIndex, parseShortcut, reportRepeat } from './injections.js';
import type { NamespaceHandler, Parsed, ParserContext } from './namespace-handler.js';

/** `p:` and `c:` have attributes only. */
function refuseElement(element: XmlElement, context: ParserContext): Parsed {
  const { name, namespace, location } = element;
  const hint = `write "${name}" as an attribute of the <bean>`;
  context.report(`the namespace "${namespace}" has no elements`, location, { hint });
  return unreadableElement(element, context);
}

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

/** `c:name="text"`, `c:_0="text"` and their `-ref` forms are short for `<constructor-arg>`. */
export const cHandler: NamespaceHandler = {
  namespace: 'http://www.springframework.org/schema/c',
  parse: refuseElement,
  decorate(node, { definition }, context) {
    if (isElement(node)) {
      refuseElement(node, context);
      return;
    }
    const { report } = context;
    const { name, value, location } = parseShortcut(node, report);
    if (name.startsWith('_')) {
      // A bare `c:_` has neither a name nor an index.
      const digits = node.name.slice(1).replace(/-ref$/, '');
      const index = digits === '' ? undefined : parseIndex(digits, location, report);
      addArgument(definition, { value, ...(index !== undefined && { index }), location }, report);
      return;
    }
    const first = definition.constructorArgumentValues?.find((each) => each.name === name);
    if (first) reportRepeat(`the argument "${name}"`, first, location, report);
    else addArgument(definition, { value, name, location }, report);
  },
};
