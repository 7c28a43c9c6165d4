import { isDeepStrictEqual } from 'node:util';
import { parseProperties } from '../../environment/formats/properties.js';
import type { DocumentSource, XmlElement } from '../../reader/element.js';
import { decodeText } from '../../resources/decode.js';
import { type FileSystem, nodeFileSystem } from '../../resources/file-system.js';
import { MAX_TEXT_BYTES } from '../../resources/resource.js';

/** One question to the file system, with its answer. */
export type FileAccess =
  | { readonly kind: 'read'; readonly path: string; readonly answer: Uint8Array }
  | { readonly kind: 'exists'; readonly path: string; readonly answer: boolean }
  | { readonly kind: 'glob'; readonly path: string; readonly pattern: string; readonly answer: string[] };

export function keyOfAccess(access: Pick<FileAccess, 'kind' | 'path'> & { pattern?: string }): string {
  return [access.kind, access.path, access.pattern].join('\0');
}

/** Reports all that it is asked, and can answer as it did earlier. */
export class RecordingFileSystem implements FileSystem {
  /** While the last good state is being brought back, the files are as they were then. */
  replayed: ReadonlyMap<string, FileAccess> | undefined;

  constructor(private readonly record: (access: FileAccess) => void) {}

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

  #ask<T extends FileAccess['answer']>(
    question: Parameters<typeof keyOfAccess>[0],
    readFromDisk: () => T,
  ): T {
    const answer = (this.replayed?.get(keyOfAccess(question))?.answer ?? readFromDisk()) as T;
    this.record({ ...question, answer } as FileAccess);
    return answer;
  }
}

/** Throws for a file that is too large for text, unless a load has taken as much of it. */
export function readAgain(path: string, accesses: readonly FileAccess[]): Uint8Array {
  const sizes = accesses.map((access) => (access.kind === 'read' ? access.answer.length : 0));
  return nodeFileSystem.read(path, Math.max(MAX_TEXT_BYTES, ...sizes));
}

/** Whether the disk still gives the same answer. Comments and layout don't count where the format is known. */
export async function isUnchanged(access: FileAccess): Promise<boolean> {
  const { path } = access;
  if (access.kind === 'exists') return nodeFileSystem.exists(path) === access.answer;
  if (access.kind === 'glob') {
    return isDeepStrictEqual(new Set(nodeFileSystem.glob(path, access.pattern)), new Set(access.answer));
  }
  try {
    const bytes = readAgain(path, [access]);
    if (Buffer.compare(bytes, access.answer) === 0) return true;
    return isDeepStrictEqual(await contentOf(path, bytes), await contentOf(path, access.answer));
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

/** Parses and checks a file again only if its bytes have changed. */
export function cachedDocuments(parse: DocumentSource): DocumentSource {
  const known = new Map<string, { bytes: Uint8Array; root: XmlElement }>();
  return async (resource, report) => {
    const bytes = resource.readBytes(MAX_TEXT_BYTES);
    const earlier = known.get(resource.path);
    if (earlier && Buffer.compare(earlier.bytes, bytes) === 0) return earlier.root;
    const root = await parse(resource, report);
    // The file may have been saved again between the two readings.
    const isCurrent = Buffer.compare(bytes, resource.readBytes(MAX_TEXT_BYTES)) === 0;
    if (root && isCurrent) known.set(resource.path, { bytes, root });
    return root;
  };
}
