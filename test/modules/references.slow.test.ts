import { describe, expect, test } from 'vitest';
import { beans } from '../support/project.js';
import { ES_PACKAGE, evaluate, xml } from './application.js';

const classNames = (files, options) => evaluate(files, 'classNames()', options);

function installed(name, manifest, files, folder = '') {
  const all = Object.entries({ 'package.json': JSON.stringify({ name, ...manifest }), ...files });
  return Object.fromEntries(all.map(([file, text]) => [`${folder}node_modules/${name}/${file}`, text]));
}

describe('a module reference', () => {
  test('names an export, the default export, a member or a built-in module', async () => {
    const files = {
      'a b%.mjs': 'export class A { static Inner = class Inner {} } export default class B {}',
      ...xml({
        a: './a b%.mjs#A',
        b: './a b%.mjs#default',
        c: './a b%.mjs#A.Inner',
        d: 'node:events#EventEmitter',
        e: 'node:dns#promises.Resolver',
      }),
    };
    expect(await classNames(files)).toEqual(['A', 'B', 'Inner', 'EventEmitter', 'Resolver']);
  });

  test('is relative to the file that holds it', async () => {
    const files = {
      'main.xml': beans('<import resource="config/more.xml"/>'),
      'config/more.xml': beans('<bean id="a" class="./a.mjs#default"/>'),
      'config/a.mjs': 'export default class Near {}',
      'a.mjs': 'export default class Far {}',
    };
    expect(await classNames(files)).toEqual(['Near']);
  });

  test('finds the source of an emitted file, and the emitted file of a source', async () => {
    const files = {
      ...ES_PACKAGE,
      'source.ts': 'export class Source { size: number = 1 }',
      'emitted.js': 'export class Emitted {}',
      'emitted.d.ts': 'export declare class Emitted {}',
      'folder/index.ts': 'export class Index {}',
      ...xml({
        a: './source.js#Source',
        b: './emitted.ts#Emitted',
        c: './source#Source',
        d: './folder#Index',
      }),
    };
    expect(await classNames(files)).toEqual(['Source', 'Emitted', 'Source', 'Index']);
  });

  test('reaches CommonJS exports that Node cannot see', async () => {
    const files = {
      'hidden.cjs': 'module.exports = new (function () { this.Pool = class Pool {}; })();',
      'whole.cjs': 'module.exports = class Whole {};',
      'compiled.cjs': 'exports.__esModule = true; exports.default = class Compiled {};',
      ...xml({ a: './hidden.cjs#Pool', b: './whole.cjs#default', c: './compiled.cjs#default' }),
    };
    expect(await classNames(files)).toEqual(['Pool', 'Whole', 'Compiled']);
  });

  test("follows a package's exports, conditions and patterns", async () => {
    const exports = {
      '.': { types: './no.d.ts', browser: './no.js', node: { import: './main.mjs' } },
      './old': { require: './old.cjs' },
      './mode': { staging: './staging.mjs', default: './main.mjs' },
      './*': './no/*.mjs',
      './parts/*': './lib/*.mjs',
    };
    const modules = {
      'main.mjs': 'export default class Main {}',
      'staging.mjs': 'export default class Staging {}',
      'old.cjs': 'module.exports = class Old {}',
      'lib/part.mjs': 'export default class Part {}',
    };
    const files = {
      ...installed('@acme/kit', { exports }, modules),
      ...installed('legacy', { main: 'lib' }, { 'lib/index.js': 'exports.Legacy = class Legacy {}' }),
      ...xml({
        a: '@acme/kit#default',
        b: '@acme/kit/old#default',
        c: '@acme/kit/mode#default',
        d: '@acme/kit/parts/part#default',
        e: 'legacy#Legacy',
      }),
    };
    const names = await classNames(files, { flags: ['--conditions=staging'] });
    expect(names).toEqual(['Main', 'Old', 'Staging', 'Part', 'Legacy']);
  });

  test("prefers the XML file's packages to those of the working folder", async () => {
    const files = {
      ...installed('both', {}, { 'index.js': 'module.exports = class Near {}' }, 'config/'),
      ...installed('both', {}, { 'index.js': 'module.exports = class Far {}' }),
      'config/main.xml': beans('<bean id="a" class="both#default"/>'),
    };
    expect(await classNames(files, { location: 'config/main.xml' })).toEqual(['Near']);
  });
});

describe('a mapped package', () => {
  test('finds the named or default export in each kind of file', async () => {
    const files = {
      ...ES_PACKAGE,
      'src/dao/A.ts': 'export class A {} export default class NotThis {}',
      'src/B.mts': 'export default class B {}',
      'src/C.cts': 'export = class C {}',
      'src/D.tsx': 'export class D {}',
      'src/E.js': 'export class E {}',
      'src/F.mjs': 'export default class F {}',
      'src/G.cjs': 'module.exports = { G: class G {} }',
      ...xml({ a: 'app.dao.A', b: 'app.B', c: 'app.C', d: 'app.D', e: 'app.E', f: 'app.F', g: 'app.G' }),
    };
    expect(await classNames(files)).toEqual([...'ABCDEFG']);
  });

  test('finds inner classes as members, or beside the outer class', async () => {
    const files = {
      'src/dao/Outer.ts': `
        export class Outer { static Inner = class Inner {} }
        export namespace Outer { export class Merged {} }
        export class Beside {}`,
      ...xml({ a: 'app.dao.Outer$Inner', b: 'app.dao.Outer.Merged', c: 'app.dao.Outer$Beside' }),
    };
    expect(await classNames(files)).toEqual(['Inner', 'Merged', 'Beside']);
  });
});

describe('a class that is not there', () => {
  const files = {
    'mail/smtp.mjs': 'export class SmtpMailer {} export const PORT = 25;',
    'only.mjs': 'export default class Only {}',
    'src/dao/UserDao.cjs': 'module.exports = { UserDAO: class {} };',
    ...installed('mailer', { exports: { './smtp': './smtp.js' } }, { 'smtp.js': '', 'secret.js': '' }),
  };

  test.each([
    ['./mail/smpt.mjs#A', 'there is no mail/smpt.mjs; did you mean "./mail/smtp.mjs"?'],
    ['./mial/smtp.mjs#A', 'did you mean "./mail/smtp.mjs"?'],
    ['mail/smtp.mjs#A', 'did you mean "./mail/smtp.mjs"?'],
    ['./mail/smtp.mjs#SmtpMaler', 'mail/smtp.mjs has no export "SmtpMaler"; did you mean "SmtpMailer"?'],
    ['./mail/smtp.mjs#default', 'has no default export; it exports "PORT", "SmtpMailer"'],
    ['./mail/smtp.mjs#PORT', 'is a number, not a class'],
    ['./only.mjs#Only', 'write "#default"'],
    ['./only.mjs#constructor', 'has no export "constructor"'],
    ['mailr#A', 'did you mean "mailer"?'],
    ['mailer/secret.js#A', `doesn't export "./secret.js"`],
    ['node:htpp#Server', 'did you mean "node:http"?'],
    [
      'app.dao.UserDoa',
      'there is no src/dao/UserDoa.{ts,mts,cts,tsx,js,mjs,cjs}; did you mean "dao.UserDao"?',
    ],
    ['app.dao.UserDao', 'has no export "UserDao"; did you mean "UserDAO"?'],
  ])('%s says where we looked', async (name, message) => {
    expect(await evaluate({ ...files, ...xml({ a: name }) })).toMatchObject({
      code: 'unknown-class',
      message: expect.stringContaining(message),
      location: { file: 'main.xml', line: 2 },
    });
  });
});
