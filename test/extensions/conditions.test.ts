import { describe, expect, test } from 'vitest';
import { failureOf, load, registry } from '../support/load.js';
import { beans } from '../support/project.js';

class Part {
  value = '';
  other = null;
}
const classes = () => registry({ Part });
const part = (id, value = '') => `<bean id="${id}" class="Part" p:value="${value}"/>`;
const open = (fragment, options = {}) => load(fragment, { classes: classes(), ...options });
const namesIn = async (fragment, options) => (await open(fragment, options)).getBeanDefinitionNames();

async function outcome(condition, options = {}, rest = '') {
  const fragment = `<x:if ${condition}>${part('answer', 'yes')}<x:else>${part('answer', 'no')}</x:else></x:if>`;
  return (await open(fragment + rest, options)).getBean('answer').value;
}

describe('a condition', () => {
  test.each([
    ['property="sms"', { sms: 'twilio' }, 'yes'],
    ['property="sms"', { sms: '' }, 'yes'],
    ['property="sms"', { sms: ' FALSE' }, 'no'],
    ['property="sms"', { sms: '${off}', off: 'false' }, 'no'],
    ['property="sms"', {}, 'no'],
    ['property="${which}.on"', { which: 'a', 'a.on': 1 }, 'yes'],
    ['property="mail" equals="on"', { mail: 'on' }, 'yes'],
    ['property="mail" equals="on"', { mail: 'off' }, 'no'],
    ['property="mail" equals="on"', {}, 'no'],
    ['property="mail" equals="false"', { mail: false }, 'yes'],
    ['property="mail" equals=""', { mail: '' }, 'yes'],
    ['property="mail" equals="${wanted}"', { mail: 'smtp', wanted: 'smtp' }, 'yes'],
    ['test="#{${size} gt 3}"', { size: 4 }, 'yes'],
    ['test="#{${size:1} gt 3}"', {}, 'no'],
    [`test="#{environment['a'] == 'b' and systemProperties.a != null}"`, { a: 'b' }, 'yes'],
    [`test="#{environment.matchesProfiles('dev')}"`, { 'spring.profiles.active': 'dev' }, 'yes'],
    ['test="#{T(Math).max(1, 2) == 2}"', {}, 'yes'],
    ['test="${flag}"', { flag: 'false' }, 'no'],
    ['class="Part"', {}, 'yes'],
    ['class="java.util.ArrayList"', {}, 'yes'],
    ['class="node:http#Server"', {}, 'yes'],
    ['class="com.acme.Absent"', {}, 'no'],
    ['class="./absent.js#Absent"', {}, 'no'],
    ['class="no-such-package#Client"', {}, 'no'],
    ['resource="main.xml"', {}, 'yes'],
    ['resource="classpath*:*.xml"', {}, 'yes'],
    ['resource="local-${who}.xml"', { who: 'ann' }, 'no'],
  ])('%s with %j gives %s', async (condition, properties, expected) => {
    expect(await outcome(condition, { properties })).toBe(expected);
  });

  test('takes a YAML "on" for equal to "on"', async () => {
    const fragment = `<x:property-source location="app.yml"/><x:if property="mail" equals="on">${part('a')}</x:if>`;
    expect(await namesIn(fragment, { files: { 'app.yml': 'mail: on' } })).toEqual(['a']);
  });

  test('tells a missing export from a module that fails', async () => {
    const files = { 'good.mjs': 'export class Good {}', 'bad.mjs': 'throw new Error("broken");' };
    expect(await outcome('class="./good.mjs#Good"', { files })).toBe('yes');
    expect(await outcome('class="./good.mjs#Other"', { files })).toBe('no');
    const failure = await failureOf(outcome('class="./bad.mjs#Bad"', { files }));
    expect(failure).toMatchObject({ code: 'bean-failed', summary: expect.stringContaining('broken') });
  });

  test('holds whatever <beans> may, and reads nothing of the other branch', async () => {
    const fragment = `<x:if property="on">
        <import resource="more.xml"/><alias name="more" alias="extra"/><util:list id="list"/>
        <beans profile="never">${part('never')}</beans><beans>${part('nested')}</beans>
      </x:if>
      <x:else><import resource="absent.xml"/></x:else>`;
    const context = await open(fragment, {
      properties: { on: 1 },
      files: { 'more.xml': beans(part('more')) },
    });
    expect(context.getBeanDefinitionNames()).toEqual(['more', 'list', 'nested']);
    expect(context.getAliases('more')).toEqual(['extra']);
  });

  test.each([
    [{}, ['neither']],
    [{ a: 1 }, ['onlyA']],
    [{ a: 1, b: 1 }, ['both']],
  ])('an else after an inner if belongs to that, with %j', async (properties, expected) => {
    const inner = `<x:if property="b">${part('both')}</x:if><x:else>${part('onlyA')}</x:else>`;
    const neither = `<x:else>${part('neither')}</x:else>`;
    expect(await namesIn(`<x:if property="a">${inner}</x:if>${neither}`, { properties })).toEqual(expected);
    expect(await namesIn(`<x:if property="a">${inner}${neither}</x:if>`, { properties })).toEqual(expected);
  });

  test('chooses properties, values and entries inside a bean', async () => {
    const fragment = `<bean id="a" class="Object">
        <x:if property="on"><property name="mode" value="on"/></x:if>
        <x:else><property name="mode" value="off"/></x:else>
        <property name="one"><x:if class="Absent"><null/><x:else><value>plain</value></x:else></x:if></property>
        <property name="list"><list><value>1</value><x:if property="on"><value>2</value></x:if></list></property>
        <property name="map"><map><x:if property="off"><entry key="k" value="v"/></x:if></map></property>
      </bean>`;
    const context = await open(fragment, { properties: { on: 1 } });
    expect(context.getBean('a')).toEqual({ mode: 'on', one: 'plain', list: ['1', '2'], map: new Map() });
  });
});

