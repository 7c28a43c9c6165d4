// What a generated registry holds, as plain data. Its paths are relative to that module and use `/`.
import type { Declaration } from './declaration.js';
import type { Signature, Type } from './type.js';

/** Files of every earlier version must keep opening. */
export const FORMAT_VERSION = 1;

/** Marks the start of a relative path inside an id. */
export const ROOT_MARK = '<root>/';

export interface GeneratedData {
  readonly version: number;
  /** Mapped packages and their folders. */
  readonly packages: readonly (readonly [string, string])[];
  readonly classes: readonly ClassEntry[];
  readonly scans: readonly ScanEntry[];
  readonly declarations: readonly DeclarationEntry[];
}

/** One way in which the XML names a class or an interface. */
export interface ClassEntry {
  /** `path` stands for a module reference with an absolute path. */
  readonly kind: 'module' | 'path' | 'mapped';
  /** The reference as it is written, the export's name, or what follows the mapped package. */
  readonly name: string;
  /** The folder of the XML file, the file itself, or the mapped folder. */
  readonly place: string;
  /** An index into the imported modules, and the names that lead from there to the class. */
  readonly export?: { readonly module: number; readonly names: readonly string[] } | undefined;
  readonly declaration?: string | undefined;
  /** For a specifier that looks like a package's, but leads to a workspace or through an alias. */
  readonly isInProject?: true | undefined;
}

/** What one base package of a `context:component-scan` gave. */
export interface ScanEntry {
  /** The base package, with the pattern and the filters that chose from it. */
  readonly name: string;
  /** The folder of the XML file. */
  readonly place: string;
  readonly components: readonly Component[];
}

export interface Component {
  /** As `class` would name it in the file that scans. */
  readonly className: string;
  readonly qualifiedName: string;
}

/** A package's member that the XML doesn't use is listed by its name alone. */
export type MemberEntry<T> = string | readonly [name: string, value: T];

/** It has no location, which would make the file stale with every edit above the class. */
export interface DeclarationEntry extends Omit<Declaration, 'members' | 'location' | 'superclass'> {
  readonly superclass?: string | undefined;
  readonly constructors?: readonly Signature[] | 'omitted' | undefined;
  readonly properties: readonly MemberEntry<Type>[];
  readonly methods: readonly MemberEntry<readonly Signature[]>[];
  readonly interfaces: readonly string[];
  readonly qualifiers: readonly MemberEntry<string>[];
}

/** Copies plain data, changing every id in it. */
export function mapIds<T>(data: T, change: (id: string) => string): T {
  return JSON.parse(JSON.stringify(data), function (this: Record<string, unknown>, key, value: unknown) {
    if (key === 'interfaces') return (value as string[]).map(change);
    const isId = ['id', 'superclass', 'declaration'].includes(key) || (key === 'name' && 'label' in this);
    return isId && typeof value === 'string' ? change(value) : value;
  }) as T;
}
