import type { ClassRegistry } from '../../classes/class-registry.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import { each, gives } from '../support/shapes.js';
import { checkLength } from './java-text.js';

export type LocaleName = string | Intl.Locale;

const CONSTANTS = {
  ROOT: '',
  ENGLISH: 'en',
  FRENCH: 'fr',
  GERMAN: 'de',
  ITALIAN: 'it',
  JAPANESE: 'ja',
  KOREAN: 'ko',
  CHINESE: 'zh',
  SIMPLIFIED_CHINESE: 'zh_CN',
  TRADITIONAL_CHINESE: 'zh_TW',
  FRANCE: 'fr_FR',
  GERMANY: 'de_DE',
  ITALY: 'it_IT',
  JAPAN: 'ja_JP',
  KOREA: 'ko_KR',
  CHINA: 'zh_CN',
  TAIWAN: 'zh_TW',
  UK: 'en_GB',
  US: 'en_US',
  CANADA: 'en_CA',
  CANADA_FRENCH: 'fr_CA',
};

const LONGEST_NAME = 255;
const PARTS = /^([a-z]{2,3}|)(?:[-_]([a-z]{4}))?(?:[-_]([a-z]{2}|\d{3}|))?(?:[-_]([\w-]*))?$/i;

/** An `Intl.Locale` with Java's methods. The language may be a whole name, as `de_AT` or `de-AT`. */
export class Locale extends Intl.Locale {
  readonly #language: string;
  readonly #country: string;
  readonly #variant: string;

  constructor(language: string, country = '', variant = '') {
    checkLength(language.length + country.length + variant.length, LONGEST_NAME, "the locale's name");
    const name = [language.trim(), country, variant].join('_').replace(/_+$/, '');
    const parts = PARTS.exec(name);
    if (!parts) throw noLocale(name);
    const [, code = '', script, region = '', rest = ''] = parts;
    const tag = [code || 'und', script, region].filter(Boolean).join('-');
    const isExtension = /^[a-z]-/i.test(rest);
    super(isExtension ? checkedTag(`${tag}-${rest}`, name) : tag);
    // Intl renames some languages, such as "tl" to "fil", but files keep the name that was given.
    this.#language = code === 'und' ? '' : code.toLowerCase();
    this.#country = region.toUpperCase();
    this.#variant = isExtension ? '' : rest;
  }

  static of(language: string, country?: string, variant?: string): Locale {
    return new Locale(language, country, variant);
  }

  static forLanguageTag(tag: string): Locale {
    return new Locale(tag);
  }

  static getDefault(): Locale {
    return new Locale(new Intl.NumberFormat().resolvedOptions().locale);
  }

  getLanguage(): string {
    return this.#language;
  }

  getCountry(): string {
    return this.#country;
  }

  getVariant(): string {
    return this.#variant;
  }

  toLanguageTag(): string {
    return super.toString();
  }

  override toString(): string {
    return [this.#language, this.#country, this.#variant].join('_').replace(/_+$/, '');
  }
}

function checkedTag(tag: string, name: string): string {
  try {
    return Intl.getCanonicalLocales(tag)[0]!;
  } catch {
    throw noLocale(name);
  }
}

function noLocale(name: string): BeansError {
  return new BeansError('conversion-failed', `"${name}" is not a locale`, { hint: 'write it as de_AT' });
}

let systemLocale: Locale | undefined;

/** Without a name, the locale of the process. */
export function toLocale(name: LocaleName | null | undefined): Locale {
  if (name === null || name === undefined) return (systemLocale ??= Locale.getDefault());
  return name instanceof Locale ? name : new Locale(String(name));
}

export function registerLocale(classes: ClassRegistry): void {
  for (const [name, tag] of Object.entries(CONSTANTS)) Object.assign(Locale, { [name]: new Locale(tag) });
  const params = { language: 'string', 'country?': 'string', 'variant?': 'string' };
  classes.register('java.util.Locale', Locale, {
    params,
    methods: {
      of: gives('java.util.Locale', params),
      forLanguageTag: gives('java.util.Locale', { languageTag: 'string' }),
      getDefault: gives('java.util.Locale'),
      ...each('getLanguage getCountry getVariant toLanguageTag', gives('string')),
    },
  });
}
