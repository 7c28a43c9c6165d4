import { expect, test } from 'vitest';
import { failureOf } from '../support/load.js';
import { loadParts, part, slow } from './beans.js';

const CONFIG = 'org.springframework.beans.factory.config';
const namesOf = (beans) => [...beans].map((bean) => bean.name);

test('a provider looks up anew each time, by class, type name or bean name', async () => {
  const { context, Part } = await loadParts(part('p', 'prototype'));
  for (const wanted of [Part, 'app.Part', 'p']) {
    const provider = context.getBeanProvider(wanted);
    expect(provider.getObject()).not.toBe(provider.getObject());
    expect(namesOf([provider.getObject('given'), provider.getIfUnique(), ...provider])).toEqual([
      'given',
      'p',
      'p',
    ]);
  }
});

test('a provider of nothing gives nothing, or the fallback', async () => {
  const { context, Part } = await loadParts('');
  const provider = context.getBeanProvider(Part);
  expect([provider.getIfAvailable(), provider.getIfUnique(() => 7), [...provider]]).toEqual([
    undefined,
    7,
    [],
  ]);
  expect((await failureOf(() => provider.getObject())).code).toBe('no-such-bean');
  context.registerSingleton('late', new Part('late'));
  const seen = [];
  provider.ifAvailable((bean) => seen.push(bean));
  expect(namesOf(seen)).toEqual(['late']);
});

test("of several beans none is unique, and all are listed, with the parent's that are not hidden", async () => {
  class Ranked {
    constructor(name) {
      this.name = name;
    }
    getOrder() {
      return -this.name.charCodeAt(0);
    }
  }
  const ranked = (...names) => names.map((name) => part(name, 'singleton', '', 'Ranked')).join('');
  const classes = { 'app.Ranked': Ranked };
  const { context: parent } = await loadParts(ranked('a', 'b'), { classes });
  const { context } = await loadParts(ranked('a', 'c'), { classes, parent });
  const provider = context.getBeanProvider(Ranked);
  expect(provider.getIfUnique()).toBeUndefined();
  expect((await failureOf(() => provider.getIfAvailable())).code).toBe('ambiguous-bean');
  expect(namesOf(provider)).toEqual(['a', 'c', 'b']);
  expect(namesOf(provider.orderedStream())).toEqual(['c', 'b', 'a']);
});

test('beans that take time have async lookups', async () => {
  const { context } = await loadParts(slow('s', 'prototype'));
  const provider = context.getBeanProvider('s');
  expect((await failureOf(() => provider.getObject())).hint).toBe('use getObjectAsync');
  const beans = [await provider.getObjectAsync(), await provider.getIfAvailableAsync()];
  beans.push(await provider.getIfUniqueAsync(), ...(await provider.orderedStreamAsync()));
  for await (const bean of provider) beans.push(bean);
  expect(namesOf(new Set(beans))).toEqual(['s', 's', 's', 's', 's']);
});

test("ProviderCreatingFactoryBean reaches the current request's bean", async () => {
  const factory = `<bean id="provider" class="${CONFIG}.ProviderCreatingFactoryBean"`;
  const { context } = await loadParts(`${part('a', 'request')} ${factory} p:targetBeanName="a"/>`);
  const provider = context.getBean('provider');
  await context.runInScope('request', () => expect(provider.get()).toBe(context.getBean('a')));
  expect((await failureOf(loadParts(`${factory}/>`))).message).toContain('"targetBeanName"');
});

const locator = (more = '') => `
  <bean id="locator" class="${CONFIG}.ServiceLocatorFactoryBean" p:serviceLocatorInterface="app.Locator">${more}</bean>
  ${part('p', 'prototype')} ${slow('s', 'prototype')}`;

test('a service locator for an interface that is only a name takes ids and mappings', async () => {
  const mappings = '<property name="serviceMappings"><props><prop key="1">p</prop></props></property>';
  const { context } = await loadParts(locator(mappings));
  const bean = await context.getBeanAsync('locator');
  expect(namesOf([bean.getPart('p'), bean.find(1)])).toEqual(['p', 'p']);
  expect(context.getBeanNamesForType('app.Locator')).toEqual(['locator']);
  expect((await failureOf(() => bean.getPart('q'))).code).toBe('no-such-bean');
  expect((await failureOf(() => bean.getPart('p', 2))).code).toBe('invalid-option');
});

test("a service locator for a class goes by return types, and throws the user's error", async () => {
  class Locator {
    byName() {}
  }
  class NoService extends Error {}
  const { context } = await loadParts(
    locator('<property name="serviceLocatorExceptionClass" value="app.NoService"/>'),
    {
      classes: {
        'app.Locator': [Locator, { methods: { getSlow: { returns: 'Promise<app.Slow>' } } }],
        'app.NoService': NoService,
      },
    },
  );
  const bean = context.getBean(Locator);
  expect(bean).toBeInstanceOf(Locator);
  expect(namesOf([await bean.getSlow(), bean.byName('p')])).toEqual(['s', 'p']);
  const error = await failureOf(() => bean.byName('q'));
  expect(error).toBeInstanceOf(NoService);
  expect(error.cause.code).toBe('no-such-bean');
});
