import type { JavaClass } from './model.js';
import { packageOf } from './types.js';

/** Stands for a class that is there but can't be read. It may have any member and any supertype. */
export function unreadClass(name: string, location: JavaClass['location']): JavaClass {
  return {
    name,
    simpleName: name.split(/[.$]/).at(-1)!,
    packageName: packageOf(name),
    kind: 'class',
    visibility: 'public',
    isStatic: name.includes('$'),
    annotations: [],
    location,
    typeParameters: [],
    superclass: { kind: 'unresolved', name: `the superclass of ${name}`, arguments: [], candidates: [] },
    interfaces: [],
    fields: [],
    constructors: [],
    methods: [],
    enumConstants: [],
    nested: [],
    origin: 'supertypes',
  };
}
