import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { validate } from 'beanwire/validate';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { beans, project, writeFiles } from '../support/project.js';
import { editor } from './editor.js';

const MAILER = 'export class Mailer { port = 0; other?: object }';
const mailer = (rest = '') => `<bean id="mailer" class="./mailer.ts#Mailer" ${rest}/>`;
const codes = (diagnostics) => diagnostics.map(({ code }) => code);
const until = (check) => vi.waitFor(check, { timeout: 30_000, interval: 10 });

test("an unsaved buffer gets validate's problems, at UTF-16 columns", async () => {
  const text = beans(`<!-- 😀 -->${mailer('p:prot="25"')}`);
  const client = await editor({ 'mailer.ts': MAILER, 'app.xml': beans(mailer()) });
  await client.type('app.xml', text);
  const [shown] = await client.checked('app.xml');
  const { line, character } = shown.range.start;
  expect(text.split('\n')[line].slice(character, shown.range.end.character)).toBe('p:prot="25"');

  writeFiles(client.root, { 'app.xml': text });
  const { diagnostics } = await validate(client.root);
  expect(diagnostics).toMatchObject([{ code: shown.code, message: shown.message }]);
  await client.type('app.xml', beans(mailer('p:port="25"')));
  expect(await client.checked('app.xml')).toEqual([]);
});

test('an edit shows in the file that it breaks, until its buffer is closed', async () => {
  const client = await editor({
    'package.json': JSON.stringify({ beanwire: { files: ['a.xml', 'b.xml'] } }),
    'mailer.ts': MAILER,
    'a.xml': beans('<bean id="log" class="Object"/>'),
    'b.xml': beans(mailer('p:other-ref="log"')),
  });
  const { textDocument } = await client.type('a.xml', beans('<bean id="audit" class="Object"/>'));
  await until(() =>
    expect(client.diagnostics('b.xml')).toMatchObject([{ code: 'no-such-bean', severity: 1 }]),
  );
  await client.connection.sendNotification('textDocument/didClose', { textDocument });
  await until(() => expect(client.diagnostics('b.xml')).toEqual([]));
});

test('after any series of edits, the problems are those of a fresh validate', async () => {
  const names = ['a', 'b', 'c'];
  const name = fc.constantFrom(...names);
  const statement = fc.oneof(
    name.map((id) => `<bean id="${id}" class="./mailer.ts#Mailer"/>`),
    name.map((id) => `<bean class="./mailer.ts#Mailer" p:other-ref="${id}"/>`),
    name.map((id) => `<bean parent="${id}" p:prot="1"/>`),
    name.map((id) => `<import resource="${id}.xml"/>`),
    fc.constant('<bean'),
  );
  const edits = fc.sample(fc.tuple(name, fc.array(statement, { maxLength: 3 })), { seed: 22, numRuns: 60 });
  const files = { 'mailer.ts': MAILER, ...Object.fromEntries(names.map((id) => [`${id}.xml`, beans('')])) };
  const [client, saved] = [await editor(files), project(files)];
  for (const [id, statements] of edits) {
    const text = beans(statements.join('\n'));
    writeFiles(saved, { [`${id}.xml`]: text });
    await client.type(`${id}.xml`, text);
    const { diagnostics } = await validate(saved);
    const expected = diagnostics.map(({ file, line, code }) => [basename(file), line, code]);
    const shown = (file) =>
      client.diagnostics(file).map(({ range, code }) => [file, range.start.line + 1, code]);
    await client.checked(`${id}.xml`);
    await until(() => expect(names.flatMap((each) => shown(`${each}.xml`))).toEqual(expected));
  }
});

test.for([
  ['the server', {}],
  ['the editor', { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } }],
])(
  'classes, settings and package.json are followed on disk, as %s watches them',
  async ([, capabilities]) => {
    const client = await editor(
      {
        'mailer.ts': MAILER,
        'conf/a.properties': 'port=x',
        'app.xml': beans(
          `<context:property-placeholder location="conf/a.properties"/>${mailer('p:port="${port}"')}`,
        ),
      },
      capabilities,
    );
    const change = async (file, text, expected) => {
      if (text === undefined) rmSync(join(client.root, file));
      else writeFiles(client.root, { [file]: text });
      const changes = [{ uri: client.uriOf(file), type: text === undefined ? 3 : 2 }];
      if (capabilities.workspace)
        await client.connection.sendNotification('workspace/didChangeWatchedFiles', { changes });
      await until(() => expect(codes(client.diagnostics('app.xml'))).toEqual(expected));
    };
    await until(() => expect(codes(client.diagnostics('app.xml'))).toEqual(['conversion-failed']));
    await change('conf/a.properties', 'port=25', []);
    await change('mailer.ts', 'export class Mailer { host = "" }', ['unknown-property']);
    await change('package.json', JSON.stringify({ beanwire: { rules: { 'unknown-property': 'off' } } }), []);
    await change('mailer.ts', undefined, ['unknown-class']);
  },
);

test('an unsaved Java class counts', async () => {
  const [xml, java] = ['src/main/resources/app.xml', 'src/main/java/shop/Mailer.java'];
  const source = (setter) => `package shop; public class Mailer { public void ${setter}(int port) {} }`;
  const client = await editor({
    'pom.xml': '<project/>',
    [java]: source('setHost'),
    [xml]: beans('<bean class="shop.Mailer" p:port="25"/>'),
  });
  await until(() => expect(codes(client.diagnostics(xml))).toEqual(['unknown-property']));
  await client.type(java, source('setPort'));
  await until(() => expect(client.diagnostics(xml)).toEqual([]));
});

test('a buffer counts as it is shown, with its comments and whatever encoding it declares', async () => {
  const client = await editor({ 'mailer.ts': MAILER });
  const body = `<!-- beanwire-disable-next-line -->\n${mailer('p:é="1"')}\n<bean class="./mailer.ts#Mailer" p:ü="1"/>`;
  await client.type('new.xml', `<?xml version="1.0" encoding="ISO-8859-1"?>${beans(body)}`);
  expect(await client.checked('new.xml')).toMatchObject([{ message: expect.stringContaining('"ü"') }]);
});

test("other XML is left alone, none of the project's code runs, and a wrong package.json is a problem in it", async () => {
  const loud = "import fs from 'node:fs'; fs.rmSync('app.xml');";
  const client = await editor({
    'package.json': JSON.stringify({ beanwire: { classes: 'classes.js' } }),
    'classes.js': loud,
    'mailer.ts': `${loud} ${MAILER}`,
    'app.xml': beans(mailer()),
  });
  await client.type('logback.xml', '<configuration><oops></configuration>');
  await client.type('app.xml');
  expect(await client.checked('app.xml')).toEqual([]);
  expect(client.diagnostics('logback.xml')).toEqual([]);
  writeFiles(client.root, { 'package.json': '{ "beanwire": { "fils": [] } }' });
  await until(() => expect(codes(client.diagnostics('package.json'))).toEqual(['invalid-option']));
  // It reads the file, which is still there.
  await client.type('app.xml');
});

test('the server ends well when it is told to', async () => {
  const { connection, server } = await editor({});
  await connection.sendRequest('shutdown');
  await connection.sendNotification('exit');
  expect(await once(server, 'exit')).toEqual([0, null]);
});
