// A real client of the built language server.
import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { onTestFinished, vi } from 'vitest';
import { createProtocolConnection } from 'vscode-languageserver/node';
import { built, usersEnvironment } from '../support/process.js';
import { project } from '../support/project.js';

export const CURSOR = '‸';

/** Opens a new project of these files, or a folder. Files are named relative to it. */
export async function editor(files, capabilities = {}) {
  const root = typeof files === 'string' ? files : project(files);
  const server = spawn(process.execPath, [built('cli.js'), 'lsp', '--stdio'], {
    env: usersEnvironment(process.execPath),
  });
  onTestFinished(() => void server.kill('SIGKILL'));
  const connection = createProtocolConnection(server.stdout, server.stdin);
  const uriOf = (file) => pathToFileURL(join(root, file)).href;
  const fileOf = (uri) => relative(root, fileURLToPath(uri));
  const published = new Map();
  const versions = new Map();
  const messages = [];
  connection.onNotification('textDocument/publishDiagnostics', (each) => {
    const file = fileOf(each.uri);
    published.set(file, { version: published.get(file)?.version, ...each });
  });
  connection.onNotification('window/logMessage', (each) => messages.push(each));
  connection.onNotification('window/showMessage', (each) => messages.push(each));
  connection.onRequest('window/showMessageRequest', (each) => void messages.push(each));
  connection.onRequest('client/registerCapability', () => null);
  connection.listen();
  const initialized = await connection.sendRequest('initialize', {
    processId: null,
    rootUri: pathToFileURL(root).href,
    capabilities,
  });
  await connection.sendNotification('initialized', {});

  /** Opens a file or replaces its text. Gives the parameters of a request at the ‸ in the text. */
  async function type(file, marked = readFileSync(join(root, file), 'utf8')) {
    const [uri, text, version] = [uriOf(file), marked.replace(CURSOR, ''), (versions.get(file) ?? 0) + 1];
    versions.set(file, version);
    const languageId = file.split('.').at(-1);
    await (version === 1
      ? connection.sendNotification('textDocument/didOpen', {
          textDocument: { uri, languageId, version, text },
        })
      : connection.sendNotification('textDocument/didChange', {
          textDocument: { uri, version },
          contentChanges: [{ text }],
        }));
    const lines = marked.split(CURSOR)[0].split(/\r\n?|\n/);
    return { textDocument: { uri }, position: { line: lines.length - 1, character: lines.at(-1).length } };
  }

  const diagnostics = (file) => published.get(file)?.diagnostics ?? [];
  return {
    root,
    server,
    connection,
    capabilities: initialized.capabilities,
    messages,
    uriOf,
    fileOf,
    type,
    diagnostics,
    /** Waits for the diagnostics of what was last typed into a Spring file. */
    checked: (file) =>
      vi.waitUntil(() => published.get(file)?.version === versions.get(file) && diagnostics(file), {
        timeout: 30_000,
        interval: 2,
      }),
    /** Types the text, and sends `textDocument/METHOD` for its cursor. */
    ask: async (method, file, marked, more = {}) =>
      connection.sendRequest(`textDocument/${method}`, { ...(await type(file, marked)), ...more }),
  };
}
