import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { instance } from '@viz-js/viz';
import { expect, test } from 'vitest';
import { beanwire } from '../support/process.js';
import { beans, project } from '../support/project.js';
import { graph, ODD, ODD_NAMES, SHOP, tangle } from './graph-fixtures.js';

function parsed({ stdout, ...rest }) {
  const drawing = JSON.parse(stdout);
  return {
    ...rest,
    beans: Object.fromEntries(drawing.beans.map((bean) => [bean.id, bean])),
    edges: drawing.edges.map(({ from, to, kind, through }) => `${from} > ${to}: ${kind}, ${through}`),
  };
}

const draw = async (xml, args = [], files = {}) =>
  parsed(await graph(xml, ['--format', 'json', ...args], files));

test('shows each bean as it is after merging, and each kind of edge', async () => {
  const { status, stderr, beans: drawn, edges } = await draw(SHOP);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(drawn.orders).toMatchObject({
    class: 'com.acme.Service',
    scope: 'prototype',
    lazy: true,
    aliases: ['service'],
    file: 'main.xml',
    line: 4,
  });
  expect([drawn.pool.factoryBean, drawn.web.factoryBean, drawn.base.abstract]).toEqual([true, false, true]);
  expect(edges).toEqual([
    'web > audit: depends-on, depends-on',
    'web > orders: argument, argument 0',
    'orders > dao: property, dao',
    'orders > base: parent, parent',
    'dao > pool: factory-bean, factory-bean',
  ]);
});

