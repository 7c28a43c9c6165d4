import { describe, expect, it } from 'vitest';
import { beans } from '../support/project.js';
import { bean, validateProject } from '../support/validation.js';

const SPRING = 'http://www.springframework.org/schema';
const NAMESPACES = [
  ...['mvc', 'jee', 'security', 'batch', 'jms', 'lang', 'websocket'].map(
    (prefix) => `xmlns:${prefix}="${SPRING}/${prefix}"`,
  ),
  `xmlns:int="${SPRING}/integration" xmlns:int-jms="${SPRING}/integration/jms" xmlns:other="urn:other"`,
].join(' ');
const POM = '<project><groupId>com.acme</groupId><artifactId>shop</artifactId><version>1</version></project>';
const FILE = 'src/main/resources/context.xml';
const THING = 'package com.acme; public class Thing { public void setOther(Object other) {} }';

/** The first line is line 2. */
async function check(lines, { build = { 'pom.xml': POM }, target = FILE, files = {} } = {}) {
  const { diagnostics } = await validateProject(
    {
      ...build,
      ...files,
      'src/main/java/com/acme/Thing.java': THING,
      [FILE]: beans([lines].flat().join('\n'), NAMESPACES),
    },
    [target],
  );
  return {
    found: diagnostics.map(({ line, severity, code }) => `${line} ${severity} ${code}`),
    text: diagnostics.map(({ message }) => message).join('\n'),
  };
}

describe('the mvc and jee namespaces of a Maven project', () => {
  it('take the elements and attributes of old and new versions', async () => {
    const { found } = await check([
      '<mvc:annotation-driven enableMatrixVariables="true"><mvc:path-matching suffix-pattern="false"/></mvc:annotation-driven>',
      '<mvc:interceptors><mvc:interceptor><mvc:mapping path="/a"/><bean class="com.acme.Thing"/></mvc:interceptor></mvc:interceptors>',
      '<mvc:view-resolvers><mvc:velocity/><mvc:jsp prefix="/"/></mvc:view-resolvers>',
      '<mvc:cors><mvc:mapping path="/**" allowed-origin-patterns="*"/></mvc:cors>',
      '<jee:jndi-lookup id="db" jndi-name="jdbc/db" resource-ref="true"/>',
      bean('a', 'db'),
    ]);
    expect(found).toEqual([]);
  });

  it.each([
    ['<mvc:anotation-driven/>', 'did you mean "annotation-driven"?'],
    ['<mvc:resources mapping="/a" locaton="/b"/>', 'did you mean "location"?'],
    ['<mvc:resources mapping="/a"/>', 'needs the attribute "location"'],
    [
      '<mvc:view-resolvers><mvc:jps/></mvc:view-resolvers>',
      '<mvc:jps> is not allowed in <mvc:view-resolvers>',
    ],
    ['<mvc:cors><mapping path="/a"/></mvc:cors>', 'did you mean <mvc:mapping>?'],
    ['<mvc:constructor/>', 'is not allowed here'],
    ['<jee:jndi-lookup id="db" jndiname="jdbc/db"/>', 'did you mean "jndi-name"?'],
  ])('refuse %s', async (line, expected) => {
    const { found, text } = await check(line);
    expect(found).toEqual(['2 error invalid-document']);
    expect(text).toContain(expected);
  });
});

describe('the namespaces that are known in a Maven project', () => {
  it.each([
    '<mvc:annotation-driven validator="@"/>',
    '<jee:jndi-lookup jndi-name="a" default-ref="@"/>',
    '<security:authentication-manager><security:authentication-provider user-service-ref="@"/></security:authentication-manager>',
    '<security:filter-chain pattern="/**" filters="present, @"/>',
    '<int:service-activator input-channel="in" ref="present" output-channel="@"/>',
    '<int-jms:outbound-channel-adapter id="out" connection-factory="@"/>',
    '<batch:job id="job"><batch:step id="one"><batch:tasklet><batch:chunk reader="@"/></batch:tasklet></batch:step></batch:job>',
    '<jms:listener-container connection-factory="@"/>',
    '<websocket:handlers><websocket:mapping path="/a" handler="@"/></websocket:handlers>',
  ])('refer to a bean in %s', async (line) => {
    const referringTo = async (name) => (await check([line.replace('@', name), bean('present')])).found;
    expect(await referringTo('present')).toEqual([]);
    expect(await referringTo('absent')).toEqual(['2 error no-such-bean']);
  });

  it.each([
    ['<mvc:annotation-driven/>', 'mvcContentNegotiationManager'],
    ['<security:http/>', 'springSecurityFilterChain'],
    ['<security:authentication-manager alias="manager"/>', 'manager'],
    ['<security:authentication-manager/>', 'org.springframework.security.authenticationManager'],
    ['<int:bridge input-channel="orders"/>', 'orders'],
    ['<int:bridge id="link" input-channel="orders"/>', 'link.handler'],
    ['<int-jms:outbound-gateway request-channel="requests"/>', 'requests'],
    ['<int:channel id="orders"/>', 'errorChannel'],
    ['<batch:job-repository/>', 'jobRepository'],
    ['<jms:listener-container factory-id="containers"/>', 'containers'],
  ])('define with %s the bean %s, and not any other', async (line, name) => {
    const lines = [line, bean('a', name), bean('b', 'absent')];
    expect((await check(lines)).found).toEqual(['4 error no-such-bean']);
  });

  it('define beans for the other files of a folder', async () => {
    const files = { 'src/main/resources/more.xml': beans(bean('a', 'link.handler')) };
    const { found } = await check('<int:bridge id="link" input-channel="in"/>', { target: '.', files });
    expect(found).toEqual([]);
  });

  it('only warn of a channel that is looked up when a message comes', async () => {
    const { found } = await check('<int:gateway id="gate" default-request-channel="absent"/>');
    expect(found).toEqual(['2 warning no-such-bean']);
  });

  it('bring their scopes', async () => {
    const { found } = await check(['<batch:job-repository/>', '<bean class="com.acme.Thing" scope="step"/>']);
    expect(found).toEqual([]);
  });
});

describe('a namespace may define any bean', () => {
  const doubted = ['2 warning unknown-namespace', '3 warning no-such-bean'];

  it('if nothing is known of it', async () => {
    expect((await check(['<other:thing/>', bean('a', 'absent')])).found).toEqual(doubted);
  });

  it('outside a Maven or Gradle project', async () => {
    const { found } = await check(['<mvc:annotation-driven/>', bean('a', 'absent')], { build: {} });
    expect(found).toEqual(doubted);
  });
});
