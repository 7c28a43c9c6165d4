// The request `beanwire/graph`, which gives the page of `beanwire graph` for the bean at a position.
import type { Position, TextDocumentPositionParams } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { SourceLocation } from '../diagnostics/source-location.js';
import { drawContext } from '../graph/draw-context.js';
import { toHtml } from '../graph/formats/html.js';
import type { ValidationState } from '../validate/validation-state.js';
import { outlineOf } from '../xml/outline.js';
import type { LanguageFeature, SpringDocument } from './feature.js';
import { rangeOf } from './positions.js';

export interface GraphPage {
  /** The bean in focus. Outside any bean, the page opens on the whole context. */
  readonly bean: string | undefined;
  readonly html: string;
}

export const graph: LanguageFeature = {
  capabilities: {},
  register({ connection, workspace, springDocument }) {
    connection.onRequest(
      'beanwire/graph',
      async ({ textDocument, position }: TextDocumentPositionParams): Promise<GraphPage | null> => {
        const opened = springDocument(textDocument);
        if (!opened) return null;
        await workspace.check();
        const sizeOf = ({ container }: ValidationState): number => container.definitions.names().length;
        const contexts = workspace.contextsOf(opened.file).toSorted((a, b) => sizeOf(b) - sizeOf(a));
        // A bean of a profile is in only some of them.
        for (const context of contexts) {
          const bean = referenceAt(context, opened, position) ?? definitionAt(context, opened, position);
          if (bean !== undefined) return pageOf(context, bean);
        }
        return contexts[0] ? pageOf(contexts[0], undefined) : null;
      },
    );
  },
};

/** The page holds the whole context, so that the reader can go on from the bean. */
function pageOf(context: ValidationState, bean: string | undefined): GraphPage {
  const drawing = drawContext(context);
  const focus = drawing.beans.find(({ name }) => name === bean)?.id;
  return { bean: focus, html: toHtml({ ...drawing, focus }) };
}

function referenceAt(
  { container, dependencies }: ValidationState,
  { file }: SpringDocument,
  { line, character }: Position,
): string | undefined {
  // What is autowired has the place of the bean that gets it.
  const written = [...dependencies].flatMap(([owner, uses]) =>
    uses.filter(({ location }) => location !== container.definitions.get(owner)?.location),
  );
  const here = written.filter(({ location }) => {
    if (location?.file !== file) return false;
    const { start, end } = rangeOf(location);
    return start.line === line && start.character <= character && character <= end.character;
  });
  return here.length === 1 ? here[0]!.name : undefined;
}

/** The innermost element around the position that defines a bean. An inner bean is drawn as part of its owner. */
function definitionAt(
  { container: { definitions } }: ValidationState,
  { file, document }: SpringDocument,
  position: Position,
): string | undefined {
  const offsetOf = (location: SourceLocation): number => document.offsetAt(rangeOf(location).start);
  const beansByOffset = new Map<number, string>();
  for (const name of definitions.names()) {
    const { location, synthetic } = definitions.get(name)!;
    if (location?.file === file && !synthetic) beansByOffset.set(offsetOf(location), name);
  }
  const start = startsOfElementsAround(document, position).findLast((offset) => beansByOffset.has(offset));
  return start === undefined ? undefined : beansByOffset.get(start);
}

/** From the root inwards. The indentation before an element counts as part of it. */
function startsOfElementsAround(document: TextDocument, position: Position): number[] {
  const text = document.getText();
  const cursor = document.offsetAt(position);
  const offset = cursor + /^[ \t]*(?=<)|^/.exec(text.slice(cursor))![0].length;
  try {
    const outline = outlineOf(text);
    return outline.filter(
      (start, index) => index % 2 === 0 && start <= offset && offset <= outline[index + 1]!,
    );
  } catch {
    // A half-typed file still has the graph of its last well-formed state.
    return [];
  }
}
