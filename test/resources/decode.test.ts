import { describe, expect, it } from 'vitest';
import { decodeText, decodeXml } from '../../src/resources/decode.js';
import { failureOf } from '../support/load.js';

const utf16le = (text) => Buffer.from(text, 'utf16le');
const declaration = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>\n`;
const declared = (encoding, bytes) => Buffer.concat([Buffer.from(declaration(encoding)), Buffer.from(bytes)]);

describe('text', () => {
  it.each([
    ['UTF-8', Buffer.from('a=é')],
    ['UTF-8 with a mark', Buffer.from('\ufeffa=é')],
    ['UTF-16LE', utf16le('\ufeffa=é')],
    ['UTF-16BE', utf16le('\ufeffa=é').swap16()],
    ['UTF-16 without a mark', utf16le('a=é')],
    ['Latin-1', Buffer.from('a=é', 'latin1')],
  ])('is recognised as %s', (_, bytes) => {
    expect(decodeText(bytes)).toBe('a=é');
  });

  it("follows a given encoding, by Java's name too, unless a mark says otherwise", () => {
    expect(decodeText(Buffer.from([0x80]), 'Cp1252')).toBe('€');
    expect(decodeText(Buffer.from([0x80]), 'ISO8859_1')).toBe('\x80');
    expect(decodeText(Buffer.from('\ufeffé'), 'ISO-8859-1')).toBe('é');
  });

  it('is refused in an unknown encoding', () => {
    expect(() => decodeText(Buffer.from('a'), 'UTF-9')).toThrow('the encoding "UTF-9" is not supported');
  });
});

describe('XML', () => {
  it.each([
    ['windows-1252', [0x80, 0xe9], '€é'],
    ['ISO-8859-1', [0xe9], 'é'],
    ['GBK', [0xd6, 0xd0], '中'],
    ['gb2312', [0xd6, 0xd0], '中'],
    ['Shift_JIS', [0x93, 0xfa], '日'],
    ['MS932', [0x93, 0xfa], '日'],
  ])('is read in its declared encoding, %s', (encoding, bytes, text) => {
    expect(decodeXml(declared(encoding, bytes))).toBe(declaration(encoding) + text);
  });

  it('is read in UTF-16', () => {
    const text = `${declaration('UTF-16')}é`;
    expect(decodeXml(utf16le(`\ufeff${text}`).swap16())).toBe(text);
  });

  it.each([
    [declared('UTF-8', [0xc3, 0xa9, 0xe9, 0x20]), 'bytes that are not valid in the encoding UTF-8', 2, 2],
    [declared('US-ASCII', [0x61, 0xe9]), 'bytes that are not valid in the encoding US-ASCII', 2, 2],
    [declared('UTF-16', []), 'declares the encoding UTF-16, but is saved in UTF-8', 1, 21],
    [
      utf16le(`\ufeff${declaration('UTF-8')}`),
      'declares the encoding UTF-8, but is saved in UTF-16LE',
      1,
      21,
    ],
    [Buffer.from(`\ufeff${declaration('GBK')}é`), 'declares the encoding GBK, but is saved in UTF-8', 1, 21],
  ])('is refused where its bytes contradict the declaration (%#)', async (bytes, cause, line, column) => {
    expect(await failureOf(() => decodeXml(bytes, '/a.xml'))).toMatchObject({
      code: 'invalid-document',
      summary: expect.stringContaining(cause),
      location: { file: '/a.xml', line, column },
    });
  });
});
