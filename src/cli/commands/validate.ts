import { existsSync } from 'node:fs';
import { type Command, Option } from 'commander';
import { counted } from '../../diagnostics/wording.js';
import type { ValidateOptions, Validation } from '../../validate/index.js';
import { EXIT_STATUS, WrongCall } from '../exit-status.js';
import { type FormatName, FORMATS } from '../formats/formats.js';
import { summaryOf } from '../formats/text.js';
import { withOutputDiverted, writeLine } from '../output.js';
import { type PackageDefaults, readPackageDefaults } from '../package-defaults.js';
import { unlessStuck } from '../process-lifetime.js';
import {
  addJarsOption,
  addRuleOption,
  addSharedOptions,
  contextsOf,
  type JarFlags,
  numberMatching,
  type RuleFlags,
  sharedArguments,
  type SharedFlags,
} from '../shared-options.js';

interface ValidateFlags extends SharedFlags, RuleFlags, JarFlags {
  format: FormatName;
  allProfiles?: boolean;
  assume?: string[];
  maxWarnings?: number;
  baseline?: string;
  updateBaseline?: boolean;
  engine?: ValidateOptions['engine'];
}

const NO_LIMIT = -1;
const BUILD_FILES = ['pom.xml', 'build.gradle', 'build.gradle.kts', 'settings.gradle', 'settings.gradle.kts'];

const EXAMPLES = `
Examples:
  beanwire validate
  beanwire validate src/main --format github
  beanwire validate --jars target/dependency --baseline beanwire-baseline.json
  beanwire validate root.xml dao.xml --all-profiles --assume db.password --max-warnings 0`;

export function addValidateCommand(program: Command): void {
  const command = program
    .command('validate')
    .summary('report every problem, without creating a bean')
    .description('Checks files as one context, or every Spring file under a folder.')
    .argument(
      '[paths...]',
      'files, folders, classpath: locations or wildcards (default: from package.json, or the Maven or Gradle project here)',
    );
  addRuleOption(addJarsOption(addSharedOptions(command)))
    .addOption(
      new Option('--format <name>', 'the form of the report').choices(Object.keys(FORMATS)).default('text'),
    )
    .option('--all-profiles', 'check no profile, each alone, and each combination that is named')
    .option('--assume <key>', 'a property that the deployment supplies; may be repeated', addKey)
    .option('--max-warnings <count>', 'fail if there are more warnings; -1 means no limit', parseLimit)
    .option('--baseline <file>', 'accept the problems that the file lists, and report only new ones')
    .option('--update-baseline', 'write the baseline, with every problem that there is now')
    .addOption(
      new Option('--engine <name>', 'what checks the schemas; xerces needs Java').choices([
        'libxml2',
        'xerces',
      ]),
    )
    .addHelpText('after', EXAMPLES)
    .action((paths: string[], flags: ValidateFlags) => validateAndReport(paths, flags, program.version()));
}

function addKey(key: string, earlier: string[] = []): string[] {
  return [...earlier, key];
}

const parseLimit = numberMatching(/^(\d+|-1)$/, 'Give a whole number, or -1 for no limit.');

async function validateAndReport(paths: string[], flags: ValidateFlags, version: string | undefined) {
  const defaults = readPackageDefaults();
  const result = await withOutputDiverted(() => unlessStuck('validation', check(paths, flags, defaults)));
  const warnings = result.diagnostics.filter(({ severity }) => severity === 'warning').length;
  const limit = flags.maxWarnings ?? defaults.maxWarnings ?? NO_LIMIT;
  const warningsFail = limit !== NO_LIMIT && warnings > limit;
  const hasErrors = result.diagnostics.length > warnings;
  process.exitCode = hasErrors || warningsFail ? EXIT_STATUS.problems : EXIT_STATUS.fine;

  const report = await FORMATS[flags.format](result, { version, warningsFail });
  if (report !== '') await writeLine(process.stdout, report);
  if (flags.format !== 'text') await writeLine(process.stderr, summaryOf(result));
  if (warningsFail) {
    await writeLine(
      process.stderr,
      `Too many warnings: ${counted(warnings, 'warning')}, and the maximum is ${limit}.`,
    );
  }
}

function javaProjectHere(): string[] {
  return BUILD_FILES.some((file) => existsSync(file)) ? ['.'] : [];
}

async function check(paths: string[], flags: ValidateFlags, defaults: PackageDefaults): Promise<Validation> {
  const contexts = paths.length === 0 ? contextsOf(defaults, flags) : undefined;
  const locations = paths.length > 0 || contexts ? paths : (defaults.files ?? javaProjectHere());
  if (locations.length === 0 && !contexts) {
    const hint = 'name a file or a folder, or list "files" or "contexts" under "beanwire" in package.json';
    throw new WrongCall('there is nothing to check', { hint });
  }
  const { options } = await sharedArguments(flags, defaults);
  const { validate } = await import('../../validate/index.js');
  return validate(locations, {
    ...options,
    contexts,
    engine: flags.engine,
    baseline: flags.baseline ?? defaults.baseline,
    updateBaseline: flags.updateBaseline,
    jars: flags.jars ?? defaults.jars,
    allProfiles: flags.allProfiles ?? (flags.profile ? undefined : defaults.allProfiles),
    assume: [...(defaults.assume ?? []), ...(flags.assume ?? [])],
    rules: { ...defaults.rules, ...Object.fromEntries(flags.rule ?? []) },
  });
}
