// What the recorded cases of `java-members` can't show: later Springs, and what only Node has.
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { failureOf, load, registry } from '../support/load.js';
import { project } from '../support/project.js';
import { valueOf } from './evaluate.js';

class Station {
  home = new URL('https://example.org:8443/a');
  channel() {
    return 11;
  }
}

const shape = { properties: { link: 'java.net.URI', folder: 'java.io.File', rates: 'Map<string, Double>' } };
const options = {
  classes: registry({ 'app.Station': [Station, shape] }),
  beans: `
    <bean id="station" class="app.Station" p:link="https://example.org:443" p:folder="data/in">
      <property name="rates"><map><entry key="vat" value="20"/></map></property>
    </bean>`,
};
const path = (...parts) => `T(java.nio.file.Paths).get('${parts.join("', '")}')`;

test.each([
  ['station.channel', 11],
  ["' a '.trim", 'a'],
  ['{station.link.host, station.link.port, station.link.path}', ['example.org', 443, '']],
  ['station.folder.name', 'in'],
  ["station.folder.endsWith('in')", true],
  ["station.rates['vat'] / 100", 0.2],
  [`${path('a', 'b', 'c.txt')}.fileName.toString()`, 'c.txt'],
  [`${path('a/./b/..')}.normalize().toString()`, 'a'],
  [`${path('a/b')}.resolveSibling('c').toFile().path`, join('a', 'c')],
  [`{${path('a/bc')}.startsWith('a/b'), ${path('a/b')}.endsWith('b')}`, [false, true]],
])('%s is %j', async (expression, expected) => {
  expect(await valueOf(expression, options)).toEqual(expected);
});

test("a URL that the application made keeps JavaScript's properties, and has Java's getters too", async () => {
  const expression =
    '{station.home.host, station.home.protocol, station.home.getHost(), station.home.scheme}';
  expect(await valueOf(expression, options)).toEqual(['example.org:8443', 'https:', 'example.org', 'https']);
});

test.each([
  ["new java.math.BigDecimal('19.00') / 4", 4.75],
  ["new java.math.BigInteger('90071992547409930')", 90_071_992_547_409_930n],
  ["{new java.io.File('a/b').parentFile}", [resolve('a')]],
  ["{k: T(java.nio.charset.Charset).forName('latin1')}", new Map([['k', 'ISO-8859-1']])],
  ["new java.net.URI('/api')", '/api'],
])('a bean receives %s as a plain value', async (expression, expected) => {
  expect(await valueOf(expression)).toStrictEqual(expected);
});

test.each([
  ["new java.math.BigDecimal('1').divide(new java.math.BigDecimal('3'))", 'invalid-expression'],
  ["new java.math.BigDecimal('1') / 0", 'invalid-expression'],
  ["new java.math.BigDecimal('1e999999999')", 'limit-exceeded'],
  ["new java.math.BigDecimal('1.5').setScale(2000000000)", 'limit-exceeded'],
  ["new java.math.BigDecimal('1.5') ^ 2000000000", 'limit-exceeded'],
  ["new java.math.BigInteger('1').shiftLeft(2000000000)", 'limit-exceeded'],
  ["new java.math.BigDecimal('1').unscaled", 'invalid-expression'],
  ["new java.net.URI('a b')", 'invalid-expression'],
  ["T(java.nio.charset.Charset).forName('nonsense')", 'invalid-expression'],
  ["beanFactory.removeBeanDefinition('result')", 'invalid-expression'],
])('%s fails with %s', async (expression, code) => {
  const error = await failureOf(valueOf(expression));
  expect([error.code, error.location.line]).toEqual([code, 2]);
});

test('XML can make a folder, and an expression cannot', async () => {
  const folder = join(project({}), 'logs', 'old');
  const beans = `<bean id="folder" class="java.io.File" c:_0="${folder}"/>`;
  expect((await failureOf(valueOf('folder.mkdirs()', { beans }))).code).toBe('invalid-expression');
  expect(existsSync(folder)).toBe(false);
  const context = await load(`${beans}<bean id="made" factory-bean="folder" factory-method="mkdirs"/>`);
  expect([context.getBean('made'), existsSync(folder)]).toEqual([true, true]);
});

test("a factory-method may be JavaScript's where Java has none of that name, also on a lazy bean", async () => {
  const context = await load(`
    <util:list id="hosts"><value>a</value><value>b</value></util:list>
    <bean id="all" factory-bean="hosts" factory-method="join" c:_0="+" lazy-init="true"/>
    <bean id="typo" factory-bean="hosts" factory-method="isEmpti" lazy-init="true"/>`);
  expect(context.getBean('all')).toBe('a+b');
  expect(() => context.getBean('typo')).toThrow(/isEmpty/);
});

test('a standard system property gives way to a given one, and is not listed', async () => {
  const context = await load(
    '<context:property-placeholder/><bean id="o" class="Object" p:home="${user.home}" p:tmp="${java.io.tmpdir}"/>',
    { properties: { 'java.io.tmpdir': '/scratch' }, env: {} },
  );
  expect({ ...context.getBean('o') }).toEqual({ home: homedir(), tmp: '/scratch' });
  expect(context.getEnvironment().getPropertyNames()).toEqual(['java.io.tmpdir']);
});
