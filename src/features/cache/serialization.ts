// Writes values as JSON that keeps their types: for keys, which compare by value, and for entries that leave the process.
import { createHash } from 'node:crypto';
import { withSuperclasses } from '../../classes/members.js';

/** A value that JSON lacks is written as `{ "@type": tag, value }`. */
const TAG = '@type';

const TYPED_ARRAYS = [
  Uint8Array,
  Uint8ClampedArray,
  Uint16Array,
  Uint32Array,
  Int8Array,
  Int16Array,
  Int32Array,
  Float32Array,
  Float64Array,
  BigInt64Array,
  BigUint64Array,
];

/** Private fields, as they are written and as esbuild, TypeScript, Babel and swc compile them. */
const PRIVATE_STATE =
  /\bthis\.#[\w$]+(?![\w$]|\s*\()|(?:__privateGet|_classPrivateFieldGet\d?|_class_private_field_get)\)?\(this\b/;
const NATIVE_CODE = /\{\s*\[native code\]\s*\}$/;

/** Says what a value holds that can't be written. The caller adds the remedy. */
export class NotSerializable extends Error {}

class UnknownType extends Error {}

const classIds = new WeakMap<object, string>();
/** The prototypes of the classes whose instances this process has written. */
const prototypes = new Map<string, WeakRef<object>>();

export function serialize(value: unknown): string {
  return JSON.stringify(new Encoder(false).encode(value));
}

/** Equal values give the same text, whatever the order of their properties. */
export function canonicalText(value: unknown): string {
  return JSON.stringify(new Encoder(true).encode(value));
}

/** Gives nothing for text that another program wrote, or that holds a class which this process hasn't met. */
export function deserialize(text: string): { value: unknown } | undefined {
  try {
    return { value: decode(JSON.parse(text)) };
  } catch (error) {
    if (error instanceof UnknownType || error instanceof SyntaxError) return undefined;
    throw error;
  }
}

function tagged(tag: string, value?: unknown): object {
  return { [TAG]: tag, value };
}

class Encoder {
  readonly #enclosing = new Set<object>();

  constructor(private readonly isCanonical: boolean) {}

  readonly encode = (value: unknown): unknown => {
    if (typeof value === 'function' || typeof value === 'symbol')
      throw new NotSerializable(`a ${typeof value}`);
    if (value === undefined) return tagged('undefined');
    if (typeof value === 'bigint') return tagged('bigint', String(value));
    if (typeof value === 'number' && !Number.isFinite(value)) return tagged('number', String(value));
    if (typeof value !== 'object' || value === null) return value;
    if (this.#enclosing.has(value)) throw new NotSerializable('an object that refers to itself');
    this.#enclosing.add(value);
    const encoded = this.#encodeObject(value);
    this.#enclosing.delete(value);
    return encoded;
  };

  #encodeObject(value: object): unknown {
    const prototype = Reflect.getPrototypeOf(value);
    const type = prototype?.constructor;
    // By name, since a test runner's sandbox has its own Array, Date and so on.
    const builtIn = type && type.name in globalThis && isNative(type) ? type.name : undefined;
    if (builtIn === 'Array') return Array.from(value as unknown[], this.encode);
    if (builtIn === 'Date') return tagged('Date', (value as Date).toJSON());
    if (builtIn === 'RegExp') return tagged('RegExp', [(value as RegExp).source, (value as RegExp).flags]);
    if (builtIn === 'Map' || builtIn === 'Set')
      return tagged(builtIn, this.#ordered(Array.from(value as Set<unknown>, this.encode)));
    if (type === URL) return tagged('URL', (value as URL).href);
    if (ArrayBuffer.isView(value) && (type === Buffer || TYPED_ARRAYS.some(({ name }) => name === builtIn))) {
      const bytes = Buffer.from(value.buffer, value.byteOffset, value.byteLength);
      return tagged(type!.name, bytes.toString('base64'));
    }
    if (!type || (builtIn === 'Object' && Reflect.getPrototypeOf(prototype) === null)) {
      const fields = this.#fieldsOf(value);
      const isPlain = fields.every(([name, , isHidden]) => name !== TAG && !isHidden);
      return isPlain ? Object.fromEntries(fields) : tagged('Object', fields);
    }
    const id = classIdOf(prototype);
    // A key must stay the same when its class is edited, or a new release couldn't evict the old one's entries.
    return tagged(this.isCanonical ? type.name : id, this.#fieldsOf(value));
  }

  #fieldsOf(value: object): Field[] {
    if (Object.getOwnPropertySymbols(value).length > 0)
      throw new NotSerializable('an object with symbols as keys');
    const names = Object.getOwnPropertyNames(value);
    return (this.isCanonical ? names.sort() : names).map((name): Field => {
      const encoded = this.encode(Reflect.get(value, name));
      return Object.prototype.propertyIsEnumerable.call(value, name)
        ? [name, encoded]
        : [name, encoded, true];
    });
  }

  #ordered(items: unknown[]): unknown[] {
    return this.isCanonical ? items.map((item) => JSON.stringify(item)).sort() : items;
  }
}