describe('a condition on beans', () => {
  test.each([
    ['later in the file', part('db')],
    ['in a later file', '<import resource="db.xml"/>'],
    ['under an alias', `<alias name="real" alias="db"/>${part('real')}`],
    ['under a condition of another kind', `<x:if class="Part">${part('db')}</x:if>`],
    ['that has such a condition inside', '<bean id="db" class="Part"><x:if bean="answer"/></bean>'],
  ])('sees a bean %s', async (_, rest) => {
    const options = { files: { 'db.xml': beans(part('db')) } };
    expect(await outcome('bean="db"', options, rest)).toBe('yes');
    expect(await outcome('missing-bean="db"', options, rest)).toBe('no');
  });

  test("sees the parent's beans, and takes several names", async () => {
    const parent = await open(part('db'));
    expect(await outcome('bean="db"', { parent })).toBe('yes');
    expect(await outcome('bean="db, cache"', { parent })).toBe('no');
    expect(await outcome('missing-bean="db, cache"', { parent })).toBe('no');
    expect(await outcome('missing-bean="queue, cache"', { parent })).toBe('yes');
  });

  test('sees what the conditions before it have defined', async () => {
    const fallback = (value) => `<x:if missing-bean="db">${part('db', value)}</x:if>`;
    const context = await open(fallback('first') + fallback('second'), {
      allowBeanDefinitionOverriding: false,
    });
    expect(context.getBean('db').value).toBe('first');
  });

  test('keeps its place among the definitions', async () => {
    const fragment = `${part('a')}
      <x:if bean="z">${part('b')}<x:if bean="d">${part('c')}</x:if>${part('d')}</x:if>
      ${part('e')}<x:if missing-bean="none">${part('f')}</x:if>${part('z')}`;
    const context = await open(fragment);
    expect(context.getBeanDefinitionNames().join('')).toBe('abcdefz');
    expect(context.getBeanNamesForType(Part).join('')).toBe('abcdefz');
  });

  test('overrides what stands before it, and is overridden by what stands after it', async () => {
    const fragment = `<beans>${part('a', 'early')}</beans>
      <beans><x:if bean="a">${part('a', 'if')}${part('b', 'if')}${part('c', 'if')}<alias name="a" alias="d"/></x:if></beans>
      <beans>${part('b', 'late')}<alias name="b" alias="c"/>${part('d', 'own')}</beans>`;
    const context = await open(fragment);
    expect([...'abcd'].map((name) => context.getBean(name).value)).toEqual(['if', 'late', 'late', 'own']);
  });

  test('decides a property inside a bean, named or not', async () => {
    const optional = (name) => `<x:if bean="${name}"><property name="other" ref="${name}"/></x:if>`;
    const fragment = `<bean id="a" class="Part">${optional('z')}</bean>
      <bean class="Part">${optional('absent')}</bean><bean class="Part"/>${part('z')}`;
    const context = await open(fragment, { allowBeanDefinitionOverriding: false });
    expect(context.getBeanDefinitionNames()).toEqual(['a', 'Part#0', 'Part#1', 'z']);
    expect(context.getBean('a').other).toBe(context.getBean('z'));
    expect(context.getBean('Part#0').other).toBe(null);
  });
});

test.each([
  ['<x:if/>', 'invalid-document', 1, 'needs one of "property"'],
  ['<x:if property="a" bean="b"/>', 'invalid-document', 20, 'has both "property" and "bean"'],
  ['<x:if equals="a"/>', 'invalid-document', 7, '"equals" needs "property"'],
  ['<x:if property=" "/>', 'invalid-document', 7, 'has an empty "property"'],
  ['<x:if bean=","/>', 'invalid-document', 7, 'names no bean'],
  ['<x:if proprety="a"/>', 'invalid-document', 7, 'did you mean "property"'],
  ['<x:else/>', 'invalid-document', 1, 'belongs to no <if>'],
  ['<x:if class="Part"/><x:else/><x:else/>', 'invalid-document', 30, 'belongs to no <if>'],
  ['<x:if class="Part"><x:else/></x:if><x:else/>', 'invalid-document', 36, 'belongs to no <if>'],
  ['<x:if class="Part"><x:else/><bean class="Part"/></x:if>', 'invalid-document', 20, 'belongs to no <if>'],
  ['<x:if class="None"><x:else/><bean class="Part"/></x:if>', 'invalid-document', 20, 'belongs to no <if>'],
  ['<x:if class="None"><x:if/></x:if>', 'invalid-document', 20, 'needs one of'],
  ['<x:if class="Part"><value/></x:if>', 'invalid-document', 20, '<value> is not allowed'],
  ['<x:if test="1 == 1"/>', 'invalid-expression', 7, 'write an expression as #{...}'],
  ['<x:if test="#{1}"/>', 'invalid-expression', 7, 'neither true nor false'],
  ['<x:if test="#{@a.on}"/>', 'invalid-expression', 7, 'no bean exists while the files are read'],
  ['<x:if resource="${nothing}"/>', 'unresolved-placeholder', 7, 'an earlier <x:property-source>'],
])('%s is refused', async (fragment, code, column, message) => {
  const failure = await failureOf(open(fragment));
  expect(failure.message).toContain(message);
  expect(failure).toMatchObject({ code, location: { line: 2, column } });
});
