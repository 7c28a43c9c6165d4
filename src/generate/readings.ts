// Reads a context's definitions once for each choice of profiles that shows something new.
import type { ModuleLoader } from '../classes/module-loader.js';
import type { Report } from '../diagnostics/beans-error.js';
import { exploreProfiles, type ProfileTestListener } from '../environment/profile-choices.js';
import { Container } from '../factory/container.js';
import type { FactoryOptions } from '../factory/planning/configuration.js';
import { type DecoratorReading, nodePlatform, readFiles } from '../index/platform.js';
import { nodeModules } from '../modules/node-module-loader.js';
import type { DocumentSource } from '../reader/element.js';
import type { FileSystem } from '../resources/file-system.js';
import { SourceProject } from '../source/project/project.js';

const DEFAULT = 'default';

export interface ReadingOptions extends FactoryOptions {
  modules?: ModuleLoader | undefined;
  decorators?: DecoratorReading;
  documents?: DocumentSource;
  files?: FileSystem;
  /** For files that have been validated, or that are read out of their context. */
  ignoresFaults?: boolean;
  warn: Report;
}

/** One container for the given `profiles`. Without them, enough for every block to be both in and out. */
export async function readAllProfiles(locations: string[], given: ReadingOptions): Promise<Container[]> {
  const options = { ...given, modules: given.modules ?? nodeModules(new SourceProject()) };
  if (options.profiles) return [await read(locations, options, options.profiles)];
  let namesDefault = false;
  const containers = await exploreProfiles((profiles, onProfileTest) =>
    read(locations, options, profiles.length > 0 ? profiles : [DEFAULT], (expressions) => {
      namesDefault ||= expressions.some((text) => text.includes(DEFAULT));
      onProfileTest(expressions);
    }),
  );
  // `default` holds while no other profile does, so leaving it takes some other.
  return namesDefault ? [...containers, await read(locations, options, ['(any other)'])] : containers;
}

async function read(
  locations: string[],
  options: ReadingOptions,
  profiles: readonly string[],
  onProfileTest?: ProfileTestListener,
): Promise<Container> {
  const { modules, files, documents, decorators } = options;
  const container = new Container({ ...options, profiles }, { ...nodePlatform(modules), files });
  container.environment.onProfileTest = onProfileTest;
  if (options.ignoresFaults) container.warn = () => {};
  container.report = (problem) => {
    if (options.ignoresFaults) return;
    if (problem.code !== 'unresolved-placeholder') throw problem;
    options.warn(problem);
  };
  await readFiles(container, locations, { documents, decorators, skipsSources: true });
  return container;
}
