// Time limits for the callbacks that start and stop a bean, and a word about those that take long without one.
import { locationOf } from '../../definitions/bean-definition.js';
import { displayDuration, parseDuration } from '../../definitions/duration.js';
import { asBeansError, BeansError } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import type { Configuration } from '../planning/configuration.js';
import { describePlan, type Plan } from '../planning/plan.js';
import { CallbackAbandoned } from './creation.js';
import { LONGEST_DELAY } from './long-timer.js';
import { callAndWait, type Steps } from './task.js';

/** A callback that has taken this long is named, limit or not. */
const SLOW_MS = 10_000;

export interface Deadline {
  readonly stage: 'start' | 'stop';
  /** As in `connect() of "db"`. */
  readonly doing: string;
  readonly location: SourceLocation | undefined;
  /** A limit from elsewhere, which counts if it is the shorter. */
  readonly atMost?: number | undefined;
}

export function deadlineOf(
  plan: Plan,
  stage: Deadline['stage'],
  method: string,
  location = plan.definition.location,
): Deadline {
  return { stage, doing: `${method}() of ${describePlan(plan)}`, location };
}

/** The bean's own `x:timeout`, or else the context's option. In milliseconds. */
export function limitOf(
  { environment, timeouts }: Configuration,
  { definition }: Plan,
  stage: Deadline['stage'],
): number | undefined {
  if (definition.timeout === undefined) return timeouts[stage];
  const location = locationOf(definition, 'timeout');
  try {
    return parseDuration(environment.resolveRequiredPlaceholders(definition.timeout), location);
  } catch (error) {
    throw asBeansError(error, 'reading x:timeout', location);
  }
}

/** Like `callAndWait`, but it throws `CallbackAbandoned` once the bean's limit has passed. Most callbacks are synchronous and never need their `deadline`. */
export function callWithin(
  container: Configuration,
  plan: Plan,
  call: () => unknown,
  deadline: () => Deadline,
): Steps<unknown> {
  return callAndWait(call, (callback) => watch(container, plan, callback, deadline()));
}

function watch(
  container: Configuration,
  plan: Plan,
  callback: Promise<unknown>,
  deadline: Deadline,
): Promise<void> {
  const { stage, doing, location, atMost = Infinity } = deadline;
  const limit = Math.min(limitOf(container, plan, stage) ?? Infinity, atMost);
  return new Promise((resolve, reject) => {
    function mention(state: string): void {
      const hint = `x:timeout or timeouts.${stage} sets a limit`;
      try {
        container.warn(new BeansError('slow-callback', `${doing} ${state}`, { location, hint }));
      } catch (error) {
        reject(error as Error);
      }
    }
    function abandon(): void {
      end();
      const summary = `${doing} has not ended after ${displayDuration(limit)}, and is no longer waited for`;
      reject(new CallbackAbandoned(callback, summary, { location }, 'timed-out'));
    }
    function end(): void {
      for (const timer of timers) clearTimeout(timer);
      forgetAtExit(onExit);
    }
    const timers = [
      limit > SLOW_MS
        ? setTimeout(
            mention,
            SLOW_MS,
            `has taken ${displayDuration(SLOW_MS)}, and is still waited for`,
          ).unref()
        : undefined,
      limit <= LONGEST_DELAY ? setTimeout(abandon, limit) : undefined,
    ];
    const onExit = (): void => mention('has not ended, and nothing is left that could end it');
    if (plan.scope === 'singleton') tellAtExit(onExit);
    const settle = (): void => {
      end();
      resolve();
    };
    callback.then(settle, settle);
  });
}

/** Node ends a process that only waits for promises, and would say nothing of whose they are. */
const atExit = new Set<() => void>();

function tellAtExit(tell: () => void): void {
  if (atExit.size === 0) process.on('beforeExit', tellAll);
  atExit.add(tell);
}

function forgetAtExit(tell: () => void): void {
  if (atExit.delete(tell) && atExit.size === 0) process.off('beforeExit', tellAll);
}

function tellAll(): void {
  for (const tell of atExit) {
    forgetAtExit(tell);
    tell();
  }
}
