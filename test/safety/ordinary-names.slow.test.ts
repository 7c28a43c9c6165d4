import { runInNewContext } from 'node:vm';
import { DefaultListableBeanFactory } from 'beanwire';
import { validate } from 'beanwire/validate';
import { afterEach, describe, expect, test } from 'vitest';
import { deployed } from '../generate/compile-support.js';
import { application, generate, tsc } from '../generate/support.js';
import { failureOf, load, registry } from '../support/load.js';
import { beanwire } from '../support/process.js';
import { beans, project, writeFiles } from '../support/project.js';

const CONFIG = 'org.springframework.beans.factory.config';
const NAMES = ['__proto__', 'constructor', 'hasOwnProperty', 'prototype', 'toString'];

class Part {
  label = '';
  options = {};
  limits = new Map();
  items = [];
  foreign = runInNewContext('new (class {})()');
  parent = Object.prototype;
  work() {
    return this.label;
  }
}
const classes = registry({ Part });

const SHARED = [Object, Function, Array, Map, Part].flatMap((type) => [type, type.prototype]);
const membersOfShared = () =>
  SHARED.flatMap((each) => Object.values(Object.getOwnPropertyDescriptors(each)).map(({ value }) => value));
const before = membersOfShared();
afterEach(() => expect(membersOfShared().findIndex((value, at) => value !== before[at])).toBe(-1));

/** Also shows that the object's prototype is the usual one. */
const entriesOf = (object) => Object.getPrototypeOf(object) === Object.prototype && Object.entries(object);

describe.each(NAMES)('%s', (name) => {
  test('is an ordinary name for a bean', async () => {
    const context = await load(
      `<bean id="${name}" class="Part" p:label="a"/>
       <bean id="user" class="Object" depends-on="${name}" p:part-ref="${name}" p:label="#{${name}.label}">
         <property name="all"><x:beans-of type="Part" as="map"/></property>
       </bean>`,
      { classes },
    );
    const part = context.getBean(name);
    expect(context.getBean('user')).toEqual({ part, label: 'a', all: new Map([[name, part]]) });
    expect([...context.getBeansOfType(Part)]).toEqual([[name, part]]);
    expect(context.getBeanDefinition(name).beanClassName).toBe('Part');
  });

  test('is an ordinary name for an alias, a parent, a scoped bean and a fake', async () => {
    const aliased = await load(`<bean id="a" class="Part"/><alias name="a" alias="${name}"/>`, { classes });
    expect(aliased.getBean(name)).toBe(aliased.getBean('a'));
    const family = `<bean id="${name}" class="Part" scope="request" p:label="a"/><bean id="b" parent="${name}"/>`;
    const scoped = await load(family, { classes });
    const labels = () => [name, 'b'].map((each) => scoped.getBean(each).label);
    expect(await scoped.runInScope('request', labels)).toEqual(['a', 'a']);
    const faked = await load(`<bean id="${name}" class="Part"/>`, { classes, overrides: { [name]: 'fake' } });
    expect(faked.getBean(name)).toBe('fake');
  });

  test('names nothing until it is defined', async () => {
    const factory = new DefaultListableBeanFactory();
    expect([factory.containsBean(name), factory.getAliases(name)]).toEqual([false, []]);
    expect(factory.getEnvironment().getProperty(name)).toBeUndefined();
    const uses = {
      'no-such-bean': [`<bean class="Part" p:label-ref="${name}"/>`, `<bean parent="${name}"/>`],
      'unknown-class': [`<bean class="${name}"/>`, `<bean class="node:events#EventEmitter.${name}"/>`],
      'unknown-scope': name === 'prototype' ? [] : [`<bean id="it" class="Part" scope="${name}"/>`],
      'unresolved-placeholder': [`<context:property-placeholder/><bean class="Part" p:label="\${${name}}"/>`],
      'unknown-property': [
        `<bean class="Part" p:${name}="a"/>`,
        `<util:constant id="it" static-field="Part.${name}"/>`,
        `<bean id="a" class="Part"/><util:property-path id="it" path="a.${name}"/>`,
      ],
      'constructor-mismatch': [`<bean class="Part"><constructor-arg name="${name}" value="a"/></bean>`],
      'invalid-expression': [`<bean class="Object" p:a="#{${name}}"/>`],
    };
    for (const [code, fragments] of Object.entries(uses)) {
      for (const fragment of fragments) {
        const error = await failureOf(async () => (await load(fragment, { classes })).getBean('it'));
        expect(error.code, `${fragment}\n${error.message}`).toBe(code);
      }
    }
  });

  test('is an ordinary key', async () => {
    const files = { 'a.properties': `${name}=a`, 'a.yml': `${name}: a`, 'over.properties': `over.${name}=a` };
    const context = await load(
      `<bean id="object" class="Object" p:${name}="a"/>
       <bean id="over" class="Object"/>
       <context:property-override location="classpath:over.properties"/>
       <util:properties id="inline"><prop key="${name}">a</prop></util:properties>
       <util:properties id="file" location="classpath:a.properties"/>
       <bean id="copy" class="java.util.Properties" c:_0-ref="file"/>
       <bean id="yaml" class="${CONFIG}.YamlPropertiesFactoryBean" p:resources="classpath:a.yml"/>
       <util:map id="map"><entry key="${name}" value="a"/></util:map>
       <bean id="converted" class="Part"><property name="options"><map><entry key="${name}" value="a"/></map></property></bean>
       <bean id="text" class="Part" p:options="${name}=a"/>
       <bean id="path" class="Part">
         <property name="options[${name}]" value="a"/><property name="limits[${name}]" value="a"/>
       </bean>
       <bean id="read" class="Object" p:a="#{object['${name}']}" p:b="#{map.${name}}" p:c="#{{${name}: 'a'}[${name}]}"/>`,
      { classes, files },
    );
    const objects = ['object', 'over', 'inline', 'file', 'copy', 'yaml'].map((id) => context.getBean(id));
    objects.push(...['converted', 'text', 'path'].map((id) => context.getBean(id).options));
    for (const object of objects) expect(entriesOf(object)).toEqual([[name, 'a']]);
    expect([...context.getBean('map'), ...context.getBean('path').limits].flat()).toEqual([
      name,
      'a',
      name,
      'a',
    ]);
    expect(context.getBean('read')).toEqual({ a: 'a', b: 'a', c: 'a' });
  });

  test("is an ordinary property, profile, loop's variable and loop's item", async () => {
    const context = await load(
      `<x:property-source location="a.json"/>
       <x:for-each var="${name}" prefix="all"><bean id="\${${name}}" class="Part" p:label="\${all.\${${name}}}"/></x:for-each>
       <bean id="bound" class="Object"><property name="all"><x:bind prefix="all"/></property></bean>
       <beans profile="${name}"><bean id="profiled" class="Part"/></beans>`,
      { classes, profiles: [name], files: { 'a.json': `{ "all": { "${name}": "a" } }` } },
    );
    expect(context.getBean(name).label).toBe('a');
    expect(entriesOf(context.getBean('bound').all)).toEqual([[name, 'a']]);
    expect(context.containsBean('profiled')).toBe(true);
  });
});

