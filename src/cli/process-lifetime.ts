import { isatty } from 'node:tty';
import { asBeansError, BeansError } from '../diagnostics/beans-error.js';
import { printFailure } from '../index/print-failure.js';
import { EXIT_STATUS, statusOfSignal } from './exit-status.js';

type Reason = NodeJS.Signals | 'uncaught-error';

/** A request to stop: the first SIGINT or SIGTERM, or an error that nothing caught. */
export interface Interruption {
  /** Set from the moment of the request. */
  reason?: Reason;
  happened: Promise<Reason>;
}

/** A terminal sends Ctrl-C to us and to npm, which passes it on: one key press can arrive twice. */
const ECHO_MILLISECONDS = 200;

/** From here on, the first signal is only noted, and the second ends the process at once. */
export function watchForInterruption({ endsAtUncaughtError = true } = {}): Interruption {
  let announce: (reason: Reason) => void;
  const interruption: Interruption = { happened: new Promise((resolve) => (announce = resolve)) };
  const interrupt = (reason: Reason) => {
    interruption.reason ??= reason;
    announce(reason);
  };

  let firstSignalAt: number | undefined;
  const onSignal = (signal: NodeJS.Signals) => {
    if (firstSignalAt === undefined) {
      firstSignalAt = performance.now();
      interrupt(signal);
      return;
    }
    const isEcho = signal === 'SIGINT' && isatty(0) && performance.now() - firstSignalAt < ECHO_MILLISECONDS;
    if (!isEcho) process.exit(statusOfSignal(signal));
  };
  process.on('SIGINT', onSignal).on('SIGTERM', onSignal);

  if (endsAtUncaughtError)
    reportUncaughtErrors({
      afterEach() {
        process.exitCode = EXIT_STATUS.problems;
        interrupt('uncaught-error');
      },
    });
  return interruption;
}

interface UncaughtErrorOptions {
  afterEach?: () => void;
  /** How many listeners don't count as the application's, such as those of a preloaded monitor. */
  foreignListeners?: number;
}

/** Prints each error that nothing catches, unless the application handles those itself. Gives the ones printed so far. */
export function reportUncaughtErrors({ afterEach, foreignListeners = 0 }: UncaughtErrorOptions): Set<string> {
  // A timer may throw at every tick, and printing to a broken pipe is itself an uncaught error.
  const reported = new Set<string>();
  process.on('uncaughtException', (thrown) => {
    const applicationHandlesIt = process.listenerCount('uncaughtException') > foreignListeners + 1;
    if (applicationHandlesIt) return;
    const failure = asBeansError(thrown, 'the application');
    if (!reported.has(failure.summary)) printFailure(failure);
    reported.add(failure.summary);
    afterEach?.();
  });
  return reported;
}

/** Resolves when the event loop has nothing left to do. */
export function drained(): Promise<void> {
  // The extra turn of the loop lets Node report a later drain too.
  return new Promise((resolve) => process.once('beforeExit', () => setImmediate(resolve)));
}

/** Left alone, Node would exit with status 0 in the middle of work that can never end. */
export async function unlessStuck<Result>(doing: string, work: Promise<Result>): Promise<Result> {
  let onDrain!: () => void;
  const stuck = new Promise<never>((_, reject) => {
    const summary = `${doing} waits for a promise that nothing is left to settle`;
    onDrain = () => setImmediate(() => reject(new BeansError('bean-failed', summary)));
  });
  process.once('beforeExit', onDrain);
  try {
    return await Promise.race([work, stuck]);
  } finally {
    process.off('beforeExit', onDrain);
  }
}
