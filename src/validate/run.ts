import { BeansError } from '../diagnostics/beans-error.js';
import { Environment } from '../environment/environment.js';
import { exploreProfiles } from '../environment/profile-choices.js';
import type { CheckedRoots } from './checked-roots.js';
import { Libraries } from './java/libraries.js';
import { type JavaPlace, JavaWorkspace } from './java/workspace.js';
import type { ValidateOptions } from './options.js';
import type { InspectOptions } from './read-context.js';
import { Results } from './results.js';
import { SharedDocuments } from './shared-documents.js';

/** What the contexts of one call of `validate` have in common. */
export interface Run {
  readonly options: ValidateOptions;
  readonly documents: SharedDocuments;
  readonly results: Results;
  readonly java: JavaWorkspace;
  /** For a caller that checks the same folder again and again. */
  readonly earlier?: CheckedRoots;
}

export function beginRun(
  options: ValidateOptions,
  results = new Results(),
  documents = new SharedDocuments(options),
): Run {
  const warn = (problem: BeansError) => results.addFinding({ problem, severity: 'warning' });
  const java = new JavaWorkspace(documents, warn, new Libraries(documents.files, options.jars, warn));
  return { options, documents, results, java };
}

/** The options for reading one of the run's contexts. Of the `overrides`, the later ones win. */
export function readingOptions(
  { options, documents }: Run,
  place: JavaPlace | undefined,
  ...overrides: InspectOptions[]
): InspectOptions {
  const shared: InspectOptions = {
    java: place?.java,
    fileSystem: place?.fileSystem ?? documents.files,
    documents: documents.source,
    project: documents.project,
  };
  // A spread would give each context's options a hidden class of their own.
  return Object.assign({}, options, shared, ...overrides);
}

/** For a context that was found in a folder, which is checked under every choice of profiles unless one is active. */
export async function underFolderProfiles<Result>(
  run: Run,
  file: string,
  work: (choice: InspectOptions) => Promise<Result>,
  profiles = run.options.profiles,
): Promise<Result[]> {
  const { allProfiles, properties, env } = run.options;
  const triesAll =
    allProfiles ?? new Environment({ profiles, properties, env }).getActiveProfiles().length === 0;
  return triesAll ? underAllProfiles(run, file, work) : [await work({ profiles })];
}

/** Does the work once for each choice of profiles, with the options that make that choice. */
export async function underAllProfiles<Result>(
  { options, results }: Run,
  file: string | undefined,
  work: (choice: InspectOptions & { profiles: string[] }) => Promise<Result>,
): Promise<Result[]> {
  // An empty list of profiles would leave the choice to this property.
  const properties = { ...options.properties, 'spring.profiles.active': '' };
  const done: Result[] = [];
  try {
    await exploreProfiles(async (profiles, onProfileTest) => {
      done.push(await work({ profiles, onProfileTest, ...(profiles.length === 0 && { properties }) }));
    });
  } catch (error) {
    if (!(error instanceof BeansError) || error.code !== 'limit-exceeded') throw error;
    results.addError(error.at(file === undefined ? undefined : { file, line: 1, column: 1 }));
  }
  return done;
}
