import { join, sep } from 'node:path';
import { addTo, getOrCompute } from '../../collections/maps.js';
import { BeansError, messageOf, type Report } from '../../diagnostics/beans-error.js';
import { displayPath } from '../../diagnostics/source-location.js';
import { matchesWildcards } from '../../resources/wildcards.js';
import type { ClassSelection, JavaClass } from '../java/model.js';
import { unreadClass } from '../java/unread-class.js';
import { readClassFile } from './class-file.js';
import { binaryName } from './signatures.js';
import { ZipFile } from './zip.js';

const MAX_CLASS_BYTES = 16 * 2 ** 20;
/** Leaves out `package-info`, `module-info`, and the variants under `META-INF/versions`. */
const CLASS_ENTRY = /^[^-.]+\.class$/;
const SIMPLE_NAME_IN_DESCRIPTOR = /[/$]([\w\x80-\xff]{1,200});/g;

/** The classes and the other files of one jar. Each class is read when it is first asked for. */
export class Jar {
  /** Stands for the jar as a folder: `lib.jar!`. */
  readonly root: string;
  /** By package, the binary names of its classes. */
  readonly packages = new Map<string, string[]>();
  readonly #zip: ZipFile;
  readonly #folders = new Set(['']);
  readonly #classes = new Map<string, JavaClass | undefined>();
  readonly #mentions = new Map<string, readonly string[]>();
  #hasReported = false;

  /** Throws if it is no jar. `report` hears of the first class that can't be read. */
  constructor(
    path: string,
    private readonly report: Report,
  ) {
    this.root = `${path}!`;
    this.#zip = new ZipFile(path);
    for (const entry of this.#zip.names()) {
      const folder = folderOf(entry);
      for (let above = folder; !this.#folders.has(above); above = folderOf(above)) this.#folders.add(above);
      if (!CLASS_ENTRY.test(entry)) continue;
      const packageName = binaryName(folder);
      addTo(this.packages, packageName, binaryName(entry.slice(0, -'.class'.length)));
    }
  }

  /** Of a file or a folder, with forward slashes and none at either end. */
  has(entry: string): boolean {
    return this.#zip.has(entry) || this.#folders.has(entry);
  }

  read(entry: string, maxBytes: number): Buffer {
    return this.#zip.read(entry, maxBytes);
  }

  /** The full paths of the files under a folder that match an Ant-style pattern. */
  glob(folder: string, pattern: string): string[] {
    const prefix = folder && `${folder}/`;
    const ending = /[^*?/]*$/.exec(pattern)![0];
    return [...this.#zip.names()]
      .filter((entry) => entry.startsWith(prefix) && entry.endsWith(ending) && isPlainFile(entry))
      .filter((entry) => matchesWildcards(pattern, entry.slice(prefix.length).replaceAll('/', sep)))
      .map((entry) => join(this.root, entry));
  }

  /** Takes a binary name. */
  find(name: string): JavaClass | undefined {
    if (!this.#zip.has(entryOf(name))) return undefined;
    return getOrCompute(this.#classes, name, () => this.#readClass(name));
  }

  /** The binary names of a package's classes, but for those that are sure to lack the annotations. */
  namesIn(packageName: string, { mentionsAnnotation }: ClassSelection = {}): readonly string[] {
    const names = this.packages.get(packageName) ?? [];
    if (!mentionsAnnotation) return names;
    return names.filter((name) => this.#possibleAnnotationsOf(name).some(mentionsAnnotation));
  }

  #possibleAnnotationsOf(name: string): readonly string[] {
    if (!this.#mentions.has(name)) {
      let text = '';
      try {
        text = this.read(entryOf(name), MAX_CLASS_BYTES).toString('latin1');
      } catch (error) {
        this.#reportClass(name, error);
      }
      const found = /RuntimeVisible\w{0,9}Annotations/.test(text)
        ? text.matchAll(SIMPLE_NAME_IN_DESCRIPTOR)
        : [];
      const simpleNames = new Set(Array.from(found, (each) => each[1]!));
      this.#mentions.set(
        name,
        Array.from(simpleNames, (each) => Buffer.from(each, 'latin1').toString()),
      );
    }
    return this.#mentions.get(name)!;
  }

  #readClass(name: string): JavaClass | undefined {
    const location = { file: join(this.root, entryOf(name)), line: 1, column: 1 };
    try {
      const found = readClassFile(this.read(entryOf(name), MAX_CLASS_BYTES), location);
      // The JVM wouldn't load a class that lies under another's name.
      return found?.name === name ? found : undefined;
    } catch (error) {
      this.#reportClass(name, error);
      return unreadClass(name, location);
    }
  }

  #reportClass(name: string, error: unknown): void {
    if (this.#hasReported) return;
    this.#hasReported = true;
    this.report(unreadableLibrary(join(this.root, entryOf(name)), error));
  }
}

export function unreadableLibrary(file: string, cause: unknown): BeansError {
  return new BeansError('invalid-document', `can't read ${displayPath(file)}: ${messageOf(cause)}`, {
    location: { file, line: 1, column: 1 },
    hint: 'what it holds is taken on trust',
    cause,
  });
}

function entryOf(className: string): string {
  return `${className.replaceAll('.', '/')}.class`;
}

function folderOf(entry: string): string {
  return entry.slice(0, Math.max(0, entry.lastIndexOf('/')));
}

/** A name with `..` in it would lead out of the jar. */
function isPlainFile(entry: string): boolean {
  return !entry.endsWith('/') && !entry.split(/[\\/]/).includes('..');
}
