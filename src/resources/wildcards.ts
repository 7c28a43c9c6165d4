// Ant-style patterns: `?` is one character, `*` any within a name, and `**` on its own any number of folders.
import { readdirSync, realpathSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';

const ANY_FOLDERS = '**';
/** A dozen folders that link to each other have millions of paths. */
const MOST_REPEATED_VISITS = 1000;

/** For a relative path. */
export function matchesWildcards(pattern: string, path: string): boolean {
  const segments = segmentsOf(pattern);
  return path
    .split(sep)
    .reduce((open, name) => advance(segments, open, name), reachedFrom(segments, 0))
    .has(segments.length);
}

/** Spring's patterns for the names of beans and methods, in which `*` is any text and the only wildcard. */
export function matchesSimplePattern(pattern: string, name: string): boolean {
  const [prefix = '', ...parts] = pattern.split('*');
  const suffix = parts.pop();
  if (suffix === undefined) return pattern === name;
  if (!name.startsWith(prefix)) return false;
  let position = prefix.length;
  for (const part of parts) {
    const found = name.indexOf(part, position);
    if (found < 0) return false;
    position = found + part.length;
  }
  return name.slice(position).endsWith(suffix);
}

/** A folder, by one of the paths that lead to it. */
interface Visit {
  readonly path: string;
  readonly real: string;
  /** The positions in the pattern that the path has reached. */
  readonly open: Set<number>;
  readonly parent: Visit | undefined;
}

/**
 * The files under `top` that match. Links are followed, except back into a folder that led to them. As on Spring, a
 * file is given once for each path to it. Where links make too many paths, each folder counts by its most direct one.
 */
export function filesMatching(top: string, pattern: string): string[] {
  const segments = segmentsOf(pattern);
  const found: string[] = [];
  const direct: Visit[] = [];
  const linked: Visit[] = [];

  function add(queue: Visit[], path: string, open: Set<number>, parent?: Visit): void {
    const real = ifReadable(() => realpathSync.native(path));
    if (real === undefined) return;
    for (let above = parent; above; above = above.parent) if (above.real === real) return;
    queue.push({ path, real, open, parent });
  }

  function search(visit: Visit): void {
    for (const entry of ifReadable(() => readdirSync(visit.path, { withFileTypes: true })) ?? []) {
      const next = advance(segments, visit.open, entry.name);
      if (next.size === 0) continue;
      const path = join(visit.path, entry.name);
      const kind = entry.isSymbolicLink() ? ifReadable(() => statSync(path)) : entry;
      const isComplete = next.delete(segments.length);
      if (isComplete && kind?.isFile()) found.push(path);
      else if (next.size > 0 && kind?.isDirectory()) add(kind === entry ? direct : linked, path, next, visit);
    }
  }

  add(direct, top, reachedFrom(segments, 0));
  const searched = new Set<string>();
  const repeats: Visit[] = [];
  const nextVisit = (): Visit | undefined => direct.pop() ?? linked.shift();
  for (let visit = nextVisit(); visit; visit = nextVisit()) {
    const key = [visit.real, ...visit.open].join('\0');
    if (searched.has(key)) repeats.push(visit);
    else search(visit);
    searched.add(key);
  }
  const foundOnce = [...found];
  for (let visit = repeats.pop(), count = 1; visit; visit = nextVisit() ?? repeats.pop(), count++) {
    if (count > MOST_REPEATED_VISITS) return foundOnce.sort();
    search(visit);
  }
  return found.sort();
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
