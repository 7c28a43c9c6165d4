import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { beans, writeFiles } from '../support/project.js';
import { compile, deployed, REQUIRE_BANNER } from './compile-support.js';
import { application, FINE, node, tsc, tsconfig } from './support.js';

const POOL = {
  'src/pool.ts':
    'export class Pool { idle = 0; constructor(readonly url: string, readonly size: number) {} }',
};
const pool = (id, url) => `<bean id="${id}" class="./src/pool.ts#Pool" c:size="2" c:url="${url}"/>`;
const text = (id, value) => `<bean id="${id}" class="java.lang.String" c:_0="${value}"/>`;

describe('a bundle', () => {
  test.each(['esm', 'cjs'])('as %s converts by type, and holds no parser', async (format) => {
    const app = await deployed({ ...POOL, 'app.xml': beans(pool('pool', '007')) }, { bundle: { format } });
    expect(await app.beans('pool')).toEqual([{ url: '007', size: 2, idle: 0 }]);
    expect(app.inputs.filter((file) => /libxml|fast-xml|esbuild|oxc/.test(file))).toEqual([]);
  });

  test('keeps the names, defaults and pointcuts of plain JavaScript through a minifier', async () => {
    const app = await deployed({
      'shop.js': `
        class Device { setRetries(retries = 3) { this.retries = retries; } }
        export class Till extends Device {
          constructor(name, drawers = 1) { super(); Object.assign(this, { name, drawers }); }
          total() { return 5; }
          toJSON() { return { ...this, total: this.total(), type: this.constructor.name }; }
        }
        export class Tax { add(call) { return call.proceed() + 1; } }`,
      'app.xml': beans(`
        <bean id="till" class="./shop.js#Till" c:drawers="4" c:name="9" p:retries="7"/>
        <bean id="tax" class="./shop.js#Tax"/>
        <bean id="total" factory-bean="till" factory-method="total"/>
        <aop:config><aop:aspect ref="tax">
          <aop:around pointcut="execution(* Till.total(..))" method="add"/>
        </aop:aspect></aop:config>`),
    });
    expect(await app.beans('till,total')).toMatchObject([
      { name: '9', drawers: 4, retries: 7, type: 'Till' },
      6,
    ]);
  });

  test('has the decorated components of every profile, and their files', async () => {
    const app = await deployed(
      {
        'src/parts.ts': `
          import { Bean, Component, Configuration, ImportResource, Profile, PropertySource, Value } from 'beanwire/decorators';
          @Component() export class Clock { @Value('\${zone}') zone = 0; }
          @Component() @Profile('prod') export class Audit { constructor(readonly clock: Clock) {} }
          @Configuration() @ImportResource('./more.xml') @PropertySource('app.properties')
          export class Config { @Bean() greeting(): string { return 'hello'; } }`,
        'src/more.xml': beans(text('more', 'yes')),
        'app.properties': 'zone=2',
        'app.xml': beans('<context:component-scan base-package="./src"/>'),
      },
      { args: ['--embed-properties'] },
    );
    expect(await app.beans('audit,greeting,more', { profiles: ['prod'] })).toEqual([
      { clock: { zone: 2 } },
      'hello',
      'yes',
    ]);
    expect(await app.beans('audit')).toMatchObject({ code: 'no-such-bean' });
  });

  test.each(['beanwire/runtime', 'beanwire'])('takes a --classes module that imports %s', async (from) => {
    const app = await deployed(
      {
        ...POOL,
        'src/Mapped.ts': 'export class Mapped { port = 0; }',
        'classes.ts': `
          import { ClassRegistry } from '${from}';
          import { Pool } from './src/pool.js';
          export default new ClassRegistry().register('a.Pool', Pool).mapPackage('b', new URL('./src', import.meta.url));`,
        'app.xml': beans(
          '<context:property-placeholder/><bean id="a" class="${kind}" c:url="u" c:size="1"/><bean id="b" class="b.Mapped" p:port="1"/>',
        ),
      },
      { args: ['--classes', 'classes.ts'] },
    );
    expect(await app.beans('a,b', { properties: { kind: 'a.Pool' } })).toMatchObject([
      { url: 'u' },
      { port: 1 },
    ]);
    expect(await app.beans('a', { properties: { kind: 'b.Other' } })).toMatchObject({
      code: 'unknown-class',
      message: expect.stringContaining('must be in the --classes registry'),
    });
  });
});

