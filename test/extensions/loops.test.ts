import { describe, expect, test } from 'vitest';
import { failureOf, load, registry } from '../support/load.js';
import { beans } from '../support/project.js';

class Part {
  value = '';
  size = 0;
  other = null;
  constructor(argument) {
    this.argument = argument;
  }
}
class Service extends Part {}
class ServiceFactory {
  getObject() {
    return new Service();
  }
  getObjectType() {
    return Service;
  }
}
const classes = () => registry({ Part, ServiceFactory, Service: [Service, { implements: ['app.Api'] }] });
const open = (fragment, options = {}) => load(fragment, { classes: classes(), ...options });
const each = (source, body) => `<x:for-each var="t" ${source}>${body}</x:for-each>`;
const CONFIGURER = '<context:property-placeholder/>';

async function itemsOf(source, options = {}, before = '', after = '') {
  const list = `<util:list id="items">${each(source, '<value>${t}</value>')}</util:list>`;
  return (await open(before + list + after, options)).getBean('items');
}

describe('the items', () => {
  test.each([
    ['in=" a, b c ,,d "', {}, ['a', 'b c', 'd']],
    ['in=""', {}, []],
    ['in="${none:}"', {}, []],
    ['in="${list},z"', { list: 'x,y' }, ['x', 'y', 'z']],
    [`in="#{'\${list}'.split(';')}"`, { list: 'x,y;z' }, ['x,y', 'z']],
    ['in="#{{1, 2}}"', {}, ['1', '2']],
    ['prefix="db"', { 'db.b.url': 1, 'db.a': 1, 'db.b.user': 1, 'dbx.c': 1 }, ['b', 'a']],
    ['prefix="db."', { 'db[0].url': 1, 'db[x.y].url': 1 }, ['0', 'x.y']],
    ['prefix="db"', {}, []],
  ])('of %s with %j', async (source, properties, expected) => {
    expect(await itemsOf(source, { properties })).toEqual(expected);
  });

  test("of a YAML map keep the file's order, also where a value is overridden", async () => {
    const files = { 'app.yml': 'db:\n  z: {url: 1}\n  10: {url: 2}\n  2: {url: 3}\nlist: [p, q]' };
    const options = { files, properties: { 'db.new.url': 5, 'db.2.url': 4 }, env: { DB_Z_URL: '6' } };
    const source = '<x:property-source location="app.yml"/>';
    expect(await itemsOf('prefix="db"', options, source)).toEqual(['z', '10', '2', 'new']);
    expect(await itemsOf('in="${list}"', options, source)).toEqual(['p', 'q']);
  });

  test.each(['Service', 'app.Api'])('of the type %s are the beans wherever they stand', async (type) => {
    const parent = await open('<bean id="above" class="Service"/><bean id="hidden" class="Service"/>');
    const after = `<bean id="template" class="Service" abstract="true"/><bean id="child" parent="template"/>
      <bean id="hidden" class="Part"/><bean id="made" class="ServiceFactory"/><bean id="set" class="\${class}"/>
      <bean id="scoped" class="Service" scope="prototype"><aop:scoped-proxy/></bean><bean class="Service"/>`;
    const options = { parent, properties: { class: 'Service' } };
    const items = await itemsOf(
      `type="${type}"`,
      options,
      `${CONFIGURER}<bean id="first" class="Service"/>`,
      after,
    );
    expect(items).toEqual(['first', 'child', 'made', 'set', 'scoped', 'Service#0', 'above']);
  });

  test("of a type come from modules, and an overridden bean's module is not imported", async () => {
    const files = {
      'api.ts': 'export interface Api { run(): void }',
      'a.ts': 'import type { Api } from "./api.js"; export class A implements Api { run() {} }',
      'b.ts':
        'import type { Api } from "./api.js"; export class B implements Api { run() {} } globalThis.ranB = 1;',
    };
    const after = '<bean id="a" class="./a.ts#A"/><bean id="b" class="./b.ts#B"/>';
    expect(await itemsOf('type="./api.ts#Api"', { files, overrides: { b: {} } }, '', after)).toEqual([
      'a',
      'b',
    ]);
    expect(globalThis).not.toHaveProperty('ranB');
  });

  test('of a type leave out what the loop defines, and the bean around it', async () => {
    const fragment = `${each('type="Service"', '<bean id="${t}Twin" class="Service" p:other-ref="${t}"/>')}
      <bean id="all" class="Service"><constructor-arg><list>${each('type="Service"', '<idref bean="${t}"/>')}</list></constructor-arg></bean>
      <bean id="a" class="Service"/>`;
    const context = await open(fragment);
    expect(context.getBeanDefinitionNames()).toEqual(['allTwin', 'aTwin', 'all', 'a']);
    expect(context.getBean('all').argument).toEqual(['allTwin', 'aTwin', 'a']);
  });
});

