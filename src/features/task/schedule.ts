import { isDate } from 'node:util/types';
import { findMethod } from '../../classes/members.js';
import { BeansError, messageOf } from '../../diagnostics/beans-error.js';

/** The times of a run, on its schedule's clock. */
export interface Run {
  readonly due: number;
  readonly started: number;
  readonly ended: number;
}

/** What a lock must know of a schedule, to tell which ticks of several instances are the same one. */
export interface Sharing {
  /** Part of the lock's name, and so of a stored format. */
  readonly description: string;
  /** For ticks that are counted from the start or the end of the last run. */
  readonly period?: { readonly length: number; readonly from: 'start' | 'end' };
  /** Whether the ticks depend on nothing but the time of day. */
  readonly isCalendar?: boolean;
}

export interface Schedule extends Sharing {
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

/** Under this key, a built-in trigger says how its ticks are shared. */
export const SHARING = Symbol('sharing');

const steadyNow = (): number => performance.now();

/** A run that is to happen once counts for every instance whose turn comes within this time. */
const ONCE: Sharing = { description: 'once', period: { length: 60_000, from: 'end' } };

export function periodic(length: number, from: 'start' | 'end'): Sharing {
  return {
    description: `${from === 'start' ? 'fixed-rate' : 'fixed-delay'} ${length}`,
    period: { length, from },
  };
}

export function atFixedRate(period: number, initialDelay: number): Schedule {
  return {
    ...periodic(period, 'start'),
    now: steadyNow,
    next: (last) => (last ? last.due + period : steadyNow() + initialDelay),
  };
}

export function withFixedDelay(delay: number, initialDelay: number): Schedule {
  return {
    ...periodic(delay, 'end'),
    now: steadyNow,
    next: (last) => (last ? last.ended + delay : steadyNow() + initialDelay),
  };
}

export function onceAfter(delay: number): Schedule {
  return { ...ONCE, now: steadyNow, next: (last) => (last ? undefined : steadyNow() + delay) };
}

export function onceAt(time: Date): Schedule {
  return { ...ONCE, now: () => Date.now(), next: (last) => (last ? undefined : time.getTime()) };
}

/** Takes Spring's `Trigger`, with the method names from before Spring 6 or those since. */
export function byTrigger(trigger: unknown): Schedule {
  const nextExecution = findMethod(trigger, 'nextExecution') ?? findMethod(trigger, 'nextExecutionTime');
  if (!nextExecution) {
    throw new BeansError('unknown-method', 'a trigger needs the method "nextExecution", and this has none');
  }
  return {
    ...((trigger as { [SHARING]?: Sharing })[SHARING] ?? { description: 'trigger' }),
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
