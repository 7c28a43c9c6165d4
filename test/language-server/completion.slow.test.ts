import { describe, expect, test } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { beans } from '../support/project.js';
import { CURSOR, editor } from './editor.js';

const SPRING = 'http://www.springframework.org/schema';

/** Opens a project. A fragment is typed at the end of the file's saved beans. */
async function open(files, file, saved) {
  const client = await editor({ ...files, [file]: beans(saved) });
  await client.type(file);
  await client.checked(file);
  const listIn = (text) => client.ask('completion', file, text);
  const list = (fragment) => listIn(beans(`${saved}\n${fragment}`));
  return {
    client,
    list,
    labels: async (fragment) => labelsOf(await list(fragment)),
    /** The whole text after a proposal is accepted. */
    async accept(text, label) {
      const { textEdit, additionalTextEdits = [] } = (await listIn(text)).items.find(
        (each) => each.label === label,
      );
      const document = TextDocument.create('', 'xml', 1, text.replace(CURSOR, ''));
      return TextDocument.applyEdits(document, [textEdit, ...additionalTextEdits]);
    },
  };
}

function labelsOf({ items }) {
  return items.toSorted((a, b) => a.sortText.localeCompare(b.sortText)).map(({ label }) => label);
}

const TYPESCRIPT = {
  'package.json': JSON.stringify({ type: 'module', dependencies: { 'some-pool': '1' } }),
  'src/mail.ts': `
    export interface Transport { send(text: string): void }
    export enum Level { LOW, HIGH }
    export class Smtp implements Transport { port = 25; send(text: string) {} }
    export class Clock { tick() {} }
    export class Mailer {
      /** How mail leaves. */
      transport?: Transport;
      backups: Transport[] = [];
      smtp: Smtp = new Smtp();
      level: Level = Level.LOW;
      format: 'text' | 'html' = 'text';
      verbose = false;
      constructor(host?: string, clock?: Clock) {}
      static create(): Mailer { return new Mailer(); }
      deliver(to: string) {}
      open() {}
    }`,
  'app.properties': 'mail.host=localhost\nmail.password=hunter2-secret',
  'parts/more.xml': beans('<bean id="elsewhere" class="../src/mail.ts#Smtp"/>'),
};
const SAVED = `
  <context:property-placeholder location="app.properties"/>
  <bean id="clock" class="./src/mail.ts#Clock"/>
  <bean id="smtp" class="./src/mail.ts#Smtp"/>
  <bean id="template" abstract="true" class="./src/mail.ts#Mailer"/>`;
const MAILER = '<bean id="mailer" class="./src/mail.ts#Mailer"';
const typescript = () => open(TYPESCRIPT, 'app.xml', SAVED);

