import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { DefaultListableBeanFactory, XmlBeanDefinitionReader } from 'beanwire';
import { build } from 'esbuild';
import { describe, expect, it } from 'vitest';
import { application, FINE, generate, node } from '../generate/support.js';
import { failureOf, load, registry } from '../support/load.js';
import { beans, project } from '../support/project.js';
import { validateProject } from '../support/validation.js';
import { watched } from '../watch/edited-app.js';

const DEFAULT_TIMEOUTS = Object.freeze({
  connectMs: 1,
  readMs: 2,
  tls: Object.freeze({ on: false, depth: 1 }),
});

class Retry {
  maxAttempts = 1;
  backoff = 10;
}
class Server {
  host = '';
  port = 0;
}
class Pool {
  maxIdle = 0;
  baseURL = '';
  enabled = false;
  retry = Object.assign(new Retry(), { backoff: 99 });
  timeouts = DEFAULT_TIMEOUTS;
  ports = [1];
  tags = [];
  limits = new Map([['min', 1]]);
  extra;
}
class Cluster {}
const CLUSTER = {
  servers: 'app.Server[]',
  byName: 'Map<string, app.Server>',
  levels: 'Record<string, string>',
  sizes: 'Set<int>',
  leader: 'app.Server',
  count: 'int',
};
const classes = () =>
  registry({
    'app.Pool': Pool,
    'app.Server': [Server, { properties: { host: 'string', port: 'int' } }],
    'app.Cluster': [Cluster, { properties: CLUSTER }],
  });

const source = (name) => `<x:property-source location="${name}"/>`;
const binding = (className, more = '') =>
  `<bean id="it" class="${className}">${more}<x:bind prefix="pool"/></bean>`;

async function bound(className, properties, options = {}) {
  const files = { 'app.properties': properties, ...options.files };
  const context = await load(source('app.properties') + binding(className), {
    classes: classes(),
    ...options,
    files,
  });
  return context.getBean('it');
}

describe('names', () => {
  it.each(['pool.max-idle', 'pool.maxIdle', 'pool.max_idle', 'POOL.MAXIDLE', 'POOL_MAX_IDLE'])(
    '%s sets maxIdle',
    async (key) => {
      expect((await bound('app.Pool', `${key}=5`)).maxIdle).toBe(5);
    },
  );

  it.each(['POOL_MAX_IDLE', 'POOL_MAXIDLE'])(
    'the variable %s beats a file, however that spells it',
    async (name) => {
      expect((await bound('app.Pool', 'pool.maxIdle=5', { env: { [name]: '6' } })).maxIdle).toBe(6);
    },
  );

  it('finds a name with capitals, and leaves alone a prefix that only begins alike', async () => {
    const pool = await bound('app.Pool', 'pool.base-url=007\npools.x=1\npool-two.y=2');
    expect(pool.baseURL).toBe('007');
  });

  it('needs no property source, and -D beats a variable', async () => {
    const options = { properties: { 'pool.max-idle': 7 }, env: { POOL_MAX_IDLE: '6', POOL_ENABLED: 'true' } };
    const context = await load(binding('app.Pool'), { classes: classes(), ...options });
    expect(context.getBean('it')).toMatchObject({ maxIdle: 7, enabled: true });
  });

  it("sees a configurer's files, and resolves the prefix and the values once", async () => {
    const files = { 'a.properties': 'which=pool\nn=4\npool.max-idle=${n}\npool.base-url=\\\\${x} #{1+1}' };
    const fragment = `<context:property-placeholder location="a.properties"/>
      <bean id="it" class="app.Pool"><x:bind prefix="\${which}"/></bean>`;
    const context = await load(fragment, { classes: classes(), files });
    expect(context.getBean('it')).toMatchObject({ maxIdle: 4, baseURL: '${x} #{1+1}' });
  });

  it('gives ordinary properties, of which a stated one wins', async () => {
    const files = { 'a.properties': 'pool.max-idle=5\npool.enabled=true' };
    const fragment = source('a.properties') + binding('app.Pool', '<property name="maxIdle" value="1"/>');
    const context = await load(fragment, { classes: classes(), files });
    expect(context.getBean('it')).toMatchObject({ maxIdle: 1, enabled: true });
    expect(context.getBeanDefinition('it').propertyValues.map(({ name }) => name)).toEqual([
      'enabled',
      'maxIdle',
    ]);
  });
});

