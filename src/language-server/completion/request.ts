// What every kind of completion is given, and what it gives.
import type { CompletionItemKind } from 'vscode-languageserver';
import type { ValidationState } from '../../validate/validation-state.js';
import type { Markup, Span } from '../markup.js';
import type { Workspace } from '../workspace.js';

export interface Request {
  readonly workspace: Workspace;
  readonly file: string;
  readonly markup: Markup;
  readonly offset: number;
  /** Those that read the file, as of the last check. The first one answers questions about classes. */
  readonly contexts: readonly ValidationState[];
}

export interface Proposal {
  readonly label: string;
  readonly kind: CompletionItemKind;
  /** A lower one is listed first. The default is 0. */
  readonly rank?: number;
  /** The markup that replaces the word, if that isn't the label. */
  readonly insert?: string;
  /** A namespace that the root must come to declare, under the label's prefix. */
  readonly undeclared?: string | undefined;
  /** Called only for the proposals that are sent. */
  readonly describe?: () => { readonly detail?: string | undefined; readonly doc?: string | undefined };
}

/** What a proposal replaces. */
export interface Word extends Span {
  /** Its part before the cursor. */
  readonly typed: string;
  /** What the value or name holds before it. */
  readonly before: string;
}

/** The proposals needn't match what is typed, and of those with one label the first counts. */
export interface Completion {
  readonly word: Word;
  readonly proposals: readonly Proposal[];
}

/** The part of `within` around the cursor, up to the nearest separators. */
export function wordAt({ markup: { text }, offset }: Request, within: Span, separator = /\s/): Word {
  let [start, end] = [offset, offset];
  while (start > within.start && !separator.test(text[start - 1]!)) start--;
  while (end < within.end && !separator.test(text[end]!)) end++;
  return { start, end, typed: text.slice(start, offset), before: text.slice(within.start, start) };
}

/** Whether the typed characters stand in the label in their order, in whichever case, as editors filter. */
export function matcherFor(typed: string): (label: string) => boolean {
  const characters = [...typed.toLowerCase()];
  return (label) => {
    const lowered = label.toLowerCase();
    let next = 0;
    return characters.every((character) => (next = lowered.indexOf(character, next) + 1) > 0);
  };
}

/** The file's contexts and their parents. A file that may be loaded with any other also sees all the rest. */
export function visibleContexts({ contexts, workspace }: Request): Set<ValidationState> {
  const visible = new Set(contexts);
  for (const { parent } of visible) if (parent) visible.add(parent);
  if (contexts.some((each) => each.workspace)) for (const other of workspace.contexts()) visible.add(other);
  return visible;
}
