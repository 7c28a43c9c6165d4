import { isDeepStrictEqual } from 'node:util';
import { parseProperties } from '../environment/formats/properties.js';
import { decodeText } from '../resources/decode.js';
import { type FileSystem, nodeFileSystem } from '../resources/file-system.js';
import { MAX_TEXT_BYTES } from '../resources/resource.js';

/** Something that the file system has told. */
export type FileFact =
  | { readonly kind: 'read'; readonly path: string; readonly answer: Uint8Array }
  | { readonly kind: 'exists'; readonly path: string; readonly answer: boolean }
  | { readonly kind: 'glob'; readonly path: string; readonly pattern: string; readonly answer: string[] };

export function keyOfFact(fact: Pick<FileFact, 'kind' | 'path'> & { pattern?: string }): string {
  return [fact.kind, fact.path, fact.pattern].join('\0');
}

/** Reports all that it is asked, and can answer as it did earlier. */
export class RecordingFileSystem implements FileSystem {
  /** While the last good state is being brought back, the files are as they were then. */
  replayed: ReadonlyMap<string, FileFact> | undefined;

  constructor(private readonly record: (fact: FileFact) => void) {}

  read(path: string, maxBytes?: number): Uint8Array {
    // A file that can't be read is watched all the same.
    this.exists(path);
    return this.#ask({ kind: 'read', path }, () => nodeFileSystem.read(path, maxBytes));
  }

  exists(path: string): boolean {
    return this.#ask({ kind: 'exists', path }, () => nodeFileSystem.exists(path));
  }

  glob(path: string, pattern: string): string[] {
    return this.#ask({ kind: 'glob', path, pattern }, () => nodeFileSystem.glob(path, pattern));
  }

  #ask<T extends FileFact['answer']>(question: Parameters<typeof keyOfFact>[0], askDisk: () => T): T {
    const answer = (this.replayed?.get(keyOfFact(question))?.answer ?? askDisk()) as T;
    this.record({ ...question, answer } as FileFact);
    return answer;
  }
}

/** Throws for a file that is too large for text, unless a load has taken as much of it. */
export function readAgain(path: string, facts: readonly FileFact[]): Uint8Array {
  const sizes = facts.map((fact) => (fact.kind === 'read' ? fact.answer.length : 0));
  return nodeFileSystem.read(path, Math.max(MAX_TEXT_BYTES, ...sizes));
}

/** Comments and layout don't count where the format is known. */
export async function stillHolds(fact: FileFact): Promise<boolean> {
  const { path } = fact;
  if (fact.kind === 'exists') return nodeFileSystem.exists(path) === fact.answer;
  if (fact.kind === 'glob') {
    return isDeepStrictEqual(new Set(nodeFileSystem.glob(path, fact.pattern)), new Set(fact.answer));
  }
  try {
    const bytes = readAgain(path, [fact]);
    if (Buffer.compare(bytes, fact.answer) === 0) return true;
    return isDeepStrictEqual(await contentOf(path, bytes), await contentOf(path, fact.answer));
  } catch {
    // It is gone or malformed, which whoever reads it again will report.
    return false;
  }
}

async function contentOf(path: string, bytes: Uint8Array): Promise<unknown> {
  if (path.endsWith('.properties')) {
    return [...parseProperties(decodeText(bytes), path)].map(([key, { value }]) => [key, value]);
  }
  if (!/\.ya?ml$/.test(path)) return bytes;
  const { parseAllDocuments } = await import('yaml');
  const documents = parseAllDocuments(decodeText(bytes), { schema: 'failsafe' });
  // Our reader takes some files that the package refuses, and of those the package has read only a part.
  if (documents.some(({ errors }) => errors.length > 0)) return bytes;
  return documents.map((document) => JSON.stringify(document.toJS()));
}
