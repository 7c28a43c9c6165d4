import { existsSync, readFileSync } from 'node:fs';
import { delimiter, dirname, isAbsolute, join, relative, resolve } from 'node:path';
import { isPlainObject } from '../classes/members.js';
import { BeansError, messageOf } from '../diagnostics/beans-error.js';
import type { SourceLocation } from '../diagnostics/source-location.js';
import { didYouMean } from '../diagnostics/suggestions.js';
import { locationAfter } from '../resources/decode.js';
import { checkContexts, checkRules, type NamedContexts, type Rules } from '../validate/options.js';
import { WrongCall } from './exit-status.js';

/** The "beanwire" key of package.json. Its paths come back usable from the working folder. */
export interface PackageDefaults {
  files?: string[];
  profiles?: string[];
  properties?: Record<string, string>;
  classpath?: string[];
  classes?: string;
  assume?: string[];
  allProfiles?: boolean;
  rules?: Rules;
  contexts?: NamedContexts;
  maxWarnings?: number;
  jars?: string[];
  baseline?: string;
}

interface Setting<Value> {
  expected: string;
  /** Gives nothing for a value of the wrong form, or throws what is wrong with a part of it. */
  read(value: unknown, folder: string): Value | undefined;
}

const SETTINGS: { [Key in keyof PackageDefaults]-?: Setting<PackageDefaults[Key]> } = {
  files: {
    expected: 'a location or a list of them',
    read: (value, folder) => textList(value)?.map((location) => locationFrom(folder, location)),
  },
  profiles: { expected: 'a name or a list of names', read: textList },
  properties: { expected: 'an object of strings, numbers and booleans', read: textRecord },
  classpath: {
    expected: 'a folder or a list of folders',
    read: (value, folder) => textList(value)?.map((root) => resolve(folder, root)),
  },
  classes: {
    expected: 'the path of a module',
    read: (value, folder) => (typeof value === 'string' ? resolve(folder, value) : undefined),
  },
  assume: { expected: 'a property key or a list of them', read: textList },
  allProfiles: {
    expected: 'true or false',
    read: (value) => (typeof value === 'boolean' ? value : undefined),
  },
  rules: { expected: 'an object', read: readRules },
  contexts: { expected: 'an object', read: readContexts },
  maxWarnings: {
    expected: 'a whole number, or -1 for no limit',
    read: (value) => (Number.isInteger(value) && Number(value) >= -1 ? Number(value) : undefined),
  },
  baseline: {
    expected: 'the path of a file',
    read: (value, folder) => (typeof value === 'string' && value ? resolve(folder, value) : undefined),
  },
  jars: {
    expected: 'a jar, a folder or a wildcard, or a list of them',
    read: (value, folder) =>
      textList(value)
        ?.flatMap((paths) => paths.split(delimiter))
        .map((path) => locationFrom(folder, path)),
  },
};

/** Reads the package.json nearest to the working folder. */
export function readPackageDefaults(): PackageDefaults {
  const file = nearestPackageFile(process.cwd());
  if (!file) return {};
  const text = readFileSync(file, 'utf8').replace(/^\uFEFF/, '');
  const section = parseManifest(text, file)?.beanwire;
  if (section === undefined) return {};
  if (!isPlainObject(section)) {
    throw new WrongCall('"beanwire" must be an object', { location: locateKey('beanwire', text, file) });
  }

  const entries = Object.entries(section).map(([key, given]) => {
    const location = locateKey(key, text, file);
    if (!Object.hasOwn(SETTINGS, key)) {
      const known = Object.keys(SETTINGS);
      const hint = didYouMean(key, known) ?? `the settings are ${known.join(', ')}`;
      throw new WrongCall(`"beanwire" has no setting "${key}"`, { location, hint });
    }
    const { expected, read } = SETTINGS[key as keyof PackageDefaults];
    const value = asWrongCall(() => read(given, dirname(file)), location);
    if (value === undefined) throw new WrongCall(`"${key}" must be ${expected}`, { location });
    return [key, value];
  });
  return Object.fromEntries(entries) as PackageDefaults;
}

function asWrongCall<T>(read: () => T, location: SourceLocation): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof BeansError ? new WrongCall(error.summary, { location, hint: error.hint }) : error;
  }
}

function readRules(value: unknown): Rules {
  checkRules(value);
  return value;
}

function readContexts(value: unknown, folder: string): NamedContexts | undefined {
  if (!isPlainObject(value)) return undefined;
  const entries = Object.entries(value).map(([name, context]) => {
    if (!isPlainObject(context)) return [name, context];
    const settings = (['files', 'profiles', 'classpath'] as const)
      .filter((key) => key in context)
      .map((key) => [key, SETTINGS[key].read(context[key], folder) ?? context[key]]);
    return [name, { ...context, ...Object.fromEntries(settings) }];
  });
  const contexts: unknown = Object.fromEntries(entries);
  checkContexts(contexts);
  return contexts;
}

function nearestPackageFile(folder: string): string | undefined {
  const file = join(folder, 'package.json');
  if (existsSync(file)) return file;
  return dirname(folder) === folder ? undefined : nearestPackageFile(dirname(folder));
}

function parseManifest(text: string, file: string): { beanwire?: unknown } | null {
  try {
    return JSON.parse(text);
  } catch (error) {
    const offset = Number(/position (\d+)/.exec(messageOf(error))?.[1] ?? 0);
    const location = locationAfter(text.slice(0, offset), file);
    throw new WrongCall(`package.json is not valid JSON: ${messageOf(error)}`, { location });
  }
}

/** `JSON.parse` keeps no positions, so this finds the key's first mention from the section's start on. */
function locateKey(key: string, text: string, file: string): SourceLocation {
  // As a dependency, "beanwire" has a version for its value.
  const sectionStart = Math.max(0, text.search(/"beanwire"\s*:\s*[^"\s]/));
  const quoted = JSON.stringify(key);
  const offset = Math.max(sectionStart, text.indexOf(quoted, sectionStart));
  return { ...locationAfter(text.slice(0, offset), file)!, length: quoted.length };
}

/** Stays relative, so that the names of the folders above are never read as wildcards. */
function locationFrom(folder: string, location: string): string {
  const hasPrefix = /^[a-z][\w*+.-]+:/i.test(location);
  return hasPrefix || isAbsolute(location) ? location : join(relative(process.cwd(), folder), location);
}

function textList(value: unknown): string[] | undefined {
  const items: unknown[] = Array.isArray(value) ? value : [value];
  return items.every((item) => typeof item === 'string') ? items : undefined;
}

function textRecord(value: unknown): Record<string, string> | undefined {
  if (!isPlainObject(value) || Object.values(value).some((item) => typeof item === 'object'))
    return undefined;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, String(item)]));
}
