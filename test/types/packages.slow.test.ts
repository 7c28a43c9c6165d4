// Wires widely used packages by the types in their own .d.ts files. Only BullMQ connects, to a Redis of the test's.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { compile } from '../generate/compile-support.js';
import { FINE, generate, node, tsc, tsconfig } from '../generate/support.js';
import { withPackages } from '../support/packages.js';
import { beanwire, ROOT } from '../support/process.js';
import { beans } from '../support/project.js';
import { hasRedis, startRedis } from '../support/servers.js';

const VERSIONS = {
  '@aws-sdk/client-s3': '3.1194.0',
  '@sinclair/typebox': '0.34.52',
  '@types/express': '5.0.6',
  '@types/node': '20.19.43',
  '@types/nodemailer': '8.0.2',
  '@types/pg': '8.23.1',
  axios: '1.23.0',
  bullmq: '6.9.0',
  'drizzle-orm': '0.45.4',
  express: '5.3.0',
  fastify: '5.12.10',
  ioredis: '6.2.0',
  knex: '3.3.0',
  kysely: '0.28.21',
  'lru-cache': '11.6.8',
  mongodb: '7.10.1',
  nodemailer: '10.6.7',
  pg: '8.23.1',
  pino: '10.4.0',
  redis: '6.4.0',
  typescript: '6.0.3',
  undici: '6.29.2',
  valibot: '1.6.0',
  winston: '3.19.0',
  zod: '4.6.7',
};

const object = (attributes) => `<bean class="Object" ${attributes}/>`;
const argument = (value) => `<constructor-arg>${value}</constructor-arg>`;
const given = (attributes) => argument(object(attributes));
const CONNECTION = `<property name="connection">${object('p:host="127.0.0.1" p:port="${redis.port}"')}</property>`;

/** By bean: the module and the type that is asked for, the bean's attributes, and its arguments. */
const PACKAGES = {
  pino: ['pino', 'Logger', 'class="pino#default" factory-method="call"', given('p:enabled="false"')],
  winston: [
    'winston',
    'Logger',
    'class="winston#createLogger" factory-method="call"',
    given('p:silent="true"'),
  ],
  express: ['express', 'Application', 'class="express#default" factory-method="call"', ''],
  router: [
    'express',
    'Router',
    'class="express#Router" factory-method="call" primary="true"',
    given('p:strict="false"'),
  ],
  fastify: [
    'fastify',
    'FastifyInstance',
    'class="fastify#default" factory-method="call"',
    given('p:bodyLimit="100"'),
  ],
  redis: [
    'redis',
    'RedisClientType',
    'class="redis#createClient" factory-method="call" x:hooks="none"',
    given('p:database="2"'),
  ],
  ioredis: ['ioredis', 'Redis', 'class="ioredis#Redis"', given('p:lazyConnect="true" p:db="3"')],
  knex: ['knex', 'Knex', 'class="knex#knex" factory-method="call"', given('p:client="pg" p:debug="false"')],
  pg: ['pg', 'Pool', 'class="pg#Pool"', given('p:host="127.0.0.1" p:max="4"')],
  drizzle: [
    'drizzle-orm/node-postgres',
    'NodePgDatabase',
    'class="drizzle-orm/node-postgres#drizzle" factory-method="call"',
    '<constructor-arg ref="pg"/>',
  ],
  kysely: [
    'kysely',
    'Kysely<{ pets: { name: string } }>',
    'class="kysely#Kysely"',
    argument(
      '<bean class="Object"><property name="dialect"><bean class="kysely#PostgresDialect">' +
        given('p:pool-ref="pg"') +
        '</bean></property></bean>',
    ),
  ],
  bullmq: [
    'bullmq',
    'Queue<{ to: string }>',
    'class="bullmq#Queue" destroy-method="close" c:_0="mail"',
    argument(`<bean class="Object">${CONNECTION}</bean>`),
  ],
  nodemailer: [
    'nodemailer',
    'Transporter',
    'class="nodemailer#createTransport" factory-method="call"',
    given('p:host="127.0.0.1" p:port="2525" p:secure="false"'),
  ],
  s3: [
    '@aws-sdk/client-s3',
    'S3Client',
    'class="@aws-sdk/client-s3#S3Client"',
    given('p:region="eu-west-1" p:endpoint="http://127.0.0.1:9" p:forcePathStyle="false"'),
  ],
  axios: [
    'axios',
    'AxiosInstance',
    'class="axios#default" factory-method="create"',
    given('p:timeout="500"'),
  ],
  mongodb: [
    'mongodb',
    'MongoClient',
    'class="mongodb#MongoClient" c:_0="mongodb://127.0.0.1:9"',
    given('p:maxPoolSize="6"'),
  ],
  undici: ['undici', 'Dispatcher', 'class="undici#Agent"', given('p:connections="7"')],
  lru: ['lru-cache', 'LRUCache<string, object>', 'class="lru-cache#LRUCache"', given('p:max="8"')],
};
const NAMES = Object.keys(PACKAGES);
const each = (write) => Object.entries(PACKAGES).map(write).join('\n');

