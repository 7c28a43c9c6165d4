import type { Feature } from '../../context/feature.js';
import { locationOf } from '../../definitions/bean-definition.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import type { Plan } from '../../factory/planning/plan.js';
import type { XmlAttribute } from '../../reader/element.js';
import { onInnerBean } from '../../reader/faults.js';
import type { NamedBean, ParserContext } from '../../reader/namespace-handler.js';

/** Custom scopes, providers and service locators as beans, and `x:eager`. */
export const scopes: Feature = {
  inheritedFields: ['eager'],
  syntax: { beanAttributes: { eager: readEager } },
  intercept: () => ({ checkPlan: checkEagerness }),
  classGroups: [
    {
      names: /^org\.springframework\..*(Scope|ObjectFactory|Provider|ServiceLocator)/,
      load: () => import('./classes.js'),
    },
  ],
};

/** A bean's scope may be inherited or a placeholder, so the reader can't tell this. */
function checkEagerness({ definition, scope, outer }: Plan): void {
  if (!definition.eager) return;
  const location = locationOf(definition, 'eager');
  if (outer) throw onInnerBean('x:eager', location);
  if (!NEVER_OPENED.includes(scope)) return;
  const summary = `x:eager makes a bean when its scope is opened, and the scope ${scope} never is`;
  const hint =
    scope === 'singleton' ? 'give it scope="request"; a singleton is eager unless it is lazy' : undefined;
  throw new BeansError('invalid-document', summary, { location, hint });
}

const NEVER_OPENED = ['singleton', 'prototype', 'application'];

function readEager(attribute: XmlAttribute, { definition }: NamedBean, context: ParserContext): void {
  const { value, location } = attribute;
  const flag = value.trim();
  if (flag !== 'true' && flag !== 'false')
    return context.report(`x:eager is true or false, not "${value}"`, location);
  if (context.nested && flag === 'true') throw onInnerBean('x:eager', location);
  definition.eager = flag === 'true';
  definition.locations = { ...definition.locations, eager: location };
}
