// The file of problems that a project has accepted, so that only new ones fail its build.
import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isPlainObject } from '../classes/members.js';
import { BeansError, messageOf, withItem } from '../diagnostics/beans-error.js';
import type { Severity } from '../diagnostics/diagnostic.js';
import { displayPath } from '../diagnostics/source-location.js';
import { withForwardSlashes } from '../resources/resource.js';
import { writeWholeFile } from '../resources/write-file.js';
import { splitJarPath } from '../source/jars/jars.js';
import type { Finding } from './judge.js';

const VERSION = 1;
const PLACES_SEARCHED = / \(looked (?:for|in) .*\)/;
/** What is quoted is the user's own text, and stays as it is. */
const QUOTED_OR_PLACE = /"[^"]*"|\blines? \d+|(?<![^\s(])[^\s"(),;]+/g;
const PATH_AND_LINE = /^(?!\w+:\/\/)(?:.*[\\/])?([^\\/]+\.[a-z]+)(?::\d+){0,2}(:?)$/;

/** Says what a problem is and in which file, but not where in it. */
interface Entry {
  readonly file: string;
  readonly code: string;
  readonly message: string;
  readonly severity: Severity;
  count: number;
}

export interface BaselineSummary {
  /** How many problems it accepted, which are left out of `diagnostics`. */
  accepted: number;
  /** How many of the problems that it lists no longer occur. */
  stale: number;
  /** Whether this run wrote it. */
  updated: boolean;
}

export class Baseline {
  readonly #file: string;
  #entries: readonly Entry[] = [];
  #isUpdated = false;

  /** A file that can't be used is thrown as `invalid-option`, before the work of a run. */
  constructor(
    location: string | URL,
    readonly isToBeUpdated: boolean,
  ) {
    this.#file = location instanceof URL ? fileURLToPath(location) : resolve(location);
    if (existsSync(this.#file)) this.#entries = this.#read();
    else if (!isToBeUpdated) throw this.#unusable("doesn't exist", '--update-baseline writes it');
  }

  update(findings: readonly Finding[]): void {
    const entries = countByKey(findings.map((finding) => this.#entryOf(finding)));
    this.#entries = [...entries.keys()].sort().map((key) => entries.get(key)!);
    const text = JSON.stringify({ version: VERSION, problems: this.#entries }, undefined, 2);
    try {
      writeWholeFile(this.#file, `${text}\n`);
    } catch (error) {
      throw this.#unusable(`can't be written: ${messageOf(error)}`);
    }
    this.#isUpdated = true;
  }

  /**
   * Of more copies of a problem than are accepted, the later ones count as new. `acceptedAlike` tells of the others, as
   * the one that was added may be among them.
   */
  partition<Each extends Finding>(findings: readonly Each[]) {
    const left = countByKey(this.#entries);
    const used = new Map<string, number>();
    function accept(entry: Entry): boolean {
      const key = keyOf(entry);
      const listed = left.get(key);
      if (!listed?.count) return false;
      listed.count--;
      used.set(key, (used.get(key) ?? 0) + 1);
      return true;
    }
    const fresh = findings
      .map((finding) => ({ finding, entry: this.#entryOf(finding) }))
      .filter(({ entry }) => !accept(entry))
      // A known error may have become a warning, as where a jar is absent. The reverse is news.
      .filter(({ entry }) => !accept({ ...entry, severity: 'error' }))
      .map(({ finding, entry }) => ({ ...finding, acceptedAlike: used.get(keyOf(entry)) }));
    const summary: BaselineSummary = {
      accepted: findings.length - fresh.length,
      stale: [...left.values()].reduce((sum, { count }) => sum + count, 0),
      updated: this.#isUpdated,
    };
    return { fresh, summary };
  }

  /** Without the hint, which changes with the names that are near. */
  #entryOf({ problem, severity }: Finding): Entry {
    const { code, location } = problem;
    const file = location ? this.#portablePath(location.file) : '';
    return { file, code, message: this.#withoutPlaces(withItem(problem)), severity, count: 1 };
  }

  /** Where a jar lies differs between machines. */
  #portablePath(path: string): string {
    const { jar, entry } = splitJarPath(path) ?? { jar: path.endsWith('.jar') && path, entry: '' };
    return withForwardSlashes(jar ? basename(jar) + entry : relative(dirname(this.#file), path));
  }

  /** The paths in a message depend on the working folder, so only the files' names are kept. */
  #withoutPlaces(message: string): string {
    const folder = dirname(this.#file);
    return message
      .replace(PLACES_SEARCHED, '')
      .replaceAll(folder + sep, '')
      .replace(QUOTED_OR_PLACE, (found) => {
        if (found.startsWith('"')) return found;
        return found.replace(/^(lines?) \d+$/, '$1 N').replace(PATH_AND_LINE, '$1$2');
      });
  }

  #read(): Entry[] {
    let text: string;
    try {
      text = readFileSync(this.#file, 'utf8').replace(/^\uFEFF/, '');
    } catch (error) {
      throw this.#unusable(`can't be read: ${messageOf(error)}`);
    }
    const content = parseJson(text);
    const { version, problems } = isPlainObject(content) ? content : { version: 0, problems: undefined };
    if (typeof version === 'number' && version > VERSION) {
      throw this.#unusable(
        `is of version ${version}, and this beanwire reads ${VERSION}`,
        'upgrade beanwire',
      );
    }
    if (version === VERSION && Array.isArray(problems) && problems.every(isEntry)) return problems;
    // An update mends what a merge has left, but must not replace a file that was named by mistake.
    if (text.trim() !== '' && !/"problems"\s*:/.test(text)) {
      throw this.#unusable('is some other kind of file', 'name another, or delete it');
    }
    if (this.isToBeUpdated) return [];
    throw this.#unusable('is damaged', 'restore it, or write it anew with --update-baseline');
  }

  #unusable(complaint: string, hint?: string): BeansError {
    return new BeansError('invalid-option', `the baseline ${displayPath(this.#file)} ${complaint}`, { hint });
  }
}

function keyOf({ file, code, message, severity }: Entry): string {
  return [file, code, message, severity].join('\0');
}

function countByKey(entries: readonly Entry[]): Map<string, Entry> {
  const counted = new Map<string, Entry>();
  for (const entry of entries) {
    const key = keyOf(entry);
    counted.set(key, { ...entry, count: entry.count + (counted.get(key)?.count ?? 0) });
  }
  return counted;
}

function isEntry(value: unknown): value is Entry {
  if (!isPlainObject(value)) return false;
  const { file, code, message, severity, count } = value;
  return (
    [file, code, message].every((each) => typeof each === 'string') &&
    (severity === 'error' || severity === 'warning') &&
    Number.isInteger(count) &&
    Number(count) > 0
  );
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
