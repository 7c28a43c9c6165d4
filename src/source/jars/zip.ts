// Reads a zip file's central directory, and then only the entries that are asked for.
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { inflateRawSync } from 'node:zlib';

const SIGNATURES = {
  localHeader: 0x04034b50,
  entry: 0x02014b50,
  end: 0x06054b50,
  zip64End: 0x06064b50,
  zip64Locator: 0x07064b50,
};
const SIZES = { localHeader: 30, entry: 46, end: 22, zip64End: 56, zip64Locator: 20 };
const LONGEST_COMMENT = 0xffff;
const MAX_DIRECTORY_BYTES = 64 * 2 ** 20;
/** Stands for a number that is in the entry's zip64 field. */
const IN_ZIP64_FIELD = 0xffffffff;
const ZIP64_FIELD = 1;
const ENCRYPTED = 1;
const STORED = 0;
const DEFLATED = 8;

type ReadAt = (position: number, length: number) => Buffer;

interface Entry {
  readonly isEncrypted: boolean;
  readonly method: number;
  readonly size: number;
  readonly compressedSize: number;
  /** Of its local header. */
  readonly position: number;
}

/** What is wrong is thrown, as a phrase about "it". No descriptor stays open, as a project has hundreds of jars. */
export class ZipFile {
  readonly #entries: ReadonlyMap<string, Entry>;

  constructor(readonly path: string) {
    this.#entries = withFile(path, readDirectory);
  }

  /** Those of folders end with a slash. */
  names(): Iterable<string> {
    return this.#entries.keys();
  }

  has(name: string): boolean {
    return this.#entries.has(name);
  }

  read(name: string, maxBytes: number): Buffer {
    const entry = this.#entries.get(name);
    if (!entry) throw new Error('there is no such entry');
    const { isEncrypted, method, size, compressedSize, position } = entry;
    if (isEncrypted) throw new Error('it is encrypted');
    if (method !== STORED && method !== DEFLATED) throw new Error('it is compressed by an unknown method');
    if (Math.max(size, compressedSize) > maxBytes) {
      throw new Error(`it is larger than the limit of ${maxBytes / 2 ** 20} MB`);
    }
    const stored = withFile(this.path, (readAt) => {
      const header = readAt(position, SIZES.localHeader);
      if (header.readUInt32LE(0) !== SIGNATURES.localHeader) throw new Error('its header is damaged');
      const nameAndFields = header.readUInt16LE(26) + header.readUInt16LE(28);
      return readAt(position + SIZES.localHeader + nameAndFields, compressedSize);
    });
    const bytes = method === STORED ? stored : inflate(stored, size);
    if (bytes.length !== size) throw new Error('it is not of the size that the jar says');
    return bytes;
  }
}

/** A bomb is stopped at the size that it claims. */
function inflate(compressed: Buffer, size: number): Buffer {
  try {
    return inflateRawSync(compressed, { maxOutputLength: size + 1 });
  } catch (cause) {
    throw new Error('its compressed data is damaged', { cause });
  }
}

function withFile<Result>(path: string, work: (readAt: ReadAt, size: number) => Result): Result {
  const stats = statSync(path);
  // Opening a pipe might never end.
  if (!stats.isFile()) throw new Error('it is not a regular file');
  const descriptor = openSync(path, 'r');
  function readAt(position: number, length: number): Buffer {
    if (position < 0 || position + length > stats.size) throw new Error('it is cut short');
    const bytes = Buffer.allocUnsafe(length);
    if (readSync(descriptor, bytes, 0, length, position) < length) throw new Error('it is cut short');
    return bytes;
  }
  try {
    return work(readAt, stats.size);
  } finally {
    closeSync(descriptor);
  }
}

function readDirectory(readAt: ReadAt, fileSize: number): Map<string, Entry> {
  const { end, size, offset } = locateDirectory(readAt, fileSize);
  if (size > MAX_DIRECTORY_BYTES) {
    throw new Error(`its list of entries is larger than the limit of ${MAX_DIRECTORY_BYTES / 2 ** 20} MB`);
  }
  const directory = readAt(end - size, size);
  // An executable jar has a script before it, which its offsets don't count.
  const preamble = end - size - offset;
  const entries = new Map<string, Entry>();
  for (let at = 0; at < size;) {
    if (at + SIZES.entry > size || directory.readUInt32LE(at) !== SIGNATURES.entry) throw damagedDirectory();
    const nameEnd = at + SIZES.entry + directory.readUInt16LE(at + 28);
    const fieldsEnd = nameEnd + directory.readUInt16LE(at + 30);
    if (fieldsEnd > size) throw damagedDirectory();
    let wide: number[] | undefined;
    const numberAt = (position: number): number => {
      const narrow = directory.readUInt32LE(position);
      if (narrow !== IN_ZIP64_FIELD) return narrow;
      wide ??= zip64Numbers(directory.subarray(nameEnd, fieldsEnd));
      return wide.shift() ?? narrow;
    };
    entries.set(directory.toString('utf8', at + SIZES.entry, nameEnd), {
      isEncrypted: (directory.readUInt16LE(at + 8) & ENCRYPTED) !== 0,
      method: directory.readUInt16LE(at + 10),
      // The zip64 field has these three in this order.
      size: numberAt(at + 24),
      compressedSize: numberAt(at + 20),
      position: numberAt(at + 42) + preamble,
    });
    at = fieldsEnd + directory.readUInt16LE(at + 32);
  }
  return entries;
}

/** `end` is where the directory ends in the file, and `offset` where it claims to begin. */
function locateDirectory(readAt: ReadAt, fileSize: number): { end: number; size: number; offset: number } {
  const tailStart = Math.max(0, fileSize - SIZES.end - LONGEST_COMMENT);
  const tail = readAt(tailStart, fileSize - tailStart);
  const isEndRecord = (at: number): boolean =>
    tail.readUInt32LE(at) === SIGNATURES.end && at + SIZES.end + tail.readUInt16LE(at + 20) <= tail.length;
  let at = tail.length - SIZES.end;
  while (at >= 0 && !isEndRecord(at)) at--;
  if (at < 0) throw new Error('it is not a zip file, or is cut short');

  const zip64Size = SIZES.zip64End + SIZES.zip64Locator;
  const zip64Start = tailStart + at - zip64Size;
  const zip64 = zip64Start >= 0 ? readAt(zip64Start, zip64Size) : undefined;
  if (zip64?.readUInt32LE(SIZES.zip64End) !== SIGNATURES.zip64Locator) {
    return { end: tailStart + at, size: tail.readUInt32LE(at + 12), offset: tail.readUInt32LE(at + 16) };
  }
  if (zip64.readUInt32LE(0) !== SIGNATURES.zip64End) throw damagedDirectory();
  const [size, offset] = [Number(zip64.readBigUInt64LE(40)), Number(zip64.readBigUInt64LE(48))];
  return { end: zip64Start, size, offset };
}

function zip64Numbers(fields: Buffer): number[] {
  for (let at = 0; at + 4 <= fields.length; at += 4 + fields.readUInt16LE(at + 2)) {
    if (fields.readUInt16LE(at) !== ZIP64_FIELD) continue;
    const field = fields.subarray(at + 4, at + 4 + fields.readUInt16LE(at + 2));
    const length = Math.min(3, Math.floor(field.length / 8));
    return Array.from({ length }, (_, index) => Number(field.readBigUInt64LE(index * 8)));
  }
  return [];
}

function damagedDirectory(): Error {
  return new Error('its list of entries is damaged');
}
