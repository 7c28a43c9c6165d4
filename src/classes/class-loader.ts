import { asBeansError, BeansError } from '../diagnostics/beans-error.js';
import type { SourceLocation } from '../diagnostics/source-location.js';
import { didYouMean } from '../diagnostics/suggestions.js';
import { Resource } from '../resources/resource.js';
import type { BeanClass, TypeKey } from './bean-class.js';
import { type ClassRegistry, isModuleReference } from './class-registry.js';
import { isObject } from './members.js';
import type { ClassSource, ModuleLoader } from './module-loader.js';
import { inheritMembers } from './shape.js';
import { displayType, type Signature, type Type } from './type.js';

/** The class of the values of each kind of type. */
const NATIVE_CLASSES: Partial<Record<Type['kind'], object>> = {
  string: String,
  char: String,
  File: String,
  int: Number,
  number: Number,
  bigint: BigInt,
  boolean: Boolean,
  class: Function,
  array: Array,
  set: Set,
  map: Map,
  record: Object,
  Date,
  URL,
  RegExp,
  Resource,
};

const ANY_ARGUMENTS: Signature = { parameters: [], inferred: true };

/** `class="Object"`. The real `Object` won't do, since its static methods lead to prototypes. */
export function PlainObject(): object {
  return {};
}

/** The Spring and JDK classes that we stand in for. Most join the registry only when a context names them. */
export interface BuiltIns {
  readonly registry: ClassRegistry;
  /** Registers the group that a class may be in, if that is still to be done. */
  load(name: string): Promise<void> | undefined;
}

export interface ClassSources {
  registry: ClassRegistry;
  builtIns?: BuiltIns | undefined;
  modules?: ModuleLoader | undefined;
}

/** Finds the classes that one container's definitions name, and tells what is known of them. */
export class ClassLoader {
  readonly registry: ClassRegistry;
  readonly #registries: ClassRegistry[];
  readonly #builtIns: BuiltIns | undefined;
  readonly #modules: ModuleLoader | undefined;
  readonly #importing = new Map<string, Promise<void>>();
  /** What each source gave. A failure is kept until a bean needs the class. */
  readonly #imported = new Map<string, object | BeansError>();
  readonly #importedNames = new Map<object, string[]>();
  #described = new WeakMap<object, BeanClass>();
  #describedVersion = 0;

  constructor({ registry, builtIns, modules }: ClassSources) {
    this.registry = registry;
    this.#registries = builtIns ? [registry, builtIns.registry] : [registry];
    this.#builtIns = builtIns;
    this.#modules = modules;
  }

