// Reads a context's definitions once for each choice of profiles that shows something new.
import type { Report } from '../diagnostics/beans-error.js';
import type { ModuleLoader } from '../classes/module-loader.js';
import { exploreProfiles, type ProfileTestListener } from '../environment/profile-choices.js';
import { Container, type FactoryOptions } from '../factory/container.js';
import { type DecoratorReading, nodePlatform, readDefinitions } from '../index/platform.js';

const DEFAULT = 'default';

export interface ReadingOptions extends FactoryOptions {
  modules?: ModuleLoader | undefined;
  decorators?: DecoratorReading;
  warn: Report;
}

/** One container for the given `profiles`. Without them, enough for every block to be both in and out. */
export async function readAllProfiles(locations: string[], options: ReadingOptions): Promise<Container[]> {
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
  const platform = nodePlatform();
  const modules = options.modules ?? platform.modules;
  const container = new Container({ ...options, profiles }, { ...platform, modules });
  container.environment.onProfileTest = onProfileTest;
  container.report = (problem) => {
    if (problem.code !== 'unresolved-placeholder') throw problem;
    options.warn(problem);
  };
  await readDefinitions(container, locations, { decorators: options.decorators, skipsSources: true });
  return container;
}