describe('nested objects', () => {
  it('fills the objects that fields hold, and keeps their other defaults', async () => {
    const text =
      'pool.retry.max-attempts=3\npool.timeouts.read-ms=20\npool.timeouts.tls.on=true\npool.limits.max=9';
    const pool = await bound('app.Pool', text);
    expect(pool.retry).toStrictEqual(Object.assign(new Retry(), { maxAttempts: 3, backoff: 99 }));
    expect(pool.timeouts).toEqual({ connectMs: 1, readMs: 20, tls: { on: true, depth: 1 } });
    expect([...pool.limits]).toEqual([
      ['min', 1],
      ['max', '9'],
    ]);
  });

  it('reaches them from variables alone', async () => {
    const env = {
      POOL_RETRY_MAX_ATTEMPTS: '3',
      POOL_TIMEOUTS_READ_MS: '5',
      POOL_TIMEOUTS_TLS_ON: 'true',
      POOL_TIMEOUTS_TLS_DEPTH: '4',
      POOL_PORTS_0: '80',
    };
    expect(await bound('app.Pool', '', { env })).toMatchObject({
      retry: { maxAttempts: 3, backoff: 99 },
      timeouts: { connectMs: 1, readMs: 5, tls: { on: true, depth: 4 } },
      ports: [80],
    });
  });

  it("fills a field's object even if its constructor takes the same names", async () => {
    const files = {
      'job.ts': `export class Retry { constructor(public limit = 1, public delay = 1) {} }
        export class Job { retry: Retry = new Retry(5, 200); }`,
    };
    expect((await bound('./job.ts#Job', 'pool.retry.limit=3', { files })).retry).toEqual({
      limit: 3,
      delay: 200,
    });
  });

  it('gives each prototype its own', async () => {
    const fragment = '<bean id="it" class="app.Pool" scope="prototype"><x:bind prefix="pool"/></bean>';
    const properties = { 'pool.retry.backoff': 5, 'pool.limits.min': 2 };
    const context = await load(fragment, { classes: classes(), properties });
    const pools = [1, 2, 3, 4].map(() => context.getBean('it'));
    expect(pools.map(({ retry, limits }) => [retry.backoff, limits.get('min')])).toEqual(
      pools.map(() => [5, 2]),
    );
    expect(new Set(pools.map(({ limits }) => limits)).size).toBe(4);
  });

  it('makes the classes and collections that a shape names', async () => {
    const text = `pool.servers[0].host=a\npool.servers.1.host=b\npool.servers[1].port=2\npool.leader.port=3
      pool.by-name.eu-west.port=4\npool.levels.com.acme=debug\npool.sizes=1, 2`;
    const env = {
      POOL_SERVERS_0_PORT: '1',
      POOL_BY_NAME_EU_WEST_HOST: 'e',
      POOL_BY_NAME_US_EAST_PORT: '5',
      POOL_BY_NAME_X: '',
    };
    const cluster = await bound('app.Cluster', text, { env });
    const server = (host, port) => Object.assign(new Server(), { host, port });
    expect({ ...cluster }).toStrictEqual({
      servers: [server('a', 1), server('b', 2)],
      leader: server('', 3),
      byName: new Map([
        ['eu-west', server('e', 4)],
        ['us-east', server('', 5)],
      ]),
      levels: { 'com.acme': 'debug' },
      sizes: new Set([1, 2]),
    });
  });

  it('takes a list whole from the strongest file', async () => {
    const files = {
      'a.yml': 'pool: { ports: [1, 2, 3], tags: "x, y" }',
      'b.json': '{"pool": {"ports": [4]}}',
    };
    const context = await load(source('a.yml') + source('b.json') + binding('app.Pool'), {
      classes: classes(),
      files,
    });
    expect(context.getBean('it')).toMatchObject({ ports: [4], tags: ['x', 'y'] });
  });

  it('fills a plain object, with its names in camel case', async () => {
    const options = await bound('Object', 'pool.max-idle=1\npool.ssl.ca-file=f', {
      env: { POOL_IDLE_TIME: '2' },
    });
    expect(options).toEqual({ maxIdle: '1', ssl: { caFile: 'f' }, idleTime: '2' });
  });
});

