// The module that `beanwire compile` writes.
import { nameOf } from '../../classes/declared-types.js';
import { withSuperclasses } from '../../classes/members.js';
import { readRecorded, Sources } from '../../decorators/sources.js';
import { isHookName } from '../../factory/planning/hooks.js';
import { projectOf } from '../../modules/node-module-loader.js';
import { nodeFileSystem } from '../../resources/file-system.js';
import { type ClassMetadata, COMPILED_VERSION, type OwnMetadata } from '../../runtime/compiled-format.js';
import { packTree } from '../../runtime/packed-tree.js';
import { readParameters } from '../../source/typescript/parameters.js';
import { isAskedFor } from '../embedded-declarations.js';
import { listLines, moduleText } from '../module-text.js';
import { findReachableParts, type ReachableParts } from '../reachable-classes.js';
import type { ReachedDocuments } from '../reached-documents.js';
import { embedClasses, registryLines } from '../registry-module.js';
import { bundlerSpecifierFor, relativePath } from '../specifiers.js';
import type { GenerateOptions } from '../types-module.js';
import { propertyFilesOf, scriptsIn } from './property-files.js';

export const COMPILED_HEADER =
  '// Written by "beanwire compile". Run that again instead of editing this file.';

interface CompileOptions extends GenerateOptions {
  embedsProperties: boolean;
}

export async function compileContext(locations: string[], options: CompileOptions): Promise<string> {
  const { output, embedsProperties } = options;
  const relative = (path: string): string => relativePath(output, path);
  const filesRead = new Set<string>();
  const reach = await findReachableParts(locations, {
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
  const { specifiers, base, data, exports } = embedClasses(reach, options, bundlerSpecifierFor);
  const trees = [...documents.byPath].map(([path, { root, isAbsolute }]) => [
    isAbsolute ? path : relative(path),
    packTree(root),
  ]);
  const embedded = [
    ...(embedsProperties ? propertyFilesOf(documents, filesRead) : []),
    ...scriptsIn(documents),
  ];
  const files = embedded.map((resource) => [
    relative(resource.path),
    resource.readBytes().toString('base64'),
  ]);
  return moduleText({
    output,
    header: COMPILED_HEADER,
    maker: { name: 'compiledContext', from: 'beanwire/runtime' },
    specifiers,
    base,
    data: [
      `version: ${COMPILED_VERSION},`,
      `entries: ${JSON.stringify(entriesOf(locations, documents, relative))},`,
      `folder: ${JSON.stringify(relative(process.cwd()))},`,
      `classpath: ${JSON.stringify(documents.resources.classpath.map(relative))},`,
      'registry: {',
      ...registryLines(data).map((line) => `  ${line}`),
      '},',
      ...listLines('facts', metadataOfClasses(exports, reach, options)),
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

/** What only the JavaScript of the classes shows, before a minifier takes it away. */
function metadataOfClasses(
  exports: ReadonlyMap<object, ClassMetadata['owner']>,
  used: ReachableParts,
  { classes, output }: GenerateOptions,
): ClassMetadata[] {
  const sources = new Sources(projectOf(used.modules));

  function metadataOf(type: object): OwnMetadata {
    const decorators = readRecorded(type, sources).annotations.map(
      ({ name, member, parameter, location }) => ({
        name,
        member: member && { name: member.name },
        parameter,
        location: location && { ...location, file: relativePath(output, location.file) },
      }),
    );
    const isWanted = (method: string): boolean =>
      used.hasAspects ||
      // Whether a method is a hook may go by the names of its parameters.
      isHookName(method) ||
      ['close', 'end', 'shutdown'].includes(method) ||
      isAskedFor(method, used) ||
      decorators.some(({ member }) => member?.name === method);
    return {
      name: nameOf(type),
      parameters: readParameters(type),
      methods: methodsOf((type as { prototype?: object }).prototype ?? {}, isWanted),
      statics: methodsOf(type, isWanted),
      decorators,
    };
  }

  const registered = (classes?.names() ?? []).map((name) => [classes!.get(name)!, name] as const);
  return [...new Map([...exports, ...registered])].map(([value, owner]) => ({
    owner,
    lineage: withSuperclasses(value).map(metadataOf),
  }));
}

function methodsOf(owner: object, isWanted: (name: string) => boolean): OwnMetadata['methods'] {
  return Object.entries(Object.getOwnPropertyDescriptors(owner)).flatMap(([name, { value }]) => {
    const parameters = name !== 'constructor' && isWanted(name) ? readParameters(value as object) : undefined;
    return parameters?.length ? [[name, parameters] as const] : [];
  });
}
