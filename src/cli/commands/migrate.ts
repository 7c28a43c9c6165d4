import { existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Command } from 'commander';
import { printableLine } from '../../diagnostics/printable.js';
import { displayPath } from '../../diagnostics/source-location.js';
import { counted } from '../../diagnostics/wording.js';
import { printFailure } from '../../index/print-failure.js';
import type { Migration } from '../../migrate/migration.js';
import type { Action, Step } from '../../migrate/project/write.js';
import { isWithin, realPathOf } from '../../resources/paths.js';
import { EXIT_STATUS, WrongCall } from '../exit-status.js';
import { writeLine } from '../output.js';
import { listSplitAt } from '../shared-options.js';

interface MigrateFlags {
  out: string;
  dryRun?: boolean;
  profile?: string[];
  mavenProfile?: string[];
}

const EXAMPLES = `
Examples:
  beanwire migrate ../shop --out shop-node
  beanwire migrate ../shop --out shop-node --profile jdbc --maven-profile postgresql
  beanwire migrate src/main/resources/applicationContext.xml --out ../shop-node --dry-run`;

const LEFT_ALONE: Partial<Record<Action, string>> = {
  edited: 'it has been edited',
  deleted: 'it has been deleted',
  'not-ours': 'it was there before',
  obsolete: 'the Java project no longer needs it',
};

const PROGRESS_INTERVAL_MS = 1000;

export function addMigrateCommand(program: Command): void {
  program
    .command('migrate')
    .summary('begin a TypeScript project from a Spring project')
    .description(
      'Writes a TypeScript project with the wiring of a Spring project, and lists what is left to port.',
    )
    .argument('<source>', 'a folder, or a Spring file, which brings its imports')
    .requiredOption('--out <folder>', 'the new project; what has been edited there is never overwritten')
    .option(
      '--profile <name>',
      'a Spring profile that the new project starts with; may be repeated',
      listSplitAt(','),
    )
    .option(
      '--maven-profile <name>',
      'a Maven profile, whose properties and resources count; may be repeated',
      listSplitAt(','),
    )
    .option('--dry-run', 'print the plan, and write nothing')
    .addHelpText('after', EXAMPLES)
    .action(migrate);
}

async function migrate(given: string, flags: MigrateFlags): Promise<void> {
  const { out: folder, dryRun = false, profile: profiles, mavenProfile: mavenProfiles } = flags;
  const { source, out } = checkedPlaces(given, folder);
  const { planMigration } = await import('../../migrate/plan.js');
  const { writeProject } = await import('../../migrate/project/write.js');
  const progress = progressPrinter();
  const { migration, files } = await planMigration(source, out, progress, { profiles, mavenProfiles });
  const problems = [...migration.problems];
  progress(`${dryRun ? 'Comparing' : 'Writing'} ${counted(files.length, 'file')}`);
  const steps = writeProject(files, out, { dryRun, report: (problem) => void problems.push(problem) });

  problems.forEach(printFailure);
  process.exitCode = problems.length > 0 ? EXIT_STATUS.problems : EXIT_STATUS.fine;
  const lines = [
    ...steps.flatMap((step) => describeStep(step, dryRun)),
    ...summary(migration, steps, dryRun),
  ];
  if (problems.length > 0) lines.push(`${counted(problems.length, 'problem')}: see above.`);
  if (migration.warnings.length > 0)
    lines.push(`${counted(migration.warnings.length, 'point')} to decide: see MIGRATION.md.`);
  if (!dryRun) lines.push(`Next: read MIGRATION.md in ${displayPath(out)}, which has the steps.`);
  await writeLine(process.stdout, lines.map(printableLine).join('\n'));
}

/** Real paths, so that no link hides that one lies in the other. */
function checkedPlaces(given: string, folder: string): { source: string; out: string } {
  if (!existsSync(given)) throw new WrongCall(`there is no file or folder "${given}"`);
  if (folder === '') throw new WrongCall('--out needs a folder');
  const source = realPathOf(resolve(given));
  const out = realPathOf(resolve(folder));
  if (existsSync(out) && !statSync(out).isDirectory()) throw new WrongCall(`--out "${folder}" is no folder`);
  const hint = 'the Java project is never written to, so choose a folder beside it';
  if (isWithin(out, source)) throw new WrongCall(`--out "${folder}" is inside "${given}"`, { hint });
  if (isWithin(source, out)) throw new WrongCall(`"${given}" is inside --out "${folder}"`, { hint });
  return { source, out };
}

/**
 * A small project is done before the first line is due. After that each phase is named as it begins, and its counts,
 * which follow a colon, are shown at intervals.
 */
function progressPrinter(): (doing: string) => void {
  let last = performance.now();
  let shownPhase: string | undefined;
  return (doing) => {
    const [phase] = doing.split(':');
    const isNewPhase = shownPhase !== undefined && phase !== shownPhase;
    if (!isNewPhase && performance.now() - last < PROGRESS_INTERVAL_MS) return;
    last = performance.now();
    shownPhase = phase;
    process.stderr.write(`${printableLine(doing)}\n`);
  };
}

function describeStep({ path, action }: Step, dryRun: boolean): string[] {
  const reason = LEFT_ALONE[action];
  if (reason) return [`left alone  ${path}: ${reason}`];
  return dryRun && action !== 'same' ? [`${action}      ${path}`] : [];
}

function summary(
  { copied, removed, classes, placeholders, missingFiles }: Migration,
  steps: Step[],
  dryRun: boolean,
) {
  const files = (kind: string) => copied.filter((file) => file.kind === kind).length;
  const taken = (action: Action) => steps.filter((step) => step.action === action).length;
  const [created, updated] = dryRun ? ['Would create', 'update'] : ['Created', 'updated'];
  const open = classes.filter(({ hasWorkLeft }) => hasWorkLeft).length;
  const missing = new Set(missingFiles.map(({ name }) => name)).size;
  return [
    `Spring files: ${files('unchanged') + files('filtered')} unchanged, ${files('rewritten')} with ${counted(removed.length, 'element')} commented out.`,
    `To do: ${counted(open, 'class', 'classes')} to port, ${counted(placeholders.length, 'placeholder')} without a value, ${counted(missing, 'missing file')}.`,
    `${created} ${counted(taken('create'), 'file')} and ${updated} ${taken('update')}; ${taken('same')} up to date.`,
  ];
}
