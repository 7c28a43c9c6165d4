import { join } from 'node:path';
import { DefaultListableBeanFactory, PropertyPlaceholderConfigurer, XmlBeanDefinitionReader } from 'beanwire';
import { describe, expect, it } from 'vitest';
import { failureOf, load, registry } from '../support/load.js';
import { beans, project } from '../support/project.js';

const CLASSIC = 'org.springframework.beans.factory.config.PropertyPlaceholderConfigurer';
const classic = (attributes = '') => `<bean class="${CLASSIC}" ${attributes}/>`;
const holder = (text) => `<bean id="a" class="Object" p:value="${text}"/>`;
const valueOf = async (fragment, options) => (await load(fragment, options)).getBean('a').value;

describe('where values come from', () => {
  const files = { 'a.properties': 'db.url=file\nuser=file' };

  it('lets DB_URL win over the file with context:property-placeholder', async () => {
    const fragment = `<context:property-placeholder location="a.properties"/>${holder('${db.url}')}`;
    expect(await valueOf(fragment, { files, env: { DB_URL: 'variable' } })).toBe('variable');
  });

  it('finds a variable by its exact name with the classic configurer', async () => {
    const configurer = classic('p:location="a.properties" p:systemPropertiesMode="2"');
    const options = { files, env: { USER: 'variable' } };
    expect(await valueOf(configurer + holder('${user} ${USER}'), options)).toBe('file variable');
  });

  it('says so when the classic configurer misses a variable that the other would find', async () => {
    const error = await failureOf(load(classic() + holder('${db.url}'), { env: { DB_URL: 'variable' } }));
    expect(error.hint).toContain('<context:property-placeholder> would find it in systemEnvironment');
  });

  it('can leave variables out', async () => {
    const fragment = classic('p:searchSystemEnvironment="false"') + holder('${A:none} ${B}');
    expect(await valueOf(fragment, { env: { A: '1' }, properties: { B: '2' } })).toBe('none 2');
  });

  it('uses only the property sources that it is given', async () => {
    class Shouting {
      name = 'shouting';
      getProperty = (key) => key.toUpperCase();
    }
    const fragment = `<bean class="org.springframework.context.support.PropertySourcesPlaceholderConfigurer">
      <property name="propertySources"><list><bean class="Shouting"/></list></property></bean>${holder('${x}')}`;
    expect(await valueOf(fragment, { classes: registry({ Shouting }), properties: { x: '1' } })).toBe('X');
  });

  it('decodes a file as fileEncoding says', async () => {
    const fragment = classic('p:location="a.properties" p:fileEncoding="windows-1251"') + holder('${x}');
    const bytes = Buffer.from([0x78, 0x3d, 0xe4, 0xe0]);
    expect(await valueOf(fragment, { files: { 'a.properties': bytes } })).toBe('да');
  });

  it('records the source of each placeholder in the definition', async () => {
    const fragment = `<context:property-placeholder location="a.properties"/>${holder('${user}${x}${y:2}')}`;
    const context = await load(fragment, { files, env: { X: '1' } });
    expect(context.getBeanDefinition('a').propertyValues[0].value.placeholders).toEqual([
      {
        key: 'user',
        value: 'file',
        source: 'localProperties',
        location: expect.objectContaining({ line: 2 }),
      },
      { key: 'x', value: '1', source: 'systemEnvironment' },
      { key: 'y', value: '2' },
    ]);
  });
});

describe('escapes', () => {
  it.each([
    [classic(), '${x} ^1'],
    [classic('p:escapeCharacter="^"'), '\\1 ${x}'],
    [`<bean class="${CLASSIC}"><property name="escapeCharacter"><null/></property></bean>`, '\\1 ^1'],
  ])('with %s', async (configurer, expected) => {
    expect(await valueOf(configurer + holder('\\${x} ^${x}'), { properties: { x: '1' } })).toBe(expected);
  });
});