describe('in a TypeScript project', () => {
  test('beans of the right type come first, also those that have only been typed', async () => {
    const { labels } = await typescript();
    const fitting = ['smtp', 'elsewhere', 'clock'];
    expect(await labels(`${MAILER} p:transport-ref="‸"/>`)).toEqual(fitting);
    expect(await labels(`${MAILER}><property name="transport" ref="‸`)).toEqual(fitting);
    expect(await labels(`${MAILER}><property name="backups"><list><ref bean="‸`)).toEqual(fitting);
    expect((await labels(`${MAILER}><constructor-arg index="1" ref="‸`))[0]).toBe('clock');
    expect((await labels(`${MAILER} c:clock-ref="‸ />`))[0]).toBe('clock');
    const typed = `<bean id="zeta" class="./src/mail.ts#Smtp"/><bean id="alpha" class="./src/mail.ts#Clock"/>`;
    expect((await labels(`${typed}${MAILER} p:transport-ref="‸`)).slice(0, 2)).toEqual(['smtp', 'zeta']);
    expect((await labels('<bean parent="‸'))[0]).toBe('template');
    expect(await labels('<bean depends-on="smtp, clo‸"/>')).toEqual(['clock']);
    expect(await labels('<aop:config><aop:pointcut expression="bean(clo‸')).toEqual(['clock']);
    expect(await labels(`${MAILER} p:level="#{clo‸`)).toEqual(['clock']);
    expect(await labels(`${MAILER} p:level="#{smtp.‸}"/>`)).toEqual(['port', 'send']);
  });

  test('properties, parameters and methods are those of the class', async () => {
    const { labels, list } = await typescript();
    const { items } = await list(`${MAILER}><property name="tra‸"/></bean>`);
    expect(items).toMatchObject([
      { label: 'transport', detail: 'Transport', documentation: 'How mail leaves.' },
    ]);
    const unset = await labels(`${MAILER} p:level="LOW"><property name="smtp" ref="smtp"/><property name="‸`);
    expect(unset).toEqual(['backups', 'format', 'transport', 'verbose']);
    expect(await labels('<bean parent="template"><property name="smtp.‸')).toEqual(['port']);
    expect(await labels(`${MAILER} p:verb‸`)).toEqual(['p:verbose', 'p:verbose-ref']);
    expect(await labels(`${MAILER} c:‸/>`)).toEqual(['c:clock', 'c:clock-ref', 'c:host', 'c:host-ref']);
    expect(await labels(`${MAILER} c:_1‸/>`)).toEqual(['c:_1', 'c:_1-ref']);
    expect(await labels(`${MAILER}><constructor-arg name="‸`)).toEqual(['clock', 'host']);
    expect(await labels(`${MAILER} init-method="‸"/>`)).toEqual(['open', 'deliver']);
    expect(await labels(`${MAILER} factory-method="‸"/>`)).toEqual(['create']);
    expect(await labels('<task:scheduled-tasks><task:scheduled ref="clock" method="‸')).toEqual(['tick']);
    expect(await labels('<aop:config><aop:aspect ref="clock"><aop:before method="‸')).toEqual(['tick']);
  });

  test('enums, unions and booleans give their values', async () => {
    const { labels } = await typescript();
    expect(await labels(`${MAILER} p:level="‸"/>`)).toEqual(['HIGH', 'LOW']);
    expect(await labels(`${MAILER}><property name="format"><value>‸</value>`)).toEqual(['html', 'text']);
    expect(await labels(`${MAILER}><property name="verbose" value="‸`)).toEqual(['false', 'true']);
  });

  test('a class is found by its name, or by its module and export', async () => {
    const { labels } = await typescript();
    expect((await labels('<bean class="Mailer‸"/>'))[0]).toBe('./src/mail.ts#Mailer');
    expect(await labels('<bean class="./‸"/>')).toEqual(['parts/', 'src/']);
    expect(await labels('<bean class="./src/‸"/>')).toEqual(['mail.ts']);
    expect(await labels('<bean class="./src/mail.ts#‸')).toEqual(['Clock', 'Level', 'Mailer', 'Smtp']);
    expect(await labels('<x:beans-of type="./src/mail.ts#Tr‸')).toContain('Transport');
    expect(await labels('<bean class="./missing.ts#‸')).toEqual([]);
    expect(await labels('<bean class="some-‸')).toContain('some-pool');
    expect(await labels('<bean class="node:events#EventEm‸')).toContain('EventEmitter');
    expect((await labels('<bean class="JdbcTemplate‸'))[0]).toBe(
      'org.springframework.jdbc.core.JdbcTemplate',
    );
  });

  test('keys come with their origin and without their values, and paths folder by folder', async () => {
    const { labels, list, accept } = await typescript();
    const keys = await list(`${MAILER} c:host="smtp://\${mail.‸`);
    expect(keys.items.slice(0, 2)).toMatchObject([
      { label: 'mail.host', detail: 'app.properties:1', textEdit: { newText: 'mail.host}' } },
      { label: 'mail.password' },
    ]);
    expect(JSON.stringify(keys)).not.toContain('hunter2');
    const withKey = (key) => beans(`${SAVED}<!-- 😀 -->${MAILER} c:host="\${${key}:none}"/>`);
    expect(await accept(withKey('ma‸il.ho'), 'mail.host')).toBe(withKey('mail.host'));
    expect(await labels('<import resource="parts/‸"/>')).toEqual(['more.xml']);
    expect(await labels('<import resource="classpath:par‸')).toEqual(['parts/']);
    expect(await labels('<import resource="nowhere/‸')).toEqual([]);
    expect(await labels('<context:property-placeholder location="app.p‸')).toEqual(['app.properties']);
  });
});

test('elements, attributes and their values come from the schemas', async () => {
  const { labels, accept } = await open({}, 'app.xml', '');
  expect(await labels('<‸')).toEqual(expect.arrayContaining(['bean', 'import', 'tx:advice', 'x:if']));
  expect((await labels('<bean><prop‸</bean>'))[0]).toBe('property');
  expect(await labels('<tx:advice><‸')).toEqual(['tx:attributes']);
  expect(await labels('<util:list><‸')).toContain('value');
  expect(await labels('<x:if test="true"><‸')).toContain('bean');
  expect(await labels('<alias name="a" ‸/>')).toEqual(['alias']);
  expect(await labels('<bean x:sta‸')).toContain('x:start-method');
  expect(await labels('<bean autowire="by‸"/>')).toEqual(['byName', 'byType']);
  expect(await labels('<bean scope="‸"/>')).toEqual(expect.arrayContaining(['prototype', 'singleton']));
  expect(await labels('<tx:advice><tx:attributes><tx:method propagation="‸')).toContain('REQUIRES_NEW');
  expect(await labels('<!-- <‸ -->')).toEqual([]);
  expect(await accept(beans('<bean></‸'), 'bean')).toBe(beans('<bean></bean>'));
  expect(await accept(`<beans xmlns="${SPRING}/beans"><util:l‸</beans>`, 'util:list')).toBe(
    `<beans xmlns="${SPRING}/beans" xmlns:util="${SPRING}/util"><util:list</beans>`,
  );
});