describe('the variable', () => {
  test('works in names, references, classes, shortcuts, placeholders and expressions', async () => {
    const body = `<bean id="\${t}Base" name="\${t}Name" class="\${t}" c:_0="\${db.\${t}.url:none for \${t}}"/>
      <alias name="\${t}Base" alias="the\${t}"/>
      <bean x:id="\${prefix}\${t}" class="Part" depends-on="\${t}Name" p:other-ref="the\${t}"
        p:value="#{'\${t}'.toUpperCase()} #{\${t}Base.argument} \${t:unused} \\\${t}"/>`;
    const properties = { 'db.Part.url': 'pg://', prefix: 'my', t: 'a property' };
    const context = await open(CONFIGURER + each('in="Part, Service"', body), { properties });
    expect(context.getBean('myPart').value).toBe('PART pg:// Part ${t}');
    expect(context.getBean('myService').value).toBe('SERVICE none for Service Service ${t}');
    expect(context.getBean('myService').other).toBeInstanceOf(Service);
  });

  test('reaches imported files and nested <beans>', async () => {
    const files = {
      'a.xml': beans('<bean id="onlyA" class="Part"/>'),
      'b.xml': beans(''),
      'each.xml': beans('<beans profile="${t}"><bean id="${t}Active" class="Part"/></beans>'),
    };
    const body = '<import resource="${t}.xml"/><import resource="each.xml"/>';
    const context = await open(each('in="a,b"', body), { files, profiles: ['b'] });
    expect(context.getBeanDefinitionNames()).toEqual(['onlyA', 'bActive']);
  });

  test('is seen by inner loops and conditions, unless one hides it', async () => {
    const body = `<x:for-each var="h" in="\${hosts.\${t}}">
        <x:if missing-bean="\${t}\${h}Off"><bean id="\${t}\${h}" class="Part"/></x:if>
      </x:for-each>
      <x:if test="#{'\${t}' == 'b'}">${each('in="${t}x"', '<bean id="${t}" class="Part"/>')}</x:if>`;
    const properties = { 'hosts.a': '1,2', 'hosts.b': '3' };
    const context = await open(`${each('in="a,b"', body)}<bean id="a2Off" class="Part"/>`, { properties });
    expect(context.getBeanDefinitionNames()).toEqual(['a1', 'b3', 'bx', 'a2Off']);
  });

  test('makes properties and entries inside a bean', async () => {
    const fragment = `<bean id="a" class="Object">${each('in="x,y"', '<property name="${t}" value="${t}!"/>')}
      <property name="map"><map>${each('in="k,l"', '<entry key="${t}" value="${t}"/>')}</map></property>
      <property name="props"><props>${each('in="m"', '<prop key="${t}">${t}</prop>')}</props></property></bean>`;
    const map = new Map([
      ['k', 'k'],
      ['l', 'l'],
    ]);
    expect((await open(fragment)).getBean('a')).toEqual({ x: 'x!', y: 'y!', map, props: { m: 'm' } });
  });
});

describe("an item's own text", () => {
  async function valueFor(item, text) {
    const properties = { list: item.replace('${', '\\${'), secret: 'leaked', 'url.a:b': 'found' };
    const body = `<bean id="a" class="Part"><property name="value"><value>${text}</value></property></bean>`;
    return (await open(CONFIGURER + each('in="${list}"', body), { properties })).getBean('a').value;
  }

  test.each([
    ['#{1 + 1}', '${t}', '#{1 + 1}'],
    ["it's ${secret}", '[${t}]', "[it's ${secret}]"],
    ['${t}', '${t}', '${t}'],
    ['{1 + 1}', '#${t}', '#{1 + 1}'],
    ['$', '${t}{secret}', '${secret}'],
    ['C:\\', '${t}${secret}', 'C:\\leaked'],
    ['$&', '${t}', '$&'],
    ["a' + 'b", "#{'${t}'}", "a' + 'b"],
    ['a" + "b', `#{"it's \${t}"}`, `it's a" + "b`],
    ["a'b", "#{'${absent:${t}}'}", "a'b"],
    ['a:b', '${url.${t}}', 'found'],
    ['a:b', '${absent:${t}}', 'a:b'],
    ['21', "#{(${t} * 2) + ''}", '42'],
  ])('%s in %s stays data', async (item, text, expected) => {
    expect(await valueFor(item, text)).toBe(expected);
  });

  test.each([
    ['1 + 1', '#{${t}}'],
    ['a}', '${url.${t}}'],
    ['${secret}', "#{'${t}'}"],
  ])('%s in %s is refused', async (item, text) => {
    const failure = await failureOf(valueFor(item, text));
    expect(failure).toMatchObject({
      code: 'invalid-document',
      summary: expect.stringContaining("loop's item"),
    });
  });
});

