import { isAscii, isUtf8 } from 'node:buffer';
import { BeansError } from '../diagnostics/beans-error.js';
import type { SourceLocation } from '../diagnostics/source-location.js';

const BYTE_ORDER_MARKS = [
  { mark: [0xef, 0xbb, 0xbf], encoding: 'UTF-8' },
  { mark: [0xff, 0xfe, 0, 0], encoding: 'UTF-32LE' },
  { mark: [0, 0, 0xfe, 0xff], encoding: 'UTF-32BE' },
  { mark: [0xff, 0xfe], encoding: 'UTF-16LE' },
  { mark: [0xfe, 0xff], encoding: 'UTF-16BE' },
];

// TextDecoder follows the web in taking these for windows-1252; Java doesn't.
const LATIN_1 = /^(iso[-_]?8859[-_]?1|8859_1|latin-?1|l1)$/i;
const UTF_8 = /^utf-?8$/i;
const ASCII = /^(us-)?ascii$/i;

const DECLARED_ENCODING = /^(\s*<\?xml\s[^>]*?)encoding\s*=\s*["']([^"'>]*)["']/;
/** How much of a file is looked at to tell its encoding. */
const HEAD_BYTES = 1024;
/** Leaves room for text that is mostly Chinese or Russian. */
const BYTES_PER_ZERO = 20;

/** A byte-order mark decides the encoding; else `encoding`; else UTF-8 if the bytes allow it; else Latin-1. */
export function decodeText(bytes: Uint8Array, encoding?: string, file?: string): string {
  const { evident, body } = sniff(bytes);
  const chosen = evident ?? (encoding || (isUtf8(body) ? 'UTF-8' : 'ISO-8859-1'));
  return decode(body, chosen, file, `save the file as ${chosen}, or name the encoding that it has`);
}

/** Decodes by the byte-order mark and the XML declaration, which must agree. The default is UTF-8. */
export function decodeXml(bytes: Uint8Array, file?: string): string {
  const { evident, body } = sniff(bytes);
  const head = decoderFor(evident ?? 'ISO-8859-1')?.(body.subarray(0, HEAD_BYTES), 'prefix') ?? '';
  const [, beforeEncoding = '', declared] = DECLARED_ENCODING.exec(head) ?? [];
  if (declared === undefined) {
    const hint =
      'save it as UTF-8, or declare its encoding, as in <?xml version="1.0" encoding="windows-1252"?>';
    return decode(body, evident ?? 'UTF-8', file, hint);
  }
  if (!evident && !decoderFor(declared)) throw unsupported(declared, locationAfter(beforeEncoding, file));
  if (contradicts(declared, evident, body)) {
    const actual = evident ?? (isUtf8(body) ? 'UTF-8' : 'an 8-bit encoding');
    const summary = `the file declares the encoding ${declared}, but is saved in ${actual}`;
    const hint = `save it as ${declared}, or correct the declaration`;
    throw new BeansError('invalid-document', summary, {
      hint,
      location: locationAfter(beforeEncoding, file),
    });
  }
  const hint = `save it as ${declared}, or correct the encoding in its XML declaration`;
  return decode(body, evident ?? declared, file, hint);
}

/** The encoding that the first bytes give away, and the bytes without their mark. */
function sniff(bytes: Uint8Array): { evident: string | undefined; body: Uint8Array } {
  const marked = BYTE_ORDER_MARKS.find(({ mark }) => mark.every((byte, index) => bytes[index] === byte));
  if (marked) return { evident: marked.encoding, body: bytes.subarray(marked.mark.length) };
  return { evident: unmarkedUtf16(bytes), body: bytes };
}

