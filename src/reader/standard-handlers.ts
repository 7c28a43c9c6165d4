import type { NamespaceHandler } from './namespace-handler.js';
import { aopHandler } from './namespaces/aop.js';
import { cHandler } from './namespaces/c.js';
import { contextHandler } from './namespaces/context.js';
import { pHandler } from './namespaces/p.js';
import { taskHandler } from './namespaces/task.js';
import { utilHandler } from './namespaces/util.js';
import { xHandler } from './namespaces/x/handler.js';

export const standardHandlers: readonly NamespaceHandler[] = [
  pHandler,
  cHandler,
  contextHandler,
  utilHandler,
  aopHandler,
  taskHandler,
  xHandler,
];