describe('run time decides', () => {
  test('profiles, placeholders and conditions, whatever the build had', async () => {
    const app = await deployed(
      {
        ...POOL,
        'src/other.ts': 'export class Sms { kind = "sms"; } export class Mail { kind = "mail"; port = 0; }',
        'app.xml': beans(`
          <context:property-placeholder/>
          <x:if property="via" equals="sms"><bean id="sender" class="./src/other.ts#Sms"/></x:if>
          <x:if property="via" equals="mail"><import resource="mail.xml"/></x:if>
          <x:for-each var="t" in="\${tenants:}">${pool('${t}', 'db/${t}')}</x:for-each>
          <beans profile="dev">${text('url', 'local')}</beans>
          <beans profile="prod">${text('url', '${db.url}')}</beans>`),
        'mail.xml': beans('<bean id="sender" class="./src/other.ts#Mail" p:port="25"/>'),
      },
      {
        env: { DB_URL: 'build-secret', VIA: 'sms', SPRING_PROFILES_ACTIVE: 'prod' },
        args: ['-D', 'db.url=flag-secret'],
      },
    );
    expect(readFileSync(join(app.source, 'context.js'), 'utf8')).not.toMatch(/secret|beanwire-/);
    const variables = { DB_URL: 'real', VIA: 'mail', TENANTS: 'a,b', SPRING_PROFILES_ACTIVE: 'prod' };
    expect(await app.beans('url,sender,b', {}, variables)).toMatchObject([
      'real',
      { port: 25 },
      { url: 'db/b', size: 2 },
    ]);
    expect(await app.beans('url,sender', { profiles: ['dev'], properties: { via: 'sms' } })).toEqual([
      'local',
      { kind: 'sms' },
    ]);
    expect(await app.beans('url', { profiles: ['prod'] })).toMatchObject({
      code: 'unresolved-placeholder',
      message: expect.stringContaining('app.xml:8'),
    });
  });

  test.each([
    ['db/${db}.xml', 'pg', 'eu/my'],
    ['classpath:db/${db}.xml', 'pg', 'eu/my'],
    ['file:config/db/${db:${other}}.xml', 'pg', 'eu/my'],
    ['${db}', 'db/pg.xml', 'classpath:db/eu/my.xml'],
    ['${db}/my.xml', undefined, 'db/eu'],
  ])('the file of the import %s', async (resource, pg, my) => {
    const app = await deployed(
      {
        ...POOL,
        'config/app.xml': beans(`<import resource="${resource}"/>`),
        'config/db/pg.xml': beans(text('db', 'pg')),
        'config/db/eu/my.xml': beans(
          '<bean id="db" class="../../../src/pool.ts#Pool" c:url="my" c:size="3"/>',
        ),
      },
      { xml: 'config/app.xml' },
    );
    if (pg) expect(await app.beans('db', { properties: { db: pg } })).toEqual(['pg']);
    expect(await app.beans('db', { properties: { db: my } })).toMatchObject([{ size: 3 }]);
    expect(await app.beans('db', { properties: { db: 'none' } })).toMatchObject({
      code: 'missing-resource',
      message: expect.stringContaining('was not compiled into'),
    });
  });
});

describe('properties files', () => {
  const files = {
    'app.xml': beans(`
      <x:property-source location="app.yml" profiles="true"/>
      <context:property-placeholder location="classpath:db-\${stage:dev}.properties"/>
      <bean id="messageSource" class="org.springframework.context.support.ResourceBundleMessageSource" p:basename="i18n.words"/>
      ${text('url', '${url}/${name}')}${text('word', "#{messageSource.getMessage('hi', null, 'fr')}")}`),
    'app.yml': 'name: plain',
    'app-prod.yml': 'name: grand',
    'db-dev.properties': 'url=développement',
    'db-live.properties': 'url=live',
    'i18n/words_fr.properties': 'hi=salut',
    'unrelated.properties': 'key=value',
  };
  const bundle = { banner: { js: REQUIRE_BANNER } };

  test('are read where it runs', async () => {
    const app = await deployed(files, { bundle });
    expect(await app.beans('url')).toMatchObject({ code: 'missing-resource' });
    writeFiles(app.folder, {
      'app.yml': 'name: here',
      'db-dev.properties': 'url=there',
      'i18n/words.properties': 'hi=hi',
    });
    expect(await app.beans('url,word')).toEqual(['there/here', 'hi']);
  });

  test('are taken along with --embed-properties', async () => {
    const app = await deployed(files, { bundle, args: ['--embed-properties'] });
    expect(await app.beans('url,word')).toEqual(['développement/plain', 'salut']);
    expect(await app.beans('url', { profiles: ['prod'] }, { STAGE: 'live' })).toEqual(['live/grand']);
    expect(readFileSync(join(app.source, 'context.js'), 'utf8')).not.toContain('unrelated');
  });

  test('may be missing at build time, unless they are to be embedded', async () => {
    const folder = application({
      'app.xml': beans('<context:property-placeholder location="classpath:a.properties"/>'),
    });
    const args = ['app.xml', '--out', 'context.js'];
    expect(await compile(folder, args)).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/^warning\[missing-resource/),
    });
    expect(await compile(folder, [...args, '--embed-properties'])).toMatchObject({ status: 1 });
  });
});

