// Which bean a name means where it stands, and so which of its occurrences in the workspace belong together.
import type { Location } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { ValidationState } from '../validate/validation-state.js';
import { scanMarkup, type Span } from './markup.js';
import { uriOf } from './positions.js';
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

export function locationOfSpan({ document }: ScannedFile, { start, end }: Span): Location {
  return { uri: document.uri, range: { start: document.positionAt(start), end: document.positionAt(end) } };
}

/** For one request, as it keeps what it has scanned. */
export class BeanNames {
  readonly #scanned = new Map<string, ScannedFile>();

  constructor(private readonly workspace: Workspace) {}

  scan(file: string): ScannedFile {
    if (!this.#scanned.has(file)) {
      const text = this.workspace.textOf(file) ?? '';
      const document = TextDocument.create(uriOf(file), 'xml', 0, text);
      this.#scanned.set(file, { file, document, symbols: symbolsIn(scanMarkup(text)) });
    }
    return this.#scanned.get(file)!;
  }

  occurrencesIn(files: Iterable<string>, name: string): Occurrence[] {
    const mentioning = [...files].filter((file) => this.workspace.textOf(file)?.includes(name));
    return mentioning.flatMap((file) => {
      const scanned = this.scan(file);
      return scanned.symbols.flatMap((each) =>
        each.kind === 'bean' && each.name === name ? { ...each, scanned } : [],
      );
    });
  }

  /** The contexts in which a name in a file finds its bean. A file that several read may mean several. */
  ownersOf(file: string, { name, use, toParent }: BeanMeaning): ValidationState[] {
    return this.workspace.contextsOf(file).flatMap((context) => {
      if (use === 'declaration') return context;
      const owner = ownerAmongAncestors(toParent ? context.parent : context, name);
      return owner ?? this.#ownersElsewhere(context, file, name);
    });
  }

  /** In a folder, a file that nothing imports is taken to be loaded with the nearest that has the bean. */
  #ownersElsewhere(context: ValidationState, file: string, name: string): readonly ValidationState[] {
    const isDeclaredIn = (files: readonly string[]) =>
      this.occurrencesIn(files, name).some(({ use }) => use === 'declaration');
    if (!context.workspace || isDeclaredIn(context.files)) return [context];
    const nearest = context.workspace.definitionsOf(name, file)[0]?.location?.file;
    const having = this.workspace.contexts().filter((each) => hasName(each, name));
    const owners = having.filter(
      ({ container }) => container.definitions.get(name)?.location?.file === nearest,
    );
    return owners.length > 0 ? owners : [context];
  }

  /** Where one occurrence means the beans of two contexts, their names can only change together. */
  bindingOf(name: string, firstOwners: readonly ValidationState[]): Binding {
    const owners = new Set(firstOwners);
    const all = this.occurrencesIn(this.workspace.springFiles(), name).map((occurrence) => ({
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
    return this.workspace
      .contexts()
      .filter((each) => using.has(each) || owners.has(ownerAmongAncestors(each, name) ?? each));
  }
}

function ownerAmongAncestors(
  context: ValidationState | undefined,
  name: string,
): ValidationState | undefined {
  return !context || hasName(context, name) ? context : ownerAmongAncestors(context.parent, name);
}

/** Whether the name is that of one of the context's own definitions or aliases. */
export function hasName({ container: { definitions }, borrowed }: ValidationState, name: string): boolean {
  return (definitions.has(name) || definitions.aliases.get(name) !== undefined) && !borrowed.has(name);
}
