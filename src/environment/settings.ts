// The keys under a prefix, taken apart so that `pool.max-idle`, `pool.maxIdle` and `POOL_MAX_IDLE` are one.
import { addTo } from '../collections/maps.js';
import { SortedTexts } from '../diagnostics/sorted-texts.js';
import { SYSTEM_ENVIRONMENT, SYSTEM_PROPERTIES } from './environment.js';
import type { PlaceholderUse } from './placeholders.js';
import { findProperty, type FoundProperty, type PropertySource } from './property-source.js';

export interface Step {
  readonly name: string;
  readonly isBracketed?: boolean;
}

/** One key of one source. */
export interface Setting extends FoundProperty {
  readonly key: string;
  /** What is left of the key below the place that has been reached. */
  readonly steps: readonly Step[];
  /** The steps are the words of a variable's name, and one property's name may take several. */
  readonly isInWords: boolean;
  /** The place of its source: 0 is asked first. */
  readonly rank: number;
  /** It comes from `-D` or a variable, which change single values and don't describe a whole. */
  readonly isOverride: boolean;
  /** Set once the placeholders in its value are resolved. */
  readonly uses?: PlaceholderUse[];
  /** What to do if nothing takes it. */
  readonly ifUnknown: 'fail' | 'warn' | 'ignore';
}

const VARIABLE_NAME = /^[A-Z][A-Z\d]*(?:_+[A-Z\d]+)+$/;

export function looseName(name: string): string {
  return name.toLowerCase().replace(/[-_]/g, '');
}

/** A bracket that is never closed is part of a name. */
function stepsOf(key: string): Step[] {
  const lastClosing = key.lastIndexOf(']');
  const opensAt = (index: number): boolean => key[index] === '[' && index < lastClosing;
  const steps: Step[] = [];
  let start = 0;
  while (start < key.length) {
    let end = start + 1;
    if (opensAt(start)) {
      end = key.indexOf(']', start) + 1;
      steps.push({ name: key.slice(start + 1, end - 1), isBracketed: true });
    } else if (key[start] !== '.') {
      while (end < key.length && key[end] !== '.' && !opensAt(end)) end++;
      steps.push({ name: key.slice(start, end) });
    }
    start = end;
  }
  return steps;
}

export function wordsOf(name: string): string[] {
  return name
    .replace(/(\p{Ll}|\d)(\p{Lu})/gu, '$1-$2')
    .toLowerCase()
    .split(/[-_.[\]]+/)
    .filter((word) => word !== '');
}

/** Every key that the sources can list, the strongest source first and each in its own order. */
export function listSettings(sources: readonly PropertySource[]): Setting[] {
  return sources.flatMap((source, rank) =>
    (source.getPropertyNames?.() ?? []).flatMap((key) => settingOf(source, rank, key) ?? []),
  );
}

/** What the sources that can't list their keys have for one key. */
export function askForSetting(sources: readonly PropertySource[], spellings: readonly string[]): Setting[] {
  return sources.flatMap((source, rank) => {
    if (source.getPropertyNames) return [];
    const settings = [...new Set(spellings)].flatMap((key) => settingOf(source, rank, key) ?? []);
    return settings.map((setting) => ({ ...setting, steps: [] }));
  });
}

function settingOf(source: PropertySource, rank: number, key: string): Setting | undefined {
  const found = findProperty([source], key);
  if (!found) return undefined;
  const isInWords = source.holdsVariables ? !key.includes('.') : VARIABLE_NAME.test(key);
  const steps = isInWords ? wordsOf(key.toLowerCase()).map((name) => ({ name })) : stepsOf(key);
  const isOverride = source.holdsVariables === true || source.name === SYSTEM_PROPERTIES;
  const ifUnknown =
    source.name === SYSTEM_ENVIRONMENT ? 'ignore' : found.location && !isOverride ? 'fail' : 'warn';
  return { ...found, key, steps, isInWords, rank, isOverride, ifUnknown };
}

/** The setting as it is seen from inside `name`, if it lies there. */
export function below(setting: Setting, name: string): Setting | undefined {
  const { steps, isInWords } = setting;
  const wanted = isInWords ? wordsOf(name).join('') : looseName(name);
  let taken = '';
  for (const [index, step] of steps.entries()) {
    taken += looseName(step.name);
    if (taken === wanted) return { ...setting, steps: steps.slice(index + 1) };
    if (!isInWords || !wanted.startsWith(taken)) break;
  }
  return undefined;
}

/** Settings, arranged for finding those under a prefix without going through them all. */
export class SettingIndex {
  readonly #settings: readonly Setting[];
  /** The indexes of the settings, by the letters of their keys. */
  readonly #indexes = new Map<string, number[]>();
  readonly #keys: SortedTexts;

  constructor(settings: readonly Setting[]) {
    this.#settings = settings;
    for (const [index, { key }] of settings.entries()) {
      const letters = lettersOf(key);
      addTo(this.#indexes, letters, index);
    }
    this.#keys = new SortedTexts(this.#indexes.keys());
  }

  /** In the order in which they were given. */
  under(prefix: string): Setting[] {
    const indexes = this.#keys.startingWith(lettersOf(prefix)).flatMap((key) => this.#indexes.get(key)!);
    let settings = indexes.sort((a, b) => a - b).map((index) => this.#settings[index]!);
    for (const { name } of stepsOf(prefix)) settings = settings.flatMap((each) => below(each, name) ?? []);
    return settings;
  }
}

/** What all spellings of a key have in common. It is in upper case, as a Greek sigma has two lower cases. */
function lettersOf(key: string): string {
  return key
    .toLowerCase()
    .toUpperCase()
    .replace(/[-_.[\]]/g, '');
}