const FILES = {
  'tsconfig.json': tsconfig({ noEmit: true }),
  'src/app.ts': `
    import { type Static, Type } from '@sinclair/typebox';
    import * as v from 'valibot';
    import { z } from 'zod';
    import type { createClient } from 'redis';
    ${each(([name, [module]]) => `import type * as ${name} from '${module}';`)}

    export class App {
      readonly given: unknown[];
      constructor(${each(([name, [, type]], index) => `p${index}: ${name}.${type},`)}) {
        this.given = [${NAMES.map((_, index) => `p${index}`)}];
      }
    }

    const zodSchema = z.object({ port: z.number(), tls: z.object({ on: z.boolean().optional() }) });
    const valibotSchema = v.object({ port: v.number() });
    const typeboxSchema = Type.Object({ port: Type.Number() });
    export class Settings {
      zod?: z.infer<typeof zodSchema>;
      valibot?: v.InferOutput<typeof valibotSchema>;
      typebox?: Static<typeof typeboxSchema>;
      constructor(readonly client: ReturnType<typeof createClient>) {}
    }`,
  // The application comes first, so that its choices are made before any of the beans exists.
  'app.xml': beans(`
    <context:property-placeholder/>
    <bean id="app" class="./src/app.ts#App" autowire="constructor"/>
    <bean id="settings" class="./src/app.ts#Settings" autowire="constructor">
      <property name="zod"><bean class="Object" p:port="1"><property name="tls">${object('p:on="false"')}</property></bean></property>
      <property name="valibot">${object('p:port="2"')}</property>
      <property name="typebox">${object('p:port="3"')}</property>
    </bean>
    ${each(([name, [, , attributes, args]]) => `<bean id="${name}-bean" name="${name}" ${attributes}>${args}</bean>`)}
    <bean id="again" class="./src/app.ts#App" autowire="constructor"/>`),
  'main.js': `
    import { loadContext } from 'beanwire';
    const options = { properties: { 'redis.port': process.argv[2] } };
    const context = await (process.argv[3] ? (await import(process.argv[3])).default(options) : loadContext('app.xml', options));
    const get = (name) => context.getBean(name);
    const wiredIn = (app) => get(app).given.map((bean) => ${JSON.stringify(NAMES)}.find((name) => get(name) === bean));
    const { client, ...settings } = get('settings');
    await get('bullmq').waitUntilReady();
    console.log(JSON.stringify({
      before: wiredIn('app'),
      after: wiredIn('again'),
      settings: { ...settings, hasClient: client === get('redis') },
      options: [
        get('pino').level, get('winston').silent, get('router').strict, get('fastify').initialConfig.bodyLimit,
        get('redis').options.database, get('ioredis').options.db, get('knex').client.config.debug, get('pg').options.max,
        get('nodemailer').options.secure, get('s3').config.forcePathStyle, get('axios').defaults.timeout,
        get('mongodb').options.maxPoolSize, get('lru').max,
      ],
    }));
    await context.close();`,
  'src/use.ts': `
    import type { Beans } from './beans.js';
    import { App } from './app.js';
    import type { Transporter } from 'nodemailer';
    declare const beans: Beans;
    // Every overload of createTransport takes one argument, so its bean is the union of their results.
    await beans.nodemailer.sendMail({ to: 'pet@example.com' });
    const given = { ...beans, nodemailer: beans.nodemailer as Transporter };
    new App(${NAMES.map((name) => `given.${name}`)});
    await beans.redis.get('key');
    // @ts-expect-error None of them is any.
    ${NAMES.map((name) => `beans.${name}.noSuchMember;`).join('\n// @ts-expect-error\n')}`,
};

const EXPECTED = {
  before: NAMES,
  after: NAMES,
  settings: {
    zod: { port: 1, tls: { on: false } },
    valibot: { port: 2 },
    typebox: { port: 3 },
    hasClient: true,
  },
  options: ['silent', true, false, 100, 2, 3, false, 4, false, false, 500, 6, 8],
};

test.for(['npm', 'pnpm'])(
  'under %s, loading and the tools know the types',
  { timeout: 400_000 },
  async (manager, { skip }) => {
    skip(!hasRedis, 'BullMQ needs redis-server');
    const folder = await withPackages(VERSIONS, FILES, { manager });
    const { port } = new URL(await startRedis());
    const env = {
      AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED: 'true',
      AWS_EC2_METADATA_DISABLED: 'true',
    };
    async function outcomeOf(...args) {
      const { stdout, ...rest } = await node(folder, args, env);
      expect(rest).toMatchObject(FINE);
      return JSON.parse(stdout);
    }
    expect(await outcomeOf('main.js', port)).toEqual(EXPECTED);

    const validated = await beanwire(['validate', 'app.xml', '-D', 'redis.port=1', '--format', 'json'], {
      cwd: folder,
    }).ended;
    expect(JSON.parse(validated.stdout).diagnostics).toEqual([]);

    // The rest doesn't depend on where the packages lie.
    if (manager === 'pnpm') return;
    expect(await generate(folder, 'app.xml', '--out', 'src/beans.d.ts')).toMatchObject(FINE);
    expect(await tsc(folder)).toMatchObject({ status: 0, stdout: '' });

    expect(await compile(folder, ['app.xml', '--out', 'context.js'], env)).toMatchObject(FINE);
    for (const path of ['typescript', '.cache'])
      rmSync(join(folder, 'node_modules', path), { recursive: true });
    const tsx = join(ROOT, 'node_modules/tsx/dist/loader.mjs');
    expect(await outcomeOf('--import', tsx, 'main.js', port, './context.js')).toEqual(EXPECTED);
  },
);
