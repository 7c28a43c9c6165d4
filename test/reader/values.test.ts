import { expect, test } from 'vitest';
import { walkValues } from '../../src/definitions/walk.js';
import { read, written } from './read.js';

const text = (value, type?) => ({ kind: 'text', text: value, ...(type && { type }) });
const ref = (name) => ({ kind: 'ref', name });

async function valueOf(xml) {
  const { bean } = await read(`<bean id="a"><property name="x">${xml}</property></bean>`);
  return bean('a').propertyValues[0].value;
}

test.each([
  ['<value> 007 </value>', text(' 007 ')],
  ['<description>why</description><meta key="k" value="v"/><value/>', text('')],
  ['<value type="int">1</value>', text('1', 'int')],
  ['<null/>', { kind: 'null' }],
  ['<ref local="b"/>', ref('b')],
  ['<ref parent="b"/>', { ...ref('b'), toParent: true }],
  ['<idref bean="b"/>', { kind: 'idref', name: 'b' }],
  ['<array><description>why</description><ref bean="b"/></array>', { kind: 'array', items: [ref('b')] }],
])('%s is read', async (xml, value) => {
  expect(await valueOf(xml)).toEqual(value);
});

test('value-type reaches the text of its own collection, unless the text has a type', async () => {
  const { items } = await valueOf(
    '<set value-type="int"><value>1</value><value type="long">2</value><list><value>3</value></list></set>',
  );
  expect(items).toEqual([text('1', 'int'), text('2', 'long'), { kind: 'list', items: [text('3')] }]);
});

test('keys and values of a map come as attributes or as elements', async () => {
  const { entries } = await valueOf(`<map key-type="int" value-type="long">
    <entry key="1" value="2"/>
    <entry key-ref="k" value-ref="v"/>
    <entry><key><value>3</value></key><value>4</value></entry>
    <entry key="5" value="true" value-type="boolean"/>
  </map>`);
  expect(entries).toEqual([
    { key: text('1', 'int'), value: text('2', 'long') },
    { key: ref('k'), value: ref('v') },
    { key: text('3', 'int'), value: text('4', 'long') },
    { key: text('5', 'int'), value: text('true', 'boolean') },
  ]);
});

test('a <prop> is trimmed as Java trims', async () => {
  const { entries } = await valueOf('<props><prop key="k">\n\t a b\u00a0 </prop></props>');
  expect(entries).toEqual([{ key: text('k'), value: text('a b\u00a0') }]);
});

test('p: and c: turn dashes into capitals, and know references and indexes', async () => {
  const { bean } = await read(
    '<bean id="a" p:max-idle="1" p:data-source-ref="db" c:_1="x" c:_0-ref="b" c:first-name="y"/>',
  );
  expect(bean('a').propertyValues).toEqual([
    { name: 'dataSource', value: ref('db') },
    { name: 'maxIdle', value: text('1') },
  ]);
  expect(bean('a').constructorArgumentValues).toEqual([
    { index: 0, value: ref('b') },
    { index: 1, value: text('x') },
    { name: 'firstName', value: text('y') },
  ]);
});

test('arguments, properties and values point at what was written', async () => {
  const { definitions } = await read(`<bean id="a" p:z="1">
    <constructor-arg index="0" value="v"/><constructor-arg><null/></constructor-arg>
    <property name="x" ref="b"/><property name="y"><ref bean="c"/></property>
  </bean>`);
  const { constructorArgumentValues, propertyValues } = definitions.get('a');
  const places = [...constructorArgumentValues, ...propertyValues].map((each) => [
    written(each.location),
    written(each.value.location),
  ]);
  expect(places).toEqual([
    ['index="0"', 'value="v"'],
    ['<constructor-arg', '<null'],
    ['name="x"', 'ref="b"'],
    ['name="y"', 'bean="c"'],
    ['p:z="1"', 'p:z="1"'],
  ]);
});

const nested = (open, close, levels) =>
  `<bean id="a"><property name="x">${open.repeat(levels)}<null/>${close.repeat(levels)}</property></bean>`;

test.each([
  ['<list>', '</list>', 990],
  ['<map><entry key="k">', '</entry></map>', 495],
  ['<bean class="X"><property name="x">', '</property></bean>', 495],
])('%s can be nested as deeply as a file may go', async (open, close, levels) => {
  const { definitions } = await read(nested(open, close, levels));
  let count = 0;
  walkValues(definitions.get('a'), (value) => {
    if (value.kind !== 'text') count++;
  });
  expect(count).toBe(levels + 1);
});

test('elements of other namespaces meet a limit before the stack does', async () => {
  const reading = read(nested('<util:list>', '</util:list>', 990));
  await expect(reading).rejects.toMatchObject({ code: 'limit-exceeded' });
});
