import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { application, COMMONJS_PACKAGE, ES_PACKAGE, TSX, xml } from '../modules/application.js';
import { beanwire, ROOT, succeed } from '../support/process.js';
import { beans } from '../support/project.js';
import { change, inProcess, inRunner } from './modules-support.js';

const ESM = {
  uses: (name, from) => `import { ${name} } from '${from}';`,
  gives: (name, value) => `export const ${name} = ${value};`,
};
const CJS = {
  uses: (name, from) => `const { ${name} } = require('${from}');`,
  gives: (name, value) => `exports.${name} = ${value};`,
};
const underTsx = (files) => inProcess(files, TSX);
const withOwnImport = (files) => inRunner(files, { import: (specifier) => import(specifier) });

describe.each([
  ['TypeScript as ES modules', inProcess, ES_PACKAGE, 'ts', ESM],
  ['TypeScript as CommonJS', inProcess, COMMONJS_PACKAGE, 'ts', ESM],
  ['JavaScript as ES modules', inProcess, ES_PACKAGE, 'js', ESM],
  ['JavaScript as CommonJS', inProcess, COMMONJS_PACKAGE, 'js', CJS],
  ['ES modules under tsx', underTsx, ES_PACKAGE, 'ts', ESM],
  ['CommonJS under tsx', underTsx, COMMONJS_PACKAGE, 'ts', ESM],
  ["TypeScript under vitest's import", withOwnImport, ES_PACKAGE, 'ts', ESM],
  ['JavaScript under vitest', inRunner, ES_PACKAGE, 'js', ESM],
])('%s', (_kind, watch, manifest, extension, { uses, gives }) => {
  const file = (name) => `src/${name}.${extension}`;
  const word = (text) => ({ [file('word')]: gives('word', `'${text}'`) });
  const greeter = (mark) => ({
    [file('Greeter')]: [
      uses('phrase', './phrase.js'),
      uses('state', './state.js'),
      gives('Greeter', `class { state = state; phrase = phrase; text = phrase.word + '${mark}' }`),
    ].join('\n'),
  });
  const files = {
    ...manifest,
    ...word('one'),
    ...greeter('!'),
    [file('phrase')]: uses('word', './word.js') + gives('phrase', '{ word }'),
    [file('state')]: gives('state', '{ count: 0 }'),
    [file('Store')]: uses('state', './state.js') + gives('Store', 'class { state = state }'),
    ...xml({ greeter: 'app.Greeter', store: `./${file('Store')}#Store` }),
  };
  const TEXT = `bean('greeter').text`;

  test('an edit reloads its module and the importers, and no others', async () => {
    const { save, ask } = await watch(files);
    expect(await save(word('two'))).toMatchObject({ rebuilt: ['greeter'] });
    expect(await ask(`[${TEXT}, bean('greeter').state === bean('store').state]`)).toEqual(['two!', true]);

    await ask(`bean('greeter').phrase.mark = 'kept'`);
    expect(await save(greeter('?'))).toMatchObject({ rebuilt: ['greeter'] });
    expect(await ask(`[${TEXT}, bean('greeter').phrase.mark]`)).toEqual(['two?', 'kept']);

    const laidOut = { [file('word')]: `// A remark.\n\n${gives('word', '\n"two"')}` };
    expect(await save(laidOut)).toMatchObject({ rebuilt: [] });
  });

  test('a syntax error, a throw and a missing file each cost nothing, and are mended by a save', async () => {
    const { save, ask, folder } = await watch(files);
    expect(await save({ [file('word')]: '\nconst word = ;' })).toMatchObject({
      code: 'bean-failed',
      location: { file: join(folder, file('word')), line: 2, column: 14 },
    });
    expect((await save({ [file('word')]: `${gives('word', 1)} throw new Error('no')` })).code).toBe(
      'bean-failed',
    );
    const passedOn = { [file('word')]: uses('later', './later.js') + gives('word', 'later') };
    expect((await save(passedOn)).code).toBe('bean-failed');
    expect((await save({ [file('later')]: 'const = 1' })).location.file).toBe(join(folder, file('later')));
    expect(await ask(TEXT)).toBe('one!');

    expect(await save({ [file('later')]: gives('later', '"late"') })).toMatchObject({ rebuilt: ['greeter'] });
    expect(await ask(TEXT)).toBe('late!');
    expect((await save({ [file('later')]: null })).code).toBe('bean-failed');
    expect(await save({ [file('later')]: gives('later', '"late"') })).toMatchObject({ rebuilt: [] });
  });
});

