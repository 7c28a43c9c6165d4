import { existsSync, realpathSync } from 'node:fs';
import { isAbsolute, join, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { BeansError } from '../diagnostics/beans-error.js';
import { withForwardSlashes } from '../resources/resource.js';
import { GeneratedModules, type GeneratedParts } from './generated-modules.js';
import type { ClassSource, ImportFunction } from './module-loader.js';
import { inheritMembers, type Members, parseShape, type Shape } from './shape.js';

export interface ClassRegistryOptions {
  /** `false` lets XML reach registered and built-in classes only. */
  modules?: boolean;
  /** Your own `(specifier) => import(specifier)`, under a runner with its own module system, such as vitest. */
  import?: ImportFunction;
}

/** @internal What was registered for one class. */
export interface Registration {
  readonly names: readonly string[];
  readonly members: Members | undefined;
}

/** Says which class each `class="..."` stands for. */
export class ClassRegistry {
  /** @internal */
  readonly options: ClassRegistryOptions;
  /** @internal Counts registrations, so that what is derived from them can tell when it is stale. */
  version = 0;
  /** @internal The modules and types that a generated registry brings along, in place of files. */
  generated: GeneratedModules | undefined;
  /** @internal The module whose default export it is, if a command has imported it. */
  moduleFile: string | undefined;

  readonly #byName = new Map<string, object>();
  /** Without an `Outer$Inner` among the names, a miss needs no second spelling. */
  #hasNested = false;
  readonly #registrations = new Map<object, Registration>();
  readonly #interfaces = new Set<string>();
  readonly #packages = new Map<string, string>();

  constructor(options: ClassRegistryOptions = {}) {
    this.options = Object.freeze({ ...options });
  }

  /** For the modules that `beanwire generate --registry` writes. `base` is the registry that it was given. */
  static fromGenerated(parts: GeneratedParts, base?: ClassRegistry): ClassRegistry {
    return ClassRegistry.#around(new GeneratedModules(parts, 'generate'), [base]);
  }

  /** @internal For a compiled context. Of the `others`, the later wins. */
  static fromCompiled(parts: GeneratedParts, others: (ClassRegistry | undefined)[]): ClassRegistry {
    return ClassRegistry.#around(new GeneratedModules(parts, 'compile'), others);
  }

  static #around(generated: GeneratedModules, others: (ClassRegistry | undefined)[]): ClassRegistry {
    const given = others.filter((each) => each !== undefined);
    const registry = new ClassRegistry(Object.assign({}, ...given.map(({ options }) => options)));
    registry.generated = generated;
    for (const other of given) {
      for (const [name, type] of other.#byName) registry.#byName.set(name, type);
      registry.#hasNested ||= other.#hasNested;
      for (const [type, registration] of other.#registrations)
        registry.#registrations.set(type, registration);
      for (const name of other.#interfaces) registry.#interfaces.add(name);
    }
    // The folders that the embedded types speak of, wherever the others' lie now.
    for (const [name, folder] of generated.packages) registry.#packages.set(name, folder);
    return registry;
  }

  /** Names a class, or an object whose members serve as static methods and constants. */
  register(name: string, type: object, shape?: Shape): this {
    if (Object(type) !== type) {
      const hint = 'check its import, which may be circular';
      throw new BeansError('unknown-class', `"${name}" can't be registered as ${String(type)}`, { hint });
    }
    const earlier = this.#registrations.get(type);
    const members = inheritMembers(shape && parseShape(shape, name), earlier?.members);
    this.#registrations.set(type, { names: [...(earlier?.names ?? []), name], members });
    this.#byName.set(name, type);
    this.#hasNested ||= name.includes('$');
    for (const each of members?.interfaces ?? []) this.#interfaces.add(each);
    this.version++;
    return this;
  }

  /** With `com.acme` mapped to `src`, `com.acme.dao.UserDao` is found in `src/dao/UserDao.ts`. */
  mapPackage(packageName: string, folder: string | URL): this {
    const isUrl = folder instanceof URL || folder.startsWith('file:');
    const path = resolve(isUrl ? fileURLToPath(folder) : folder);
    this.#packages.set(packageName, existsSync(path) ? realpathSync(path) : path);
    return this;
  }

  /** @internal */
  get(name: string): object | undefined {
    // As on Spring, `Outer.Inner` also names `Outer$Inner`.
    const found = this.#byName.get(name);
    const dot = found || !this.#hasNested || name.includes('#') ? -1 : name.lastIndexOf('.');
    return dot < 0 ? found : this.#byName.get(`${name.slice(0, dot)}$${name.slice(dot + 1)}`);
  }

  /** @internal Whether it knows no class by a Java name. */
  get isEmpty(): boolean {
    return this.#byName.size + this.#packages.size === 0;
  }

  /** @internal */
  names(): string[] {
    return [...this.#byName.keys()];
  }

  /** @internal The mapped packages and their folders. */
  packages(): ReadonlyMap<string, string> {
    return this.#packages;
  }

  /** @internal */
  registrationOf(type: object): Registration | undefined {
    return this.#registrations.get(type);
  }

  /** @internal Whether some shape says that it implements `name`. */
  isInterface(name: string): boolean {
    return this.#interfaces.has(name);
  }

  /** @internal Where an unregistered name leads, for XML in the file `from`. */
  sourceOf(name: string, from: string | undefined): ClassSource | undefined {
    if (this.options.modules === false) return undefined;
    if (!isModuleReference(name)) return this.#mappedSource(name);
    const hash = name.lastIndexOf('#');
    const [specifier, exportName] = hash > 0 ? [name.slice(0, hash), name.slice(hash + 1)] : [name, ''];
    const folder = from === undefined ? process.cwd() : join(from, '..');
    return {
      kind: 'module',
      specifier: withForwardSlashes(specifier),
      exportName: exportName || 'default',
      from: folder,
    };
  }

  /** @internal What the mapped packages call the type `name` of a file. */
  mappedNamesOf(file: string, name: string): string[] {
    return [...this.#packages].flatMap(([packageName, folder]) => {
      if (!file.startsWith(folder + sep)) return [];
      const path = file.slice(folder.length + 1).replace(/(\.d)?\.\w+$/, '');
      const outer = [packageName, ...path.split(sep)].filter(Boolean).join('.');
      const isNamedLikeFile = name === 'default' || `.${outer}`.endsWith(`.${name}`);
      return isNamedLikeFile ? [outer] : [`${outer}$${name}`, `${outer}.${name}`];
    });
  }

  /** The longest mapped package wins. */
  #mappedSource(name: string): ClassSource | undefined {
    if (this.#packages.size === 0) return undefined;
    for (let end = name.lastIndexOf('.'); end > 0; end = name.lastIndexOf('.', end - 1)) {
      const folder = this.#packages.get(name.slice(0, end));
      if (folder !== undefined) return { kind: 'mapped', folder, name: name.slice(end + 1) };
    }
    const root = this.#packages.get('');
    return root === undefined ? undefined : { kind: 'mapped', folder: root, name };
  }
}

/** @internal */
export function isModuleReference(name: string): boolean {
  return name.includes('#') || /^\.\.?[/\\]/.test(name) || isAbsolute(name);
}
