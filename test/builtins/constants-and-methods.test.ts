import { describe, expect, test } from 'vitest';
import { failureOf, load, registry } from '../support/load.js';

const CONFIG = 'org.springframework.beans.factory.config';

class Limits {
  static MOST = 12;
  hosts = [{ name: 'a' }, { name: 'b' }];
  ports = new Map([['http', 80]]);

  static add(a, b) {
    return a + b;
  }
  static sum(...numbers) {
    return numbers.reduce(Limits.add, 0);
  }
  static fail() {
    throw new RangeError('too far');
  }
  async open(name) {
    await new Promise((resolve) => setImmediate(resolve));
    this.hosts.push({ name });
    return this.hosts.length;
  }
  next() {
    return this.hosts.shift().name;
  }
}

const methods = { add: { params: { a: 'int', b: 'int' } }, sum: { params: { '...numbers': 'int[]' } } };
const classes = registry({ 'app.Limits': [Limits, { methods }] });
const limits = '<bean id="limits" class="app.Limits"/>';
const invoke = (attributes, inner = '') =>
  `<bean id="result" class="${CONFIG}.MethodInvokingFactoryBean" ${attributes}>${inner}</bean>`;
const args = (items) => `<property name="arguments"><list>${items}</list></property>`;

describe('util:constant', () => {
  test('is named after its field unless it has an id', async () => {
    const context = await load(
      `<util:constant static-field="app.Limits.MOST"/>
       <util:constant id="level" static-field="java.sql.Connection.TRANSACTION_SERIALIZABLE"/>`,
      { classes },
    );
    expect(context.getBean('app.Limits.MOST')).toBe(12);
    expect(context.getBean('level')).toBe(8);
  });

  test('reads a field of a module without waiting, in a lazy bean', async () => {
    const context = await load(
      `<bean id="list" class="java.util.ArrayList" lazy-init="true">
         <constructor-arg><list><util:constant static-field="./colors.mjs#Colors.RED"/></list></constructor-arg>
       </bean>`,
      { files: { 'colors.mjs': 'export class Colors { static RED = "#f00"; }' } },
    );
    expect(context.getBean('list')).toEqual(['#f00']);
  });

  test('points at a misspelt field and suggests the right one', async () => {
    const error = await failureOf(load('<util:constant static-field="app.Limits.MOSt"/>', { classes }));
    expect(error.location.line).toBe(2);
    expect(error.message).toContain('"MOST"');
  });
});

describe('util:property-path', () => {
  test.each([
    ['limits.hosts[1].name', 'b'],
    ['limits.ports[http]', 80],
  ])('follows %s', async (path, expected) => {
    const context = await load(`${limits}<util:property-path id="found" path="${path}"/>`, { classes });
    expect(context.getBean('found')).toBe(expected);
  });

  test('fails on a property that does not exist', async () => {
    const loading = load(`${limits}\n<util:property-path id="found" path="limits.hots"/>`, { classes });
    const error = await failureOf(async () => (await loading).getBean('found'));
    expect(error).toMatchObject({ code: 'unknown-property', location: { line: 3 } });
  });
});

describe('MethodInvokingFactoryBean', () => {
  test('converts the arguments of a static method by its shape', async () => {
    const xml = invoke('p:staticMethod="app.Limits.add"', args('<value>2</value><value>3</value>'));
    expect((await load(xml, { classes })).getBean('result')).toBe(5);
  });

  test.each([
    ['one by one', '<value>2</value><value>3</value>'],
    ['as one array, as in Java', '<array><value>2</value><value>3</value></array>'],
  ])('takes the arguments of a rest parameter %s', async (_, items) => {
    const xml = invoke('p:staticMethod="app.Limits.sum"', args(items));
    expect((await load(xml, { classes })).getBean('result')).toBe(5);
  });

  test('waits for an async method', async () => {
    const xml = invoke('p:targetObject-ref="limits" p:targetMethod="open" p:arguments="c"');
    expect((await load(limits + xml, { classes })).getBean('result')).toBe(3);
  });

  test('calls again for each lookup unless it is a singleton', async () => {
    const xml = invoke('p:targetObject-ref="limits" p:targetMethod="next" p:singleton="false"');
    const context = await load(limits + xml, { classes });
    expect([context.getBean('result'), context.getBean('result')]).toEqual(['a', 'b']);
  });

  test.each([
    ['unknown-method', invoke('p:staticMethod="app.Limits.ad"')],
    ['unknown-class', invoke('p:staticMethod="app.Limit.add"')],
    ['bean-failed', invoke('p:targetClass="app.Limits"')],
    ['bean-failed', invoke('p:staticMethod="app.Limits.fail"')],
    [
      'conversion-failed',
      invoke('p:staticMethod="app.Limits.add"', args('<value>x</value><value>1</value>')),
    ],
  ])('reports %s with its line', async (code, xml) => {
    expect(await failureOf(load(xml, { classes }))).toMatchObject({ code, location: { line: 2 } });
  });
});

test('MethodInvokingBean has finished before a bean that depends on it is made', async () => {
  const context = await load(
    `<bean id="copy" class="java.util.ArrayList" depends-on="opening">
       <constructor-arg><util:property-path path="limits.hosts"/></constructor-arg>
     </bean>
     <bean id="opening" class="${CONFIG}.MethodInvokingBean"
           p:targetObject-ref="limits" p:targetMethod="open" p:arguments="c"/>${limits}`,
    { classes },
  );
  expect(context.getBean('copy')).toHaveLength(3);
});
