// The module that `beanwire compile` writes.
import { nodeFileSystem } from '../../resources/file-system.js';
import { COMPILED_VERSION } from '../../runtime/compiled-format.js';
import { packTree } from '../../runtime/packed-tree.js';
import type { GenerateOptions } from '../beans-type.js';
import { listLines, moduleText } from '../module-text.js';
import { findReach } from '../reachable-classes.js';
import type { ReachedDocuments } from '../reached-documents.js';
import { baseSpecifier, embedClasses, registryLines } from '../registry-module.js';
import { bundlerSpecifierFor, relativePath } from '../specifiers.js';
import { factsOfClasses } from './class-facts.js';
import { propertyFilesOf } from './property-files.js';

export const COMPILED_HEADER =
  '// Written by "beanwire compile". Run that again instead of editing this file.';

interface CompileOptions extends GenerateOptions {
  embedsProperties: boolean;
}

export async function compileContext(locations: string[], options: CompileOptions): Promise<string> {
  const { output, embedsProperties } = options;
  const relative = (path: string): string => relativePath(output, path);
  const filesRead = new Set<string>();
  const reach = await findReach(locations, {
    ...options,
    // Nothing of this machine's environment may decide what is written.
    env: {},
    profiles: undefined,
    ignoresFaults: true,
    files: {
      ...nodeFileSystem,
      read(path, maxBytes) {
        filesRead.add(path);
        return nodeFileSystem.read(path, maxBytes);
      },
    },
  });
  const { documents } = reach;
  const { specifiers, data, exports } = embedClasses(reach, options, bundlerSpecifierFor);
  const trees = [...documents.byPath].map(([path, { root, isAbsolute }]) => [
    isAbsolute ? path : relative(path),
    packTree(root),
  ]);
  const files = (embedsProperties ? propertyFilesOf(documents, filesRead) : []).map((resource) => [
    relative(resource.path),
    resource.readBytes().toString('base64'),
  ]);
  return moduleText({
    output,
    header: COMPILED_HEADER,
    maker: { name: 'compiledContext', from: 'beanwire/runtime' },
    specifiers,
    base: baseSpecifier(options, bundlerSpecifierFor),
    data: [
      `version: ${COMPILED_VERSION},`,
      `entries: ${JSON.stringify(entriesOf(locations, documents, relative))},`,
      `folder: ${JSON.stringify(relative(process.cwd()))},`,
      `classpath: ${JSON.stringify(documents.resources.classpath.map(relative))},`,
      'registry: {',
      ...registryLines(data).map((line) => `  ${line}`),
      '},',
      ...listLines('facts', factsOfClasses(exports, reach, options)),
      ...listLines('documents', trees),
      ...listLines('files', files),
    ],
  });
}

/** A file of the classpath stays one, as its imports may lie under any of the roots. */
function entriesOf(
  locations: string[],
  { resources }: ReachedDocuments,
  relative: (path: string) => string,
): string[] {
  return locations.flatMap((location) =>
    /^classpath\*?:/i.test(location)
      ? location
      : resources.getEntryResources(location).map(({ path }) => relative(path)),
  );
}
