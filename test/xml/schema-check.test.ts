import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { project } from '../support/project.js';
import { read, readFile, SPRING } from './read.js';

const inProperty = (content) => `<bean><property name="a">${content}</property></bean>`;

describe('the schema check', () => {
  it.each([
    ['<bean><propertie/></bean>', '2:7 <propertie> is not allowed in <bean>; did you mean <property>?'],
    ['<bean clas="a"/>', '2:7 <bean> has no attribute "clas"; did you mean "class"?'],
    ['<bean lazy="true"/>', '2:7 <bean> has no attribute "lazy"; did you mean "lazy-init"?'],
    ['<alias name="a" alias="b" to="c"/>', '2:27 <alias> has no attribute "to"; it takes "name" or "alias"'],
    [
      '<bean autowire="bytype"/>',
      '2:7 "bytype" is not a valid value for "autowire" on <bean>; did you mean "byType"?',
    ],
    [
      '<bean primary="yes"/>',
      '2:7 "yes" is not a valid value for "primary" on <bean>; use "true" or "false"',
    ],
    [
      '<bean>\n\u00a0</bean>',
      '2:1 <bean> holds a no-break space or the like, which XML counts as text; indent with ordinary spaces',
    ],
    ['<description><xml:a/></description>', '2:14 <a> is not allowed in <description>'],
    ['<bean><property/></bean>', '2:7 <property> needs the attribute "name"'],
    ['<bean>a<meta key="" value=""/>b</bean>', `2:1 <bean> can't hold the text "ab"`],
    [inProperty('8080'), `2:7 <property> can't hold the text "8080"; put it in <value>...</value>`],
    [
      inProperty('<null/><value/>'),
      `2:33 <value> can't follow <null> in <property>; give one value, or put several in a <list>`,
    ],
    [inProperty('<value><null/></value>'), '2:33 <null> is not allowed in <value>'],
    ['<beans/><bean/>', `2:9 <bean> can't follow <beans> in <beans>; nested <beans> must come last`],
    [
      '<util:list value-typ="a"/>',
      '2:12 <util:list> has no attribute "value-typ"; did you mean "value-type"?',
    ],
    ['<util:map><entri/></util:map>', '2:11 <entri> is not allowed in <util:map>; did you mean <entry>?'],
    [
      '<util:lists/>',
      `2:1 ${SPRING}/util has no element <lists> that can stand here; did you mean <util:list>?`,
    ],
    [
      '<bean><meta key="" value="" p:a=""/></bean>',
      `2:29 <meta> can't have "a", an attribute of ${SPRING}/p`,
    ],
    [
      '<context:component-scan base-package="a"><context:include-filter type="regex"/></context:component-scan>',
      '2:42 <context:include-filter> needs the attribute "expression"',
    ],
  ])('says what is wrong with %s', async (fragment, message) => {
    const { root, problems, messages } = await read(fragment);
    expect(messages).toEqual([message]);
    expect([root.name, problems[0].code]).toEqual(['beans', 'invalid-document']);
  });

  it('reports every fault in order, also after an unexpected element', async () => {
    const { problems } = await read(
      '<been/>\n<bean a="">\n<b/>\n<c/>\n<property/></bean>\n<been/>\n<alias name=""/>',
    );
    expect(problems.map(({ location }) => location.line)).toEqual([2, 3, 4, 5, 6, 7, 8]);
  });

  it('reports each fault of a long file once', async () => {
    const { problems } = await read('<bean a=""/>\n<been/>\n'.repeat(600), 'b=""');
    expect(problems.map(({ location }) => location.line)).toEqual(
      Array.from({ length: 1201 }, (_, index) => index + 1),
    );
  });

  it('checks files without a namespace', async () => {
    const { messages } = await readFile('<beans><bean clas="a"/></beans>');
    expect(messages).toEqual(['1:14 <bean> has no attribute "clas"; did you mean "class"?']);
  });

  it('lets unknown namespaces pass, but checks the beans inside them', async () => {
    const { messages } = await read('<a:b c="">\n<bean a:d="" clas=""/></a:b>', 'xmlns:a="urn:a"');
    expect(messages).toEqual(['3:14 <bean> has no attribute "clas"; did you mean "class"?']);
  });

  it('takes <beans> or an element of another namespace as the root', async () => {
    expect((await readFile(`<list xmlns="${SPRING}/util"/>`)).messages).toEqual([]);
    expect((await readFile('<project/>')).messages).toEqual([
      '1:1 the root element must be <beans>, not <project>',
    ]);
  });

  it('leaves duplicate ids to the reader', async () => {
    expect((await read('<bean id="/a"/><bean id="/a"/>')).messages).toEqual([]);
  });
});

describe("a user's schema", () => {
  const xsd = (content) =>
    `<schema xmlns="http://www.w3.org/2001/XMLSchema" xmlns:beans="${SPRING}/beans"
       targetNamespace="urn:mail" elementFormDefault="qualified">\n${content}</schema>`;
  const optionsFor = (files) => ({
    schemas: [{ namespace: 'urn:mail', schema: join(project(files), 'a #é%/mail.xsd') }],
  });

  it('may include files and build on our types', async () => {
    const options = optionsFor({
      'a #é%/mail.xsd': xsd('<include schemaLocation="server.xsd"/>'),
      'a #é%/server.xsd': xsd(`<import namespace="${SPRING}/beans" schemaLocation="spring-beans.xsd"/>
        <element name="server"><complexType><complexContent><extension base="beans:identifiedType">
          <attribute name="port" type="int"/>
        </extension></complexContent></complexType></element>`),
    });
    const fragment = '<m:server id="a" port="25"/>\n<m:server port="x" prot="1"/>\n<m:sever/>';
    expect((await read(fragment, 'xmlns:m="urn:mail"', options)).messages).toEqual([
      '3:11 "x" is not a valid value for "port" on <server>; it must be of the type int',
      '3:20 <server> has no attribute "prot"; did you mean "port"?',
      '4:1 urn:mail has no element <sever> that can stand here; did you mean <server>?',
    ]);
  });

  it('is reported at its own line when it is faulty', async () => {
    const options = optionsFor({ 'a #é%/mail.xsd': xsd('<element name="server" type="nothing"/>') });
    const { problems } = await read('<m:server/>', 'xmlns:m="urn:mail"', options);
    expect(problems).toMatchObject([
      { code: 'invalid-document', location: { file: options.schemas[0].schema, line: 3 } },
    ]);
  });

  it('must exist', async () => {
    await expect(read('', '', optionsFor({}))).rejects.toMatchObject({ code: 'missing-resource' });
  });
});

describe('our schemas', () => {
  const folder = new URL('../../schemas/', import.meta.url);

  it.each(readdirSync(folder).filter((name) => name.endsWith('.xsd')))(
    'document every name in %s',
    (name) => {
      const undocumented = /<xsd:(?:element|attribute) name=[^>]*>(?!\s*<xsd:annotation>)/g;
      expect(readFileSync(new URL(name, folder), 'utf8').match(undocumented)).toBeNull();
    },
  );
});
