import type { SourceLocation } from '../../diagnostics/source-location.js';

/** Goes through a file's text, and knows the line and column. Every kind of line end reads as `\n`. */
export class TextCursor {
  readonly #text: string;
  readonly #file: string;
  #offset = 0;
  #line = 1;
  #lineStart = 0;

  constructor(text: string, file: string) {
    this.#text = text.replace(/\r\n?/g, '\n');
    this.#file = file;
  }

  get isAtEnd(): boolean {
    return this.#offset === this.#text.length;
  }

  get location(): SourceLocation {
    return { file: this.#file, line: this.#line, column: this.#offset - this.#lineStart + 1, length: 1 };
  }

  /** Moves past what a sticky pattern matches here, and gives that. */
  take(pattern: RegExp): string | undefined {
    return this.match(pattern)?.[0];
  }

  /** Like `take`, with the pattern's groups. */
  match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#offset;
    const match = pattern.exec(this.#text);
    if (match) this.#pass(match[0]);
    return match;
  }

  /** Moves past a string in double quotes. A pattern would overflow its stack on one with very many escapes. */
  takeDoubleQuoted(): string | undefined {
    const text = this.#text;
    if (text[this.#offset] !== '"') return undefined;
    let end = this.#offset + 1;
    while (end < text.length && text[end] !== '"') end += text[end] === '\\' ? 2 : 1;
    return end < text.length ? this.#pass(text.slice(this.#offset, end + 1)) : undefined;
  }

  #pass(taken: string): string {
    for (let end = taken.indexOf('\n'); end >= 0; end = taken.indexOf('\n', end + 1)) {
      this.#line++;
      this.#lineStart = this.#offset + end + 1;
    }
    this.#offset += taken.length;
    return taken;
  }
}
