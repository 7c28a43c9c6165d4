import type { ErrorCode } from './codes.js';
import type { Mask } from './secret-mask.js';
import { displayLocation, type SourceLocation } from './source-location.js';

export interface ErrorDetails {
  location?: SourceLocation | undefined;
  /** What to do about it, such as `did you mean "dataSource"?`. */
  hint?: string | undefined;
  path?: readonly string[];
  cause?: unknown;
  /** @internal The name of the bean, class or property that is missing. */
  subject?: string | undefined;
  /** @internal Spring would take this; only on Node does it have no meaning. */
  needsJava?: boolean | undefined;
}

/** Takes a problem that needn't end the work. Loading throws it; validating collects it and goes on. */
export type Report = (problem: BeansError) => void;

export const throwProblem: Report = (problem) => {
  throw problem;
};

/** Every failure of beanwire's. The code is the root problem's, however many beans it passed through. */
export class BeansError extends Error {
  readonly code: ErrorCode;
  /** Absent only where no file is involved, as when `getBean` is given an unknown name. */
  location: SourceLocation | undefined;
  /** The beans that led to the problem, outermost first. */
  readonly path: string[];
  /** The problem alone; `message` adds the hint, the location and the path. */
  readonly summary: string;
  readonly hint: string | undefined;
  readonly #subject: string | undefined;
  readonly #needsJava: boolean;
  #masks: readonly Mask[] = [];

  constructor(code: ErrorCode, summary: string, details: ErrorDetails = {}) {
    // Changing the message afterwards would have the stack trace written out, which few errors ever need.
    super(
      wholeMessage(forItem(summary, details.location?.item), details),
      'cause' in details ? { cause: details.cause } : undefined,
    );
    this.code = code;
    this.location = details.location;
    this.path = [...(details.path ?? [])];
    Object.defineProperties(this, { summary: { enumerable: false }, hint: { enumerable: false } });
    this.summary = summary;
    this.hint = details.hint;
    this.#subject = details.subject;
    this.#needsJava = details.needsJava ?? false;
  }

  override get name(): string {
    return 'BeansError';
  }

  /** @internal */
  get subject(): string | undefined {
    return this.#subject;
  }

  /** @internal */
  get needsJava(): boolean {
    return this.#needsJava;
  }

  /** @internal Records that the problem came up while `beanName` was being made. */
  neededBy(beanName: string): this {
    this.path.unshift(beanName);
    this.#rewriteMessage();
    return this;
  }

  /** @internal Supplies a location if the code that found the problem had none. */
  at(location: SourceLocation | undefined): this {
    if (this.location || !location) return this;
    this.location = location;
    this.#rewriteMessage();
    return this;
  }

  /** @internal Puts a hint before the one that the error has, for a caller that knows the likely cause. */
  addHint(hint: string | undefined): this {
    if (hint === undefined || this.hint?.includes(hint)) return this;
    Object.assign(this, { hint: hinted(hint, this.hint) });
    this.#rewriteMessage();
    return this;
  }

  /** @internal A failure that several callers meet needs a path for each. */
  copy(path: readonly string[] = this.path): BeansError {
    const { location, hint, cause, subject, needsJava } = this;
    const copy = new BeansError(this.code, this.summary, {
      location,
      hint,
      path,
      subject,
      needsJava,
      ...('cause' in this && { cause }),
    });
    copy.#masks = this.#masks;
    return copy;
  }

  /** @internal Takes secrets out of the texts. The cause is the user's, and stays as it is. */
  mask(mask: Mask): void {
    this.#masks = [...this.#masks, mask];
    Object.assign(this, { summary: mask(this.summary), hint: this.hint && mask(this.hint) });
    this.#rewriteMessage();
    if (this.cause instanceof BeansError) this.cause.mask(mask);
  }

  /** @internal For text that is shown with this error, such as the message of its cause. */
  masked(text: string): string {
    return this.#masks.reduce((result, mask) => mask(result), text);
  }

  #rewriteMessage(): void {
    const message = wholeMessage(withItem(this), this);
    if (message === this.message) return;
    // An uncaught error is printed from its stack, which holds a copy of the message.
    this.stack = this.stack?.replace(`: ${this.message}`, () => `: ${message}`);
    this.message = message;
  }
}

// Node prints an uncaught error under the name of its class, which an application's bundler would change.
Object.defineProperty(BeansError, 'name', { value: 'BeansError' });

function wholeMessage(summary: string, { hint, location, path = [] }: ErrorDetails): string {
  const lines = [hinted(summary, hint)];
  if (location) lines.push(`  --> ${displayLocation(location)}`);
  if (path.length > 0) lines.push(`   = needed by: ${displayChain(path)}`);
  return lines.join('\n');
}

export function withHint(problem: BeansError): string {
  return hinted(withItem(problem), problem.hint);
}

/** The summary, and in a loop the item that it is about. */
export function withItem(problem: BeansError): string {
  const item = problem.location?.item;
  return forItem(problem.summary, item && problem.masked(item));
}

function hinted(summary: string, hint: string | undefined): string {
  return hint ? `${summary}; ${hint}` : summary;
}

function forItem(summary: string, item: string | undefined): string {
  return item === undefined ? summary : `${summary} (for ${item})`;
}

const SHOWN_AT_EACH_END = 6;

export function displayChain(names: readonly string[]): string {
  const hidden = names.length - 2 * SHOWN_AT_EACH_END;
  if (hidden < 2) return names.join(' -> ');
  return [...names.slice(0, SHOWN_AT_EACH_END), `(${hidden} more)`, ...names.slice(-SHOWN_AT_EACH_END)].join(
    ' -> ',
  );
}

/** Turns what the user's code threw while `doing` something into `bean-failed`. Our own errors keep their code. */
export function asBeansError(thrown: unknown, doing: string, location?: SourceLocation): BeansError {
  if (thrown instanceof BeansError) return thrown.at(location);
  return new BeansError('bean-failed', `${doing} failed: ${messageOf(thrown)}`, { location, cause: thrown });
}

export function messageOf(thrown: unknown): string {
  if (thrown instanceof Error) return thrown.message || thrown.constructor.name;
  return typeof thrown === 'object' && thrown !== null
    ? Object.prototype.toString.call(thrown)
    : String(thrown);
}

/** Gives nothing in place of a `BeansError`. A faulty definition is to fail when its bean is needed, and not before. */
export function ignoringBeansError<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof BeansError) return undefined;
    throw error;
  }
}
