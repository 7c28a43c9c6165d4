import { expect, test } from 'vitest';
import { beans, project, writeFiles } from '../../support/project.js';
import { converted, loadFolder, loadWith } from './support.js';

const PORT = 'export type Port = number;';
const FILES = {
  'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./lib/*"] } } }',
  'package.json': '{ "type": "module", "imports": { "#lib/*": "./lib/*.js" } }',
  'lib/port.ts': PORT,
  'lib/default.ts': 'type Port = number; export default Port;',
  'lib/index.ts': `export * from './loop.js'; export * from './missing.js'; export * from './port.js';
    export * as all from './port.js'; export type { Port as Renamed } from './port.js';`,
  'lib/loop.ts': "export * from './index.js'; export { Circle } from './index.js';",
  'lib/ambient.d.ts': PORT,
  'node_modules/listed/package.json': '{ "typings": "out/main.d.ts" }',
  'node_modules/listed/out/main.d.ts': PORT,
  'node_modules/exported/package.json':
    '{ "exports": { "./*": { "types": "./t/*.d.mts", "default": "./*.js" } } }',
  'node_modules/exported/t/sub.d.mts': PORT,
  'node_modules/versioned/package.json':
    '{ "typesVersions": { "<4": { "*": ["old/*"] }, "*": { "*": ["t/*"] } } }',
  'node_modules/versioned/t/sub.d.ts': PORT,
  'node_modules/versioned/old/sub.d.ts': 'export type Port = boolean;',
  'node_modules/@acme/bare/package.json': '{}',
  'node_modules/@types/acme__bare/package.json': '{}',
  'node_modules/@types/acme__bare/index.d.ts': `declare module '@acme/bare' { ${PORT} }`,
  'node_modules/assigned/package.json': '{}',
  'node_modules/assigned/index.d.ts':
    'declare function f(): void; declare namespace f { type Port = number } export = f; export as namespace F;',
};

test.each([
  ['P', "import { type Port as P } from './lib/port.js';"],
  ['P', "import type P from './lib/default';"],
  ['Port', "import type { Port } from './lib';"],
  ['Renamed', "import type { Renamed } from './lib/index.js';"],
  ['all.Port', "import type { all } from './lib/index.js';"],
  ['lib.all.Port', "import type * as lib from './lib/index.js';"],
  ["import('./lib/port.js').Port", ''],
  ['Port', "import type { Port } from './lib/ambient.js';"],
  ['Port', "import type { Port } from '@/port';"],
  ['Port', "import type { Port } from '#lib/port';"],
  ['Port', "import type { Port } from 'listed';"],
  ['Port', "import type { Port } from 'exported/sub';"],
  ['Port', "import type { Port } from 'versioned/sub';"],
  ['Port', "import type { Port } from '@acme/bare';"],
  ['Port', "import type { Port } from 'assigned';"],
  ['f.Port', "import type f = require('assigned');"],
])('%s is followed through: %s', async (type, preamble) => {
  expect(await converted(type, '1', preamble, FILES)).toBe(1);
});

test('a name that barrels only pass around is unknown', async () => {
  expect(await converted('Circle', '1', "import type { Circle } from './lib';", FILES)).toBe('1');
});

test.each([
  ['a syntax error', { 'broken.ts': 'export type Port = = {' }],
  ['a malformed package.json', { 'broken.ts': "export * from 'bad';", 'node_modules/bad/package.json': '{' }],
])('types behind %s are refused', async (_, files) => {
  await expect(
    converted('Port', '1', "import type { Port } from './broken.js';", files),
  ).rejects.toMatchObject({
    code: 'missing-types',
    location: { line: expect.any(Number) },
  });
});

test('reading the types of a file does not run it', async () => {
  const files = { 'port.ts': `${PORT} throw new Error('ran');` };
  expect(await converted('Port', '1', "import type { Port } from './port.js';", files)).toBe(1);
});

test('a file with a byte order mark and CRLF is read', async () => {
  const files = { 'port.ts': `\uFEFF// é😀\r\n${PORT}\r\n` };
  expect(await converted('Port', '1', "import type { Port } from './port.js';", files)).toBe(1);
});

test('JavaScript takes the declarations beside it', async () => {
  const files = { 'it.js': 'export class It {}', 'it.d.ts': 'export declare class It { port: number }' };
  expect((await loadWith(files, '<bean id="it" class="./it.js#It" p:port="1"/>')).getBean('it').port).toBe(1);
});

test('a new context sees a type that has changed', async () => {
  const folder = project({
    'main.xml': beans('<bean id="it" class="app.It" p:port="1"/>'),
    'It.ts': "import type { Port } from './port.js'; export class It { declare port: Port }",
    'port.ts': 'export type Port = number;',
  });
  expect((await loadFolder(folder)).getBean('it').port).toBe(1);
  writeFiles(folder, { 'port.ts': 'export type Port = string;' });
  expect((await loadFolder(folder)).getBean('it').port).toBe('1');
});
