import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { beans } from '../support/project.js';
import { CURSOR, editor } from './editor.js';
import { JAVA_CONTEXT, javaProject, JAVASCRIPT, TYPESCRIPT } from './projects.js';

/** Asks at each ‸ of a file, and gives each answer's places as `file:line text`. */
async function placesAt(method: string, files: Record<string, string>, file: string, more = {}) {
  const parts = files[file]!.split(CURSOR);
  const client = await editor({ ...files, [file]: parts.join('') });
  const answers = [];
  for (let at = 1; at < parts.length; at++) {
    const marked = parts.slice(0, at).join('') + CURSOR + parts.slice(at).join('');
    const places = ((await client.ask(method, file, marked, more)) ?? []).map(({ uri, range }) => {
      const lines = readFileSync(join(client.root, client.fileOf(uri)), 'utf8').split(/\r?\n/);
      const text = lines[range.start.line].slice(range.start.character, range.end.character);
      return `${client.fileOf(uri)}:${range.start.line + 1} ${text}`.trim();
    });
    answers.push(places.join(', '));
  }
  return answers;
}

const definitions = (files, file = 'app.xml') => placesAt('definition', files, file);

test.each(['\n', '\r\n'])(
  'goes to TypeScript classes and members, with lines ending in %j',
  async (ending) => {
    const xml =
      beans(`<!-- 😀 --><bean id="mailer" class="./mailer.ts#Mai‸ler" init-method="con‸nect" destroy-method="‸close"
  p:po‸rt="25" c:sen‸der="me">
  <property name="retr‸ies" value="2"/>
  <property name="lim‸its.mo‸st" value="2"/>
</bean>
<bean id="child" parent="mailer"><property name="sender‸" value="#{mailer.retr‸ies}"/></bean>
<bean id="made" class="./mailer.ts#Mailer" factory-method="cre‸ate" p:ret‸ries="3">
  <constructor-arg name="ori‸gin" value="me"/>
</bean>
<util:constant id="port" static-field="./mailer.ts#Mai‸ler.PO‸RT"/>`);
    const files = Object.entries({ ...TYPESCRIPT, 'app.xml': xml });
    expect(
      await definitions(
        Object.fromEntries(files.map(([name, text]) => [name, text.replaceAll('\n', ending)])),
      ),
    ).toEqual([
      'mailer.ts:4 Mailer',
      'mailer.ts:11 connect',
      'base.ts:4 close',
      'mailer.ts:10 setPort',
      'mailer.ts:8 sender',
      'base.ts:3 retries',
      'mailer.ts:6 limits',
      'mailer.ts:2 most',
      'mailer.ts:8 sender',
      'base.ts:3 retries',
      'mailer.ts:9 create',
      'base.ts:3 retries',
      'mailer.ts:9 origin',
      'mailer.ts:4 Mailer',
      'mailer.ts:5 PORT',
    ]);
  },
);

test('goes to JavaScript classes and members, through a barrel', async () => {
  const xml =
    beans(`<bean id="pool" class="./index.js#Po‸ol" c:u‸rl="db" p:si‸ze="2" p:time‸out="3" init-method="op‸en"/>
<bean id="old" class="./legacy.cjs#Leg‸acy" p:lev‸el="1" destroy-method="st‸op"/>`);
  expect(await definitions({ ...JAVASCRIPT, 'app.xml': xml })).toEqual([
    'pool.js:1 Pool',
    'pool.js:2 url',
    'pool.js:3 size',
    'pool.js:5 timeout',
    'pool.js:6 open',
    'legacy.cjs:1 Legacy',
    'legacy.cjs:1 level',
    'legacy.cjs:2 stop',
  ]);
});

