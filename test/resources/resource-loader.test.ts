import { symlinkSync } from 'node:fs';
import { join, relative } from 'node:path';
import { text } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { ResourceLoader } from '../../src/resources/resource-loader.js';
import { failureOf } from '../support/load.js';
import { project } from '../support/project.js';

/** Each file holds its own name, and the classpath is one/, then two/. */
function setUp(...names) {
  const folder = project(Object.fromEntries(names.map((name) => [name, name])));
  const loader = new ResourceLoader({ classpath: [join(folder, 'one'), pathToFileURL(join(folder, 'two'))] });
  const find = (location, relativeTo?) =>
    loader.getResources(location, relativeTo).map((each) => each.readText());
  return { folder, loader, find };
}

describe('locations', () => {
  it('take the first root that has the file for classpath:, and every root for classpath*:', () => {
    const { find } = setUp('one/a.xml', 'two/a.xml', 'two/b.xml');
    expect(find('classpath:/a.xml')).toEqual(['one/a.xml']);
    expect(find('b.xml')).toEqual(['two/b.xml']);
    expect(find('classpath*:a.xml')).toEqual(['one/a.xml', 'two/a.xml']);
    expect(find('classpath*:c.xml')).toEqual([]);
  });

  it('are relative to the file that names them, even with a leading slash or backslashes', () => {
    const { folder, loader, find } = setUp('app/main.xml', 'app/db/a.xml', 'b.xml');
    const main = loader.getResource(join(folder, 'app/main.xml'));
    for (const location of ['db/a.xml', '/db/a.xml', 'db\\a.xml', './db/*.xml']) {
      expect(find(location, main)).toEqual(['app/db/a.xml']);
    }
    expect(find('../b.xml', main)).toEqual(['b.xml']);
    expect(find(join(folder, 'b.xml'), main)).toEqual(['b.xml']);
  });

  it('stay on the classpath when relative to a file of the classpath', () => {
    const { loader, find } = setUp('one/app/main.xml', 'two/app/a.xml');
    expect(find('a.xml', loader.getResource('classpath:app/main.xml'))).toEqual(['two/app/a.xml']);
  });

  it.each(['a b', 'a#b', '100%', 'a%20b', 'é', '(a) [b] {c,d} !+@'])('work in a folder named %s', (name) => {
    const file = `one/${name}/a.xml`;
    const { folder, find } = setUp(file);
    const path = join(folder, file);
    const spellings = [
      path,
      `file:${path}`,
      pathToFileURL(path),
      pathToFileURL(join(folder, '*', name, '*.xml')),
      `classpath:${name}/*.xml`,
      `classpath:**/${name}/a.xml`,
    ];
    for (const location of spellings) expect(find(location)).toEqual([file]);
  });

  it.each(['http://127.0.0.1/a.xml', 'jar:file:a.jar!/a.xml', 'file://127.0.0.1/a.xml'])(
    'refuse %s',
    (location) => {
      expect(() => new ResourceLoader().getResource(location)).toThrow('only local files are read');
    },
  );

  it('suggest the prefix that was meant', () => {
    expect(() => new ResourceLoader().getResource('clsspath:a.xml')).toThrow('did you mean "classpath:"?');
  });
});

describe('wildcards', () => {
  it('match as in Ant, sorted folder by folder', () => {
    const { find } = setUp('one/c/a-b.xml', 'one/c/a/z.xml', 'one/c/b.xml', 'one/c/b.txt', 'two/c/.a.xml');
    expect(find('classpath:c/**/*.xml')).toEqual(['one/c/a/z.xml', 'one/c/a-b.xml', 'one/c/b.xml']);
    expect(find('classpath*:c/*.xml')).toEqual(['one/c/a-b.xml', 'one/c/b.xml', 'two/c/.a.xml']);
    expect(find('classpath:c/?.xml')).toEqual(['one/c/b.xml']);
    expect(find('classpath:absent/*.xml')).toEqual([]);
  });

  it('follow symbolic links, and end at one that loops', () => {
    const { folder, find } = setUp('one/a.txt', 'elsewhere/b.xml');
    symlinkSync(join(folder, 'elsewhere'), join(folder, 'one/linked'));
    expect(find('classpath:**/*.xml')).toEqual(['elsewhere/b.xml']);
    symlinkSync(join(folder, 'one'), join(folder, 'one/loop'));
    expect(new Set(find('classpath:**/*.txt'))).toEqual(new Set(['one/a.txt']));
  });
});

describe('the files that a context starts from', () => {
  it("are relative to the working folder, and make the first one's folder the classpath", () => {
    const { folder } = setUp('app/a.xml', 'app/b.xml', 'app/c.txt');
    const loader = new ResourceLoader();
    const entries = loader.getEntryResources([relative('.', join(folder, 'app/*.xml')), 'classpath:c.txt']);
    expect(entries.map(({ filename }) => filename)).toEqual(['a.xml', 'b.xml', 'c.txt']);
    expect(loader.classpath).toEqual([join(folder, 'app'), process.cwd()]);
  });

  it.each(['absent.xml', 'absent/*.xml', 'classpath*:absent.xml'])('must exist: %s', async (location) => {
    expect((await failureOf(() => setUp().loader.getEntryResources(location))).code).toBe('missing-resource');
  });
});

describe('a resource', () => {
  it("has Spring's getters", async () => {
    const { folder, loader } = setUp('one/a.txt');
    const resource = loader.getResource('classpath:a.txt');
    expect(resource.getFile()).toBe(join(folder, 'one/a.txt'));
    expect(resource.getURL()).toEqual(pathToFileURL(resource.path));
    expect(resource.getDescription()).toBe('class path resource [a.txt]');
    expect(await text(resource.getInputStream())).toBe(resource.getContentAsString());
  });

  it('that is missing says where we looked and what is near', async () => {
    const { folder, loader } = setUp('two/db.xml');
    const error = await failureOf(() => loader.getResource('classpath:bd.xml').readBytes());
    expect(error).toMatchObject({ code: 'missing-resource', hint: 'did you mean "db.xml"?' });
    expect(error.summary).toContain(`${join(folder, 'one/bd.xml')}, ${join(folder, 'two/bd.xml')}`);
  });

  it('that is a folder says so', () => {
    expect(() => setUp('one/db/a.xml').find('db')).toThrow('it is a folder');
  });

  it('is found and read through the file system that it is given', () => {
    const files = {
      read: (path) => Buffer.from(path),
      exists: () => true,
      glob: (folder) => [join(folder, 'a.xml')],
    };
    const [resource] = new ResourceLoader({ classpath: ['/virtual'], files }).getResources('classpath:*.xml');
    expect(resource.createRelative('b.xml').readText()).toBe('/virtual/b.xml');
  });
});
