import type { MatchServices } from '../classes/argument-matcher.js';
import type { Budget } from './budget.js';
import type { Locate } from './fault.js';
import type { Span } from './syntax.js';

/** Yields a promise for its driver to wait for, or other steps for it to run, and gets the result back. */
export type Evaluation<T = unknown> = Generator<Evaluation | Promise<unknown>, T, unknown>;

/** What an expression asks of whoever evaluates it. Its classes must have been loaded. */
export interface Host {
  readonly services: MatchServices;
  /** Shared by the expressions of one container, as on Spring. */
  readonly variables: Map<string, unknown>;
  readonly locate: Locate;
  /** The object that `#root` and bare names refer to, if that is not the beans. */
  readonly root?: object;
  /** Whether a bean or another object goes by this name. */
  has(name: string): boolean;
  get(name: string, span: Span): Evaluation;
  /** For suggestions. */
  names(): string[];
  /** Runs a user's method, and waits for its promise if it returns one. */
  call(method: () => unknown): Evaluation;
}

/** One evaluation of one template. */
export interface Run {
  readonly host: Host;
  /** What `T()` has given. An object may stand for a class, and must then not be taken for a map. */
  readonly classes: Set<unknown>;
  readonly budget: Budget;
}

/** `#root`, whose properties are the beans. */
export const ROOT = Symbol('#root');