test.each([
  '__proto__.polluted',
  'constructor.polluted',
  'constructor.prototype.polluted',
  'options.__proto__.polluted',
  'options[__proto__].polluted',
  'options[constructor][prototype][polluted]',
  'items[__proto__].polluted',
  'items.__proto__.polluted',
  'work.polluted',
  'foreign.__proto__.constructor',
  'foreign.__proto__',
  'parent.polluted',
  'parent[polluted]',
])('the path %s leads nowhere, in XML or in an override', async (path) => {
  const inXml = load(`<bean class="Part"><property name="${path}" value="a"/></bean>`, { classes });
  expect((await failureOf(inXml)).code).toBe('unknown-property');
  const overriding =
    '<context:property-override location="classpath:a.properties"/><bean id="a" class="Part"/>';
  const files = { 'a.properties': `a.${path}=a` };
  expect((await failureOf(load(overriding, { classes, files }))).code).toBe('unknown-property');
});

test.each([
  '__proto__.polluted',
  'constructor.prototype.polluted',
  'options.__proto__.polluted',
  'options[__proto__].polluted',
  'options.constructor.prototype.polluted',
  'foreign.__proto__.polluted',
  'parent.polluted',
])('binding the key %s changes no prototype', async (key) => {
  for (const type of ['Part', 'Object']) {
    const fragment = `<bean id="it" class="${type}"><x:bind prefix="a"/></bean>`;
    const loading = load(fragment, { classes, properties: { [`a.${key}`]: 'a' }, onWarning() {} });
    const bean = await loading.then(
      (context) => context.getBean('it'),
      (error) => void expect(error.code, error.message).toBe('unknown-property'),
    );
    expect([bean?.polluted, bean?.options?.polluted, bean?.foreign?.polluted].join('')).toBe('');
  }
});