const MODULE = `
  export interface Options { maxIdle?: number; ssl?: boolean | { verify: boolean }; nodes?: { port: number }[] }
  export class Endpoint { constructor(readonly host: string, readonly port: number = 80) {} }
  export class Client {
    endpoints: Endpoint[] = [];
    constructor(readonly name: string, readonly options: Options) {}
  }`;
const CLIENT_YAML =
  'pool:\n  max-idle: 3\n  ssl: { verify: yes }\n  nodes:\n    - port: 1\nends:\n  - host: a\n  - { host: b, port: 2 }';
const CLIENT = `${source('a.yml')}<bean id="it" class="./client.ts#Client"><constructor-arg value="n"/>
  <constructor-arg>OPTIONS</constructor-arg><property name="endpoints"><x:bind prefix="ends"/></property></bean>`;

describe('as a value', () => {
  it.each(['<x:bind prefix="pool"/>', '<bean class="Object"><x:bind prefix="pool"/></bean>'])(
    'follows the types in the source: %s',
    async (value) => {
      const files = { 'client.ts': MODULE, 'a.yml': CLIENT_YAML };
      const fragment = CLIENT.replace('OPTIONS', value);
      const { options, endpoints } = (await load(fragment, { files, env: { POOL_OTHER: 'x' } })).getBean(
        'it',
      );
      expect(options).toEqual({ maxIdle: 3, ssl: { verify: true }, nodes: [{ port: 1 }] });
      expect(endpoints).toEqual([
        { host: 'a', port: 80 },
        { host: 'b', port: 2 },
      ]);
      expect(endpoints[0].constructor.name).toBe('Endpoint');
      expect((await validateProject({ ...files, 'main.xml': beans(fragment) }, ['main.xml'])).found).toEqual(
        [],
      );
    },
  );

  it('leaves out a key or a variable that is the prefix itself', async () => {
    const fragment =
      '<bean id="it" class="app.Pool"><property name="extra"><x:bind prefix="user"/></property></bean>';
    const options = { env: { USER: 'root' }, properties: { user: 'on', 'user.name': 'ann' } };
    expect((await load(fragment, { classes: classes(), ...options })).getBean('it').extra).toEqual({
      name: 'ann',
    });
  });

  it('keeps keys and text as they are where no type is known', async () => {
    const files = {
      'a.properties': 'm.X-Key=007\nm.list[0].a=1\nm.codes.404=no\nm.log=info\nm.log.sql=debug',
    };
    const fragment = `${source('a.properties')}<bean id="it" class="app.Pool">
      <property name="extra"><x:bind prefix="m"/></property><property name="ports"><x:bind prefix="none"/></property></bean>`;
    const { extra, ports } = (await load(fragment, { classes: classes(), files })).getBean('it');
    expect(extra).toEqual({
      'X-Key': '007',
      list: [{ a: '1' }],
      codes: { 404: 'no' },
      log: 'info',
      'log.sql': 'debug',
    });
    expect(ports).toEqual([1]);
  });
});

