import type { ClassRegistry } from '../classes/class-registry.js';
import { nameOf } from '../classes/declared-types.js';
import { withSuperclasses } from '../classes/members.js';
import type { Parameter } from '../classes/type.js';
import { ignoringBeansError } from '../diagnostics/beans-error.js';
import type { WrittenUse } from '../features/annotations/recorded.js';
import type { Compiled, OwnFacts } from './compiled-format.js';
import { parametersByPattern } from './plain-parameters.js';

/** Gives a compiled context's classes back what a bundler or a minifier has changed: names and source positions. */
export class ClassFacts {
  readonly #parameters = new Map<unknown, Parameter[] | undefined>();
  readonly #decorators = new Map<object, WrittenUse[]>();

  constructor(
    private readonly compiled: Compiled,
    registry: ClassRegistry,
  ) {
    for (const { owner, lineage } of compiled.data.facts) {
      // A class that has gone missing is reported when a bean needs it.
      const value =
        typeof owner === 'string'
          ? registry.get(owner)
          : ignoringBeansError(() => registry.generated!.exportOf(owner));
      const classes = value ? withSuperclasses(value) : [];
      // Otherwise this is another version of a package than the build had.
      if (classes.length === lineage.length)
        classes.forEach((each, index) => this.#add(each, lineage[index]!));
    }
  }

  readParameters(callable: object): Parameter[] | undefined {
    if (!this.#parameters.has(callable)) this.#parameters.set(callable, parametersByPattern(callable));
    return this.#parameters.get(callable);
  }

  decoratorsOn(type: object): WrittenUse[] | undefined {
    return this.#decorators.get(type);
  }

  #add(type: object, { name, parameters, methods, statics, decorators }: OwnFacts): void {
    // Pointcuts, autowiring and messages go by a class's name.
    if (name !== '' && nameOf(type) !== name) Reflect.defineProperty(type, 'name', { value: name });
    this.#parameters.set(type, parameters);
    this.#addMethods(type, statics);
    this.#addMethods((type as { prototype?: object }).prototype ?? {}, methods);
    const placed = decorators.map(({ location, ...use }) => ({
      ...use,
      location: location && { ...location, file: this.compiled.absolute(location.file) },
    }));
    this.#decorators.set(type, placed);
  }

  #addMethods(owner: object, methods: OwnFacts['methods']): void {
    for (const [name, parameters] of methods)
      this.#parameters.set(Object.getOwnPropertyDescriptor(owner, name)?.value, parameters);
  }
}
