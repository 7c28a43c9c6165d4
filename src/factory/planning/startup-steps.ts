import { channel } from 'node:diagnostics_channel';

/** A part of a context's start-up. Times are in milliseconds, and `start` counts from the beginning of the load. */
export interface StartupStep {
  /** A phase such as `load-classes`, or for a bean `create` or `start`. */
  readonly name: string;
  readonly bean?: string;
  readonly start: number;
  /** For `create`, this includes the beans that were made for it meanwhile. */
  readonly duration: number;
}

/** Its messages are steps, each with the `timeOrigin` that `start` counts from, in milliseconds since 1970. */
export const STEP_CHANNEL = 'beanwire.startup.step';

const published = channel(STEP_CHANNEL);

/** Notes where the time goes until a context has started. */
export class StartupSteps {
  readonly #origin = now();
  #timeOrigin: number | undefined;
  readonly #steps: StartupStep[] = [];
  /** A factory without a context has no start-up. */
  #state: 'idle' | 'recording' | 'over' = 'idle';

  open(): void {
    if (this.#state === 'idle') this.#state = 'recording';
  }

  /** Gives what `record` takes for a step that begins now. */
  begin(): number | undefined {
    return this.#state === 'recording' ? now() : undefined;
  }

  /** For a step that ends now. */
  record(name: string, began: number | undefined, bean?: string): void {
    if (began === undefined || this.#state === 'over') return;
    const start = began - this.#origin;
    const duration = now() - began;
    const step = bean === undefined ? { name, start, duration } : { name, bean, start, duration };
    this.#steps.push(step);
    if (!published.hasSubscribers) return;
    this.#timeOrigin ??= performance.timeOrigin + performance.now() - (now() - this.#origin);
    published.publish({ ...step, timeOrigin: this.#timeOrigin });
  }

  end(): void {
    this.#state = 'over';
  }

  /** In the order in which they began. */
  list(): StartupStep[] {
    return this.#steps
      .map((step) => ({ ...step }))
      .sort((a, b) => a.start - b.start || b.duration - a.duration);
  }
}

/** In milliseconds. The first use of `performance` would load a dozen of Node's modules. */
function now(): number {
  return process.uptime() * 1000;
}
