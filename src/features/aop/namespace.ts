import { displayNode, isElement } from '../../reader/attributes.js';
import type { XmlElement } from '../../reader/element.js';
import { unreadableElement } from '../../reader/faults.js';
import type { NamespaceHandler, Parsed, ParserContext } from '../../reader/namespace-handler.js';
import { requireAutoProxying } from './auto-proxying.js';
import { decorateWithScopedProxy } from './scoped-proxy-parser.js';

const HINTS = new Map([
  ['config', 'it belongs directly in <beans>'],
  ['scoped-proxy', 'it belongs in a <bean>'],
  ['spring-configured', 'it needs the weaving of Java classes; call autowireBean on the object instead'],
]);

export const aopHandler: NamespaceHandler = {
  namespace: 'http://www.springframework.org/schema/aop',

  parse(element, context) {
    // The aspects are found once every bean is known.
    if (element.name === 'aspectj-autoproxy' && !context.nested)
      return requireAutoProxying(context.definitions, 'all', element.location);
    if (element.name !== 'config' || context.nested) return refuse(element, context);
    // The pointcut parser loads only for files that have pointcuts.
    return import('./config-parser.js').then(({ parseConfig }) => parseConfig(element, context));
  },

  decorate(node, bean, context) {
    if (isElement(node) && node.name === 'scoped-proxy') return decorateWithScopedProxy(node, bean, context);
    context.report(`${displayNode(node)} of the aop namespace can't be part of a <bean>`, node.location);
    return undefined;
  },
};

function refuse(element: XmlElement, context: ParserContext): Parsed {
  const { name, location } = element;
  const hint = HINTS.get(name) ?? 'the supported elements are config, aspectj-autoproxy and scoped-proxy';
  const isMisplaced = name === 'config' || name === 'scoped-proxy';
  context.report(`<aop:${name}> is not ${isMisplaced ? 'allowed here' : 'supported'}`, location, {
    hint,
    needsJava: !isMisplaced,
  });
  return unreadableElement(element, context);
}
