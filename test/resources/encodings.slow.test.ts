import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { loadContext } from 'beanwire';
import { validate } from 'beanwire/validate';
import { watchContext } from 'beanwire/watch';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { failureOf, load } from '../support/load.js';
import { beanwire, built, ROOT, succeed } from '../support/process.js';
import { beans, project, writeFiles } from '../support/project.js';
import { FORMS } from './saved-forms.js';

const sample = (word, id = word) =>
  beans(`<!-- ${word} --><bean id="${id}" class="Object" p:a="${word}">
    <property name="b"><value>${word}\nnext</value></property></bean>`);

/** Each line has its fault where `§` stands. */
const FAULTS = [
  ['no-such-bean', '<bean class="Object" p:a="WORD" §p:b-ref="absent"/>'],
  ['invalid-document', '<bean class="Object" p:a="WORD" §colour="red"/>'],
  ['invalid-document', '<bean class="Object" p:a="WORD §& co"/>'],
  ['invalid-document', '<bean class="Object" p:a="WORD" id=§unquoted/>'],
  ['invalid-document', '<description>WORD</description><bean class="Object">§</bena>'],
  ['invalid-document', '<!-- WORD --><!-- a §-- b -->'],
  ['invalid-document', '<description>WORD §\u0001</description>'],
];

describe.each(FORMS)('XML saved with $name', ({ word, save }) => {
  it('reads as a clean file does', async () => {
    const file = join(project({ 'a.xml': save(sample(word)) }), 'a.xml');
    expect((await loadContext(file)).getBean(word)).toEqual({ a: word, b: `${word}\nnext` });
    expect(await validate(file)).toMatchObject({ beans: 1, diagnostics: [] });
  });

  it('has its faults at the line and column that an editor shows', async () => {
    for (const [code, marked] of FAULTS) {
      const line = marked.replace('WORD', word);
      const place = { line: 3, column: line.indexOf('§') + 1 };
      const file = join(project({ 'a.xml': save(beans(line.replace('§', ''))) }), 'a.xml');
      expect.soft(await failureOf(loadContext(file)), line).toMatchObject({ code, location: place });
      expect.soft((await validate(file)).diagnostics, line).toMatchObject([{ code, ...place }]);
    }
  });
});

