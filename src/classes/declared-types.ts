import { addToSet } from '../collections/maps.js';
import type { TypeKey } from './bean-class.js';
import type { ClassRegistry } from './class-registry.js';
import { type Declaration, partsOfId } from './declaration.js';
import { superclassOf } from './members.js';
import type { ClassSource, ModuleLoader } from './module-loader.js';

/** Ties the classes that a container has imported to what their source says of them. */
export class DeclaredTypes {
  readonly #ofValue = new Map<object, Declaration | undefined>();
  readonly #valuesById = new Map<string, object>();
  /** A base class that only code imports is known through the declaration of its subclass. */
  readonly #subclasses = new Map<object, object>();
  readonly #spellings = new Map<string, Set<string>>();

  constructor(
    private readonly registry: ClassRegistry,
    private readonly modules: ModuleLoader | undefined,
  ) {}

  link(value: object, source: ClassSource): void {
    const declaration = this.modules?.declarationOf(source);
    if (!declaration) return;
    this.#ofValue.set(value, declaration);
    this.#valuesById.set(declaration.id, value);
    for (let sub = value, base = superclassOf(sub); base; sub = base, base = superclassOf(sub)) {
      if (!this.#subclasses.has(base)) this.#subclasses.set(base, sub);
    }
  }

  of(value: object): Declaration | undefined {
    const subclass = this.#subclasses.get(value);
    if (subclass && !this.#ofValue.has(value)) {
      const id = this.of(subclass)?.superclass;
      const base = id === undefined ? undefined : this.withId(id);
      // A package's types needn't mirror its code.
      this.#ofValue.set(value, base?.name === nameOf(value) ? base : undefined);
    }
    return this.#ofValue.get(value);
  }

  withId(id: string): Declaration | undefined {
    return this.modules?.declarationWithId(id);
  }

  /** For an id, or for a name that `class` would take in the file `from`. */
  named(name: string, from: string | undefined): Declaration | undefined {
    const source = this.registry.sourceOf(name, from);
    const found = this.withId(name) ?? (source && this.modules?.declarationOf(source));
    if (found && found.id !== name) addToSet(this.#spellings, found.id, name);
    return found;
  }

  copySpellings(other: DeclaredTypes): void {
    for (const [id, names] of other.#spellings) this.#spellings.set(id, new Set(names));
  }

  /** Its simple name, its names in the mapped packages, and any other that it has been asked for by. */
  namesOf(id: string): string[] {
    const { file, name } = partsOfId(id);
    return [name, ...this.registry.mappedNamesOf(file, name), ...(this.#spellings.get(id) ?? [])];
  }

  /** The class itself, if it has been imported. */
  valueOf({ id, name, kind }: Declaration): object | undefined {
    const imported = this.#valuesById.get(id);
    if (imported || kind !== 'class') return imported;
    return [...this.#subclasses.keys()].find((base) => nameOf(base) === name && this.of(base)?.id === id);
  }

  /** What a value of a declared type answers to. */
  keysOf({ id, members }: Declaration): TypeKey[] {
    return [id, ...members.interfaces].flatMap((each) => [
      ...this.keysFor(each),
      declaredName(partsOfId(each).name),
    ]);
  }

  /** What stands for exactly one declared type: its id, and its names in the mapped packages. */
  keysFor(id: string): TypeKey[] {
    const { file, name } = partsOfId(id);
    return [Symbol.for(`beanwire type ${id}`), ...this.registry.mappedNamesOf(file, name)];
  }
}

/** Lets a written shape, or a lookup, name a declared type by its simple name. */
export function declaredName(name: string): symbol {
  return Symbol.for(`beanwire declared ${name}`);
}

/** A class that was registered or returned has no known source, so its name is all that ties it to a declaration. */
export function undeclaredName(name: string): symbol {
  return Symbol.for(`beanwire undeclared ${name}`);
}

export function isUndeclaredName(key: TypeKey): boolean {
  return typeof key === 'symbol' && key.description!.startsWith('beanwire undeclared ');
}

export function nameOf(value: object): string {
  return typeof value === 'function' && typeof value.name === 'string' ? value.name : '';
}
