// What Spring 4.3 on a current JVM can't be asked, and what only Node has. The rest is in conformance/.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { referencesOf } from '../../src/expression/references.js';
import { parseTemplate } from '../../src/expression/template.js';
import { failureOf, load, registry } from '../support/load.js';
import { valueOf } from './evaluate.js';

class Pool {
  size = 7;
  share = 3;
  untyped = 7;
  get label() {
    return 'main';
  }
  isOpen() {
    return true;
  }
  async fetchSecret(name) {
    return `secret of ${name}`;
  }
  describe(port, name) {
    return [port, name];
  }
  explode() {
    throw new RangeError('boom');
  }
}

const shape = {
  properties: { size: 'int', share: 'number' },
  methods: { describe: { params: { port: 'int', name: 'string' } } },
};
const withPool = {
  classes: registry({ 'app.Pool': [Pool, shape], 'app.Limits': { MAX: 5 }, 'app.Outer$Inner': { ID: 1 } }),
  beans: '<bean id="pool" class="app.Pool"/>',
};

test.each([
  ['pool.size / 2', 3],
  ['pool.share / 2', 1.5],
  ['pool.untyped / 2', 3],
  ['pool.size * 1000000000', 7_000_000_000],
  ['9007199254740992L + 1', 9007199254740993n],
  ["pool.label + ' ' + pool.open", 'main true'],
  ["pool.describe('80', 1.0)", [80, '1.0']],
  ["pool.fetchSecret('db').toUpperCase()", 'SECRET OF DB'],
  ["{pool.size = '4', pool.size + 1}", ['4', 5]],
  ['T(app.Limits).MAX + T(app.Outer.Inner).ID', 6],
  ["'ab' * 2", 'abab'],
  ["'abc'.charAt(0) + 'abc'.length + {1}.size + 'é'.bytes.length", 'a312'],
  ['null?.[0]', null],
  ['{a: 1.0}.toString()', '{a=1.0}'],
  ['{a: 1, b: 2, c: 3}.?[value > 1].![key + value]', ['b2', 'c3']],
  ['{a: 1, b: 2}.$[value > 0]', new Map([['b', 2]])],
  ['{a: 1}.entrySet().![key]', ['a']],
  ["'abc'.bytes.buffer.byteLength", 3],
  ['new int[2][1]', [[0], [0]]],
  [`1${'+1'.repeat(4000)}`, 4001],
])('case %#', async (expression, expected) => {
  expect(await valueOf(expression, withPool)).toEqual(expected);
});

test('reads variables and properties', async () => {
  const options = { env: { DB_URL: 'u' }, properties: { 'a.b': 'p' } };
  const all = "{systemEnvironment.DB_URL, environment['db.url'], systemProperties['a.b']}";
  expect(await valueOf(all, options)).toEqual(['u', 'u', 'p']);
  expect(await valueOf("systemEnvironment.get('PATH')", { env: process.env })).toBe(process.env.PATH);
});

test.each([
  ['<property name="pool" value="#{pool}"/>'],
  ['<property name="pool" value="#{true ? @pool : null}"/>'],
  ['<property name="pool" ref="#{\'pool\'}"/>'],
  ['<property name="pool"><ref parent="pool"/></property>'],
])('hands over an override of any class through %s', async (property) => {
  class Client {
    pool = null;
  }
  const classes = registry({
    'app.Pool': Pool,
    'app.Client': [Client, { properties: { pool: 'app.Pool' } }],
  });
  const fake = { size: 1 };
  const parent = await load(withPool.beans, { classes, overrides: { pool: fake } });
  const context = await load(`<bean id="client" class="app.Client">${property}</bean>`, { classes, parent });
  expect(context.getBean('client').pool).toBe(fake);
});

test('waits for a bean that starts asynchronously', async () => {
  class Server {
    async listen() {
      await new Promise(setImmediate);
      this.port = 81;
    }
  }
  const beans = '<bean id="server" class="app.Server" init-method="listen"/>';
  expect(await valueOf('server.port', { beans, classes: registry({ 'app.Server': Server }) })).toBe(81);
});

