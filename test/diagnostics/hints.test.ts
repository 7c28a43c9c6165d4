// The mistakes that newcomers make, and what they are told.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { loadContext } from 'beanwire';
import { validate } from 'beanwire/validate';
import { describe, expect, test } from 'vitest';
import { run } from '../cli/application.js';
import { application } from '../decorators/support.js';
import { failureOf, load } from '../support/load.js';
import { beanwire, built, start } from '../support/process.js';
import { beans, project } from '../support/project.js';

const files = {
  'app.ts': `export class App {
    price = 0;
    other?: App;
    listen(port: number, host: string) {}
    send() {}
  }`,
};
const app = (attributes = '', content = '') =>
  `<bean id="app" class="./app.ts#App" ${attributes}>${content}</bean>`;

const loadFailure = (fragment) => failureOf(load(fragment, { files }));

/** The message is the same from a load and from `validate`. */
async function expectFromBoth(fragment, message, moreFiles = {}) {
  const main = join(application(fragment, { ...files, ...moreFiles }), 'main.xml');
  const error = await failureOf(loadContext(main, { env: {} }));
  expect(error.message).toContain(message);
  const { diagnostics } = await validate([main], { env: {} });
  expect(diagnostics.map((each) => each.message)).toContainEqual(expect.stringContaining(message));
  return error;
}

describe('an attribute without its x: prefix', () => {
  test.each([
    ['start-method', 'x:start-method'],
    ['start-methd', 'x:start-method'],
    ['timeout', 'x:timeout'],
    ['expires-after', 'x:expires-after'],
  ])('%s on a bean suggests %s', async (written, meant) => {
    await expectFromBoth(app(`${written}="a"`), `did you mean ${meant}, with xmlns:x="urn:beanwire:x"?`);
  });

  test('lock on scheduled tasks suggests x:lock', async () => {
    const task = '<task:scheduled ref="app" method="send" fixed-rate="5000"/>';
    await expectFromBoth(
      `${app()}<task:scheduled-tasks lock="db">${task}</task:scheduled-tasks>`,
      'did you mean x:lock',
    );
  });

  test('none is suggested where it would be refused too', async () => {
    const { message } = await loadFailure(app('', '<property name="price" value="1" timeout="1"/>'));
    expect(message).not.toContain('x:');
  });
});

describe('text without quotes in a start method', () => {
  const HINT = "text goes in single quotes, as in listen(8080, 'localhost')";

  test('a fault of syntax quotes the call as it was written', async () => {
    await expectFromBoth(
      app('x:start-method="listen(8080, 127.0.0.1)"'),
      `but found "0.1", at character 20 of "listen(8080, 127.0.0.1)"; ${HINT}`,
    );
  });

  test.each(['localhost', '/tmp/socket'])('%s gets the hint', async (host) => {
    const { message } = await expectFromBoth(app(`x:start-method="listen(8080, ${host})"`), HINT);
    expect(message).not.toContain('#{');
  });

  test('nothing may follow the arguments', async () => {
    await expectFromBoth(app('x:start-method="listen(1)(2)"'), 'expected nothing after the arguments');
  });
});

describe('arguments of --call without "--"', () => {
  const stderrOf = async (...args) => {
    const withOrders = { ...files, 'orders.csv': 'a,b\n' };
    return (await run(app(), { files: withOrders, args: ['--call', 'app.send', ...args] }).ended).stderr;
  };

  test.each(['ada', 'orders.csv'])('%s gets a hint', async (word) => {
    expect(await stderrOf(word)).toContain(`go after "--", as in --call bean.method -- ${word}`);
  });

  test('a missing XML file gets none', async () => {
    const stderr = await stderrOf('other.xml');
    expect(stderr).toContain(`can't find "other.xml"`);
    expect(stderr).not.toContain('go after');
  });
});