test('goes to Java classes and members, and to the beans that Java defines', async () => {
  const files = javaProject(
    'public class Base { public void setStore(Store store) {} }',
    'public class Orders extends Base {\npublic void start() {}\npublic void setClock(Object clock) {} }',
    '@Repository\npublic class Store {}',
    '@Configuration public class Setup {\n@Bean public Object clock() { return null; } }',
  );
  files[JAVA_CONTEXT] = beans(`<context:component-scan base-package="shop"/>
<bean id="orders" class="shop.Or‸ders" init-method="st‸art" p:st‸ore-ref="st‸ore" p:clock-ref="cl‸ock"/>`);
  const found = await definitions(files, JAVA_CONTEXT);
  expect(found.map((each) => each.replace('src/main/java/shop/', ''))).toEqual([
    'Orders.java:3 Orders',
    'Orders.java:4 start',
    'Base.java:3 setStore',
    expect.stringMatching(/^Store.java:[34] /),
    expect.stringMatching(/^Setup.java:4 /),
  ]);
});

test('goes to beans, keys and files', async () => {
  const files = {
    ...TYPESCRIPT,
    'scanned/clock.ts': `import { Component } from 'beanwire/decorators';\n@Component() export class Clock {}`,
    'app.properties': '# Mail\nmail.port=25\n',
    'app.yml': 'mail:\n  sender: me\n',
    'parts/other.xml': beans(`<bean id="transport" name="smtp" class="../mailer.ts#Transport"/>`),
    'app.xml': beans(`<import resource="parts/ot‸her.xml"/>
<context:component-scan base-package="./scanned"/>
<x:property-source location="app.y‸ml"/><context:property-placeholder location="app.prop‸erties"/>
<bean id="mailer" class="./mailer.ts#Mailer" p:sender="😀 &amp; \${mail.sen‸der}" p:port="\${none:\${mail.p‸ort}}"
  p:transport-ref="sm‸tp" depends-on="clo‸ck, trans‸port"/>
<bean id="list" class="Object" p:a="#{1 &lt; 2 ? @trans‸port : mai‸ler}" p:b="trans‸port" p:c-ref="no‸thing"/>`),
  };
  expect(await definitions(files)).toEqual([
    'parts/other.xml:1',
    'app.yml:1',
    'app.properties:1',
    expect.stringMatching(/^app.yml:2 /),
    expect.stringMatching(/^app.properties:2 /),
    'parts/other.xml:2 transport',
    expect.stringMatching(/^scanned.clock.ts:2 /),
    'parts/other.xml:2 transport',
    'parts/other.xml:2 transport',
    'app.xml:5 mailer',
    '',
    '',
  ]);
});

test('goes to a bean from a file that is half typed, and to one in a file that nothing imports', async () => {
  const files = {
    'other.xml': beans('<bean id="store" class="Object"/>'),
    'app.xml': beans('<bean id="a" class="Object" p:store-ref="st‸ore"/>\n<bean id="b" p:a-ref="‸a" <bean'),
  };
  expect(await definitions(files)).toEqual(['other.xml:2 store', 'app.xml:2 a']);
});

test('finds references under every name of a bean, and not those to a namesake', async () => {
  const files = {
    'app.xml': beans(`<import resource="part.xml"/>
<bean id="st‸ore" name="shelf" class="Object"/>
<alias name="shelf" alias="rack"/>`),
    'part.xml': beans('<bean id="a" class="Object" p:x-ref="rack" p:y="#{store}" p:z="store"/>'),
    'other.xml': beans('<bean id="store" class="Object"/><bean id="b" class="Object" p:x-ref="store"/>'),
  };
  const references = async (includeDeclaration) =>
    (await placesAt('references', files, 'app.xml', { context: { includeDeclaration } }))[0]
      .split(', ')
      .sort();
  const uses = ['app.xml:4 shelf', 'part.xml:2 rack', 'part.xml:2 store'];
  expect(await references(false)).toEqual(uses);
  expect(await references(true)).toEqual(['app.xml:3 shelf', 'app.xml:3 store', 'app.xml:4 rack', ...uses]);
});

test('leaves other XML alone', async () => {
  expect(await definitions({ 'app.xml': '<menu><bean id="a"/><bean parent="‸a"/></menu>' })).toEqual(['']);
});
