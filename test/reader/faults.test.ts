import { expect, test } from 'vitest';
import { failureOf, load } from '../support/load.js';
import { problemsOf, readCollecting, written } from './read.js';

const inBean = (xml) => `<bean id="a" class="Object">${xml}</bean>`;
const inMap = (xml) => inBean(`<property name="x"><map>${xml}</map></property>`);

test.each([
  [inBean('<property name="x" value="1" ref="b"/>'), 'ref="b"', 'both "value" and "ref"'],
  [inBean('<constructor-arg value="1"><null/></constructor-arg>'), '<null', 'both "value" and <null>'],
  [inBean('<property name="x"/>'), '<property', 'has no value'],
  [inBean('<property name="" value="1"/>'), 'name=""', 'empty "name"'],
  [inBean('<property name="x" ref=" "/>'), 'ref=" "', 'must name a bean'],
  [inBean('<property name="x"><idref/></property>'), '<idref', 'names no bean'],
  [inBean('<property name="x" value="1"/><property name="x" value="2"/>'), 'name="x"', 'already given'],
  [
    inBean('<constructor-arg index="0" value="1"/><constructor-arg index="00" value="2"/>'),
    'index="00"',
    'already',
  ],
  [inBean('<constructor-arg index="first" value="1"/>'), 'index="first"', 'whole number'],
  [inBean('<qualifier type=""/>'), 'type=""', 'empty "type"'],
  [inMap('<entry key="k" key-ref="r" value="1"/>'), 'key-ref="r"', 'takes one key'],
  [inMap('<entry key="k"/>'), '<entry', 'has no value'],
  [inMap('<entry key="k" value-ref="r" value-type="int"/>'), 'value-type="int"', 'only to its "value"'],
  ['<bean id="a" class="Object" p:x-ref=""/>', 'p:x-ref=""', 'must name a bean'],
  ['<bean id="a" class="Object" c:_x="1"/>', 'c:_x="1"', 'whole number'],
  ['<bean id="a" scope="prototype" singleton="true"/>', 'singleton="true"', 'both "scope" and "singleton"'],
  ['<bean id="a" factory-method="m"><lookup-method name="n"/></bean>', 'factory-method="m"', 'overridden'],
  ['<bean/>', '<bean', 'needs "class", "parent" or "factory-bean"'],
  ['<alias name="a" alias=""/>', 'alias=""', 'empty "alias"'],
  ['<beans profile=","/>', 'profile=","', 'names no profile'],
  ['<util:list/>', '<util:list', 'needs an "id"'],
  ['<util:property-path path="alone"/>', 'path="alone"', '"bean.property"'],
])('%s is refused', async (xml, place, words) => {
  const error = await failureOf(load(xml));
  expect([error.code, written(error.location)]).toEqual(['invalid-document', place]);
  expect(error.message).toContain(words);
});

test('the root must be <beans>', async () => {
  const files = { 'other.xml': '<bean xmlns="http://www.springframework.org/schema/beans" class="Object"/>' };
  const error = await failureOf(load('<import resource="other.xml"/>', { files }));
  expect([error.code, written(error.location)]).toEqual(['invalid-document', '<bean']);
});

test('when problems are collected, the reading goes on and arguments keep their number', async () => {
  const { problems, definitions } = await readCollecting(`
    <import resource="absent.xml"/>
    <bean id="a"><constructor-arg/><constructor-arg value="1"/></bean>
    <tx:advice xmlns:tx="urn:tx"/>
    <alias name="b" alias="c"/><alias name="c" alias="b"/>
    <bean id="last"/>`);
  expect(problems.map(({ code, location }) => [code, location.line])).toEqual([
    ['missing-resource', 3],
    ['invalid-document', 4],
    ['unknown-namespace', 5],
    ['invalid-document', 6],
  ]);
  expect(definitions.names()).toEqual(['a', 'last']);
  expect(definitions.get('a').constructorArgumentValues).toHaveLength(2);
});

test('a fault that the schema check has reported is not reported again', async () => {
  const problems = await problemsOf(inBean('<propertie name="x" value="1"/>'));
  expect(problems.map(({ location }) => written(location))).toEqual(['<propertie']);
});

test.each([
  ['children', (names) => inBean(names.map((name) => `<meta key="${name}" value=""/>`).join(''))],
  ['attributes', (names) => `<bean id="a" class="Object" ${names.map((name) => `p:${name}=""`).join(' ')}/>`],
])('a bean with more than 10,000 %s is past the limit, and keeps its name', async (_, beanWith) => {
  const names = Array.from({ length: 10_001 }, (_, index) => `n${index}`);
  const { problems, definitions } = await readCollecting(beanWith(names));
  expect(problems).toMatchObject([{ code: 'limit-exceeded', location: { line: 2 } }]);
  expect(definitions.names()).toEqual(['a']);
});
