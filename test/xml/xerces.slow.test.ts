import { once } from 'node:events';
import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { createServer } from 'node:http';
import { basename, join } from 'node:path';
import { validate } from 'beanwire/validate';
import { beforeEach, describe, expect, it, onTestFinished } from 'vitest';
import { beanwire, built, ROOT, start } from '../support/process.js';
import { beans, project } from '../support/project.js';
import { skipWithoutXerces } from './xerces-support.js';

const COMMAND = ['validate', 'a.xml', '--engine', 'xerces'];

async function problemsIn(files, options) {
  const { diagnostics } = await validate(project(files), { engine: 'xerces', ...options });
  return diagnostics.map(
    ({ file, line, column, message }) => `${basename(file)}:${line}:${column} ${message}`,
  );
}

async function countingServer() {
  const requests = [];
  const server = createServer((request, response) => {
    requests.push(request.url);
    response.end();
  });
  onTestFinished(() => void server.close());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { requests, url: `http://127.0.0.1:${server.address().port}` };
}

it("says what to install if the package is missing, and doesn't run the examined project's copy", async () => {
  const cwd = project({
    'a.xml': beans(''),
    'node_modules/xsd-schema-validator/package.json': '{}',
    'node_modules/xsd-schema-validator/index.js': 'process.exit(7);',
  });
  const home = project();
  const { dependencies } = await import('../../package.json');
  cpSync(join(built('cli.js'), '..'), join(home, 'dist'), {
    recursive: true,
    filter: (path) => !/types$|\.tmp$/.test(path),
  });
  for (const part of ['schemas', 'package.json'])
    cpSync(join(ROOT, part), join(home, part), { recursive: true });
  for (const name of Object.keys(dependencies)) {
    mkdirSync(join(home, 'node_modules', name, '..'), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules', name), join(home, 'node_modules', name));
  }
  const { status, stderr } = await start(process.execPath, [join(home, 'dist/cli.js'), ...COMMAND], {
    cwd,
    env: { NODE_PATH: '' },
  }).ended;
  expect([status, stderr]).toEqual([
    2,
    expect.stringContaining('npm install --save-dev xsd-schema-validator'),
  ]);
});

describe('the xerces engine', () => {
  beforeEach(skipWithoutXerces);

  it('says what to install if Java is missing', async () => {
    const cwd = project({ 'a.xml': beans('') });
    const { status, stderr } = await beanwire(COMMAND, { cwd, env: { PATH: cwd, JAVA_HOME: '' } }).ended;
    expect([status, stderr]).toEqual([2, expect.stringContaining('install a JDK')]);
  });

  it('places each fault once, in its file and at its attribute or element', async () => {
    const files = {
      'a.xml': beans('<bean class="com.acme.A" lazy-init="peut-être"\n  colour="a>&#10;b"/>'),
      'b.xml': beans('<bean class="com.acme.B" p:size="1"/>'),
      'c.xml': beans(
        '<bean class="com.acme.C">\n  <proprety/>\n</bean>\n<bean class="com.acme.D">text</bean>',
      ),
    };
    expect(await problemsIn(files)).toEqual([
      expect.stringMatching(/^a.xml:2:26 cvc-attribute.3: .*peut-être.*cvc-/),
      expect.stringMatching(/^a.xml:3:3 cvc-complex-type.3.2.2: Attribute 'colour'/),
      expect.stringMatching(/^c.xml:3:3 cvc-complex-type.2.4.a: .*proprety/),
      expect.stringMatching(/^c.xml:5:1 cvc-complex-type.2.3/),
    ]);
  });

  it('loses none of many faults in many files', async () => {
    const xml = beans('<bean class="com.acme.A" colour="red"/>\n'.repeat(20));
    const files = Object.fromEntries(Array.from({ length: 100 }, (_, index) => [`${index}.xml`, xml]));
    expect(new Set(await problemsIn(files)).size).toBe(2000);
  });

  it("uses the user's schemas without their DOCTYPEs and URLs, and keeps IDs to their file", async () => {
    const { url, requests } = await countingServer();
    const open = '<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:mine">';
    const folder = project({
      'mine.xsd': `<!DOCTYPE schema SYSTEM "${url}/schema.dtd">${open}
        <import namespace="urn:far" schemaLocation="${url}/far.xsd"/><include schemaLocation="parts/job.xsd"/></schema>`,
      'parts/job.xsd': `${open}<element name="job"><complexType>
        <attribute name="key" type="ID"/><attribute name="size" type="int"/></complexType></element></schema>`,
    });
    const namespaces = [{ namespace: 'urn:mine', schema: join(folder, 'mine.xsd'), parse() {} }];
    const job = (size) => beans(`<job xmlns="urn:mine" key="same" size="${size}"/>`);
    expect(await problemsIn({ 'a.xml': job(1), 'b.xml': job('big') }, { namespaces })).toEqual([
      expect.stringMatching(/^b.xml:2:34 cvc-attribute.3/),
    ]);
    expect(requests).toEqual([]);
  });
});
