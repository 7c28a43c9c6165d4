import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { ClassRegistry, loadContext } from 'beanwire';
import { describe, expect, test } from 'vitest';
import { ROOT, succeed } from '../support/process.js';
import { project } from '../support/project.js';
import {
  application,
  COMMONJS_PACKAGE,
  ES_PACKAGE,
  evaluate,
  run,
  TSX,
  TSX_FOR_REQUIRE,
  xml,
} from './application.js';

const CLASSES = {
  'src/Dao.ts':
    'globalThis.loads = (globalThis.loads ?? 0) + 1; export class Dao { constructor(private a?: 1) {} }',
  'src/Service.ts': 'import { Dao } from "./Dao"; export class Service { dao = new Dao() }',
  ...xml({ dao: './src/Dao.js#Dao', service: 'app.Service' }),
};

const CHECKS = `[bean('dao') instanceof Dao, bean('service').dao instanceof Dao, globalThis.loads]`;

/** Also tells whether any hook was registered or replaced during the load. */
const MAIN = `
  import Module from 'node:module';
  import { ClassRegistry, loadContext } from 'beanwire';
  import { Dao } from './src/Dao.js';
  const before = Module._resolveFilename;
  loadContext('main.xml', { classes: new ClassRegistry().mapPackage('app', process.cwd() + '/src') }).then((context) => {
    const bean = (name: string) => context.getBean(name);
    console.log(JSON.stringify([...${CHECKS}, Module._resolveFilename === before]));
  });`;

describe('a class is the same object for the XML and for the code', () => {
  test.each([
    ['an ES module package', ES_PACKAGE],
    ['a CommonJS package', COMMONJS_PACKAGE],
    ['no package', {}],
  ])('under plain Node in %s', async (_kind, manifest) => {
    const expression = `import('./src/Dao.ts').then(({ Dao }) => ${CHECKS})`;
    expect(await evaluate({ ...manifest, ...CLASSES }, expression)).toEqual([true, true, 1]);
  });

  test.each([
    ['tsx in an ES module package', ES_PACKAGE, TSX],
    ['tsx in a CommonJS package', COMMONJS_PACKAGE, TSX],
    ['tsx in no package', {}, TSX],
    ['tsx/cjs', COMMONJS_PACKAGE, TSX_FOR_REQUIRE],
  ])('under %s, where we register nothing', async (_runner, manifest, flags) => {
    const result = await run({ ...manifest, ...CLASSES, 'main.ts': MAIN }, [...flags, 'main.ts']);
    expect(result).toEqual([true, true, 1, true]);
  });

  test('in a CommonJS application, for a package with two builds too', async () => {
    const files = {
      'node_modules/dual/package.json': '{ "exports": { "import": "./a.mjs", "require": "./a.cjs" } }',
      'node_modules/dual/a.mjs': 'export class Dual {}',
      'node_modules/dual/a.cjs': 'exports.Dual = class Dual {}',
      'own.js': 'exports.Own = class Own {}',
      ...xml({ dual: 'dual#Dual', own: './own.js#Own' }),
      'main.js': `
        const { Dual } = require('dual');
        const { Own } = require('./own');
        require('beanwire').loadContext('main.xml').then((context) => {
          const same = [context.getBean('dual') instanceof Dual, context.getBean('own') instanceof Own];
          console.log(JSON.stringify([...same, '.tsx' in require.extensions]));
        });`,
    };
    expect(await run(files, ['main.js'])).toEqual([true, true, false]);
  });

  test('when an ES module imports a CommonJS one', async () => {
    const files = {
      'a.cts': 'export class A {} export default class B {}',
      'old.cts': 'class Old { a: 1 = 1 } module.exports = { Old };',
      'user.mts': `
        import B, { A } from './a.cjs';
        import { Old } from './old.cjs';
        export class User { held = [A, B, Old] }`,
      ...xml({ a: './a.cts#A', b: './a.cts#default', old: './old.cts#Old', user: './user.mts#User' }),
    };
    const expression = `['a', 'b', 'old'].map((name, index) => bean(name) instanceof bean('user').held[index])`;
    expect(await evaluate(files, expression)).toEqual([true, true, true]);
  });

  test("under vitest, given the test's own import", async () => {
    const folder = application({
      ...ES_PACKAGE,
      ...CLASSES,
      'vitest.config.js': 'export default { test: { server: { deps: { external: [/dist/] } } } }',
      'app.test.ts': `
        import { ClassRegistry, loadContext } from 'beanwire';
        import { expect, test } from 'vitest';
        import { Dao } from './src/Dao.js';
        test('one class', async () => {
          const classes = new ClassRegistry({ import: (specifier) => import(specifier) });
          const context = await loadContext('main.xml', { classes: classes.mapPackage('app', process.cwd() + '/src') });
          const bean = (name) => context.getBean(name);
          expect(${CHECKS}).toEqual([true, true, 1]);
        });`,
    });
    symlinkSync(join(ROOT, 'node_modules/vitest'), join(folder, 'node_modules/vitest'), 'junction');
    const vitest = ['node_modules/vitest/vitest.mjs', 'run', '--reporter=json'];
    const report = JSON.parse(await succeed(process.execPath, vitest, { cwd: folder }));
    expect(report.numPassedTests).toBe(1);
  });

  test('with an own import, through a link and a name that a URL must escape', async () => {
    const folder = project({
      'a b/é.ts': 'export class A {}',
      ...xml({ a: './a b/é.ts#A', b: './link/é.ts#A' }),
    });
    symlinkSync(join(folder, 'a b'), join(folder, 'link'), 'junction');
    const classes = new ClassRegistry({ import: (specifier) => import(specifier) });
    const context = await loadContext(join(folder, 'main.xml'), { classes });
    const { A } = await import(join(folder, 'a b/é.ts'));
    expect(context.getBean('a')).toBeInstanceOf(A);
    expect(context.getBean('b')).toBeInstanceOf(A);
  });
});
