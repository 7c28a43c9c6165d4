import { parseProperties } from '../../environment/formats/properties.js';
import { readXmlProperties } from '../../environment/formats/xml-properties.js';
import { type Locale, type LocaleName, toLocale } from '../jdk/locale.js';
import { DelegatingMessageSource, type Messages } from './message-source.js';

/** Locales often come from requests, so there is no end to the names that may be asked for. */
const MOST_CACHED_FILES = 1000;

/** Reads messages from files such as `messages_de_AT.properties`. */
abstract class FileMessageSource extends DelegatingMessageSource {
  basenames: string[] = [];
  defaultEncoding: string | null = null;
  fallbackToSystemLocale = true;
  defaultLocale: LocaleName | null = null;
  /** Negative: for ever. */
  cacheMillis = -1;
  readonly #files = new Map<string, { messages: Messages | undefined; readAt: number }>();

  setBasename(basename: string): void {
    this.basenames = [basename];
  }

  addBasenames(...basenames: string[]): void {
    this.basenames = [...this.basenames, ...basenames];
  }

  setCacheSeconds(seconds: number): void {
    this.cacheMillis = seconds * 1000;
  }

  clearCache(): void {
    this.#files.clear();
  }

  protected override *messagesFor(locale: Locale): Iterable<Messages> {
    const fallback = this.defaultLocale ?? (this.fallbackToSystemLocale ? toLocale(null) : '');
    for (const basename of this.basenames) yield* this.bundlesOf(basename.trim(), locale, toLocale(fallback));
  }

  protected abstract bundlesOf(basename: string, locale: Locale, fallback: Locale): Messages[];

  /** The files that exist, of a location with each suffix. */
  protected read(base: string, suffixes: string[]): Messages[] {
    return suffixes.map((suffix) => this.#cached(base + suffix)).filter((messages) => messages !== undefined);
  }

  protected encodingOf(_name: string): string | undefined {
    return this.defaultEncoding || undefined;
  }

  #cached(name: string): Messages | undefined {
    const cached = this.#files.get(name);
    if (cached && (this.cacheMillis < 0 || Date.now() - cached.readAt < this.cacheMillis))
      return cached.messages;
    if (this.#files.size >= MOST_CACHED_FILES) this.#files.clear();
    const messages = this.load(name);
    this.#files.set(name, { messages, readAt: Date.now() });
    return messages;
  }

  protected load(name: string): Messages | undefined {
    const resource = this.container.resources.getResource(`${name}.properties`);
    return resource.exists()
      ? parseProperties(resource.readText(this.encodingOf(name)), resource.path)
      : undefined;
  }
}

/** As Java's `ResourceBundle`: a basename is written like a class's name, and is found on the classpath. */
export class ResourceBundleMessageSource extends FileMessageSource {
  /** The fallback locale counts only if the wanted one has no file at all. */
  protected bundlesOf(basename: string, locale: Locale, fallback: Locale): Messages[] {
    const base = `classpath:${basename.replace(/^classpath:/, '').replaceAll('.', '/')}`;
    const own = this.read(base, bundleSuffixesOf(locale));
    const isRoot = String(locale) === '';
    return [
      ...(own.length > 0 || isRoot ? own : this.read(base, bundleSuffixesOf(fallback))),
      ...this.read(base, ['']),
    ];
  }
}

/** A basename is a location. */
export class ReloadableResourceBundleMessageSource extends FileMessageSource {
  /** By the location of a file, without `.properties`. */
  fileEncodings: Record<string, string> = {};
  /** Accepted, and means nothing with one thread. */
  concurrentRefresh = true;

  protected bundlesOf(basename: string, locale: Locale, fallback: Locale): Messages[] {
    return this.read(basename, [...suffixesOf(partsOf(locale)), ...suffixesOf(partsOf(fallback)), '']);
  }

  protected override encodingOf(name: string): string | undefined {
    return Object.hasOwn(this.fileEncodings, name) ? this.fileEncodings[name] : super.encodingOf(name);
  }

  protected override load(name: string): Messages | undefined {
    const messages = super.load(name);
    const asXml = this.container.resources.getResource(`${name}.xml`);
    return messages ?? (asXml.exists() ? readXmlProperties(asXml) : undefined);
  }
}

/** Languages whose code has changed. Java takes either for the other. */
const SAME_LANGUAGES = [
  ['id', 'in'],
  ['he', 'iw'],
  ['yi', 'ji'],
];
/** The countries that write Chinese in each script. The first stands in where a locale names only the script. */
const CHINESE_SCRIPTS = new Map([
  ['Hans', ['CN', 'SG']],
  ['Hant', ['TW', 'HK', 'MO']],
]);

interface LocaleParts {
  readonly language: string;
  readonly script: string | undefined;
  readonly country: string;
  readonly variant: string;
}

function partsOf(locale: Locale): LocaleParts {
  const [language, country, variant] = [locale.getLanguage(), locale.getCountry(), locale.getVariant()];
  return { language, script: locale.script, country, variant };
}

/** `_de_AT`, then `_de`. Those with the script, if there is one, come first. */
function suffixesOf(parts: LocaleParts, related: readonly string[] = []): string[] {
  const { language, script, country, variant } = parts;
  const languages = SAME_LANGUAGES.find((codes) => codes.includes(language)) ?? [language, ...related];
  const endings = (script ? [`_${script}`, ''] : ['']).flatMap((stem) => [
    ...(variant ? [`${stem}_${country}_${variant}`] : []),
    ...(country ? [`${stem}_${country}`] : []),
    ...(language ? [stem] : []),
  ]);
  return endings.flatMap((ending) => languages.map((each) => `_${each}${ending}`));
}

/** Java's `ResourceBundle` also tries the other names of Norwegian and of Chinese. */
function bundleSuffixesOf(locale: Locale): string[] {
  const parts = partsOf(locale);
  const { language, country, variant } = parts;
  if (language === 'nn' || (language === 'no' && country === 'NO' && variant === 'NY')) {
    const own = language === 'nn' ? suffixesOf(parts) : ['_nn_NO', '_nn'];
    return [...own, '_no_NO_NY', '_no_NO', '_no'];
  }
  if (language === 'nb' || language === 'no') return suffixesOf(parts, [language === 'nb' ? 'no' : 'nb']);
  if (language !== 'zh') return suffixesOf(parts);
  const script =
    parts.script ?? [...CHINESE_SCRIPTS].find(([, countries]) => countries.includes(country))?.[0];
  const usualCountry = country ? undefined : CHINESE_SCRIPTS.get(script ?? '')?.[0];
  return usualCountry ? [`_zh_${script}`, `_zh_${usualCountry}`, '_zh'] : suffixesOf({ ...parts, script });
}
