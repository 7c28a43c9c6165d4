// The outer structure of a class file (JVM specification, 4.1): its constant pool, members and unread attributes.
import { binaryName } from './signatures.js';

const MAGIC = 0xcafebabe;
const TAGS = { text: 1, int: 3, float: 4, long: 5, double: 6, class: 7, string: 8 };
/** By tag, for all but text. */
const CONSTANT_SIZES: Readonly<Record<number, number>> = {
  3: 4,
  4: 4,
  5: 8,
  6: 8,
  7: 2,
  8: 2,
  9: 4,
  10: 4,
  11: 4,
  12: 4,
  15: 3,
  16: 2,
  17: 4,
  18: 4,
  19: 2,
  20: 2,
};
/** Thousands of members may share one long text, so the file's size doesn't limit the work. */
const MAX_TEXT_READ = 8 * 2 ** 20;

export type Attributes = ReadonlyMap<string, Buffer>;

export interface Member {
  readonly flags: number;
  readonly name: string;
  readonly descriptor: string;
  readonly attributes: Attributes;
}

export interface ClassStructure {
  readonly pool: ConstantPool;
  readonly flags: number;
  readonly name: string;
  readonly superclass: string | undefined;
  readonly interfaces: readonly string[];
  readonly fields: readonly Member[];
  readonly methods: readonly Member[];
  readonly attributes: Attributes;
}

export function readStructure(bytes: Buffer): ClassStructure {
  const input = new ByteReader(bytes);
  if (input.u4() !== MAGIC) throw new Error('it is not a class file');
  // Later versions have only ever added attributes and kinds of constant, so any version is tried.
  input.skip(4);
  const pool = new ConstantPool(input);
  const member = (): Member => ({
    flags: input.u2(),
    name: pool.text(input.u2()),
    descriptor: pool.text(input.u2()),
    attributes: readAttributes(input, pool),
  });
  const [flags, name, superclass] = [input.u2(), input.u2(), input.u2()];
  return {
    pool,
    flags,
    name: pool.className(name),
    superclass: superclass === 0 ? undefined : pool.className(superclass),
    interfaces: input.list(() => pool.className(input.u2())),
    fields: input.list(member),
    methods: input.list(member),
    attributes: readAttributes(input, pool),
  };
}

export function readAttributes(input: ByteReader, pool: ConstantPool): Attributes {
  return new Map(input.list(() => [pool.text(input.u2()), input.take(input.u4())]));
}

export class ByteReader {
  #position = 0;

  constructor(readonly bytes: Buffer) {}

  /** Gives the position that it moves on from. */
  skip(length: number): number {
    const start = this.#position;
    this.#position += length;
    if (this.#position > this.bytes.length) throw new Error('it is cut short');
    return start;
  }

  u1(): number {
    return this.bytes.readUInt8(this.skip(1));
  }

  u2(): number {
    return this.bytes.readUInt16BE(this.skip(2));
  }

  u4(): number {
    return this.bytes.readUInt32BE(this.skip(4));
  }

  take(length: number): Buffer {
    return this.bytes.subarray(this.skip(length), this.#position);
  }

  /** Most lists begin with their length, in two bytes. */
  list<Item>(item: () => Item, length = this.u2()): Item[] {
    const items: Item[] = [];
    while (items.length < length) items.push(item());
    return items;
  }
}

export class ConstantPool {
  readonly #bytes: Buffer;
  /** By index, the position of each constant's tag. */
  readonly #positions: number[] = [];
  readonly #texts = new Map<number, string>();
  #textRead = 0;

  constructor(input: ByteReader) {
    this.#bytes = input.bytes;
    const count = input.u2();
    for (let index = 1; index < count; index++) {
      this.#positions[index] = input.skip(0);
      const tag = input.u1();
      const size = tag === TAGS.text ? input.u2() : CONSTANT_SIZES[tag];
      if (size === undefined) throw damagedPool();
      input.skip(size);
      if (tag === TAGS.long || tag === TAGS.double) index++;
    }
  }

  text(index: number): string {
    let text = this.#texts.get(index);
    if (text === undefined) {
      const start = this.#startOf(index, TAGS.text) + 2;
      text = decodeModifiedUtf8(this.#bytes.subarray(start, start + this.#bytes.readUInt16BE(start - 2)));
      this.#texts.set(index, text);
    }
    this.#textRead += text.length;
    if (this.#textRead > MAX_TEXT_READ) throw new Error('its declarations are too large');
    return text;
  }

  className(index: number): string {
    return binaryName(this.text(this.#bytes.readUInt16BE(this.#startOf(index, TAGS.class))));
  }

  /** `descriptor` is that of a primitive type or of `String`. */
  value(index: number, descriptor: string): string | number | bigint | boolean {
    const bytes = this.#bytes;
    const int = (): number => bytes.readInt32BE(this.#startOf(index, TAGS.int));
    switch (descriptor) {
      case 'B':
      case 'S':
      case 'I':
        return int();
      case 'Z':
        return int() !== 0;
      case 'C':
        return String.fromCharCode(int());
      case 'F':
        return bytes.readFloatBE(this.#startOf(index, TAGS.float));
      case 'D':
        return bytes.readDoubleBE(this.#startOf(index, TAGS.double));
      case 'J': {
        const long = bytes.readBigInt64BE(this.#startOf(index, TAGS.long));
        return Number.isSafeInteger(Number(long)) ? Number(long) : long;
      }
      default:
        return this.text(bytes.readUInt16BE(this.#startOf(index, TAGS.string)));
    }
  }

  #startOf(index: number, tag: number): number {
    const position = this.#positions[index];
    if (position === undefined || this.#bytes[position] !== tag) throw damagedPool();
    return position + 1;
  }
}

/** Java writes each UTF-16 unit by itself, and NUL in two bytes, both of which a UTF-8 decoder refuses. */
function decodeModifiedUtf8(bytes: Buffer): string {
  return bytes.toString('latin1').replace(/[\xc0-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}/g, (sequence) => {
    let unit = sequence.charCodeAt(0) & 0x1f;
    for (const next of sequence.slice(1)) unit = (unit << 6) | (next.charCodeAt(0) & 0x3f);
    return String.fromCharCode(unit);
  });
}

function damagedPool(): Error {
  return new Error('its constant pool is damaged');
}
