import { basename } from 'node:path';
import { describe, expect, test } from 'vitest';
import { failureOf, load } from '../support/load.js';
import { beans } from '../support/project.js';
import { read, written } from './read.js';

/** `0.xml` imports `1.xml`, and so on. */
function chainOf(length, importsEach) {
  const content = (index) =>
    `<import resource="${index + 1}.xml"/>`.repeat(index < length - 1 ? importsEach : 0);
  return Object.fromEntries(Array.from({ length }, (_, index) => [`${index}.xml`, beans(content(index))]));
}

describe('imports', () => {
  test('each file read is listed once', async () => {
    const { files } = await read(
      '<import resource="parts/*.xml"/><import resource="${first:parts/a}.xml"/>',
      {
        files: { 'parts/b.xml': beans(''), 'parts/a.xml': beans('') },
      },
    );
    expect(files.map((path) => basename(path))).toEqual(['main.xml', 'a.xml', 'b.xml']);
  });

  test.each([
    ['absent.xml', 'missing-resource'],
    ['${absent}.xml', 'unresolved-placeholder'],
  ])('a failure to import %s points at the import', async (resource, code) => {
    const error = await failureOf(load(`<import resource="${resource}"/>`));
    expect([error.code, written(error.location)]).toEqual([code, `resource="${resource}"`]);
  });

  test('a cycle shows its files, and points at the import that closes it', async () => {
    const files = {
      'a.xml': beans('<import resource="b.xml"/>'),
      'b.xml': beans('<import resource="./a.xml"/>'),
    };
    const error = await failureOf(load('<import resource="a.xml"/>', { files }));
    expect([error.code, written(error.location)]).toEqual(['import-cycle', 'resource="./a.xml"']);
    expect(error.message.match(/\w+\.xml(?!:)/g)).toEqual(['a.xml', 'b.xml', 'a.xml']);
  });

  test.each([
    ['too deep', chainOf(120, 1)],
    ['doubling at each step', chainOf(40, 2)],
  ])('imports that are %s are stopped', async (_, files) => {
    const error = await failureOf(load('<import resource="0.xml"/>', { files }));
    expect(error.code).toBe('limit-exceeded');
  });
});

describe('profiles', () => {
  test.each([
    ['qa dev', true],
    ['qa;us', false],
    ['!dev', false],
    ['dev &amp; eu', true],
    ['dev &amp; !eu', false],
    ['(qa | dev) &amp; eu', true],
    ['dev &amp; us, qa eu', true],
  ])('with dev and eu active, "%s" is %s', async (profile, active) => {
    const { definitions } = await read(`<beans profile="${profile}"><bean id="a"/></beans>`, {
      profiles: ['dev', 'eu'],
    });
    expect(definitions.has('a')).toBe(active);
  });

  test('a profile on the root skips the whole file', async () => {
    const files = { 'prod.xml': beans('<bean id="a"/>', 'profile="prod"') };
    const { definitions } = await read('<import resource="prod.xml"/>', { files });
    expect(definitions.names()).toEqual([]);
  });

  test('a malformed expression points at its attribute', async () => {
    const error = await failureOf(load('<beans profile="a |"/>'));
    expect(written(error.location)).toBe('profile="a |"');
  });
});
