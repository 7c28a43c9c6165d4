import { addTo } from '../collections/maps.js';
import { asBeansError, BeansError } from '../diagnostics/beans-error.js';
import type { SourceLocation } from '../diagnostics/source-location.js';
import { didYouMean, nearest } from '../diagnostics/suggestions.js';
import { Resource } from '../resources/resource.js';
import type { BeanClass, TypeKey } from './bean-class.js';
import { DescribedClass, type Facts, instantiated, narrowedBy } from './class-descriptions.js';
import { type ClassRegistry, isModuleReference } from './class-registry.js';
import { attachedDeclaration, type Declaration } from './declaration.js';
import { declaredName, DeclaredTypes, undeclaredName } from './declared-types.js';
import { withEmittedTypes } from './emitted-types.js';
import { isObject, superclassOf, withSuperclasses } from './members.js';
import type { ClassSource, ModuleLoader } from './module-loader.js';
import { PlainObject } from './options-object.js';
import { type Origin, originOfClass } from './origin.js';
import { displayType, type Signature, type Type } from './type.js';
import { simpleName } from './type-names.js';

/** The declared types of the objects that factory methods have returned, for whichever container meets them. */
let returnedTypes: WeakMap<object, BeanClass> | undefined;

/** The classes whose prototypes name another constructor, as ioredis's does after its mixins, by those prototypes. */
let misnamedPrototypes: WeakMap<object, object> | undefined;

const ANY_ARGUMENTS: Signature = { parameters: [], inferred: true };

/** The Spring and JDK classes that we stand in for. Most join the registry only when a context names them. */
export interface BuiltIns {
  readonly registry: ClassRegistry;
  /** Registers the group that a class may be in, if that is still to be done. */
  load(name: string): Promise<void> | undefined;
  loadAll(): Promise<void>;
  /** Whether the application's own class of this name is used instead, if a mapped package has one. */
  yieldsToMapped(name: string): boolean;
}

export interface ClassSources {
  registry: ClassRegistry;
  builtIns?: BuiltIns | undefined;
  modules?: ModuleLoader | undefined;
}

/** Finds the classes that one container's definitions name, and tells what is known of them. */
export class ClassLoader {
  readonly registry: ClassRegistry;
  readonly declared: DeclaredTypes;
  readonly modules: ModuleLoader | undefined;
  /** The names that have led to a module, and where they stood. */
  readonly requests: { name: string; namedAt: SourceLocation | undefined }[] = [];
  /** Whether a Java name has led to no class, so that a hint at a built-in one may be wanted. */
  hasUnknownNames = false;
  readonly #registries: ClassRegistry[];
  readonly #builtIns: BuiltIns | undefined;
  readonly #importing = new Map<string, Promise<void>>();
  /** What each source gave. A failure is kept until a bean needs the class. */
  readonly #imported = new Map<string, object | BeansError>();
  readonly #importedNames = new Map<object, string[]>();
  readonly #sources = new WeakMap<object, ClassSource>();
  /** The keys in `#imported` of module references, by the file that they stand in and by their text. */
  readonly #keys = new Map<string, Map<string, string>>();
  /** For the names of built-in classes: whether a mapped package has the application's own. */
  readonly #replaced = new Map<string, boolean>();
  #described = new WeakMap<object, BeanClass>();
  #describedVersion = 0;
  #sourcesNoted = 0;

  constructor({ registry, builtIns, modules }: ClassSources) {
    this.registry = registry;
    this.#registries = builtIns ? [registry, builtIns.registry] : [registry];
    this.#builtIns = builtIns;
    this.modules = modules;
    this.declared = new DeclaredTypes(registry, modules);
  }

