import { BeansError, type ErrorDetails } from '../diagnostics/beans-error.js';
import type { ErrorCode } from '../diagnostics/codes.js';

/** Why a value or a call doesn't fit. It is returned, not thrown, since the next overload may fit. */
export class Mismatch {
  constructor(
    readonly code: ErrorCode,
    readonly summary: string,
    readonly details: ErrorDetails,
  ) {}

  static from(error: BeansError): Mismatch {
    const { code, summary, location, hint, cause, subject } = error;
    return new Mismatch(code, summary, { location, hint, subject, ...(cause !== undefined && { cause }) });
  }

  /** Says what the value was meant for. */
  for(target: string): Mismatch {
    return new Mismatch(this.code, `${target}: ${this.summary}`, this.details);
  }

  toError(): BeansError {
    return new BeansError(this.code, this.summary, this.details);
  }
}
