import { expect, test } from 'vitest';
import { application, FINE, generate, tsc, tsconfig } from '../generate/support.js';
import { beans, writeFiles } from '../support/project.js';

const SOURCES = {
  'src/pool.ts': `
    export class Pool {
      size = 1;
      static async open(url: string) { return { url, pool: new Pool() }; }
      static pick(): string;
      static pick(a: string, b: string): number;
      static pick(...args: string[]): unknown { return args; }
      lease() { return new Date(); }
    }
    export class Hidden { private constructor() {} static make() { return new Hidden(); } }
    export function thenable() { return { then(_: (value: number) => void) {}, port: 1 }; }
    export default class Fake { fake = true; }`,
  'src/factory.ts': `
    abstract class Base<T> { abstract make(): T; async getObject() { return this.make(); } getObjectType() { return Object; } }
    export class UrlFactory extends Base<URL> { make() { return new URL('http://localhost'); } }`,
  'src/app/Dao.ts': 'export default class { rows = 0; static Inner = class { inner = 1; }; }',
  'src/mailer.ts': 'export class Mailer { host = ""; }',
  'src/plain.js': 'export class Plain {}',
  'src/classes.ts': `
    import { ClassRegistry } from 'beanwire';
    import { Mailer as Smtp } from './mailer.js';
    export default new ClassRegistry()
      .register('acme.Mailer', Smtp)
      .register('acme.Local', class {})
      .mapPackage('app', new URL('./app', import.meta.url));`,
  'main.xml': beans(`
    <bean id="base" abstract="true" class="./src/pool.ts#Pool"/>
    <bean id="pool" name="db" parent="base" p:size="\${no.value}"/>
    <alias name="db" alias="a &quot;b&quot; \\ */ $Member"/>
    <bean id="opened" class="./src/pool.ts#Pool" factory-method="open" c:_0="x"/>
    <bean id="text" class="./src/pool.ts#Pool" factory-method="pick"/>
    <bean id="count" class="./src/pool.ts#Pool" factory-method="pick" c:_0="a" c:_1="b"/>
    <bean id="hidden" class="./src/pool.ts#Hidden" factory-method="make"/>
    <bean id="server" class="./src/pool.ts#thenable" factory-method="call"/>
    <bean id="lease" factory-bean="db" factory-method="lease"/>
    <bean id="url" name="link" class="./src/factory.ts#UrlFactory"/>
    <bean id="scoped" class="./src/pool.ts#Pool" scope="request"><aop:scoped-proxy/></bean>
    <bean id="dao" class="app.Dao"/>
    <bean id="inner" class="app.Dao$Inner"/>
    <bean id="mailer" class="acme.Mailer"/>
    <bean id="local" class="acme.Local"/>
    <bean id="plain" class="./src/plain.js#Plain"/>
    <bean id="chosen" class="\${impl}"/>
    <bean id="http" class="node:http#Server"/>
    <util:list id="ports" value-type="int"><value>1</value></util:list>
    <util:map id="pools"><entry key="a" value-ref="pool"/></util:map>
    <util:properties id="settings"/>
    <beans profile="dev"><bean id="store" class="./src/pool.ts#default"/></beans>
    <beans profile="prod">
      <bean id="store" class="./src/pool.ts#Pool"/>
      <beans profile="eu &amp; !test"><bean id="nested" class="./src/pool.ts#Pool"/></beans>
    </beans>`),
};

const EXPECTED = {
  pool: 'Pool',
  db: 'Pool',
  'a "b" \\ */ $Member': 'Pool',
  opened: '{ url: string; pool: Pool }',
  text: 'string',
  count: 'number',
  hidden: 'Hidden',
  server: 'ReturnType<typeof thenable>',
  lease: 'Date',
  url: 'URL',
  '&url': 'UrlFactory',
  '&link': 'UrlFactory',
  scoped: 'Pool',
  dao: 'Dao',
  inner: 'InstanceType<typeof Dao.Inner>',
  mailer: 'Mailer',
  local: 'unknown',
  plain: 'unknown',
  chosen: 'unknown',
  http: 'Server',
  ports: 'number[]',
  pools: 'Map<string, Pool>',
  settings: 'Record<string, string>',
  store: 'Fake | Pool',
  nested: 'Pool',
};

const PRELUDE = `import type { Server } from 'node:http';
  import { DefaultListableBeanFactory, loadContext } from 'beanwire';
  import type { Beans } from './beans.js';
  import type Dao from './app/Dao.js';
  import type { UrlFactory } from './factory.js';
  import type { Mailer } from './mailer.js';
  import Fake, { Hidden, Pool, thenable } from './pool.js';
  type IsAny<T> = 0 extends 1 & T ? true : false;
  type Same<A, B> = IsAny<A> extends true ? false : [A, B] extends [B, A] ? true : false;
  const context = await loadContext<Beans>('main.xml');`.replaceAll('\n', '');

const RIGHT = [
  ...Object.entries(EXPECTED).map(
    ([name, type]) =>
      `{ const bean = context.getBean(${JSON.stringify(name)}); true satisfies Same<typeof bean, ${type}>; }`,
  ),
  `(await context.getBeanAsync('pool')).size satisfies number;`,
  `context.getBean('store', Pool).size + context.getBean(Pool).size + context.getBean('pool', { args: [] }).size;`,
  `context.getBeanProvider('pool').getObject().size satisfies number;`,
  `context.getBean('environment').getActiveProfiles() satisfies string[];`,
  `(await loadContext<Beans & { own: Date }>('child.xml', { parent: context })).getBean('pool').size;`,
  `await loadContext('child.xml', { parent: context });`,
  `new DefaultListableBeanFactory<Beans>({ parent: context }).getBean('pool').size;`,
];

const WRONG = [
  `context.getBean('poool');`,
  `context.getBeanAsync('poool');`,
  `context.getBean('poool', Pool);`,
  `context.getBean('base');`,
  `context.getBean('&pool');`,
  `context.getBean('pool').sise;`,
  `context.getBean('url').getObject();`,
  `context.getBean('plain').anything;`,
];

test.each([
  ['nodenext', 'beans.d.ts', {}],
  // As a .ts file, the generated text is checked too.
  ['bundler', 'beans.ts', { module: 'preserve', moduleResolution: 'bundler' }],
])('under %s, right lookups compile and wrong ones do not', { timeout: 180_000 }, async (_, out, options) => {
  const cwd = application({ ...SOURCES, 'tsconfig.json': tsconfig({ ...options, noEmit: true }) });
  expect(await generate(cwd, 'main.xml', '--classes', 'src/classes.ts', '--out', `src/${out}`)).toMatchObject(
    FINE,
  );
  const lines = [PRELUDE, ...RIGHT, ...WRONG];
  writeFiles(cwd, { 'src/main.ts': lines.join('\n') });

  const errors = (await tsc(cwd)).stdout.split('\n').filter((line) => /^\S/.test(line));
  const faulty = errors.map((error) => lines[/^src\/main\.ts\((\d+)/.exec(error)?.[1] - 1] ?? error);
  expect(faulty).toEqual(WRONG);
});
