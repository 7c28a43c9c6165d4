// What a compiled module holds, as plain data. Its paths are relative to that module and use `/`.
import { dirname, resolve } from 'node:path';
import type { ClassEntry, GeneratedData } from '../classes/generated-format.js';
import { checkVersion, fileOf, type GeneratedParts } from '../classes/generated-modules.js';
import type { Parameter } from '../classes/type.js';
import type { WrittenUse } from '../features/annotations/recorded.js';
import type { PackedTree } from './packed-tree.js';

/** Modules of every earlier version must keep loading. */
export const COMPILED_VERSION = 1;

export type CompiledParts = GeneratedParts;

export interface CompiledData {
  readonly version: number;
  /** The files to start from: paths, or `classpath:` locations. */
  readonly entries: readonly string[];
  /** The working folder of the build. */
  readonly folder: string;
  readonly classpath: readonly string[];
  readonly registry: GeneratedData;
  /** The key keeps its name, since stored modules have it. */
  readonly facts: readonly ClassMetadata[];
  /** Each XML file. One that is imported by an absolute path keeps that. */
  readonly documents: readonly (readonly [path: string, tree: PackedTree])[];
  /** Each embedded properties file, with its bytes in base64. */
  readonly files: readonly (readonly [path: string, bytes: string])[];
}

/** What the JavaScript of a class showed at build time, which a minifier may take away. */
export interface ClassMetadata {
  /** The name that it is registered under, or the way to it from an imported module. */
  readonly owner: string | Pick<ClassEntry, 'kind' | 'export'>;
  /** The class, and then each of its superclasses. */
  readonly lineage: readonly OwnMetadata[];
}

export interface OwnMetadata {
  readonly name: string;
  /** Nothing if it has no constructor of its own. */
  readonly parameters?: Parameter[] | undefined;
  readonly methods: readonly (readonly [name: string, parameters: Parameter[]])[];
  readonly statics: OwnMetadata['methods'];
  readonly decorators: readonly WrittenUse[];
}

export interface Compiled {
  readonly data: CompiledData;
  readonly file: string;
  /** Where a path of the data leads from the module's present place. */
  absolute(path: string): string;
}

export function openCompiled({ location, data }: CompiledParts): Compiled {
  const file = fileOf(location);
  checkVersion(data, COMPILED_VERSION, file);
  return { data: data as CompiledData, file, absolute: (path) => resolve(dirname(file), path) };
}
