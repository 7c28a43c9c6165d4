import { createRequire, Module } from 'node:module';
import { runInNewContext } from 'node:vm';
import { ClassRegistry, PropertyPlaceholderConfigurer } from 'beanwire';
import { expect, test } from 'vitest';
import { failureOf, load, registry } from '../support/load.js';
import { markedModule } from './marker.js';

const CONFIG = 'org.springframework.beans.factory.config';

class Careless {
  require = createRequire(import.meta.url);
  module = new Module('careless');
  foreign = runInNewContext('({ maker: Function, asyncMaker: (async () => {}).constructor, object: {} })');
  registry = new ClassRegistry();
  setApplicationContext(context) {
    this.context = context;
  }
}

class Decrypting extends PropertyPlaceholderConfigurer {}

const BEANS = `
  <context:property-placeholder/>
  <bean id="configurer" class="${CONFIG}.PropertyPlaceholderConfigurer" p:ignoreUnresolvablePlaceholders="true"/>
  <bean id="decrypting" class="Decrypting" p:ignoreUnresolvablePlaceholders="true"/>
  <bean id="careless" class="Careless"/>
  <bean id="later" class="Object" lazy-init="true"/>
  <bean id="advisor" class="org.springframework.aop.support.DefaultPointcutAdvisor" p:adviceBeanName="later"/>
  <bean id="messages" class="org.springframework.context.support.StaticMessageSource"/>
  <util:constant id="constant" static-field="java.lang.Integer.MAX_VALUE"/>
  <util:list id="list"/>
  <bean id="result" class="Object" p:value="\${value}"/>`;

async function valueFrom(expression, { beans = '', ...options } = {}) {
  const properties = { value: `#{${expression}}` };
  const context = await load(BEANS + beans, {
    classes: registry({ Careless, Decrypting }),
    properties,
    ...options,
  });
  return context.getBean('result').value;
}

test('an expression in a property is evaluated, and may ask the container questions', async () => {
  const questions = `{6 * 7, careless.context.containsBean('list'), careless.context.getBean('constant'),
    &constant.singleton, messages.getMessage('none', null, 'default', 'en')}`;
  expect(await valueFrom(questions)).toEqual([42, true, 2 ** 31 - 1, false, 'default']);
});

test.each([
  'configurer.ownContainer.classes.modules.load(SOURCE, null)',
  'decrypting.ownContainer',
  "decrypting.ownDefinition.beanClassName = 'MODULE'",
  "advisor.container.classes.load('MODULE')",
  "messages.container.classes.load('MODULE')",
  "&constant.staticMember('MODULE.NAME', '').next()",
  "{&constant.staticField = 'MODULE.NAME', &constant.afterPropertiesSet()}",
  `{#m = new ${CONFIG}.MethodInvokingBean(), #m.setStaticMethod('MODULE.make'),
    #m.setBeanFactory(careless.context), #m.afterPropertiesSet()}`,
  `{#s = new ${CONFIG}.CustomScopeConfigurer(), #s.scopes.put('a', 'MODULE'),
    #s.postProcessBeanFactory(careless.context)}`,
  `{#d = new java.util.Properties(), #d.beanClassName = 'MODULE',
    careless.context.registerBeanDefinition('a', #d), careless.context.getBeanAsync('a')}`,
  "{careless.context.getBeanDefinition('later').beanClassName = 'MODULE', later}",
  "{careless.context.beanFactory.getBeanDefinition('later').beanClassName = 'MODULE', later}",
  "careless.registry.mapPackage('a', 'FOLDER')",
  "careless.require('FOLDER/Marker.mjs')",
  "careless.module.require('FOLDER/Marker.mjs')",
  "careless.foreign.maker('return 1')",
  "careless.foreign.asyncMaker('return 1')",
  "careless.foreign.object.__lookupGetter__('__proto__')",
  'careless.foreign.object.__proto__',
  'new org.springframework.aop.target.SingletonTargetSource(T(String)).targetClass',
  "&list.objectType.from('ab')",
  'T(String).format',
  "T(Class).forName('MODULE')",
  "new Class[]{'MODULE'}",
  'T(node.child_process)',
])('an expression in a property is refused: %s', async (attempt) => {
  const { folder, reference, wasImported } = markedModule();
  const source = `{#s = new java.util.Properties(), #s.kind = 'module', #s.specifier = './Marker.mjs',
    #s.exportName = 'Marker', #s.from = 'FOLDER'}.![#s][0]`;
  const expression = attempt.replace('SOURCE', source).replace('MODULE', reference).replace('FOLDER', folder);
  const error = await failureOf(valueFrom(expression));
  expect(error.code, error.message).toBe('invalid-expression');
  expect(wasImported()).toBe(false);
});

test("an expression can't name an export that the XML has imported for itself", async () => {
  const beans = '<bean class="node:path#join" factory-method="call" c:_0="a"/>';
  const error = await failureOf(valueFrom("T(Class).forName('node:path#join')", { beans }));
  expect(error.summary).toContain("can't name a module");
});

test("an expression changes neither the process's variables nor a class that contexts share", async () => {
  const path = process.env.PATH;
  await valueFrom("environment.getSystemEnvironment()['PATH'] = 'changed'", { env: process.env });
  expect(process.env.PATH).toBe(path);

  const beans = `<bean class="Object" p:a="#{#math = T(Math)}" p:b="#{#math['PI'] = 3}"/>`;
  expect((await failureOf(load(beans))).code).toBe('invalid-expression');
  expect((await failureOf(valueFrom("T(System).out.put('println', 1)"))).code).toBe('invalid-expression');
  expect(await valueFrom('T(Math).PI')).toBe(Math.PI);
});

test('a value that breaks out of the quotes round its placeholder stays in the sandbox', async () => {
  const beans = `<context:property-placeholder/><bean class="Object" p:hosts="#{'\${hosts}'.split(',')}"/>`;
  const properties = { hosts: "' + ''.constructor.constructor('return 1') + '" };
  expect((await failureOf(load(beans, { properties }))).code).toBe('invalid-expression');
});

test("an override's path doesn't lead into the container", async () => {
  const beans = `<context:property-override location="classpath:a.properties"/>
    <bean id="messages" class="org.springframework.context.support.StaticMessageSource"/>
    <bean id="holder" class="Object" p:messages-ref="messages"/>`;
  const files = { 'a.properties': 'holder.messages.container.classes.registry.options.modules=true' };
  const error = await failureOf(load(beans, { files }));
  expect([error.code, error.summary]).toEqual(['unknown-property', expect.stringContaining('internals')]);
});

test('a placeholder where the XML wants a class chooses the class', async () => {
  const { reference, wasImported } = markedModule();
  await load('<context:property-placeholder/><bean class="${type}"/>', { properties: { type: reference } });
  expect(wasImported()).toBe(true);
});

test("a class's name is never source text", async () => {
  const type = 'data:text/javascript,export default class {}#default';
  const loading = load('<context:property-placeholder/><bean class="${type}"/>', { properties: { type } });
  expect((await failureOf(loading)).code).toBe('unknown-class');
});

test('a value that is read from the environment, or bound, stays text', async () => {
  const beans = `<bean id="a" class="Object" p:read="#{environment['a.bound']}"><x:bind prefix="a"/></bean>`;
  const context = await load(beans, { properties: { 'a.bound': '#{6 * 7}' } });
  expect(context.getBean('a')).toEqual({ read: '#{6 * 7}', bound: '#{6 * 7}' });
});
