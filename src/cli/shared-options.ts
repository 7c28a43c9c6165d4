import { statSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import { parseDuration } from '../definitions/duration.js';
import { asBeansError, ignoringBeansError } from '../diagnostics/beans-error.js';
import { displayPath } from '../diagnostics/source-location.js';
import { didYouMean } from '../diagnostics/suggestions.js';
import type { ClassRegistry, LoadOptions } from '../index.js';
import { lineageOf, type NamedContexts } from '../validate/options.js';
import { WrongCall } from './exit-status.js';
import { type PackageDefaults, readPackageDefaults } from './package-defaults.js';

/** The options of every command that reads a context, as commander hands them over. */
export interface SharedFlags {
  profile?: string[];
  define?: [key: string, value: string][];
  classpath?: string[];
  classes?: string;
}

export interface RuleFlags {
  rule?: [code: string, level: string][];
}

/** The two arguments of `loadContext` and its kin. */
export interface ContextArguments {
  locations: string[];
  /** The module that `options.classes` came from. */
  classesFile: string | undefined;
  options: {
    profiles?: string[] | undefined;
    properties: Record<string, string>;
    classpath?: string[] | undefined;
    classes?: ClassRegistry | undefined;
  };
}

export const FILES_HELP = 'paths, URLs, classpath: locations or wildcards (default: from package.json)';

export function addSharedOptions(command: Command): Command {
  return command
    .option('--profile <names>', 'activate profiles; repeat it, or separate with commas', listSplitAt(','))
    .option('-D, --define <key=value>', 'set a system property; may be repeated', addProperty)
    .option(
      '--classpath <folders>',
      `where classpath: searches; repeat it, or separate with "${delimiter}"`,
      listSplitAt(delimiter),
    )
    .option('--classes <module>', 'a module whose default export is a ClassRegistry');
}

/** The options of the commands that start a context. */
export interface StartFlags {
  concurrency?: number;
  startTimeout?: number;
  stopTimeout?: number;
}

export function addStartOptions(command: Command): Command {
  return command
    .option(
      '--concurrency <count>',
      'how many beans may be starting or stopping at once (default: 1)',
      numberMatching(/^[1-9]\d*$/, 'Write a whole number from 1 up.'),
    )
    .option(
      '--start-timeout <time>',
      'fail if a factory, init or start method takes longer, as in 30s',
      parseTime,
    )
    .option('--stop-timeout <time>', 'go on without a stop or destroy method that takes longer', parseTime);
}

export function startOptionsOf({
  concurrency,
  startTimeout,
  stopTimeout,
}: StartFlags): Pick<LoadOptions, 'concurrency' | 'timeouts'> {
  return { concurrency, timeouts: { start: startTimeout, stop: stopTimeout } };
}

/** Makes the parser of an option that takes a number of this form. */
export function numberMatching(form: RegExp, advice: string): (text: string) => number {
  return (text) => {
    if (form.test(text)) return Number(text);
    throw new InvalidArgumentError(advice);
  };
}

function parseTime(text: string): number {
  const ms = /^\d+$/.test(text) ? Number(text) : ignoringBeansError(() => parseDuration(text, undefined));
  if (ms !== undefined) return ms;
  throw new InvalidArgumentError('Write milliseconds, or a number with one of the units ms, s, m and h.');
}

export interface JarFlags {
  jars?: string[];
}

export function addJarsOption(command: Command): Command {
  return command.option(
    '--jars <path>',
    `a Java project's libraries: a jar, a folder or a wildcard; repeat it, or separate with "${delimiter}"`,
    listSplitAt(delimiter),
  );
}

export function addRuleOption(command: Command): Command {
  return command.option(
    '--rule <code=level>',
    'set a code to off, warning or error; may be repeated',
    addRule,
  );
}

function addRule(text: string, earlier: RuleFlags['rule'] = []): RuleFlags['rule'] {
  const [, code, level] = /^([^=]+)=(.+)$/.exec(text) ?? [];
  if (!code || !level) throw new InvalidArgumentError('Write it as code=off, code=warning or code=error.');
  return [...earlier, [code, level]];
}

export function listSplitAt(separator: string) {
  return (text: string, earlier: string[] = []): string[] => {
    const items = text.split(separator).map((item) => item.trim());
    return [...earlier, ...items.filter(Boolean)];
  };
}

/** As for `java`, a key alone sets the empty string. */
function addProperty(text: string, earlier: SharedFlags['define'] = []): SharedFlags['define'] {
  const [key, ...valueParts] = text.split('=');
  if (!key) throw new InvalidArgumentError('Write it as key=value.');
  return [...earlier, [key, valueParts.join('=')]];
}

/** Lays the command line over the defaults in package.json, and imports the `--classes` module. */
export async function contextArguments(
  files: string[],
  flags: SharedFlags,
  importClasses = importRegistry,
): Promise<ContextArguments> {
  const defaults = readPackageDefaults();
  const locations = files.length > 0 ? files : (defaults.files ?? []);
  if (locations.length === 0) {
    const hint = 'name one, or list it in package.json as "beanwire": { "files": [...] }';
    throw new WrongCall('no XML file is given', { hint });
  }
  return { locations, ...(await sharedArguments(flags, defaults, importClasses)) };
}

/** Those of a named context in package.json and of its ancestors, which come first. */
export async function lineageArguments(name: string, flags: SharedFlags): Promise<ContextArguments[]> {
  const defaults = readPackageDefaults();
  const { contexts = {} } = defaults;
  if (!Object.hasOwn(contexts, name)) {
    const hint =
      didYouMean(name, Object.keys(contexts)) ?? 'list it under "beanwire": { "contexts": { ... } }';
    throw new WrongCall(`package.json has no context "${name}"`, { hint });
  }
  const lineage: ContextArguments[] = [];
  for (const each of lineageOf(name, contexts)) {
    // `readContexts` has made lists of text of them.
    const {
      files = [],
      profiles = defaults.profiles,
      classpath = defaults.classpath,
    } = contexts[each] as PackageDefaults;
    lineage.unshift({
      locations: files,
      ...(await sharedArguments(flags, { ...defaults, profiles, classpath })),
    });
  }
  return lineage;
}

export async function sharedArguments(
  flags: SharedFlags,
  defaults: PackageDefaults,
  importClasses = importRegistry,
): Promise<Omit<ContextArguments, 'locations'>> {
  const properties = { ...defaults.properties, ...Object.fromEntries(flags.define ?? []) };
  // A deployment that chooses its profiles in Spring's way outranks the project's default.
  const chosenElsewhere = properties['spring.profiles.active'] ?? process.env.SPRING_PROFILES_ACTIVE;
  const profiles = flags.profile ?? (chosenElsewhere ? undefined : defaults.profiles);
  const classpath = (flags.classpath ?? defaults.classpath)?.map((folder) => resolve(folder));
  const classesModule = flags.classes ?? defaults.classes;
  const classesFile = classesModule === undefined ? undefined : resolve(classesModule);
  const classes = classesFile === undefined ? undefined : await importClasses(classesFile);
  return { classesFile, options: { profiles, properties, classpath, classes } };
}

/** The command line outranks a context's own settings, as it does the rest of package.json. */
export function contextsOf(
  { contexts = {} }: PackageDefaults,
  flags: SharedFlags,
): NamedContexts | undefined {
  const entries = Object.entries(contexts).map(([name, { profiles, classpath, ...rest }]) => [
    name,
    { ...rest, profiles: flags.profile ?? profiles, classpath: flags.classpath ?? classpath },
  ]);
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

export async function importRegistry(file: string): Promise<ClassRegistry> {
  const shown = displayPath(file);
  if (!statSync(file, { throwIfNoEntry: false })?.isFile()) {
    throw new WrongCall(`the --classes module ${shown} is not a file`);
  }
  const { ClassRegistry } = await import('../index.js');
  const { importUserModule } = await import('../modules/node-module-loader.js');
  const exported = await importUserModule(file).catch((thrown: unknown) => {
    throw asBeansError(thrown, `importing ${shown}`);
  });
  const registry = (exported as { default?: unknown }).default;
  if (registry instanceof ClassRegistry) return Object.assign(registry, { moduleFile: file });
  const hint =
    'write "export default new ClassRegistry()", importing it from the beanwire that runs this command';
  throw new WrongCall(`the default export of ${shown} is not a ClassRegistry`, { hint });
}
