import type { Report } from '../../diagnostics/beans-error.js';
import { CallbackAbandoned } from '../../factory/creation/creation.js';
import { describePlan, type Plan } from '../../factory/planning/plan.js';
import { LONGEST_DELAY } from '../../factory/creation/long-timer.js';

const LOOK_AGAIN_MS = 250;

/**
 * A reload and closing wait for the beans that are being made or started, and one of those may never end. Such a
 * callback may take any time, until it has passed the limit and a newer save, or closing, is held up by it.
 */
export class StuckCallbacks {
  /** What the callbacks that begin now are working on. There is none until the files are watched. */
  #version: string | undefined;
  #isClosing = false;

  /** `latestVersion` changes with each save. */
  constructor(
    private readonly limitMs: number,
    private readonly latestVersion: () => string,
    private readonly warn: Report,
  ) {}

  noteVersion(): void {
    this.#version = this.latestVersion();
  }

  noteClosing(): void {
    this.#isClosing = true;
  }

  supervise(callback: Promise<unknown>, plan: Plan): Promise<void> {
    const version = this.#version;
    return new Promise((resolve, reject) => {
      let timer: NodeJS.Timeout | undefined;
      const check = (): void => {
        const latest = this.latestVersion();
        if (latest === version && !this.#isClosing) {
          timer = setTimeout(check, LOOK_AGAIN_MS);
          return;
        }
        // The last good beans are brought back next, and the same save is no reason to give those up.
        this.#version = latest;
        const error = this.#abandon(callback, plan);
        reject(error);
        this.warn(error);
      };
      if (version !== undefined) timer = setTimeout(check, Math.min(this.limitMs, LONGEST_DELAY));
      const end = (): void => {
        clearTimeout(timer);
        resolve();
      };
      callback.then(end, end);
    });
  }

  #abandon(callback: Promise<unknown>, plan: Plan): CallbackAbandoned {
    const summary = `${describePlan(plan)} has not started after ${this.limitMs} ms, and is no longer waited for`;
    const hint = 'drainTimeout sets the limit';
    return new CallbackAbandoned(callback, summary, { location: plan.definition.location, hint });
  }
}
