import type {
  ClientCapabilities,
  Connection,
  ServerCapabilities,
  TextDocumentIdentifier,
} from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Workspace } from './workspace.js';

/** An open Spring file. */
export interface SpringDocument {
  readonly file: string;
  readonly document: TextDocument;
}

export interface Session {
  readonly connection: Connection;
  readonly workspace: Workspace;
  readonly clientCapabilities: ClientCapabilities;
  /** Nothing for any other document, which gets no answers. */
  springDocument(identifier: TextDocumentIdentifier): SpringDocument | undefined;
}

/** One kind of request. What a handler throws is the answer to that request, and no more. */
export interface LanguageFeature {
  readonly capabilities: ServerCapabilities;
  register(session: Session): void;
}
