import { describe, expect, test } from 'vitest';
import { failureOf, load, registry } from '../support/load.js';
import { beanwire } from '../support/process.js';
import { beans, project } from '../support/project.js';
import { validateProject } from '../support/validation.js';
import { watched } from '../watch/edited-app.js';

class Rule {
  rules;
  setBeanName(name) {
    this.name = name;
  }
}
class RankedRule extends Rule {
  order = 0;
  getOrder() {
    return this.order;
  }
}
class RuleFactory {
  getObjectType() {
    return Rule;
  }
  async getObject() {
    return Object.assign(new Rule(), { name: 'product' });
  }
}
class Engine {
  constructor(rules) {
    this.rules = rules;
  }
}
class Typed {}

const classes = registry({
  'app.Rule': [Rule, { implements: ['app.Check'] }],
  'app.RankedRule': RankedRule,
  'app.RuleFactory': RuleFactory,
  'app.Engine': [Engine, { params: { 'rules?': 'unknown' } }],
  'app.Wired': [class extends Engine {}, { params: { rules: 'app.Rule[]' } }],
  'app.Typed': [
    Typed,
    { properties: { set: 'Set<app.Rule>', record: 'Record<string, app.Rule>', size: 'int' } },
  ],
});

const ALL = '<x:beans-of type="app.Rule"/>';
const holder = (value, id = 'engine', className = 'app.Engine') =>
  `<bean id="${id}" class="${className}"><property name="rules">${value}</property></bean>`;
const RULES = `<bean id="plain" class="app.Rule"/>
<bean id="late" class="app.RankedRule" p:order="9"/>
<bean id="early" class="app.RankedRule" p:order="1" lazy-init="true"/>
<bean id="fresh" class="app.Rule" scope="prototype"/>
<bean id="hidden" class="app.Rule" autowire-candidate="false"/>
<bean id="template" class="app.Rule" abstract="true"/>`;
const ORDERED = ['early', 'late', 'plain', 'fresh'];
const namesOf = (rules) => [...rules].map(({ name }) => name);

async function gathered(fragment, options) {
  return (await load(fragment, { classes, ...options })).getBean('engine').rules;
}

test('gives the beans that autowiring gives, in its order', async () => {
  const wired = '<bean id="wired" class="app.Wired" autowire="constructor"/>';
  const context = await load(holder(ALL) + wired + RULES, { classes });
  expect(namesOf(context.getBean('engine').rules)).toEqual(ORDERED);
  expect(namesOf(context.getBean('wired').rules)).toEqual(ORDERED);
});

test('as="map" gives a Map by name, in the same order', async () => {
  const rules = await gathered(holder('<x:beans-of type="app.Check" as="map"/>') + RULES);
  expect(rules).toBeInstanceOf(Map);
  expect([...rules.keys()]).toEqual(ORDERED);
  expect(namesOf(rules.values())).toEqual(ORDERED);
});

test('no bean gives an empty collection', async () => {
  expect(await gathered(holder(ALL))).toEqual([]);
  expect(await gathered(holder('<x:beans-of type="app.Check" as="map"/>'))).toEqual(new Map());
});

test('stands as an argument and within collections, and takes the declared kind', async () => {
  const context = await load(
    `<bean id="rule" class="app.Rule"/>
    <bean id="argument" class="app.Engine"><constructor-arg>${ALL}</constructor-arg></bean>
    ${holder(`<map><entry key="all">${ALL}</entry><entry key="lists"><list>${ALL}</list></entry></map>`)}
    <bean id="typed" class="app.Typed">
      <property name="set">${ALL}</property>
      <property name="record"><x:beans-of type="app.Rule" as="map"/></property>
    </bean>`,
    { classes },
  );
  const rule = context.getBean('rule');
  expect(context.getBean('argument').rules).toEqual([rule]);
  expect(Object.fromEntries(context.getBean('engine').rules)).toEqual({ all: [rule], lists: [[rule]] });
  expect({ ...context.getBean('typed') }).toEqual({ set: new Set([rule]), record: { rule } });
});

