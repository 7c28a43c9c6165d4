import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { addTo } from '../collections/maps.js';
import { BeansError } from '../diagnostics/beans-error.js';
import type { ErrorCode } from '../diagnostics/codes.js';
import { displayPath } from '../diagnostics/source-location.js';
import type { Declaration } from './declaration.js';
import { mappedExport, referencedExport } from './exports.js';
import {
  type ClassEntry,
  type Component,
  type DeclarationEntry,
  FORMAT_VERSION,
  type GeneratedData,
  mapIds,
  type MemberEntry,
  ROOT_MARK,
  type ScanEntry,
} from './generated-format.js';
import type { ClassSource, ModuleLoader } from './module-loader.js';
import type { Table } from './shape.js';

/** What messages call the module that each command writes, and how to bring it up to date. */
const PRODUCTS = {
  generate: {
    noun: 'the generated registry',
    hint: 'run "beanwire generate --registry" again, on every XML file that this registry serves',
  },
  compile: {
    noun: 'the compiled context',
    hint: 'run "beanwire compile" again; a class that a placeholder names must be in the --classes registry',
  },
};

/** What a generated module passes to `ClassRegistry.fromGenerated`. */
export interface GeneratedParts {
  /** The module's own URL or path. */
  readonly location: string;
  readonly modules: readonly unknown[];
  readonly data: unknown;
}

/** Answers from what `beanwire generate` or `compile` embedded, and reads no file. */
export class GeneratedModules {
  readonly packages: [name: string, folder: string][];
  readonly #file: string;
  readonly #modules: readonly unknown[];
  readonly #classes = new Map<string, ClassEntry[]>();
  readonly #scans: readonly ScanEntry[];
  readonly #declarations = new Map<string, Declaration>();

