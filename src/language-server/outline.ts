// Beans as the symbols of a document and of the workspace.
import { type DocumentSymbol, type SymbolInformation, SymbolKind } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { matcherFor } from './completion/request.js';
import type { LanguageFeature } from './feature.js';
import { attributeOf, type MarkupElement, scanMarkup, type Span, valueOf } from './markup.js';
import { rangeOfSpan, uriOf } from './positions.js';
import { namesIn, tagOf } from './roles.js';

const MOST_FOUND = 500;

export const outline: LanguageFeature = {
  capabilities: { documentSymbolProvider: true, workspaceSymbolProvider: true },
  register({ connection, workspace, springDocument }) {
    connection.onDocumentSymbol(({ textDocument }) => {
      const document = springDocument(textDocument)?.document;
      return document ? symbolsOf(document) : null;
    });
    connection.onWorkspaceSymbol(({ query }) => {
      const matches = matcherFor(query);
      const found: SymbolInformation[] = [];
      for (const file of workspace.springFiles()) {
        const uri = uriOf(file);
        const symbols = symbolsOf(TextDocument.create(uri, 'xml', 0, workspace.textOf(file) ?? ''));
        for (const { name, kind, selectionRange: range, detail } of symbols.flatMap(beansIn))
          if (matches(name))
            found.push({ name, kind, location: { uri, range }, containerName: detail ?? '' });
        if (found.length >= MOST_FOUND) break;
      }
      return found;
    });
  },
};

function symbolsOf(document: TextDocument): DocumentSymbol[] {
  const inside = (parent: MarkupElement): DocumentSymbol[] =>
    parent.children.flatMap((element) => {
      const heading = headingOf(element);
      if (!heading) return inside(element);
      const { at, ...described } = heading;
      return {
        ...described,
        range: rangeOfSpan(document, element),
        selectionRange: rangeOfSpan(document, at),
        children: inside(element),
      };
    });
  const [root] = scanMarkup(document.getText()).elements;
  return root ? inside(root) : [];
}

interface Heading {
  readonly name: string;
  readonly detail: string;
  readonly kind: SymbolKind;
  readonly at: Span;
}

function headingOf(element: MarkupElement): Heading | undefined {
  const tag = tagOf(element);
  const { prefix, name, nameSpan } = element;
  if (tag === 'beans:beans')
    return {
      name: valueOf(element, 'profile')?.trim() || name,
      detail: 'profile',
      kind: SymbolKind.Namespace,
      at: nameSpan,
    };
  const naming = { 'beans:bean': ['id', 'name'], 'beans:alias': ['alias'] }[tag] ?? ['id'];
  const [stated] = naming.flatMap((each) => {
    const value = attributeOf(element, each)?.value;
    return value ? namesIn(value.text, each === 'name', value.start) : [];
  });
  const origin = ['class', 'parent', 'factory-bean']
    .map((each) => valueOf(element, each)?.trim())
    .find(Boolean);
  const detail = origin ?? (prefix ? `${prefix}:${name}` : name);
  if (stated) return { name: stated.name, detail, kind: SymbolKind.Object, at: stated };
  return tag === 'beans:bean'
    ? { name: detail, detail: '', kind: SymbolKind.Class, at: nameSpan }
    : undefined;
}

/** Inner beans can't be referred to, and so aren't searched. */
function beansIn(symbol: DocumentSymbol): DocumentSymbol[] {
  return symbol.kind === SymbolKind.Namespace ? (symbol.children ?? []).flatMap(beansIn) : [symbol];
}
