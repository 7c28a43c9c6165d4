// One Markdown file of the plan. It is committed and read on other machines, so none of its paths is absolute.
import { dirname, isAbsolute, posix, relative, sep } from 'node:path';
import { escapeRegExp } from '../../classes/java-pattern.js';
import { displayPath, type SourceLocation } from '../../diagnostics/source-location.js';
import type { Migration, PlannedFile } from '../migration.js';
import { anchorOf, code, fileLink, linkTarget } from './markdown.js';

export const LIBRARIES_PAGE = 'migration/libraries.md';

export class Page {
  #classPaths: ReadonlyMap<string, string> | undefined;

  constructor(
    readonly path: string,
    private readonly migration: Migration,
  ) {}

  file(blocks: readonly string[]): PlannedFile {
    return { path: this.path, content: `${blocks.join('\n\n')}\n` };
  }

  /** A link to a file of the new project. */
  link(path: string, label = path): string {
    return fileLink(this.#wayTo(path), label);
  }

  /** A link to another page, or to one of its headings. The label is our own text. */
  pageLink(path: string, label: string, heading?: string): string {
    return `[${label}](${linkTarget(this.#wayTo(path))}${heading === undefined ? '' : anchorOf(heading)})`;
  }

  libraryLink(title: string): string {
    return this.pageLink(LIBRARIES_PAGE, title, title);
  }

  /** Only the label, if the class hasn't been ported. */
  classLink(javaName: string | undefined, label: string): string {
    this.#classPaths ??= new Map(this.migration.classes.map((each) => [each.javaName, each.path]));
    const path = this.#classPaths.get(javaName ?? '');
    return path === undefined ? code(label) : this.link(path, label);
  }

  /** A link to the copy of a file, which keeps the original's lines. */
  newPlace({ file, line }: SourceLocation): string {
    const path = fromRoot(this.migration.base, this.migration.pathOf(file));
    return this.link(path, `${posix.basename(path)}:${line}`);
  }

  javaFile(file: string): string {
    return code(fromRoot(this.migration.base, file));
  }

  javaPlace({ file, line }: SourceLocation): string {
    return this.javaFile(`${file}:${line}`);
  }

  #wayTo(path: string): string {
    return posix.relative(posix.dirname(`/${this.path}`), `/${path}`);
  }
}

export function fromRoot(root: string, file: string): string {
  return (isAbsolute(file) ? relative(root, file) : file).replaceAll(sep, '/');
}

/** A message may name the project's files, or those of a folder above it. */
export function withoutAbsolutePaths(root: string, message: string): string {
  let result = replacePrefix(message, displayPath(root), '');
  for (let folder = root, up = ''; dirname(folder) !== folder; folder = dirname(folder), up += '../') {
    result = replacePrefix(result, folder, up);
  }
  return result;
}

function replacePrefix(message: string, folder: string, replacement: string): string {
  const prefix = new RegExp(
    String.raw`(?:file://|(?<![\w./\\-]))${escapeRegExp(folder)}(?:([/\\])|(?![\w-]|\.\w))`,
    'g',
  );
  return message.replace(prefix, (_, slash?: string) => (slash ? replacement : replacement || '.'));
}
