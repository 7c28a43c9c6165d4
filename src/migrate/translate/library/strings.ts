// String, StringBuilder, Character, and the libraries' helpers for strings.
import type { JavaType } from '../../../source/java/model.js';
import { classType, STRING } from '../../../source/java/types.js';
import {
  BOOLEAN,
  CHAR,
  expression,
  type Expression,
  hasPlainText,
  infix,
  INT,
  isInteger,
  isString,
  literal,
  member,
  nameOf,
  not,
  nullable,
  present,
  refuse,
  VOID,
} from '../expression.js';
import {
  areSame,
  callMethod,
  callSupport,
  type Entries,
  type Entry,
  isNull,
  method,
  negated,
  required,
  type Site,
  support,
  supported,
  text,
  typeArgumentsOf,
} from './entries.js';
import { StringIndexOutOfBoundsException } from './exceptions.js';
import { regExpLiteral } from './patterns.js';

const STRINGS: JavaType = { kind: 'array', element: STRING };

const substring = support`
/** Throws where JavaScript's would move or swap the bounds. */
export function substring(text: string, begin: number, end = text.length): string {
  if (begin < 0 || begin > end || end > text.length)
    throw new ${StringIndexOutOfBoundsException}(\`begin \${begin}, end \${end}, length \${text.length}\`);
  return text.slice(begin, end);
}`;

const charAt = support`
export function charAt(text: string, index: number): string {
  return ${substring}(text, index, index + 1);
}`;

export const trim = support`
/** Java takes off spaces and control characters, and no other white space. */
export function trim(text: string): string {
  let [begin, end] = [0, text.length];
  while (begin < end && text[begin] <= ' ') begin++;
  while (begin < end && text[end - 1] <= ' ') end--;
  return text.slice(begin, end);
}`;

const isBlank = support`
/** Whether a text is null, or holds only what Java counts as white space. */
export function isBlank(text: string | null): boolean {
  return !/[^\t-\r\x1c-\x20\u1680\u2000-\u2006\u2008-\u200a\u2028\u2029\u205f\u3000]/.test(text ?? '');
}`;

const split = support`
/** Java drops the empty parts at the end. */
export function split(text: string, separator: string | RegExp): string[] {
  const parts = text.split(separator);
  if (parts.length > 1) while (parts.at(-1) === '') parts.pop();
  return parts;
}`;

const replace = support`
/** Replaces every occurrence. A dollar sign in the replacement is only that. */
export function replace(text: string, target: string, replacement: string): string {
  return text.replaceAll(target, () => replacement);
}`;

const equalsIgnoreCase = support`
/** Compares letter by letter, so that "ß" is not "SS". */
export function equalsIgnoreCase(one: string | null, other: string | null): boolean {
  const fold = (letter: string): string => {
    const upper = letter.toUpperCase();
    return [...(upper.length === letter.length ? upper : letter).toLowerCase()][0];
  };
  if (one == null || other == null) return one == other;
  return Array.from(one, fold).join('') === Array.from(other, fold).join('');
}`;

export const compareStrings = support`
/** The difference of the first characters that differ, or else that of the lengths. */
export function compareStrings(one: string, other: string): number {
  for (let index = 0; index < Math.min(one.length, other.length); index++) {
    if (one[index] !== other[index]) return one.charCodeAt(index) - other.charCodeAt(index);
  }
  return one.length - other.length;
}`;

const hashOfString = support`
export function hashOfString(text: string): number {
  let hash = 0;
  for (let index = 0; index < text.length; index++) hash = (Math.imul(hash, 31) + text.charCodeAt(index)) | 0;
  return hash;
}`;

export const StringBuilder = support`
export class StringBuilder {
  #text: string;

  constructor(text = '') {
    this.#text = text;
  }

  append(value: string | number | boolean | null): this {
    this.#text += value;
    return this;
  }

  insert(index: number, value: string | number | boolean | null): this {
    this.#text = ${substring}(this.#text, 0, index) + value + this.#text.slice(index);
    return this;
  }

  deleteCharAt(index: number): this {
    this.#text = ${substring}(this.#text, 0, index) + ${substring}(this.#text, index + 1);
    return this;
  }

  setLength(length: number): void {
    this.#text = ${substring}(this.#text.padEnd(length, '\0'), 0, length);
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
}`;

const trimToNull = support`
export function trimToNull(text: string | null): string | null {
  return ${trim}(text ?? '') || null;
}`;

export const mapCase = support`
/** Changes one character's case, unless that would give several. */
export function mapCase(letter: string, to: 'toUpperCase' | 'toLowerCase'): string {
  const changed = letter[to]();
  if (changed.length === 1 || to === 'toLowerCase') return changed[0];
  // Greek letters with an iota below have a capital of their own.
  if (/[\u1f80-\u1f87\u1f90-\u1f97\u1fa0-\u1fa7]/.test(letter)) return String.fromCharCode(letter.charCodeAt(0) + 8);
  return /[\u1fb3\u1fc3\u1ff3]/.test(letter) ? String.fromCharCode(letter.charCodeAt(0) + 9) : letter;
}`;

