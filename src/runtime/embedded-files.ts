import { join, relative, sep } from 'node:path';
import { BeansError } from '../diagnostics/beans-error.js';
import { displayPath } from '../diagnostics/source-location.js';
import type { DocumentSource } from '../reader/element.js';
import { type FileSystem, nodeFileSystem } from '../resources/file-system.js';
import { locationList, ResourceLoader } from '../resources/resource-loader.js';
import { matchesWildcards } from '../resources/wildcards.js';
import type { Compiled } from './compiled-format.js';
import { type PackedTree, unpackTree } from './packed-tree.js';

/** The files in a compiled module. They keep their places relative to it, wherever it is moved. */
export class EmbeddedFiles {
  readonly entries: string[];
  /** Finds XML among the embedded files alone. */
  readonly imports: ResourceLoader;
  /** For every other resource: the embedded files, and then the disk. */
  readonly overDisk: FileSystem;
  readonly #compiled: Compiled;
  readonly #trees: Map<string, PackedTree>;
  readonly #roots: string[];

  constructor(compiled: Compiled) {
    const { data, absolute } = compiled;
    const workingFolder = absolute(data.folder);
    this.#compiled = compiled;
    this.entries = data.entries.map((entry) => (/^classpath\*?:/i.test(entry) ? entry : absolute(entry)));
    this.#trees = new Map(data.documents.map(([path, tree]) => [absolute(path), tree]));
    this.#roots = data.classpath.map(absolute);
    this.imports = new ResourceLoader({
      classpath: this.#roots,
      files: listedFiles([...this.#trees.keys()]),
      workingFolder,
    });

    // What lay in the working folder of the build is found in the present one too.
    const placesOf = (path: string): string[] =>
      path.startsWith(join(workingFolder, sep))
        ? [path, join(process.cwd(), relative(workingFolder, path))]
        : [path];
    const contents = new Map(
      data.files.flatMap(([path, bytes]) => placesOf(absolute(path)).map((place) => [place, bytes])),
    );
    this.overDisk = overDisk(contents, [...this.#trees.keys()].flatMap(placesOf));
  }

  classpathWith(given: unknown): (string | URL)[] {
    return [...locationList(given ?? [], 'the classpath'), ...this.#roots, process.cwd()];
  }

  readonly documents: DocumentSource = async ({ path }) => {
    const tree = this.#trees.get(path);
    if (tree !== undefined) return unpackTree(tree, path);
    const summary = `${displayPath(path)} was not compiled into ${displayPath(this.#compiled.file)}`;
    const hint = 'a compiled context reads no XML: run "beanwire compile" again with the file in place';
    throw new BeansError('missing-resource', summary, { hint });
  };
}

/** It knows which files there are, but not what they hold. */
function listedFiles(paths: string[]): FileSystem {
  const known = new Set(paths);
  const under = (folder: string): string[] => paths.filter((path) => path.startsWith(join(folder, sep)));
  return {
    exists: (path) => known.has(path) || under(path).length > 0,
    glob: (folder, pattern) =>
      under(folder).filter((path) => matchesWildcards(pattern, relative(folder, path))),
    read: nodeFileSystem.read,
  };
}

function overDisk(contents: Map<string, string>, otherPaths: string[]): FileSystem {
  const listed = listedFiles([...contents.keys(), ...otherPaths]);
  return {
    exists: (path) => listed.exists(path) || nodeFileSystem.exists(path),
    glob: (folder, pattern) => [
      ...new Set([listed, nodeFileSystem].flatMap((each) => each.glob(folder, pattern))),
    ],
    read(path, maxBytes) {
      const bytes = contents.get(path);
      return bytes === undefined ? nodeFileSystem.read(path, maxBytes) : Buffer.from(bytes, 'base64');
    },
  };
}
