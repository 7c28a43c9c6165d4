import { isDate } from 'node:util/types';
import { findMethod } from '../../classes/members.js';
import { BeansError, messageOf } from '../../diagnostics/beans-error.js';

/** The times of a run, on its schedule's clock. */
export interface Run {
  readonly due: number;
  readonly started: number;
  readonly ended: number;
}

export interface Schedule {
  /** Milliseconds. Periods use a steady clock, so that setting the time of day doesn't disturb them. */
  now(): number;
  /** When the next run is due, or nothing if there is to be none. */
  next(last: Run | undefined): number | undefined;
}

/** What a trigger is told of the last run. Each method gives `null` before the first. */
export interface TriggerContext {
  lastScheduledExecution(): Date | null;
  lastActualExecution(): Date | null;
  lastCompletion(): Date | null;
}

const steadyNow = (): number => performance.now();

export function atFixedRate(period: number, initialDelay: number): Schedule {
  return { now: steadyNow, next: (last) => (last ? last.due + period : steadyNow() + initialDelay) };
}

export function withFixedDelay(delay: number, initialDelay: number): Schedule {
  return { now: steadyNow, next: (last) => (last ? last.ended + delay : steadyNow() + initialDelay) };
}

export function onceAfter(delay: number): Schedule {
  return { now: steadyNow, next: (last) => (last ? undefined : steadyNow() + delay) };
}

export function onceAt(time: Date): Schedule {
  return { now: () => Date.now(), next: (last) => (last ? undefined : time.getTime()) };
}

/** Takes Spring's `Trigger`, with the method names from before Spring 6 or those since. */
export function byTrigger(trigger: unknown): Schedule {
  const nextExecution = findMethod(trigger, 'nextExecution') ?? findMethod(trigger, 'nextExecutionTime');
  if (!nextExecution) {
    throw new BeansError('unknown-method', 'a trigger needs the method "nextExecution", and this has none');
  }
  return {
    now: () => Date.now(),
    next(last) {
      const time = nextExecution.call(trigger, triggerContext(last));
      if (time === null || time === undefined) return undefined;
      if (isDate(time) && !Number.isNaN(time.getTime())) return time.getTime();
      throw new TypeError(`the trigger must return a Date or null, not ${messageOf(time)}`);
    },
  };
}

function triggerContext(last: Run | undefined): TriggerContext & Record<string, () => Date | null> {
  const timeOf = (moment: keyof Run) => () => (last ? new Date(last[moment]) : null);
  return {
    lastScheduledExecution: timeOf('due'),
    lastScheduledExecutionTime: timeOf('due'),
    lastActualExecution: timeOf('started'),
    lastActualExecutionTime: timeOf('started'),
    lastCompletion: timeOf('ended'),
    lastCompletionTime: timeOf('ended'),
  };
}
