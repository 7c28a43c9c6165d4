// Completion: finds what the cursor is at, asks for the proposals, and sends the best of those that match.
import { type CompletionItem, type CompletionList, CompletionTriggerKind } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { ValidationState } from '../../validate/validation-state.js';
import { escapeXml } from '../../xml/schema/serialize.js';
import type { LanguageFeature } from '../feature.js';
import { type Place, placeAt, scanMarkup } from '../markup.js';
import { editOf, rangeOfSpan } from '../positions.js';
import { roleAt } from '../roles.js';
import type { Workspace } from '../workspace.js';
import { type Completion, matcherFor, type Request } from './request.js';
import { completeAttribute, completeElement, completeEndTag, editsToDeclare } from './tags.js';
import { completeValue } from './values.js';

/** With more than these, the editor is told to ask again at the next keystroke. */
const MOST_ITEMS = 200;

export const completion: LanguageFeature = {
  capabilities: { completionProvider: { triggerCharacters: [...'<"\'/#{:.'] } },
  register({ connection, workspace, springDocument }) {
    connection.onCompletion(async ({ textDocument, position, context }) => {
      const open = springDocument(textDocument);
      if (!open) return null;
      await workspace.ready();
      const { file, document } = open;
      const [markup, offset] = [scanMarkup(document.getText()), document.offsetAt(position)];
      const request = { workspace, file, markup, offset, contexts: contextsFor(workspace, file) };
      const place = placeAt(markup, offset);
      const isAskedFor = context?.triggerKind !== CompletionTriggerKind.TriggerCharacter;
      const found = place && (await complete(request, place, isAskedFor));
      return found ? listOf(request, found, document) : { isIncomplete: false, items: [] };
    });
  },
};

/** A file that no check has read yet borrows the context whose files are nearest to it. */
function contextsFor(workspace: Workspace, file: string): readonly ValidationState[] {
  const own = workspace.contextsOf(file);
  if (own.length > 0) return own;
  for (let length = file.length; length >= 0; length--) {
    const start = file.slice(0, length);
    const nearest = workspace.contexts().find(({ files }) => files.some((each) => each.startsWith(start)));
    if (nearest) return [nearest];
  }
  return workspace.contexts().slice(0, 1);
}

async function complete(
  request: Request,
  place: Place,
  isAskedFor: boolean,
): Promise<Completion | undefined> {
  switch (place.kind) {
    case 'element-name':
      return completeElement(request, place.element.parent, place.element);
    case 'end-tag':
      return completeEndTag(request, place.element, place.nameSpan);
    case 'in-tag':
      return completeAttribute(request, place.element, undefined);
    case 'attribute-name':
      return completeAttribute(request, place.element, place.attribute);
    case 'attribute-value':
      return completeValue(request, place.value, roleAt(place)!, place.attribute);
    case 'text': {
      const role = roleAt(place);
      if (role) return completeValue(request, place.value, role, undefined);
      return isAskedFor ? completeElement(request, place.element, undefined) : undefined;
    }
  }
}

function listOf(request: Request, { word, proposals }: Completion, document: TextDocument): CompletionList {
  const [matches, typed, seen] = [matcherFor(word.typed), word.typed.toLowerCase(), new Set<string>()];
  const ranked = proposals
    .filter(({ label }) => matches(label) && !seen.has(label) && seen.add(label))
    .map((proposal) => ({ proposal, closeness: closenessOf(proposal.label.toLowerCase(), typed) }))
    .sort(
      (a, b) =>
        (a.proposal.rank ?? 0) - (b.proposal.rank ?? 0) ||
        a.closeness - b.closeness ||
        (a.proposal.label < b.proposal.label ? -1 : 1),
    );
  // Loose matches of a better rank mustn't crowd out the very name that is being typed.
  const closest = new Set(ranked.toSorted((a, b) => a.closeness - b.closeness).slice(0, MOST_ITEMS));
  const range = rangeOfSpan(document, word);
  const items = ranked
    .filter((each) => closest.has(each))
    .map(({ proposal: { label, kind, insert, undeclared, describe } }, index): CompletionItem => {
      const { detail, doc } = describe?.() ?? {};
      const edits = undeclared ? editsToDeclare(request.markup, label.split(':')[0]!, undeclared) : undefined;
      return {
        label,
        kind,
        sortText: String(index).padStart(3, '0'),
        textEdit: { range, newText: insert ?? escapeXml(label) },
        ...(detail && { detail }),
        ...(doc && { documentation: doc }),
        ...(edits && { additionalTextEdits: edits.map((each) => editOf(document, each)) }),
      };
    });
  return { isIncomplete: ranked.length > MOST_ITEMS, items };
}

/** 0 if the label or a part of a qualified name begins with the text, 1 if it holds it, and else 2. */
function closenessOf(label: string, typed: string): number {
  if (!label.includes(typed)) return 2;
  return label.startsWith(typed) || [...'.#:'].some((mark) => label.includes(mark + typed)) ? 0 : 1;
}