describe('a placeholder without a configurer', () => {
  const HINT = 'nothing has replaced this placeholder, so add a <context:property-placeholder>';

  test.each([
    app('p:price="${ticket.price}"'),
    app('p:other-ref="${other}"'),
    '<bean id="app" class="${app.class}"/>',
    `${app()}<task:scheduled-tasks><task:scheduled ref="app" method="send" cron="\${cron}"/></task:scheduled-tasks>`,
    `<bean id="first" class="./app.ts#App" p:other-ref="app"/>${app('p:price="${ticket.price}"')}`,
  ])('the load names the cause once: %s', async (fragment) => {
    expect((await loadFailure(fragment)).message.split(HINT)).toHaveLength(2);
  });

  test('a context that has one is not told to add it', async () => {
    const fragment = `<context:property-placeholder ignore-unresolvable="true"/>${app('p:price="${price}"')}`;
    expect((await loadFailure(fragment)).message).not.toContain(HINT);
  });
});

describe('an element that lacks the bean of its usual name', () => {
  const service = {
    'service.ts': `import { Transactional } from 'beanwire/decorators';
      export class Service { @Transactional() async save() {} }`,
  };

  test.each([
    ['<tx:annotation-driven/>', 'transactionManager', 'transaction-manager'],
    ['<tx:advice/>', 'transactionManager', 'transaction-manager'],
    ['<cache:annotation-driven/>', 'cacheManager', 'cache-manager'],
    ['<cache:advice/>', 'cacheManager', 'cache-manager'],
    ['<jdbc:initialize-database/>', 'dataSource', 'data-source'],
  ])('%s says what it needs', async (element, name, attribute) => {
    const written = element
      .replace('advice/>', 'advice id="advice"/>')
      .replace('database/>', 'database><jdbc:script location="a.sql"/></jdbc:initialize-database>');
    const fragment = element.startsWith('<tx:annotation')
      ? `${written}<bean id="service" class="./service.ts#Service"/>`
      : written;
    const { message } = await expectFromBoth(
      fragment,
      `${element} needs a bean named "${name}", or another bean's name in its attribute "${attribute}"`,
      { ...service, 'a.sql': 'select 1' },
    );
    expect(message).not.toMatch(/internal|Interceptor/);
  });
});

describe("an attribute of a namespace's element that can't be converted", () => {
  test.each(['fixed-rate', 'fixed-delay', 'initial-delay'])('%s takes milliseconds', async (name) => {
    const { message } = await expectFromBoth(
      `${app()}<task:scheduled-tasks><task:scheduled ref="app" method="send" ${name}="5s"/></task:scheduled-tasks>`,
      `the attribute "${name}": "5s" can't be converted to int; it takes a whole number of milliseconds`,
    );
    expect(message).not.toContain('ScheduledTask');
  });

  test('so it does when the text comes from a placeholder', async () => {
    const fragment =
      app() + '<context:property-placeholder/><task:executor id="pool" keep-alive="${time:1m}"/>';
    await expectFromBoth(
      fragment,
      `the attribute "keep-alive": "1m" can't be converted to int; it takes a whole number of seconds`,
    );
  });

  test('any other is named too', async () => {
    await expectFromBoth(
      `${app()}<task:scheduler id="pool" pool-size="many"/>`,
      'the attribute "pool-size": "many"',
    );
  });
});

test.each(['src/app.ts', './src/app.ts'])(
  '%s, written from the working folder, suggests the path from the XML file',
  async (path) => {
    const cwd = project({
      'config/app.xml': beans(`<bean class="${path}#App"/>`),
      'src/app.ts': files['app.ts'],
    });
    const { stdout, stderr } = await beanwire(['validate', 'config/app.xml'], { cwd }).ended;
    expect(stdout + stderr).toContain('did you mean "../src/app.ts"');
  },
);

describe('the names of classes in the build', () => {
  test('an uncaught error is printed as a BeansError', async () => {
    const cwd = project({
      'main.mjs': `import { loadContext } from '${pathToFileURL(built('index.js'))}';
        await loadContext('missing.xml');`,
    });
    const { stderr } = await start(process.execPath, ['main.mjs'], { cwd }).ended;
    expect(stderr).toMatch(/^BeansError: can't find/m);
  });

  test('no class gains an underscore', async () => {
    const exported = await import(pathToFileURL(built('index.js')).href);
    expect(exported.ClassRegistry.name).toBe('ClassRegistry');
    expect(readFileSync(built('sandboxed.cjs'), 'utf8')).not.toMatch(/\b(\w+)=class _\1\b/);
  });
});
