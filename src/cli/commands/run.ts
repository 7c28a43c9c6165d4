import { resolve } from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import { methodNames } from '../../classes/members.js';
import { asBeansError, BeansError } from '../../diagnostics/beans-error.js';
import { didYouMean } from '../../diagnostics/suggestions.js';
import type { ApplicationContext } from '../../index.js';
import { printFailure } from '../../index/print-failure.js';
import { EXIT_STATUS, statusOfSignal, WrongCall } from '../exit-status.js';
import { printDiagnostic, writeLine, writeOutput } from '../output.js';
import { drained, type Interruption, unlessStuck, watchForInterruption } from '../process-lifetime.js';
import {
  addSharedOptions,
  addStartOptions,
  contextArguments,
  FILES_HELP,
  lineageArguments,
  type SharedFlags,
  type StartFlags,
  startOptionsOf,
} from '../shared-options.js';

interface CallTarget {
  beanName: string;
  methodName: string;
}

interface RunFlags extends SharedFlags, StartFlags {
  call?: CallTarget;
  context?: string;
  once?: boolean;
  trace?: string;
}

const EXAMPLES = `
Examples:
  beanwire run applicationContext.xml
  beanwire run config/*.xml --profile prod -D server.port=8080
  beanwire run batch.xml --call importer.run -- orders.csv --dry-run`;

export function addRunCommand(program: Command): void {
  const command = program
    .command('run')
    .summary('start a context')
    .description('Starts a context, and closes it when nothing is left to do or on SIGINT or SIGTERM.')
    .usage('[options] [files...] [-- arguments...]')
    .argument('[files...]', FILES_HELP);
  addStartOptions(addSharedOptions(command))
    .option('--context <name>', 'one of the "contexts" in package.json, after its parents')
    .option('--call <bean.method>', 'call a method with the arguments after --, then close', parseCallTarget)
    .option('--once', 'close as soon as it has started, to see that it does')
    .option('--trace <file>', 'write where the start-up spent its time, for Perfetto or Chrome')
    .addHelpText('after', EXAMPLES)
    .action(run);
}

/** A bean's name may hold dots; a method's can't. */
function parseCallTarget(text: string): CallTarget {
  const [, beanName, methodName] = /^(.+)\.([^.]+)$/.exec(text) ?? [];
  if (!beanName || !methodName) throw new InvalidArgumentError('Write it as bean.method.');
  return { beanName, methodName };
}

async function run(operands: string[], flags: RunFlags): Promise<void> {
  // Commander lists what follows `--` with the files.
  const separator = process.argv.indexOf('--');
  const args = separator < 0 ? [] : process.argv.slice(separator + 1);
  const files = operands.slice(0, operands.length - args.length);
  if (args.length > 0 && !flags.call) throw new WrongCall('the arguments after -- need --call bean.method');

  const interruption = watchForInterruption();
  const start = (): Promise<ApplicationContext[]> => unlessStuck('start-up', load(files, flags));
  const contexts = await (flags.trace === undefined ? start() : startTraced(start, flags.trace, flags));
  const context = contexts.at(-1)!;
  const { call } = flags;
  if (call) {
    // Reported before the context closes, as closing may be slow or fail in its turn.
    await callUnlessInterrupted(() => callMethod(context, call, args), interruption).catch(fail);
  } else {
    const { containerOf, warnOfUnstartedBeans } = await import('../run-contexts.js');
    // Only without `--call`, whose method may start them.
    for (const each of contexts) warnOfUnstartedBeans(containerOf(each));
    if (!flags.once) await Promise.race([interruption.happened, drained()]);
  }
  await unlessStuck('shut-down', closeAll(contexts));
}

async function startTraced(
  start: () => Promise<ApplicationContext[]>,
  file: string,
  { concurrency = 1 }: RunFlags,
): Promise<ApplicationContext[]> {
  const { recordTrace, slowestChainOf } = await import('../startup-trace.js');
  const endTrace = recordTrace(concurrency > 1);
  const contexts = await start().catch(async (error: unknown) => {
    // A wrong call has started nothing. Otherwise the start's own failure decides the exit status.
    if (!(error instanceof WrongCall))
      await writeOutput(file, endTrace()).catch(({ message }: Error) =>
        writeLine(process.stderr, `error: ${message}`),
      );
    throw error;
  });
  try {
    await writeOutput(file, endTrace());
    for (const context of contexts) await writeLine(process.stderr, slowestChainOf(context));
  } catch (error) {
    await unlessStuck('shut-down', closeAll(contexts));
    throw error;
  }
  return contexts;
}

/** Parents come first. */
async function load(files: string[], flags: RunFlags): Promise<ApplicationContext[]> {
  if (flags.context !== undefined && files.length > 0)
    throw new WrongCall('give files or --context, not both');
  const lineage =
    flags.context === undefined
      ? [await contextArguments(files, flags)]
      : await lineageArguments(flags.context, flags);
  const { loadContext } = await import('../run-contexts.js');
  const contexts: ApplicationContext[] = [];
  try {
    for (const { locations, options } of lineage)
      contexts.push(
        await loadContext(locations, {
          ...options,
          ...startOptionsOf(flags),
          parent: contexts.at(-1),
          onWarning: printDiagnostic,
        }),
      );
  } catch (error) {
    await closeAll(contexts);
    if (flags.call && error instanceof BeansError) hintAtArguments(error, files);
    throw error;
  }
  return contexts;
}

/** Without `--`, the method's arguments are taken for files. */
function hintAtArguments(error: BeansError, files: readonly string[]): void {
  const word = files.find(
    (file) => !/\.xml$/i.test(file) && (error.subject === file || error.location?.file === resolve(file)),
  );
  if (word !== undefined)
    error.addHint(`the arguments of --call go after "--", as in --call bean.method -- ${word}`);
}

async function closeAll(contexts: readonly ApplicationContext[]): Promise<void> {
  for (const context of contexts.toReversed()) await context.close();
}

/** A server is meant to end by a signal; a console application that does so has not done its job. */
async function callUnlessInterrupted(call: () => Promise<void>, interruption: Interruption): Promise<void> {
  const reason = interruption.reason ?? (await Promise.race([call(), interruption.happened]));
  if (reason) process.exitCode = reason === 'uncaught-error' ? EXIT_STATUS.problems : statusOfSignal(reason);
}

function fail(thrown: unknown): void {
  printFailure(thrown);
  process.exitCode = EXIT_STATUS.problems;
}

async function callMethod(context: ApplicationContext, target: CallTarget, args: string[]): Promise<void> {
  const { beanName, methodName } = target;
  const bean: Record<string, unknown> = Object(
    await unlessStuck(`creating "${beanName}"`, context.getBeanAsync(beanName)),
  );
  const method = bean[methodName];
  if (typeof method !== 'function') {
    const hint = didYouMean(methodName, methodNames(bean));
    throw new BeansError('unknown-method', `bean "${beanName}" has no method "${methodName}"`, { hint });
  }
  const doing = `${beanName}.${methodName}()`;
  try {
    const result: unknown = await unlessStuck(doing, method.apply(bean, args));
    if (typeof result === 'number') process.exitCode = asExitStatus(result);
  } catch (thrown) {
    throw asBeansError(thrown, doing);
  }
}

/** The system keeps eight bits of a status, which would turn 256 into success. */
function asExitStatus(result: number): number {
  return Number.isInteger(result) && result >= 0 && result <= 255 ? result : EXIT_STATUS.problems;
}
