// Contexts whose files are all known, so that what is missing from them is an error.
import { dirname } from 'node:path';
import { locationList, ResourceLoader } from '../resources/resource-loader.js';
import { inspect, type Inspection } from './inspect.js';
import type { JavaPlace } from './java/workspace.js';
import { JavaModules } from './java-modules.js';
import type { NamedContext, NamedContexts } from './options.js';
import type { InspectOptions } from './read-context.js';
import { readingOptions, type Run, underAllProfiles } from './run.js';

/** The locations that match a file, and where they look for others. */
interface Entry {
  readonly locations: (string | URL)[];
  readonly classpath: InspectOptions['classpath'];
  readonly firstFile: string | undefined;
  readonly place: JavaPlace | undefined;
}

export async function checkClosedContexts(contexts: NamedContexts, run: Run): Promise<void> {
  const { options, results } = run;
  const entries = new Map<string, Entry>();
  for (const [name, each] of Object.entries(contexts)) entries.set(name, await findEntry(each, run));

  /** A parent is inspected anew for each child, since the choice of profiles holds for both. */
  async function inspectNamed(name: string, choice: InspectOptions): Promise<Inspection> {
    const { parent, profiles = options.profiles } = contexts[name]!;
    const { locations, classpath, place } = entries.get(name)!;
    const parentValidation =
      parent === undefined ? undefined : (await inspectNamed(parent, choice)).validation;
    return inspect(locations, readingOptions(run, place, { profiles, classpath, parentValidation }, choice));
  }

  for (const [name, { firstFile }] of entries) {
    if (firstFile === undefined) continue;
    if (!options.allProfiles) {
      results.addContext([await inspectNamed(name, {})]);
      continue;
    }
    const inspections = await underAllProfiles(run, firstFile, (choice) => inspectNamed(name, choice));
    // The profiles that are really used may be a combination that no expression names.
    const used = contexts[name]!.profiles ?? options.profiles ?? [];
    if (used.length > 1) inspections.push(await inspectNamed(name, { profiles: used.toSorted() }));
    results.addContext(inspections);
  }
}

async function findEntry(context: NamedContext, { options, results, java }: Run): Promise<Entry> {
  const given = locationList(context.classpath ?? options.classpath ?? [], 'the classpath');
  const modules = new JavaModules();
  const here = process.cwd();
  const ofHere = modules.classpathIn(here);
  const loader = new ResourceLoader({ classpath: given.length > 0 ? given : [...ofHere, here] });
  const locations: (string | URL)[] = [];
  const folders: string[] = [];
  let firstFile: string | undefined;
  for (const location of locationList(context.files, 'the files to check')) {
    const resources = results.unlessFailed(() => loader.getEntryResources(location));
    if (!resources) continue;
    firstFile ??= resources[0]?.path;
    folders.push(...resources.map(({ path }) => dirname(path)));
    locations.push(location);
  }
  const place = firstFile === undefined ? undefined : await java.placeOf(firstFile);
  if (given.length > 0) return { locations, classpath: given, firstFile, place };
  const ofModules = [
    ...(place?.classpath ?? []),
    ...folders.flatMap((folder) => modules.classpathIn(folder)),
  ];
  const usesClasspath = locations.some((location) => /^classpath\*?:/i.test(String(location)));
  const classpath = [...(usesClasspath ? ofHere : []), ...ofModules, ...folders.slice(0, 1), here];
  return { locations, classpath, firstFile, place };
}
