import { BeansError } from '../diagnostics/beans-error.js';
import type { SourceLocation } from '../diagnostics/source-location.js';
import { decodeXml } from '../resources/decode.js';
import { MAX_TEXT_BYTES, type Resource } from '../resources/resource.js';

/** A file's text with XML's line ends, which moves no line or column. */
export class SourceText {
  readonly file: string;
  readonly text: string;
  readonly #lineStarts = [0];
  /** A file is read in order, so the next place is mostly on the line of the last. */
  #lastLine = 0;

  constructor(file: string, decoded: string) {
    this.file = file;
    this.text = decoded.replace(/\r\n?/g, '\n');
    for (let end = this.text.indexOf('\n'); end >= 0; end = this.text.indexOf('\n', end + 1)) {
      this.#lineStarts.push(end + 1);
    }
  }

  locate(offset: number, length: number): SourceLocation {
    const line = this.#lineAt(offset);
    return { file: this.file, line: line + 1, column: offset - this.#lineStarts[line]! + 1, length };
  }

  #lineAt(offset: number): number {
    const starts = this.#lineStarts;
    const last = this.#lastLine;
    let line = starts[last]! <= offset ? last : 0;
    let after = offset < (starts[last + 2] ?? 0) ? last + 2 : starts.length;
    while (after - line > 1) {
      const middle = (line + after) >>> 1;
      if (starts[middle]! <= offset) line = middle;
      else after = middle;
    }
    return (this.#lastLine = line);
  }

  offsetOf(line: number, column: number): number {
    const lineEnd = (this.#lineStarts[line] ?? this.text.length + 1) - 1;
    return Math.min((this.#lineStarts[Math.max(0, line - 1)] ?? lineEnd) + Math.max(0, column - 1), lineEnd);
  }

  /** For a column of libxml2's, to which an emoji is one character. To us and to editors it is two. */
  offsetOfCodePoint(line: number, column: number): number {
    const lineEnd = this.offsetOf(line, Infinity);
    let offset = this.offsetOf(line, 1);
    for (let passed = 1; passed < column && offset < lineEnd; passed++)
      offset += this.text.codePointAt(offset)! > 0xffff ? 2 : 1;
    return offset;
  }
}

export function readSourceText(resource: Resource): SourceText {
  return new SourceText(resource.path, decodeXml(resource.readBytes(MAX_TEXT_BYTES), resource.path));
}

export function invalidDocument(summary: string, location: SourceLocation, hint?: string): BeansError {
  return new BeansError('invalid-document', summary, { location, hint });
}