export function stringOf({ context }: Pick<Site, 'context'>, value: Expression): Expression {
  return present(context.concatenate([text(''), value]));
}

/** A format that has only `%s`, `%d`, `%n` and `%%`, as a concatenation. `placeholders` says which count. */
export function formatted(
  site: Site,
  format: Expression,
  args: Expression[],
  placeholders = /(%.?)/s,
): Expression {
  if (typeof format.constant !== 'string') refuse('has a format that is no constant');
  const rest = [...args];
  const parts = format.constant.split(placeholders).map((part, index) => {
    if (index % 2 === 0) return text(part);
    if (part === '%%' || part === '%n') return text(part === '%n' ? '\n' : '%');
    const arg = rest.shift();
    if (arg && arg.type.kind !== 'array' && (part === '%s' || (part === '%d' && isInteger(arg.type))))
      return arg;
    return refuse(`formats with ${part}`);
  });
  if (rest.length > 0) refuse('has more values than its format takes');
  return present(site.context.concatenate(parts));
}

function replaceLiteral(site: Site, target: Expression, replacement: Expression): Expression {
  const isPlain = typeof replacement.constant === 'string' && !replacement.constant.includes('$');
  return (isPlain ? method(STRING, 'replaceAll') : supported(STRING, replace))(site, target, replacement)!;
}

function replaceMatches(site: Site, pattern: Expression, replacement: Expression): Expression {
  const all = regExpLiteral(pattern, 'replace');
  const written = replacement.constant;
  const groups = new RegExp(`${all.code.slice(1, -'/gu'.length)}|`, 'u').exec('')!.length - 1;
  const isGroup = (digits: string): boolean => /^[1-9]$/.test(digits) && Number(digits) <= groups;
  const isPlain = typeof written === 'string' && !written.includes('\\');
  if (!isPlain || ![...written.matchAll(/\$(\d*)/g)].every(([, digits]) => isGroup(digits!)))
    refuse('has a replacement that JavaScript may read otherwise');
  const regExp = site.name === 'replaceAll' ? all : { ...all, code: all.code.replace(/gu$/, 'u') };
  return present(callMethod(STRING, site.self, 'replace', regExp, replacement));
}

