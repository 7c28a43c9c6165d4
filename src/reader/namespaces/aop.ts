import type { NamespaceHandler } from '../namespace-handler.js';

export const aopHandler: NamespaceHandler = {
  namespace: 'http://www.springframework.org/schema/aop',
  parse() {},
};
