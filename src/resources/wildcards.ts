// Ant-style patterns: `?` is one character, `*` any within a name, and `**` on its own any number of folders.
import { readdirSync, realpathSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';

const ANY_FOLDERS = '**';

/** For a relative path. */
export function matchesWildcards(pattern: string, path: string): boolean {
  const segments = segmentsOf(pattern);
  return path
    .split(sep)
    .reduce((open, name) => advance(segments, open, name), reachedFrom(segments, 0))
    .has(segments.length);
}

/** The files under `top` that match. Links are followed, except back into a folder that led to them. */
export function filesMatching(top: string, pattern: string): string[] {
  const segments = segmentsOf(pattern);
  const found: string[] = [];

  function search(folder: string, open: Set<number>, above: readonly string[]): void {
    const real = ifReadable(() => realpathSync.native(folder));
    if (real === undefined || above.includes(real)) return;
    for (const entry of ifReadable(() => readdirSync(folder, { withFileTypes: true })) ?? []) {
      const next = advance(segments, open, entry.name);
      if (next.size === 0) continue;
      const path = join(folder, entry.name);
      const kind = entry.isSymbolicLink() ? ifReadable(() => statSync(path)) : entry;
      const isComplete = next.delete(segments.length);
      if (isComplete && kind?.isFile()) found.push(path);
      else if (next.size > 0 && kind?.isDirectory()) search(path, next, [...above, real]);
    }
  }

  search(top, reachedFrom(segments, 0), []);
  return found;
}

function segmentsOf(pattern: string): string[] {
  return pattern.split('/').filter((segment) => segment !== '' && segment !== '.');
}

/** From the positions in the pattern that a folder has reached, those that `name` in it reaches. */
function advance(segments: string[], open: Set<number>, name: string): Set<number> {
  const next = new Set<number>();
  for (const position of open) {
    const segment = segments[position];
    if (segment === undefined || !matchesName(segment, name)) continue;
    for (const each of reachedFrom(segments, segment === ANY_FOLDERS ? position : position + 1))
      next.add(each);
  }
  return next;
}

/** `**` may stand for no folder at all. */
function reachedFrom(segments: string[], position: number): Set<number> {
  const reached = new Set([position]);
  for (let each = position; segments[each] === ANY_FOLDERS; each++) reached.add(each + 1);
  return reached;
}

/** Only the latest `*` is ever tried again, so no pattern takes long, as a regular expression with many could. */
function matchesName(pattern: string, name: string): boolean {
  let inPattern = 0;
  let inName = 0;
  let star: { readonly inPattern: number; endInName: number } | undefined;
  while (inName < name.length) {
    const wanted = pattern[inPattern];
    if (wanted === '*') {
      star = { inPattern: inPattern++, endInName: inName };
    } else if (wanted === '?' || wanted === name[inName]) {
      inPattern++;
      inName++;
    } else if (star) {
      inPattern = star.inPattern + 1;
      inName = ++star.endInName;
    } else {
      return false;
    }
  }
  return /^\**$/.test(pattern.slice(inPattern));
}

function ifReadable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    // As on Spring, a folder that can't be listed and a link to nothing hold no matches.
    return undefined;
  }
}
