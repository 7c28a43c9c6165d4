import { BeansError, messageOf } from '../../diagnostics/beans-error.js';
import { didYouMean } from '../../diagnostics/suggestions.js';
import type { PropertyEntry } from '../../environment/property-source.js';
import { hasMethod } from '../../factory/planning/hooks.js';
import { type Locale, type LocaleName, toLocale } from '../jdk/locale.js';
import { MessageFormat } from '../jdk/message-format.js';
import { ContainerAware } from '../support/container-aware.js';

type Arguments = readonly unknown[] | null | undefined;
export type Messages = ReadonlyMap<string, PropertyEntry>;

interface MessageSource {
  getMessage(code: string, args: Arguments, locale: LocaleName): string;
  getMessage(code: string, args: Arguments, defaultMessage: string | null, locale: LocaleName): string | null;
}

/** An argument that is itself a message: Spring's `MessageSourceResolvable`. */
interface Resolvable {
  getCodes(): string[] | null;
  getArguments?(): Arguments;
  getDefaultMessage?(): string | null;
}

/** Spring's `AbstractMessageSource`. By itself it has no messages, and asks its parent. */
export class DelegatingMessageSource extends ContainerAware {
  parentMessageSource: MessageSource | null = null;
  commonMessages: Record<string, string> = {};
  useCodeAsDefaultMessage = false;
  alwaysUseMessageFormat = false;

  getParentMessageSource(): MessageSource | null {
    return this.parentMessageSource;
  }

  setParentMessageSource(parent: MessageSource | null): void {
    this.parentMessageSource = parent;
  }

  /** Takes `(code, args, locale)`, `(code, args, defaultMessage, locale)` or `(resolvable, locale)`. */
  getMessage(code: string | Resolvable, ...rest: unknown[]): string | null {
    if (isResolvable(code)) return this.#resolve(code, toLocale(rest[0] as LocaleName));
    const args = (rest[0] ?? []) as unknown[];
    const hasDefault = rest.length > 2;
    const locale = toLocale(rest[hasDefault ? 2 : 1] as LocaleName);
    const message = this.#firstOf([code], args, hasDefault ? (rest[1] as string | null) : null, locale);
    if (message === null && !hasDefault) throw this.#noSuchMessage(code, locale);
    return message;
  }

  /** The sets of messages to look in, best first. */
  protected messagesFor(_locale: Locale): Iterable<Messages> {
    return [];
  }

  #resolve(resolvable: Resolvable, locale: Locale): string {
    const codes = resolvable.getCodes() ?? [];
    const args = resolvable.getArguments?.() ?? [];
    const message = this.#firstOf(codes, args, resolvable.getDefaultMessage?.() ?? null, locale);
    if (message === null) throw this.#noSuchMessage(codes.at(-1) ?? '', locale);
    return message;
  }

  #firstOf(
    codes: string[],
    given: readonly unknown[],
    fallback: string | null,
    locale: Locale,
  ): string | null {
    const args = given.map((value) => (isResolvable(value) ? this.#resolve(value, locale) : value));
    for (const code of codes) {
      const message = this.#find(code, args, locale);
      if (message !== null) return message;
    }
    if (fallback !== null) return this.#format({ value: fallback }, args, locale);
    return this.useCodeAsDefaultMessage ? (codes[0] ?? null) : null;
  }

  #find(code: string, args: readonly unknown[], locale: Locale): string | null {
    for (const messages of this.messagesFor(locale)) {
      const entry = messages.get(code);
      if (entry) return this.#format(entry, args, locale);
    }
    if (Object.hasOwn(this.commonMessages, code)) {
      return this.#format({ value: this.commonMessages[code]! }, args, locale);
    }
    const parent: unknown = this.parentMessageSource;
    // A parent's useCodeAsDefaultMessage must not get ahead of the caller's default.
    if (parent instanceof DelegatingMessageSource) return parent.#find(code, args, locale);
    return this.parentMessageSource?.getMessage(code, args, null, locale) ?? null;
  }

  /** Without arguments a message is no pattern, so its quotes and braces stay. */
  #format({ value, location }: PropertyEntry, args: readonly unknown[], locale: Locale): string {
    if (args.length === 0 && !this.alwaysUseMessageFormat) return value;
    try {
      return new MessageFormat(value, locale).format(args);
    } catch (cause) {
      const summary = `the message "${value}" can't be formatted: ${messageOf(cause)}`;
      throw new BeansError('conversion-failed', summary, { location, cause });
    }
  }

  #noSuchMessage(code: string, locale: Locale): BeansError {
    const known = [...this.messagesFor(locale)].flatMap((messages) => [...messages.keys()]);
    const summary = `there is no message "${code}" for the locale "${locale.toLanguageTag()}"`;
    const hint = known.length > 0 ? didYouMean(code, known) : 'no messages at all were found for it';
    return new BeansError('no-such-message', summary, { location: this.locationOf(), hint });
  }
}

/** Messages that code adds. As on Spring, the locale must be the very same. */
export class StaticMessageSource extends DelegatingMessageSource {
  readonly #byLocale = new Map<string, Map<string, PropertyEntry>>();

  addMessage(code: string, locale: LocaleName, message: string): void {
    const name = String(toLocale(locale));
    const messages = this.#byLocale.get(name) ?? new Map<string, PropertyEntry>();
    this.#byLocale.set(name, messages.set(code, { value: message }));
  }

  addMessages(messages: Map<string, string> | Record<string, string>, locale: LocaleName): void {
    const entries = messages instanceof Map ? messages : Object.entries(messages);
    for (const [code, message] of entries) this.addMessage(code, locale, message);
  }

  protected override messagesFor(locale: Locale): Messages[] {
    return [this.#byLocale.get(String(locale)) ?? new Map()];
  }
}

/** A message source with a default locale, whose arguments after the code may come in any of Spring's forms. */
export class MessageSourceAccessor {
  readonly #source: MessageSource;
  readonly #defaultLocale: LocaleName | undefined;

  constructor(messageSource: MessageSource, defaultLocale?: LocaleName) {
    this.#source = messageSource;
    this.#defaultLocale = defaultLocale;
  }

  getMessage(code: string, ...rest: unknown[]): string | null {
    const args = rest.find(Array.isArray);
    const fallback = rest.find((value) => typeof value === 'string');
    const locale = toLocale(rest.find((value) => value instanceof Intl.Locale) ?? this.#defaultLocale);
    if (fallback === undefined) return this.#source.getMessage(code, args, locale);
    return this.#source.getMessage(code, args, fallback, locale);
  }
}

function isResolvable(value: unknown): value is Resolvable {
  return hasMethod(value, 'getCodes');
}
