// Edits of the XML that only the Java source shows the need for. None moves a line.
import { BeansError, type Report } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import type { CopiedFile } from '../migration.js';
import { asAscii } from '../xml/rewrite.js';

/** The attributes of a start tag, which may have `>` in their values. */
const ATTRIBUTES = String.raw`(?:"[^"]*"|'[^']*'|[^"'>])*?`;

export interface XmlEdit {
  /** Of the element's start tag. */
  readonly location: SourceLocation;
  /** Matches from the element's `<` on. */
  readonly pattern: RegExp;
  readonly replacement: (found: RegExpExecArray) => string;
  /** What is reported if the element can't be edited, as where an entity holds it. */
  readonly problems: readonly BeansError[];
}

export function withEdits(
  files: readonly CopiedFile[],
  edits: readonly XmlEdit[],
  report: Report,
): CopiedFile[] {
  const lastFirst = edits.toSorted(
    ({ location: a }, { location: b }) => b.line - a.line || b.column - a.column,
  );
  const left = new Set(edits);
  const edited = files.map((file): CopiedFile => {
    const own = lastFirst.filter(({ location }) => location.file === file.source);
    if (own.length === 0) return file;
    let text = file.content.toString('latin1');
    for (const edit of own) {
      const found = elementFor(edit, text);
      if (!found) continue;
      text = text.slice(0, found.index) + edit.replacement(found) + text.slice(found.index + found[0].length);
      left.delete(edit);
    }
    return { ...file, kind: 'rewritten', content: Buffer.from(text, 'latin1') };
  });
  for (const problem of [...left].flatMap(({ problems }) => problems)) report(problem);
  return edited;
}

/** Earlier edits may have moved it along its line, so its column counts only if the line has several. */
function elementFor({ location, pattern }: XmlEdit, text: string): RegExpExecArray | undefined {
  const lines = text.split(/(?<=\n|\r(?!\n))/);
  const start = lines.slice(0, location.line - 1).join('').length;
  const sticky = new RegExp(pattern, 'y');
  const found = [...(lines[location.line - 1] ?? '').matchAll(/</g)].flatMap(({ index }) => {
    sticky.lastIndex = start + index;
    const element = sticky.exec(text);
    return element ? [element] : [];
  });
  return found.length === 1 ? found[0] : found.find(({ index }) => index === start + location.column - 1);
}

/** In Java a scan sees only its module's classpath. The new project has all classes in one tree, so a filter says that. */
export function scanLimit(location: SourceLocation, unseen: readonly string[]): XmlEdit {
  const summary = `this scan finds ${unseen.join(', ')}, which its module doesn't see in Java`;
  return {
    location,
    pattern: new RegExp(
      String.raw`(<([\w.-]+:|)component-scan\b${ATTRIBUTES})(?:(\s*)/>|>([^]*?)</\2component-scan(\s*)>)`,
    ),
    replacement([, start, prefix, gap = '', children = '', endGap = '']) {
      const filter = `<${prefix}exclude-filter type="regex" expression="${unseen.map(patternOf).join('|')}"/>`;
      return `${start}${gap}>${children}${filter}</${prefix}component-scan${endGap}>`;
    },
    problems: [new BeansError('needs-java', summary, { location, hint: 'add an exclude-filter' })],
  };
}

/** A nested class is exported beside its outer class, so the outer one's name may be missing. */
function patternOf(name: string): string {
  const escaped = (text: string): string =>
    text.replace(/\W/g, (each) =>
      each === '.' ? '\\.' : `\\u${each.charCodeAt(0).toString(16).padStart(4, '0')}`,
    );
  const [, packageName, outer, inner] = /^(.*\.)([^.]+)\$([^.$]+)$/.exec(name) ?? [];
  return inner ? `${escaped(packageName!)}(${escaped(outer!)}\\W)?${escaped(inner)}` : escaped(name);
}

/** Has a `<tx:method>`, or a `<prop>` with a transaction attribute, commit on these exceptions. */
export function commitRules(
  location: SourceLocation,
  exceptions: readonly string[],
  problems: readonly BeansError[],
): XmlEdit {
  const names = exceptions.map(asAscii);
  return {
    location,
    pattern: new RegExp(
      String.raw`(<(?:[\w.-]+:)?method\s${ATTRIBUTES})(?=\s*/?>)|(<(?:[\w.-]+:)?prop\s${ATTRIBUTES}>[^<]*?)(?=\s*</)`,
    ),
    replacement([, method, prop]) {
      if (!method) return `${prop}${names.map((name) => `,+${name}`).join('')}`;
      const stated = /\sno-rollback-for\s*=\s*["']/;
      return stated.test(method)
        ? method.replace(stated, (start) => `${start}${names.join()},`)
        : `${method} no-rollback-for="${names.join()}"`;
    },
    problems,
  };
}
