// Defines the one post-processor that applies a context's advisors.
import type { DefinitionRegistry } from '../../definitions/definition-registry.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import { infrastructureBean, textProperty } from '../support/definitions.js';

const AOP = 'org.springframework.aop';
const CREATOR_NAME = `${AOP}.config.internalAutoProxyCreator`;
const HIGHEST_PRECEDENCE = -(2 ** 31);

const CREATORS = {
  all: `${AOP}.aspectj.autoproxy.AspectJAwareAdvisorAutoProxyCreator`,
  infrastructure: `${AOP}.framework.autoproxy.InfrastructureAdvisorAutoProxyCreator`,
};

/** As on Spring, the decorators need only our own advisors applied, and `<aop:config>` has the user's applied too. */
export function requireAutoProxying(
  definitions: DefinitionRegistry,
  advisors: keyof typeof CREATORS,
  location: SourceLocation | undefined,
): void {
  const existing = definitions.get(CREATOR_NAME);
  if (existing && (advisors !== 'all' || existing.beanClassName !== CREATORS.infrastructure)) return;
  if (existing) definitions.remove(CREATOR_NAME);
  const order = textProperty('order', HIGHEST_PRECEDENCE, location);
  definitions.register(CREATOR_NAME, infrastructureBean(CREATORS[advisors], location, [order]));
}
