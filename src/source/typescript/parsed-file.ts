// The syntax of a file's declarations. It is kept between processes, since loading the parser and parsing cost
// most of reading types.
import { dirname, join } from 'node:path';
import type { Node, OxcError, Program } from 'oxc-parser';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import { cacheFolderFor, digestOf, readCacheEntry, writeCacheEntry } from '../project/disk-cache.js';
import { isTypeScript } from '../project/file-names.js';
import type { SourceProject } from '../project/project.js';
import { installedParserVersion, locationIn, parse } from './parse.js';

export interface ParsedFile {
  /** Its real path. */
  readonly file: string;
  readonly source: string;
  readonly program: Program;
  /** What kept the parser from reading it. The program is empty then. */
  readonly error?: { readonly message: string; readonly location: SourceLocation };
}

/** Raise it when what `parseDeclarations` gives changes. */
const FORMAT = 3;

/** The last tree of each file. Projects share them, as a tree never changes and is used only for its own text. */
const lastParsed = new Map<string, ParsedFile>();
let parserVersion: string | undefined;

/** The tree of a file, without the function bodies that say nothing of types. For `SourceProject.parsed`. */
export function declarationsIn(file: string, text: string, project: SourceProject): ParsedFile {
  const source = text.replace(/^\uFEFF/, '');
  if (lastParsed.get(file)?.source !== source) lastParsed.set(file, throughDiskCache(project, file, source));
  return lastParsed.get(file)!;
}

function throughDiskCache(project: SourceProject, file: string, source: string): ParsedFile {
  const folder = cacheFolderFor(project, dirname(file));
  if (folder === undefined) return parseDeclarations(file, source);
  parserVersion ??= installedParserVersion();
  // One entry for each file, so that edits don't make the cache grow.
  const entry = join(folder, digestOf(file));
  const stamp = `${FORMAT} ${parserVersion} ${digestOf(source)}\n`;
  const program = readCacheEntry<Program>(entry, stamp);
  if (program) return { file, source, program };
  const parsed = parseDeclarations(file, source);
  if (!parsed.error) writeCacheEntry(entry, stamp, parsed.program);
  return parsed;
}

function parseDeclarations(file: string, source: string): ParsedFile {
  const parsed = parse(file, source, { preserveParens: false, ...(!isTypeScript(file) && { lang: 'jsx' }) });
  const { program } = parsed;
  for (const statement of program.body) dropBodies(statement, source);
  // The parser gets past some errors, and gives an empty program for the others.
  const fatal = program.body.length === 0 && parsed.errors[0];
  return fatal ? malformedFile({ file, source, program }, fatal) : { file, source, program };
}

export function malformedFile(parsed: ParsedFile, { message, labels }: OxcError): ParsedFile {
  return { ...parsed, error: { message, location: locationIn(parsed, labels[0]?.start ?? 0) } };
}

/** A body tells a type only where there is no annotation and it may return a `new` object or a literal one. */
function dropBodies(node: Node | null, source: string): void {
  switch (node?.type) {
    case 'ExportNamedDeclaration':
    case 'ExportDefaultDeclaration':
      return dropBodies(node.declaration, source);
    case 'ClassDeclaration':
      for (const member of node.body.body) if ('value' in member) dropBodies(member.value, source);
      return;
    case 'FunctionDeclaration':
    case 'FunctionExpression':
    case 'ArrowFunctionExpression': {
      const { body, returnType } = node;
      if (body?.type !== 'BlockStatement') return;
      if (returnType || !/\bnew\b|\breturn\s*\{/.test(source.slice(body.start, body.end))) body.body = [];
    }
  }
}
