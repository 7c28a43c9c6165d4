import { describe, expect, test } from 'vitest';
import { beans } from '../support/project.js';
import { validateProject } from '../support/validation.js';

const APP = 'src/main/resources/app.xml';
const WEB_INF = 'src/main/webapp/WEB-INF';

const pom = (body = '', name = 'shop') =>
  `<project><modelVersion>4.0.0</modelVersion><groupId>com.example</groupId><artifactId>${name}</artifactId><version>1</version>${body}</project>`;
const dependsOn = (group, name) =>
  `<dependencies><dependency><groupId>${group}</groupId><artifactId>${name}</artifactId><version>1</version></dependency></dependencies>`;
const WITH_LIBRARY = { 'pom.xml': pom(dependsOn('org.elsewhere', 'mail')) };

const java = (name, source) => ({
  [`src/main/java/com/example/${name}.java`]: `package com.example;\n${source}`,
});
const MAILER = '<bean id="mailer" class="com.example.Mailer"/>';
const shop = (ref) => `<bean class="com.example.Shop" p:mailer-ref="${ref}"/>`;
const importOf = (resource) => `<import resource="${resource}"/>`;

function check(files, names) {
  const classes = {
    ...java(
      'Shop',
      'public class Shop { public void setMailer(Mailer mailer) {} public void setPort(int port) {} }',
    ),
    ...java('Mailer', 'public class Mailer {}'),
  };
  return validateProject({ 'pom.xml': pom(), ...classes, ...files }, names);
}

describe('a missing bean', () => {
  test('is an error if nothing in the project can define it', async () => {
    const { found } = await check({ [APP]: beans(shop('mailer')) });
    expect(found).toEqual([`error no-such-bean ${APP}:2`]);
  });

  test('may come from another file, or from a component that no file scans', async () => {
    const { found } = await check({
      [APP]: beans(shop('mailer') + shop('smtpMailer')),
      'src/main/resources/mail.xml': beans(MAILER),
      ...java(
        'SmtpMailer',
        '@org.springframework.stereotype.Service public class SmtpMailer extends Mailer {}',
      ),
    });
    expect(found).toEqual([]);
  });

  test.each([['.'], [APP]])('is a warning in %s if its name stands in a Java string', async (name) => {
    const registrar = java('Boot', 'class Boot {\n  String name = "mailer";\n}');
    const { found, diagnostics } = await check({ [APP]: beans(shop('mailer')), ...registrar }, [name]);
    expect(found).toEqual([`warning no-such-bean ${APP}:2`]);
    expect(diagnostics[0].message).toContain('Boot.java:3');
  });

  test('is a warning that names an import which may reach into unread jars, unless it is a slip', async () => {
    const { found, diagnostics } = await check({
      ...WITH_LIBRARY,
      [APP]: beans([importOf('classpath*:mail/*.xml'), MAILER, shop('postman'), shop('mialer')].join('\n')),
    });
    expect(found).toEqual([`warning no-such-bean ${APP}:4`, `error no-such-bean ${APP}:5`]);
    expect(diagnostics[0].message).toContain('classpath*:mail/*.xml');
  });

  test('is no slip where only a number differs', async () => {
    const mailer = MAILER.replace('mailer', 'mailer1');
    const files = {
      ...WITH_LIBRARY,
      [APP]: beans(importOf('classpath*:mail/*.xml') + mailer + shop('mailer2')),
    };
    expect((await check(files)).found).toEqual([`warning no-such-bean ${APP}:2`]);
  });

  test('is a warning beside a scan of Kotlin', async () => {
    const { found, diagnostics } = await check({
      'src/main/kotlin/com/example/Postman.kt': 'package com.example\n@Service class Postman : Mailer()',
      [APP]: beans(`<context:component-scan base-package="com.example"/>\n${shop('postman')}`),
    });
    expect(found).toEqual([`warning no-such-bean ${APP}:3`]);
    expect(diagnostics[0].message).toContain('Kotlin');
  });

  test('keeps its level in a Node project inside the Java one', async () => {
    const files = { 'port/package.json': '{ "beanwire": {} }', 'port/app.xml': beans(shop('mailer')) };
    expect((await check(files, ['port'])).found).toEqual(['warning no-such-bean port/app.xml:2']);
  });
});

describe('a missing import', () => {
  test('is an error if the project has no library', async () => {
    const { found } = await check({ [APP]: beans(importOf('classpath:mail.xml')) });
    expect(found).toEqual([`error missing-resource ${APP}:2`]);
  });

  test('is a warning that names the unread jars, unless it is a slip', async () => {
    const { found, diagnostics } = await check({
      ...WITH_LIBRARY,
      [APP]: beans(`${importOf('classpath:mail.xml')}\n${importOf('ordres.xml')}`),
      'src/main/resources/orders.xml': beans(''),
    });
    expect(found).toEqual([`warning missing-resource ${APP}:2`, `error missing-resource ${APP}:3`]);
    expect(diagnostics[0].message).toContain('org.elsewhere:mail');
  });

  test('may be supplied by a module that uses this one, but by no other', async () => {
    const modules = (ofApp) => ({
      'pom.xml': pom('<modules><module>core</module><module>app</module></modules>'),
      'core/pom.xml': pom('', 'core'),
      [`core/${APP}`]: beans(importOf('classpath:site.xml')),
      'app/pom.xml': pom(ofApp, 'app'),
      'app/src/main/resources/site.xml': beans(''),
    });
    expect((await check(modules(dependsOn('com.example', 'core')))).found).toEqual([]);
    expect((await check(modules(''))).found).toEqual([`error missing-resource core/${APP}:2`]);
  });
});