describe('in other places', () => {
  const properties = { 'pool.servers[0].port': 1, 'pool.count': 2 };

  it('binds each child of an abstract definition by its own class, in a child context too', async () => {
    const child = '<bean id="it" class="app.Cluster" parent="base" p:count="3"/>';
    const parent = await load(`<bean id="base" abstract="true"><x:bind prefix="pool"/></bean>${child}`, {
      classes: classes(),
      properties,
    });
    for (const context of [parent, await load(child, { parent })]) {
      expect(context.getBean('it').servers[0]).toBeInstanceOf(Server);
      expect(context.getBean('it').count).toBe(3);
    }
  });

  it('binds a post-processor, which is made before the others', async () => {
    class Processor {
      count = 0;
      postProcessBeanFactory() {
        this.seen = this.count;
      }
    }
    const context = await load(binding('Processor'), {
      classes: registry({ Processor }),
      properties: { 'pool.count': 2 },
    });
    expect(context.getBean('it').seen).toBe(2);
  });

  it('works in a factory that has no context', async () => {
    const factory = new DefaultListableBeanFactory({ classes: classes(), properties, env: {} });
    const folder = project({ 'main.xml': beans(binding('app.Cluster')) });
    await new XmlBeanDefinitionReader(factory).loadBeanDefinitions(join(folder, 'main.xml'));
    expect(factory.getBean('it')).toMatchObject({ count: 2, servers: [{ port: 1 }] });
  });

  it('works for the files that a factory read before a faulty one', async () => {
    const factory = new DefaultListableBeanFactory({ classes: classes(), properties, env: {} });
    const folder = project({ 'main.xml': beans(binding('app.Cluster')), 'bad.xml': beans('<bean') });
    const files = ['main.xml', 'bad.xml'].map((name) => join(folder, name));
    await expect(new XmlBeanDefinitionReader(factory).loadBeanDefinitions(files)).rejects.toThrow('bad.xml');
    expect(factory.getBean('it').count).toBe(2);
  });

  it("asks a source that can't list its keys for the properties that a shape names", async () => {
    class Vault {
      getProperty = (key) => (key === 'pool.count' ? '8' : undefined);
    }
    const context = await load(`<x:property-source class="Vault"/>${binding('app.Cluster')}`, {
      classes: classes().register('Vault', Vault),
    });
    expect(context.getBean('it').count).toBe(8);
  });

  it('binds in a bundle the classes that no key named when its registry was generated', async () => {
    const cwd = application({
      'src/server.ts': 'export class Server { port?: number; get next() { return this.port! + 1; } }',
      'src/pool.ts':
        "import type { Server } from './server.js'; export class Pool { servers: Server[] = []; }",
      'main.xml': beans(binding('./src/pool.ts#Pool')),
      'start.ts': `import { loadContext } from 'beanwire'; import classes from './registry.js';
        console.log((await loadContext('main.xml', { classes })).getBean('it').servers[0].next);`,
    });
    expect(await generate(cwd, 'main.xml', '--registry', 'registry.ts')).toMatchObject(FINE);
    await build({
      absWorkingDir: cwd,
      entryPoints: ['start.ts'],
      outfile: 'start.js',
      bundle: true,
      format: 'esm',
      packages: 'external',
    });
    rmSync(join(cwd, 'src'), { recursive: true });
    expect(await node(cwd, ['start.js'], { POOL_SERVERS_0_PORT: '80' })).toMatchObject({
      ...FINE,
      stdout: '81\n',
    });
  });

  it('rebuilds under watch only the bean whose keys were edited', async () => {
    const fragment = `${source('a.yml')}<bean id="a" class="Part"><x:bind prefix="a"/></bean><bean id="b" class="Part"><x:bind prefix="b"/></bean>`;
    const app = await watched(fragment, { files: { 'a.yml': 'a:\n  value: x\nb:\n  value: y' } });
    expect(await app.save({ 'a.yml': '# moved\na:\n  value: x\nb:\n  value: z' })).toMatchObject({
      rebuilt: ['b'],
    });
    expect(app.live.context.getBean('b').value).toBe('z');
    expect(await failureOf(app.save({ 'a.yml': 'a:\n  valeu: x' }))).toMatchObject({
      code: 'unknown-property',
    });
  });
});

