// The language server: it keeps the workspace in step with the editor and the disk, and hands requests to the features.
import { dirname } from 'node:path';
import {
  type Connection,
  createConnection,
  DidChangeWatchedFilesNotification,
  FileChangeType,
  type InitializeParams,
  type ServerCapabilities,
  TextDocuments,
  TextDocumentSyncKind,
} from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { FolderWatchers } from '../watch/files/folder-watchers.js';
import { completion } from './completion/index.js';
import { Publisher } from './diagnostics.js';
import type { LanguageFeature, Session } from './feature.js';
import { graph } from './graph.js';
import { outline } from './outline.js';
import { hover } from './hover.js';
import { navigation } from './navigation.js';
import { pathOf } from './positions.js';
import { quickFixes } from './quick-fixes.js';
import { rename } from './rename.js';
import { type Settings, Workspace } from './workspace.js';

const FEATURES: readonly LanguageFeature[] = [
  completion,
  hover,
  outline,
  quickFixes,
  graph,
  navigation,
  rename,
];

/** The files that a context may depend on. */
const ENDINGS = 'xml,cxml,properties,yml,yaml,json,env,ts,mts,cts,tsx,js,mjs,cjs,jsx,java,gradle,kts,jar';
const OF_INTEREST = new RegExp(`\\.(${ENDINGS.replaceAll(',', '|')})$`, 'i');

/** Serves one folder, which becomes the working folder. It ends the process when the editor says so, or goes. */
export function serve(readSettings: () => Settings, version: string | undefined): void {
  const connection = createConnection(process.stdin, process.stdout);
  const documents = new TextDocuments(TextDocument);
  documents.listen(connection);
  connection.onInitialize((parameters) => {
    process.chdir(rootOf(parameters));
    const workspace = new Workspace(process.cwd(), readSettings);
    followChanges(connection, documents, workspace, parameters);
    const session: Session = {
      connection,
      workspace,
      clientCapabilities: parameters.capabilities,
      springDocument({ uri }) {
        const [file, document] = [pathOf(uri), documents.get(uri)];
        return file && document && workspace.isSpringFile(file) ? { file, document } : undefined;
      },
    };
    const capabilities: ServerCapabilities = {
      textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    };
    for (const feature of FEATURES) {
      feature.register(session);
      Object.assign(capabilities, feature.capabilities);
    }
    return { capabilities, serverInfo: { name: 'beanwire', ...(version && { version }) } };
  });
  connection.listen();
}

function rootOf({ workspaceFolders, rootUri, rootPath }: InitializeParams): string {
  const uri = workspaceFolders?.[0]?.uri ?? rootUri;
  return (uri ? pathOf(uri) : rootPath) ?? process.cwd();
}

function followChanges(
  connection: Connection,
  documents: TextDocuments<TextDocument>,
  workspace: Workspace,
  { capabilities }: InitializeParams,
): void {
  const changedOnDisk = (path: string | undefined, isNewOrGone: boolean): void => {
    // A name without an ending may be a folder's, which stands for all that is in it.
    if (!path || !(OF_INTEREST.test(path) || (isNewOrGone && !/\.\w+$/.test(path)))) return;
    workspace.changedOnDisk(path, { isNewOrGone });
    publisher.schedule();
  };
  const editorWatches = capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration;
  const watchers = new FolderWatchers(
    ({ path, isNameChange }) => changedOnDisk(path, isNameChange),
    (problem) => connection.console.warn(problem.message),
  );
  const publisher = new Publisher(connection, workspace, () => {
    if (editorWatches) return;
    const folders = new Set([workspace.root, ...workspace.buffers.foldersRead]);
    for (const folder of folders)
      if (folder.startsWith(workspace.root) && folder !== workspace.root) folders.add(dirname(folder));
    watchers.watch({ folders, entries: new Set() });
  });

  const edit = ({ uri, version }: TextDocument, text: string | undefined): void => {
    const file = pathOf(uri);
    if (!file || !OF_INTEREST.test(file)) return;
    workspace.edit(file, text);
    publisher.schedule(text === undefined ? undefined : { file, version });
  };
  documents.onDidChangeContent(({ document }) => edit(document, document.getText()));
  documents.onDidClose(({ document }) => edit(document, undefined));
  documents.onDidSave(({ document }) => changedOnDisk(pathOf(document.uri), false));
  connection.onDidChangeWatchedFiles(({ changes }) => {
    for (const { uri, type } of changes) changedOnDisk(pathOf(uri), type !== FileChangeType.Changed);
  });
  connection.onInitialized(() => {
    const options = { watchers: [{ globPattern: '**/*' }] };
    if (editorWatches) void connection.client.register(DidChangeWatchedFilesNotification.type, options);
    publisher.schedule();
  });
}
