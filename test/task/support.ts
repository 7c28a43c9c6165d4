import { afterEach, beforeEach, vi } from 'vitest';
import { load, registry } from '../support/load.js';

export function useFakeClock() {
  beforeEach(() => void vi.useFakeTimers({ now: new Date(2024, 0, 1) }));
  afterEach(() => void vi.useRealTimers());
}

export const pass = (milliseconds) => vi.advanceTimersByTimeAsync(milliseconds);
export const sleep = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

/** Loads a fragment, from line 2, beside a bean "job" that has the given methods. */
export async function loadWithJob(fragment, methods = {}, { classes = {}, ...options } = {}) {
  class Job {}
  Object.assign(Job.prototype, methods);
  const warnings = [];
  const context = await load(`${fragment}\n<bean id="job" class="app.Job"/>`, {
    classes: registry({ 'app.Job': Job, ...classes }),
    onWarning: (warning) => warnings.push(warning),
    ...options,
  });
  return { context, warnings };
}

export function scheduled(attributes, method = 'run') {
  return `<task:scheduled-tasks><task:scheduled ref="job" method="${method}" ${attributes}/></task:scheduled-tasks>`;
}