  constructor(
    { location, modules, data }: GeneratedParts,
    private readonly command: keyof typeof PRODUCTS,
  ) {
    this.#file = fileOf(location);
    checkVersion(data, FORMAT_VERSION, this.#file);
    this.#modules = modules;
    const { packages, classes, scans, declarations } = mapIds(data as GeneratedData, (id) =>
      this.#absoluteId(id),
    );
    this.#scans = scans;
    this.packages = packages.map(([name, folder]) => [name, this.#absolute(folder)]);
    for (const entry of classes) addTo(this.#classes, entry.name, entry);
    for (const entry of declarations) this.#declarations.set(entry.id, this.#revive(entry));
  }

  /** What JavaScript shows of a function is the same after deployment, so that is left to `platform`. */
  loader(platform: Pick<ModuleLoader, 'readParameters'> | undefined): ModuleLoader {
    return {
      load: async (source) => this.#load(source),
      readParameters: (callable) => platform?.readParameters(callable),
      leadsIntoProject: (source) => this.#entryFor(source)?.isInProject ?? source.specifier.startsWith('#'),
      hasMapped: (source) => this.#entryFor(source) !== undefined,
      declarationOf: (source) => this.#declarations.get(this.#entryFor(source)?.declaration ?? ''),
      declarationWithId: (id) => this.#declarations.get(id),
    };
  }

  /** What a scan found in development. Compiled output is never searched in its place. */
  componentsOf(scan: string, xmlFile: string): readonly Component[] {
    const found = this.#nearest(
      this.#scans.filter(({ name }) => name === scan),
      dirname(xmlFile),
    );
    if (found) return found.components;
    throw this.#lacking('unknown-class', `has no components for the scan of ${scan}`);
  }

  /** The classes that no XML names, and whose source was known in development all the same. */
  *unnamedClasses(): Iterable<[value: object, source: ClassSource]> {
    for (const { kind, name, place, export: exported } of [...this.#classes.values()].flat()) {
      if (kind !== 'path' || !exported) continue;
      const file = this.#absolute(place);
      const source = { kind: 'module', specifier: file, exportName: name, from: dirname(file) } as const;
      yield [this.#load(source), source];
    }
  }

  exportOf({ kind, export: found }: Pick<ClassEntry, 'kind' | 'export'>, name = ''): object {
    if (!found) throw this.#lacking('unknown-class', `has no class "${name}"`);
    const pick = kind === 'mapped' ? mappedExport : referencedExport;
    return pick(this.#modules[found.module], found.names, `the module of "${name}"`);
  }

  #lacking(code: ErrorCode, what: string): BeansError {
    const { noun, hint } = PRODUCTS[this.command];
    return new BeansError(code, `${noun} ${displayPath(this.#file)} ${what}`, { hint });
  }

  #load(source: ClassSource): object {
    const name = source.kind === 'mapped' ? source.name : `${source.specifier}#${source.exportName}`;
    return this.exportOf(this.#entryFor(source) ?? { kind: source.kind }, name);
  }

  #entryFor(source: ClassSource): ClassEntry | undefined {
    const named = (kind: ClassEntry['kind'], name: string): ClassEntry[] =>
      this.#classes.get(name)?.filter((entry) => entry.kind === kind) ?? [];
    const isAt = (path: string) => (entry: ClassEntry) => this.#absolute(entry.place) === path;
    if (source.kind === 'mapped') return named('mapped', source.name).find(isAt(source.folder));
    const { specifier, exportName, from } = source;
    if (isAbsolute(specifier)) return named('path', exportName).find(isAt(specifier));
    return this.#nearest(named('module', `${specifier}#${exportName}`), from);
  }

  /**
   * XML files in several folders may write the same reference. A build moves the XML and this module
   * apart, so the folders are told by the names in which they differ.
   */
  #nearest<Entry extends { place: string }>(entries: Entry[], folder: string): Entry | undefined {
    if (entries.length <= 1) return entries[0];
    const places = entries.map(({ place }) => this.#absolute(place));
    if (places.includes(folder)) return entries[places.indexOf(folder)];
    let common = places[0]!;
    while (places.some((place) => relative(common, place).startsWith('..'))) common = dirname(common);
    return entries
      .map((entry, index) => ({ entry, tail: relative(common, places[index]!) }))
      .filter(({ tail }) => tail === '' || folder.endsWith(sep + tail))
      .sort((a, b) => b.tail.length - a.tail.length)[0]?.entry;
  }

  #absolute(path: string): string {
    return resolve(dirname(this.#file), path);
  }

  #absoluteId(id: string): string {
    const [start = '', ...parts] = id.split(ROOT_MARK);
    return start + parts.map((part) => part.replace(/^[^#]*/, (path) => this.#absolute(path))).join('');
  }

  #revive(entry: DeclarationEntry): Declaration {
    const {
      id,
      name,
      kind,
      superclass,
      required,
      isComplete,
      supertypes,
      basedOn,
      constructors,
      interfaces,
    } = entry;
    const omitted = (member: string): never => {
      throw this.#lacking('missing-types', `lacks the types of ${name}.${member}`);
    };
    const members = {
      get constructors() {
        return constructors === 'omitted' ? omitted('constructor') : constructors;
      },
      properties: tableOf(entry.properties, omitted),
      methods: tableOf(entry.methods, omitted),
      qualifiers: tableOf(entry.qualifiers, omitted),
      interfaces,
    };
    return {
      id,
      name,
      kind,
      location: undefined,
      superclass,
      required,
      isComplete,
      supertypes,
      basedOn,
      decorators: entry.decorators,
      members,
    };
  }
}

export function fileOf(location: string): string {
  return location.startsWith('file:') ? fileURLToPath(location) : location;
}

export function checkVersion(data: unknown, known: number, file: string): void {
  const version = (data as { version?: unknown } | undefined)?.version;
  if (version === known) return;
  const summary = `${displayPath(file)} has format ${String(version)}, and this beanwire reads format ${known}`;
  const hint = 'generate it again with this beanwire, or install the one that wrote it';
  throw new BeansError('stale-output', summary, { hint });
}

function tableOf<T>(entries: readonly MemberEntry<T>[], omitted: (name: string) => never): Table<T> {
  const values = new Map<string, T | undefined>(
    entries.map((entry) => (typeof entry === 'string' ? [entry, undefined] : entry)),
  );
  return {
    get: (name) => (values.has(name) ? (values.get(name) ?? omitted(name)) : undefined),
    has: (name) => values.has(name),
    keys: () => values.keys(),
  };
}