test("a file is checked as Maven would ship it, and an archetype's templates are not", async () => {
  const filtered =
    '<resources><resource><directory>src/main/resources</directory><filtering>true</filtering></resource></resources>';
  const { found, diagnostics } = await check({
    'pom.xml': pom(`<properties><good>80</good><bad>abc</bad></properties><build>${filtered}</build>`),
    'src/main/resources/shop.properties': 'good=${good}',
    [APP]: beans(`<context:property-placeholder location="classpath:shop.properties"/>
      <bean class="com.example.Shop" p:port="\${good}"/>
      <bean class="com.example.Shop" p:port="@bad@"/>`),
    'src/main/resources/archetype-resources/app.xml': beans('<bean klass="${package}.Thing"/>'),
  });
  expect(found).toEqual([`error conversion-failed ${APP}:4`]);
  expect(diagnostics[0].message).toContain('"abc"');
});

test.each([
  ['3.2.18.RELEASE', [`error constructor-mismatch ${APP}:2`]],
  ['4.3.30.RELEASE', []],
])("a class's only constructor is autowired as on Spring %s", async (version, expected) => {
  const { found } = await check({
    'pom.xml': pom(dependsOn('org.springframework', 'spring-context').replace('>1<', `>${version}<`)),
    ...java('Office', 'public class Office { public Office(Mailer mailer) {} }'),
    [APP]: beans(`<context:annotation-config/>${MAILER}<bean class="com.example.Office"/>`),
  });
  expect(found).toEqual(expected);
});

describe('web.xml', () => {
  const parameter = (name, value) =>
    `<context-param><param-name>${name}</param-name>\n<param-value>${value}</param-value></context-param>`;
  const listener = (name) => `<listener><listener-class>${name}</listener-class></listener>`;
  const SERVLET =
    '<servlet><servlet-name>front</servlet-name><servlet-class>org.springframework.web.servlet.DispatcherServlet</servlet-class></servlet>';
  const rootOf = (files) =>
    parameter('contextConfigLocation', files) +
    listener('org.springframework.web.context.ContextLoaderListener');
  const web = (body, files) =>
    check({
      [`${WEB_INF}/web.xml`]: `<web-app>${body}</web-app>`,
      ...Object.fromEntries(Object.entries(files).map(([name, text]) => [`${WEB_INF}/${name}`, beans(text)])),
    });

  test("gives a servlet's context the root's beans, but not the reverse", async () => {
    const { found, diagnostics } = await web(rootOf('/WEB-INF/root*.xml') + SERVLET, {
      'root.xml': `${MAILER}\n${shop('webMailer')}`,
      'front-servlet.xml': MAILER.replace('mailer', 'webMailer') + shop('mailer'),
    });
    expect(found).toEqual([`error no-such-bean ${WEB_INF}/root.xml:3`]);
    expect(diagnostics[0].message).toMatch(/front-servlet\.xml:2, which web\.xml doesn't load/);
  });

  test('must name files that exist, as must the default of a servlet', async () => {
    const { found } = await web(`${rootOf('/WEB-INF/root.xml, /WEB-INF/gone.xml')}\n${SERVLET}`, {
      'root.xml': '',
    });
    expect(found).toEqual([2, 3].map((line) => `error missing-resource ${WEB_INF}/web.xml:${line}`));
  });

  test('proves no bean missing that some profile has, unless it chooses the profile', async () => {
    const files = { 'root.xml': `${shop('mailer')}<beans profile="mail">${MAILER}</beans>` };
    const root = rootOf('/WEB-INF/root.xml');
    const found = async (more) => (await web(root + more, files)).found;
    expect(await found('')).toEqual([`warning no-such-bean ${WEB_INF}/root.xml:2`]);
    expect(await found(parameter('spring.profiles.active', 'mail'))).toEqual([]);
    expect(await found(parameter('spring.profiles.active', 'other'))).toEqual([
      `error no-such-bean ${WEB_INF}/root.xml:2`,
    ]);
  });

  test("is not trusted to be complete where the application's own classes set contexts up", async () => {
    const files = { 'root.xml': MAILER, 'front-servlet.xml': shop('mailer') };
    expect((await web(SERVLET, files)).found).toEqual([`error no-such-bean ${WEB_INF}/front-servlet.xml:2`]);
    expect((await web(listener('com.example.Boot') + SERVLET, files)).found).toEqual([]);
    const initializer = parameter('contextInitializerClasses', 'com.example.Boot');
    const { found, diagnostics } = await web(rootOf('/WEB-INF/front-servlet.xml') + initializer, files);
    expect(found).toEqual([`warning no-such-bean ${WEB_INF}/front-servlet.xml:2`]);
    expect(diagnostics[0].message).toContain('com.example.Boot');
  });
});