  /** Changes whenever more becomes known of any class. */
  get version(): number {
    return this.registry.version + (this.#builtIns?.registry.version ?? 0) + this.#imported.size;
  }

  /** Imports a class if that is still to be done. If its module fails, `get` tells of that. */
  load(name: string, namedAt?: SourceLocation): Promise<void> | undefined {
    if (this.#registered(name)) return undefined;
    const group = this.#builtIns?.load(name);
    if (group) return group.then(() => this.load(name, namedAt));
    const source = this.registry.sourceOf(name, namedAt?.file);
    if (!source || !this.#modules) return undefined;
    const key = keyOf(source);
    if (this.#imported.has(key)) return undefined;
    if (!this.#importing.has(key)) {
      const importing = this.#modules.load(source, this.registry.options.import).then(
        (value) => this.#keep(name, key, value),
        (error: unknown) => void this.#imported.set(key, asBeansError(error, `importing ${name}`)),
      );
      this.#importing.set(key, importing);
    }
    return this.#importing.get(key);
  }

  /** A class that is registered or has been imported. */
  find(name: string, namedAt?: SourceLocation): BeanClass | undefined {
    const found = this.#lookUp(name, namedAt);
    return found && !(found instanceof BeansError) ? this.describe(found) : undefined;
  }

  get(name: string, namedAt?: SourceLocation): BeanClass {
    const found = this.#lookUp(name, namedAt);
    if (found instanceof BeansError) throw found.copy().at(namedAt);
    if (found) return this.describe(found);
    throw new BeansError('unknown-class', `no class is known as "${name}"`, {
      location: namedAt,
      hint: this.#hintFor(name),
    });
  }

  describe(value: object): BeanClass {
    if (this.#describedVersion !== this.version) {
      this.#described = new WeakMap();
      this.#describedVersion = this.version;
    }
    let described = this.#described.get(value);
    if (!described) this.#described.set(value, (described = this.#createDescription(value)));
    return described;
  }

  classOf(instance: NonNullable<unknown>): BeanClass {
    const prototype = Object.getPrototypeOf(instance) as { constructor?: unknown } | null;
    const type = prototype?.constructor;
    return this.describe(typeof type === 'function' ? type : Object);
  }

  /** What is known of values of a type. */
  classFor(type: Type, namedAt?: SourceLocation): BeanClass | undefined {
    if (type.kind !== 'named') {
      const native = NATIVE_CLASSES[type.kind];
      return native && this.describe(native);
    }
    const known = this.find(type.name, namedAt);
    return (
      known ?? { name: displayType(type), value: undefined, types: new Set([type.name]), members: undefined }
    );
  }

  isInterface(name: string): boolean {
    return this.#registries.some((registry) => registry.isInterface(name));
  }

  /** The signature that the JavaScript of a function or a class shows. */
  inferSignature(callable: object): Signature {
    for (let each: unknown = callable; isSubclass(each); each = Object.getPrototypeOf(each)) {
      const parameters = this.#modules?.readParameters(each);
      if (parameters) return { parameters, inferred: true };
    }
    return ANY_ARGUMENTS;
  }

  #registered(name: string): object | undefined {
    const found = this.registry.get(name) ?? this.#builtIns?.registry.get(name);
    return found ?? (name === 'Object' || name === 'java.lang.Object' ? PlainObject : undefined);
  }

  #lookUp(name: string, namedAt: SourceLocation | undefined): object | BeansError | undefined {
    const registered = this.#registered(name);
    if (registered) return registered;
    const source = this.registry.sourceOf(name, namedAt?.file);
    return source && this.#imported.get(keyOf(source));
  }

  #keep(name: string, key: string, value: unknown): void {
    if (!isObject(value)) {
      this.#imported.set(key, new BeansError('unknown-class', `${name} is a ${typeof value}, not a class`));
      return;
    }
    this.#imported.set(key, value);
    this.#importedNames.set(value, [...(this.#importedNames.get(value) ?? []), name]);
  }

  #createDescription(value: object): BeanClass {
    const superclass = superclassOf(value);
    const inherited = superclass && this.describe(superclass);
    const registration = this.#registries.map((each) => each.registrationOf(value)).find(Boolean);
    const names = [...(registration?.names ?? []), ...(this.#importedNames.get(value) ?? [])];
    const members = inheritMembers(registration?.members, inherited?.members);
    const types = new Set<TypeKey>([value, ...names, ...(inherited?.types ?? [])]);
    for (const name of registration?.members?.interfaces ?? []) {
      types.add(name);
      // An interface may be registered too, as an abstract class, to say what it extends.
      const declared = this.#registered(name);
      if (declared) types.add(declared);
      for (const each of (declared && this.registry.registrationOf(declared)?.members?.interfaces) ?? []) {
        types.add(each);
      }
    }
    const ownName = typeof value === 'function' && typeof value.name === 'string' ? value.name : '';
    return { name: names[0] ?? (ownName || 'an anonymous class'), value, types, members };
  }

  #hintFor(name: string): string {
    const suggestion = didYouMean(
      name,
      this.#registries.flatMap((registry) => registry.names()),
    );
    if (suggestion) return suggestion;
    if (this.registry.options.modules === false) return 'register it: this registry allows no modules';
    if (!this.#modules) return 'register it: this context imports no modules';
    if (isModuleReference(name)) return 'its module has not been imported yet, which getBeanAsync would do';
    return 'register it, map its package, or name its module, as in ./mailer.ts#Mailer';
  }
}

function keyOf(source: ClassSource): string {
  if (source.kind === 'mapped') return `${source.folder}\0${source.name}`;
  return `${source.from}\0${source.specifier}\0${source.exportName}`;
}

function isSubclass(value: unknown): value is object {
  return typeof value === 'function' && value !== Function.prototype;
}

/** Goes by the prototypes of instances, which `util.inherits` links too. */
function superclassOf(value: object): object | undefined {
  const prototype: unknown = typeof value === 'function' ? value.prototype : undefined;
  if (!isObject(prototype)) return undefined;
  const superclass = (Object.getPrototypeOf(prototype) as { constructor?: unknown } | null)?.constructor;
  return typeof superclass === 'function' && superclass !== value && superclass !== Object
    ? superclass
    : undefined;
}
