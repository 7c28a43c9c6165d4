import type { NamespaceHandler } from '../namespace-handler.js';

export const taskHandler: NamespaceHandler = {
  namespace: 'http://www.springframework.org/schema/task',
  parse() {},
};
