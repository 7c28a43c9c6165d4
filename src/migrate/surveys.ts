// Reads the rewritten files in the places of the originals, so that nothing has to be written first.
import { BeansError, type Report } from '../diagnostics/beans-error.js';
import { exploreProfiles } from '../environment/profile-choices.js';
import { nodeFileSystem } from '../resources/file-system.js';
import { Resource } from '../resources/resource.js';
import { SourceProject } from '../source/project/project.js';
import { inspect } from '../validate/inspect.js';
import type { InspectOptions } from '../validate/read-context.js';
import { SharedDocuments } from '../validate/shared-documents.js';
import type { ValidationState } from '../validate/validation-state.js';
import type { JavaProject } from './java-project.js';
import type { CopiedFile, EntryPoint } from './migration.js';

/** Reads each entry point, and then each file that none has led to. */
export async function surveyContexts(
  project: JavaProject,
  entryPoints: readonly EntryPoint[],
  copied: readonly CopiedFile[],
  progress: (doing: string) => void,
): Promise<ValidationState[]> {
  const surveyor = new Surveyor(copied, entryPoints, project.report);
  const validations: ValidationState[] = [];
  for (const [index, entry] of entryPoints.entries()) {
    progress(`Reading contexts: ${index + 1} of ${entryPoints.length}`);
    validations.push(...(await surveyor.surveysOf(entry)));
  }
  // An import that the deployment decides leads no reading to its file.
  const read = new Set(validations.flatMap(({ files }) => files));
  for (const { path, root } of project.files.values()) {
    if (!root || read.has(path)) continue;
    const classpath = project.classpathOf(path);
    const alone = { name: path, files: [path], parent: undefined, profiles: [], classpath };
    validations.push(...(await surveyor.surveysOf(alone)));
  }
  return validations;
}

class Surveyor {
  readonly #documents = new SharedDocuments({});
  /** The cache would lie in the Java project. */
  readonly #source = new SourceProject({ cachesSyntax: false });
  readonly #contents: Map<string, CopiedFile['content']>;

  constructor(
    copied: readonly CopiedFile[],
    private readonly entryPoints: readonly EntryPoint[],
    private readonly report: Report,
  ) {
    this.#contents = new Map(copied.map(({ source, content }) => [source, content]));
  }

  /** One for each choice of profiles. */
  async surveysOf(entry: EntryPoint): Promise<ValidationState[]> {
    const validations: ValidationState[] = [];
    try {
      await exploreProfiles(async (profiles, onProfileTest) => {
        validations.push(await this.#newValidation(entry, { profiles, onProfileTest }));
      });
    } catch (error) {
      if (!(error instanceof BeansError)) throw error;
      this.report(error.at({ file: entry.files[0]!, line: 1, column: 1 }));
    }
    return validations;
  }

  async #newValidation(
    { files, parent, classpath }: EntryPoint,
    choice: InspectOptions,
  ): Promise<ValidationState> {
    const parentEntry = this.entryPoints.find(({ name }) => name === parent);
    const { validation } = await inspect(files, {
      ...choice,
      classpath,
      // What this machine's environment holds must not end up in the new project.
      env: {},
      project: this.#source,
      parentValidation: parentEntry && (await this.#newValidation(parentEntry, choice)),
      documents: (resource, report) => this.#documents.source(this.#rewritten(resource), report),
    });
    return validation;
  }

  #rewritten(resource: Resource): Resource {
    const content = this.#contents.get(resource.path);
    if (content === undefined) return resource;
    return new Resource(resource.path, { ...nodeFileSystem, read: () => Buffer.from(content) });
  }
}