describe.each([
  ['Node', inProcess],
  ['tsx', underTsx],
  ['vitest', withOwnImport],
])('under %s', (runner, watch) => {
  test('JSON, a cycle and a dynamic import are followed', async () => {
    const late = (value) => `export const late = ${value};`;
    const { save, ask, folder } = await watch({
      ...ES_PACKAGE,
      'src/data.json': '{ "n": 1 }',
      'src/late.ts': late(1),
      'src/b.ts': `import { A } from './A.js'; export const own = () => A;`,
      'src/A.ts': `
        import data from './data.json';
        import { own } from './b.js';
        export class A { n = data.n; isOne = own() === A; late = async () => (await import('./late.js')).late }`,
      ...xml({ a: 'app.A' }),
    });
    const ALL = `Promise.all([bean('a').n, bean('a').isOne, bean('a').late()])`;
    expect(await ask(ALL)).toEqual([1, true, 1]);
    await save({ 'src/data.json': '{ "n": 2 }' });
    expect(await ask(ALL)).toEqual([2, true, 1]);
    await save({ 'src/late.ts': late(2) });
    expect(await ask(ALL)).toEqual([2, true, 2]);
    const { location } = await save({ 'src/data.json': '{\n "n": 2,, }' });
    expect(location).toMatchObject({ file: join(folder, 'src/data.json'), line: 2 });
  });

  test('an import for types is no edge, but its types are read again', async () => {
    const kinds = (port, n) => `export type Port = ${port}; export class Other { n = ${n} }`;
    const { save, ask } = await watch({
      ...ES_PACKAGE,
      'src/kinds.ts': kinds('string', 1),
      'src/A.ts': `import { Port, Other } from './kinds.js'; export class A { o?: Other; constructor(public port: Port) {} }`,
      'main.xml': beans('<bean id="a" class="app.A" c:port="80"/>'),
    });
    await ask(`bean('a').constructor.mark = 'kept'`);
    expect(await save({ 'src/kinds.ts': kinds('string', 2) })).toMatchObject({ rebuilt: [] });
    expect(await save({ 'src/kinds.ts': kinds('number', 2) })).toMatchObject({ rebuilt: ['a'] });
    expect(await ask(`[bean('a').port, bean('a').constructor.mark]`)).toEqual([80, 'kept']);
  });

  if (runner === 'vitest') return;

  test('a stack points at the TypeScript, also through an alias', async () => {
    const place = (lines) => `${'type A = 1;\n'.repeat(lines)}export const place = () => new Error().stack;`;
    const { save, ask } = await watch({
      ...ES_PACKAGE,
      'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }',
      'src/place.ts': place(0),
      'src/A.ts': `import { place } from '@/place'; export class A { stack = place() }`,
      ...xml({ a: 'app.A' }),
    });
    await save({ 'src/place.ts': place(4) });
    expect(await ask(`bean('a').stack`)).toMatch(/src\/place\.ts(\?reload=\d+)?:5:28/);
  });
});

test('an ES module gets the new version of a CommonJS one, and the other way round', async () => {
  const { save, ask } = await inProcess({
    'src/deep.mjs': 'export const deep = 1;',
    'src/old.cjs': `exports.n = 1; exports.deep = () => import('./deep.mjs');`,
    'src/A.mjs': `import { n, deep } from './old.cjs'; export class A { n = n; deep = deep }`,
    ...xml({ a: 'app.A' }),
  });
  const BOTH = `bean('a').deep().then(({ deep }) => [bean('a').n, deep])`;
  expect(await ask(BOTH)).toEqual([1, 1]);
  await save({ 'src/old.cjs': `exports.n = 2; exports.deep = () => import('./deep.mjs');` });
  await save({ 'src/deep.mjs': 'export const deep = 3;' });
  expect(await ask(BOTH)).toEqual([2, 3]);
});

test('after a failed reload, a late require gives the last good code', async () => {
  const a = (body) => `exports.A = class { late = () => require('./late.cjs').n; constructor() { ${body} } }`;
  const { save, ask } = await inProcess({
    'src/late.cjs': 'exports.n = 1',
    'src/A.cjs': a(''),
    ...xml({ a: 'app.A' }),
  });
  expect(await ask(`bean('a').late()`)).toBe(1);
  const failure = await save({ 'src/late.cjs': 'exports.n = 2', 'src/A.cjs': a('throw new Error()') });
  expect([failure.code, await ask(`bean('a').late()`)]).toEqual(['bean-failed', 1]);
});

test('a linked package is reloaded, and what Node reads once asks for a restart', async () => {
  const { save, ask, folder } = await inProcess({
    'tsconfig.json': '{}',
    'lib/package.json': '{ "type": "module", "exports": "./index.js" }',
    'lib/index.js': 'export class L { n = 1 }',
    'src/A.ts': 'export class A {}',
    'src/B.cjs': `exports.B = class { n = require('./esm.mjs').n }`,
    'src/esm.mjs': 'export const n = 1;',
    ...xml({ a: 'app.A', b: 'app.B' }),
  });
  symlinkSync(join(folder, 'lib'), join(folder, 'node_modules/lib'), 'junction');
  await save(xml({ a: 'app.A', b: 'app.B', l: 'lib#L' }));
  await save({ 'lib/index.js': 'export class L { n = 2 }' });
  expect(await ask(`[bean('l').n, warnings]`)).toEqual([2, []]);
  await save({ 'tsconfig.json': '{ "compilerOptions": { "experimentalDecorators": true } }' });
  await save({ 'src/esm.mjs': 'export const n = 2;' });
  expect(await ask('warnings')).toEqual(['restart-needed', 'restart-needed']);
});

