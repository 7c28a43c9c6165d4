import { resolve } from 'node:path';
import type { Command } from 'commander';
import { realPathOf } from '../../resources/paths.js';
import { WrongCall } from '../exit-status.js';
import { refuseGeneratedRegistry, warnOnce, writeGenerated } from '../generated-files.js';
import { addSharedOptions, contextArguments, FILES_HELP, type SharedFlags } from '../shared-options.js';

interface GenerateFlags extends SharedFlags {
  out?: string;
  registry?: string;
  check?: boolean;
}

const EXAMPLES = `
Examples:
  beanwire generate applicationContext.xml --out src/beans.d.ts
  beanwire generate applicationContext.xml --out src/beans.d.ts --check
  beanwire generate applicationContext.xml --registry src/registry.ts`;

export function addGenerateCommand(program: Command): void {
  const command = program
    .command('generate')
    .summary('write the type of a context, or a registry for production')
    .description('Writes what the XML and the types tell, for all profiles unless --profile chooses some.')
    .argument('[files...]', FILES_HELP)
    .option('--out <file>', 'write the Beans type to this .d.ts or .ts file')
    .option(
      '--registry <file>',
      'write a ClassRegistry with static imports and types to this .ts or .js file',
    )
    .option('--check', 'write nothing, and fail if a file is missing or stale');
  addSharedOptions(command).addHelpText('after', EXAMPLES).action(generate);
}

async function generate(files: string[], flags: GenerateFlags): Promise<void> {
  const { out, registry } = outputsOf(flags);
  const given = await contextArguments(files, flags);
  refuseGeneratedRegistry(given, 'generate');
  const { locations, classesFile, options } = given;
  const { generateBeansType, HEADER } = await import('../../generate/types-module.js');
  const { generateRegistry } = await import('../../generate/registry-module.js');
  // The profiles of package.json or of the environment would make the output differ between machines.
  const shared = { ...options, profiles: flags.profile, classesFile, warn: warnOnce() };
  const texts = new Map<string, string>();
  if (out) texts.set(out, await generateBeansType(locations, { ...shared, output: out }));
  if (registry) texts.set(registry, await generateRegistry(locations, { ...shared, output: registry }));

  for (const [file, text] of texts) await writeGenerated(file, text, HEADER, flags);
}

function outputsOf(flags: GenerateFlags): { out: string | undefined; registry: string | undefined } {
  if (flags.out === undefined && flags.registry === undefined) {
    throw new WrongCall('there is nothing to write', {
      hint: 'give --out beans.d.ts, --registry FILE or both',
    });
  }
  if (flags.out !== undefined && !/\.[cm]?ts$/.test(flags.out)) {
    throw new WrongCall('--out takes a .d.ts or .ts file', { hint: 'for a registry module, use --registry' });
  }
  if (flags.registry !== undefined && !/(?<!\.d)\.[cm]?[jt]s$/.test(flags.registry)) {
    throw new WrongCall('--registry takes a .ts or .js file', { hint: 'for the Beans type, use --out' });
  }
  const [out, registry] = [flags.out, flags.registry].map((file) => file && realPathOf(resolve(file)));
  if (out === registry) throw new WrongCall('--out and --registry name the same file');
  return { out, registry };
}
