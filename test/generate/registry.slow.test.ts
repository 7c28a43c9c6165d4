import { readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { ClassRegistry } from 'beanwire';
import { describe, expect, test } from 'vitest';
import { failureOf, load } from '../support/load.js';
import { beanwire } from '../support/process.js';
import { beans, project, writeFiles } from '../support/project.js';
import { application, FINE, generate, tsc, tsconfig } from './support.js';

const FILES = {
  'node_modules/client/package.json': '{ "name": "client", "main": "index.js" }',
  'node_modules/client/index.js':
    'exports.Client = class { constructor(options) { this.options = options; } };',
  'node_modules/client/index.d.ts': `
    interface Options { port?: number; tls?: { strict: boolean } }
    interface Unasked { neverNeeded: number }
    export declare class Client { constructor(options: Options); command(argument: Unasked): void }`,
  'src/app/Clock.ts': 'export interface Clock { now(): number }',
  'src/app/Fixed.ts': `import type { Clock } from './Clock.js';
    export class Fixed implements Clock { constructor(private at: number) {} now() { return this.at; } }`,
  'src/parts.ts': `
    export class Money { constructor(readonly text: string) {} }
    export class Limits { static MAX = 9; static MIN = 2; }
    export class Plugin {}
    export class Inner { constructor(readonly on: boolean) {} }
    export class Named { constructor(readonly size: number) {} }`,
  'src/one/Part.ts': 'export class Part { constructor(readonly one: number) {} }',
  'src/two/Part.ts': 'export class Part { constructor(readonly two: boolean) {} }',
  'src/report.ts': `
    import type { Clock } from './app/Clock.js';
    import type { Money } from './parts.js';
    export class Report {
      private secret?: number;
      price?: Money;
      plugin?: new () => object;
      parts: unknown[] = [];
      constructor(readonly clock: Clock) {}
      print() { console.log(JSON.stringify({ ...this, plugin: this.plugin?.name })); }
    }`,
  'src/classes.ts': `import { ClassRegistry } from 'beanwire';
    export default new ClassRegistry().register('acme.Date', class { day = 1; }).mapPackage('app', 'src/app');`,
  'config/app.properties': 'named=../src/parts.ts#Named',
  'config/main.xml': beans(`
    <context:property-placeholder location="classpath:app.properties"/>
    <import resource="../src/one/part.xml"/><import resource="../src/two/part.xml"/>
    <bean id="clock" class="app.Fixed" c:at="5"/>
    <bean id="report" class="../src/report.ts#Report" autowire="constructor" p:secret="7" p:price="5 EUR"
          p:plugin="../src/parts.ts#Plugin">
      <property name="parts"><list>
        <bean class="../src/parts.ts#Inner" c:on="yes"/>
        <bean class="\${named}" c:size="3"/>
        <bean class="acme.Date" p:day="2"/>
        <util:constant static-field="../src/parts.ts#Limits.MIN"/>
        <value>#{T(app.Other).SIZE}</value>
        <ref bean="one"/><ref bean="two"/><ref bean="client"/>
      </list></property>
    </bean>
    <beans profile="prod">
      <bean id="client" class="client#Client"><constructor-arg>
        <bean class="Object" p:port="\${port}"><property name="tls"><bean class="Object" p:strict="false"/></property></bean>
      </constructor-arg></bean>
    </beans>`),
  'src/app/Other.ts': 'export class Other { static SIZE = 4; }',
  'src/one/part.xml': beans('<bean id="one" class="./Part.ts#Part" c:one="1"/>'),
  'src/two/part.xml': beans('<bean id="two" class="./Part.ts#Part" c:two="true"/>'),
};

const REPORT = {
  clock: { at: 5 },
  secret: 7,
  price: { text: '5 EUR' },
  plugin: 'Plugin',
  parts: [
    { on: true },
    { size: 3 },
    { day: 2 },
    2,
    4,
    { one: 1 },
    { two: true },
    { options: { port: 80, tls: { strict: false } } },
  ],
};

async function report(cwd, classes) {
  const args = [
    'run',
    'config/main.xml',
    '--classes',
    classes,
    '--profile',
    'prod',
    '--call',
    'report.print',
  ];
  const { stdout, stderr } = await beanwire(args, { cwd, env: { PORT: '80' } }).ended;
  return stderr || JSON.parse(stdout);
}

test.each([
  ['module', 'src/registry.ts'],
  ['commonjs', 'src/registry.ts'],
  ['module', 'dist/registry.js'],
  ['commonjs', 'dist/registry.js'],
])('a %s project behaves the same with %s and no sources', { timeout: 180_000 }, async (type, registry) => {
  const cwd = application({
    ...FILES,
    'package.json': JSON.stringify({ type }),
    'tsconfig.json': tsconfig({ rootDir: 'src', outDir: 'dist' }),
  });
  expect(await report(cwd, 'src/classes.ts')).toEqual(REPORT);
  const args = ['config/main.xml', '--classes', 'src/classes.ts', '--registry', registry];
  expect(await generate(cwd, ...args)).toMatchObject(FINE);
  expect(readFileSync(join(cwd, registry), 'utf8')).not.toMatch(new RegExp(`neverNeeded|${cwd}`));
  expect(await tsc(cwd)).toMatchObject({ status: 0, stdout: '' });

  const sources = Object.keys(FILES).filter((file) => /^src.*\.ts$/.test(file));
  for (const gone of [...sources, 'src/registry.ts', 'tsconfig.json', 'node_modules/client/index.d.ts'])
    rmSync(join(cwd, gone), { force: true });
  const deployed = join(project(), 'moved');
  renameSync(cwd, deployed);
  expect(await report(deployed, 'dist/registry.js')).toEqual(REPORT);

  writeFiles(deployed, { 'src/two/part.xml': beans('<bean id="two" class="../../dist/parts.js#Plugin"/>') });
  expect(await report(deployed, 'dist/registry.js')).toContain('has no class "../../dist/parts.js#Plugin"');
});

describe('the format', () => {
  const data = JSON.parse(
    readFileSync(new URL('../../fixtures/generate/format-1.json', import.meta.url), 'utf8'),
  );
  class Pool {
    constructor(size) {
      this.size = size;
    }
    drain() {}
  }
  const open = (given) =>
    ClassRegistry.fromGenerated({ location: import.meta.url, modules: [{ Pool }], data: given });

  test('version 1 keeps opening', async () => {
    const context = await load('<bean id="pool" class="./pool.ts#Pool" c:size="3" p:mode="lifo"/>', {
      classes: open(data),
    });
    expect(context.getBean('pool')).toEqual({ size: 3, mode: 'lifo' });
  });

  test('a member whose types were left out is an error, and not a guess', async () => {
    const fragment = `<bean id="pool" class="./pool.ts#Pool" c:size="3"/><bean factory-bean="pool" factory-method="drain"/>`;
    expect(await failureOf(load(fragment, { classes: open(data) }))).toMatchObject({
      code: 'missing-types',
      message: expect.stringContaining('Pool.drain'),
    });
  });

  test.each([2, undefined])('version %s is refused', (version) => {
    expect(() => open({ ...data, version })).toThrow(
      `has format ${version}, and this beanwire reads format 1`,
    );
  });
});

describe('compiled output without a registry', () => {
  const POOL = 'exports.Pool = class { constructor(size) { this.size = size; } };\n';
  const TYPES = 'export declare class Pool { constructor(size: number); }';
  const run = (name, files) => {
    const cwd = project({ 'out/Pool.js': POOL, ...files });
    const classes = new ClassRegistry().mapPackage('app', join(cwd, 'out'));
    return load(`<bean id="pool" class="${name.replace(/^\./, cwd)}" c:_0="3"/>`, { classes });
  };
  const MAPPED = {
    'out/Pool.js': `${POOL}//# sourceMappingURL=Pool.js.map`,
    'out/Pool.js.map': '{"sources":["../Pool.ts"]}',
  };

  test.each([
    ['./out/Pool.ts#Pool', {}, 'is not there'],
    ['app.Pool', MAPPED, 'source map'],
    ['app.Pool', { 'tsconfig.json': '{ "compilerOptions": { "outDir": "out" } }' }, 'outDir'],
  ])('%s fails without its .d.ts (case %#), and converts with it', async (name, files, evidence) => {
    const error = await failureOf(run(name, files));
    expect(error).toMatchObject({ code: 'missing-types', location: { line: 2 } });
    expect(error.message).toContain(evidence);
    expect(error.hint).toContain('generate --registry');
    expect((await run(name, { ...files, 'out/Pool.d.ts': TYPES })).getBean('pool').size).toBe(3);
  });

  test('JavaScript that was written as such needs no types', async () => {
    expect((await run('app.Pool', {})).getBean('pool').size).toBe('3');
  });
});
