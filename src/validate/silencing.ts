// <!-- beanwire-disable-next-line code, code: a reason -->, and likewise -next-element and -file.
import { getOrCompute } from '../collections/maps.js';
import { BeansError, ignoringBeansError } from '../diagnostics/beans-error.js';
import { ERROR_CODES } from '../diagnostics/codes.js';
import { didYouMean } from '../diagnostics/suggestions.js';
import { decodeXml } from '../resources/decode.js';
import type { FileSystem } from '../resources/file-system.js';
import { MAX_TEXT_BYTES, Resource } from '../resources/resource.js';
import { SourceText } from '../xml/source-text.js';
import type { Finding } from './judge.js';
import { isCode } from './options.js';

const PREFIX = 'beanwire-disable';
const DIRECTIVES = ['next-line', 'next-element', 'file'].map((reach) => `${PREFIX}-${reach}`);
const DIRECTIVE = /^<!--\s*(beanwire-disable[\w-]*?)(?=\s|:|-->)([^]*?)(?::|-->)/d;
/** Comments and tags, and what may hold text that looks like them. */
const MARKUP = /<!--[^]*?-->|<!\[CDATA\[[^]*?\]\]>|<\?[^]*?\?>|<(?![!?])(?:[^<>"']|"[^"<]*"|'[^'<]*')*>/g;

/** A stretch of a file's text. With no codes, every problem in it is silenced. */
interface Silence {
  readonly start: number;
  readonly end: number;
  readonly codes: readonly string[];
}

export function withoutSilenced<Each extends Finding>(
  findings: Each[],
  fileSystem?: FileSystem,
): { kept: Each[]; faultyComments: Finding[] } {
  const faultyComments: Finding[] = [];
  const warn = (problem: BeansError) => void faultyComments.push({ problem, severity: 'warning' });
  const files = new Map<string, { source: SourceText; silences: Silence[] } | undefined>();
  const kept = findings.filter(({ problem: { code, location } }) => {
    if (!location) return true;
    const file = getOrCompute(files, location.file, () => {
      const source = sourceWithDirectives(new Resource(location.file, fileSystem));
      return source && { source, silences: silencesIn(source, warn) };
    });
    if (!file) return true;
    const offset = file.source.offsetOf(location.line, location.column);
    return !file.silences.some(
      ({ start, end, codes }) =>
        start <= offset && offset <= end && (codes.length === 0 || codes.includes(code)),
    );
  });
  return { kept, faultyComments };
}

function sourceWithDirectives(resource: Resource): SourceText | undefined {
  const file = resource.path;
  // That the file can't be read is the very finding.
  const text = ignoringBeansError(() => decodeXml(resource.readBytes(MAX_TEXT_BYTES), file)) ?? '';
  return text.includes(PREFIX) && /^\s*</.test(text) ? new SourceText(file, text) : undefined;
}

function silencesIn(source: SourceText, warn: (problem: BeansError) => void): Silence[] {
  const markup = [...source.text.matchAll(MARKUP)];
  return markup.flatMap((comment, position) => {
    const match = DIRECTIVE.exec(comment[0]);
    if (!match) return [];
    const [, directive = '', list = ''] = match;
    const complain = (what: string, word: string, offset: number, hint: string | undefined): void => {
      const location = source.locate(comment.index + offset, word.length);
      warn(new BeansError('invalid-comment', `there is no ${what} "${word}"`, { location, hint }));
    };
    if (!DIRECTIVES.includes(directive)) {
      const hint = didYouMean(directive, DIRECTIVES) ?? `there are ${DIRECTIVES.join(', ')}`;
      complain('directive', directive, match.indices![1]![0], hint);
      return [];
    }
    const words = [...list.matchAll(/[^\s,]+/g)];
    for (const { 0: word, index } of words) {
      if (isCode(word)) continue;
      complain(
        'code',
        word,
        match.indices![2]![0] + index,
        didYouMean(word, ERROR_CODES) ?? 'a reason goes after ":"',
      );
    }
    const codes = words.map(([word]) => word);
    if (directive.endsWith('-file')) return [{ start: 0, end: Infinity, codes }];
    if (directive.endsWith('-element')) return [{ ...firstElementOf(markup.slice(position + 1)), codes }];
    const line = source.locate(comment.index + comment[0].length, 0).line + 1;
    return [{ start: source.offsetOf(line, 1), end: source.offsetOf(line, Infinity), codes }];
  });
}

function firstElementOf(markup: RegExpExecArray[]): { start: number; end: number } {
  const tags = markup.filter(([text]) => !/^<[!?]/.test(text));
  let depth = 0;
  for (const { 0: tag, index } of tags) {
    if (tag.startsWith('</')) depth--;
    else if (!tag.endsWith('/>')) depth++;
    if (depth <= 0) return { start: tags[0]!.index, end: index + tag.length - 1 };
  }
  return { start: tags[0]?.index ?? Infinity, end: Infinity };
}
