import { join } from 'node:path';
import { validate } from 'beanwire/validate';
import { describe, expect, it } from 'vitest';
import { registry } from '../support/load.js';
import { beans, project } from '../support/project.js';

const made = [];

class Part {
  other;
  size = 0;
  constructor() {
    made.push(this);
  }
  tick() {}
}

class Engine extends Part {}

class Car {
  engine;
}

const classes = () =>
  registry({
    'app.Part': Part,
    'app.Engine': Engine,
    'app.Car': [Car, { properties: { engine: 'app.Engine' } }],
  });

async function diagnosticsOf(lines, { files, attributes, ...options } = {}) {
  const folder = project({ 'main.xml': beans([lines].flat().join('\n'), attributes), ...files });
  return (await validate(join(folder, 'main.xml'), { env: {}, classes: classes(), ...options })).diagnostics;
}

/** The first line of a fragment is line 2. */
async function found(lines, options) {
  return (await diagnosticsOf(lines, options)).map(
    ({ severity, code, line }) => `${line} ${severity} ${code}`,
  );
}

const part = (id, rest = '') => `<bean id="${id}" class="app.Part" ${rest}/>`;

describe('validate', () => {
  it("takes a typed value on trust where the project's own converters may convert it", async () => {
    const lines = [
      '<bean id="conversionService" class="org.springframework.context.support.ConversionServiceFactoryBean"/>',
      '<util:properties id="settings" local-override="true"/>',
    ];
    expect(await found(lines)).toEqual([]);
  });

  it('reports every problem at once, and makes no bean', async () => {
    const lines = [
      '<context:property-placeholder/><import resource="neither.xml"/>',
      '<import resource="none.xml"/>',
      part('a', 'p:other-ref="nothing"'),
      part('b', 'parent="nobody"'),
      part('c', 'p:other="${key}"'),
      part('template', 'abstract="true"') + part('d', 'p:other-ref="template"'),
      part('e', 'p:other-ref="&amp;a"'),
      part('f', 'p:other="#{1 +}"'),
      part('g', 'p:sise="1"'),
      part('h', 'p:size="many"'),
      part('i', 'init-method="tock"'),
      '<bean id="j" class="app.Prat"/>',
      '<bean id="k" class="app.Engine"/><bean id="l" class="app.Engine"/><bean id="m" class="app.Car" autowire="byType"/>',
      '<task:scheduled-tasks><task:scheduled ref="k" method="tick" cron="0 0 25 * * *"/></task:scheduled-tasks>',
      '<aop:config><aop:pointcut id="n" expression="execution(* *(..)"/></aop:config>',
      part('o', 'scop="prototype"'),
    ];
    const codes =
      `missing-resource missing-resource no-such-bean no-such-bean unresolved-placeholder abstract-bean
      not-a-factory invalid-expression unknown-property conversion-failed unknown-method unknown-class ambiguous-bean
      invalid-expression invalid-expression invalid-document`.split(/\s+/);
    expect(await found(lines)).toEqual(codes.map((code, index) => `${index + 2} error ${code}`));
    expect(made).toEqual([]);
  });

  it('points at the attribute, and suggests a near miss', async () => {
    const [diagnostic] = await diagnosticsOf([part('engine'), part('a', 'p:other-ref="engin"')]);
    expect(diagnostic).toMatchObject({ line: 3, column: 31, message: expect.stringContaining('"engine"') });
  });

  it('reports a misspelt attribute once', async () => {
    expect(await found('<bean id="a" clas="app.Part"/>')).toEqual(['2 error invalid-document']);
  });

  it('reports an inherited fault once', async () => {
    const lines = [
      part('base', 'abstract="true" p:other-ref="no" p:sise="1"'),
      '<bean parent="base"/>'.repeat(3),
    ];
    expect(await found(lines)).toEqual(['2 error no-such-bean', '2 error unknown-property']);
  });

  it('says nothing more of a value whose placeholder has failed', async () => {
    const lines = ['<context:property-placeholder/>', part('a', 'p:size="${size}" p:other-ref="${name}"')];
    expect(await found(lines)).toEqual(Array(2).fill('3 error unresolved-placeholder'));
  });

  it('checks the other files when one is malformed, and takes its beans as defined', async () => {
    const files = { 'bad.xml': beans('<bean id="inBad" class="app.Part">') };
    const lines = [
      '<import resource="bad.xml"/>',
      part('a', 'p:other-ref="inBad"'),
      part('b', 'p:other-ref="no"'),
    ];
    const diagnostics = await diagnosticsOf(lines, { files });
    expect(diagnostics.map(({ code }) => code)).toEqual(['invalid-document', 'no-such-bean']);
  });

  it('takes an assumed property as supplied', async () => {
    const lines = ['<context:property-placeholder/>', part('a', 'p:size="${db.size}" p:other="${other}"')];
    const diagnostics = await diagnosticsOf(lines, { assume: ['db.*'] });
    expect(diagnostics.map(({ message }) => message)).toEqual([expect.stringContaining('${other}')]);
  });
});