describe('a file that is not what it says', () => {
  const declaring = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>\n${sample('é中')}`;

  it.each([
    [Buffer.from(declaring('UTF-8').replaceAll('中', ''), 'latin1'), 'not valid in the encoding UTF-8', 3, 6],
    [Buffer.from(sample('é'), 'latin1'), 'or declare its encoding', 2, 6],
    [declaring('GBK'), 'not valid in the encoding GBK, and seems to be saved in UTF-8', 3, 8],
    [declaring('UTF-16'), 'declares the encoding UTF-16, but is saved in UTF-8', 1, 21],
    [Buffer.from(`\ufeff${declaring('UTF-8')}`, 'utf16le'), 'is saved in UTF-16LE', 1, 21],
    [declaring('UFT-8'), 'the encoding "UFT-8" is not supported', 1, 21],
    [`\r\n${declaring('UTF-8')}`, 'a blank line comes before the XML declaration', 2, 1],
    [Buffer.from(`\ufeff\r${declaring('UTF-16')}`, 'utf16le'), 'a blank line comes before', 2, 1],
  ])('is refused with the cause (%#)', async (content, cause, line, column) => {
    const file = join(project({ 'a.xml': content }), 'a.xml');
    const fault = { code: 'invalid-document', message: expect.stringContaining(cause) };
    expect(await failureOf(loadContext(file))).toMatchObject({ ...fault, location: { line, column } });
    expect((await validate(file)).diagnostics).toMatchObject([{ ...fault, line, column }]);
  });
});

describe.each([
  ['a.properties', '# 设置\nname=VALUE\n'],
  ['a.yml', '# 设置\nname: VALUE\n'],
  ['a.json', '{\n"name": "VALUE"}\n'],
  ['.env', '# 设置\nNAME=VALUE\n'],
])('%s', (name, template) => {
  const text = template.replace('VALUE', 'Zoë');
  const fragment = `<x:property-source location="${name}"/><bean id="a" class="Object" p:name="\${name}"/>`;

  it.each([
    ['UTF-8 with a mark and CRLF', `\ufeff${text.replaceAll('\n', '\r\n')}`],
    ['UTF-8 with CR', text.replaceAll('\n', '\r')],
    ['UTF-16LE with a mark', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16BE with a mark', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['UTF-16LE', Buffer.from(text.replace('# ', '#'), 'utf16le')],
    ['UTF-16BE', Buffer.from(text.replace('# ', '#'), 'utf16le').swap16()],
    ['Latin-1', Buffer.from(text.replace('设置', ''), 'latin1')],
  ])('may be in %s', async (_, content) => {
    const context = await load(fragment, { files: { [name]: content } });
    expect(context.getBean('a')).toEqual({ name: 'Zoë' });
    const [, , source] = context.getEnvironment().getPropertySources();
    expect(source.getLocation('name')).toMatchObject({ line: 2, column: 1 });
  });
});

describe('the tools', () => {
  const FILES = FORMS.map((_, index) => `${index}.xml`);
  const saved = (contentFor) =>
    Object.fromEntries(FORMS.map(({ word, save }, index) => [FILES[index], save(contentFor(word, index))]));
  const samples = () => saved((word, index) => sample(word, word + index));
  const cli = (cwd, ...args) => succeed(process.execPath, [built('cli.js'), ...args], { cwd });

  it('quote the faulty line as it reads', async () => {
    // Equal messages would share one excerpt.
    const cwd = project(saved((word, index) => beans(`<bean class="Object" p:a="${word}" b${index}="1"/>`)));
    const { stdout } = await beanwire(['validate', '.'], { cwd }).ended;
    for (const [index, { name, word }] of FORMS.entries()) {
      const shown = name === 'an internal entity' ? '&ab;' : word;
      const line = `3 | <bean class="Object" p:a="${shown}" b${index}="1"/>\n`;
      expect(stdout).toContain(`--> ${index}.xml:3:${29 + word.length}\n  |\n${line}`);
    }
  });

  it('generate and compile from every form', async () => {
    const cwd = project({
      ...samples(),
      'main.mjs': `import load from './context.mjs';
        const context = await load();
        const entries = context.getBeanDefinitionNames().map((name) => [name, context.getBean(name)]);
        console.log(JSON.stringify(Object.fromEntries(entries)));`,
    });
    mkdirSync(join(cwd, 'node_modules'));
    symlinkSync(ROOT, join(cwd, 'node_modules/beanwire'));
    await cli(cwd, 'generate', ...FILES, '--out', 'beans.d.ts');
    await cli(cwd, 'compile', ...FILES, '--out', 'context.mjs');
    const types = readFileSync(join(cwd, 'beans.d.ts'), 'utf8');
    const values = JSON.parse(await succeed(process.execPath, ['main.mjs'], { cwd }));
    for (const [index, { word }] of FORMS.entries()) {
      expect(types).toContain(word + index);
      expect(values[word + index]).toEqual({ a: word, b: `${word}\nnext` });
    }
  });

  it('migrate every form, and keep its encoding around what they comment out', async () => {
    const jndi = '<jndi-lookup xmlns="http://www.springframework.org/schema/jee" jndi-name="db"/>';
    const content = (word, index) => sample(word, word + index).replace('--><bean', `-->${jndi}<bean`);
    const out = join(project(), 'new');
    await cli(project(saved(content)), 'migrate', '.', '--out', out);
    const context = await loadContext(FILES.map((file) => join(out, 'config', file)));
    for (const [index, { word }] of FORMS.entries())
      expect(context.getBean(word + index)).toEqual({ a: word, b: `${word}\nnext` });
  });

  it('watch every form', async () => {
    const folder = project(saved((_, index) => sample('before', `bean${index}`)));
    const live = await watchContext(FILES.map((file) => join(folder, file)));
    onTestFinished(() => live.close());
    writeFiles(
      folder,
      saved((word, index) => sample(word, `bean${index}`)),
    );
    const values = () => FORMS.map((_, index) => live.context.getBean(`bean${index}`).a);
    await vi.waitFor(() => expect(values()).toEqual(FORMS.map(({ word }) => word)), { timeout: 30_000 });
  });
});

it.each(FORMS)("a schema of the user's may be saved with $name", async ({ word, save }) => {
  const schema = `<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:mine">
    <element name="job"><complexType><attribute name="kind" fixed="${word}"/></complexType></element></schema>`;
  const folder = project({
    'mine.xsd': save(schema),
    'a.xml': beans(`<job xmlns="urn:mine" kind="${word}"/>\n<job xmlns="urn:mine" kind="other"/>`),
  });
  const namespaces = [{ namespace: 'urn:mine', schema: join(folder, 'mine.xsd'), parse() {} }];
  const { diagnostics } = await validate(join(folder, 'a.xml'), { namespaces });
  expect(diagnostics).toMatchObject([{ code: 'invalid-document', line: 3 }]);
});
