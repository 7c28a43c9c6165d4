import { describe, expect, test } from 'vitest';
import { problemsOf, read, written } from './read.js';

describe('names', () => {
  test('the id is the name, and the entries of "name" are aliases', async () => {
    const { definitions } = await read('<bean id="a" name="b,c; d" class="X"/><bean name="e f" class="X"/>');
    expect(definitions.names()).toEqual(['a', 'e']);
    expect(definitions.aliases.of('a')).toEqual(['b', 'c', 'd']);
    expect(definitions.aliases.of('e')).toEqual(['f']);
  });

  test('a bean without a name is named after its class, parent or factory', async () => {
    const { definitions } = await read(`
      <bean class="app.X"/><bean class="app.X"/><bean parent="base"/>
      <bean factory-bean="maker" factory-method="make"/>`);
    expect(definitions.names()).toEqual(['app.X#0', 'app.X#1', 'base$child#0', 'maker$created#0']);
    expect(definitions.aliases.all()).toMatchObject([{ alias: 'app.X', name: 'app.X#0' }]);
  });

  test('the class name is no alias if a bean has that name', async () => {
    const { definitions } = await read('<bean id="app.X" class="app.Y"/><bean class="app.X"/>');
    expect(definitions.canonicalName('app.X')).toBe('app.X');
  });

  test('a name used twice in one <beans> points at both places', async () => {
    const [problem] = await problemsOf('<bean id="a" class="X"/>\n<bean id="b" name="a" class="X"/>');
    expect(problem.code).toBe('duplicate-name');
    expect(written(problem.location)).toBe('name="a"');
    expect(problem.summary).toMatch(/main\.xml:2$/);
  });

  test('names that objects inherit are ordinary', async () => {
    const { bean } = await read('<bean id="__proto__" class="X"><meta key="__proto__" value="v"/></bean>');
    expect(Object.entries(bean('__proto__').attributes)).toEqual([['__proto__', 'v']]);
  });
});

describe('attributes', () => {
  test('what a child never inherits is always set, and the rest is left out', async () => {
    const { bean } = await read('<bean id="a" parent="base"/>');
    expect(bean('a')).toEqual({
      parentName: 'base',
      abstract: false,
      lazyInit: false,
      primary: false,
      autowireMode: 'no',
      autowireCandidate: true,
      dependsOn: [],
    });
  });

  test('each field knows the attribute that set it', async () => {
    const { definitions } =
      await read(`<bean id="a" class=" X " parent="p" scope="prototype" depends-on="b, c"
      autowire="byName" factory-bean="f" factory-method="m" init-method="i" destroy-method="d"/>`);
    const { locations, location, beanClassName, dependsOn } = definitions.get('a');
    expect([beanClassName, dependsOn, written(location)]).toEqual(['X', ['b', 'c'], '<bean']);
    expect(Object.fromEntries(Object.entries(locations).map(([key, at]) => [key, written(at)]))).toEqual({
      beanClassName: 'class=" X "',
      parentName: 'parent="p"',
      scope: 'scope="prototype"',
      dependsOn: 'depends-on="b, c"',
      autowireMode: 'autowire="byName"',
      factoryBeanName: 'factory-bean="f"',
      factoryMethodName: 'factory-method="m"',
      initMethodName: 'init-method="i"',
      destroyMethodName: 'destroy-method="d"',
    });
  });

  test('"singleton" is the scope of Spring 1.x', async () => {
    const { bean } = await read('<bean id="a" singleton="false"/><bean id="b" singleton="true"/>');
    expect([bean('a').scope, bean('b').scope]).toEqual(['prototype', 'singleton']);
  });

  test('an inner bean takes the scope of the bean around it, unless it states one', async () => {
    const { bean } = await read(`<bean id="a" scope="prototype"><constructor-arg><list>
      <bean class="X"/><bean class="X" scope="singleton"/><util:list/>
    </list></constructor-arg></bean>`);
    const { items } = bean('a').constructorArgumentValues[0].value;
    expect(items.map((item) => item.definition.scope)).toEqual(['prototype', 'singleton', 'prototype']);
  });
});

describe('defaults', () => {
  test('nested <beans> inherit them and may change them', async () => {
    const { bean } = await read(`
      <beans default-lazy-init="true" default-autowire="byType" default-init-method="start" default-merge="true">
        <beans default-lazy-init="default" default-autowire="no">
          <bean id="a"><property name="x"><list/></property><property name="y"><list merge="false"/></property></bean>
          <bean id="b" lazy-init="false" autowire="constructor" init-method=""/>
        </beans>
      </beans>`);
    expect(bean('a')).toMatchObject({ lazyInit: true, autowireMode: 'no' });
    expect(bean('a')).toMatchObject({ initMethodName: 'start', enforceInitMethod: false });
    expect(bean('a').propertyValues.map(({ value }) => value.merge)).toEqual([true, undefined]);
    expect(bean('b')).toMatchObject({ lazyInit: false, autowireMode: 'constructor', initMethodName: '' });
  });

  test('patterns choose the candidates for autowiring', async () => {
    const { definitions } = await read(`<beans default-autowire-candidates="*Dao,a*b*b,exact">
      <bean id="userDao"/><bean id="daoUser"/><bean id="abb"/><bean id="ab"/><bean id="exact"/><bean id="exactly"/>
      <bean id="forced" autowire-candidate="true"/><bean id="hiddenDao" autowire-candidate="false"/>
    </beans>`);
    const candidates = definitions.names().filter((name) => definitions.get(name).autowireCandidate);
    expect(candidates).toEqual(['userDao', 'abb', 'exact', 'forced']);
  });
});

test('descriptions, qualifiers and method overrides are recorded', async () => {
  const { bean } = await read(`<bean id="a" class="X" dependency-check="all" fallback="true">
    <description>Sends mail</description>
    <qualifier value="main"/>
    <qualifier type="Genre"><attribute key="name" value="comedy"/></qualifier>
    <lookup-method name="next" bean="job"/>
    <replaced-method name="run" replacer="r"><arg-type>String</arg-type><arg-type match="int"/></replaced-method>
  </bean>`);
  expect(bean('a')).toMatchObject({
    description: 'Sends mail',
    dependencyCheck: 'all',
    fallback: true,
    qualifiers: [{ value: 'main' }, { type: 'Genre', attributes: { name: 'comedy' } }],
    methodOverrides: [
      { kind: 'lookup', methodName: 'next', beanName: 'job' },
      { kind: 'replace', methodName: 'run', beanName: 'r', argumentTypes: ['String', 'int'] },
    ],
  });
});