describe('cycles', () => {
  const byArgument = (id, other) => part(id, `c:_0-ref="${other}"`);
  const byProperty = (id, other, rest = '') => part(id, `p:other-ref="${other}" ${rest}`);

  it.each([
    ['through properties', [byProperty('a', 'b'), byProperty('b', 'a')], 0],
    ['entered at its property', [byProperty('a', 'b'), byArgument('b', 'a')], 0],
    ['entered at its argument', [byArgument('b', 'a'), byProperty('a', 'b')], 1],
    ['through arguments', [byArgument('a', 'b'), byArgument('b', 'c'), byArgument('c', 'a')], 1],
    ['through depends-on', [part('a', 'depends-on="b"'), part('b', 'depends-on="a"')], 1],
    ['of prototypes', [byProperty('a', 'b'), byProperty('b', 'b', 'scope="prototype"')], 1],
    ['behind another', [part('a', 'c:_0-ref="a" c:_1-ref="b"'), byArgument('b', 'b')], 2],
  ])('one %s', async (_, lines, count) => {
    const diagnostics = await diagnosticsOf(lines);
    expect(diagnostics.map(({ severity, code }) => `${severity} ${code}`)).toEqual(
      Array(count).fill('error circular-dependency'),
    );
  });
});

describe('warnings', () => {
  it('are given for faults in beans that nothing needs at start-up', async () => {
    const lazy = part('lazy', 'lazy-init="true" p:other-ref="no"');
    expect(await found([lazy, part('unused', 'abstract="true" p:other-ref="no"')])).toEqual([
      '2 warning no-such-bean',
      '3 warning no-such-bean',
    ]);
    expect(await found([lazy, part('user', 'depends-on="lazy"')])).toEqual(['2 error no-such-bean']);
  });

  it('are given for a bean that another file overrides, but not for a file read twice', async () => {
    const files = { 'other.xml': beans(part('a') + part('b')) };
    const lines = ['<import resource="other.xml"/>'.repeat(2), part('a')];
    expect(await found(lines, { files })).toEqual(['3 warning overridden-bean']);
  });

  it('are given for an alias to nothing', async () => {
    expect(await found('<alias name="no" alias="a"/>')).toEqual(['2 warning dangling-alias']);
  });

  it('are given for a scoped bean that a singleton captures, unless it has a proxy', async () => {
    const holders = [
      part('a', 'p:other-ref="between"'),
      part('between', 'scope="prototype" p:other-ref="user"'),
    ];
    expect(await found([...holders, part('user', 'scope="request"')])).toEqual(['3 warning captured-scope']);
    const proxied = '<bean id="user" class="app.Part" scope="request"><aop:scoped-proxy/></bean>';
    expect(await found([...holders, proxied])).toEqual([]);
  });

  it('are given for a placeholder in a context with no configurer', async () => {
    expect(await found(part('a', 'p:other="${key}"'))).toEqual(['2 warning unresolved-placeholder']);
  });
});

describe('files that are meant for Java', () => {
  const java = { classes: undefined, attributes: 'xmlns:mvc="http://www.springframework.org/schema/mvc"' };

  it('have their wiring checked, and not their classes', async () => {
    const lines = [
      '<bean id="a" class="com.acme.A" p:x="#{T(com.acme.B).C}" p:b-ref="no" init-method="up"/>',
    ];
    expect(await found(lines, java)).toEqual(['2 error no-such-bean']);
  });

  it('get one warning for another namespace, whose ids are names and whose beans are checked', async () => {
    const lines = [
      '<mvc:interceptors id="advice"><mvc:interceptor id="inner"/></mvc:interceptors>',
      '<mvc:more><bean class="com.acme.A" p:b-ref="no"/></mvc:more>',
      '<bean class="com.acme.A" p:b-ref="advice" p:c-ref="inner"/>',
    ];
    expect(await found(lines, java)).toEqual(['2 warning unknown-namespace', '3 warning no-such-bean']);
  });

  it.each([
    '<context:component-scan base-package="com.acme"/>',
    '<bean class="org.mybatis.spring.mapper.MapperScannerConfigurer"/>',
  ])('may get beans from %s', async (source) => {
    const lines = [source, '<bean class="com.acme.A" p:b-ref="scanned"/>'];
    expect(await found(lines, java)).toEqual(['3 warning no-such-bean']);
  });

  it('may use what only Spring can run', async () => {
    const lines = [
      '<aop:spring-configured/><aop:aspectj-autoproxy/>',
      '<aop:config><aop:pointcut id="p" expression="@args(com.acme.Timed)"/></aop:config>',
      '<aop:config><aop:pointcut id="q" expression="@annotation(com.acme.Timed) and args(com.acme.B, b)"/></aop:config>',
      '<aop:config><aop:pointcut id="r" expression="com.acme.Pointcuts.services()"/></aop:config>',
      '<bean class="com.acme.VaultPlaceholderConfigurer"/><bean class="com.acme.A" p:key="${secret}"/>',
    ];
    expect(await found(lines, java)).toEqual(['2 warning needs-java', '3 warning needs-java']);
  });
});

it("leaves the elements of tx to the user's own handler, if that has no schema", async () => {
  const lines = ['<tx:advice retries="3"/>'];
  const namespaces = [{ namespace: 'http://www.springframework.org/schema/tx', parse() {} }];
  expect(await found(lines)).toContain('2 error invalid-document');
  expect(await found(lines, { namespaces })).toEqual([]);
});
