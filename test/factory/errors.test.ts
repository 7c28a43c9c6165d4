import { expect, test } from 'vitest';
import { failureOf, load, registry } from '../support/load.js';

class Node {
  dep;
  size = 0;
  constructor(given) {
    this.given = given;
  }
  get id() {
    return 1;
  }
  start() {}
  explode() {
    throw new RangeError('boom');
  }
}
class Pool {}
const classes = registry({
  'app.Node': Node,
  'app.Pool': [Pool, { params: { url: 'string', 'size?': 'int' } }],
});

test('a missing bean is shown at its attribute, with the way there and a suggestion', async () => {
  const error = await failureOf(
    load(
      `<bean id="server" class="app.Node" p:dep-ref="dao"/>
<bean id="dao" class="app.Node"><property name="dep" ref="dataSorce"/></bean>
<bean id="dataSource" class="app.Node"/>`,
      { classes },
    ),
  );
  expect(error).toMatchObject({
    code: 'no-such-bean',
    path: ['server', 'dao'],
    location: { line: 3, column: 54 },
  });
  expect(error.message).toMatch(/did you mean "dataSource" \(.*main.xml:4\)/);
  expect(error.message).toContain('needed by: server -> dao');
});

test.each([
  ['<bean id="a" class="app.Nod"/>', 'unknown-class', 'class=', 'did you mean "app.Node"'],
  ['<bean id="a"/>', 'unknown-class', '<bean', 'has no class'],
  ['<bean id="a" class="app.Node" p:siez="1"/>', 'unknown-property', 'p:siez', 'did you mean "size"'],
  ['<bean id="a" class="app.Node" p:id="1"/>', 'unknown-property', 'p:id', 'read-only'],
  ['<bean id="a" class="app.Node" p:start="1"/>', 'unknown-property', 'p:start', 'no property "start"'],
  ['<bean id="a" class="app.Node" p:dep.x="1"/>', 'unknown-property', 'p:dep', 'not set'],
  ['<bean id="a" class="app.Node" p:size="big"/>', 'conversion-failed', 'p:size', '"big"'],
  ['<bean id="a" class="app.Node" init-method="strat"/>', 'unknown-method', 'init-', 'did you mean "start"'],
  [
    '<bean id="a" class="app.Node" factory-method="start"/>',
    'unknown-method',
    'factory-',
    'use factory-bean',
  ],
  [
    '<bean id="a" class="app.Node" init-method="explode"/>',
    'bean-failed',
    'init-',
    'explode() of "a" failed: boom',
  ],
  ['<bean id="a" class="app.Pool"/>', 'constructor-mismatch', '<bean', 'it takes (url: string, size?: int)'],
  [
    '<bean id="a" class="app.Pool" c:url="x" c:siez="1"/>',
    'constructor-mismatch',
    'c:siez',
    'did you mean "size"',
  ],
  [
    '<bean id="a" class="app.Pool" c:url="x" c:size="1.5"/>',
    'conversion-failed',
    'c:size',
    'argument "size"',
  ],
  ['<bean id="a" class="app.Node" c:_1="x"/>', 'constructor-mismatch', '<bean', 'nothing for "given"'],
  ['<bean id="a" class="app.Node" c:_0="x" c:_2="x"/>', 'constructor-mismatch', 'c:_2', 'not all before it'],
  ['<bean id="a" class="app.Node" c:_0-ref="a"/>', 'circular-dependency', 'c:_0', 'a -> a'],
  ['<bean id="a" class="app.Node" depends-on="a"/>', 'circular-dependency', 'depends-', 'a -> a'],
  ['<bean id="a" parent="b"/><bean id="b" parent="a"/>', 'circular-dependency', 'parent="a"', 'a -> b -> a'],
  ['<bean id="a" class="app.Node" p:dep-ref="&amp;a"/>', 'not-a-factory', 'p:dep', 'getObjectType'],
])('%s gives %s', async (fragment, code, at, words) => {
  const error = await failureOf(load(fragment, { classes }));
  expect(error).toMatchObject({ code, location: { line: 2, column: fragment.indexOf(at) + 1 } });
  expect(error.message).toContain(words);
});

test('an inner bean that inherits itself is a cycle, not an overflow', async () => {
  const fragment = '<bean id="a" class="app.Node"><property name="dep"><bean parent="a"/></property></bean>';
  expect((await failureOf(load(fragment, { classes }))).code).toBe('circular-dependency');
});

test.each([
  '__proto__.x',
  'constructor.prototype.x',
  'dep.prototype.x',
  'dep[prototype].x',
  'constructor',
  '__proto__',
])('the property path %s reaches no prototype', async (path) => {
  const fragment = `<bean id="a" class="app.Node">
      <property name="dep"><value type="class">app.Node</value></property><property name="${path}" value="1"/></bean>`;
  expect((await failureOf(load(fragment, { classes }))).code).toBe('unknown-property');
  expect(new Node().x).toBeUndefined();
});

test.each([
  'class="Object" factory-method="getPrototypeOf"',
  'class="app.Node" factory-method="constructor"',
])('%s reaches nothing that every class has', async (attributes) => {
  expect((await failureOf(load(`<bean ${attributes} c:_0="x"/>`, { classes }))).code).toBe('unknown-method');
});

test('a destroy method that throws is a warning, and close resolves', async () => {
  const warnings = [];
  const context = await load('<bean id="a" class="app.Node" destroy-method="explode"/>', {
    classes,
    onWarning: (warning) => warnings.push(warning),
  });
  await context.close();
  expect(warnings).toMatchObject([{ code: 'bean-failed', severity: 'warning', line: 2, column: 31 }]);
});

test('a misspelt option is refused', async () => {
  expect((await failureOf(load('', { profile: ['dev'] }))).message).toContain('did you mean "profiles"');
});
