import type { Feature } from '../../context/feature.js';
import { unexpanded } from './definitions.js';
import { expandBindings, expandBindingsEarly } from './expand-bindings.js';
import { fitToInstance, isBound } from './fit-to-instance.js';
import { parseBoundValue, readBind } from './namespace.js';

/** `<x:bind>`: fills a bean or a value from the properties under a prefix. */
export const binding: Feature = {
  definitionFields: ['bindings'],
  syntax: { values: { bind: parseBoundValue }, beanChildren: { bind: readBind } },
  finishDefinitions: (container) => expandBindings(container),
  intercept: (container) => ({
    beforeCreation: (plan) =>
      unexpanded.has(container.definitions) ? expandBindingsEarly(container, plan) : undefined,
    adjustProperties: (bean, properties) =>
      properties.some(isBound) ? fitToInstance(container, bean, properties) : undefined,
  }),
};
