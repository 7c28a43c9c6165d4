#!/usr/bin/env node
import { createRequire } from 'node:module';
import { Command, CommanderError } from 'commander';
import { printFailure } from '../index/print-failure.js';
import { addCompileCommand } from './commands/compile.js';
import { addExplainCommand } from './commands/explain.js';
import { addGenerateCommand } from './commands/generate.js';
import { addGraphCommand } from './commands/graph.js';
import { addLspCommand } from './commands/lsp.js';
import { addMigrateCommand } from './commands/migrate.js';
import { addRunCommand } from './commands/run.js';
import { addValidateCommand } from './commands/validate.js';
import { addWatchCommand } from './commands/watch.js';
import { EXIT_STATUS, isWrongCall } from './exit-status.js';

/** A command imports the library inside its action, so that `--help` and the other commands don't pay for it. */
const COMMANDS = [
  addRunCommand,
  addWatchCommand,
  addValidateCommand,
  addExplainCommand,
  addGenerateCommand,
  addCompileCommand,
  addGraphCommand,
  addMigrateCommand,
  addLspCommand,
];

async function main(): Promise<void> {
  const { version } = createRequire(import.meta.url)('../package.json') as { version: string };
  const program = new Command('beanwire')
    .description("Runs Spring's <beans> XML on Node.")
    .version(version)
    .configureOutput({
      // A reader that has seen enough of the help, such as `head`, may close the pipe.
      writeOut: (text) => void process.stdout.on('error', () => {}).write(text),
    })
    .showHelpAfterError('(add --help for usage)')
    .addHelpText('after', '\nExample:\n  beanwire run applicationContext.xml')
    .exitOverride();
  for (const addCommand of COMMANDS) addCommand(program);
  await program.parseAsync();
}

function fail(thrown: unknown): void {
  if (thrown instanceof CommanderError) {
    // Commander has printed its message already. It ends `--help` and `--version` this way too.
    process.exitCode = thrown.exitCode === 0 ? EXIT_STATUS.fine : EXIT_STATUS.wrongCall;
    return;
  }
  // Standard error may be on the full disk that is being reported, and that must not change the status.
  process.stderr.on('error', () => {});
  printFailure(thrown);
  process.exitCode = isWrongCall(thrown) ? EXIT_STATUS.wrongCall : EXIT_STATUS.problems;
}

/** A timer or socket that a bean left open must not keep a finished command alive. */
async function exitOnceFlushed(): Promise<void> {
  const flushed = (stream: NodeJS.WriteStream) => new Promise((resolve) => stream.write('', resolve));
  await Promise.all([process.stdout, process.stderr].map(flushed));
  process.exit();
}

void main().catch(fail).then(exitOnceFlushed);
