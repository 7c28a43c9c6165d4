import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { load, registry } from '../support/load.js';
import { beans } from '../support/project.js';
import { validateProject } from '../support/validation.js';
import { watched } from '../watch/edited-app.js';

const check = (fragment, files = {}, options = {}) =>
  validateProject({ 'main.xml': beans(fragment), ...files }, ['main.xml'], options);
const plain = (id, ref) => `<bean id="${id}" class="Object"${ref ? ` p:other-ref="${ref}"` : ''}/>`;
const NEVER_RUN = 'throw new Error("it was imported");';

describe('validate', () => {
  test("checks each item, names it and counts each item's beans", async () => {
    const result = await check(
      `${plain('a')}<x:for-each var="t" in="a,b,c">${plain('${t}User', '${t}')}</x:for-each>`,
    );
    expect(result.beans).toBe(4);
    expect(result.diagnostics.map(({ message }) => /for t = "\w"/.exec(message)?.[0])).toEqual([
      'for t = "b"',
      'for t = "c"',
    ]);
  });

  test('answers class and type without importing a module', async () => {
    const fragment = `<x:if class="./s.ts#Service">${plain('a')}</x:if><x:if class="./s.ts#None">${plain('b', 'no')}</x:if>
      <x:for-each var="t" type="./s.ts#Service">${plain('${t}Exporter', '${t}')}</x:for-each>
      <bean id="s" class="./s.ts#Special"/>${plain('user', 'sExporter')}${plain('other', 'a')}`;
    const source = `export class Service {} export class Special extends Service {} ${NEVER_RUN}`;
    expect(await check(fragment, { 's.ts': source })).toMatchObject({ found: [], beans: 5 });
  });

  test("doesn't call a registered class for a test", async () => {
    let calls = 0;
    const classes = registry({ 'app.Flags': { isOn: () => ++calls > 0 } });
    const fragment = `<x:if test="#{T(app.Flags).isOn()}">${plain('a')}</x:if>${plain('b', 'a')}`;
    expect((await check(fragment, {}, { classes })).found).toEqual([]);
    expect(calls).toBe(0);
  });

  describe.each([
    ['a class supplies', '<x:property-source class="./vault.ts#Vault"/>', {}],
    ['is assumed', '', { assume: ['key', 'keys.a.url'] }],
  ])('where a key %s', (_, source, options) => {
    const files = { 'vault.ts': `export class Vault { getProperties() { return {}; } } ${NEVER_RUN}` };
    const branches = `${plain('aDb')}<x:else><import resource="absent.xml"/></x:else></x:if>`;

    test.each([
      `<x:if property="key">${branches}`,
      `<x:if test="#{\${key:0} > 1}">${branches}`,
      `<x:if test="#{environment['key'] == 'on'}">${branches}`,
      `<x:if resource="\${key}">${branches}`,
      `<x:if property="key">${plain('b')}</x:if><x:if bean="b">${branches}`,
      `<x:for-each var="t" in="\${key}">${plain('${t}Db')}</x:for-each>`,
      `<x:for-each var="t" prefix="keys">${plain('${t}Db')}</x:for-each>`,
    ])('finds no fault with %s', async (fragment) => {
      expect((await check(source + fragment + plain('user', 'aDb'), files, options)).found).toEqual([]);
    });

    test('still goes by a value from -D', async () => {
      const fragment = `${source}<x:if property="key">${plain('a', 'absent')}</x:if>`;
      const { found } = await check(fragment, files, { ...options, properties: { key: 1 } });
      expect(found).toEqual(['error no-such-bean main.xml:2']);
    });
  });

  test('reports each wrong use once, and goes on', async () => {
    const fragment = `<x:if/>\n<x:else/>\n<x:else/>\n<x:for-each var="t" in="a,b"><x:else/></x:for-each>`;
    expect((await check(fragment)).found).toEqual(
      [2, 4, 5].map((line) => `error invalid-document main.xml:${line}`),
    );
  });
});

test('conditions and loops see decorated beans, and their own content is decorated', async () => {
  const files = {
    'app/config.ts': `import { Bean, Component, Configuration } from 'beanwire/decorators';
      @Component() export class Service {}
      @Configuration() export class Config { @Bean() second(): Service { return new Service(); } }`,
    'late.ts': `import { Autowired } from 'beanwire/decorators';
      export class Late { @Autowired() second; }`,
  };
  const fragment = `<x:if bean="service, second"><bean id="late" class="./late.ts#Late"/></x:if>
    <x:for-each var="t" type="./app/config.ts#Service">${plain('${t}Exporter', '${t}')}</x:for-each>
    <context:component-scan base-package="./app"/>`;
  const context = await load(fragment, { files });
  expect(context.getBean('late').second).toBe(context.getBean('secondExporter').other);
  expect(context.getBean('serviceExporter').other).toBe(context.getBean('service'));
});

describe('watch', () => {
  test('adds and removes just the beans of the keys of a YAML map', async () => {
    const fragment = `<x:property-source location="app.yml"/>
      <x:for-each var="t" prefix="tenants"><bean id="\${t}" class="Part" p:value="\${tenants.\${t}.url}"/></x:for-each>
      <x:for-each var="s" type="Part"><bean id="\${s}View" class="Object" p:of-ref="\${s}"/></x:for-each>`;
    const yaml = (...names) => ({
      'app.yml': `tenants:\n${names.map((name) => `  ${name}: {url: ${name}}\n`).join('')}`,
    });
    const app = await watched(fragment, { files: yaml('a', 'b') });
    expect(await app.save(yaml('c', 'a', 'b'))).toMatchObject({
      added: ['c', 'cView'],
      rebuilt: [],
      removed: [],
    });
    const change = await app.save(yaml('c', 'b'));
    expect({ ...change, removed: change.removed.toSorted() }).toMatchObject({
      added: [],
      rebuilt: [],
      removed: ['a', 'aView'],
    });
    expect(app.log).toEqual(['init c=c', 'destroy a=a']);
  });

  test('follows the file of a resource condition as it comes and goes', async () => {
    const fragment = `<x:if resource="local.xml"><import resource="local.xml"/></x:if>
      <x:if missing-bean="local"><bean id="standard" class="Part"/></x:if>`;
    const app = await watched(fragment);
    const local = { 'local.xml': beans('<bean id="local" class="Part"/>') };
    expect(await app.save(local)).toMatchObject({ added: ['local'], removed: ['standard'] });
    const reloaded = app.save({});
    rmSync(join(app.folder, 'local.xml'));
    expect(await reloaded).toMatchObject({ added: ['standard'], removed: ['local'] });
  });
});
