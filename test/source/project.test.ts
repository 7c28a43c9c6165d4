import { dirname, join } from 'node:path';
import { loadContext } from 'beanwire';
import { validate } from 'beanwire/validate';
import { describe, expect, onTestFinished, test } from 'vitest';
import { JavaSources } from '../../src/source/java/java-sources.js';
import { nodeSourceFiles, SourceProject } from '../../src/source/project/project.js';
import { typesOf } from '../../src/source/typescript/types/type-reader.js';
import { inspect } from '../../src/validate/inspect.js';
import { application, IMPORTS, SCAN } from '../decorators/support.js';
import { beans, project, writeFiles } from '../support/project.js';

/** The disk with an editor's unsaved buffers laid over it. */
function withBuffers(folder, texts) {
  const buffers = new Map(Object.entries(texts).map(([name, text]) => [join(folder, name), text]));
  const disk = nodeSourceFiles;
  const inFolder = (path) =>
    [...buffers.keys()].filter((file) => dirname(file) === path && !disk.isFile(file));
  const files = {
    read: (path) => (buffers.has(path) ? new TextEncoder().encode(buffers.get(path)) : disk.read(path)),
    readText: (path) => buffers.get(path) ?? disk.readText(path),
    exists: (path) => buffers.has(path) || disk.exists(path),
    isFile: (path) => buffers.has(path) || disk.isFile(path),
    realPath: (path) => (buffers.has(path) ? path : disk.realPath(path)),
    glob: (path, pattern) => [...disk.glob(path, pattern), ...inFolder(path)],
    entriesOf: (path) => [
      ...disk.entriesOf(path),
      ...inFolder(path).map((file) => ({ name: file.slice(path.length + 1), isFile: true, isFolder: false })),
    ],
  };
  return { source: new SourceProject({ files }), buffers };
}

async function load(file, options = {}) {
  const context = await loadContext(file, { env: {}, ...options });
  onTestFinished(() => context.close());
  return context;
}

describe('a project', () => {
  const FILES = {
    'It.ts': "import type { Port } from './port.js'; export class It { declare port: Port }",
    'port.ts': 'export type Port = number;',
  };
  const portIn = (source, folder) =>
    typesOf(source).declarationOf({ kind: 'mapped', folder, name: 'It' }).members.properties.get('port').kind;

  test("doesn't see the types in another's buffers", () => {
    const folder = project(FILES);
    const saved = new SourceProject();
    const { source: edited } = withBuffers(folder, {
      'port.ts': "export * from './unsaved.js';",
      'unsaved.ts': 'export type Port = boolean;',
    });
    const kinds = [edited, saved, edited, new SourceProject()].map((each) => portIn(each, folder));
    expect(kinds).toEqual(['boolean', 'number', 'boolean', 'number']);
  });

  test("doesn't see the classes and decorators in another's buffers", async () => {
    const folder = application(`${SCAN}<bean class="./plain.js#Plain" depends-on="clock"/>`, {
      'app/clock.ts': 'export class Clock {}',
      'plain.js': 'export class Other {}',
    });
    const { source: edited } = withBuffers(folder, {
      'app/clock.ts': `${IMPORTS} @Component() export class Clock {}`,
      'plain.js': 'export class Plain {}',
    });
    const faultsIn = async (source) =>
      (await inspect(join(folder, 'main.xml'), { env: {}, project: source })).validation.faults.length;
    expect(await faultsIn(edited)).toBe(0);
    expect(await faultsIn(new SourceProject())).toBe(2);
    expect(await faultsIn(edited)).toBe(0);
  });

  test('sees an edit once the file is invalidated', () => {
    const folder = project(FILES);
    const source = new SourceProject();
    expect(portIn(source, folder)).toBe('number');
    writeFiles(folder, { 'port.ts': 'export type Port = string;' });
    expect(portIn(source, folder)).toBe('number');
    source.invalidate(join(folder, 'port.ts'));
    expect(portIn(source, folder)).toBe('string');
  });

  test('reads Java from its buffers, and again once they are invalidated', async () => {
    const folder = project({ 'A.java': 'package a; class A { int port = B.PORT; }' });
    const { source, buffers } = withBuffers(folder, { 'B.java': 'package a; interface B { int PORT = 1; }' });
    const edited = await JavaSources.open(folder, expect.unreachable, source);
    const saved = await JavaSources.open(folder, expect.unreachable);
    expect(edited.find('a.A').fields[0].initializer.value).toBe(1);
    expect(saved.find('a.B')).toBeUndefined();
    buffers.set(join(folder, 'B.java'), 'package a; interface B { int PORT = 2; }');
    source.invalidate(join(folder, 'B.java'));
    expect(edited.find('a.A').fields[0].initializer.value).toBe(2);
  });

  test("converts for a type without a name that a parent's project has read", async () => {
    const folder = project({
      'package.json': '{"type":"module"}',
      'maker.ts': `interface Maker { make(options: { port: number }): object }
        export class Makers { static create(): Maker { return { make: (options) => options }; } }`,
      'parent.xml': beans('<bean id="maker" class="./maker.ts#Makers" factory-method="create"/>'),
      'child.xml': beans(`<bean id="made" factory-bean="maker" factory-method="make">
        <constructor-arg><bean class="Object" p:port="25"/></constructor-arg></bean>`),
    });
    const parent = await load(join(folder, 'parent.xml'));
    expect((await load(join(folder, 'child.xml'), { parent })).getBean('made')).toEqual({ port: 25 });
  });
});

describe('types, stand-ins and decorators follow exports alike', () => {
  const codesIn = async (folder) =>
    (await validate(join(folder, 'main.xml'), { env: {} })).diagnostics.map(({ code }) => code);

  test('through a cycle of barrels', async () => {
    const folder = project({
      'package.json': '{"type":"module"}',
      'a.js': "export * from './b.js'; export class Mailer {}",
      'b.js': "export * from './a.js';",
      'main.xml': beans(
        '<bean class="./a.js#Mailer"/><bean class="./b.js#Mailer"/><bean class="./a.js#Mailr"/>',
      ),
    });
    expect(await codesIn(folder)).toEqual(['unknown-class']);
    await expect(load(join(folder, 'main.xml'))).rejects.toMatchObject({ code: 'unknown-class' });
  });

  test('through `module.exports` in TypeScript', async () => {
    const folder = project({
      'pool.cts': 'class Impl { declare size: number }\nmodule.exports = { Pool: Impl };',
      'main.xml': beans('<bean id="pool" class="./pool.cts#Pool" p:size="many"/>'),
    });
    expect(await codesIn(folder)).toEqual(['conversion-failed']);
  });
});
