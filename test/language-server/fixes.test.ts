import { expect, test } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { beans } from '../support/project.js';
import { editor } from './editor.js';

const FILES = {
  'mailer.ts':
    'export class Mailer { port = 0; store?: object; mode: "plain" | "secure" = "plain"; connect() {} }',
  'mail.properties': 'smtp.port=25',
};
const RIGHT = beans(`<context:property-placeholder location="mail.properties"/>
  <bean id="storage" class="Object"/>
  <!-- 😀 --><bean id="mailer" class="./mailer.ts#Mailer" scope="prototype" init-method="connect" depends-on="storage"
        p:port="\${smtp.port}" p:store-ref="storage">
    <property name="mode"><value>secure</value></property>
  </bean>`);

async function fixed(client, text, title) {
  const { textDocument } = await client.type('app.xml', text);
  const diagnostics = await client.checked('app.xml');
  const parameters = { textDocument, range: diagnostics[0].range, context: { diagnostics } };
  const actions = await client.connection.sendRequest('textDocument/codeAction', parameters);
  const action = actions.find((each) => each.title.startsWith(title));
  expect(action, JSON.stringify(diagnostics)).toBeDefined();
  return TextDocument.applyEdits(
    TextDocument.create('', 'xml', 0, text),
    action.edit.changes[textDocument.uri],
  );
}

test('each "did you mean" is a fix that gives the right text', async () => {
  const client = await editor({ ...FILES, 'package.json': '{ "beanwire": { "files": ["app.xml"] } }' });
  const slips = [
    ['p:port', 'p:prot'],
    ['p:store-ref', 'p:stor-ref'],
    ['-ref="storage"', '-ref="storag"'],
    ['on="storage"', 'on="Storage"'],
    ['#Mailer', '#Maler'],
    ['./mailer.ts', './maler.ts'],
    ['./mailer.ts', 'mailer.ts'],
    ['"prototype"', '"protoype"'],
    ['"connect"', '"conect"'],
    ['init-method', 'init-metod'],
    ['{smtp.port}', '{smtp.prot}'],
    ['"mode"', '"mod"'],
    [/property(?=[ >])/g, 'proprety'],
  ];
  for (const [right, wrong] of slips)
    expect.soft(await fixed(client, RIGHT.replace(right, wrong), 'Change'), wrong).toBe(RIGHT);
});

test.for(['for this element', 'in this file'])('a problem is silenced %s', async (reach) => {
  const client = await editor(FILES);
  const wrong = RIGHT.replace('p:port', 'p:colour').replaceAll('\n', '\r\n');
  const text = await fixed(client, wrong, `Silence unknown-property ${reach}`);
  await client.type('app.xml', text);
  expect(await client.checked('app.xml')).toEqual([]);
  expect(text).not.toMatch(/[^\r]\n/);
});

test('beans are the symbols of a document and of the workspace', async () => {
  const client = await editor({
    ...FILES,
    'more.xml': beans('<beans profile="dev"><util:list id="mailHosts"/></beans>'),
  });
  const text = beans(
    '<bean name="mailer,post" class="a.B"><property name="x"><bean class="a.C"/></property></bean><bean id="hal',
  );
  expect(await client.ask('documentSymbol', 'app.xml', text)).toMatchObject([
    { name: 'mailer', detail: 'a.B', children: [{ name: 'a.C' }] },
    { name: 'hal' },
  ]);
  const found = await client.connection.sendRequest('workspace/symbol', { query: 'mail' });
  expect(found.map(({ name, location }) => [name, client.fileOf(location.uri)]).sort()).toEqual([
    ['mailHosts', 'more.xml'],
    ['mailer', 'app.xml'],
  ]);
});
