// What counts as a secret, and how a value that may hold one is shown.

/** Of one length, so that it tells nothing of what it hides. */
export const MASK = '******';

/** Where a secret stands in a text. */
export interface SecretSpan {
  readonly start: number;
  readonly end: number;
}

const KINDS_OF_KEY =
  'api|access|private|secret|signing|encryption|crypto|master|license|licence|account|auth|app|hmac|ssh|shared|session|jwt';
const SECRET_WORD = new RegExp(
  `(?:pass ?(?:word|wd|phrase|code)|pwd|secret|token|credential|(?:${KINDS_OF_KEY}) ?key)s?(?: |$)` +
    '|(?:^| )(?:(?:db|key|store|user)?pass|pw|creds|authorization)$',
);
/** `token.ttl` and `passwordEncoder` are about a secret, and hold none. */
const ABOUT_A_SECRET =
  / (?:ttl|timeout|seconds|expiry|length|encoder|algorithm|policy|parameter|endpoint|enabled|required|ref)$/;
/** The shell's working folders. */
const NO_SECRETS = new Set(['PWD', 'OLDPWD']);

/** Every name that looks secret has one of these in it, and every URL with a password an `@`. */
const TRACE_OF_A_SECRET = new RegExp(
  `pass|pw|secret|token|cred|authorization|(?:${KINDS_OF_KEY})[^a-z]*key|@`,
  'i',
);

/** One quick pass, which spares most names and most files the exact search. */
export function mayHoldSecret(text: string): boolean {
  return TRACE_OF_A_SECRET.test(text);
}

/** Whether the name of a key, variable, property, argument or map entry says that its value is a secret. */
export function looksSecret(name: string): boolean {
  if (!mayHoldSecret(name)) return false;
  const words = name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .replace(/[^a-z]+/g, ' ')
    .trim();
  const isSecret = SECRET_WORD.test(words) || SECRET_WORD.test(name.toLowerCase());
  return isSecret && !ABOUT_A_SECRET.test(words) && !NO_SECRETS.has(name);
}

// The second is the form of Oracle's driver.
const URL_PASSWORD = /:\/\/[^\s/:@"'<>]*:([^\s"<>]{1,256})@|\bjdbc:oracle:\w+:[^\s/@:]+\/([^\s@]+)@/dg;
const PLACEHOLDER_WITH_DEFAULT = /\$\{([^{}:]+):(?=((?:[^{}]|\{[^{}]*\})+))/dg;
const SETTING_NAME = /(?<![\w.-])([\w.-]+)(?:[ \t]*=[ \t]*|("\s*:\s*"))/g;
const AFTER_EQUALS = /[^\s"'&;<][^\r\n"&;<]*/y;
const IN_JSON_STRING = /[^"]+/y;

/** The secrets that a text gives away itself: a URL's password, `password=...`, the default of a secret key. */
export function embeddedSecrets(text: string): SecretSpan[] {
  if (!mayHoldSecret(text)) return [];
  const defaults = [...text.matchAll(PLACEHOLDER_WITH_DEFAULT)].filter(([, key]) => looksSecret(key!));
  const spans = [...text.matchAll(URL_PASSWORD), ...defaults]
    .map((match) => match.indices!.findLast(Boolean)!)
    .map(([start, end]) => ({ start, end }));
  return [...spans, ...secretSettings(text)].filter(
    ({ start, end }) => !isOnlyPlaceholder(text.slice(start, end)),
  );
}

/** Only a secret's value is read, and only once, so that a long line of settings takes no quadratic time. */
function secretSettings(text: string): SecretSpan[] {
  const spans: SecretSpan[] = [];
  for (const { 0: head, 1: name, 2: jsonSeparator, index } of text.matchAll(SETTING_NAME)) {
    const start = index + head.length;
    if (start < (spans.at(-1)?.end ?? 0) || !looksSecret(name!)) continue;
    const value = jsonSeparator ? IN_JSON_STRING : AFTER_EQUALS;
    value.lastIndex = start;
    if (value.test(text)) spans.push({ start, end: value.lastIndex });
  }
  return spans;
}

/** `${db.password}` names a secret, and is none. */
export function isOnlyPlaceholder(text: string): boolean {
  return /^\s*\$\{[^{}:]*\}\s*$/.test(text);
}

/** Spans may overlap, and come in any order. */
export function maskSpans(text: string, spans: readonly SecretSpan[]): string {
  let masked = '';
  let position = 0;
  for (const { start, end } of joinSpans(spans)) {
    masked += text.slice(position, start) + MASK;
    position = end;
  }
  return masked + text.slice(position);
}

export function joinSpans(spans: readonly SecretSpan[]): SecretSpan[] {
  const joined: SecretSpan[] = [];
  for (const span of spans.toSorted((a, b) => a.start - b.start)) {
    const last = joined.at(-1);
    if (!last || span.start > last.end) joined.push(span);
    else joined[joined.length - 1] = { start: last.start, end: Math.max(last.end, span.end) };
  }
  return joined;
}

export function occurrences(part: string, text: string): SecretSpan[] {
  const spans: SecretSpan[] = [];
  for (let start = part ? text.indexOf(part) : -1; start >= 0; start = text.indexOf(part, start + 1)) {
    spans.push({ start, end: start + part.length });
  }
  return spans;
}

export interface ValueOrigin {
  /** Of the property, argument or entry that the value is for. */
  readonly name?: string | undefined;
  /** The placeholders that went into it. */
  readonly placeholders?: readonly { readonly key: string; readonly value: string }[] | undefined;
}

/** A value from a definition, as it may be shown. An empty one stays empty, which is worth knowing. */
export function maskValue(text: string, { name = '', placeholders = [] }: ValueOrigin = {}): string {
  if (looksSecret(name)) return text === '' || isOnlyPlaceholder(text) ? text : MASK;
  const spans = embeddedSecrets(text);
  for (const { key, value } of placeholders) {
    if (!looksSecret(key)) continue;
    const found = occurrences(value.trim(), text);
    // Masking each "a" of a text would spell the secret out.
    if (found.length > 1 && value.length < MASK.length) return MASK;
    for (const span of found) spans.push(span);
  }
  return maskSpans(text, spans);
}