  /** Changes whenever more becomes known of any class. */
  get version(): number {
    return (
      this.registry.version +
      (this.#builtIns?.registry.version ?? 0) +
      this.#imported.size +
      this.#sourcesNoted
    );
  }

  /** Imports a class if that is still to be done. If its module fails, `get` tells of that. */
  load(name: string, namedAt?: SourceLocation): Promise<void> | undefined {
    if (this.#registered(name) || this.#importedAs(name, namedAt)) return undefined;
    const group = this.#isReplaced(name) ? undefined : this.#builtIns?.load(name);
    if (group) return group.then(() => this.load(name, namedAt));
    const source = this.registry.sourceOf(name, namedAt?.file);
    if (!source && name.includes('.') && !this.isInterface(name, namedAt)) this.hasUnknownNames = true;
    if (!source || !this.modules) return undefined;
    const key = keyOf(source);
    if (this.#imported.has(key)) return undefined;
    if (!this.#importing.has(key)) {
      const importing = this.modules
        .load(source, this.registry.options.import)
        .then((value) => this.#keep(name, source, isObject(value) ? this.#real(value) : value))
        .catch((error: unknown) => void this.#imported.set(key, asBeansError(error, `importing ${name}`)));
      this.#importing.set(key, importing);
      this.requests.push({ name, namedAt });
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
      subject: name,
    });
  }

  /** Throws unless the name is that of a class or an interface, which need not have been imported. */
  checkType(name: string, namedAt?: SourceLocation): void {
    if (!this.isInterface(name, namedAt) && !this.declared.named(name, namedAt?.file))
      this.get(name, namedAt);
  }

  /** Tells where a class that was not imported by its name is declared. */
  noteSource(value: object, source: ClassSource): void {
    this.#sources.set(value, source);
    if (this.declared.of(value)) return;
    this.declared.link(value, source);
    this.#sourcesNoted++;
  }

  noteScan(folder: string): void {
    this.modules?.noteScan?.(folder);
  }

  describe(value: object): BeanClass {
    return this.#remembered(value) ?? this.#remember(value, this.#factsOf(value));
  }

  classOf(instance: NonNullable<unknown>): BeanClass {
    const returned = returnedTypes?.get(instance);
    if (returned) return returned;
    const prototype = Object.getPrototypeOf(instance) as { constructor?: unknown } | null;
    const type = (prototype && misnamedPrototypes?.get(prototype)) ?? prototype?.constructor;
    return this.describe(typeof type === 'function' ? type : Object);
  }

  /** An object's class may be one that no file names, and then the type that it was returned as tells more. */
  noteReturned(instance: unknown, type: Type | undefined): void {
    if (!isObject(instance) || (type?.kind !== 'named' && type?.kind !== 'function')) return;
    const declared = this.classOfResult(type)!;
    const id = type.kind === 'function' ? type.name : declared.declaration?.id;
    if (id === undefined) return;
    const actual = this.classOf(instance);
    const tellsMore = 'arguments' in type || !actual.types.has(this.declared.keysFor(id)[0]!);
    if (tellsMore) (returnedTypes ??= new WeakMap()).set(instance, narrowedBy(actual, declared));
  }

  /** Like `classFor`, with what a lookup by type needs besides: type arguments, and the name of a function's type. */
  classOfResult(type: Type, namedAt?: SourceLocation): BeanClass | undefined {
    const known = this.classFor(type, namedAt);
    if (!known) return undefined;
    if (type.kind === 'named' && type.arguments) return instantiated(known, type);
    if (type.kind !== 'function' || type.name === undefined) return known;
    const types = new Set([...known.types, ...this.declared.keysFor(type.name), declaredName(type.label!)]);
    return { name: type.label!, value: known.value, members: undefined, types };
  }

  /** What is known of values of a type. */
  classFor(type: Type, namedAt?: SourceLocation): BeanClass | undefined {
    if (type.kind !== 'named') {
      const native = NATIVE_CLASSES[type.kind];
      return native && this.describe(native);
    }
    const known = type.label === undefined ? this.find(type.name, namedAt) : undefined;
    if (known) return known;
    const declaration = this.declared.named(type.name, namedAt?.file) ?? attachedDeclaration(type);
    if (declaration) return this.#describeDeclared(declaration);
    return { name: displayType(type), value: undefined, types: new Set([type.name]), members: undefined };
  }

  /** A value is of a type if its class has any of these among its `types`. */
  keysFor(type: Type, namedAt?: SourceLocation): TypeKey[] {
    if (type.kind === 'union') return type.members.flatMap((member) => this.keysFor(member, namedAt));
    const { value, declaration } = this.classFor(type, namedAt) ?? {};
    const keys: TypeKey[] = value ? [value] : [];
    if (type.kind !== 'named') return keys;
    if (!declaration) return [...keys, type.name, declaredName(type.name)];
    keys.push(type.name, ...this.declared.keysFor(declaration.id));
    return value ? keys : [...keys, undeclaredName(declaration.name)];
  }

  /** Whether a name that has been loaded stands for one of our own classes. */
  isBuiltIn(name: string): boolean {
    return !this.registry.get(name) && this.#builtIn(name) !== undefined;
  }

  /** So that any of them can be suggested for a name that is unknown. */
  async loadAllBuiltIns(): Promise<void> {
    await this.#builtIns?.loadAll();
  }

  /** The loaded built-in class of which an unknown name is a slip: it is misspelt, or in the wrong package. */
  builtInMeantBy(name: string): string | undefined {
    if (!this.#builtIns || this.#registered(name) || this.isInterface(name)) return undefined;
    const names = this.#builtIns.registry.names().filter((each) => !each.startsWith('beanwire.'));
    const simple = simpleName(name);
    const near = nearest(name, names);
    // Three edits are few for a long name, but they also lead from `HashSet` to `HashMap`.
    if (near && (simpleName(near) === simple || nearest(simple, [simpleName(near)]))) return near;
    // `com.acme.Locale` is no slip of Java's.
    return names.find(
      (each) => vendorOf(each) === vendorOf(name) && simpleName(each).toLowerCase() === simple.toLowerCase(),
    );
  }

  isBuiltInClass(value: object): boolean {
    return this.#builtIns?.registry.registrationOf(value) !== undefined;
  }

  originOf({ value, declaration }: BeanClass): Origin {
    return originOfClass(declaration, value && this.#sources.get(value), this.modules);
  }

  isInterface(name: string, namedAt?: SourceLocation): boolean {
    if (this.registry.isInterface(name)) return true;
    if (this.#builtIns?.registry.isInterface(name) && !this.#isReplaced(name)) return true;
    return !this.#registered(name) && this.declared.named(name, namedAt?.file)?.kind === 'interface';
  }

  /** The signature that the JavaScript of a function or a class shows. */
  inferSignature(callable: object): Signature {
    for (let each: unknown = callable; isSubclass(each); each = Object.getPrototypeOf(each)) {
      const parameters = this.modules?.readParameters(each);
      if (parameters) return { parameters: withEmittedTypes(parameters, each), inferred: true };
    }
    return ANY_ARGUMENTS;
  }

  #registered(name: string): object | undefined {
    const found = this.registry.get(name) ?? this.#builtIn(name);
    return found ?? (name === 'Object' || name === 'java.lang.Object' ? PlainObject : undefined);
  }

  #builtIn(name: string): object | undefined {
    const found = this.#builtIns?.registry.get(name);
    return found && !this.#isReplaced(name) ? found : undefined;
  }

  #isReplaced(name: string): boolean {
    if (this.registry.packages().size === 0 || !this.#builtIns?.yieldsToMapped(name)) return false;
    if (!this.#replaced.has(name)) {
      const source = this.registry.sourceOf(name, undefined);
      this.#replaced.set(name, source?.kind === 'mapped' && (this.modules?.hasMapped(source) ?? false));
    }
    return this.#replaced.get(name)!;
  }

  #lookUp(name: string, namedAt: SourceLocation | undefined): object | BeansError | undefined {
    return this.#registered(name) ?? this.#importedAs(name, namedAt);
  }

  #importedAs(name: string, namedAt: SourceLocation | undefined): object | BeansError | undefined {
    if (this.#imported.size === 0) return undefined;
    const file = namedAt?.file;
    const known = file === undefined ? undefined : this.#keys.get(file)?.get(name);
    if (known !== undefined) return this.#imported.get(known);
    const source = this.registry.sourceOf(name, file);
    if (!source) return undefined;
    const key = keyOf(source);
    if (file !== undefined && source.kind === 'module')
      this.#keys.set(file, (this.#keys.get(file) ?? new Map<string, string>()).set(name, key));
    return this.#imported.get(key);
  }

  /** A class that is read as source may be registered as well, or be the base of one that is. */
  #real(value: object): object {
    if (!this.modules?.standsFor) return value;
    for (const name of this.registry.names()) {
      for (const type of withSuperclasses(this.registry.get(name)!)) {
        if (this.modules.standsFor(value, type)) return type;
      }
    }
    return value;
  }

  #keep(name: string, source: ClassSource, value: unknown): void {
    if (!isObject(value)) {
      const summary = `${name} is a ${typeof value}, not a class`;
      this.#imported.set(keyOf(source), new BeansError('unknown-class', summary));
      return;
    }
    this.declared.link(value, source);
    this.#sources.set(value, source);
    this.#imported.set(keyOf(source), value);
    addTo(this.#importedNames, value, name);
  }

  #describeDeclared(declaration: Declaration): BeanClass {
    const value = this.declared.valueOf(declaration);
    if (value) return this.describe(value);
    const facts = { value, names: [], shape: undefined, declaration, superclass: undefined };
    return this.#remembered(declaration) ?? this.#remember(declaration, facts);
  }

  #factsOf(value: object): Facts {
    const prototype: unknown = typeof value === 'function' ? value.prototype : undefined;
    if (isObject(prototype) && prototype.constructor?.prototype !== prototype)
      (misnamedPrototypes ??= new WeakMap()).set(prototype, value);
    const superclass = superclassOf(value);
    const registration = this.#registries.map((each) => each.registrationOf(value)).find(Boolean);
    return {
      value,
      names: [...(registration?.names ?? []), ...(this.#importedNames.get(value) ?? [])],
      shape: registration?.members,
      declaration: this.declared.of(value),
      superclass: superclass && this.describe(this.#real(superclass)),
    };
  }

  #remembered(key: object): BeanClass | undefined {
    const { version } = this;
    if (this.#describedVersion !== version) {
      this.#described = new WeakMap();
      this.#describedVersion = version;
    }
    return this.#described.get(key);
  }

  #remember(key: object, facts: Facts): BeanClass {
    const described = new DescribedClass(facts, this.#registries, this.declared);
    this.#described.set(key, described);
    return described;
  }

  #hintFor(name: string): string {
    const suggestion = didYouMean(
      name,
      this.#registries.flatMap((registry) => registry.names()),
    );
    if (suggestion) return suggestion;
    const builtIn = this.builtInMeantBy(name);
    if (builtIn) return `did you mean "${builtIn}"?`;
    if (this.registry.options.modules === false) return 'register it: this registry allows no modules';
    if (!this.modules) return 'register it: this context imports no modules';
    if (isModuleReference(name)) return 'its module has not been imported yet, which getBeanAsync would do';
    return 'register it, map its package, or name its module, as in ./mailer.ts#Mailer';
  }
}

function keyOf(source: ClassSource): string {
  if (source.kind === 'mapped') return `${source.folder}\0${source.name}`;
  return `${source.from}\0${source.specifier}\0${source.exportName}`;
}

/** `org.springframework` for any of Spring's classes. */
function vendorOf(className: string): string {
  return className.split('.', 2).join('.');
}

function isSubclass(value: unknown): value is object {
  return typeof value === 'function' && value !== Function.prototype;
}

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
  function: Function,
  array: Array,
  set: Set,
  map: Map,
  record: Object,
  Date,
  URL,
  RegExp,
  Resource,
};