test.each([
  ['itself', holder(ALL, 'engine', 'app.Rule'), (bean) => bean.rules],
  [
    'the owner of an inner bean',
    holder(holder(ALL, 'inner'), 'engine', 'app.Rule'),
    (bean) => bean.rules.rules,
  ],
  [
    'its own proxy',
    holder(ALL, 'engine', 'app.Rule').replace('>', ' scope="prototype"><aop:scoped-proxy/>'),
    (bean) => bean.rules,
  ],
])('a composite does not get %s', async (_, composite, rulesOf) => {
  const context = await load(`${composite}<bean id="part" class="app.Rule"/>`, { classes });
  expect(namesOf(rulesOf(context.getBean('engine')))).toEqual(['part']);
});

test("includes products and a parent's beans, and a scoped bean once", async () => {
  const parent = await load('<bean id="above" class="app.Rule"/><bean id="made" class="app.Rule"/>', {
    classes,
  });
  const fragment = `<bean id="made" class="app.RuleFactory"/>
    <bean id="scoped" class="app.Rule" scope="prototype"><aop:scoped-proxy/></bean>`;
  const rules = await gathered(holder('<x:beans-of type="app.Rule" as="map"/>') + fragment, { parent });
  expect([...rules.keys()]).toEqual(['made', 'scoped', 'above']);
  expect(rules.get('made').name).toBe('product');
});

test('each prototype gets a list of its own, with the beans that exist by then', async () => {
  const fragment = holder(ALL).replace('>', ' scope="prototype">') + '<bean id="first" class="app.Rule"/>';
  const context = await load(fragment, { classes });
  const lists = [1, 2, 3].map(() => context.getBean('engine').rules);
  expect(new Set(lists).size).toBe(3);
  context.registerBeanDefinition('second', { beanClassName: 'app.Rule' });
  expect(namesOf(context.getBean('engine').rules)).toEqual(['first', 'second']);
});

test('the type may come from the environment', async () => {
  const fragment = holder('<x:beans-of type="app.${kind}"/>') + RULES;
  expect(namesOf(await gathered(fragment, { properties: { kind: 'RankedRule' } }))).toEqual([
    'early',
    'late',
  ]);
});

describe('with modules', () => {
  const files = {
    'rule.ts': 'export interface Rule { check(): boolean }\nexport interface Unused { use(): void }',
    'rules.ts': `import type { Rule } from './rule.js';
      export class Short implements Rule { check() { return true } }
      export class Engine { rules: unknown }`,
    'base.mjs': 'export class Base {}\nexport class Derived extends Base {}',
    'lonely.mjs': 'export class Lonely {}',
  };
  const fragmentFor = (type) =>
    `${holder(`<x:beans-of type="${type}" as="map"/>`, 'engine', './rules.ts#Engine')}
    <bean id="short" class="./rules.ts#Short"/><bean id="derived" class="./base.mjs#Derived"/>`;

  test.each([
    ['./rule.ts#Rule', ['short']],
    ['./rules.ts#Short', ['short']],
    ['./base.mjs#Base', ['derived']],
    ['./rule.ts#Unused', []],
    ['./lonely.mjs#Lonely', []],
  ])('%s gives %j', async (type, names) => {
    expect([...(await gathered(fragmentFor(type), { files })).keys()]).toEqual(names);
    const { found } = await validateProject({ ...files, 'main.xml': beans(fragmentFor(type)) }, ['main.xml']);
    expect(found).toEqual([]);
  });

  test.each(['./rule.ts#Rool', './nowhere.ts#Rule'])('%s is an error', async (type) => {
    const error = await failureOf(gathered(fragmentFor(type), { files }));
    expect(error).toMatchObject({ code: 'unknown-class', location: { line: 2 } });
    const { found } = await validateProject({ ...files, 'main.xml': beans(fragmentFor(type)) }, ['main.xml']);
    expect(found).toEqual(['error unknown-class main.xml:2']);
  });
});