describe('faults', () => {
  it.each([
    ['app.Pool', 'pool.max-idel=1', 'unknown-property'],
    ['app.Pool', 'pool.retry.nope=1', 'unknown-property'],
    ['app.Pool', 'pool.max-idle=many', 'conversion-failed'],
    ['app.Pool', 'pool.timeouts.read-ms=long', 'conversion-failed'],
    ['app.Pool', 'pool.max-idle=${nope}', 'unresolved-placeholder'],
    ['app.Pool', 'pool.tags[999999999]=1', 'limit-exceeded'],
    ['app.Pool', 'pool.tags.999999999=1', 'limit-exceeded'],
    ['app.Pool', `pool.extra${'.a'.repeat(5000)}=1`, 'limit-exceeded'],
    ['app.Pool', 'pool.retry=1', 'unknown-property'],
    ['app.Cluster', 'pool.servers.4294967295.host=a', 'limit-exceeded'],
    ['app.Cluster', 'pool.servers[1].host=a', 'conversion-failed'],
    ['app.Cluster', 'pool.servers[0].hots=a', 'unknown-property'],
    ['app.Cluster', 'pool.servers.first.host=a', 'unknown-property'],
    ['app.Cluster', 'pool.count.deep=1', 'conversion-failed'],
  ])('%s: case %# is placed at its key', async (className, line, code) => {
    const error = await failureOf(bound(className, `# first\n${line}`));
    expect(error).toMatchObject({
      code,
      location: { file: expect.stringMatching(/app\.properties$/), line: 2, column: 1 },
    });
  });

  it('ignores an unrelated variable, and warns of a stray -D or .env key', async () => {
    const warnings = [];
    const context = await load(source('.env') + binding('app.Pool'), {
      classes: classes(),
      files: { '.env': 'POOL_MAX_IDLE=2\nPOOL_SIZ=1' },
      env: {
        POOL_MANAGER: 'x',
        POOL_MAX_IDLE_HINT: 'x',
        POOL: 'x',
        POOL_RETRY_X: 'x',
        POOL_RETRY: 'x',
        POOL_TAGS_X: 'x',
        POOL_99999999: 'x',
      },
      properties: { 'pool.nope': 1 },
      onWarning: ({ message }) => warnings.push(message),
    });
    expect(context.getBean('it')).toStrictEqual(Object.assign(new Pool(), { maxIdle: 2 }));
    expect(warnings).toEqual([expect.stringContaining('pool.nope'), expect.stringContaining('POOL_SIZ')]);
  });

  it.each(['app.Pool', 'app.Cluster', 'Object'])('lets no key reach a prototype of %s', async (className) => {
    for (const start of ['pool', 'pool.timeouts', 'pool.retry', 'pool.levels', 'pool.extra']) {
      for (const end of [
        '.__proto__.hit',
        '.constructor.prototype.hit',
        '[__proto__][hit]',
        '[__proto__.hit]',
      ]) {
        await bound(className, `${start}${end}=1`).catch((error) =>
          expect(error.code).toBe('unknown-property'),
        );
        expect([{}.hit, new Pool().hit, new Retry().hit, new Cluster().hit].filter(Boolean)).toEqual([]);
      }
    }
  });

  it("masks a secret that can't be converted", async () => {
    class Login {
      password = 0;
    }
    const error = await failureOf(
      bound('Login', 'pool.password=hunter2hunter', { classes: registry({ Login }) }),
    );
    expect(error.code).toBe('conversion-failed');
    expect(error.message + error.stack).not.toContain('hunter2');
  });

  it('is checked by validate, which lists every key at fault', async () => {
    const files = {
      'main.xml': beans(source('a.yml') + binding('./pool.js#Pool')),
      'pool.js': 'export class Pool { maxIdle = 0; baseURL = ""; }',
      'a.yml': 'pool:\n  max-idle: many\n  base-url: x\n  nope: 1',
    };
    const { found } = await validateProject(files, ['main.xml'], { env: { POOL_OTHER: '1' } });
    expect(found).toEqual(['error conversion-failed a.yml:2', 'error unknown-property a.yml:4']);
  });

  it.each([
    '<x:bind prefix="a"/>',
    '<bean class="Object"><x:bind/></bean>',
    '<bean class="Object"><x:bind prefix=""/></bean>',
  ])('refuses %s', async (fragment) => {
    expect(await failureOf(load(fragment))).toMatchObject({
      code: 'invalid-document',
      location: { line: 2 },
    });
  });
});
