import { randomUUID } from 'node:crypto';
import { delimiter, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { ClassRegistry } from '../../classes/class-registry.js';
import { escapeRegExp } from '../../classes/java-pattern.js';
import { parseRegExp } from '../../classes/literals.js';
import { canonicalName, Charset, STANDARD_CHARSETS } from '../../expression/java/charsets.js';
import { JavaFile, JavaPath } from '../../expression/java/files.js';
import { matchWithinLimit } from '../../expression/patterns.js';
import { joinComponents, resolveReference, toUri, toUrl } from '../../expression/java/urls.js';
import { javaText } from '../../expression/values.js';
import { each, gives } from '../support/shapes.js';
import { standIn, staticsOnly } from './stand-in.js';

const REGEXP_FLAGS = new Map([
  [2, 'i'],
  [8, 'm'],
  [32, 's'],
  [64, 'u'],
]);
const LITERAL = 16;

class UUID {
  readonly #text: string;

  constructor(text: string) {
    this.#text = text.trim().toLowerCase();
    if (!/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/.test(this.#text)) throw new Error(`"${text}" is no UUID`);
  }

  static randomUUID = (): UUID => new UUID(randomUUID());
  static fromString = (text: string): UUID => new UUID(text);

  toString(): string {
    return this.#text;
  }

  toJSON(): string {
    return this.#text;
  }
}

export function registerValues(classes: ClassRegistry): void {
  registerPaths(classes);
  registerUrls(classes);
  registerPattern(classes);
  registerCharsets(classes);
  classes.register('java.util.UUID', UUID, {
    params: { name: 'string' },
    methods: { randomUUID: gives('java.util.UUID'), fromString: gives('java.util.UUID', { name: 'string' }) },
  });
  // The parameter's type has turned the name into the class.
  classes.register('java.lang.Class', staticsOnly('Class', Object, { forName: (type: object) => type }), {
    methods: { forName: gives('class', { className: 'class' }) },
  });
}

function registerPaths(classes: ClassRegistry): void {
  const textOf = (part: unknown): string => (part instanceof URL ? fileURLToPath(part) : String(part ?? ''));
  const toFile = (...parts: unknown[]): JavaFile => new JavaFile(...parts.map(textOf));
  const toPath = (...parts: unknown[]): JavaPath => new JavaPath(...parts.flat().map(textOf));
  const separators = {
    separator: sep,
    separatorChar: sep,
    pathSeparator: delimiter,
    pathSeparatorChar: delimiter,
  };
  classes.register('java.io.File', standIn('File', String, toFile, separators), {
    params: { pathname: 'unknown', 'child?': 'string' },
  });
  const fromParts = gives('java.io.File', { first: 'unknown', '...more': 'string[]' });
  classes.register('java.nio.file.Paths', { get: toPath }, { methods: { get: fromParts } });
  classes.register('java.nio.file.Path', staticsOnly('Path', String, { of: toPath }), {
    methods: { of: fromParts },
  });
}

function registerUrls(classes: ClassRegistry): void {
  classes.register('java.net.URL', standIn('URL', URL, makeUrl), {
    params: { spec: 'unknown', 'host?': 'unknown', 'port?': 'unknown', 'file?': 'unknown' },
  });
  classes.register('java.net.URI', standIn('URI', URL, makeUri, { create: toUri }), {
    params: { str: 'string', '...parts': 'unknown[]' },
    methods: { create: gives('URL', { str: 'string' }) },
  });
}

/** Java's forms: `(spec)`, `(context, spec)`, `(protocol, host, file)` and `(protocol, host, port, file)`. */
function makeUrl(...parts: unknown[]): URL {
  const [first = '', second, ...rest] = parts.map((part) => javaText(part));
  if (rest.length === 0) return toUrl(second === undefined ? first : resolveReference(first, second));
  const port = rest.length === 2 && rest[0] !== '-1' ? `:${rest[0]}` : '';
  return toUrl(`${first}://${second}${port}${rest.at(-1)}`);
}

/**
 * Java's forms: `(text)`, `(scheme, rest, fragment)`, `(scheme, host, path, fragment)`,
 * `(scheme, authority, path, query, fragment)` and `(scheme, user, host, port, path, query, fragment)`.
 */
function makeUri(...given: unknown[]): object {
  if (given.length === 1) return toUri(String(given[0]));
  const quote = (part: unknown): string =>
    String(part).replace(/[\s"#<>\\^`{|}]|%(?![\da-f]{2})/gi, encodeURIComponent);
  const [scheme, ...parts] = given.map((part) => (part === null ? undefined : quote(part)));
  const fragment = parts.pop();
  if (given.length === 3) return toUri(joinComponents({ scheme, path: parts[0], fragment }));
  if (given.length === 7) {
    const [user, host, port] = parts.splice(0, 3);
    parts.unshift(host && `${user ? `${user}@` : ''}${host}${port === '-1' ? '' : `:${port}`}`);
  } else if (given.length !== 4 && given.length !== 5) {
    throw new Error(`a URI can't be made of ${given.length} parts`);
  }
  const [authority, path, query] = parts;
  return toUri(joinComponents({ scheme, authority, path: path?.replaceAll('?', '%3F'), query, fragment }));
}

function registerPattern(classes: ClassRegistry): void {
  function compile(regex: string, mask = 0): RegExp {
    const parsed = parseRegExp(mask & LITERAL ? escapeRegExp(regex) : regex);
    if (!parsed) throw new Error(`"${regex}" is not a regular expression of JavaScript's`);
    const known = [...REGEXP_FLAGS].filter(([bit]) => mask & bit);
    const unknown = known.reduce((rest, [bit]) => rest & ~bit, mask & ~LITERAL);
    if (unknown) throw new Error(`JavaScript has nothing for the pattern flag ${unknown}`);
    return new RegExp(parsed, [...new Set([...parsed.flags, ...known.map(([, flag]) => flag)])].join(''));
  }
  function matches(regex: string, input: string): boolean {
    const { source, flags } = compile(regex);
    const whole = new RegExp(`(?:${source})(?![^])`, `${flags}y`);
    return matchWithinLimit(whole, input, () => input.search(whole) >= 0);
  }
  const constants = { CASE_INSENSITIVE: 2, MULTILINE: 8, LITERAL, DOTALL: 32, UNICODE_CASE: 64 };
  const statics = { ...constants, compile, matches, quote: escapeRegExp };
  classes.register('java.util.regex.Pattern', staticsOnly('Pattern', RegExp, statics), {
    properties: each(Object.keys(constants), 'int'),
    methods: {
      compile: gives('RegExp', { regex: 'string', 'flags?': 'int' }),
      matches: gives('boolean', { regex: 'string', input: 'string' }),
      quote: gives('string', { text: 'string' }),
    },
  });
}

function registerCharsets(classes: ClassRegistry): void {
  const charset = 'java.nio.charset.Charset';
  const constants = STANDARD_CHARSETS.map((name) => [name.replaceAll('-', '_'), name]);
  classes.register('java.nio.charset.StandardCharsets', Object.fromEntries(constants));
  // Text converts to a class by naming one of its constants.
  const spellings = STANDARD_CHARSETS.flatMap((name) =>
    [name, name.toLowerCase()].map((spelling) => [spelling, name]),
  );
  const statics = {
    ...Object.fromEntries(spellings),
    forName: Charset.forName,
    defaultCharset: () => new Charset('UTF-8'),
    isSupported: (name: string) => canonicalName(name) !== undefined,
  };
  classes.register(charset, statics, {
    methods: {
      forName: gives('string', { charsetName: 'string' }),
      defaultCharset: gives('string'),
      isSupported: gives('boolean', { charsetName: 'string' }),
    },
  });
}
