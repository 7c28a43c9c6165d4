import { randomUUID } from 'node:crypto';
import { delimiter, join, resolve, sep } from 'node:path';
import type { ClassRegistry } from '../../classes/class-registry.js';
import { parseRegExp } from '../../classes/literals.js';
import { matchWithinLimit } from '../../expression/pattern-time.js';
import { each, gives, standIn, staticsOnly } from './stand-in.js';

const CHARSETS = ['UTF-8', 'UTF-16', 'UTF-16BE', 'UTF-16LE', 'ISO-8859-1', 'US-ASCII'];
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

/** A file is its absolute path, which is what Node's file functions take. */
function registerPaths(classes: ClassRegistry): void {
  const toPath = (...parts: (string | null)[]): string => resolve(join(...parts.map((part) => part ?? '')));
  const separators = {
    separator: sep,
    separatorChar: sep,
    pathSeparator: delimiter,
    pathSeparatorChar: delimiter,
  };
  classes.register('java.io.File', standIn('File', String, toPath, separators), {
    params: { pathname: 'unknown', 'child?': 'string' },
  });
  const fromParts = gives('java.io.File', { first: 'string', '...more': 'string[]' });
  classes.register('java.nio.file.Paths', { get: toPath }, { methods: { get: fromParts } });
  classes.register('java.nio.file.Path', staticsOnly('Path', String, { of: toPath }), {
    methods: { of: fromParts },
  });
}

function registerUrls(classes: ClassRegistry): void {
  /** Java's forms: `(spec)`, `(context, spec)`, `(protocol, host, file)` and `(protocol, host, port, file)`. */
  function toUrl(...parts: unknown[]): URL {
    const [first, second, ...rest] = parts.map(String);
    if (rest.length === 0) return second === undefined ? parseUrl(first!) : new URL(second, first);
    const port = rest.length === 2 && rest[0] !== '-1' ? `:${rest[0]}` : '';
    return parseUrl(`${first}://${second}${port}${rest.at(-1)}`);
  }
  classes.register('java.net.URL', standIn('URL', URL, toUrl), {
    params: { spec: 'unknown', 'host?': 'unknown', 'port?': 'unknown', 'file?': 'unknown' },
  });
  classes.register('java.net.URI', standIn('URI', URL, parseUrl, { create: parseUrl }), {
    params: { str: 'string' },
    methods: { create: gives('URL', { str: 'string' }) },
  });
}

function parseUrl(text: string): URL {
  if (URL.canParse(text)) return new URL(text);
  throw new Error(`"${text}" is not an absolute URL`);
}

function registerPattern(classes: ClassRegistry): void {
  const quote = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
  function compile(regex: string, mask = 0): RegExp {
    const parsed = parseRegExp(mask & LITERAL ? quote(regex) : regex);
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
  const statics = { ...constants, compile, matches, quote };
  classes.register('java.util.regex.Pattern', staticsOnly('Pattern', RegExp, statics), {
    properties: each(Object.keys(constants).join(' '), 'int'),
    methods: {
      compile: gives('RegExp', { regex: 'string', 'flags?': 'int' }),
      matches: gives('boolean', { regex: 'string', input: 'string' }),
      quote: gives('string', { text: 'string' }),
    },
  });
}

/** A charset is its name, which is what `TextDecoder` takes. */
function registerCharsets(classes: ClassRegistry): void {
  const constants = CHARSETS.map((name) => [name.replaceAll('-', '_'), name]);
  classes.register('java.nio.charset.StandardCharsets', Object.fromEntries(constants));
  function forName(name: string): string {
    const bare = (text: string): string => text.replace(/[-_]/g, '').toUpperCase();
    return CHARSETS.find((known) => bare(known) === bare(name)) ?? new TextDecoder(name).encoding;
  }
  // Text converts to a class by naming one of its constants.
  const spellings = CHARSETS.flatMap((name) =>
    [name, name.toLowerCase()].map((spelling) => [spelling, name]),
  );
  const Charset = { ...Object.fromEntries(spellings), forName, defaultCharset: () => 'UTF-8' };
  classes.register('java.nio.charset.Charset', Charset, {
    methods: { forName: gives('string', { charsetName: 'string' }), defaultCharset: gives('string') },
  });
}
