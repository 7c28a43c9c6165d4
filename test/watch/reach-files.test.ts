import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { beans } from '../support/project.js';
import { watched } from './edited-app.js';

const SUPPORT = 'org.springframework.context.support';
const YAML =
  '<bean id="yaml" class="org.springframework.beans.factory.config.YamlPropertiesFactoryBean" p:resources="classpath:app.yml"/>';
const USERS =
  '<bean id="a" class="Part" p:value="${a:none}"/><bean id="b" class="Part" p:value="${b:none}"/>';
const placeholders = (attributes) => `<context:property-placeholder ${attributes}/>${USERS}`;
const MARKER = '<bean id="marker" class="Part"/>';

describe.each([
  ['a properties file', placeholders('location="classpath:app.properties"'), 'app.properties', '='],
  [
    'util:properties',
    `<util:properties id="p" location="classpath:app.properties"/>${placeholders('properties-ref="p"')}`,
    'app.properties',
    '=',
  ],
  ['a YAML file', YAML + placeholders('properties-ref="yaml"'), 'app.yml', ': '],
])('placeholders from %s', (_, fragment, name, is) => {
  const content = (a) => ({ [name]: `a${is}${a}\nb${is}same\n` });

  test('rebuild the beans whose values change, time after time', async () => {
    const app = await watched(fragment, { files: content('one') });
    await app.save(content('two'));
    await app.save(content('three'));
    expect(app.log).toEqual(['destroy a=one', 'init a=two', 'destroy a=two', 'init a=three']);
  });

  test('rebuild nothing for a comment', async () => {
    const app = await watched(fragment, { files: content('one') });
    const change = await app.save({
      [name]: `# why\n\n${content('one')[name]}`,
      'main.xml': beans(fragment + MARKER),
    });
    expect(change).toMatchObject({ added: ['marker'], rebuilt: [] });
  });

  test('have their last good values when a replacement fails', async () => {
    const app = await watched(fragment, { files: content('one') });
    await expect(app.save(content('bad'))).rejects.toMatchObject({ code: 'bean-failed' });
    expect(app.get('a').value).toBe('one');
    await app.save(content('two'));
    expect(app.get('a').value).toBe('two');
  });
});

test('util:properties is rebuilt with its holders, and has its old values when one of them fails', async () => {
  const app = await watched(
    `<util:properties id="p" location="classpath:app.properties"/><bean id="a" class="Part" p:value="#{p['a']}"/>`,
    { files: { 'app.properties': 'a=one' } },
  );
  expect(await app.save({ 'app.properties': 'a=two' })).toMatchObject({ rebuilt: ['p', 'a'] });
  await expect(app.save({ 'app.properties': 'a=bad' })).rejects.toMatchObject({ code: 'bean-failed' });
  expect([app.get('p').a, app.get('a').value]).toEqual(['two', 'two']);
  await app.save({ 'app.properties': 'a=three' });
  expect(app.get('a').value).toBe('three');
});

test('property-override reaches the bean that a line names', async () => {
  const app = await watched(
    '<context:property-override location="classpath:o.properties"/><bean id="a" class="Part"/><bean id="b" class="Part"/>',
    {
      files: { 'o.properties': 'a.value=one' },
    },
  );
  await app.save({ 'o.properties': 'a.value=two' });
  expect(app.log).toEqual(['destroy a=one', 'init a=two']);
});

describe.each([
  ['ResourceBundleMessageSource', 'messages'],
  ['ReloadableResourceBundleMessageSource', 'classpath:messages'],
])('a %s', (type, basename) => {
  const fragment = `<bean id="messageSource" class="${SUPPORT}.${type}" p:basename="${basename}"/><bean id="kept" class="Part"/>`;

  test('follows its files, and one for a new language', async () => {
    const app = await watched(fragment, { files: { 'messages.properties': 'hi=Hello' } });
    expect(app.context.getMessage('hi', [], 'de')).toBe('Hello');
    expect(await app.save({ 'messages.properties': 'hi=Hi' })).toMatchObject({ rebuilt: ['messageSource'] });
    expect(app.context.getMessage('hi', [], 'de')).toBe('Hi');
    await app.save({ 'messages_de.properties': 'hi=Hallo' });
    expect(app.context.getMessage('hi', [], 'de')).toBe('Hallo');
  });
});

describe('a file that newly matches', () => {
  test('a wildcard import adds its beans, and takes them along when it goes', async () => {
    const app = await watched('<import resource="parts/*.xml"/>', {
      files: { 'parts/a.xml': beans('<bean id="a" class="Part"/>') },
    });
    expect(await app.save({ 'parts/b.xml': beans(MARKER) })).toMatchObject({
      added: ['marker'],
      rebuilt: [],
    });
    rmSync(join(app.folder, 'parts/a.xml'));
    expect(await app.save({})).toMatchObject({ removed: ['a'], rebuilt: [] });
  });

  test.each([
    ['a wildcard', 'location="classpath*:conf/*.properties"'],
    ['an optional location', 'location="classpath:conf/local.properties" ignore-resource-not-found="true"'],
  ])('%s gives its values', async (_, attributes) => {
    const app = await watched(placeholders(attributes));
    await app.save({ 'conf/local.properties': 'a=local' });
    expect(app.log).toEqual(['destroy a=none', 'init a=local']);
  });
});

test('only the active profiles count', async () => {
  const app = await watched(
    '<beans profile="dev"><bean id="a" class="Part" p:value="one"/></beans><beans profile="prod"><bean id="b" class="Part"/></beans>',
    { profiles: ['dev'] },
  );
  expect(await app.edit('one', 'two')).toMatchObject({ added: [], rebuilt: ['a'] });
  expect(await app.edit('"prod"', '"prod,dev"')).toMatchObject({ added: ['b'], rebuilt: [] });
  expect(app.context.getEnvironment().getActiveProfiles()).toEqual(['dev']);
});
