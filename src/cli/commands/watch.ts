import type { Command } from 'commander';
import { printableLine } from '../../diagnostics/printable.js';
import { displayPath } from '../../diagnostics/source-location.js';
import { abridged } from '../../diagnostics/wording.js';
import type { ClassRegistry } from '../../index.js';
import { printFailure } from '../../index/print-failure.js';
import type { Reload } from '../../watch/index.js';
import { WrongCall } from '../exit-status.js';
import { printDiagnostic } from '../output.js';
import { drained, reportUncaughtErrors, unlessStuck, watchForInterruption } from '../process-lifetime.js';
import {
  addSharedOptions,
  addStartOptions,
  contextArguments,
  FILES_HELP,
  importRegistry,
  numberMatching,
  type SharedFlags,
  type StartFlags,
  startOptionsOf,
} from '../shared-options.js';

interface WatchFlags extends SharedFlags, StartFlags {
  drainTimeout?: number;
}

const EXAMPLES = `
Examples:
  beanwire watch applicationContext.xml
  beanwire watch config/*.xml --profile dev -D server.port=8080`;

const SHOWN = { files: 3, beans: 8 };

export function addWatchCommand(program: Command): void {
  const command = program
    .command('watch')
    .summary('start a context, and reload it when its files change')
    .description('Starts a context, and after each save rebuilds the beans that the edit reaches.')
    .argument('[files...]', FILES_HELP);
  addStartOptions(addSharedOptions(command))
    .option(
      '--drain-timeout <ms>',
      'how long a replaced server may finish its requests (default: 5000)',
      parseMilliseconds,
    )
    .addHelpText('after', EXAMPLES)
    .action(watch);
}

const parseMilliseconds = numberMatching(/^\d+$/, 'Write it as a whole number of milliseconds.');

async function watch(files: string[], flags: WatchFlags): Promise<void> {
  // The next save may mend the fault.
  const interruption = watchForInterruption({ endsAtUncaughtError: false });
  const reported = reportUncaughtErrors({ foreignListeners: process.listenerCount('uncaughtException') });
  const { locations, options } = await contextArguments(files, flags, registryOrStandIn);
  const { WatchSession } = await import('../../watch/watch-session.js');
  const live = new WatchSession({
    ...options,
    ...startOptionsOf(flags),
    drainTimeout: flags.drainTimeout,
    onWarning: printDiagnostic,
  });
  live.on('failure', printFailure).on('reload', (reload) => {
    reported.clear();
    say(describeReload(reload));
  });

  const loading = live.load(locations).then(
    () => 'started; watching for changes',
    (thrown: unknown) => {
      printFailure(thrown);
      return 'not started; watching for changes';
    },
  );
  const outcome = await unlessStuck('start-up', loading);
  live.watch();
  say(outcome);
  // The watchers keep the event loop busy, so it drains only if the application has closed the context.
  await Promise.race([interruption.happened, drained()]);
  await unlessStuck('shut-down', live.close());
}

/** The first load imports the module again, and so reports its fault and watches it. */
async function registryOrStandIn(moduleFile: string): Promise<ClassRegistry> {
  try {
    return await importRegistry(moduleFile);
  } catch (error) {
    if (error instanceof WrongCall) throw error;
    const { ClassRegistry } = await import('../../index.js');
    return Object.assign(new ClassRegistry(), { moduleFile });
  }
}

function describeReload({ files, added, rebuilt, removed, reason, milliseconds }: Reload): string {
  const parts = Object.entries({ rebuilt, added, removed })
    .filter(([, names]) => names.length > 0)
    .map(([verb, names]) => `${verb} ${abridged(names, SHOWN.beans)}`);
  const what = parts.join('; ') || 'nothing to rebuild';
  const why = reason ? ` (everything, because ${reason})` : '';
  return `${abridged(files.map(displayPath), SHOWN.files)}: ${what} in ${Math.round(milliseconds)} ms${why}`;
}

function say(line: string): void {
  process.stdout.write(`${printableLine(line)}\n`);
}
