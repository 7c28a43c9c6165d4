// Which bean a name means where it stands, and so which of its occurrences in the workspace belong together.
import { dirname, sep } from 'node:path';
import type { Location } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { getOrCompute } from '../collections/maps.js';
import type { ValidationState } from '../validate/validation-state.js';
import { scanMarkup, type Span } from './markup.js';
import { rangeOfSpan, uriOf } from './positions.js';
import { type BeanMeaning, symbolsIn, type XmlSymbol } from './symbols.js';
import type { Workspace } from './workspace.js';

export interface ScannedFile {
  readonly file: string;
  readonly document: TextDocument;
  readonly symbols: readonly XmlSymbol[];
}

export type Occurrence = XmlSymbol<BeanMeaning> & { readonly scanned: ScannedFile };

/** One name, as far as it means one bean. */
export interface Binding {
  /** The contexts that have the bean. */
  readonly owners: ReadonlySet<ValidationState>;
  readonly occurrences: readonly Occurrence[];
}

export function locationOfSpan({ document }: ScannedFile, span: Span): Location {
  return { uri: document.uri, range: rangeOfSpan(document, span) };
}

/** For one request, as it keeps what it has scanned. */
export class BeanNames {
  readonly #scanned = new Map<string, ScannedFile>();
  readonly #occurrences = new Map<string, Occurrence[]>();

  constructor(private readonly workspace: Workspace) {}

  scan(file: string): ScannedFile {
    return getOrCompute(this.#scanned, file, () => {
      const text = this.workspace.textOf(file) ?? '';
      const document = TextDocument.create(uriOf(file), 'xml', 0, text);
      return { file, document, symbols: symbolsIn(scanMarkup(text)) };
    });
  }

  /** In all Spring files, whichever bean they mean. */
  occurrencesOf(name: string): Occurrence[] {
    const { workspace } = this;
    return getOrCompute(this.#occurrences, name, () =>
      workspace
        .springFiles()
        .filter((file) => workspace.textOf(file)?.includes(name))
        .map((file) => this.scan(file))
        .flatMap((scanned) =>
          scanned.symbols.flatMap((each) =>
            each.kind === 'bean' && each.name === name ? { ...each, scanned } : [],
          ),
        ),
    );
  }

  declarationsIn(files: readonly string[], name: string): Occurrence[] {
    return this.occurrencesOf(name).filter(
      ({ use, scanned }) => use === 'declaration' && files.includes(scanned.file),
    );
  }

  /** The contexts in which a name in a file finds its bean. A file that several read may mean several. */
  ownersOf(file: string, { name, use, toParent }: BeanMeaning): ValidationState[] {
    return this.workspace.contextsOf(file).flatMap((context) => {
      if (use === 'declaration') return context;
      return (
        this.#ownersFrom(toParent ? context.parent : context, name) ??
        this.#ownersElsewhere(context, file, name)
      );
    });
  }

  /** The context if it has the name, or else the nearest ancestor that does. */
  #ownersFrom(context: ValidationState | undefined, name: string): ValidationState[] | undefined {
    const owner = context?.lineage.find((each) => hasName(each, name));
    if (!owner) return undefined;
    // A parent is read anew for each child, and the workspace lists another reading of it.
    const [first = ''] = owner.files;
    const readings = this.workspace.contextsOf(first);
    const listed = readings.filter(({ files }) => files[0] === first);
    return readings.includes(owner) || listed.length === 0 ? [owner] : listed;
  }

  /** In a folder, a file that nothing imports is taken to be loaded with the nearest that have the bean. */
  #ownersElsewhere(context: ValidationState, file: string, name: string): ValidationState[] {
    if (!context.workspace || this.declarationsIn(context.files, name).length > 0) return [context];
    const declaring = this.occurrencesOf(name).flatMap(({ use, scanned }) =>
      use === 'declaration' ? scanned.file : [],
    );
    const nearness = Math.max(...declaring.map((each) => sharedFolders(each, file)));
    const owners =
      declaring.length > 0
        ? declaring
            .filter((each) => sharedFolders(each, file) === nearness)
            .flatMap((each) => this.workspace.contextsOf(each))
        : this.workspace.contexts().filter((each) => hasName(each, name));
    return owners.length > 0 ? owners : [context];
  }

  /** Where one occurrence means the beans of two contexts, their names can only change together. */
  bindingOf(name: string, firstOwners: readonly ValidationState[]): Binding {
    const owners = new Set(firstOwners);
    const all = this.occurrencesOf(name).map((occurrence) => ({
      occurrence,
      meant: this.ownersOf(occurrence.scanned.file, occurrence),
    }));
    const isBound = ({ meant }: (typeof all)[number]): boolean => meant.some((each) => owners.has(each));
    for (let known = 0; known < owners.size;) {
      known = owners.size;
      for (const { meant, occurrence } of all.filter(isBound))
        if (occurrence.use !== 'possible') for (const owner of meant) owners.add(owner);
    }
    return { owners, occurrences: all.filter(isBound).map(({ occurrence }) => occurrence) };
  }

  /** The contexts that get a binding's bean when they ask for its name. */
  contextsSeeing(name: string, { owners, occurrences }: Binding): ValidationState[] {
    const using = new Set(occurrences.flatMap(({ scanned }) => this.workspace.contextsOf(scanned.file)));
    return this.workspace.contexts().filter((context) => {
      const found = this.#ownersFrom(context, name);
      return found ? found.some((each) => owners.has(each)) : using.has(context);
    });
  }
}

function sharedFolders(a: string, b: string): number {
  const others = dirname(b).split(sep);
  const folders = dirname(a).split(sep);
  const different = folders.findIndex((folder, depth) => folder !== others[depth]);
  return different < 0 ? folders.length : different;
}

/** Whether the name is that of one of the context's own definitions or aliases. */
function hasName({ container: { definitions }, borrowed }: ValidationState, name: string): boolean {
  return (definitions.has(name) || definitions.aliases.get(name) !== undefined) && !borrowed.has(name);
}
