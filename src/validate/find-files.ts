import {
  closeSync,
  type Dirent,
  existsSync,
  openSync,
  readdirSync,
  readSync,
  realpathSync,
  statSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { BeansError, messageOf, type Report } from '../diagnostics/beans-error.js';
import { displayPath } from '../diagnostics/source-location.js';
import { BEANS_NAMESPACE } from '../reader/element.js';
import { Resource } from '../resources/resource.js';
import { isSkipped } from '../source/project/skipped-folders.js';

/** Heritrix, for one, names its Spring files `.cxml`. */
export const XML_FILE = /\.\w?xml$/i;
const PROPERTY_FILE = /\.(properties|ya?ml)$/i;

export interface FoundFiles {
  readonly springFiles: string[];
  readonly propertyFiles: string[];
  readonly webFiles: string[];
}

/** In the order of their names. What can't be read goes to `report`, as it might have been a Spring file. */
export function findFiles(top: string, report: Report): FoundFiles {
  const found: FoundFiles = { springFiles: [], propertyFiles: [], webFiles: [] };
  const visited = new Set<string>();
  // Links are followed last, so that what is reached both ways goes by its own path, and once.
  const links: string[] = [];

  function visitFolder(folder: string, realPath: string, isInSources: boolean): void {
    const entries = readdirSync(folder, { withFileTypes: true }).sort(byName);
    for (const entry of entries) {
      if (entry.isFile() && !XML_FILE.test(entry.name) && !PROPERTY_FILE.test(entry.name)) continue;
      const path = join(folder, entry.name);
      if (entry.isSymbolicLink()) links.push(path);
      else visit(path, join(realPath, entry.name), entry, isInSources);
    }
  }

  function visit(
    path: string,
    realPath: string,
    kind: Pick<Dirent, 'isFile' | 'isDirectory'>,
    isInSources: boolean,
  ) {
    if (visited.has(realPath)) return;
    visited.add(realPath);
    try {
      if (kind.isDirectory()) {
        if (path !== top && isSkipped(path, isInSources)) return;
        visitFolder(path, realPath, isInSources || basename(path) === 'src');
      } else if (kind.isFile() && PROPERTY_FILE.test(path)) {
        found.propertyFiles.push(path);
      } else if (kind.isFile() && XML_FILE.test(path) && looksLikeSpring(new Resource(path))) {
        found.springFiles.push(path);
      } else if (kind.isFile() && isWebXml(path)) {
        found.webFiles.push(path);
      }
    } catch (error) {
      const summary = `can't read ${displayPath(path)}: ${messageOf(error)}`;
      report(error instanceof BeansError ? error : new BeansError('missing-resource', summary));
    }
  }

  visit(top, realpathSync(top), statSync(top), /[\\/]src[\\/](main|test)([\\/]|$)/.test(top));
  for (const link of links) if (existsSync(link)) visit(link, realpathSync(link), statSync(link), false);
  return found;
}

export function isWebXml(path: string): boolean {
  return basename(path) === 'web.xml' && basename(dirname(path)) === 'WEB-INF';
}

function byName(a: Dirent, b: Dirent): number {
  return a.name < b.name ? -1 : 1;
}

const HEAD_BYTES = 64 * 1024;
const head = Buffer.alloc(HEAD_BYTES);

const COMMENT_OR_INSTRUCTION = /<!--[^]*?-->|<\?[^]*?\?>/g;
const DOCTYPE = /<!DOCTYPE[^[>]*(\[[^]*?\]\s*)?>/i;
const START_TAG = /<(?:([\w.-]+):)?([\w.-]+)([^<]*)/;
/** Modules whose own element may be the root of a context. Web Flow's and others' files are no contexts. */
const MODULE_AS_ROOT = /^https?:\/\/www\.springframework\.org\/schema\/(batch|security|util)$/;

export function looksLikeSpring(resource: Resource): boolean {
  return isSpringText(headOf(resource.path));
}

export function isSpringText(whole: string): boolean {
  const text = whole.slice(0, HEAD_BYTES).replace(COMMENT_OR_INSTRUCTION, '');
  if (/<!DOCTYPE\s+beans\b[^>]*spring/i.test(text)) return true;
  const body = text.replace(DOCTYPE, '');
  const [, prefix, name, attributes = ''] = START_TAG.exec(body) ?? [];
  const declarations = attributes.matchAll(/xmlns(?::([\w.-]+))?\s*=\s*["']?\s*([^"'\s>]*)/g);
  const namespaces = new Map([...declarations].map(([, declared, uri]) => [declared, uri!]));
  const namespace = namespaces.get(prefix);
  if (name !== 'beans') {
    const isModule =
      MODULE_AS_ROOT.test(namespace ?? '') && [...namespaces.values()].includes(BEANS_NAMESPACE);
    return isModule || namespace === BEANS_NAMESPACE;
  }
  // A slip in the namespace is worth a report. CDI's beans.xml may have no namespace, but has no <bean> either.
  if (namespace) return /springframework|\/schema\/beans/i.test(namespace);
  return /springframework\.org\/schema/.test(attributes) || /<(bean|import|alias)\s/.test(body);
}

/** Without its zeros, UTF-16 reads as ASCII where it matters. */
function headOf(path: string): string {
  const descriptor = openSync(path, 'r');
  try {
    return head.toString('latin1', 0, readSync(descriptor, head, 0, HEAD_BYTES, 0)).replaceAll('\0', '');
  } finally {
    closeSync(descriptor);
  }
}
