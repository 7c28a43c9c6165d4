import { BeansError } from '../diagnostics/beans-error.js';
import type { SourceLocation } from '../diagnostics/source-location.js';

/** A file's text with XML's line ends, which moves no line or column. */
export class SourceText {
  readonly file: string;
  readonly text: string;
  readonly #lineStarts = [0];

  constructor(file: string, decoded: string) {
    this.file = file;
    this.text = decoded.replace(/\r\n?/g, '\n');
    for (let end = this.text.indexOf('\n'); end >= 0; end = this.text.indexOf('\n', end + 1)) {
      this.#lineStarts.push(end + 1);
    }
  }

  locate(offset: number, length: number): SourceLocation {
    let line = 0;
    let after = this.#lineStarts.length;
    while (after - line > 1) {
      const middle = (line + after) >>> 1;
      if (this.#lineStarts[middle]! <= offset) line = middle;
      else after = middle;
    }
    return { file: this.file, line: line + 1, column: offset - this.#lineStarts[line]! + 1, length };
  }

  offsetOf(line: number, column: number): number {
    const lineEnd = (this.#lineStarts[line] ?? this.text.length + 1) - 1;
    return Math.min((this.#lineStarts[Math.max(0, line - 1)] ?? lineEnd) + Math.max(0, column - 1), lineEnd);
  }
}

export function invalidDocument(summary: string, location: SourceLocation, hint?: string): BeansError {
  return new BeansError('invalid-document', summary, { location, hint });
}