describe('the command', () => {
  test.each([
    ['<alias name="a" alias="b"/><bean class="Object" depends-on="nothing"/>', 'no-such-bean', []],
    ['<import resource="nothing.xml"/>', 'missing-resource', []],
    ['<bean class="./src/pool.ts#Pool" c:url="a" c:size="many"/>', 'conversion-failed', []],
    [
      '<beans profile="prod"><bean class="Object" depends-on="nothing"/></beans>',
      'no-such-bean',
      ['--profile', 'prod'],
    ],
    ['<bean class="./broken.js#A"/>', 'bean-failed', []],
  ])('writes nothing for %s', async (fragment, code, args) => {
    const broken = 'export class A {} throw new Error("no");';
    const folder = application({ ...POOL, 'broken.js': broken, 'app.xml': beans(fragment) });
    const outcome = await compile(folder, ['app.xml', '--out', 'context.js', ...args]);
    expect(outcome).toMatchObject({ status: 1, stderr: expect.stringContaining(`error[${code}]`) });
    expect(existsSync(join(folder, 'context.js'))).toBe(false);
  });

  test.each([
    [[]],
    [['--out', 'context.json']],
    [['--out', 'mine.js']],
    [['--out', 'a.js', '--rule', 'nothing=off']],
  ])('refuses %j as a wrong call', async (args) => {
    const folder = application({ 'app.xml': beans(''), 'mine.js': '// mine' });
    expect(await compile(folder, ['app.xml', ...args])).toMatchObject({ status: 2 });
    expect(readFileSync(join(folder, 'mine.js'), 'utf8')).toBe('// mine');
  });

  test.each(['src/context.ts', 'dist/context.js'])('writes %s to run after tsc', async (out) => {
    const folder = application({
      ...POOL,
      'tsconfig.json': tsconfig({ outDir: 'dist', rootDir: 'src' }),
      'app.xml': beans(`${pool('pool', 'a')}<bean id="late" class="late.Timer" c:delay="5" p:unit="ms"/>`),
      'run.js': `
        import load from './dist/context.js';
        import { ClassRegistry } from 'beanwire/runtime';
        class Timer { unit = ''; constructor(/* a, b */ delay = 60 * 1000, { label } = {}) { this.delay = delay; } }
        const context = await load({ classes: new ClassRegistry().register('late.Timer', Timer) });
        console.log(JSON.stringify([context.getBean('pool').size, context.getBean('late')]));`,
    });
    expect(await compile(folder, ['app.xml', '--out', out])).toMatchObject({ status: 0 });
    expect(await tsc(folder)).toMatchObject({ status: 0, stdout: '' });
    for (const part of ['src', 'app.xml']) rmSync(join(folder, part), { recursive: true });
    expect(await node(folder, ['run.js'])).toMatchObject({
      ...FINE,
      stdout: '[2,{"unit":"ms","delay":5}]\n',
    });
  });

  test.each(['context.mjs', 'context.cjs'])('%s imports a path that a URL would misread', async (out) => {
    const folder = application({
      'C# 100%41?/a.cjs': 'exports.A = class A { size = 1 };',
      'app.xml': beans('<bean id="__proto__" class="./C# 100%41?/a.cjs#A" p:size="2"/>'),
      'run.js': `import load from './${out}'; console.log((await load()).getBean('__proto__').size);`,
    });
    expect(await compile(folder, ['app.xml', '--out', out])).toMatchObject(FINE);
    expect(await node(folder, ['run.js'])).toMatchObject({ ...FINE, stdout: '2\n' });
  });

  test('a module of format 1 keeps loading', async () => {
    // Never write it anew: it stands for the modules that users have.
    const { default: load } = await import('../../fixtures/generate/compiled-1/context.mjs');
    await using context = await load();
    expect(context.getBean('pool')).toEqual({ url: 'db', size: 3, hosts: new Set(['a']) });
    await expect(load({ profiles: ['faulty'], properties: { size: 'many' } })).rejects.toMatchObject({
      code: 'conversion-failed',
      location: { file: expect.stringMatching(/app\.xml$/), line: 5, column: 59 },
    });
  });

  test('writes a format that a later version can tell', async () => {
    const folder = application({
      'app.xml': beans(''),
      'run.js': "import load from './context.js'; await load();",
    });
    await compile(folder, ['app.xml', '--out', 'context.js']);
    writeFiles(folder, {
      'context.js': readFileSync(join(folder, 'context.js'), 'utf8').replace('version: 1', 'version: 99'),
    });
    expect((await node(folder, ['run.js'])).stderr).toContain(
      'has format 99, and this beanwire reads format 1',
    );
  });
});
