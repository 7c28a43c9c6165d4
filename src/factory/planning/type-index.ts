import { type BeanClass, prototypeOf, type TypeKey } from '../../classes/bean-class.js';
import { addToSet } from '../../collections/maps.js';
import { namesFactory, withoutFactoryPrefix } from '../../definitions/definition-registry.js';
import type { Configuration } from './configuration.js';
import { predict, type Prediction } from './predict-class.js';

/** Under this key a built-in `FactoryBean` names a Java interface that its product stands for, whatever its class. */
export const PRODUCT_INTERFACE = Symbol('the interface of the product');

interface Entry extends Prediction {
  /** The place of the definition among all. Ready-made singletons come last. */
  readonly rank: number;
}

const READY_MADE = 2 ** 32;

/** The beans of each type. It is built on the first lookup by type, and then follows changes name by name. */
export class TypeIndex {
  /** The `FactoryBean`s that will have to be made to learn what they make. */
  readonly undecided = new Set<string>();
  /** Those that could not be made. A failure drops other beans, so trying again at each lookup might never end. */
  readonly failed = new Set<string>();
  readonly #entries = new Map<string, Entry>();
  readonly #namesByType = new Map<TypeKey, Set<string>>();
  readonly #stale = new Set<string>();
  /** Changes whenever `namesOf`, or the definitions of the beans that it lists, may have changed. */
  version = 0;
  #isBuilt = false;
  #classesVersion = 0;
  #nextRank = 0;

  constructor(private readonly container: Configuration) {}

  invalidate(name: string): void {
    if (this.#isBuilt) this.#stale.add(name);
  }

  definitionChanged(name: string): void {
    this.version++;
    if (this.failed.size > 0) this.failed.clear();
    this.invalidate(name);
  }

  invalidateAll(): void {
    this.#isBuilt = false;
    this.failed.clear();
  }

  /** In the order of definition. A `FactoryBean` is listed as `&name` if it fits and its product doesn't. */
  namesOf(types: readonly TypeKey[]): string[] {
    this.update();
    const names = new Set(types.flatMap((type) => [...(this.#namesByType.get(type) ?? [])]));
    return [...names]
      .map((name) => [name, this.#entries.get(name)!] as const)
      .sort(([, a], [, b]) => a.rank - b.rank)
      .map(([name, entry]) => (types.some((type) => isProductOf(entry, type)) ? name : `&${name}`));
  }

  /** For a name that `namesOf` has given. A factory stands in for a product whose class isn't known yet. */
  classOf(name: string): BeanClass {
    const { bean, factory } = this.#entries.get(withoutFactoryPrefix(name))!;
    return (namesFactory(name) ? factory : (bean ?? factory))!;
  }

  update(): void {
    const { definitions, instances, classes } = this.container;
    if (!this.#isBuilt || this.#classesVersion !== classes.version) {
      for (const collection of [this.#entries, this.#namesByType, this.#stale, this.undecided])
        collection.clear();
      for (const name of [...definitions.names(), ...instances.keys()]) this.#stale.add(name);
      this.#isBuilt = true;
      this.version++;
      this.#classesVersion = classes.version;
    }
    for (const name of this.#stale) {
      this.#stale.delete(name);
      this.#index(name);
    }
  }

  #index(name: string): void {
    const { definitions, instances } = this.container;
    const previous = this.#entries.get(name);
    for (const type of typesOf(previous)) this.#namesByType.get(type)?.delete(name);
    this.#entries.delete(name);
    this.undecided.delete(name);
    // An alias hides a definition of the same name.
    if (!this.container.hasLocal(name) || definitions.aliases.get(name)) return void this.version++;

    const rank = previous?.rank ?? this.#nextRank++ + (definitions.has(name) ? 0 : READY_MADE);
    const entry = { ...predict(this.container, name), rank };
    this.#entries.set(name, entry);
    if (!previous || previous.bean !== entry.bean || previous.factory !== entry.factory) this.version++;
    const isUndecided = entry.factory && !entry.bean && !instances.has(name);
    if (isUndecided && !this.failed.has(name)) this.undecided.add(name);
    for (const type of typesOf(entry)) {
      addToSet(this.#namesByType, type, name);
    }
  }
}

function isProductOf(entry: Entry, type: TypeKey): boolean {
  return entry.bean?.types.has(type) || productInterfaceOf(entry) === type;
}

function productInterfaceOf({ factory }: Entry): string | undefined {
  const prototype: { [PRODUCT_INTERFACE]?: string } | undefined = factory && prototypeOf(factory);
  return prototype?.[PRODUCT_INTERFACE];
}

function typesOf(entry: Entry | undefined): TypeKey[] {
  if (!entry) return [];
  const standsFor = productInterfaceOf(entry);
  return [...(entry.bean?.types ?? []), ...(entry.factory?.types ?? []), ...(standsFor ? [standsFor] : [])];
}
