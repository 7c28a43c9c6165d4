// Remembers between processes which XML files have passed their checks, so that a later start loads no XML parser.
// An entry holds the offsets of the elements and a digest, but none of the file's text, which may have secrets.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { cacheFolderFor, digestOf, readCacheEntry, writeCacheEntry } from '../source/project/disk-cache.js';
import { diskProject } from '../source/project/project.js';
import type { CheckedFiles } from '../xml/document-source.js';
import type { Outline } from '../xml/outline.js';
import { Schemas } from '../xml/schema/schemas.js';
import type { SourceText } from '../xml/source-text.js';

/** To be raised when an outline changes its meaning, or the checks refuse more than the schemas say. */
const STAMP = 'xml 1\n';

interface Entry {
  readonly outline: Outline;
  /** Covers the schemas, the file and the outline, so that a stale entry and a damaged one are both passed over. */
  readonly digest: string;
}

let schemasDigest: string | undefined;

export const checkedFilesOnDisk: CheckedFiles = {
  outlineOf(source) {
    const path = entryPathOf(source);
    const entry = path === undefined ? undefined : readCacheEntry<Partial<Entry> | null>(path, STAMP);
    return entry?.outline && entry.digest === digestFor(source, entry.outline) ? entry.outline : undefined;
  },
  add(source, outline) {
    const path = entryPathOf(source);
    if (path !== undefined) writeCacheEntry(path, STAMP, { outline, digest: digestFor(source, outline) });
  },
};

/** One entry for each file, so that edits don't make the cache grow. */
function entryPathOf({ file }: SourceText): string | undefined {
  const folder = cacheFolderFor(diskProject, dirname(file));
  return folder && join(folder, digestOf(file));
}

function digestFor({ text }: SourceText, outline: Outline): string {
  schemasDigest ??= digestOf(
    [...new Schemas([]).urls.values()].map((url) => readFileSync(url, 'utf8')).join(),
  );
  return digestOf(`${schemasDigest} ${digestOf(text)} ${JSON.stringify(outline)}`);
}
