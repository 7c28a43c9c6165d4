import { BeansError } from '../diagnostics/beans-error.js';
import { didYouMean } from '../diagnostics/suggestions.js';
import { withForwardSlashes } from './resource.js';

export interface ParsedLocation {
  /** What a `bare` location is relative to depends on who asks; a `path` is relative to the working folder. */
  readonly kind: 'bare' | 'path' | 'file' | 'classpath' | 'classpath*';
  /** What follows the prefix, with forward slashes. */
  readonly path: string;
  readonly written: string;
}

// A single letter before the colon is a Windows drive.
const PREFIX = /^([a-z][a-z\d+.*-]+):/i;

export function parseLocation(location: string | URL): ParsedLocation {
  const written = String(location);
  const text = withForwardSlashes(written.trim());
  const prefix = PREFIX.exec(text)?.[1]?.toLowerCase();
  if (prefix === undefined) return { kind: 'bare', path: text, written };
  const path = text.slice(prefix.length + 1);
  if (prefix === 'classpath' || prefix === 'classpath*') return { kind: prefix, path, written };
  if (prefix === 'file' && !namesAnotherHost(path)) return { kind: 'file', path: localPath(path), written };
  throw new BeansError(
    'missing-resource',
    `can't load "${written}": only local files are read, never fetched`,
    {
      hint:
        didYouMean(`${prefix}:`, ['file:', 'classpath:', 'classpath*:']) ??
        'save a copy, and name it by a path or with "classpath:"',
    },
  );
}

function namesAnotherHost(afterPrefix: string): boolean {
  return /^\/\/(?!\/|localhost\/|[a-z]:)/i.test(afterPrefix);
}

function localPath(afterPrefix: string): string {
  const path = afterPrefix.replace(/^\/\/(localhost)?/i, '');
  return process.platform === 'win32' ? path.replace(/^\/(?=[a-z]:)/i, '') : path;
}

/** Parts a path into the folder before its first wildcard and the pattern from there on. */
export function splitAtWildcard(path: string): { folder: string; pattern: string } | undefined {
  const wildcard = path.search(/[*?]/);
  if (wildcard < 0) return undefined;
  const patternStart = path.lastIndexOf('/', wildcard) + 1;
  return { folder: path.slice(0, patternStart), pattern: path.slice(patternStart) };
}