/** In UTF-16, one of the two bytes of an ASCII character is zero. Text in no other encoding has many zeros. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const head = bytes.subarray(0, HEAD_BYTES);
  if (!head.includes(0)) return undefined;
  let little = 0;
  let big = 0;
  for (let index = 0; index + 1 < head.length; index += 2) {
    if (head[index] !== 0 && head[index + 1] === 0) little++;
    if (head[index] === 0 && head[index + 1] !== 0) big++;
  }
  if (Math.max(little, big) < Math.max(2, head.length / BYTES_PER_ZERO)) return undefined;
  return little > big ? 'UTF-16LE' : 'UTF-16BE';
}

function contradicts(declared: string, evident: string | undefined, body: Uint8Array): boolean {
  const declaresUtf16 = /^(utf-?16|unicode|(iso-10646-)?ucs-2)/i.test(declared);
  if (declaresUtf16 !== (evident?.startsWith('UTF-16') ?? false)) return true;
  return evident === 'UTF-8' && !UTF_8.test(declared) && !isAscii(body);
}

function decode(bytes: Uint8Array, encoding: string, file: string | undefined, hint: string): string {
  const decoder = decoderFor(encoding);
  if (!decoder) throw unsupported(encoding, locationAfter('', file));
  const text = decoder(bytes, 'whole');
  if (text !== undefined) return text;
  const location = locationAfter(longestValidPrefix(bytes, decoder), file);
  const likely = isUtf8(bytes) && !/^utf-?16/i.test(encoding) ? ', and seems to be saved in UTF-8' : '';
  const summary = `the file has bytes that are not valid in the encoding ${encoding}${likely}`;
  throw new BeansError('invalid-document', summary, { hint, location });
}

function unsupported(encoding: string, location: SourceLocation | undefined): BeansError {
  const details = { hint: 'save the file as UTF-8', location };
  return new BeansError('invalid-document', `the encoding "${encoding}" is not supported`, details);
}

/** Gives nothing for invalid bytes. A prefix may end in the middle of a character. */
type Decoder = (bytes: Uint8Array, extent: 'whole' | 'prefix') => string | undefined;

function decoderFor(encoding: string): Decoder | undefined {
  if (LATIN_1.test(encoding)) return latin1;
  if (ASCII.test(encoding)) return (bytes) => (isAscii(bytes) ? latin1(bytes) : undefined);
  // Most files are plain ASCII, and for a small one, making a TextDecoder costs more than the decoding.
  if (UTF_8.test(encoding))
    return (bytes, extent) => (isAscii(bytes) ? latin1(bytes) : strict('utf-8')(bytes, extent));
  const label = [encoding, encoding.replaceAll('_', '-'), webLabel(encoding)].find(isKnownLabel);
  return label === undefined ? undefined : strict(label);
}

function strict(label: string): Decoder {
  return (bytes, extent) => {
    const decoder = new TextDecoder(label, { fatal: true });
    try {
      // Without `stream`, Node 20 decodes windows-1252 as Latin-1.
      const text = decoder.decode(bytes, { stream: true });
      return extent === 'whole' ? text + decoder.decode() : text;
    } catch {
      return undefined;
    }
  };
}

/** Java's names for Windows code pages, as TextDecoder knows them. */
function webLabel(encoding: string): string {
  const codePage = /^(?:cp|ms|windows-)(\d+)$/i.exec(encoding)?.[1];
  const asian: Record<string, string> = { 932: 'shift_jis', 936: 'gbk', 949: 'euc-kr', 950: 'big5' };
  return codePage === undefined ? encoding : (asian[codePage] ?? `windows-${codePage}`);
}

function isKnownLabel(label: string): boolean {
  try {
    return new TextDecoder(label).encoding !== '';
  } catch {
    return false;
  }
}

function latin1(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength).toString('latin1');
}

/** A decoder doesn't say where it failed, so we bisect. */
function longestValidPrefix(bytes: Uint8Array, decoder: Decoder): string {
  let valid = 0;
  let invalid = bytes.length + 1;
  while (invalid - valid > 1) {
    const middle = (valid + invalid) >>> 1;
    if (decoder(bytes.subarray(0, middle), 'prefix') === undefined) invalid = middle;
    else valid = middle;
  }
  return decoder(bytes.subarray(0, valid), 'prefix') ?? '';
}

/** The place of the character that follows `text`, which is the start of a file. */
export function locationAfter(text: string, file: string | undefined): SourceLocation | undefined {
  if (file === undefined) return undefined;
  let line = 1;
  let lineStart = 0;
  for (let index = 0; index < text.length; index++) {
    const endsLine = text[index] === '\n' || (text[index] === '\r' && text[index + 1] !== '\n');
    if (!endsLine) continue;
    line++;
    lineStart = index + 1;
  }
  return { file, line, column: text.length - lineStart + 1 };
}