test('a JavaScript class gives its members', async () => {
  const files = {
    'shop.cjs': `class Shop { stock = 0; constructor(name) {} setOwner(owner) {} close() {} }
      module.exports = { Shop };`,
    'till.mjs': 'class Till {}\nexport { Till };',
  };
  const { labels } = await open(files, 'app.xml', '<bean id="till" class="./till.mjs#Till"/>');
  const shop = '<bean class="./shop.cjs#Shop"';
  expect(await labels('<bean class="./shop.cjs#S‸')).toEqual(['Shop']);
  expect((await labels('<bean class="Till‸'))[0]).toBe('./till.mjs#Till');
  expect(await labels(`${shop}><property name="‸`)).toEqual(['owner', 'stock']);
  expect(await labels(`${shop} c:na‸`)).toEqual(['c:name', 'c:name-ref']);
  expect((await labels(`${shop} destroy-method="‸`))[0]).toBe('close');
  expect(await labels(`${shop} p:owner-ref="‸`)).toEqual(['till']);
});

const JAVA = {
  'pom.xml': '<project/>',
  'src/main/java/shop/Transport.java': 'package shop; public interface Transport {}',
  'src/main/java/shop/Smtp.java': 'package shop; public class Smtp implements Transport {}',
  'src/main/java/shop/Clock.java': 'package shop; public class Clock {}',
  'src/main/java/shop/Mailer.java': `package shop;
    public class Mailer {
      public enum Level { LOW, HIGH }
      public Mailer(String host) {}
      public void setTransport(Transport transport) {}
      public void setLevel(Level level) {}
      public void open() {}
      public static Mailer of(String host) { return null; }
    }`,
};
const JAVA_XML = 'src/main/resources/app.xml';

test('a Java project gives its classes and their members', async () => {
  const saved = '<bean id="clock" class="shop.Clock"/><bean id="smtp" class="shop.Smtp"/>';
  const { labels } = await open({ ...JAVA, 'src/main/resources/db/db.xml': beans('') }, JAVA_XML, saved);
  const mailer = '<bean class="shop.Mailer"';
  expect((await labels('<bean class="Mail‸'))[0]).toBe('shop.Mailer');
  expect((await labels('<bean class="shop.S‸'))[0]).toBe('shop.Smtp');
  expect(await labels(`${mailer}><property name="‸`)).toEqual(['level', 'transport']);
  expect(await labels(`${mailer} p:transport-ref="‸`)).toEqual(['smtp', 'clock']);
  const typed = '<bean id="zeta" class="shop.Smtp"/>';
  expect(await labels(`${typed}${mailer} p:transport-ref="‸`)).toEqual(['smtp', 'zeta', 'clock']);
  const made = `${mailer} factory-method="of"><constructor-arg value="localhost"/>`;
  expect(await labels(`${made}<property name="‸`)).toEqual(['level', 'transport']);
  expect(await labels(`${mailer} p:level="‸`)).toEqual(['HIGH', 'LOW']);
  expect(await labels(`${mailer} c:ho‸`)).toEqual(['c:host', 'c:host-ref']);
  expect((await labels(`${mailer} init-method="op‸`))[0]).toBe('open');
  expect(await labels('<import resource="classpath:db/‸')).toEqual(['db.xml']);
});

test.each([
  ['TypeScript', { 'src/mail.ts': TYPESCRIPT['src/mail.ts'] }, 'app.xml', './src/mail.ts#Mailer'],
  ['Java', JAVA, JAVA_XML, 'shop.Mailer'],
])('a %s file that has never been well-formed is completed', async (_, files, file, className) => {
  const client = await editor(files);
  const list = await client.ask('completion', file, beans(`<bean class="${className}"><property name="tra‸`));
  expect(labelsOf(list)).toEqual(['transport']);
});

test('a long list is cut, and typing on finds the rest', async () => {
  const saved = Array.from({ length: 300 }, (_, index) => `<util:list id="list${index}"/>`).join('');
  const { list } = await open({}, 'app.xml', saved);
  expect(await list('<alias name="‸')).toMatchObject({ isIncomplete: true, items: { length: 200 } });
  expect(await list('<alias name="list299‸')).toMatchObject({
    isIncomplete: false,
    items: [{ label: 'list299' }],
  });
});

test('other XML is left alone', async () => {
  const client = await editor({});
  expect(await client.ask('completion', 'pom.xml', '<project><‸</project>')).toBeNull();
});
