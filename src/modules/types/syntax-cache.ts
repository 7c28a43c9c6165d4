// Keeps syntax trees between processes, since loading the parser and parsing cost most of reading types.
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { threadId } from 'node:worker_threads';
import type { Node, Program } from 'oxc-parser';
import { BeansError } from '../../diagnostics/beans-error.js';
import { displayPath } from '../../diagnostics/source-location.js';
import { installedParserVersion, locationIn, parse } from '../parse.js';
import { findUpwards } from '../source-files.js';

/** Raise it when what `parseOutline` gives changes. */
const FORMAT = 2;

const cacheFolders = new Map<string, string | undefined>();
let parserVersion: string | undefined;
let isStopped = false;

export function stopCachingSyntax(): void {
  isStopped = true;
}

/** The tree of a file, without the function bodies that say nothing of types. */
export function outlineOf(file: string, source: string): Program {
  const folder = cacheFolderFor(dirname(file));
  if (folder === undefined) return parseOutline(file, source);
  parserVersion ??= installedParserVersion();
  // An import would slow the contexts that read no types.
  const { hash } = process.getBuiltinModule('node:crypto');
  // One entry for each file, so that edits don't make the cache grow.
  const entry = join(folder, hash('sha1', file));
  const stamp = `${FORMAT} ${parserVersion} ${hash('sha1', source)}\n`;
  return readEntry(entry, stamp) ?? writeEntry(entry, stamp, parseOutline(file, source));
}

/** In the node_modules that the file lies in, or else in that of its package. We create none. */
function cacheFolderFor(folder: string): string | undefined {
  if (isStopped || process.env['BEANWIRE_CACHE'] === 'off') return undefined;
  if (!cacheFolders.has(folder)) {
    const manifest = findUpwards('package.json', folder);
    const installed =
      /^.*?[\\/]node_modules(?=[\\/])/.exec(folder)?.[0] ??
      (manifest && join(dirname(manifest), 'node_modules'));
    cacheFolders.set(
      folder,
      installed && existsSync(installed) ? join(installed, '.cache/beanwire') : undefined,
    );
  }
  return cacheFolders.get(folder);
}

function readEntry(entry: string, stamp: string): Program | undefined {
  try {
    const text = readFileSync(entry, 'utf8');
    return text.startsWith(stamp) ? (JSON.parse(text.slice(stamp.length)) as Program) : undefined;
  } catch {
    return undefined;
  }
}

function writeEntry(entry: string, stamp: string, program: Program): Program {
  try {
    const text = stamp + JSON.stringify(program);
    const draft = `${entry}.${process.pid}.${threadId}`;
    mkdirSync(dirname(entry), { recursive: true });
    // The folder is the examined project's, where a link may have this name.
    writeFileSync(draft, text, { flag: 'wx' });
    renameSync(draft, entry);
  } catch {
    // A read-only disk, or a bigint literal, which JSON lacks: the file is parsed again next time.
  }
  return program;
}

function parseOutline(file: string, source: string): Program {
  const parsed = parse(file, source, { preserveParens: false });
  const { program } = parsed;
  // The parser gets past some errors, and gives an empty program for the others.
  const fatal = program.body.length === 0 && parsed.errors[0];
  if (fatal) {
    const location = locationIn({ file, source }, fatal.labels[0]?.start ?? 0);
    const summary = `the types in ${displayPath(file)} can't be read: ${fatal.message}`;
    throw new BeansError('missing-types', summary, { location });
  }
  for (const statement of program.body) dropBodies(statement, source);
  return program;
}

/** A body tells a type only where there is no annotation and it may return a `new` object. */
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
      if (returnType || !/\bnew\b/.test(source.slice(body.start, body.end))) body.body = [];
    }
  }
}
