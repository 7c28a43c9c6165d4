// Starts a language server for each workspace folder that has a Spring file, and shows its graph page.
import { readFile } from 'node:fs/promises';
import {
  commands,
  type ExtensionContext,
  RelativePattern,
  type TextDocument,
  Uri,
  ViewColumn,
  window,
  workspace,
  type WorkspaceFolder,
} from 'vscode';
import { LanguageClient, type Middleware, TransportKind } from 'vscode-languageclient/node';
import type { GraphPage } from '../../../src/language-server/graph.js';
import { isSpringText } from '../../../src/validate/find-files.js';

/** By name, since other extensions give properties and YAML files languages of their own. */
const FILES_THAT_XML_NAMES = '**/*.{properties,yml,yaml,ts,mts,cts,tsx,js,mjs,cjs,jsx,java}';

/** By the URI of their folder. */
const clients = new Map<string, LanguageClient>();
let serverModule: string;

export function activate(context: ExtensionContext): void {
  serverModule = context.asAbsolutePath('server/dist/cli.js');
  context.subscriptions.push(
    commands.registerCommand('beanwire.showGraph', showGraph),
    workspace.onDidOpenTextDocument(clientForDocument),
    workspace.onDidChangeTextDocument(({ document }) => clientForDocument(document)),
    workspace.onDidChangeWorkspaceFolders(({ added, removed }) => {
      for (const { uri } of removed) void stopClient(uri.toString());
      added.forEach(startIfHasSpringFile);
    }),
  );
  workspace.textDocuments.forEach(clientForDocument);
  workspace.workspaceFolders?.forEach(startIfHasSpringFile);
}

export async function deactivate(): Promise<void> {
  await Promise.all([...clients.keys()].map(stopClient));
}

/** That of the document's folder, which is started if this is its first Spring file. */
function clientForDocument(document: TextDocument): LanguageClient | undefined {
  if (document.languageId !== 'xml' || document.uri.scheme !== 'file') return undefined;
  const folder = workspace.getWorkspaceFolder(document.uri);
  if (!folder) return undefined;
  const running = clients.get(folder.uri.toString());
  return running ?? (isSpringText(document.getText()) ? startClient(folder) : undefined);
}

/** An edit of a class may break a Spring file that nobody has opened. */
async function startIfHasSpringFile(folder: WorkspaceFolder): Promise<void> {
  if (folder.uri.scheme !== 'file') return;
  for (const file of await workspace.findFiles(
    new RelativePattern(folder, '**/*.xml'),
    '**/node_modules/**',
  )) {
    const text = await readFile(file.fsPath, 'utf8').catch(() => '');
    if (clients.has(folder.uri.toString())) return;
    if (isSpringText(text) && !isInOtherFolder(file, folder)) startClient(folder);
  }
}

function startClient(folder: WorkspaceFolder): LanguageClient {
  const baseUri = folder.uri.toString();
  const client = new LanguageClient(
    'beanwire',
    `beanwire (${folder.name})`,
    // A module runs on the editor's own Node.
    { module: serverModule, args: ['lsp'], transport: TransportKind.stdio },
    {
      workspaceFolder: folder,
      documentSelector: [
        { scheme: 'file', language: 'xml', pattern: { baseUri, pattern: '**/*' } },
        { scheme: 'file', pattern: { baseUri, pattern: FILES_THAT_XML_NAMES } },
      ],
      middleware: withoutOtherFolders(folder),
    },
  );
  clients.set(baseUri, client);
  // The client shows the user why it couldn't start.
  client.start().catch(() => {});
  return client;
}

async function stopClient(folderUri: string): Promise<void> {
  const client = clients.get(folderUri);
  clients.delete(folderUri);
  await client?.dispose();
}

function isInOtherFolder(file: Uri, folder: WorkspaceFolder): boolean {
  const owner = workspace.getWorkspaceFolder(file) ?? folder;
  return owner.uri.toString() !== folder.uri.toString();
}

/** Where one workspace folder lies inside another, both servers read its files, and only its own may answer. */
function withoutOtherFolders(folder: WorkspaceFolder): Middleware {
  return {
    handleDiagnostics: (uri, diagnostics, next) => next(uri, isInOtherFolder(uri, folder) ? [] : diagnostics),
    sendRequest(type, parameters, token, next) {
      const uri = (parameters as { textDocument?: { uri: string } } | undefined)?.textDocument?.uri;
      if (uri && isInOtherFolder(Uri.parse(uri), folder)) return Promise.resolve(null as never);
      return next(type, parameters, token);
    },
  };
}

async function showGraph(): Promise<void> {
  const editor = window.activeTextEditor;
  const client = editor && clientForDocument(editor.document);
  const page = await client?.sendRequest<GraphPage | null>(
    'beanwire/graph',
    client.code2ProtocolConverter.asTextDocumentPositionParams(editor!.document, editor!.selection.active),
  );
  if (!page) {
    void window.showInformationMessage('The graph needs a well-formed Spring file in an open folder.');
    return;
  }
  const panel = window.createWebviewPanel(
    'beanwire.graph',
    `Graph: ${page.bean ?? 'all beans'}`,
    ViewColumn.Active,
    {
      enableScripts: true,
      localResourceRoots: [],
      // The page keeps its focus and zoom in memory.
      retainContextWhenHidden: true,
    },
  );
  panel.webview.html = page.html;
}