test('imports the classes of a lazy bean ahead, so that getBean need not wait', async () => {
  const context = await load('<bean id="a" class="Object" lazy-init="true" p:x="#{T(Math).abs(-2)}"/>');
  expect(context.getBean('a').x).toBe(2);
});

test("finds the objects of the bean's scope", async () => {
  const context = await load('<bean id="a" class="Object" scope="job" p:file="#{parameters[input]}"/>');
  context.registerScope('job', {
    get: (name, create) => create(),
    remove() {},
    registerDestructionCallback() {},
    resolveContextualObject: (name) => (name === 'parameters' ? { input: 'in.csv' } : null),
  });
  expect(context.getBean('a').file).toBe('in.csv');
});

test.each([
  ['1 + pol.size', 'pol', 'did you mean "pool"?'],
  ['pool.lable + 1', 'lable', 'did you mean "label"?'],
  ["'a'.toUppercase()", 'toUppercase', 'did you mean "toUpperCase"?'],
  ['T(app.Pol).X', 'app.Pol', 'did you mean "app.Pool"?'],
  ["'a' matchs 'a'", 'matchs', 'did you mean "matches"?'],
  ['3000000000', '3000000000', 'write 3000000000L'],
  ['${port} + 1', '{', 'property-placeholder'],
  ['2 + 1 / 0', '/', 'divided by zero'],
  ['{1}[-1]', '[', 'no index -1'],
  ['(1]', ']', 'expected ")"'],
  ['a ~ b', '~', 'no meaning'],
])('points at the fault in %s', async (expression, marked, advice) => {
  const { code, message, location } = await failureOf(valueOf(expression, withPool));
  const line = readFileSync(location.file, 'utf8').split('\n')[location.line - 1];
  expect([code, line.substr(location.column - 1, location.length)]).toEqual(['invalid-expression', marked]);
  expect(message).toContain(advice);
});

test("keeps what a bean's method throws as the cause", async () => {
  const error = await failureOf(valueOf('pool.explode()', withPool));
  expect(error).toMatchObject({ code: 'bean-failed', path: ['result'], cause: expect.any(RangeError) });
});

test.each(['other.x', '@other.x'])('reports a cycle through %s', async (expression) => {
  const beans = `<bean id="other" class="app.Pool" c:_0="#{${expression}}"/>`;
  const error = await failureOf(valueOf('other', { ...withPool, beans }));
  expect(error.code).toBe('circular-dependency');
});

test.each([
  ['length', `'${'a'.repeat(10_000)}'`],
  ['nesting', `${'('.repeat(200)}1${')'.repeat(200)}`],
  ['nesting', `${'!'.repeat(200)}true`],
  ['text', "'ab' * 2000000000"],
  ['size', 'new int[100000][100000]'],
])(
  'limits %s',
  async (what, expression) => {
    const error = await failureOf(valueOf(expression));
    expect([error.code, error.summary]).toEqual(['limit-exceeded', expect.stringContaining(what)]);
  },
  30_000,
);

test('lists what a template names, from a tree that survives JSON', () => {
  const template = parseTemplate('#{a.b(c).?[d == @e]} #{&f ?: new x.Y(T(Math), #root.g)}', () => undefined);
  const found = Object.entries(referencesOf(JSON.parse(JSON.stringify(template))));
  expect(Object.fromEntries(found.map(([kind, all]) => [kind, all.map(({ name }) => name).sort()]))).toEqual({
    beans: ['&f', 'e'],
    names: ['a', 'c', 'g'],
    members: ['b'],
    variables: [],
    classes: ['Math', 'java.lang.Math', 'x.Y'],
  });
});

// Spring gives these too, but on Java 17 only with --add-opens=java.base/java.util=ALL-UNNAMED.
test.each([
  ['{a: 1, b: 2}.values().iterator().next()', 1],
  ['{a: 1}.keySet().iterator().hasNext()', true],
  ['{}.iterator().hasNext()', false],
  ['{1.0}.iterator().next() / 2', 0.5],
])('iterates: %s', async (expression, expected) => {
  expect(await valueOf(expression)).toBe(expected);
});
