// Beans get plain JavaScript values, which say less than Java's do: 2.0 is 2, and a file is a string.
// What is lost that way is kept here, for expressions and for the methods that XML calls.

/** A value of one of Java's classes. Users' code never sees one, only its `plain` form. */
export abstract class JavaValue {
  /** The simple name of its class, for messages. */
  abstract get className(): string;
  abstract get plain(): unknown;
  /** Java's text for it. */
  abstract toString(): string;
}

/** What JavaScript code is given. */
export function plain(value: unknown): unknown {
  return value instanceof JavaValue ? value.plain : value;
}

/** An object that `==` compares with a string by its text. */
export abstract class CharSequence {
  abstract toString(): string;
}

/** What the wrapper objects that stand-ins construct were made from. */
export const boxedValues = new WeakMap<object, JavaValue>();

/** The dates that were made as an `Instant`, whose text is another than a `java.util.Date`'s. */
export const instants = new WeakSet<Date>();

export interface UrlSource {
  readonly text: string;
  /** A `URI` decodes its parts, and a `URL` doesn't. */
  readonly isUri: boolean;
}

const urlSources = new WeakMap<URL, UrlSource & { href: string }>();

/** Keeps the text as it was written, since a `URL` drops a default port and adds a slash, and Java doesn't. */
export function javaUrl(text: string, isUri = false): URL {
  const url = new URL(text);
  urlSources.set(url, { text, isUri, href: url.href });
  return url;
}

/** Nothing for a URL that the application made or has changed. */
export function sourceOfUrl(url: URL): UrlSource | undefined {
  const source = urlSources.get(url);
  return source?.href === url.href ? source : undefined;
}
