// The tools that hook into loading or compiling: OpenTelemetry, and tsc's decorator metadata.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { FINE, node } from '../generate/support.js';
import { withPackages } from '../support/packages.js';
import { beanwire } from '../support/process.js';
import { beans, writeFiles } from '../support/project.js';

const OPEN_TELEMETRY = { '@opentelemetry/api': '1.10.0', '@opentelemetry/instrumentation': '0.302.0' };

const TRACING = `
  const { InstrumentationBase, InstrumentationNodeModuleDefinition } = require('@opentelemetry/instrumentation');
  class DriverInstrumentation extends InstrumentationBase {
    init() {
      return new InstrumentationNodeModuleDefinition('driver', ['*'], (driver) => {
        this._wrap(driver.Pool.prototype, 'query', (query) => () => 'traced ' + query());
        return driver;
      });
    }
  }
  new DriverInstrumentation('driver', '1.0.0', {});
  if (process.argv[2] === 'module')
    require('node:module').register('@opentelemetry/instrumentation/hook.mjs', require('node:url').pathToFileURL(__filename), {
      data: { include: ['driver'] },
    });`;

test('OpenTelemetry instruments a package that the XML names, in both kinds of application', async () => {
  const folder = await withPackages(OPEN_TELEMETRY, {
    'tracing.cjs': TRACING,
    'app.xml': beans('<bean id="pool" class="driver#Pool"/>'),
    'main.js': `import('beanwire').then(({ loadContext }) => loadContext('app.xml'))
      .then((context) => console.log(context.getBean('pool').query()));`,
  });
  for (const [type, exporting] of [
    ['module', 'export class Pool'],
    ['commonjs', 'exports.Pool = class Pool'],
  ]) {
    writeFiles(folder, {
      'package.json': JSON.stringify({ type }),
      'node_modules/driver/package.json': JSON.stringify({
        name: 'driver',
        version: '1.0.0',
        type,
        main: 'index.js',
      }),
      'node_modules/driver/index.js': `${exporting} { query() { return 'query'; } }`,
      'start.cjs': "require('./tracing.cjs'); import('./main.js');",
    });
    expect(await node(folder, ['start.cjs', type])).toMatchObject({ ...FINE, stdout: 'traced query\n' });
  }
});

test('design:paramtypes is emitted for source, and read from compiled output', async () => {
  const compilerOptions = {
    module: 'nodenext',
    target: 'es2022',
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
  };
  const xml = (module) =>
    beans(`
    <bean id="database" class="${module}#Database"/>
    <bean id="orders" class="${module}#Orders" autowire="constructor" c:size="5"/>`);
  const folder = await withPackages(
    { 'reflect-metadata': '0.2.2', typescript: '5.9.3' },
    {
      'tsconfig.json': JSON.stringify({ compilerOptions, include: ['src'] }),
      'src/types.ts': 'export interface Log { info(): void }',
      'src/shop.ts': `import 'reflect-metadata';
        import { Log } from './types.js';
        const Injectable = (): ClassDecorator => () => {};
        export class Database {}
        @Injectable()
        export class Orders {
          constructor(readonly source: Database, readonly size: number, readonly log: Log | null = null) {}
          where() { return new Error().stack!.match(/shop\\.\\w+:\\d+/)![0]; }
        }`,
      'source.xml': xml('./src/shop.ts'),
      'output.xml': xml('./lib/shop.js'),
      'main.js': `import { loadContext } from 'beanwire';
        const orders = (await loadContext(process.argv[2])).getBean('orders');
        const [first] = Reflect.getMetadata('design:paramtypes', orders.constructor);
        console.log(orders.source instanceof first, orders.size + 1, orders.where());`,
    },
  );
  expect(await node(folder, ['main.js', 'source.xml'])).toMatchObject({
    ...FINE,
    stdout: 'true 6 shop.ts:8\n',
  });

  expect(
    await node(folder, ['node_modules/typescript/bin/tsc', '--rootDir', 'src', '--outDir', 'lib']),
  ).toMatchObject(FINE);
  for (const path of ['src', 'tsconfig.json']) rmSync(join(folder, path), { recursive: true });
  expect((await node(folder, ['main.js', 'output.xml'])).stdout).toMatch(/^true 6 shop\.js/);
  expect(await beanwire(['validate', 'output.xml'], { cwd: folder }).ended).toMatchObject({ status: 0 });
});