describe('errors', () => {
  it.each([
    ['<bean id="a" class="${nope}"/>', 'class='],
    ['<bean id="a" parent="${nope}"/>', 'parent='],
    ['<bean id="a" class="Object" scope="${nope}"/>', 'scope='],
    ['<bean id="a" factory-bean="${nope}" factory-method="m"/>', 'factory-bean='],
    ['<bean id="a" class="Object" p:x="1" p:y-ref="${nope}"/>', 'p:y-ref='],
    ['<bean id="a" class="Object"><property name="x" value="${nope}"/></bean>', 'value='],
    ['<bean class="Object"><property name="x"><bean class="${nope}"/></property></bean>', 'class="$'],
    ['<util:map id="a"><entry value="1" key="${nope}"/></util:map>', 'key='],
  ])('points at the attribute in %s', async (line, attribute) => {
    const error = await failureOf(load(`<context:property-placeholder/>\n${line}`));
    const location = { line: 3, column: line.indexOf(attribute) + 1 };
    expect(error).toMatchObject({ code: 'unresolved-placeholder', location });
  });

  it('names the property whose value holds the placeholder, and suggests a key', async () => {
    const files = { 'a.properties': 'host=h\nurl=${hots}/secret' };
    const error = await failureOf(load(classic('p:location="a.properties"') + holder('${url}'), { files }));
    expect(error.summary).toMatch(/\$\{hots\}, in the value of "url" \(.*a\.properties:2\)/);
    expect(error.hint).toBe('did you mean "host"?');
    expect(error.message).not.toContain('secret');
  });

  it('explains the first of two configurers failing', async () => {
    const error = await failureOf(load(classic() + classic('p:properties="later=1"') + holder('${later}')));
    expect(error.hint).toMatch(/let the one at .*main\.xml:2 ignore unresolvable placeholders/);
  });

  it('points at the value that names a missing file', async () => {
    const fragment = `<bean class="${CLASSIC}"><property name="locations"><list>
      <value>here.properties</value>
      <value>gone.properties</value></list></property></bean>`;
    const error = await failureOf(load(fragment, { files: { 'here.properties': '' } }));
    expect(error).toMatchObject({ code: 'missing-resource', location: { line: 4 } });
  });

  it.each([
    ['p:placeholderPrefix=""', 'invalid-option'],
    ['p:escapeCharacter="ab"', 'conversion-failed'],
    ['p:systemPropertiesMode="3"', 'conversion-failed'],
    ['p:locatoin="a"', 'unknown-property'],
  ])('refuses %s', async (attribute, code) => {
    expect(await failureOf(load(classic(attribute)))).toMatchObject({ code, location: { line: 2 } });
  });

  it.each([
    ['<alias name="a" alias="x"/>\n<alias name="b" alias="${key:x}"/>', 'duplicate-name'],
    ['<alias name="x" alias="y"/>\n<alias name="${key:y}" alias="x"/>', 'invalid-document'],
  ])('refuses aliases that clash once resolved: %s', async (aliases, code) => {
    const fragment = `<bean id="a" class="Object"/><bean id="b" class="Object"/>${classic()}${aliases}`;
    expect(await failureOf(load(fragment))).toMatchObject({ code, location: { line: 3 } });
  });
});

describe('PropertyPlaceholderConfigurer in code', () => {
  it('works by hand on a bare factory', async () => {
    const folder = project({ 'main.xml': beans(holder('${x} ${y}')), 'a.properties': 'x=file' });
    const factory = new DefaultListableBeanFactory();
    await new XmlBeanDefinitionReader(factory).loadBeanDefinitions(join(folder, 'main.xml'));
    const configurer = new PropertyPlaceholderConfigurer();
    configurer.setLocation(join(folder, 'a.properties'));
    configurer.setProperties({ x: 'inline', y: 2 });
    configurer.postProcessBeanFactory(factory);
    expect(factory.getBean('a').value).toBe('file 2');
  });

  it('can be extended to decode values', async () => {
    class Decoding extends PropertyPlaceholderConfigurer {
      convertPropertyValue(value) {
        return atob(value);
      }
    }
    const fragment = `<bean class="Decoding" p:locations="*.properties" p:order="1"/>${holder('${x}')}`;
    const options = { classes: registry({ Decoding }), files: { 'a.properties': 'x=aGk=' } };
    expect(await valueOf(fragment, options)).toBe('hi');
  });
});
