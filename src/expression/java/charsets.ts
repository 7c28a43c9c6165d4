import { JavaValue } from '../../classes/java-values.js';
import { Fault } from '../fault.js';

/** The charsets that every JVM has, each with its aliases. */
const ALIASES = new Map([
  ['UTF-8', 'unicode-1-1-utf-8'],
  ['UTF-16', 'unicode UnicodeBig'],
  ['UTF-16BE', 'UnicodeBigUnmarked X-UTF-16BE ISO-10646-UCS-2'],
  ['UTF-16LE', 'UnicodeLittleUnmarked X-UTF-16LE'],
  ['ISO-8859-1', 'latin1 l1 8859_1 cp819 IBM819 819 csISOLatin1 iso-ir-100 ISO_8859-1:1987'],
  ['US-ASCII', 'ASCII ascii7 us 646 cp367 IBM367 csASCII ISO646-US ANSI_X3.4-1968'],
]);

export const STANDARD_CHARSETS = [...ALIASES.keys()];

/** `TextDecoder` takes each of these for a larger charset, and writes every name in lower case. */
const OTHER_NAMES = ['GB2312', 'ISO-8859-9', 'TIS-620', 'windows-31j', 'Shift_JIS', 'Big5', 'Big5-HKSCS'];

/** Java's `Charset`. A bean gets its name, which is what `TextDecoder` takes. */
export class Charset extends JavaValue {
  constructor(readonly name: string) {
    super();
  }

  static forName(name: string): Charset {
    const found = canonicalName(name);
    if (found) return new Charset(found);
    throw new Fault(`no charset is named "${name}"`);
  }

  get className(): string {
    return 'Charset';
  }

  get plain(): string {
    return this.name;
  }

  toString(): string {
    return this.name;
  }
}

export function canonicalName(name: string): string | undefined {
  const bare = (text: string): string => text.replace(/[-_]/g, '').toUpperCase();
  const isMeant = (spelling: string): boolean => bare(spelling) === bare(name);
  const spellingsOf = (known: string): string[] => [known, ...(ALIASES.get(known)?.split(' ') ?? [])];
  const known = [...STANDARD_CHARSETS, ...OTHER_NAMES].find((each) => spellingsOf(each).some(isMeant));
  if (known) return known;
  try {
    const { encoding } = new TextDecoder(name);
    return /^(windows|x)-/.test(encoding) ? encoding : (canonicalOther(encoding) ?? encoding.toUpperCase());
  } catch {
    return undefined;
  }
}

function canonicalOther(encoding: string): string | undefined {
  return OTHER_NAMES.find((each) => each.toLowerCase() === encoding);
}

export function encode(text: string, charsetName = 'UTF-8'): Buffer {
  // A copy, since a small Buffer's `buffer` is a pool that holds other data of the process.
  return Buffer.from(new Uint8Array(bytesOf(text, Charset.forName(charsetName).name)).buffer);
}

/** As in Java, a character that the charset lacks becomes a question mark. */
function bytesOf(text: string, charset: string): Buffer {
  if (charset === 'UTF-8') return Buffer.from(text);
  if (charset === 'UTF-16LE') return Buffer.from(text, 'utf16le');
  if (charset === 'UTF-16BE') return Buffer.from(text, 'utf16le').swap16();
  if (charset === 'UTF-16') return bytesOf(text && `\ufeff${text}`, 'UTF-16BE');
  if (charset === 'ISO-8859-1') return Buffer.from(text.replace(/[\u0100-\u{10ffff}]/gu, '?'), 'latin1');
  if (charset === 'US-ASCII') return Buffer.from(text.replace(/\P{ASCII}/gu, '?'), 'latin1');
  throw new Fault(`text can't be encoded as ${charset}`, `use one of ${STANDARD_CHARSETS.join(', ')}`);
}

export function decode(bytes: Uint8Array, charsetName = 'UTF-8'): string {
  const { name } = Charset.forName(charsetName);
  // `TextDecoder` reads both of these as windows-1252.
  if (name === 'ISO-8859-1') return Buffer.from(bytes).toString('latin1');
  if (name === 'US-ASCII') return decode(bytes, 'ISO-8859-1').replace(/\P{ASCII}/gu, '\ufffd');
  if (name !== 'UTF-16') return new TextDecoder(name, { ignoreBOM: true }).decode(bytes);
  const isLittleEndian = bytes[0] === 0xff && bytes[1] === 0xfe;
  return new TextDecoder(isLittleEndian ? 'UTF-16LE' : 'UTF-16BE').decode(bytes);
}
