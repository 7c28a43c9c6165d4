import { type BeansError, withHint } from './beans-error.js';
import { printableLine, printableMessage } from './printable.js';
import { displayPath } from './source-location.js';

export type Severity = 'error' | 'warning';

/** A problem as plain data. Where no file is involved, `file` is empty and `line` and `column` are 0. */
export interface Diagnostic {
  code: string;
  severity: Severity;
  file: string;
  line: number;
  column: number;
  /** How many characters the problem spans. */
  length?: number;
  message: string;
}

export function toDiagnostic(problem: BeansError, severity: Severity): Diagnostic {
  const { file = '', line = 0, column = 0, length } = problem.location ?? {};
  const location = { file, line, column, ...(length !== undefined && { length }) };
  return { code: problem.code, severity, ...location, message: withHint(problem) };
}

export function printWarning({ code, file, line, column, message }: Diagnostic): void {
  const place = file ? `\n  --> ${printableLine(displayPath(file))}:${line}:${column}` : '';
  process.stderr.write(`warning[${code}]: ${printableMessage(message)}${place}\n`);
}
