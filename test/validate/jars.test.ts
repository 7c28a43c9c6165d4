import { join } from 'node:path';
import { validate } from 'beanwire/validate';
import { expect, test } from 'vitest';
import { jar } from '../support/jars.js';
import { beanwire } from '../support/process.js';
import { beans, project } from '../support/project.js';
import { outline } from '../support/validation.js';

const APP = 'src/main/resources/app.xml';
const POM = '<project><groupId>g</groupId><artifactId>a</artifactId><version>1</version></project>';
const list = (id, content = '') => `<util:list id="${id}">${content}</util:list>`;

async function check(xml, files, jars = ['lib']) {
  const folder = project({ 'pom.xml': POM, [APP]: xml, ...files });
  const result = await validate(folder, { env: {}, jars: jars.map((each) => join(folder, each)) });
  return {
    found: outline(result, folder),
    messages: result.diagnostics.map(({ message }) => message),
    folder,
  };
}

test.each([[['lib']], [['lib/**/*.jar']], [['lib/a.jar', 'lib/more/*']]])(
  'with the jars %j, imports, wildcards and properties reach into them',
  async (jars) => {
    const xml = beans(`<import resource="classpath:lib/one.xml"/><import resource="classpath*:parts/*.xml"/>
      <context:property-placeholder location="classpath:lib/a.properties"/>
      ${list('all', '<ref bean="${name}"/><ref bean="two"/><ref bean="three"/><ref bean="four"/>')}`);
    const a = jar({
      'lib/one.xml': beans(`<import resource="two.xml"/>${list('one')}<alias name="gone" alias="dangling"/>`),
      'lib/two.xml': beans(list('two')),
      'lib/a.properties': 'name=one',
      'parts/three.xml': beans(list('three')),
    });
    const files = { 'lib/a.jar': a, 'lib/more/b.jar': jar({ 'parts/four.xml': beans(list('four')) }) };
    expect((await check(xml, files, jars)).found).toEqual([]);
  },
);

test('a path with no jar is a wrong option', async () => {
  await expect(check(beans(''), {})).rejects.toThrow('there is no jar at');
});

test('a damaged jar or class is a warning, and proves nothing missing', async () => {
  const xml = beans(
    '<bean class="lib.Bad" p:size="1"><constructor-arg value="1"/></bean>\n<bean class="lib.Lost"/>',
  );
  const { found } = await check(xml, {
    'lib/a.jar': 'no zip',
    'lib/b.jar': jar({ 'lib/Bad.class': 'no class' }),
  });
  expect(found.filter((each) => each.startsWith('error'))).toEqual([]);
  expect(found).toContain('warning invalid-document lib/a.jar:1');
});

test.each(['text', 'json', 'github', 'sarif', 'junit'])(
  'the %s report names a place in a jar',
  async (format) => {
    const cwd = project({
      'pom.xml': POM,
      [APP]: beans('<import resource="classpath:one.xml"/>'),
      'a.jar': jar({ 'one.xml': beans(list('one', '<ref bean="gone"/>')) }),
    });
    const ended = await beanwire(['validate', '--jars', 'a.jar', '--format', format], { cwd }).ended;
    expect(ended).toMatchObject({ status: 1, stdout: expect.stringMatching(/a\.jar![\\/]+one\.xml/) });
  },
);

const XSD =
  'xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:shop" elementFormDefault="qualified"';
const SHOP = {
  'META-INF/spring.schemas':
    'http\\://shop.example/shop.xsd=shop/main.xsd\nhttp\\://shop.example/types.xsd=shop/types-1.xsd',
  'shop/main.xsd': `<schema ${XSD} xmlns:s="urn:shop" xmlns:b="http://www.springframework.org/schema/beans">
    <import namespace="http://www.springframework.org/schema/beans"/><include schemaLocation="types.xsd"/>
    <element name="till"><complexType><complexContent><extension base="b:identifiedType">
      <sequence><element name="drawer" minOccurs="0"/></sequence><attribute name="mode" type="s:mode"/>
    </extension></complexContent></complexType></element></schema>`,
  'shop/types-1.xsd': `<schema ${XSD}><simpleType name="mode">
    <restriction base="string"><enumeration value="cash"/></restriction></simpleType></schema>`,
};
const shop = (fragment) =>
  beans(
    fragment,
    'xmlns:s="urn:shop" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="urn:shop https://shop.example/shop.xsd"',
  );

test("a namespace is checked against its jar's schema", async () => {
  const xml = shop(`<s:till id="fine" mode="cash"><s:drawer/></s:till>
    <s:tilll/>
    <s:till mod="cash"/>
    <s:till mode="cashh"/>
    <s:till><s:drawr/></s:till>`);
  const { found, messages } = await check(xml, { 'lib/shop.jar': jar(SHOP) });
  expect(found).toEqual([3, 4, 5, 6].map((line) => `error invalid-document ${APP}:${line}`));
  const suggested = messages.map((message) => /did you mean (.*)\?/.exec(message)?.[1]);
  expect(suggested).toEqual(['<till>', '"mode"', '"cash"', '<drawer>']);
});

test('a schema that is faulty leaves its namespace unchecked, with a warning', async () => {
  const { found } = await check(shop('<s:till/>'), {
    'lib/shop.jar': jar({ ...SHOP, 'shop/main.xsd': '<sch' }),
  });
  expect(found).toEqual([`warning invalid-document ${APP}:1`, `warning unknown-namespace ${APP}:2`]);
});
