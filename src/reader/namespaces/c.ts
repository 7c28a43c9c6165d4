import { isElement } from '../attributes.js';
import { addArgument, parseIndex, parseShortcut, reportRepeat } from '../injections.js';
import type { NamespaceHandler } from '../namespace-handler.js';
import { refuseElement } from './shortcuts.js';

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
