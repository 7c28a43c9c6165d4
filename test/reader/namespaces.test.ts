import { describe, expect, test } from 'vitest';
import { failureOf, load } from '../support/load.js';
import { problemsOf, read, written } from './read.js';

const SPRING = 'http://www.springframework.org/schema';
const CONFIG = 'org.springframework.beans.factory.config';

/** A definition's properties, with text and references reduced to what was written. */
function settingsOf({ propertyValues }) {
  const plain = (value) => value.text ?? value.name ?? value.items?.map(plain) ?? value.kind;
  return Object.fromEntries(propertyValues.map(({ name, value }) => [name, plain(value)]));
}

describe('context:', () => {
  test('property-placeholder passes every attribute on to a configurer', async () => {
    const { bean } = await read(
      `<context:property-placeholder location="\${files}, \${later}.properties" properties-ref="p" order="2"
        file-encoding="UTF-8" ignore-resource-not-found="true" ignore-unresolvable="true" local-override="false"
        system-properties-mode="NEVER" value-separator="?" trim-values="true" null-value=""/>`,
      { properties: { files: 'a.properties,b.properties' } },
    );
    expect(settingsOf(bean(`${CONFIG}.PropertyPlaceholderConfigurer#0`))).toEqual({
      locations: ['a.properties', 'b.properties', '${later}.properties'],
      properties: 'p',
      order: '2',
      fileEncoding: 'UTF-8',
      ignoreResourceNotFound: 'true',
      ignoreUnresolvablePlaceholders: 'true',
      localOverride: 'false',
      systemPropertiesModeName: 'SYSTEM_PROPERTIES_MODE_NEVER',
      valueSeparator: '?',
      trimValues: 'true',
      nullValue: '',
    });
  });

  test('for property-override, what is unresolvable is a key', async () => {
    const { bean } = await read('<context:property-override location="a" ignore-unresolvable="true"/>');
    const settings = settingsOf(bean(`${CONFIG}.PropertyOverrideConfigurer#0`));
    expect(settings).toEqual({ locations: ['a'], ignoreInvalidKeys: 'true' });
  });

  test('an element that is not supported is an error', async () => {
    const error = await failureOf(load('<context:load-time-weaver/>'));
    expect([error.code, written(error.location)]).toEqual(['invalid-document', '<context:load-time-weaver']);
  });
});

describe('util:', () => {
  test.each([
    [
      '<util:list id="a" list-class="L"><value>1</value></util:list>',
      'List',
      { sourceList: ['1'], targetListClass: 'L' },
    ],
    ['<util:set id="a" set-class="S"/>', 'Set', { sourceSet: [], targetSetClass: 'S' }],
    ['<util:map id="a" map-class="M"/>', 'Map', { sourceMap: 'map', targetMapClass: 'M' }],
    ['<util:properties id="a" location="x"/>', 'Properties', { properties: 'props', locations: ['x'] }],
    ['<util:constant id="a" static-field="X.Y"/>', 'FieldRetrieving', { targetClass: 'X', targetField: 'Y' }],
    [
      '<util:property-path id="a" path="b.c.d"/>',
      'PropertyPath',
      { targetBeanName: 'b', propertyPath: 'c.d' },
    ],
  ])('%s defines a FactoryBean', async (xml, kind, settings) => {
    const { bean } = await read(xml);
    expect(bean('a').beanClassName).toBe(`${CONFIG}.${kind}FactoryBean`);
    expect(settingsOf(bean('a'))).toEqual(settings);
  });

  test('a constant or a path without an id is named after what it reads', async () => {
    const { definitions } = await read('<util:constant static-field="X.Y"/><util:property-path path="b.c"/>');
    expect(definitions.names()).toEqual(['X.Y', 'b.c']);
  });

  test('a collection has a scope, and is lazy where beans are', async () => {
    const { bean } = await read(
      '<beans default-lazy-init="true"><util:list id="a" scope="prototype"/></beans>',
    );
    expect(bean('a')).toMatchObject({ scope: 'prototype', lazyInit: true });
  });
});

