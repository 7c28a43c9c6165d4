import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { failureOf, load } from '../support/load.js';

async function read(content) {
  const files = { 'a.properties': content };
  return (await load('<util:properties id="p" location="a.properties"/>', { files })).getBean('p');
}

const escapeAll = (text) =>
  text.replace(/[^a-z]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

describe('a .properties file', () => {
  // What java.util.Properties gives on Java 17.
  it.each([
    ['a = = b', { a: '= b' }],
    ['a\t\f:\tb ', { a: 'b ' }],
    ['=b', { '': 'b' }],
    ['a=1\rb=2\r\nc=3', { a: '1', b: '2', c: '3' }],
    ['a=1\\\r\n   2', { a: '12' }],
    ['a=1\\\\\nb=2', { a: '1\\', b: '2' }],
    ['a=1\\\n\nb=2', { a: '1', b: '2' }],
    ['a=1\\\n#2', { a: '1#2' }],
    ['#a=1\\\nb=2', { b: '2' }],
    ['\\\n#comment\n\\\n  a=1', { a: '1' }],
    ['a=1\\\n\\\n2', { a: '12' }],
    ['a=1\\', { a: '1' }],
    ['a=1\n\\\n', { a: '1', '': '' }],
    ['a=\\u00\\\n e9\\ \\q', { a: 'é q' }],
    ['a\\\\=1', { 'a\\': '1' }],
    ['a="1" # no comment', { a: '"1" # no comment' }],
    ['\u00a0a=1\u20282', { '\u00a0a': '1\u20282' }],
  ])('reads %j as Java does', async (content, expected) => {
    expect(await read(content)).toEqual(expected);
  });

  it('keeps __proto__ as a key', async () => {
    expect(Object.entries(await read('__proto__=1\nconstructor=2'))).toEqual([
      ['__proto__', '1'],
      ['constructor', '2'],
    ]);
  });

  it.each([
    ['UTF-8', Buffer.from('a=é')],
    ['UTF-8 with a mark', Buffer.from('\ufeffa=é')],
    ['UTF-16', Buffer.from('\ufeffa=é', 'utf16le')],
    ['Latin-1', Buffer.from('a=é', 'latin1')],
  ])('may be in %s', async (_, bytes) => {
    expect(await read(bytes)).toEqual({ a: 'é' });
  });

  it('points at a malformed \\u escape', async () => {
    const error = await failureOf(read('a=1\\\n2\n  dir=C:\\users'));
    expect(error).toMatchObject({ code: 'invalid-document', location: { line: 3, column: 3 } });
    expect(error.location.file).toMatch(/a\.properties$/);
  });

  it('gives back any entries that were escaped', async () => {
    const text = fc.string({ unit: 'binary' });
    const [entries] = fc.sample(fc.array(fc.tuple(text, text), { minLength: 300, maxLength: 300 }), {
      seed: 5,
    });
    const content = entries.map((entry) => entry.map(escapeAll).join(' = ')).join('\n');
    expect(await read(content)).toEqual(Object.fromEntries(entries));
  });
});
