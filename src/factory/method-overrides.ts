import type { Class } from '../definitions/bean-definition.js';
import type { Container } from './container.js';
import type { Plan } from './plan.js';

export function withMethodOverrides(_container: Container, _plan: Plan, type: Class): Class {
  return type;
}