type Field = [name: string, value: unknown, isHidden?: true];

function isNative(type: object): boolean {
  return typeof type === 'function' && NATIVE_CODE.test(Function.prototype.toString.call(type));
}

/** A class's name and a digest of its code, so that neither a namesake nor another release of it is taken for it. */
function classIdOf(prototype: object): string {
  let id = classIds.get(prototype);
  if (id === undefined) {
    const type = prototype.constructor;
    if (type.prototype !== prototype)
      throw new NotSerializable('an object that inherits from another object');
    const lineage = withSuperclasses(type).filter((each) => each !== Object);
    const code = lineage.map((each) => Function.prototype.toString.call(each)).join();
    if (lineage.some(isNative))
      throw new NotSerializable(`an instance of ${type.name}, whose state is hidden`);
    if (PRIVATE_STATE.test(code))
      throw new NotSerializable(`an instance of ${type.name}, which has #private state`);
    id = `${type.name}#${createHash('sha256').update(code).digest('hex').slice(0, 12)}`;
    classIds.set(prototype, id);
  }
  if (prototypes.get(id)?.deref() !== prototype) prototypes.set(id, new WeakRef(prototype));
  return id;
}

function decode(json: unknown): unknown {
  if (typeof json !== 'object' || json === null) return json;
  if (Array.isArray(json)) return json.map(decode);
  if (!(TAG in json))
    return Object.fromEntries(Object.entries(json).map(([name, item]) => [name, decode(item)]));
  const { [TAG]: tag, value } = json as { [TAG]: string; value: unknown };
  switch (tag) {
    case 'undefined':
      return undefined;
    case 'bigint':
      return BigInt(value as string);
    case 'number':
      return Number(value);
    case 'Date':
      return new Date((value as string | null) ?? NaN);
    case 'RegExp':
      return new RegExp(...(value as [string, string]));
    case 'URL':
      return new URL(value as string);
    case 'Map':
      return new Map(decode(value) as [unknown, unknown][]);
    case 'Set':
      return new Set(decode(value) as unknown[]);
    case 'Buffer':
      return Buffer.from(value as string, 'base64');
    default:
      return decodeInstance(tag, value);
  }
}

function decodeInstance(tag: string, value: unknown): object {
  const TypedArray: (new (buffer: ArrayBuffer) => object) | undefined = TYPED_ARRAYS.find(
    ({ name }) => name === tag,
  );
  if (TypedArray) return new TypedArray(Uint8Array.from(Buffer.from(value as string, 'base64')).buffer);
  const prototype = tag === 'Object' ? Object.prototype : prototypes.get(tag)?.deref();
  if (!prototype) throw new UnknownType(tag);
  const instance = Object.create(prototype) as object;
  for (const [name, field, isHidden] of value as Field[]) {
    Object.defineProperty(instance, name, {
      value: decode(field),
      enumerable: !isHidden,
      writable: true,
      configurable: true,
    });
  }
  return instance;
}
