import { displayNode, isElement } from '../attributes.js';
import type { NamespaceHandler } from '../namespace-handler.js';
import { decorateWithScopedProxy } from './aop-scoped-proxy.js';
import { handlerOf } from './settings.js';

export const aopHandler: NamespaceHandler = {
  ...handlerOf('http://www.springframework.org/schema/aop', {}),
  decorate(node, bean, context) {
    if (isElement(node) && node.name === 'scoped-proxy') return decorateWithScopedProxy(node, bean, context);
    context.report(`${displayNode(node)} of the aop namespace can't be part of a <bean>`, node.location);
  },
};
