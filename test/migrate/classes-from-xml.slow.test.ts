// Without Java source, the XML is all that tells of a class.
import { expect, test } from 'vitest';
import { node } from '../generate/support.js';
import { beans, writeFiles } from '../support/project.js';
import { APP, evaluate, javaProject, migrated } from './classes-support.js';
import { migration } from './command-support.js';

test('inner classes, names that collide and reserved words each get a class', async () => {
  const port = await migrated(
    javaProject(`
      <bean id="line" class="shop.Order$Line"/>
      <bean id="tax" class="shop.Order$Line$Tax"/>
      <bean id="dotted" class="shop.Order.Line"/>
      <bean id="theirs" class="billing.Order"/>
      <bean id="upper" class="shop.URLMap"/>
      <bean id="lower" class="shop.UrlMap"/>
      <bean id="map" class="shop.Map"><property name="entries"><map><entry key="a" value="b"/></map></property></bean>
      <bean id="error" class="shop.Error" init-method="delete"/>
      <bean id="word" class="shop.function.typeof" p:in="1" p:default="2" p:constructor="3" p:close="4"
        destroy-method="close"/>
      <bean id="registry" class="classes"/>
      <bean id="order" class="shop.Order" p:line-ref="line" p:theirs-ref="theirs" p:map-ref="map"/>`),
  );
  const { value } = await evaluate(
    port,
    `[
      classOf(bean('order').line),
      classOf(bean('tax')),
      bean('dotted').constructor === bean('line').constructor,
      bean('order').theirs.constructor === bean('order').constructor,
      [classOf(bean('upper')), classOf(bean('lower'))],
      bean('map').entries.get('a'),
      Object.values(bean('word')).sort(),
    ]`,
  );
  expect(value).toEqual(['Line', 'Tax', true, false, ['URLMap', 'UrlMap'], 'b', ['1', '2', '3', '4']]);
  expect(port.source('shop.Order')).toContain('export class Line {}');
  expect(port.source('shop.Order')).toContain('theirs!: BillingOrder;');
});

test('a class has what all its uses and their parents need, and a value is a string', async () => {
  const port = await migrated(
    javaProject(`
      <bean id="clock" class="shop.Clock"/>
      <bean id="template" abstract="true" p:port="8080" init-method="open" destroy-method="shut"/>
      <bean id="first" parent="template" class="shop.Server" p:secure="true" p:clock-ref="clock"/>
      <bean id="second" parent="first">
        <property name="limits.daily" value="007"/>
        <property name="retries"><value type="int">3</value></property>
        <property name="clocks"><list><ref bean="clock"/></list></property>
      </bean>
      <bean id="short" class="shop.Pool" c:url="a"/>
      <bean id="long" class="shop.Pool" c:url="b" c:size="2"/>
      <bean id="timed" class="shop.Cache" c:clock-ref="clock"/>
      <bean id="named" class="shop.Cache" c:name="prices"/>`),
  );
  const server = port.source('shop.Server');
  for (const field of ['port!: string', 'secure!: string', 'retries!: number', 'clocks!: Clock[]'])
    expect(server).toContain(field);
  expect(server).toContain(`bean "second" in config/${APP}`);
  expect(port.source('shop.Pool')).toContain('size?: string');

  const { value, warnings } = await evaluate(port, `['second', 'short', 'long', 'timed', 'named'].map(bean)`);
  expect(value).toEqual([
    { port: '8080', secure: 'true', clock: {}, limits: { daily: '007' }, retries: 3, clocks: [{}] },
    { url: 'a' },
    { url: 'b', size: '2' },
    { clock: {} },
    { name: 'prices' },
  ]);
  expect(warnings).toEqual(['open', 'open', 'shut', 'shut'].map((name) => `shop.Server.${name}()`));
});

test('factories and constants give something, and warn that it is not the real thing', async () => {
  const port = await migrated(
    javaProject(`
      <bean id="session" class="shop.SessionFactoryBean" p:url="db"/>
      <bean id="plant" class="shop.Plant" factory-method="open" c:_0="north"/>
      <bean id="part" factory-bean="plant" factory-method="make" p:colour="red"/>
      <util:constant id="limit" static-field="shop.Limits.DAILY"/>
      <bean id="user" class="shop.User" p:session-ref="session" p:factory-ref="&amp;session" p:part-ref="part"
        p:limit-ref="limit" p:mode="#{T(shop.Limits).MODE}"/>`),
  );
  const { value, warnings } = await evaluate(port, `[classOf(bean('user').session), bean('user')]`);
  expect(value).toEqual([
    'SessionFactoryBeanProduct',
    { session: {}, factory: { url: 'db' }, part: { colour: 'red' }, limit: 'DAILY', mode: 'MODE' },
  ]);
  expect(new Set(warnings)).toEqual(
    new Set([
      'shop.SessionFactoryBean.getObject()',
      'shop.Plant.open()',
      'make() of what shop.Plant.open() gives',
      'shop.Limits.DAILY',
      'shop.Limits.MODE',
    ]),
  );
});

