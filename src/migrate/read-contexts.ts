// Reads the rewritten files in the places of the originals, so that nothing has to be written first.
import { BeansError } from '../diagnostics/beans-error.js';
import { exploreProfiles } from '../environment/profile-choices.js';
import type { DocumentSource } from '../reader/element.js';
import { nodeFileSystem } from '../resources/file-system.js';
import { Resource } from '../resources/resource.js';
import { SourceProject } from '../source/project/project.js';
import { inspect } from '../validate/inspect.js';
import type { InspectOptions } from '../validate/read-context.js';
import { SharedDocuments } from '../validate/shared-documents.js';
import type { ValidationState } from '../validate/validation-state.js';
import type { JavaProject } from './java-project.js';
import type { CopiedFile, EntryPoint } from './migration.js';

/** Reads each entry point, and then each file that none has led to, once for each choice of profiles. */
export async function readContexts(
  project: JavaProject,
  entryPoints: readonly EntryPoint[],
  copied: readonly CopiedFile[],
  progress: (doing: string) => void,
): Promise<ValidationState[]> {
  const documents = rewrittenDocuments(copied);
  // The cache would lie in the Java project.
  const source = new SourceProject({ usesDiskCache: false });
  const validations: ValidationState[] = [];

  async function read(
    { files, parent, classpath }: EntryPoint,
    choice: InspectOptions,
  ): Promise<ValidationState> {
    const parentEntry = entryPoints.find(({ name }) => name === parent);
    const parentValidation = parentEntry && (await read(parentEntry, choice));
    // What this machine's environment holds must not end up in the new project.
    const { validation } = await inspect(files, {
      ...choice,
      classpath,
      env: {},
      project: source,
      fileSystem: project.builtFiles,
      parentValidation,
      documents,
    });
    return validation;
  }

  async function readUnderAllProfiles(entry: EntryPoint): Promise<void> {
    try {
      await exploreProfiles(async (profiles, onProfileTest) => {
        validations.push(await read(entry, { profiles, onProfileTest }));
      });
    } catch (error) {
      if (!(error instanceof BeansError)) throw error;
      project.report(error.at({ file: entry.files[0]!, line: 1, column: 1 }));
    }
  }

  for (const [index, entry] of entryPoints.entries()) {
    progress(`Reading contexts: ${index + 1} of ${entryPoints.length}`);
    await readUnderAllProfiles(entry);
  }
  // An import that the deployment decides leads no reading to its file.
  const reached = new Set(validations.flatMap(({ files }) => files));
  for (const { path, root } of project.files.values()) {
    if (!root || reached.has(path)) continue;
    const classpath = project.classpathOf(path);
    await readUnderAllProfiles({ name: path, files: [path], parent: undefined, profiles: [], classpath });
  }
  return validations;
}

function rewrittenDocuments(copied: readonly CopiedFile[]): DocumentSource {
  const { source } = new SharedDocuments({});
  const contents = new Map(copied.map((file) => [file.source, file.content]));
  return (resource, report) => {
    const content = contents.get(resource.path);
    const rewritten = content && new Resource(resource.path, { ...nodeFileSystem, read: () => content });
    return source(rewritten ?? resource, report);
  };
}
