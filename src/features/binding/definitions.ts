// What `<x:bind>` notes in definitions. The core only copies these fields along with their holders.
import type { DefinitionRegistry } from '../../definitions/definition-registry.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import type { Container } from '../../factory/container.js';

export interface Binding {
  prefix: string;
  location: SourceLocation;
}

/** The key that `<x:bind>` made a property or an entry from, and what to do if the object lacks it. */
export interface BoundKey {
  key: string;
  ifUnknown: 'fail' | 'warn' | 'ignore';
}

declare module '../../definitions/bean-definition.js' {
  interface BeanDefinition {
    /** They become properties once the classes are loaded. */
    bindings?: readonly Binding[];
  }

  interface PropertyValue {
    /** With this, the name may be spelt otherwise, and an object that the property holds is filled. */
    bound?: BoundKey | undefined;
  }
}

declare module '../../definitions/value.js' {
  interface MapValue {
    /** What it finds takes this value's place once the classes are loaded. */
    binding?: Binding;
  }

  interface MapEntry {
    bound?: BoundKey | undefined;
  }
}

/** The registries in which a definition may hold an `<x:bind>` that is still to be expanded. */
export const unexpanded = new WeakSet<DefinitionRegistry>();

/** A bean may also inherit an `<x:bind>` from an abstract one in an ancestor context. */
export function mayHaveBindings({ definitions, parent }: Container): boolean {
  return unexpanded.has(definitions) || hasBindingTemplate(parent);
}

function hasBindingTemplate(container: Container | undefined): boolean {
  if (!container) return false;
  const all = [...container.definitions.values()];
  return all.some(({ bindings }) => bindings) || hasBindingTemplate(container.parent);
}
