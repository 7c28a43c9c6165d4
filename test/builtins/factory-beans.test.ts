import { describe, expect, it } from 'vitest';
import { failureOf, load, registry } from '../support/load.js';

const SOURCES = {
  List: '<list><value>b</value><value>a</value></list>',
  Set: '<set><value>b</value><value>a</value></set>',
  Map: '<map><entry key="b" value="1"/><entry key="a" value="2"/></map>',
  Properties: '<props><prop key="b">1</prop></props>',
};

function factoryBean(kind, attributes = '') {
  const property = kind === 'Properties' ? 'properties' : `source${kind}`;
  return `<bean id="a" class="org.springframework.beans.factory.config.${kind}FactoryBean" ${attributes}>
    <property name="${property}">${SOURCES[kind]}</property></bean>`;
}

describe.each([
  ['List', ['b', 'a']],
  ['Set', new Set(['b', 'a'])],
  ['Map', new Map(Object.entries({ b: '1', a: '2' }))],
  ['Properties', { b: '1' }],
])('%sFactoryBean', (kind, expected) => {
  it('shares one plain product', async () => {
    const context = await load(factoryBean(kind));
    expect(context.getBean('a')).toStrictEqual(expected);
    expect(context.getBean('a')).toBe(context.getBean('a'));
  });

  it('makes a new one each time unless it is a singleton', async () => {
    const context = await load(factoryBean(kind, 'p:singleton="false"'));
    expect(context.getBean('a')).toStrictEqual(expected);
    expect(context.getBean('a')).not.toBe(context.getBean('a'));
  });
});

describe('target classes', () => {
  it.each([
    ['List', Array],
    ['Set', Set],
    ['Map', Map],
  ])("fills the user's own kind of %s", async (kind, Base) => {
    class Own extends Base {}
    const context = await load(factoryBean(kind, `p:target${kind}Class="Own"`), {
      classes: registry({ Own }),
    });
    expect([...context.getBean(Own)]).toHaveLength(2);
  });

  it("sorts for the JDK's sorted collections", async () => {
    const context = await load(factoryBean('Map', 'p:targetMapClass="java.util.TreeMap"'));
    expect([...context.getBean(Map).keys()]).toEqual(['a', 'b']);
  });

  it('refuses a class of another kind', async () => {
    const error = await failureOf(load(factoryBean('Set', 'p:targetSetClass="java.util.ArrayList"')));
    expect(error).toMatchObject({ code: 'conversion-failed', location: { line: 2 } });
  });
});

it("makes plain collections for the JDK's classes", async () => {
  const context = await load(`
    <bean id="copy" class="java.util.TreeSet"><constructor-arg>${SOURCES.List}</constructor-arg></bean>
    <bean id="sized" class="java.util.ArrayList" c:_0="16"/>`);
  expect([...context.getBean('copy')]).toEqual(['a', 'b']);
  expect(context.getBean('sized')).toStrictEqual([]);
});

it('fails the load for a collection factory without a source', async () => {
  const error = await failureOf(
    load('<bean class="org.springframework.beans.factory.config.ListFactoryBean"/>'),
  );
  expect(error).toMatchObject({ code: 'bean-failed', location: { line: 2 } });
  expect(error.message).toContain('sourceList');
});
