import type { ClassRegistry } from '../../classes/class-registry.js';
import { CharSequence } from '../../classes/java-values.js';
import { decode } from '../../expression/java/charsets.js';
import { format } from '../../expression/java/format.js';
import { checkRange } from '../../expression/java/string-methods.js';
import { toInt, toText } from '../../expression/values.js';
import { each, gives } from '../support/shapes.js';
import { checkLength, joinTexts, toJavaString } from './java-text.js';
import { standIn } from './stand-in.js';
import { System } from './system.js';

/** Java's forms: `(text)`, `(chars, offset?, count?)` and `(bytes, offset?, length?, charset?)`. */
function makeString(source: unknown = '', ...rest: unknown[]): string {
  if (source === null) throw new Error("a string can't be made from null");
  const isArray = Array.isArray(source) || source instanceof Uint8Array;
  if (!isArray && rest.length > 0) throw new Error('only bytes or characters take further arguments');
  if (!isArray) return toJavaString(source);
  const charset = rest.length % 2 === 1 ? toText(rest.pop()) : undefined;
  const [offset = 0, count = source.length] = rest.map(toInt);
  checkRange(offset, offset + count, source.length);
  const items: unknown[] = Array.from<unknown>(source.slice(offset, offset + count));
  const isBytes = items.every((item) => typeof item === 'number');
  return isBytes ? decode(Uint8Array.from(items), charset) : joinTexts(items, '', toJavaString);
}

const JavaString = standIn('String', String, makeString, {
  valueOf: toJavaString,
  format,
  join(delimiter: string, ...parts: unknown[]): string {
    const items = parts.flatMap((part) => (part instanceof Set ? [...part] : part));
    return joinTexts(items, delimiter, toJavaString);
  },
});

/** Unlike Spring's conversion, Java's takes anything but "true" for false. */
const toBoolean = (value: unknown): boolean => String(value).toLowerCase() === 'true';

const JavaBoolean = standIn('Boolean', Boolean, toBoolean, {
  TRUE: true,
  FALSE: false,
  valueOf: toBoolean,
  parseBoolean: toBoolean,
  getBoolean: (key: string) => toBoolean(System.getProperty(key)),
  toString: toJavaString,
});

const Character = standIn('Character', String, (character: string) => character, {
  MIN_VALUE: '\0',
  MAX_VALUE: '\uffff',
  valueOf: toJavaString,
  toString: toJavaString,
  toUpperCase: (character: string) => character.toUpperCase(),
  toLowerCase: (character: string) => character.toLowerCase(),
  isDigit: (character: string) => /\p{Nd}/u.test(character),
  isLetter: (character: string) => /\p{L}/u.test(character),
  isLetterOrDigit: (character: string) => /[\p{L}\p{Nd}]/u.test(character),
  isUpperCase: (character: string) => /\p{Uppercase}/u.test(character),
  isLowerCase: (character: string) => /\p{Lowercase}/u.test(character),
  isWhitespace: (character: string) => /[^\S\u00a0\u2007\u202f\ufeff]/.test(character),
});

class StringBuilder extends CharSequence {
  #text: string;

  /** A number is Java's initial capacity. */
  constructor(start?: unknown) {
    super();
    this.#text = typeof start === 'string' || start instanceof CharSequence ? String(start) : '';
  }

  append(value: unknown): this {
    const text = toJavaString(value);
    checkLength(this.#text.length + text.length);
    this.#text += text;
    return this;
  }

  insert(offset: number, value: unknown): this {
    return this.replace(offset, offset, toJavaString(value));
  }

  replace(start: number, end: number, text: string): this {
    checkRange(start, Math.min(end, this.#text.length), this.#text.length);
    checkLength(this.#text.length + text.length);
    this.#text = this.#text.slice(0, start) + text + this.#text.slice(end);
    return this;
  }

  delete(start: number, end: number): this {
    return this.replace(start, end, '');
  }

  deleteCharAt(index: number): this {
    checkRange(index, index + 1, this.#text.length);
    return this.delete(index, index + 1);
  }

  substring(start: number, end = this.#text.length): string {
    checkRange(start, end, this.#text.length);
    return this.#text.slice(start, end);
  }

  charAt(index: number): string {
    return this.substring(index, index + 1);
  }

  indexOf(part: string): number {
    return this.#text.indexOf(part);
  }

  isEmpty(): boolean {
    return this.#text === '';
  }

  reverse(): this {
    this.#text = [...this.#text].reverse().join('');
    return this;
  }

  length(): number {
    return this.#text.length;
  }

  toString(): string {
    return this.#text;
  }
}

export function registerText(classes: ClassRegistry): void {
  classes.register('java.lang.StringBuilder', StringBuilder, {
    params: { 'start?': 'unknown' },
    methods: {
      length: gives('int'),
      toString: gives('string'),
      insert: { params: { offset: 'int', value: 'unknown' } },
      replace: { params: { start: 'int', end: 'int', text: 'string' } },
      delete: { params: { start: 'int', end: 'int' } },
      ...each('deleteCharAt charAt', { params: { index: 'int' } }),
      substring: gives('string', { start: 'int', 'end?': 'int' }),
      indexOf: gives('int', { text: 'string' }),
    },
  });
  classes.register('java.lang.StringBuffer', StringBuilder);
  classes.register('java.lang.String', JavaString, {
    params: { 'original?': 'unknown', 'offset?': 'unknown', 'length?': 'unknown', 'charset?': 'unknown' },
    methods: {
      valueOf: gives('string', { value: 'unknown' }),
      format: gives('string', { format: 'unknown', '...args': 'unknown[]' }),
      join: gives('string', { delimiter: 'string', '...elements': 'unknown[]' }),
    },
  });
  classes.register('java.lang.Boolean', JavaBoolean, {
    params: { value: 'unknown' },
    properties: each('TRUE FALSE', 'boolean'),
    methods: {
      ...each('valueOf parseBoolean', gives('boolean', { value: 'unknown' })),
      getBoolean: gives('boolean', { key: 'string' }),
      toString: gives('string', { value: 'boolean' }),
    },
  });
  classes.register('java.lang.Character', Character, {
    params: { value: 'char' },
    properties: each('MIN_VALUE MAX_VALUE', 'char'),
    methods: {
      ...each('valueOf toString toUpperCase toLowerCase', gives('string', { value: 'char' })),
      ...each(
        'isDigit isLetter isLetterOrDigit isUpperCase isLowerCase isWhitespace',
        gives('boolean', { value: 'char' }),
      ),
    },
  });
}
