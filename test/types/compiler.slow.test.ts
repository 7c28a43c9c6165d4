import { mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { compile } from '../generate/compile-support.js';
import { application, NODE } from '../modules/application.js';
import { loadWith, options } from '../modules/types/support.js';
import { failureOf } from '../support/load.js';
import { beanwire, ROOT, start } from '../support/process.js';
import { beans, writeFiles } from '../support/project.js';

const VALUES = options('p:port="25" p:dryRun="false"');
const CONVERTED = { port: 25, dryRun: false };

const PREAMBLE = `
  interface Settings { port: number; dryRun: boolean }
  type Optional<T> = { [Key in keyof T]?: T[Key] };
  type Parsed<T> = T extends 'int' ? number : boolean;
  interface Fields<A, B> { port: Parsed<A>; dryRun: Parsed<B> }
  interface Mine extends Fields<'int', 'flag'> {}
  interface Extended extends Optional<Settings> { host?: string }
  declare function configure(settings: Settings): void;
  function defaults() { return { port: Number('1'), dryRun: !1 } }
  const frozen = Object.freeze({ port: 1 as number, dryRun: true as boolean });
  enum Mode { Fast = 'fast', Safe = 'safe' }
  type Tree = Optional<{ size: number; children: Tree[] }>;`;

const CASES = [
  ['Optional<Settings>', VALUES, CONVERTED],
  ["Fields<'int', 'flag'>", VALUES, CONVERTED],
  ['Mine', VALUES, CONVERTED],
  ['Extended', VALUES, CONVERTED],
  ['Parameters<typeof configure>[0]', VALUES, CONVERTED],
  ['ReturnType<typeof defaults>', VALUES, CONVERTED],
  ['typeof frozen', VALUES, CONVERTED],
  ['{ host?: string } & Optional<Settings>', VALUES, CONVERTED],
  ["Omit<Extended, 'host'>", VALUES, CONVERTED],
  ['Optional<Settings>[]', `<list>${VALUES}</list>`, [CONVERTED]],
  ["Parsed<'int'> | undefined", '<value>5</value>', 5],
  ['Optional<{ mode: Mode }>', options('p:mode="Safe"'), { mode: 'safe' }],
  ['Ambient', '<value>5</value>', 5],
  [
    'Tree',
    `<bean class="Object"><property name="children"><list>${options('p:size="2"')}</list></property></bean>`,
    { children: [{ size: 2 }] },
  ],
];

/** One class with a property for each case, since each project takes the compiler a moment. */
const HOLDER = {
  'tsconfig.json': '{ "compilerOptions": { "strict": true } }',
  'globals.d.ts': 'type Ambient = number;',
  'Holder.ts': `${PREAMBLE}
    export class Holder { ${CASES.map(([type], index) => `declare p${index}: ${type};`).join('\n')} }`,
};
const holder = (properties) => `<bean id="holder" class="./Holder.ts#Holder">${properties}</bean>`;
const ALL = holder(
  CASES.map(([, value], index) => `<property name="p${index}">${value}</property>`).join(''),
);
const EXPECTED = Object.fromEntries(CASES.map(([, , value], index) => [`p${index}`, value]));

test('text is converted to any type that the compiler can resolve', async () => {
  expect({ ...(await loadWith(HOLDER, ALL)).getBean('holder') }).toEqual(EXPECTED);
});

test('a misspelt option of such a type is refused', async () => {
  const error = await failureOf(
    loadWith(HOLDER, holder(`<property name="p0">${options('p:prot="1"')}</property>`)),
  );
  expect(error).toMatchObject({ code: 'unknown-property', hint: 'did you mean "port"?' });
});

test("a mixin's members, constructor and base are known", async () => {
  const source = `
    export class Base { constructor(readonly port: number) {} }
    function Retrying<T extends new (...args: any[]) => object>(base: T) {
      return class extends base { declare retries: number };
    }
    export class Client extends Retrying(Base) {}
    export const Direct = Retrying(Base);
    export class User { constructor(readonly all: Base[]) {} }`;
  const context = await loadWith(
    { 'shop.ts': source },
    `<bean id="user" class="./shop.ts#User" autowire="constructor"/>
     <bean class="./shop.ts#Client" c:_0="1" p:retries="2"/>
     <bean class="./shop.ts#Direct" c:_0="3" p:retries="4"/>`,
  );
  expect(context.getBean('user').all.map((each) => ({ ...each }))).toEqual([
    { port: 1, retries: 2 },
    { port: 3, retries: 4 },
  ]);
});

test('an inferred type that no bean has is still wired by name', async () => {
  const source = `${PREAMBLE}\nexport class Mailer { constructor(readonly settings: Optional<{ port: number }>) {} }`;
  const context = await loadWith(
    { 'shop.ts': source },
    `<bean id="settings" class="Object" p:port="25"/><bean id="mailer" class="./shop.ts#Mailer" autowire="constructor"/>`,
  );
  expect(context.getBean('mailer').settings).toEqual({ port: 25 });
});

test.each([
  [
    'an ES module',
    'js',
    "import { Store } from './store.js';",
    'export { Mailer, Smtp };',
    'export class Store {}',
  ],
  [
    'CommonJS',
    'cjs',
    "const { Store } = require('./store.cjs');",
    'module.exports = { Mailer, Smtp };',
    'exports.Store = class Store {};',
  ],
])('JSDoc gives %s its types', async (_, extension, imports, exports, store) => {
  const source = `${imports}
    /** @typedef {{ send(text: string): void }} Transport */

    /** @implements {Transport} */
    class Smtp { send() {} }

    class Mailer {
      /** @type {number} */
      retries;

      /**
       * @param {Store} a
       * @param {Transport} b
       * @param {object} options
       * @param {number} options.port
       * @param {boolean} [options.dryRun]
       */
      constructor(a, b, options) {
        this.given = [a.constructor.name, b.constructor.name, options];
        /** @type {number[] | undefined} */
        this.delays = undefined;
      }
    }
    ${exports}`;
  const context = await loadWith(
    { [`mailer.${extension}`]: source, [`store.${extension}`]: store },
    `<bean class="./store.${extension}#Store"/><bean class="./mailer.${extension}#Smtp"/>
     <bean id="mailer" class="./mailer.${extension}#Mailer" autowire="constructor" p:retries="3" p:delays="1,2">
       <constructor-arg name="options">${VALUES}</constructor-arg>
     </bean>`,
  );
  expect({ ...context.getBean('mailer') }).toEqual({
    given: ['Store', 'Smtp', CONVERTED],
    retries: 3,
    delays: [1, 2],
  });
});

describe('in a process of its own', () => {
  const MAIN = `
    import { createRequire } from 'node:module';
    const warnings = [];
    const onWarning = ({ code, message, line }) => warnings.push({ code, message, line });
    const { loadContext } = await import('beanwire');
    const context = process.argv[2] ? await (await import(process.argv[2])).default({ onWarning }) : await loadContext('main.xml', { onWarning });
    const usedCompiler = Object.keys(createRequire(import.meta.url).cache).some((file) => file.endsWith('typescript.js'));
    console.log(JSON.stringify({ holder: context.getBean('holder'), warnings, usedCompiler }));`;
  const FIRST = holder(`\n<property name="p0">${VALUES}</property>`);

  function withCompiler(files) {
    const folder = application({ 'package.json': '{ "type": "module" }', 'main.mjs': MAIN, ...files });
    symlinkSync(join(ROOT, 'node_modules/typescript'), join(folder, 'node_modules/typescript'), 'junction');
    return folder;
  }

  async function run(cwd, ...args) {
    const { stdout, stderr } = await start(NODE, ['main.mjs', ...args], { cwd }).ended;
    expect(stderr).toBe('');
    return JSON.parse(stdout);
  }

  test('the answers are kept until a file that they came from changes', async () => {
    const source =
      "import type { Optional, Settings } from './types.js'; export class Holder { declare p0: Optional<Settings> }";
    const types = (port) =>
      `export type Optional<T> = { [K in keyof T]?: T[K] }; export interface Settings { port: ${port}; dryRun: boolean }`;
    const folder = withCompiler({
      'Holder.ts': source,
      'types.ts': types('number'),
      'main.xml': beans(FIRST),
    });
    expect(await run(folder)).toEqual({ holder: { p0: CONVERTED }, warnings: [], usedCompiler: true });
    expect(await run(folder)).toEqual({ holder: { p0: CONVERTED }, warnings: [], usedCompiler: false });
    writeFiles(folder, { 'types.ts': types('string') });
    expect(await run(folder)).toMatchObject({ holder: { p0: { port: '25' } }, usedCompiler: true });
  });

  test('plain types never load the compiler', async () => {
    const source = `
      const DEFAULT_PORT = 25;
      interface Settings { port: number; dryRun: boolean }
      export const makeCounter = () => ({ count: 0 });
      export class Holder {
        declare p0: Partial<Settings>;
        private seen = new Map();
        private started = Date.now();
        constructor(readonly port = DEFAULT_PORT, readonly body?: Buffer, readonly signal?: AbortSignal) {}
        find() { return this.seen.get(1) }
      }`;
    const xml = `<bean id="counter" class="./Holder.ts#makeCounter" factory-method="call"/>
      <bean id="holder" class="./Holder.ts#Holder" c:port="1" autowire="constructor"><property name="p0">${VALUES}</property></bean>`;
    const outcome = await run(withCompiler({ 'Holder.ts': source, 'main.xml': beans(xml) }));
    expect(outcome).toMatchObject({ holder: { port: 1, p0: CONVERTED }, usedCompiler: false });
  });

  test('a compiled context has the answers, and --check tells when they are stale', async () => {
    const folder = withCompiler({ ...HOLDER, 'main.xml': beans(ALL) });
    const args = ['main.xml', '--out', 'context.js'];
    expect(await compile(folder, [...args, '--check'])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('is missing'),
    });
    expect(await compile(folder, args)).toMatchObject({ status: 0, stderr: '' });
    rmSync(join(folder, 'node_modules/.cache'), { recursive: true });
    expect(await compile(folder, [...args, '--check'])).toMatchObject({ status: 0, stderr: '' });
    writeFiles(folder, { 'globals.d.ts': 'type Ambient = string;' });
    expect(await compile(folder, [...args, '--check'])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('stale-output'),
    });

    rmSync(join(folder, 'node_modules/typescript'));
    const tsx = ['--import', join(ROOT, 'node_modules/tsx/dist/loader.mjs')];
    const { stdout } = await start(NODE, [...tsx, 'main.mjs', './context.js'], { cwd: folder }).ended;
    expect(JSON.parse(stdout)).toEqual({ holder: EXPECTED, warnings: [], usedCompiler: false });
  });

  test.each([
    ['none', {}, /install typescript/],
    [
      'TypeScript 7',
      { 'node_modules/typescript/package.json': '{ "name": "typescript", "version": "7.0.0" }' },
      /@typescript\/typescript6/,
    ],
  ])('with %s to ask, text that stays text gets a warning', async (_, files, remedy) => {
    const folder = application({
      'package.json': '{ "type": "module" }',
      'main.mjs': MAIN,
      ...HOLDER,
      'main.xml': beans(FIRST),
      ...files,
    });
    const { holder: made, warnings } = await run(folder);
    expect(made.p0).toEqual({ port: '25', dryRun: 'false' });
    expect(warnings).toEqual([{ code: 'missing-types', message: expect.stringMatching(remedy), line: 3 }]);
  });

  test('validate never runs the compiler of a project that it is pointed at', async () => {
    const theirs = application({
      ...HOLDER,
      'main.xml': beans(holder(`<property name="p0">${options('p:port="none"')}</property>`)),
      'node_modules/typescript/package.json': '{ "name": "typescript", "version": "5.0.0" }',
      'node_modules/typescript/index.js': "throw new Error('it was run');",
    });
    const { stdout } = await beanwire(['validate', join(theirs, 'main.xml'), '--format', 'json'], {
      cwd: ROOT,
    }).ended;
    expect(JSON.parse(stdout).diagnostics.map(({ code }) => code)).toEqual(['conversion-failed']);
  });

  test('beside TypeScript 7, the earlier API is used', async () => {
    const seven = { 'node_modules/typescript/package.json': '{ "name": "typescript", "version": "7.0.0" }' };
    const folder = application({
      'package.json': '{ "type": "module" }',
      'main.mjs': MAIN,
      ...HOLDER,
      'main.xml': beans(FIRST),
      ...seven,
    });
    mkdirSync(join(folder, 'node_modules/@typescript'));
    symlinkSync(
      join(ROOT, 'node_modules/typescript'),
      join(folder, 'node_modules/@typescript/typescript6'),
      'junction',
    );
    expect(await run(folder)).toMatchObject({ holder: { p0: CONVERTED }, warnings: [] });
  });
});
