import { describe, expect, test } from 'vitest';
import { beans } from '../support/project.js';
import { ES_PACKAGE, evaluate, xml } from './application.js';

const json = JSON.stringify;
const tsconfig = (compilerOptions, base) => ({ 'tsconfig.json': json({ extends: base, compilerOptions }) });
const withPort = (name) => ({ 'main.xml': beans(`<bean id="a" class="${name}" p:port="80"/>`) });
const STORE = 'node_modules/.pnpm/shared@1.0.0/node_modules';

describe.each(['module', 'commonjs'])('imports in a package of the type %s', (type) => {
  test('lead where they do for tsc', async () => {
    const imports = { '#src/*': './src/*.js', '#out/*': './dist/*.js' };
    const paths = { typed: ['./types/typed.d.ts'], '*': ['./node_modules/*'] };
    const files = {
      ...xml({ a: './src/lib/a.ts#A' }),
      ...tsconfig({ rootDir: 'src', outDir: 'dist', allowJs: true, paths }),
      'package.json': json({ name: 'app', type, imports, exports: { './*': './dist/*.js' } }),
      'src/lib/a.ts': `
        import { from as dot } from '.';
        import { from as slash } from '../lib/';
        import { from as folder } from '../folder';
        import { from as main } from 'main';
        import { from as exported } from 'exported';
        import { from as typed } from 'typed';
        import { from as unbuilt } from 'unbuilt';
        import { from as subpath } from '#src/b';
        import { from as output } from '#out/b';
        import { from as self } from 'app/b';
        import { from as script } from '../script.js';
        import whole, { version } from '../about.json';
        import required = require('main');
        export class A {
          found = { dot, slash, folder, main, exported, typed, unbuilt, subpath, output, self, script };
          json = [version, whole.version];
          required = required.from;
        }`,
      'src/lib/index.ts': `export const from = 'index';`,
      'src/lib.ts': `export const from = 'file';`,
      'src/folder/package.json': json({ type, main: 'start.js' }),
      'src/folder/start.ts': `export const from = 'start';`,
      'src/b.ts': `export const from = 'source';`,
      'dist/b.js': 'throw new Error("stale output")',
      'src/script.js':
        type === 'module' ? `export * from './b.js';` : `exports.from = require('./b.js').from;`,
      'src/about.json': json({ version: '1.0', default: 1, 'not a name': 2 }),
      'types/typed.d.ts': 'export declare const from: string;',
      'node_modules/typed/index.js': `exports.from = 'package';`,
      'node_modules/main/package.json': json({ main: 'lib/main.js' }),
      'node_modules/main/lib/main.js': `exports.from = 'main';`,
      'node_modules/main/index.js': `exports.from = 'index';`,
      'node_modules/exported/package.json': json({ main: 'old.js', exports: './new.js' }),
      'node_modules/exported/old.js': `exports.from = 'main';`,
      'node_modules/exported/new.js': `exports.from = 'exports';`,
      'packages/unbuilt/package.json': json({ type, exports: './index.js' }),
      'packages/unbuilt/index.ts': `export const from = 'source';`,
      'node_modules/unbuilt': { link: 'packages/unbuilt' },
    };
    expect(await evaluate(files, `bean('a')`)).toEqual({
      found: {
        dot: 'index',
        slash: 'index',
        folder: 'start',
        main: 'main',
        exported: 'exports',
        typed: 'package',
        unbuilt: 'source',
        subpath: 'source',
        output: 'source',
        self: 'source',
        script: 'source',
      },
      json: ['1.0', '1.0'],
      required: 'main',
    });
  });
});

test('with allowJs, a JavaScript class may reach TypeScript through other JavaScript', async () => {
  const files = {
    ...ES_PACKAGE,
    ...tsconfig({ allowJs: true }),
    ...xml({ a: './a.js#A' }),
    'a.js': `export * from './between.js';`,
    'between.js': `export * from './b.js';`,
    'b.ts': 'export class A { n: number = 1 }',
  };
  expect(await evaluate(files, `bean('a')`)).toEqual({ n: 1 });
});

test('CommonJS may import an ES module with TypeScript imports, and each runs once and in order', async () => {
  const ran = (name) => `(globalThis.ran ??= []).push('${name}');`;
  const files = {
    ...ES_PACKAGE,
    ...xml({ a: './a.cts#A' }),
    'a.cts': `import './first.cjs'; import { B } from './index.js'; export class A extends B {}`,
    'first.cts': ran('first'),
    'index.ts': `export { B } from './b.js';`,
    'b.ts': `${ran('b')} export class B {}`,
  };
  const found = await evaluate(files, `[ran, bean('a') instanceof (await import('./b.ts')).B]`);
  expect(found).toEqual([['first', 'b'], true]);
});

test('CommonJS that an ES module imports has the whole of require, and runs once', async () => {
  const body = `exports.seen = [typeof require.cache, typeof require.extensions, require('./b').n];`;
  const files = {
    ...ES_PACKAGE,
    ...xml({ a: './a.ts#A' }),
    'a.ts': `
      import { seen } from 'old';
      import typed from './typed.cjs';
      import again = require('./typed.cjs');
      export class A { found = [seen, typed.seen, typed === again] }`,
    'typed.cts': `const unused: number = 1; ${body}`,
    'b.ts': 'export const n: number = 2;',
    'node_modules/old/index.js': body,
    'node_modules/old/b.js': 'exports.n = 1;',
  };
  expect(await evaluate(files, `bean('a').found`)).toEqual([
    ['object', 'object', 1],
    ['object', 'object', 2],
    true,
  ]);
});

