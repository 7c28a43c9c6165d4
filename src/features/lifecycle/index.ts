import type { Feature } from '../../context/feature.js';
import { phaseIn, startCallOf } from '../../context/named-lifecycle.js';
import { locationOf } from '../../definitions/bean-definition.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import type { Container } from '../../factory/container.js';
import { limitOf } from '../../factory/creation/deadlines.js';
import type { Plan } from '../../factory/planning/plan.js';
import type { XmlAttribute } from '../../reader/element.js';
import { onInnerBean } from '../../reader/faults.js';
import type { NamedBean } from '../../reader/namespace-handler.js';

const FIELDS = {
  timeout: 'timeout',
  'start-method': 'startMethodName',
  'stop-method': 'stopMethodName',
  phase: 'phase',
  'health-method': 'healthMethodName',
} as const;

/** The `x:` attributes for starting, stopping and probing a bean, and Spring's `lifecycleProcessor`. */
export const lifecycle: Feature = {
  inheritedFields: Object.values(FIELDS),
  syntax: {
    beanAttributes: Object.fromEntries(
      Object.entries(FIELDS).map(([name, field]) => [
        name,
        ({ value, location }: XmlAttribute, { definition }: NamedBean): void => {
          definition[field] = value.trim();
          definition.locations = { ...definition.locations, [field]: location };
        },
      ]),
    ),
  },
  classGroups: [
    {
      names: /^org\.springframework\.context\.support\.DefaultLifecycleProcessor$/,
      yieldsToMapped: true,
      load: () => import('./lifecycle-processor.js'),
    },
  ],
  intercept: (container) => ({ checkPlan: (plan) => checkPlan(container, plan) }),
};

function checkPlan(container: Container, plan: Plan): void {
  const { definition, scope, outer } = plan;
  if (definition.timeout !== undefined) limitOf(container, plan, 'start');
  if (definition.startMethodName) startCallOf(definition);
  if (!definition.phase?.includes('${')) phaseIn(container, definition);
  if (scope === 'singleton' && !outer) return;
  for (const [name, field] of Object.entries(FIELDS)) {
    if (field === 'timeout' || !definition[field]) continue;
    const location = locationOf(definition, field);
    if (outer) throw onInnerBean(`x:${name}`, location);
    throw new BeansError(
      'invalid-document',
      `only a singleton can have x:${name}, and "${plan.name}" has the scope ${scope}`,
      { location },
    );
  }
}
