// What a key means depends on the class that gets it, so the factory expands these when the classes are loaded.
import type { Value } from '../../definitions/value.js';
import type { XmlElement } from '../../reader/element.js';
import { requiredAttribute, unreadableValue } from '../../reader/faults.js';
import type { NamedBean, ParserContext } from '../../reader/namespace-handler.js';
import { type Binding, unexpanded } from './definitions.js';

export function readBind(element: XmlElement, { definition }: NamedBean, context: ParserContext): void {
  const binding = bindingOf(element, context);
  if (binding) definition.bindings = [...(definition.bindings ?? []), binding];
}

export function parseBoundValue(element: XmlElement, context: ParserContext): Value {
  const binding = bindingOf(element, context);
  return binding ? { kind: 'props', entries: [], binding } : unreadableValue(element.location);
}

function bindingOf(element: XmlElement, { definitions, report }: ParserContext): Binding | undefined {
  const prefix = requiredAttribute(element, 'prefix', report);
  if (!prefix) return undefined;
  unexpanded.add(definitions);
  return { prefix: prefix.value, location: prefix.location };
}