test('a file that makes its own require may also import with it', async () => {
  const source = `
    import { createRequire } from 'node:module';
    const require = createRequire(import.meta.url);
    import path = require('node:path');
    export class A { found = [path.posix.sep, require('node:path').posix.sep] }`;
  const files = { ...ES_PACKAGE, ...xml({ a: './a.ts#A' }), 'a.ts': source };
  expect(await evaluate(files, `bean('a').found`)).toEqual(['/', '/']);
});

test.each([
  `export { B, Options } from './b.js';`,
  `import { B, Options } from './b.js'; export { B, Options };`,
])('a type that is exported as a value is placed, with the remedy: %s', async (barrel) => {
  const files = {
    ...ES_PACKAGE,
    ...xml({ a: './a.ts#B' }),
    'a.ts': `export * from './barrel.js';`,
    'barrel.ts': `\n${barrel}`,
    'b.ts': 'export class B {} export interface Options {}',
  };
  expect(await evaluate(files)).toMatchObject({
    message: expect.stringContaining('write "export type { Options }"'),
    location: { file: 'barrel.ts', line: 2 },
  });
});

describe('the base of a tsconfig.json', () => {
  const NO_FIELDS = json({ compilerOptions: { useDefineForClassFields: false } });

  test.each([
    [
      'a "tsconfig" field',
      {
        'node_modules/shared/package.json': json({ tsconfig: 'base' }),
        'node_modules/shared/base.json': NO_FIELDS,
      },
    ],
    ['a folder without a package.json', { 'node_modules/shared/tsconfig.json': NO_FIELDS }],
    [
      'a workspace link',
      {
        'node_modules/shared': { link: 'packages/config' },
        'packages/config/tsconfig.json': json({ extends: '../../config/base' }),
        'config/base.json': NO_FIELDS,
      },
    ],
    [
      "pnpm's store",
      {
        'node_modules/shared': { link: `${STORE}/shared` },
        [`${STORE}/shared/tsconfig.json`]: json({ extends: 'base' }),
        [`${STORE}/base/tsconfig.json`]: NO_FIELDS,
      },
    ],
  ])('is found through %s', async (_, base) => {
    const files = {
      ...base,
      ...tsconfig({}, 'shared'),
      ...xml({ a: './a.ts#A' }),
      'a.ts': 'export class A { unset?: 1 }',
    };
    expect(await evaluate(files, `Object.keys(bean('a'))`)).toEqual([]);
  });

  test.each(['@tsconfig/node20', '../base.json'])('may be missing for compiled output: %s', async (base) => {
    const files = {
      ...ES_PACKAGE,
      ...tsconfig({ paths: { '@/*': ['./dist/*'] } }, base),
      'main.xml': beans('<bean id="a" class="./dist/a.js#A" p:port="80"/><bean class="./plain.js#Plain"/>'),
      'plain.js': 'export class Plain {}',
      'dist/a.js': 'export class A {}',
      'dist/a.d.ts': `import type { Port } from '@/port'; export declare class A { port: Port }`,
      'dist/port.d.ts': 'export type Port = number;',
    };
    expect(await evaluate(files, `bean('a')`)).toEqual({ port: 80 });
  });
});

test("under pnpm, a package's XML gets the package's own dependency and its types", async () => {
  const files = {
    'main.xml': beans('<import resource="node_modules/shared/beans.xml"/>'),
    'node_modules/shared': { link: `${STORE}/shared` },
    'node_modules/dep/index.js': 'exports.D = class { version = 2 };',
    [`${STORE}/shared/beans.xml`]: withPort('dep#D')['main.xml'],
    [`${STORE}/dep/package.json`]: '{}',
    [`${STORE}/dep/index.js`]: 'exports.D = class { version = 1 };',
    [`${STORE}/dep/index.d.ts`]: 'export declare class D { port: number }',
  };
  expect(await evaluate(files, `bean('a')`)).toEqual({ version: 1, port: 80 });
});

test("a workspace package's types may lie apart from its output", async () => {
  const files = {
    ...withPort('lib#B'),
    'node_modules/lib': { link: 'packages/lib' },
    'packages/lib/package.json': json({ exports: { types: './types/b.d.ts', default: './dist/b.js' } }),
    'packages/lib/tsconfig.json': json({ compilerOptions: { outDir: 'dist' } }),
    'packages/lib/dist/b.js': 'exports.B = class {};',
    'packages/lib/types/b.d.ts': 'export declare class B { port: number }',
  };
  expect(await evaluate(files, `bean('a')`)).toEqual({ port: 80 });
});

test.each([
  ['--no-addons', 'native addon'],
  ['--no-experimental-require-module', 'can require one'],
])('with %s the parser does not load, and so neither does the context', async (flag, remedy) => {
  const files = { ...ES_PACKAGE, ...withPort('./a.ts#A'), 'a.ts': 'export class A { port!: number }' };
  expect(await evaluate(files, `bean('a')`, { flags: [flag] })).toMatchObject({
    code: 'missing-types',
    message: expect.stringContaining(remedy),
    location: { file: 'main.xml', line: 2 },
  });
});
