import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { frameOf } from '../index/print-failure.js';

export { printFailure, readSource, usesColour } from '../index/print-failure.js';

export function printDiagnostic({ severity, code, message, ...place }: Diagnostic): void {
  const location = place.file ? place : undefined;
  process.stderr.write(`${frameOf({ severity, code, summary: message, location })}\n`);
}
