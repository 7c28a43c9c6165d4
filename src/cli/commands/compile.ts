import { resolve } from 'node:path';
import type { Command } from 'commander';
import { counted } from '../../diagnostics/wording.js';
import { realPathOf } from '../../resources/paths.js';
import { checkRules } from '../../validate/options.js';
import { EXIT_STATUS, WrongCall } from '../exit-status.js';
import { refuseGeneratedRegistry, warnOnce, writeGenerated } from '../generated-files.js';
import { printDiagnostic } from '../output.js';
import { readPackageDefaults } from '../package-defaults.js';
import {
  addRuleOption,
  addSharedOptions,
  contextArguments,
  FILES_HELP,
  type RuleFlags,
  type SharedFlags,
} from '../shared-options.js';

interface CompileFlags extends SharedFlags, RuleFlags {
  out: string;
  embedProperties?: boolean;
  check?: boolean;
}

const EXAMPLES = `
Examples:
  beanwire compile applicationContext.xml --out context.js
  beanwire compile config/app.xml --out src/context.ts --embed-properties
  beanwire compile applicationContext.xml --out context.js --check`;

export function addCompileCommand(program: Command): void {
  const command = program
    .command('compile')
    .summary('write a context as a module that needs no XML')
    .description('Validates, and writes a module whose default export starts the context.')
    .argument('[files...]', FILES_HELP)
    .requiredOption('--out <file>', 'the .js or .ts file to write')
    .option('--embed-properties', 'take the properties files along, instead of reading them at run time')
    .option('--check', 'write nothing, and fail if the file is missing or stale');
  addRuleOption(addSharedOptions(command)).addHelpText('after', EXAMPLES).action(compile);
}

async function compile(files: string[], flags: CompileFlags): Promise<void> {
  if (!/(?<!\.d)\.[cm]?[jt]s$/.test(flags.out)) throw new WrongCall('--out takes a .js or .ts file');
  const rules = { ...readPackageDefaults().rules, ...Object.fromEntries(flags.rule ?? []) };
  checkRules(rules);
  const given = await contextArguments(files, flags);
  refuseGeneratedRegistry(given, 'compile');
  const options = {
    ...given.options,
    // The profiles of package.json or of the environment would make the outcome differ between machines.
    profiles: flags.profile,
    classesFile: given.classesFile,
    output: realPathOf(resolve(flags.out)),
    embedsProperties: flags.embedProperties ?? false,
    rules,
  };

  const { checkBeforeCompiling } = await import('../../generate/compile/check.js');
  const findings = await checkBeforeCompiling(given.locations, options);
  findings.forEach(printDiagnostic);
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  if (errors > 0) {
    process.stderr.write(`${counted(errors, 'error')}, so nothing was written.\n`);
    process.exitCode = EXIT_STATUS.problems;
    return;
  }
  const { COMPILED_HEADER, compileContext } = await import('../../generate/compile/compiled-module.js');
  const text = await compileContext(given.locations, { ...options, warn: warnOnce(findings) });
  await writeGenerated(options.output, text, COMPILED_HEADER, flags);
}
