// Checks each `@Retryable`, and defines the advisor that applies them.
import type { DecoratorUses } from '../annotations/advice-beans.js';
import { requireAutoProxying } from '../aop/auto-proxying.js';
import { infrastructureBean, registerUnnamed } from '../support/definitions.js';
import { RetryPolicy } from './policy.js';

export function applyDecorators({ container, uses }: DecoratorUses): void {
  const { definitions } = container;
  for (const annotation of new Set(uses.map((use) => use.annotation))) {
    const fault = RetryPolicy.faultOf(annotation);
    if (fault) container.report(fault);
  }
  const { location } = uses[0]!.annotation;
  requireAutoProxying(definitions, 'infrastructure', location);
  registerUnnamed(definitions, infrastructureBean('beanwire.retry.RetryAdvisor', location, []));
}
