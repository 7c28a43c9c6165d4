// For a problem: taking its "did you mean", and silencing it.
import { type CodeAction, CodeActionKind, type Diagnostic } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { nearest } from '../diagnostics/suggestions.js';
import type { LanguageFeature } from './feature.js';
import { type Markup, type MarkupElement, scanMarkup, type Span, type Text } from './markup.js';
import { editOf } from './positions.js';
import { matchesIn } from './roles.js';

const SUGGESTION = /did you mean (?:"([^"]*)"|<([\w.:-]+)>)/;
const QUOTED = /"([^"]+)"/g;
/** A name may be all of a value or a part of it, such as a key in `${}`, an export, or a step of a path. */
const WORDS = [/[^\s"'<>=]+/g, /[^\s"'<>=#:,;${}()@&[\]|!?]+/g, /[\p{L}\p{N}_$-]+/gu, /[\p{L}\p{N}_$]+/gu];

export const quickFixes: LanguageFeature = {
  capabilities: { codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] } },
  register({ connection, springDocument }) {
    connection.onCodeAction(({ textDocument, context }) => {
      const document = springDocument(textDocument)?.document;
      const problems = context.diagnostics.filter(({ source }) => source === 'beanwire');
      if (!document || problems.length === 0) return [];
      const markup = scanMarkup(document.getText());
      return problems.flatMap((problem) => fixesFor(problem, document, markup));
    });
  },
};

function fixesFor(problem: Diagnostic, document: TextDocument, markup: Markup): CodeAction[] {
  const span = { start: document.offsetAt(problem.range.start), end: document.offsetAt(problem.range.end) };
  const element = markup.elements.findLast(({ start }) => start <= span.start);
  if (!element) return [];

  const action = (title: string, edits: readonly Text[], isPreferred = false): CodeAction => ({
    title,
    kind: CodeActionKind.QuickFix,
    diagnostics: [problem],
    isPreferred,
    edit: { changes: { [document.uri]: edits.map((each) => editOf(document, each)) } },
  });
  const { code, message } = problem;
  const said = typeof message === 'string' ? message : '';
  const correction = correctionOf(said, span, element, markup);
  const commentBefore = (target: MarkupElement, reach: string): Text[] => [
    insertionBefore(target, `<!-- beanwire-disable-${reach} ${code} -->`, markup.text),
  ];
  return [
    ...(correction.length > 0 ? [action(`Change to "${correction[0]!.text}"`, correction, true)] : []),
    action(`Silence ${code} for this element`, commentBefore(element, 'next-element')),
    action(`Silence ${code} in this file`, commentBefore(markup.elements[0]!, 'file')),
  ];
}

function correctionOf(message: string, span: Span, element: MarkupElement, { text }: Markup): Text[] {
  const suggestion = SUGGESTION.exec(message);
  if (!suggestion) return [];
  const [, meant, tag] = suggestion;
  if (tag !== undefined) return renamed(element, tag);
  const quoted = [...message.slice(0, suggestion.index).matchAll(QUOTED)].map(([, name]) => name!);
  // A problem may point at an element as a whole, or at its name where its text is meant.
  const isInElement = span.start < element.end;
  const regions = [
    span,
    ...(isInElement ? [{ start: element.start, end: element.startTagEnd }, ...element.texts] : []),
  ];
  for (const region of regions) {
    const wrong = wrongWordIn(text, region, meant!, quoted);
    if (wrong) return [{ ...wrong, text: meant!.replaceAll('&', '&amp;') }];
  }
  // What is meant may be far from what is written, as is a class in another package.
  const attribute = element.attributes.find(({ nameSpan }) => nameSpan.start === span.start);
  if (!attribute?.value) return [];
  // A module's path leaves the name of the export as it is.
  const exportName = meant!.startsWith('.') ? /#[^#]*$/.exec(attribute.value.text)?.[0] : undefined;
  return [{ ...attribute.value, text: meant! + (exportName ?? '') }];
}

/** The word that is nearest to what is meant, and by preference one that the message quotes. */
function wrongWordIn(
  text: string,
  { start, end }: Span,
  meant: string,
  quoted: readonly string[],
): Span | undefined {
  const words = WORDS.flatMap((pattern) => matchesIn(text.slice(start, end), pattern, start));
  const nearestOf = (some: typeof words): Span | undefined => {
    const names = some.map(({ name }) => name);
    const found = nearest(meant, names);
    // In `p:stor-ref="stor"`, only the message tells which is wrong, and then it is the value.
    return some.findLast(({ name }) => name === found);
  };
  return nearestOf(words.filter(({ name }) => quoted.includes(name))) ?? nearestOf(words);
}

/** The suggestion has a prefix only where that is what is wrong. */
function renamed({ nameSpan, prefix, endTagStart }: MarkupElement, tag: string): Text[] {
  const text = prefix && !tag.includes(':') ? `${prefix}:${tag}` : tag;
  const length = nameSpan.end - nameSpan.start;
  const starts = endTagStart === undefined ? [nameSpan.start] : [nameSpan.start, endTagStart + '</'.length];
  return starts.map((start) => ({ start, end: start + length, text }));
}

/** On a line of its own, if the element begins one. */
function insertionBefore({ start }: MarkupElement, comment: string, text: string): Text {
  const before = text.slice(text.lastIndexOf('\n', start) + 1, start);
  const lineEnd = text.includes('\r\n') ? '\r\n' : '\n';
  return { start, end: start, text: before.trim() === '' ? comment + lineEnd + before : comment };
}
