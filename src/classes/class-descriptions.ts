import type { NamedType } from '../definitions/type.js';
import type { BeanClass, TypeKey } from './bean-class.js';
import type { ClassRegistry, Registration } from './class-registry.js';
import { type Declaration, isAnonymous } from './declaration.js';
import { type DeclaredTypes, isUndeclaredName, nameOf, undeclaredName } from './declared-types.js';
import { inheritMembers, type Members } from './shape.js';
import { withTypeArguments } from './type-arguments.js';

/** What each source of knowledge has to say of one class. */
export interface Facts {
  readonly value: object | undefined;
  readonly names: readonly string[];
  /** Its written shape, which wins over its source. */
  readonly shape: Registration['members'];
  readonly declaration: Declaration | undefined;
  readonly superclass: BeanClass | undefined;
}

/** Its supertypes may lie in other files, which are read only if somebody asks. */
export class DescribedClass implements BeanClass {
  readonly name: string;
  readonly value: object | undefined;
  readonly declaration: Declaration | undefined;
  readonly members: Members | undefined;
  #types: Set<TypeKey> | undefined;

  constructor(
    private readonly facts: Facts,
    private readonly registries: readonly ClassRegistry[],
    private readonly declared: DeclaredTypes,
  ) {
    const { value, names, shape, declaration, superclass } = facts;
    this.name = names[0] ?? declaration?.name ?? ((value && nameOf(value)) || 'an anonymous class');
    this.value = value;
    this.declaration = declaration;
    this.members = inheritMembers(inheritMembers(shape, declaration?.members), superclass?.members);
  }

  get types(): ReadonlySet<TypeKey> {
    return (this.#types ??= new Set([
      ...this.#ownKeys(),
      ...this.#inheritedKeys(),
      ...this.#interfaceKeys(),
    ]));
  }

  get supertypes(): readonly NamedType[] {
    const { declaration, superclass } = this.facts;
    // What a superclass leaves open is not this class's parameter of the same position.
    return declaration?.supertypes ?? withTypeArguments(superclass?.supertypes ?? [], []);
  }

  #ownKeys(): TypeKey[] {
    const { value, names, declaration } = this.facts;
    const fromSource = declaration
      ? this.declared.keysOf(declaration)
      : sourceNamesOf(value!).map(undeclaredName);
    return [...(value ? [value] : []), ...names, ...fromSource];
  }

  #inheritedKeys(): TypeKey[] {
    const { superclass, declaration } = this.facts;
    return [...(superclass?.types ?? [])].filter((key) => !declaration?.isComplete || !isUndeclaredName(key));
  }

  /** An interface may be registered too, as an abstract class, to say what it extends. */
  #interfaceKeys(): TypeKey[] {
    return (this.facts.shape?.interfaces ?? []).flatMap((name): TypeKey[] => {
      const registry = this.registries.find((each) => each.get(name));
      const standIn = registry?.get(name);
      if (!standIn) return [name, undeclaredName(name)];
      return [name, standIn, ...(registry!.registrationOf(standIn)?.members?.interfaces ?? [])];
    });
  }
}

/** esbuild, which bundles our own classes too, writes a class `Foo` that names itself as `_Foo`. */
function sourceNamesOf(value: object): string[] {
  const name = nameOf(value);
  return name.startsWith('_') ? [name, name.slice(1)] : [name];
}

/** An object's class, together with the type that the method which returned it declares. */
export function narrowedBy(actual: BeanClass, declared: BeanClass): BeanClass {
  const isClass = declared.declaration?.kind === 'class';
  const keepsName =
    actual.declaration ||
    (actual.value !== Object && !isClass && declared.declaration) ||
    isAnonymous(declared.declaration?.id ?? '');
  return {
    name: keepsName ? actual.name : declared.name,
    value: actual.value,
    declaration: actual.declaration,
    members: inheritMembers(actual.members, declared.members),
    returnedAs: declared.declaration,
    get supertypes() {
      return [...(declared.supertypes ?? []), ...(actual.supertypes ?? [])];
    },
    get types() {
      const own = [...actual.types].filter((key) => !isClass || !isUndeclaredName(key));
      return new Set([...own, ...declared.types]);
    },
  };
}

/** A generic class as `type` has it. */
export function instantiated(generic: BeanClass, type: NamedType): BeanClass {
  const { name, value, declaration, members } = generic;
  return {
    name,
    value,
    declaration,
    members,
    get types() {
      return generic.types;
    },
    get supertypes() {
      return [type, ...withTypeArguments(generic.supertypes ?? [], type.arguments ?? [])];
    },
  };
}

/** What is sure of a value that is of one of these classes. */
export function commonClassOf([first, ...others]: readonly BeanClass[]): BeanClass | undefined {
  if (!first || others.length === 0) return first;
  if (others.every(({ name }) => name === first.name)) {
    const written = JSON.stringify(first.supertypes);
    if (others.every(({ supertypes }) => JSON.stringify(supertypes) === written)) return first;
    const { name, value, declaration, members, types } = first;
    return { name, value, declaration, members, types };
  }
  const types = new Set([...first.types].filter((key) => others.every((other) => other.types.has(key))));
  return types.size > 0 ? { name: first.name, value: undefined, members: undefined, types } : undefined;
}