describe('a namespace without a handler', () => {
  test.each([
    ['<q:x xmlns:q="urn:q"/>', '<q:x'],
    ['<bean id="a" xmlns:q="urn:q" q:x="1"/>', 'q:x="1"'],
    ['<bean id="a" xmlns:q="urn:q"><q:x/></bean>', '<q:x'],
    ['<bean id="a" xmlns:q="urn:q"><property name="p"><q:x/></property></bean>', '<q:x'],
    ['<beans xmlns:q="urn:q" q:x="1"/>', 'q:x="1"'],
  ])('is named in one error for %s', async (xml, place) => {
    const problems = await problemsOf(xml);
    expect(problems.map(({ code, location }) => [code, written(location)])).toEqual([
      ['unknown-namespace', place],
    ]);
    expect(problems[0].message).toContain('"urn:q"');
  });

  test.each([
    [`${SPRING}/utils`, `did you mean "${SPRING}/util"?`],
    [`${SPRING}/context/`, `did you mean "${SPRING}/context"?`],
    ['https://www.springframework.org/schema/p', `did you mean "${SPRING}/p"?`],
    [`${SPRING}/jee`, undefined],
    [`${SPRING}/mvc`, undefined],
  ])('%s gets the hint %s', async (namespace, hint) => {
    const [problem] = await problemsOf(`<q:x xmlns:q="${namespace}"/>`);
    expect([problem.code, problem.hint]).toEqual(['unknown-namespace', hint]);
  });
});

describe("a handler of one's own", () => {
  const withHandler = (xml, handler) =>
    read(`<beans xmlns:my="urn:my">${xml}</beans>`, { handlers: [{ namespace: 'urn:my', ...handler }] });

  test('returns a definition, which is registered or becomes an inner bean', async () => {
    const { definitions, bean } = await withHandler(
      '<my:x id="a" name="b"/><my:x/><bean id="c"><property name="p"><my:x/></property></bean>',
      { parse: () => ({ beanClassName: 'X' }) },
    );
    expect(definitions.names()).toEqual(['a', 'X#0', 'c']);
    expect(definitions.canonicalName('b')).toBe('a');
    expect(bean('c').propertyValues[0].value).toMatchObject({
      kind: 'bean',
      definition: { beanClassName: 'X' },
    });
  });

  test('may wait, and then have its children read in place', async () => {
    const { definitions } = await withHandler('<my:later><bean id="a"/></my:later><bean id="b"/>', {
      async parse(element, context) {
        await new Promise((resolve) => setImmediate(resolve));
        await context.readChildren(element);
      },
    });
    expect(definitions.names()).toEqual(['a', 'b']);
  });

  test("may put another bean in a bean's place", async () => {
    const { bean } = await withHandler('<bean id="a" class="X"><my:proxy/></bean>', {
      decorate(_node, original, context) {
        const target = context.register(original.definition, `target.${original.name}`);
        return { ...original, definition: { beanClassName: 'Proxy', dependsOn: [target] } };
      },
    });
    expect(bean('a')).toMatchObject({ beanClassName: 'Proxy', dependsOn: ['target.a'] });
    expect(bean('target.a').beanClassName).toBe('X');
  });

  const asValue = '<bean id="a"><property name="p"><my:x/></property></bean>';

  test.each([
    ['throws', '<my:x/>', { parse: () => JSON.parse('{') }, 'reading <x> failed'],
    ['returns text', '<my:x/>', { parse: () => 'a' }, 'returned a string'],
    ['returns a value in <beans>', '<my:x/>', { parse: () => ({ kind: 'null' }) }, 'is a value'],
    ['returns nothing for a value', asValue, { parse() {} }, "can't be used as a value"],
    ['is async for a value', asValue, { parse: () => Promise.reject(new Error()) }, 'is async'],
    ["can't decorate", '<bean id="a"><my:x/></bean>', { parse() {} }, "can't be part of a <bean>"],
  ])('fails at its element if it %s', async (_, xml, handler, words) => {
    const error = await failureOf(withHandler(xml, handler));
    expect(written(error.location)).toBe('<my:x');
    expect(error.message).toContain(words);
  });
});