describe('an error', () => {
  test.each([
    ['<import resource="${t}.xml"/>', 'missing-resource'],
    ['<bean id="same" class="Part"/>', 'duplicate-name'],
    ['<bean class="Part" p:size="${size.${t}}"/>', 'conversion-failed'],
    ['<bean class="Part" p:value="${only.${t}}"/>', 'unresolved-placeholder'],
    ['<bean class="Part" p:other-ref="${t}"/>', 'no-such-bean'],
    ['<bean class="${class.${t}}"/>', 'unknown-class'],
    [`<bean class="Part" p:size="#{'\${t}' == 'a' ? 1 : 1 / 0}"/>`, 'invalid-expression'],
  ])('of %s names the item', async (body, code) => {
    const properties = { 'size.a': 1, 'size.b': 'x', 'only.a': 1, 'class.a': 'Part', 'class.b': 'None' };
    const fragment = `${CONFIGURER}<bean id="a" class="Part"/>\n${each('in="a,b"', body)}`;
    const failure = await failureOf(open(fragment, { properties, files: { 'a.xml': beans('') } }));
    expect(failure).toMatchObject({ code, location: { line: 3 } });
    expect(failure.message).toContain('(for t = "b")');
  });

  test("of a bean's own code names the items of every loop", async () => {
    const inner = '<x:for-each var="u" in="1"><bean class="Failing"/></x:for-each>';
    function Failing() {
      throw new Error('no');
    }
    const failure = await failureOf(open(each('in="a"', inner), { classes: registry({ Failing }) }));
    expect(failure.message).toContain('(for t = "a", u = "1")');
  });

  test.each([
    ['<x:for-each in="a"/>', 'invalid-document', '"var"'],
    ['<x:for-each var="${t}" in="a"/>', 'invalid-document', "no name for a loop's variable"],
    ['<x:for-each var="a.b" in="a"/>', 'invalid-document', "no name for a loop's variable"],
    ['<x:for-each var="t"/>', 'invalid-document', 'needs one of "in", "prefix", "type"'],
    ['<x:for-each var="t" in="a" prefix="b"/>', 'invalid-document', 'has both "in" and "prefix"'],
    ['<x:for-each var="t" prefix=""/>', 'invalid-document', 'has an empty "prefix"'],
    ['<x:for-each var="t" in="a"/><x:else/>', 'invalid-document', 'belongs to no <if>'],
    ['<x:for-each var="t" in="${none}"/>', 'unresolved-placeholder', '${none}'],
    ['<x:for-each var="t" in="#{null}"/>', 'invalid-expression', 'neither text nor a list'],
    ['<x:for-each var="t" type="Servise"/>', 'unknown-class', 'did you mean "Service"'],
  ])('is what %s gives', async (fragment, code, message) => {
    const failure = await failureOf(open(fragment));
    expect(failure.message).toContain(message);
    expect(failure).toMatchObject({ code, location: { line: 2 } });
  });

  const nested = (source, body) => Array.from({ length: 12 }).reduce((inner) => each(source, inner), body);

  test.each([
    ['empty loops', nested('in="0,1,2,3,4,5,6,7,8,9"', '')],
    ['beans', nested('in="0,1,2,3,4,5,6,7,8,9"', '<bean class="Part" p:size="1" p:value="${t}"/>')],
    ['loops by type', `<bean class="Part"/>${nested('type="Part"', '<bean class="Part"/>')}`.repeat(3)],
    ['text', each('in="x"', nested(`in="${'${t}'.repeat(10)}"`, ''))],
  ])('ends an explosion of %s', async (_, fragment) => {
    expect(await failureOf(open(fragment))).toMatchObject({ code: 'limit-exceeded', location: { line: 2 } });
  });
});
