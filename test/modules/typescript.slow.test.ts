import { describe, expect, test } from 'vitest';
import { beans } from '../support/project.js';
import { COMMONJS_PACKAGE, ES_PACKAGE, evaluate, TSX, xml } from './application.js';

describe.each([
  ['an ES module package', ES_PACKAGE],
  ['a CommonJS package', COMMONJS_PACKAGE],
  ['a folder that is no package', {}],
])('TypeScript in %s', (_kind, manifest) => {
  const service = { ...manifest, ...xml({ service: './src/service.ts#Service' }) };

  test('imports by every kind of specifier', async () => {
    const files = {
      ...service,
      'tsconfig.json': '\uFEFF{ // shared\n "extends": "./config/base", /* "x": 1 */ }',
      'config/base.json': '{ "compilerOptions": { "paths": { "@lib/*": ["../none/*", "../lib/*"], }, } }',
      'lib/aliased.ts': 'export enum Level { Low = 4 }',
      'src/one.ts': 'export const one: number = 1;',
      'src/one.js': 'throw new Error("stale output")',
      'src/two.ts': 'export default 2 as number;',
      'src/more/index.ts': 'export * from "./three";',
      'src/more/three.ts': 'export const three = 3; export interface Shape {}',
      'src/five.json': '{ "five": 5 }',
      'src/service.ts': `
        import { basename } from 'path';
        import { one } from './one.js';
        import two from './two.ts';
        import { three, Shape } from './more';
        import { Level } from '@lib/aliased.js';
        import data from './five.json';
        export class Service implements Shape {
          found = [one, two, three, Level.Low, data.five, basename(import.meta.url)];
          later = () => import('./more/index.js');
        }`,
    };
    const found = await evaluate(files, `[...bean('service').found, (await bean('service').later()).three]`);
    expect(found).toEqual([1, 2, 3, 4, 5, 'service.ts', 3]);
  });

  test('runs standard decorators and keeps class names', async () => {
    const source = `
      const seen: string[] = [];
      const note = (_: unknown, context: DecoratorContext) => void seen.push(context.kind);
      @note export class Service { static self = Service; @note run() {} seen = seen; }`;
    const files = { ...service, 'src/service.ts': source };
    expect(await evaluate(files, `[classNames(), bean('service').seen]`)).toEqual([
      ['Service'],
      ['method', 'class'],
    ]);
  });

  test('honours the decorators and fields that tsconfig.json asks for', async () => {
    const files = {
      ...service,
      'tsconfig.json':
        '{ "extends": ["@acme/config"], "compilerOptions": { "useDefineForClassFields": false } }',
      'node_modules/@acme/config/package.json': '{}',
      'node_modules/@acme/config/tsconfig.json': '{ "compilerOptions": { "experimentalDecorators": true } }',
      'src/service.ts': `
        const seen: string[] = [];
        const note = (_: object, key: string) => void seen.push(key);
        export class Service { unset?: string; @note run() {} seen = seen; }`,
    };
    expect(await evaluate(files, `Object.entries(bean('service'))`)).toEqual([['seen', ['run']]]);
  });

  test('gives stack traces that point at the TypeScript', async () => {
    const source = 'interface Unused {\n  a: 1;\n}\n\nexport class Service {}\nthrow new Error("no luck");';
    expect(await evaluate({ ...service, 'src/service.ts': source })).toMatchObject({
      code: 'bean-failed',
      message: expect.stringContaining('importing src/service.ts failed: no luck'),
      location: { file: 'main.xml', line: 2 },
      cause: expect.stringContaining('src/service.ts:6:7'),
    });
  });

  test.each([
    ['Node', []],
    ['tsx', TSX],
  ])('places a syntax error in the imported file under %s', async (_runner, flags) => {
    const files = {
      ...service,
      'src/service.ts': 'import "./broken.js"; export class Service {}',
      'src/broken.ts': 'export {};\nconst é: number = ;',
    };
    expect(await evaluate(files, 'null', { flags })).toMatchObject({
      code: 'bean-failed',
      location: { file: 'src/broken.ts', line: 2, column: 19 },
    });
  });
});

test('TypeScript that compiles to CommonJS has what CommonJS has', async () => {
  const files = {
    'package.json': '{}',
    'tsconfig.json': '{ "compilerOptions": { "module": "CommonJS" } }',
    'hidden.js': 'Object.assign(module.exports, { one: 1 });',
    'a.ts': `
      import { one } from './hidden';
      import path = require('node:path');
      export class A { found = [one, path.basename(__filename)]; }`,
    ...xml({ a: './a.ts#A' }),
  };
  expect(await evaluate(files, `bean('a').found`)).toEqual([1, 'a.ts']);
});

test('TypeScript may await at the top level and use subpath imports', async () => {
  const files = {
    'package.json': '{ "type": "module", "imports": { "#lib/*": "./lib/*.js" } }',
    'lib/one.ts': 'export const one: number = await Promise.resolve(1);',
    'a.ts': 'import { one } from "#lib/one"; export class A { one = one }',
    ...xml({ a: './a.ts#A' }),
  };
  expect(await evaluate(files, `bean('a').one`)).toBe(1);
});

test('a JavaScript class may import a TypeScript file', async () => {
  const files = {
    'base.mts': 'export class Base { constructor(readonly one: number = 1) {} }',
    'a.mjs': 'import { Base } from "./base.mts"; export class A extends Base {}',
    ...xml({ a: './a.mjs#A' }),
  };
  expect(await evaluate(files, `bean('a').one`)).toBe(1);
});

test.each([
  ['mjs', 'import "./broken.mjs";'],
  ['cjs', 'require("./broken.cjs");'],
])('a syntax error in an imported .%s file is placed there', async (extension, source) => {
  const files = {
    [`a.${extension}`]: source,
    [`broken.${extension}`]: '// é\r\nconst é = ;',
    ...xml({ a: `./a.${extension}#A` }),
  };
  expect(await evaluate(files)).toMatchObject({
    code: 'bean-failed',
    location: { file: `broken.${extension}`, line: 2, column: 11 },
    cause: expect.stringContaining('SyntaxError'),
  });
});

test.each([
  ['a malformed tsconfig.json', { 'tsconfig.json': '{ "a": }' }, "tsconfig.json can't be read"],
  ['a missing base', { 'tsconfig.json': '{ "extends": "./gone" }' }, 'extends "./gone"'],
  ['a missing import', { 'a.ts': 'import "./gone.js"; export class A {}' }, 'gone.js'],
  ['a SyntaxError at run time', { 'a.ts': 'export const A = JSON.parse("{");' }, 'JSON'],
])('%s fails the bean and says why', async (_fault, files, message) => {
  expect(await evaluate({ 'a.ts': 'export class A {}', ...files, ...xml({ a: './a.ts#A' }) })).toMatchObject({
    code: 'bean-failed',
    message: expect.stringContaining(message),
    location: { file: 'main.xml' },
  });
});

test('an argument finds a parameter that is named like an import', async () => {
  const files = {
    'store.ts': `
      import path from 'node:path';
      export class Store { separator = path.sep; constructor(readonly path: string, readonly size = 1) {} }`,
    'main.xml': beans('<bean id="store" class="./store.ts#Store" c:size="2" c:path="data"/>'),
  };
  expect(await evaluate(files, `bean('store')`)).toMatchObject({ path: 'data', size: 2 });
});
