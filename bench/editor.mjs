// The language server in a workspace of 500 files and 5,000 beans, against a whole run of `validate` there.
import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT, temporaryProject, write } from './support/files.mjs';
import { run } from './support/processes.mjs';

const { createProtocolConnection } = createRequire(join(ROOT, 'package.json'))('vscode-languageserver/node');

const CLI = join(ROOT, 'dist/cli.js');
const FILES = 500;
const BEANS_IN_A_FILE = 10;
const FILES_IN_A_CONTEXT = 10;
const EDITS = 1000;

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Each file has its own class, and imports the one before it in its context. */
function xmlOf(file, typed = 'a') {
  const imported = file % FILES_IN_A_CONTEXT > 0 ? `<import resource="part${file - 1}.xml"/>` : '';
  const beans = times(BEANS_IN_A_FILE, (bean) => {
    const next = bean > 0 ? ` p:next-ref="bean${file}_${bean - 1}"` : '';
    return `<bean id="bean${file}_${bean}" class="./part${file}.ts#Part" p:size="${bean}"${next}/>`;
  });
  return [
    '<beans xmlns="http://www.springframework.org/schema/beans" xmlns:p="http://www.springframework.org/schema/p">',
    `<bean class="./part${file}.ts#Part" p:next-ref="bean${file}_0" p:label="${typed}"/>`,
    imported,
    ...beans,
    '</beans>',
  ].join('\n');
}

async function openEditor(folder, file) {
  const server = spawn(process.execPath, [CLI, 'lsp', '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] });
  const connection = createProtocolConnection(server.stdout, server.stdin);
  const uri = pathToFileURL(join(folder, `part${file}.xml`)).href;
  let version = 0;
  let onChecked;
  connection.onNotification('textDocument/publishDiagnostics', (each) => {
    if (each.uri === uri && each.version === version) onChecked(each.diagnostics);
  });
  connection.onRequest('client/registerCapability', () => null);
  connection.listen();
  const capabilities = { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } };
  await connection.sendRequest('initialize', { rootUri: pathToFileURL(folder).href, capabilities });
  await connection.sendNotification('initialized', {});
  return {
    server,
    /** Gives the promise of the diagnostics. */
    type(text) {
      const checked = new Promise((resolve) => (onChecked = resolve));
      const textDocument = { uri, version: ++version };
      if (version === 1)
        connection.sendNotification('textDocument/didOpen', {
          textDocument: { ...textDocument, languageId: 'xml', text },
        });
      else
        connection.sendNotification('textDocument/didChange', { textDocument, contentChanges: [{ text }] });
      return checked;
    },
    complete: (position) =>
      connection.sendRequest('textDocument/completion', { textDocument: { uri }, position }),
  };
}

/** Every other keystroke makes a fault, so that stale diagnostics can't pass. */
async function keystroke(editor, file, count) {
  const isWrong = count % 2 === 1;
  const text = xmlOf(file, count).replace('p:size="0"', isWrong ? 'p:size="0x"' : '$&');
  const character = text.split('\n')[1].indexOf('-ref="') + '-ref="b'.length;
  const began = performance.now();
  const checked = editor.type(text);
  const { items } = await editor.complete({ line: 1, character });
  const completion = performance.now() - began;
  const diagnostics = await checked;
  if (items.length === 0 || diagnostics.length !== Number(isWrong))
    throw new Error('the server answered otherwise');
  return { completion, diagnostics: performance.now() - began };
}

function residentMiB({ pid }) {
  return Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]) / 1024;
}

export async function* compare(runs) {
  const folder = temporaryProject();
  for (let file = 0; file < FILES; file++) {
    write(join(folder, `part${file}.ts`), 'export class Part { size = 0; label = ""; next?: Part }');
    write(join(folder, `part${file}.xml`), xmlOf(file));
  }
  const whole = times(runs, () => {
    const began = performance.now();
    run([process.execPath, CLI, 'validate', '.'], { cwd: folder });
    return performance.now() - began;
  });

  const file = FILES / 2 + 1;
  const editor = await openEditor(folder, file);
  await editor.type(xmlOf(file));
  const strokes = [];
  const memory = [];
  for (let count = 0; count < EDITS; count++) {
    strokes.push(await keystroke(editor, file, count));
    if (process.platform === 'linux') memory.push(residentMiB(editor.server));
  }
  editor.server.kill();

  const part = (values, index, parts) => values.slice((index * EDITS) / parts, ((index + 1) * EDITS) / parts);
  const ofRuns = (key) => times(runs, (index) => median(part(strokes, index, runs).map((each) => each[key])));
  const against = { unit: 'ms', peer: 'A whole validate', theirs: whole };
  yield { work: 'Completion after a keystroke', aim: 0.05, ours: ofRuns('completion'), ...against };
  yield { work: 'Diagnostics after a keystroke', aim: 0.2, ours: ofRuns('diagnostics'), ...against };
  if (memory.length === 0) return;
  yield {
    work: "The server's memory at edits 800 to 1,000",
    unit: 'MiB',
    aim: 1.1,
    ours: [median(part(memory, 4, 5))],
    peer: 'At edits 200 to 400',
    theirs: [median(part(memory, 1, 5))],
  };
}
