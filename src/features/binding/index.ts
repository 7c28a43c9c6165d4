import type { Feature } from '../../context/feature.js';
import type { PropertyValue } from '../../definitions/bean-definition.js';
import type { Container } from '../../factory/container.js';
import type { Steps } from '../../factory/creation/task.js';
import type { Plan } from '../../factory/planning/plan.js';
import { mayHaveBindings, unexpanded } from './definitions.js';
import type * as Expansion from './expand-bindings.js';
import { parseBoundValue, readBind } from './namespace.js';

/** Most contexts bind nothing, and never load this. */
let expansion: typeof Expansion | undefined;

/** `<x:bind>`: fills a bean or a value from the properties under a prefix. */
export const binding: Feature = {
  syntax: { values: { bind: parseBoundValue }, beanChildren: { bind: readBind } },
  inheritedFields: ['bindings'],
  *afterReading(container) {
    if (unexpanded.has(container.definitions)) yield* loadExpansion();
  },
  *finishDefinitions(container) {
    if (!mayHaveBindings(container)) return;
    const { expandBindings } = yield* loadExpansion();
    yield* expandBindings(container);
  },
  intercept: (container) => ({
    beforeCreation: (plan) =>
      unexpanded.has(container.definitions) ? expandEarly(container, plan) : undefined,
    adjustProperties: (bean, properties) =>
      expansion && properties.some(isBound)
        ? expansion.fitToInstance(container, bean, properties)
        : undefined,
  }),
};

function* loadExpansion(): Steps<typeof Expansion> {
  return (expansion ??= (yield import('./expand-bindings.js')) as typeof Expansion);
}

function* expandEarly(container: Container, plan: Plan): Steps<void> {
  const { expandBindingsEarly } = yield* loadExpansion();
  yield* expandBindingsEarly(container, plan);
}

function isBound({ bound }: PropertyValue): boolean {
  return bound !== undefined;
}