function separatorOf(pattern: Expression): Expression {
  const [, plain, escaped] =
    /^(?:([\w ,;:=/@#&<>~-]+)|\\([^\w]))$/.exec(String(pattern.constant ?? '')) ?? [];
  const separator = plain ?? escaped;
  return separator === undefined ? regExpLiteral(pattern, 'split') : text(separator);
}

export const STRING_METHODS: Entries = {
  'length()': ({ self }) => expression(INT, member(self, 'length')),
  'isEmpty()': ({ self }) => areSame(expression(INT, member(self, 'length')), literal(INT, 0)),
  'isBlank()': (site) => callSupport(site, BOOLEAN, isBlank, required(site, site.self)),
  'charAt(int)': supported(CHAR, charAt),
  'substring(int)': supported(STRING, substring),
  'substring(int, int)': supported(STRING, substring),
  'trim()': supported(STRING, trim),
  'repeat(int)': (site, count) => (Number(count.constant) >= 0 ? method(STRING)(site, count) : undefined),
  'toString|intern()': (site) => required(site, site.self),
  'toLowerCase|toUpperCase()': method(STRING),
  'toLowerCase|toUpperCase(Object)': (site, locale) =>
    locale.type === ROOT_LOCALE.type ? method(STRING)(site) : undefined,
  'startsWith|endsWith(String)': method(BOOLEAN),
  'contains(String)': method(BOOLEAN, 'includes'),
  'indexOf|lastIndexOf(String)': method(INT),
  'indexOf|lastIndexOf(char)': method(INT),
  'indexOf(String, int)': method(INT),
  'indexOf(char, int)': method(INT),
  'concat(String)': method(STRING),
  'equalsIgnoreCase(String?)': (site, other) =>
    callSupport(site, BOOLEAN, equalsIgnoreCase, required(site, site.self), other),
  'compareTo(String)': supported(INT, compareStrings),
  'hashCode()': supported(INT, hashOfString),
  'replace(char, char)': replaceLiteral,
  'replace(String, String)': replaceLiteral,
  'replaceAll|replaceFirst(String, String)': replaceMatches,
  'matches(String)': (site, pattern) =>
    callMethod(BOOLEAN, regExpLiteral(pattern, 'whole'), 'test', required(site, site.self)),
  'split(String)': (site, pattern) => supported(STRINGS, split)(site, separatorOf(pattern)),
  'toCharArray()': ({ self }) =>
    present(callMethod({ kind: 'array', element: CHAR }, self, 'split', text(''))),
  'formatted(...)': (site, ...args) => formatted(site, site.self, args),
};

/** Stands for the locales whose letters change case as JavaScript's do. */
export const ROOT_LOCALE = expression(classType('a locale'), "'en'");

export const STRING_FUNCTIONS: Entries = {
  'valueOf(Object)': (site, value) =>
    value.type.kind === 'array' || isNull(value) ? undefined : stringOf(site, value),
  'format(String, ...)': (site, format, ...args) => formatted(site, format, args),
  'join(String, Object)': (site, separator, items) => {
    const [element] = items.type.kind === 'array' ? [items.type.element] : typeArgumentsOf(items.type);
    if (!element || !isString(element) || site.context.typeOf(items.type).kind !== 'array') return undefined;
    if (!separator.isSimple) return undefined;
    // JavaScript's `join` would leave a null out.
    const toText = expression(STRING, site.context.global('String'));
    const texts = callMethod(STRINGS, required(site, items), 'map', toText);
    return present(callMethod(STRING, texts, 'join', separator));
  },
};

function appendable(site: Site, value: Expression): Expression {
  return hasPlainText(value.type) ? value : stringOf(site, value);
}

const onText: Entry = (site, ...args) =>
  site.context.invoke(method(STRING, 'toString')(site)!, site.name, args);

export const BUILDER_METHODS: Entries = {
  'append(Object)': (site, value) => method(site.owner)(site, appendable(site, value)),
  'insert(int, Object)': (site, index, value) => method(site.owner)(site, index, appendable(site, value)),
  'deleteCharAt(int)': (site, index) => method(site.owner)(site, index),
  'reverse()': (site) => method(site.owner)(site),
  'setLength(int)': method(VOID),
  'length()': method(INT),
  'toString()': method(STRING),
  'charAt|substring|indexOf|lastIndexOf|isEmpty(...)': onText,
};

export const BUILDER_CONSTRUCTORS: Entries = {
  'new()': (site) => newBuilder(site, ''),
  'new(String)': (site, start) => newBuilder(site, start.code),
  'new(int)': (site, capacity) => (Number(capacity.constant) >= 0 ? newBuilder(site, '') : undefined),
};

function newBuilder({ owner, context }: Site, code: string): Expression {
  return present(expression(owner, `new ${context.support(StringBuilder)}(${code})`));
}

function isOfClass(pattern: string): Entry {
  return (_, letter) => expression(BOOLEAN, `/${pattern}/u.test(${letter.code})`);
}

export const CHARACTER_FUNCTIONS: Entries = {
  'isDigit(char)': isOfClass(String.raw`\p{Nd}`),
  'isLetter(char)': isOfClass(String.raw`\p{L}`),
  'isLetterOrDigit(char)': isOfClass(String.raw`[\p{L}\p{Nd}]`),
  'isUpperCase(char)': isOfClass(String.raw`\p{Uppercase}`),
  'isLowerCase(char)': isOfClass(String.raw`\p{Lowercase}`),
  'isWhitespace(char)': supported(BOOLEAN, isBlank),
  'toUpperCase|toLowerCase(char)': (site, letter) =>
    callSupport(site, CHAR, mapCase, letter, text(site.name)),
  'toString(char)': stringOf,
  'valueOf(char)': (site, letter) => present({ ...letter, type: site.owner }),
};

const isNullOrEmpty: Entry = (_, value) => {
  // The compiler rejects a test of a literal.
  if (isNull(value) || value.constant !== undefined) return undefined;
  const { code, precedence } = not(value);
  return { ...expression(BOOLEAN, code, precedence), negation: { code: `!${code}`, precedence } };
};
export const hasLength = negated(isNullOrEmpty);
export const hasText: Entry = (site, value) => not(callSupport(site, BOOLEAN, isBlank, value));

/** `??` after anything else may be one that the compiler calls needless. */
function orDefault(value: Expression, fallback: Expression): Expression | undefined {
  if (!/^[\w$][\w$.]*(\(.*\))?$/.test(value.code) || isNull(value) || !fallback.isSimple) return undefined;
  const result = infix(STRING, value, '??', fallback);
  return fallback.isNullable || isNull(fallback) ? nullable(result) : result;
}

/** Spring's StringUtils, that of commons-lang and Guava's Strings agree wherever they share a name. */
export const STRING_HELPERS: Entries = {
  'isEmpty|isNullOrEmpty(String?)': isNullOrEmpty,
  'isNotEmpty|hasLength(String?)': hasLength,
  'isBlank(String?)': supported(BOOLEAN, isBlank),
  'isNotBlank|hasText(String?)': hasText,
  'equals(String?, String?)': (_, one, other) => areSame(one, other),
  'equalsIgnoreCase(String?, String?)': supported(BOOLEAN, equalsIgnoreCase),
  'trimToNull(String?)': (site, value) => nullable(callSupport(site, STRING, trimToNull, value)),
  'trimToEmpty(String?)': (site, value) => {
    const given = orDefault(value, text(''));
    return given && supported(STRING, trim)(site, given);
  },
  'defaultString|nullToEmpty(String?)': (_, value) => orDefault(value, text('')),
  'defaultString(String?, String?)': (_, value, fallback) => orDefault(value, fallback),
};

export function isBuilder(type: JavaType): boolean {
  return /^java\.lang\.StringBu(ilder|ffer)$/.test(nameOf(type));
}
