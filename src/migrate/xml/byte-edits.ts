// Edits a file without encoding it again, so that every other byte stays.

/** Offsets are in the decoded text. What is inserted is ASCII. */
export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** No encoding in use for XML has these bytes inside another character. Each edit begins and ends beside one. */
const LANDMARK = /[<>"' \t\r\n-]/g;

export function applyEdits(bytes: Buffer, text: string, edits: readonly Edit[]): Buffer {
  const form = formOf(bytes);
  const width = form === 'bytes' ? 1 : 2;
  const inUnits = [...unitsOf(bytes, form).matchAll(LANDMARK)].map(({ index }) => index);
  const unitAt = new Map([...text.matchAll(LANDMARK)].map(({ index }, count) => [index, inUnits[count]!]));
  const byteAt = (offset: number) => (unitAt.get(offset) ?? unitAt.get(offset - 1)! + 1) * width;

  const parts: Buffer[] = [];
  let copied = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    parts.push(bytes.subarray(copied, byteAt(edit.start)), encode(edit.text, form));
    copied = byteAt(edit.end);
  }
  return Buffer.concat([...parts, bytes.subarray(copied)]);
}

type Form = 'bytes' | 'little-endian' | 'big-endian';

function formOf([first, second]: Buffer): Form {
  if (first === 0xfe || first === 0) return 'big-endian';
  return first === 0xff || second === 0 ? 'little-endian' : 'bytes';
}

function unitsOf(bytes: Buffer, form: Form): string {
  if (form === 'bytes') return bytes.toString('latin1');
  return (form === 'big-endian' ? Buffer.from(bytes).swap16() : bytes).toString('utf16le');
}

function encode(text: string, form: Form): Buffer {
  const bytes = Buffer.from(text, form === 'bytes' ? 'latin1' : 'utf16le');
  return form === 'big-endian' ? bytes.swap16() : bytes;
}