test('prints Mermaid by default, with no name read as syntax', async () => {
  const { stdout } = await graph(ODD);
  const [head, ...lines] = stdout.trimEnd().split('\n');
  expect(head).toBe('flowchart LR');
  expect(lines).toHaveLength(ODD_NAMES.length * 2);
  const titles = [...stdout.matchAll(/^ {2}b\d+\("<b>([^"<>`$%*&\\]*)<\/b>/gm)].map(([, title]) =>
    title.replace(/#(\d+);/g, (_, code) => String.fromCodePoint(code)),
  );
  expect(titles).toEqual(ODD_NAMES.map((name) => name.replace('\n', '↵').replaceAll('$$', '$\u200B$')));
  expect(stdout).not.toContain('direction TB');
});

test('Graphviz reads the DOT, with a node for each name', async () => {
  const { stdout } = await graph(ODD, ['--format', 'dot']);
  const { objects, edges } = (await instance()).renderJSON(stdout);
  expect([objects.length, edges.length]).toEqual([ODD_NAMES.length, ODD_NAMES.length - 1]);
});

test('a context with faults is drawn, with what is missing marked', async () => {
  const {
    status,
    stderr,
    beans: drawn,
    edges,
  } = await draw(
    beans(`<bean id="a" class="a.A" depends-on="first"><property name="all"><list><ref bean="gone"/></list></property></bean>
      <bean id="b" parent="lost"/>`),
  );
  expect(status).toBe(1);
  expect(stderr).toContain('no bean is named "gone"');
  expect([drawn.first.origin, drawn.gone.origin, drawn.lost.origin]).toEqual([
    'missing',
    'missing',
    'missing',
  ]);
  expect(edges).toEqual([
    'a > first: depends-on, depends-on',
    'a > gone: property, all',
    'b > lost: parent, parent',
  ]);
});

test("a parent context's beans are marked, even under a name that the child has too", async () => {
  const contexts = { root: { files: 'root.xml' }, web: { files: 'web.xml', parent: 'root' } };
  const cwd = project({
    'package.json': JSON.stringify({ beanwire: { contexts } }),
    'root.xml': beans('<bean id="dao" class="a.Dao"/><bean id="unused" class="a.B"/>'),
    'web.xml': beans(
      '<bean id="dao" class="a.Cache"><property name="target"><ref parent="dao"/></property></bean>',
    ),
  });
  const { beans: drawn, edges } = parsed(
    await beanwire(['graph', '--context', 'web', '--format', 'json'], { cwd }).ended,
  );
  expect(Object.values(drawn).map((bean) => [bean.class, bean.origin])).toEqual([
    ['a.Cache', 'defined'],
    ['a.Dao', 'parent-context'],
  ]);
  expect(edges).toEqual(['dao > dao (parent context): property, target']);
});

test("leaves out the container's machinery, and runs none of the project's code", async () => {
  const { stderr, beans: drawn } = await draw(
    beans(`<context:property-placeholder/>
      <bean id="job" class="./job.js#Job"/>
      <task:scheduled-tasks><task:scheduled ref="job" method="run" fixed-rate="5"/></task:scheduled-tasks>`),
    [],
    { 'job.js': 'console.error("ran"); export class Job { run() {} }' },
  );
  expect([Object.keys(drawn), stderr]).toEqual([['job'], '']);
});

test("finds a Maven module's resources", async () => {
  const cwd = project({
    'src/main/webapp/WEB-INF/web.xml': beans('<import resource="classpath:shop.xml"/>'),
    'src/main/resources/shop.xml': SHOP,
  });
  const { stdout, status } = await beanwire(['graph', 'src/main/webapp/WEB-INF/web.xml'], { cwd }).ended;
  expect([status, stdout.includes('shop.xml:4')]).toEqual([0, true]);
});

test.each([
  [['--focus', 'service'], 'web orders base dao pool'],
  [['--focus', 'service', '--depth', '1'], 'web orders base dao'],
  [['--focus', '&pool', '--depth', '2'], 'orders dao pool'],
  [['--focus', 'dao', '--depth', '0'], 'dao'],
])('%j keeps %s', async (args, kept) => {
  expect(Object.keys((await draw(SHOP, args)).beans).join(' ')).toBe(kept);
});

test.each([
  [['--focus', 'ordrs'], 1, 'did you mean "orders"'],
  [['--depth', '1'], 2, '--depth needs --focus'],
  [['--focus', 'web', '--depth', 'far'], 2, 'whole number'],
  [['--out', 'beans.png'], 2, "doesn't tell the format"],
  [['--out', 'main.xml', '--format', 'dot'], 2, 'would be overwritten'],
])('%j is refused', async (args, expected, message) => {
  const { status, stdout, stderr } = await graph(SHOP, args);
  expect([status, stdout]).toEqual([expected, '']);
  expect(stderr).toContain(message);
});

test('--out chooses the format, and the same files give the same bytes', async () => {
  const drawn = async () => {
    const cwd = project({ 'main.xml': SHOP });
    await beanwire(['graph', 'main.xml', '--out', 'docs/beans.svg'], { cwd }).ended;
    return readFileSync(join(cwd, 'docs/beans.svg'), 'utf8');
  };
  const first = await drawn();
  expect(first).toContain('>Service, prototype, lazy</text>');
  expect(await drawn()).toBe(first);
});

test('a tangle of 2,000 beans becomes an SVG, and a warning as Mermaid', async () => {
  const { stdout } = await graph(tangle(2000), ['--format', 'svg']);
  expect(stdout.match(/class="node"/g)).toHaveLength(2000);
  expect((await graph(tangle(2000))).stderr).toContain('more than Mermaid draws');
});

test('a secret that a placeholder puts into a name is masked', async () => {
  const xml = beans(`<context:property-placeholder/>
    <bean id="a" class="a.\${db.password}" factory-method="\${db.password}" p:b-ref="to-\${db.password}"/>
    <bean id="b" parent="\${db.password}-base"/>
    <alias name="a" alias="also-\${db.password}"/>`);
  const { stdout, stderr } = await graph(xml, ['--format', 'json', '-D', 'db.password=hunter2']);
  expect(stdout + stderr).not.toContain('hunter2');
  expect(parsed({ stdout }).edges).toEqual(['a > to-******: property, b', 'b > ******-base: parent, parent']);
});
