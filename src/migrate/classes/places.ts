// The file of each class, and the name that it has there.
import type { Draft } from './draft.js';
import { freeName, identifierFor } from './text.js';

export interface Place {
  /** From the new project's folder. */
  readonly path: string;
  /** What it is declared and exported as. */
  readonly identifier: string;
  /** A second export, where the mapped package looks for another name than that. */
  readonly alias: string | undefined;
  /** Whether the mapped package finds it. */
  readonly isMapped: boolean;
}

/** No class can have these names. */
const TYPE_KEYWORDS =
  /^(any|bigint|boolean|never|number|object|string|symbol|unknown|globalThis|console|Object)$/;
const DEVICES = /^(con|prn|aux|nul|com\d|lpt\d|node_modules)$/i;
const PROJECT_FILES = ['src/annotations', 'src/classes', 'src/main'];

/** An inner class is exported beside its outer class. Names that differ only in case share no file name. */
export function placesOf(drafts: readonly Draft[]): Map<Draft, Place> {
  const places = new Map<Draft, Place>();
  const stems = new Map(PROJECT_FILES.map((stem) => [stem, '']));
  const identifiers = new Set<string>();
  for (const draft of drafts.toSorted((a, b) => (a.name < b.name ? -1 : 1))) {
    const folders = draft.name.split('.');
    const binary = folders.pop()!;
    const [outer = binary, ...inner] = binary.split(/(?<=[^$])\$(?=[^$])/);
    const isBeside = inner.length === 1 && inner[0] !== outer;
    const fileName = isBeside ? outer : binary;
    const wanted = ['src', ...folders, fileName].join('/');
    const safe = wanted
      .split('/')
      .map((part) => (DEVICES.test(part) ? `${part}_` : part.slice(0, 200)))
      .join('/');
    const stem = freeName(safe, (each) => (stems.get(each.toLowerCase()) ?? wanted) !== wanted);
    stems.set(stem.toLowerCase(), wanted);
    const own = inner.at(-1) ?? outer;
    const legal = TYPE_KEYWORDS.test(own) ? `${own}_` : identifierFor(own);
    const identifier = freeName(legal, (each) => identifiers.has(`${stem} ${each}`));
    identifiers.add(`${stem} ${identifier}`);
    const sought = isBeside ? own : binary;
    const isFound =
      stem === wanted &&
      (inner.length === 0 || isBeside || [...draft.spellings].every((each) => each === draft.name));
    places.set(draft, {
      path: `${stem}.ts`,
      identifier,
      alias: identifier === sought ? undefined : sought,
      isMapped: isFound,
    });
  }
  return places;
}
