import { existsSync, mkdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import type { Command } from 'commander';
import { BeansError, messageOf } from '../diagnostics/beans-error.js';
import { toDiagnostic } from '../diagnostics/diagnostic.js';
import { displayPath } from '../diagnostics/source-location.js';
import { WrongCall } from './exit-status.js';
import { printDiagnostic } from './print.js';
import { addSharedOptions, contextArguments, type SharedFlags } from './shared-options.js';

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
    .argument('[files...]', 'paths, URLs, classpath: locations or wildcards (default: from package.json)')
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
  const { locations, classesFile, options } = await contextArguments(files, flags);
  if (options.classes?.generated) {
    const hint = 'give generate the registry that you wrote, or none, and keep the generated one for running';
    throw new WrongCall(`${displayPath(classesFile!)} is a generated registry`, { hint });
  }
  const { generateBeansType, HEADER } = await import('../generate/beans-type.js');
  const { generateRegistry } = await import('../generate/registry-module.js');
  // The profiles of package.json or of the environment would make the output differ between machines.
  const shared = { ...options, profiles: flags.profile, classesFile, warn: warnOnce() };
  const texts = new Map<string, string>();
  if (out) texts.set(out, await generateBeansType(locations, { ...shared, output: out }));
  if (registry) texts.set(registry, await generateRegistry(locations, { ...shared, output: registry }));

  for (const [file, text] of texts) {
    const present = textOf(file);
    if (present === text) continue;
    if (flags.check) throw staleOutput(file, present, text);
    if (present?.trim() && !present.includes(HEADER)) {
      const hint = 'choose another file, or delete this one';
      throw new WrongCall(`${displayPath(file)} wasn't generated, and would be overwritten`, { hint });
    }
    write(file, text);
  }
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
  const [out, registry] = [flags.out, flags.registry].map((file) => file && realPath(resolve(file)));
  if (out === registry) throw new WrongCall('--out and --registry name the same file');
  return { out, registry };
}

/** Imports are relative to where a file really is, and neither it nor its folder need exist yet. */
function realPath(path: string): string {
  return existsSync(path) ? realpathSync(path) : join(realPath(dirname(path)), basename(path));
}

/** Each choice of profiles meets the same problems. */
function warnOnce(): (problem: BeansError) => void {
  const seen = new Set<string>();
  return (problem) => {
    const diagnostic = toDiagnostic(problem, 'warning');
    const key = JSON.stringify(diagnostic);
    if (!seen.has(key)) printDiagnostic(diagnostic);
    seen.add(key);
  };
}

/** Git may have changed the line ends. */
function textOf(file: string): string | undefined {
  try {
    return existsSync(file) ? readFileSync(file, 'utf8').replaceAll('\r\n', '\n') : undefined;
  } catch (error) {
    throw new WrongCall(`can't read ${displayPath(file)}: ${messageOf(error)}`);
  }
}

function write(file: string, text: string): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text);
  } catch (error) {
    throw new WrongCall(`can't write ${displayPath(file)}: ${messageOf(error)}`);
  }
}

function staleOutput(file: string, present: string | undefined, wanted: string): BeansError {
  const hint = 'run this command without --check';
  if (present === undefined)
    return new BeansError('stale-output', `${displayPath(file)} is missing`, { hint });
  const wantedLines = wanted.split('\n');
  const index = present.split('\n').findIndex((line, each) => line !== wantedLines[each]);
  const location = { file, line: Math.max(index, 0) + 1, column: 1 };
  return new BeansError('stale-output', `${displayPath(file)} is stale`, { location, hint });
}
