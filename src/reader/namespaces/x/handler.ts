import { displayNode, isElement, type XmlNode } from '../../attributes.js';
import { X_NAMESPACE, type XmlAttribute, type XmlElement } from '../../element.js';
import { unreadableElement } from '../../faults.js';
import type { NamedBean, NamespaceHandler, ParserContext } from '../../namespace-handler.js';
import { parseBeansOf } from './beans-of.js';
import { parseBoundValue, readBind } from './bind.js';
import { readEager, readExpiresAfter } from './lifetimes.js';
import { readPropertySource } from './property-source.js';
import { readRequire } from './require.js';

type Decorator<Node> = (node: Node, bean: NamedBean, context: ParserContext) => NamedBean | void;

/** The elements that stand in `<beans>`. */
const STATEMENTS = new Map<string, NamespaceHandler['parse']>([
  ['property-source', readPropertySource],
  ['require', readRequire],
]);

/** The elements that stand where a value is expected. */
const VALUES = new Map<string, NamespaceHandler['parse']>([
  ['beans-of', parseBeansOf],
  ['bind', parseBoundValue],
]);

/** The elements that stand in a `<bean>`. */
const BEAN_CHILDREN = new Map<string, Decorator<XmlElement>>([['bind', readBind]]);

const BEAN_ATTRIBUTES = new Map<string, Decorator<XmlAttribute>>([
  // The reader needs the name sooner, and has read it.
  ['id', () => {}],
  ['hooks', readHooks],
  ['eager', readEager],
  ['expires-after', readExpiresAfter],
]);

export const xHandler: NamespaceHandler = {
  namespace: X_NAMESPACE,
  parse(element, context) {
    const parse = (context.nested ? VALUES : STATEMENTS).get(element.name);
    if (parse) return parse(element, context);
    refuse(element, context.nested ? 'be used as a value' : 'stand in <beans>', context);
    return unreadableElement(element, context);
  },
  decorate(node, bean, context) {
    if (isElement(node)) {
      const decorate = BEAN_CHILDREN.get(node.name);
      if (decorate) return decorate(node, bean, context);
    } else {
      const decorate = BEAN_ATTRIBUTES.get(node.name);
      if (decorate) return decorate(node, bean, context);
    }
    refuse(node, 'be part of a <bean>', context);
  },
};

function readHooks(
  { value, location }: XmlAttribute,
  { definition }: NamedBean,
  context: ParserContext,
): void {
  const hooks = value.trim();
  if (hooks !== 'auto' && hooks !== 'none')
    return context.report(`x:hooks is auto or none, not "${value}"`, location);
  definition.hooks = hooks;
  definition.locations = { ...definition.locations, hooks: location };
}

function refuse(node: XmlNode, use: string, { report }: ParserContext): void {
  report(`${displayNode(node)} of "${X_NAMESPACE}" can't ${use}`, node.location);
}
