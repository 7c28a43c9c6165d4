// Beans from XML, in a whole context, as an application has them.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { ClassRegistry, DefaultListableBeanFactory, loadContext } from '../../dist/index.js';
import { temporaryProject, write } from '../support/files.mjs';
import { beansFile } from '../support/services.mjs';
import { GRAPH, Leaf, Link, NAMES, REQUEST, TREE } from './classes.mjs';

function load(beans, scope) {
  const classes = new ClassRegistry();
  for (const type of new Set(beans.map(([, type]) => type))) classes.register(`bench.${type.name}`, type);
  const content = beans.map(([name, type, needs]) => {
    const args = needs.map((need) => `<constructor-arg ref="${need}"/>`).join('');
    return `<bean id="${name}" class="bench.${type.name}" scope="${scope}">${args}</bean>`;
  });
  return loadContext(write(join(temporaryProject(), 'beans.xml'), beansFile(content)), { classes });
}

export async function lookup() {
  const beans = NAMES.map((name) => [name, Leaf, []]);
  const context = await load(beans, 'singleton');
  return (name) => context.getBean(name);
}

export async function prototypes() {
  const context = await load(GRAPH, 'prototype');
  return () => context.getBean('controller');
}

export async function processed() {
  const context = await load(GRAPH, 'prototype');
  const seen = { before: 0, after: 0 };
  context.getBeanFactory().addBeanPostProcessor({
    postProcessBeforeInitialization: (bean) => (seen.before++, bean),
    postProcessAfterInitialization: (bean) => (seen.after++, bean),
  });
  process.on('exit', () =>
    assert.ok(seen.after === seen.before && seen.after % GRAPH.length === 0 && seen.after > 1e7),
  );
  return () => context.getBean('controller');
}

export async function request() {
  const context = await load(REQUEST, 'request');
  return () => context.runInScope('request', () => context.getBean('repository'));
}

export function register() {
  const factory = new DefaultListableBeanFactory();
  for (const [name, parent] of TREE) {
    const constructorArgumentValues = parent ? [{ value: { kind: 'ref', name: parent } }] : [];
    factory.registerBeanDefinition(name, { beanClass: Link, constructorArgumentValues });
  }
  return TREE.map(([name]) => factory.getBean(name));
}
