// What `graph` and `explain` share: each looks at one context, without making a bean.
import { didYouMean } from '../diagnostics/suggestions.js';
import type { InspectedContext } from '../graph/inspect-context.js';
import type { NamedContexts } from '../validate/options.js';
import { WrongCall } from './exit-status.js';
import { withOutputDiverted } from './output.js';
import { type PackageDefaults, readPackageDefaults } from './package-defaults.js';
import { contextsOf, type JarFlags, sharedArguments, type SharedFlags } from './shared-options.js';

export interface InspectionFlags extends SharedFlags, JarFlags {
  context?: string;
}

export async function inspect(files: string[], flags: InspectionFlags): Promise<InspectedContext> {
  const defaults = readPackageDefaults();
  const [name, contexts] = chooseContext(files, flags, defaults);
  const { options } = await withOutputDiverted(() => sharedArguments(flags, defaults));
  const { inspectContext } = await import('../graph/inspect-context.js');
  const { assume, rules } = defaults;
  return inspectContext(name, contexts, { ...options, assume, rules, jars: flags.jars ?? defaults.jars });
}

function chooseContext(
  files: string[],
  flags: InspectionFlags,
  defaults: PackageDefaults,
): [string, NamedContexts] {
  if (files.length > 0 && flags.context !== undefined)
    throw new WrongCall('give files or --context, not both');
  const given = files.length > 0 ? files : (defaults.files ?? []);
  if (given.length > 0 && flags.context === undefined) return ['', { '': { files: given } }];

  const contexts = contextsOf(defaults, flags) ?? {};
  const names = Object.keys(contexts);
  const name = flags.context ?? (names.length === 1 ? names[0] : undefined);
  if (name !== undefined && names.includes(name)) return [name, contexts];
  const hint =
    names.length > 0
      ? `--context takes ${names.join(', ')}`
      : 'name a file, or list "files" or "contexts" under "beanwire" in package.json';
  if (name === undefined) throw new WrongCall('no XML file or context is given', { hint });
  throw new WrongCall(`no context is named "${name}"`, { hint: didYouMean(name, names) ?? hint });
}
