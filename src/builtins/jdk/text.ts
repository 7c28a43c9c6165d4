import type { ClassRegistry } from '../../classes/class-registry.js';
import { format } from './format.js';
import { checkLength, joinTexts, toJavaString } from './java-text.js';
import { each, gives, standIn } from './stand-in.js';
import { System } from './system.js';

const JavaString = standIn('String', String, (text: string = '') => text, {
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

class StringBuilder {
  #text: string;

  /** A number is Java's initial capacity. */
  constructor(start?: unknown) {
    this.#text = typeof start === 'string' ? start : '';
  }

  append(value: unknown): this {
    const text = toJavaString(value);
    checkLength(this.#text.length + text.length);
    this.#text += text;
    return this;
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
    methods: { length: gives('int'), toString: gives('string') },
  });
  classes.register('java.lang.StringBuffer', StringBuilder);
  classes.register('java.lang.String', JavaString, {
    params: { 'original?': 'string' },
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
