import { constants } from 'node:os';
import { BeansError, type ErrorDetails } from '../diagnostics/beans-error.js';

export const EXIT_STATUS = { fine: 0, problems: 1, wrongCall: 2 } as const;

/** What a shell reports for a process that the signal ended. */
export function statusOfSignal(signal: NodeJS.Signals): number {
  return 128 + constants.signals[signal];
}

/** A fault in the command line, or in its defaults in package.json. */
export class WrongCall extends BeansError {
  constructor(summary: string, details?: ErrorDetails) {
    super('invalid-option', summary, details);
  }
}

/** The library's word on an option counts too, unless it was a bean that gave the option. */
export function isWrongCall(thrown: unknown): boolean {
  return thrown instanceof BeansError && thrown.code === 'invalid-option' && thrown.path.length === 0;
}