test('a class that a built-in bean uses has the methods that this calls', async () => {
  const port = await migrated(
    javaProject(`
      <bean id="conversionService" class="org.springframework.format.support.FormattingConversionServiceFactoryBean">
        <property name="formatters"><set><bean class="shop.PriceFormatter"/></set></property>
      </bean>
      <bean class="org.springframework.beans.factory.config.CustomEditorConfigurer">
        <property name="customEditors"><map><entry key="java.util.Date" value="shop.DateEditor"/></map></property>
      </bean>
      <bean id="scheduler" class="shop.NightScheduler"/>
      <bean id="reports" class="shop.Reports"/>
      <task:scheduled-tasks scheduler="scheduler">
        <task:scheduled ref="reports" method="send" fixed-delay="900000" initial-delay="900000"/>
      </task:scheduled-tasks>`),
  );
  const { value } = await evaluate(
    port,
    `[thrown(() => bean('reports').send()), bean('scheduler').submit(() => 'ran')]`,
  );
  expect(value).toEqual(['Not ported yet: shop.Reports.send()', 'ran']);
  expect(port.source('shop.PriceFormatter')).toContain('Not ported yet: shop.PriceFormatter.parse()');
  expect(port.source('shop.DateEditor')).toMatch(/setAsText[^]*getValue/);
});

test('a built-in class that cannot do what the XML asks is reported, and a class takes its place', async () => {
  const port = await migrated(
    javaProject(`
      <bean id="controls" class="javax.naming.directory.SearchControls" p:countLimit="1"/>
      <bean class="org.springframework.beans.factory.config.CustomEditorConfigurer">
        <property name="customEditors"><map><entry key="int[]"><bean class="shop.Editor"/></entry></map></property>
      </bean>`),
    1,
  );
  expect(port.text('migration/modules/main.md')).toMatch(
    /SearchControls has no constructor[^]*that takes beans/,
  );
  expect((await evaluate(port, `bean('controls')`)).value).toEqual({ countLimit: '1' });
});

test('modules with a file of the same name each validate against their own', async () => {
  const module = (name) => ({
    [`${name}/src/main/resources/db.xml`]: beans(`<bean id="db" class="${name}.Database"/>`),
    [`${name}/src/main/resources/app.xml`]: beans(
      `<import resource="classpath:db.xml"/><bean class="${name}.Store" c:db-ref="db"/>`,
    ),
  });
  const port = await migrated(migration({ ...module('shop'), ...module('billing') }));
  expect(port.source('shop.Store')).toContain("from './Database.js'");
});

test("the generated test loads a context with a filter, another file's configurer and its own environment", async () => {
  const port = await migrated(
    javaProject(
      `<context:component-scan base-package="shop" use-default-filters="false">
        <context:include-filter type="assignable" expression="shop.Plugin"/>
      </context:component-scan>
      <bean id="environment" class="shop.Stage"/>
      <bean class="shop.Till" p:stage-ref="\${till.stage:environment}"/>`,
      {},
      { 'src/main/resources/settings.xml': beans('<context:property-placeholder/>') },
    ),
  );
  const { status, stdout } = await node(port.out, ['--test']);
  expect(status, stdout).toBe(0);
});

test('the inner beans of a bean whose parent is missing are still ported and known', async () => {
  const java = javaProject(
    '<bean id="step" parent="elsewhere"><property name="task"><bean class="shop.Task"/></property></bean>',
  );
  await java.migrate();
  java.install();
  const { diagnostics } = JSON.parse((await java.inProject('validate', '.', '--format', 'json')).stdout);
  expect(diagnostics.map(({ code }) => code)).toEqual(['no-such-bean']);
});

test('text from the XML stays text in code and in Markdown', async () => {
  const id = "*/process.exit(9);/*`|[link](x)&lt;img>'";
  const method = "a'+process.exit(9)+'\\";
  const port = await migrated(
    javaProject(`
      <bean id="${id}" class="shop.Odd" init-method="${method}"><property name="two words" value="x"/></bean>
      <bean id="line&#10;# Heading&#x2028;@ts-ignore" class="shop.Other"/>`),
  );
  const { value, warnings } = await evaluate(port, `bean(${JSON.stringify(id.replace('&lt;', '<'))})`);
  expect(value).toEqual({ 'two words': 'x' });
  expect(warnings).toEqual([`shop.Odd.${method}()`]);
  const outsideCode = port.text('migration/modules/main.md').replace(/(`+)[^\n]*?(?<!`)\1(?!`)/g, '');
  expect(outsideCode).not.toMatch(/<img|\[link]|^# Heading/m);
});

test('a class name that is a path is reported, and names no file', async () => {
  const java = javaProject('<bean class="shop/../../../Escape"/><bean class="shop.Fine"/>');
  const { status, stdout, stderr } = await java.migrate('java', '--dry-run');
  expect(status).toBe(1);
  expect(stderr).toContain('no class is written for "shop/../../../Escape"');
  expect(stdout).toContain('src/shop/Fine.ts');
  expect(stdout).not.toContain('Escape');
});

test('a second run updates and adds classes, and keeps the one that was edited', async () => {
  const java = javaProject('<bean class="shop.Edited"/><bean class="shop.Untouched"/>');
  await java.migrate();
  const edited = 'export class Edited { mine = 1; }\n';
  writeFiles(java.out, { 'src/shop/Edited.ts': edited });
  writeFiles(java.java, {
    [APP]: beans(
      '<bean class="shop.Edited" p:a="1"/><bean class="shop.Untouched" p:b="2"/><bean class="shop.New"/>',
    ),
  });
  expect((await java.migrate()).stdout).toContain('src/shop/Edited.ts');
  expect(java.text('src/shop/Edited.ts')).toBe(edited);
  expect(java.text('src/shop/Untouched.ts')).toContain('b!: string;');
  expect(java.text('src/shop/New.ts')).toContain('export class New {}');
});