test.each([
  ['no type', holder('\n<x:beans-of/>'), 'invalid-document'],
  ['an empty type', holder('\n<x:beans-of type=" "/>'), 'invalid-document'],
  ['another kind', holder('\n<x:beans-of type="app.Rule" as="bag"/>'), 'invalid-document'],
  ['a misspelt type', holder('\n<x:beans-of type="app.Rool"/>'), 'unknown-class'],
  ['a malformed type', holder('\n<x:beans-of type="List&lt;"/>'), 'unknown-class'],
  ['a missing property', holder('\n<x:beans-of type="${kind}"/>'), 'unresolved-placeholder'],
  ['a place in <beans>', `\n${ALL}`, 'invalid-document'],
  ['a place in a <bean>', `<bean id="engine" class="app.Engine">\n${ALL}</bean>`, 'invalid-document'],
  [
    'a property that takes no collection',
    `<bean class="app.Typed"><property name="size">\n${ALL}</property></bean>`,
    'conversion-failed',
  ],
])('%s is an error at its line, also for validate', async (_, fragment, code) => {
  expect(await failureOf(load(fragment, { classes }))).toMatchObject({ code, location: { line: 3 } });
  const { found } = await validateProject({ 'main.xml': beans(fragment) }, ['main.xml'], { classes });
  expect(found).toEqual([`error ${code} main.xml:3`]);
});

test('validate sees a cycle through it', async () => {
  const fragment = `<bean id="engine" class="app.Engine"><constructor-arg>${ALL}</constructor-arg></bean>
    <bean id="rule" class="app.Rule" depends-on="engine"/>`;
  expect((await failureOf(load(fragment, { classes }))).code).toBe('circular-dependency');
  const { diagnostics } = await validateProject({ 'main.xml': beans(fragment) }, ['main.xml'], { classes });
  expect(diagnostics.map(({ code }) => code)).toEqual(['circular-dependency']);
});

test('validate accepts a Java type that it knows nothing of', async () => {
  const { found } = await validateProject({
    'main.xml': beans(holder('<x:beans-of type="app.Check"/>') + RULES),
  });
  expect(found).toEqual([]);
});

test('graph and explain show what it gathers', async () => {
  const cwd = project({
    'app.ts': 'export class Rule {}\nexport class Engine { rules: Rule[] = [] }',
    'main.xml': beans(`${holder('<x:beans-of type="./app.ts#Rule"/>', 'engine', './app.ts#Engine')}
      <bean id="first" class="./app.ts#Rule"/><bean id="second" class="./app.ts#Rule"/>`),
  });
  const [graph, explanation] = await Promise.all([
    beanwire(['graph', 'main.xml', '--format', 'json'], { cwd }).ended,
    beanwire(['explain', 'engine', 'main.xml'], { cwd }).ended,
  ]);
  const edges = JSON.parse(graph.stdout).edges.map(({ from, to }) => `${from} -> ${to}`);
  expect(edges).toEqual(['engine -> first', 'engine -> second']);
  expect(explanation.stdout).toMatch(/rules +the beans of \.\/app\.ts#Rule[^]*first[^]*second/);
});

test('watch rebuilds the holder when a bean of the type comes or goes, and only then', async () => {
  const SERVICE = '<bean id="mail" class="Service"/>';
  const app = await watched(
    '<bean id="all" class="Part"><property name="other"><x:beans-of type="Service"/></property></bean>',
  );
  expect(await app.append(SERVICE)).toMatchObject({ added: ['mail'], rebuilt: ['all'] });
  expect(app.get('all').other).toEqual([app.get('mail')]);
  expect(await app.append('<bean id="other" class="Part"/>')).toMatchObject({
    added: ['other'],
    rebuilt: [],
  });
  expect(await app.edit(SERVICE, '')).toMatchObject({ removed: ['mail'], rebuilt: ['all'] });
  expect(app.get('all').other).toEqual([]);
});
