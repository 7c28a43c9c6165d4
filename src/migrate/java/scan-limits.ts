// In Java a scan sees only its module's classpath. The new project has all classes in one tree, so a filter says that.
import { BeansError, type Report } from '../../diagnostics/beans-error.js';
import type { XmlElement } from '../../reader/element.js';
import type { CopiedFile } from '../migration.js';

/** The ported classes that each scan would find, and that are not on its classpath in Java. */
export type ScanLimits = ReadonlyMap<XmlElement, readonly string[]>;

/** The filters go on the line of the scan's end, as no edit moves a line. */
export function withScanLimits(
  files: readonly CopiedFile[],
  limits: ScanLimits,
  report: Report,
): CopiedFile[] {
  return files.map((file) => {
    const own = [...limits].filter(([{ location }]) => location.file === file.source);
    if (own.length === 0) return file;
    const encoding = typeof file.content === 'string' ? 'utf8' : 'latin1';
    let text = Buffer.from(file.content).toString(encoding);
    for (const [scan, names] of own) {
      const limited = withFilter(text, scan, names);
      if (limited) text = limited;
      else {
        const summary = `this scan finds ${names.join(', ')}, which its module doesn't see in Java`;
        report(
          new BeansError('needs-java', summary, { location: scan.location, hint: 'add an exclude-filter' }),
        );
      }
    }
    return { ...file, kind: 'rewritten', content: Buffer.from(text, encoding) };
  });
}

function withFilter(text: string, { location }: XmlElement, names: readonly string[]): string | undefined {
  const lines = text.split(/(?<=\n|\r(?!\n))/);
  const line = lines[location.line - 1] ?? '';
  // Edits may have moved it along its line, on which another scan is rare.
  if (line.match(/<[\w.:-]*component-scan\b/g)?.length !== 1) return undefined;
  const scan =
    /(<([\w.-]+:|)component-scan\b(?:"[^"]*"|'[^']*'|[^"'>])*?)(?:\s*\/>|>([^]*?)<\/\2component-scan\s*>)/g;
  scan.lastIndex = lines.slice(0, location.line - 1).join('').length;
  const found = scan.exec(text);
  if (!found) return undefined;
  const [, start, prefix, children = ''] = found;
  const filter = `<${prefix}exclude-filter type="regex" expression="${names.map(patternOf).join('|')}"/>`;
  const element = `${start}>${children}${filter}</${prefix}component-scan>`;
  const lostBreaks = children ? '' : (/\s*\/>$/.exec(found[0])?.[0].replace(/[^\r\n]/g, '') ?? '');
  return text.slice(0, found.index) + element + lostBreaks + text.slice(scan.lastIndex);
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
