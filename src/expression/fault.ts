import { BeansError } from '../diagnostics/beans-error.js';
import type { ErrorCode } from '../diagnostics/codes.js';
import type { SourceLocation } from '../diagnostics/source-location.js';
import type { Span } from './syntax.js';

/** A problem in an expression. The innermost node that it passes gives it a span. */
export class Fault extends BeansError {
  span: Span | undefined;

  constructor(summary: string, hint?: string, code: ErrorCode = 'invalid-expression', cause?: unknown) {
    super(code, summary, { hint, ...(cause !== undefined && { cause }) });
  }

  within({ start, end }: Span): this {
    this.span ??= { start, end };
    return this;
  }
}

/** Where a span of an expression's text is in its file. */
export type Locate = (span: Span) => SourceLocation | undefined;

const QUOTED_EACH_SIDE = 30;

/** Turns a fault into the error that users see. Anything else stays as it is. */
export function explained(thrown: unknown, text: string, locate: Locate): unknown {
  if (!(thrown instanceof Fault)) return thrown;
  const { code, summary, hint, cause, span = { start: 0, end: text.length } } = thrown;
  const from = Math.max(0, span.start - QUOTED_EACH_SIDE);
  const to = span.start + QUOTED_EACH_SIDE;
  const excerpt = text.slice(from, to).replace(/\s+/g, ' ');
  const quote = `${from > 0 ? '...' : ''}${excerpt}${to < text.length ? '...' : ''}`;
  return new BeansError(code, `${summary}, at character ${span.start + 1} of "${quote}"`, {
    location: locate(span),
    hint,
    ...(cause !== undefined && { cause }),
  });
}