test('a scan follows components as they come, change and go', async () => {
  const component = (name, n) =>
    `import { Component } from 'beanwire/decorators'; @Component() export class ${name} { n = ${n} }`;
  const { save, ask } = await inProcess({
    ...ES_PACKAGE,
    'src/One.ts': component('One', 1),
    'src/Plain.ts': 'export class Plain {}',
    'main.xml': beans('<context:component-scan base-package="app"/>'),
  });
  expect(await save({ 'src/new/Two.ts': component('Two', 1) })).toMatchObject({
    added: ['two'],
    rebuilt: [],
  });
  expect(await save({ 'src/Plain.ts': component('Plain', 1) })).toMatchObject({
    added: ['plain'],
    rebuilt: [],
  });
  expect(await save({ 'src/new/Two.ts': component('Two', 2) })).toMatchObject({ rebuilt: ['two'] });
  expect(await ask(`bean('two').n`)).toBe(2);
  expect(await save({ 'src/One.ts': null })).toMatchObject({ removed: ['one'], rebuilt: [] });
});

describe('beanwire watch', () => {
  const saying = (text) => `export class A { constructor() { console.log(${text}) } }`;

  test('recovers from a first load whose modules are missing, malformed and throwing', async () => {
    const folder = application({ ...ES_PACKAGE, ...xml({ a: 'app.A' }) });
    const { printed, child } = beanwire(['watch', 'main.xml', '--classes', 'classes.js'], {
      cwd: (change(folder, { 'classes.js': registry('mapPackage("app", process.cwd() + "/src")') }), folder),
    });
    const complaint = (text) =>
      new Promise((resolve) => child.stderr.on('data', (chunk) => chunk.includes(text) && resolve()));
    await printed('not started');
    change(folder, { 'src/A.ts': `import { n } from './n.js'; ${saying('n')}`, 'src/n.ts': 'const = 1' });
    await complaint('n.ts:1:7');
    const reading = `import { readFileSync } from 'node:fs'; export const n = readFileSync('n.txt', 'utf8');`;
    change(folder, { 'src/n.ts': reading });
    await complaint('ENOENT');
    change(folder, { 'n.txt': 'mended', ...xml({ renamed: 'app.A' }) });
    expect(await printed('added renamed')).toContain('mended');
  });

  test('reloads the --classes module and the classes that it registers', async () => {
    const registering = (shape) =>
      `import { A } from './A.js'; import { B } from './B.js';
      ${registry(`register('x.A', A).register('x.B', B, ${shape})`)}`;
    const folder = application({
      ...ES_PACKAGE,
      'A.ts': saying('"first"'),
      'B.js': 'export class B { constructor(n) { console.log(typeof n) } }',
      'classes.ts': registering('{}'),
      'main.xml': beans('<bean id="a" class="x.A"/><bean id="b" class="x.B" c:_0="1"/>'),
    });
    const { printed } = beanwire(['watch', 'main.xml', '--classes', 'classes.ts'], { cwd: folder });
    await printed('started');
    change(folder, { 'A.ts': saying('"second"') });
    expect(await printed('A.ts: rebuilt a in')).toContain('second');
    change(folder, { 'classes.ts': registering('{ params: { n: "int" } }') });
    expect(await printed('classes.ts: rebuilt b in')).toContain('number');
  });

  function registry(calls) {
    return `import { ClassRegistry } from 'beanwire'; export default new ClassRegistry().${calls};`;
  }
});

test("an installed beanwire reloads in a user's vitest, with its import or without", async () => {
  const folder = application({
    ...ES_PACKAGE,
    'vitest.config.js':
      'export default { test: { testTimeout: 30000, server: { deps: { external: [/dist/] } } } }',
    'app.test.ts': `
      import { once } from 'node:events';
      import { writeFileSync } from 'node:fs';
      import { ClassRegistry } from 'beanwire';
      import { watchContext } from 'beanwire/watch';
      import { expect, test } from 'vitest';
      test.each([['own', { import: (name) => import(name) }], ['plain', {}]])('%s', async (name, options) => {
        writeFileSync(name + '/main.xml', ${JSON.stringify(xml({ a: './A.ts#A' })['main.xml'])});
        writeFileSync(name + '/A.ts', 'import { n } from "./n.js"; export class A { n = n }');
        writeFileSync(name + '/n.ts', 'export const n: number = 1');
        const live = await watchContext(name + '/main.xml', { classes: new ClassRegistry(options) });
        writeFileSync(name + '/n.ts', 'export const n: number = 2');
        await once(live, 'reload');
        expect(live.context.getBean('a').n).toBe(2);
        await live.close();
      });`,
  });
  for (const name of ['own', 'plain']) mkdirSync(join(folder, name));
  symlinkSync(join(ROOT, 'node_modules/vitest'), join(folder, 'node_modules/vitest'), 'junction');
  const vitest = ['node_modules/vitest/vitest.mjs', 'run', '--reporter=json'];
  expect(JSON.parse(await succeed(process.execPath, vitest, { cwd: folder })).numPassedTests).toBe(2);
});
