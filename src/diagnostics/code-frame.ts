import { displayChain } from './beans-error.js';
import type { Severity } from './diagnostic.js';
import { printable, printableLine, printableMessage } from './printable.js';
import { joinSpans, MASK, maskSpans } from './secrets.js';
import { displayLocation, type SourceLocation } from './source-location.js';
import { secretsInSource } from './source-secrets.js';

/** What a frame shows. */
export interface FramedProblem {
  severity: Severity;
  code: string;
  summary: string;
  hint?: string | undefined;
  location?: SourceLocation | undefined;
  path?: readonly string[];
  /** Lines for the foot of the frame. */
  notes?: readonly string[];
}

export interface FrameOptions {
  /** The decoded text of the location's file. Without it, the frame names the place and quotes nothing. */
  source?: string | undefined;
  colour?: boolean;
}

const STYLES = { error: '1;31', warning: '1;33', summary: '1', gutter: '34' };
const LONGEST_EXCERPT = 120;
const CONTEXT_BEFORE = 40;

export function codeFrame(problem: FramedProblem, { source, colour }: FrameOptions = {}): string {
  const { severity, code, summary, hint, location, path = [], notes = [] } = problem;
  const paint = (style: keyof typeof STYLES, text: string) =>
    colour ? `\x1b[${STYLES[style]}m${text}\x1b[0m` : text;
  const lineNumber = String(location?.line ?? '');
  const margin = ' '.repeat(lineNumber.length || 1);
  const note = (text: string) => `${margin} ${paint('gutter', '=')} ${printableMessage(text)}`;

  const lines = [
    `${paint(severity, `${severity}[${code}]`)}: ${paint('summary', printableMessage(summary))}`,
  ];
  if (location) lines.push(`${margin}${paint('gutter', '-->')} ${printableLine(displayLocation(location))}`);

  const quoted = location && source !== undefined ? maskedLine(source, location) : undefined;
  if (quoted) {
    const { before, marked, after } = excerpt(quoted.text, quoted.location);
    const bar = paint('gutter', `${margin} |`);
    const carets = '^'.repeat(Math.max(1, widthOf(marked)));
    const label = hint ? `${carets} ${printableMessage(hint)}` : carets;
    lines.push(
      bar,
      `${paint('gutter', `${lineNumber} |`)} ${before}${marked}${after}`.trimEnd(),
      `${bar} ${' '.repeat(widthOf(before))}${paint(severity, label)}`,
    );
  } else if (hint) {
    lines.push(note(hint));
  }

  if (path.length > 0) lines.push(note(`needed by: ${displayChain(path)}`));
  return [...lines, ...notes.map(note)].join('\n');
}

/** The location's line without its secrets, and where the problem stands in that. */
function maskedLine(source: string, location: SourceLocation) {
  const parts = source.split(/(\r\n|\r|\n)/, 2 * location.line - 1);
  const line = parts[2 * location.line - 2];
  if (line === undefined) return undefined;
  const offset = parts.slice(0, -1).join('').length;
  const spans = secretSpansOf(source, location.file)
    .map(({ start, end }) => ({
      start: Math.max(start - offset, 0),
      end: Math.min(end - offset, line.length),
    }))
    .filter(({ start, end }) => start < end);
  // A position within a secret moves to an edge of its mask.
  const moved = (position: number, edge: 'start' | 'end'): number => {
    const at = spans.find(({ start, end }) => start < position && position < end)?.[edge] ?? position;
    const earlier = spans.filter(({ end }) => end <= at);
    return earlier.reduce((sum, { start, end }) => sum + MASK.length - (end - start), at);
  };
  const from = moved(location.column - 1, 'start');
  const to = moved(location.column - 1 + (location.length ?? 1), 'end');
  return { text: maskSpans(line, spans), location: { ...location, column: from + 1, length: to - from } };
}

let lastScan: { source: string; file: string; spans: ReturnType<typeof joinSpans> } | undefined;

/** A report quotes one file many times in a row. */
function secretSpansOf(source: string, file: string) {
  if (lastScan?.source !== source || lastScan.file !== file) {
    lastScan = { source, file, spans: joinSpans(secretsInSource(source, file)) };
  }
  return lastScan.spans;
}

/** The line in three parts around the problem, cut down to a window if it is long. */
function excerpt(line: string, { column, length = 1 }: SourceLocation) {
  const start = Math.min(Math.max(column - 1, 0), line.length);
  const from = Math.max(0, Math.min(start - CONTEXT_BEFORE, line.length - LONGEST_EXCERPT));
  const to = Math.min(line.length, from + LONGEST_EXCERPT);
  const end = Math.min(start + length, to);
  return {
    before: (from > 0 ? '...' : '') + printable(line.slice(from, start)),
    marked: printable(line.slice(start, end)),
    after: printable(line.slice(end, to)) + (to < line.length ? '...' : ''),
  };
}

const TAKES_NO_CELL = /[\p{Mn}\p{Me}\p{Cf}]/u;
// East Asian scripts and punctuation, full-width forms and emoji.
const TAKES_TWO_CELLS =
  /[\u1100-\u115F\u2E80-\uA4CF\uAC00-\uD7A3\uF900-\uFAFF\uFE30-\uFE6F\uFF00-\uFF60\uFFE0-\uFFE6\u{20000}-\u{3FFFD}\p{Emoji_Presentation}]/u;

/** How many cells of a terminal the text fills. */
function widthOf(text: string): number {
  let width = 0;
  for (const character of text) {
    if (!TAKES_NO_CELL.test(character)) width += TAKES_TWO_CELLS.test(character) ? 2 : 1;
  }
  return width;
}