test.each(['constructor', '__proto__', '__defineGetter__', '__lookupGetter__', 'valueOf', 'bind'])(
  '%s is no method to call',
  async (name) => {
    const invoking = `class="${CONFIG}.MethodInvokingBean"`;
    for (const fragment of [
      `<bean class="Part" init-method="${name}"/>`,
      `<bean class="Part" destroy-method="${name}"/>`,
      `<bean class="Part" factory-method="${name}"/>`,
      `<bean factory-bean="part" factory-method="${name}"/>`,
      `<bean factory-bean="proxy" factory-method="${name}"/>`,
      `<bean ${invoking} p:targetObject-ref="part" p:targetMethod="${name}"/>`,
      `<bean ${invoking} p:staticMethod="Part.${name}"/>`,
      `<task:scheduled-tasks><task:scheduled ref="part" method="${name}" fixed-rate="1000"/></task:scheduled-tasks>`,
      `<aop:config><aop:aspect ref="part"><aop:before pointcut="bean(none)" method="${name}"/></aop:aspect></aop:config>`,
    ]) {
      const others = `<bean id="part" class="Part"/>
        <bean id="proxy" class="Part" scope="prototype"><aop:scoped-proxy/></bean>`;
      const error = await failureOf(load(others + fragment, { classes }));
      expect(error.code, `${fragment}\n${error.message}`).toBe('unknown-method');
    }
  },
);

test.each(['constructor', '__proto__'])('%s is no method to look up or to replace', async (name) => {
  for (const override of [`lookup-method bean="a"`, `replaced-method replacer="a"`]) {
    const fragment = `<bean id="a" class="Part"/><bean class="Part"><${override} name="${name}"/></bean>`;
    expect((await failureOf(load(fragment, { classes }))).code).toBe('unknown-method');
  }
});

describe('the tools', () => {
  const each = (write) => NAMES.map(write).join('\n');
  const files = {
    'src/part.ts': 'export class Part { label = ""; options: Record<string, string> = {}; }',
    'app.xml': beans(
      each(
        (name) => `<bean id="${name}" name="${name}2" class="./src/part.ts#Part" p:label="${name}">
          <property name="options"><props><prop key="${name}">a</prop></props></property></bean>`,
      ) + `<bean id="user" class="Object" ${each((name) => `p:${name}-ref="${name}"`)}/>`,
    ),
  };

  test('validate finds such beans, and misses them where they are missing', async () => {
    const missing = beans(each((name) => `<bean class="Object" p:a-ref="${name}"/>`));
    const folder = project({ ...files, 'missing.xml': missing });
    expect(await validate(`${folder}/app.xml`)).toMatchObject({ beans: NAMES.length + 1, diagnostics: [] });
    const { diagnostics } = await validate(`${folder}/missing.xml`);
    expect(diagnostics.map(({ code }) => code)).toEqual(NAMES.map(() => 'no-such-bean'));
  });

  test('graph and explain show them', async () => {
    const cwd = project(files);
    const graph = await beanwire(['graph', 'app.xml', '--format', 'json'], { cwd }).ended;
    const edges = JSON.parse(graph.stdout).edges.map(({ from, to }) => [from, to]);
    expect(edges).toEqual(NAMES.map((name) => ['user', name]));
    const explained = await beanwire(['explain', '__proto__', 'app.xml'], { cwd }).ended;
    expect(explained).toMatchObject({ status: 0, stdout: expect.stringContaining('__proto__2') });
  });

  test('compile keeps them', async () => {
    const [user] = await (await deployed(files)).beans('user');
    const parts = Object.entries(user).map(([key, { label, options }]) => [key, label, entriesOf(options)]);
    expect(parts).toEqual(NAMES.map((name) => [name, name, [[name, 'a']]]));
  });

  test('generate types them', async () => {
    const cwd = application(files);
    expect(await generate(cwd, 'app.xml', '--out', 'src/beans.d.ts')).toMatchObject({ status: 0 });
    const uses = each((name) => `beans['${name}'].label satisfies string;`);
    writeFiles(cwd, {
      'src/use.ts': `import type { Beans } from './beans.js';\ndeclare const beans: Beans;\n${uses}`,
    });
    expect(await tsc(cwd, '--noEmit')).toMatchObject({ status: 0, stdout: '' });
  });
});
