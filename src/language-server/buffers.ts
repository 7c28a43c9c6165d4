// The disk as an editor shows it, with the text of open files in place of what is saved.
import { dirname } from 'node:path';
import { checkSize } from '../resources/file-system.js';
import { nodeSourceFiles, type SourceFileSystem } from '../source/project/project.js';

const DECLARED_ENCODING = /(?<=^\s*<\?xml\s[^>]*?)encoding\s*=\s*(?:"[^">]*"|'[^'>]*')/;

export class Buffers implements SourceFileSystem {
  /** The folders of the files that have been read, which are those to watch. */
  readonly foldersRead = new Set<string>();
  readonly #texts = new Map<string, string>();

  /** Without a text, the file is closed. Tells whether a reader would now get another text. */
  set(file: string, text: string | undefined): boolean {
    const before = this.#texts.get(file);
    if (text === undefined) this.#texts.delete(file);
    else this.#texts.set(file, text);
    return text !== before;
  }

  textOf(file: string): string | undefined {
    return this.#texts.get(file);
  }

  openFiles(): string[] {
    return [...this.#texts.keys()];
  }

  read(path: string, maxBytes = Infinity): Uint8Array {
    this.foldersRead.add(dirname(path));
    const text = this.#texts.get(path);
    if (text === undefined) return nodeSourceFiles.read(path, maxBytes);
    // The editor has decoded the file already. Blanks keep the columns.
    const bytes = Buffer.from(text.replace(DECLARED_ENCODING, (declared) => declared.replace(/\S/g, ' ')));
    checkSize(path, bytes.length, maxBytes);
    return bytes;
  }

  readText(path: string): string {
    this.foldersRead.add(dirname(path));
    return this.#texts.get(path) ?? nodeSourceFiles.readText(path);
  }

  exists(path: string): boolean {
    return this.#texts.has(path) || nodeSourceFiles.exists(path);
  }

  isFile(path: string): boolean {
    return this.#texts.has(path) || nodeSourceFiles.isFile(path);
  }

  realPath(path: string): string {
    return this.#texts.has(path) && !nodeSourceFiles.exists(path) ? path : nodeSourceFiles.realPath(path);
  }

  readonly glob = nodeSourceFiles.glob;
  readonly entriesOf = nodeSourceFiles.entriesOf;
}
