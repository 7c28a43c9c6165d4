// Takes known secrets out of messages, whoever wrote those and however they quote a value.
import { embeddedSecrets, MASK, maskSpans, occurrences, type SecretSpan } from './secrets.js';
import { SortedTexts } from './sorted-texts.js';

export type Mask = (message: string) => string;

/** Gives the places of some secrets in a message. It is made once, and takes no longer for many secrets than for a few. */
export type SecretFinder = (message: string) => SecretSpan[];

const SHORTEST_TELLING = 6;
const SHORTEST_WORD = 4;
const SHORTEST_CUT = 3;
const LONGEST_LEAD = 200;
const ELLIPSIS = '...';
const EVERYDAY_WORD =
  /^(true|false|null|none|password|secret|token|default|string|number|value|property|bean|class|file|name|with|from|that|this|failed)$/i;
const WORD_CHARACTER = /[\p{L}\p{N}]/u;
/** What follows these in our messages is a name. */
const BEFORE_A_NAME = /\b(property|bean|argument|parameter|attribute) ["']$/;

export function maskOf(finders: readonly SecretFinder[]): Mask {
  return (message) => {
    const found = [...finders, urlPasswords].flatMap((find) => find(message));
    return maskSpans(message, found).replace(MASKS_IN_A_ROW, MASK);
  };
}

/** For secrets that are masked in every message. It leaves out those that are short or an everyday word. */
export function finderOfTelling(values: readonly string[]): SecretFinder {
  const forms = new SortedTexts(values.flatMap((value) => [...formsOf(value)].filter(isTelling)));
  const cutShort = finderOfCutShort(forms);
  return (message) => [
    ...[...forms.occurrencesIn(message)].filter((span) => isWhole(span.text, span, message)),
    ...cutShort(message),
  ];
}

/** For secrets at the place of a problem or in its bean, so that even a scrap of one is likely to be it. */
export function finderOfInvolved(values: readonly string[]): SecretFinder {
  const scraps = new SortedTexts(
    values.flatMap((value) => [...formsOf(value), ...value.split(/[^\p{L}\p{N}]+/u)]),
  );
  const credentials = new SortedTexts(values.map((value) => value.trim()));
  return (message) => [
    ...[...scraps.occurrencesIn(message)].filter((span) => isScrap(span.text, span, message)),
    ...[...credentials.occurrencesIn(message)].filter((span) => isCredential(span, message)),
  ];
}

const MASKS_IN_A_ROW = /\*{6}(?:[^\s\w"']?\*{6})+/g;

/** The ways in which a value gets into a message. */
function formsOf(value: string): Set<string> {
  const parts = [value, ...value.split(/[,\r\n]/)].map((part) => part.trim());
  const spellings = (part: string) => [
    part,
    part.replace(/\s+/g, ' '),
    JSON.stringify(part).slice(1, -1),
    encodeURIComponent(Buffer.from(part).toString()),
    part.replaceAll('\\', '/'),
    part.toLowerCase(),
    part.toUpperCase(),
  ];
  return new Set(parts.flatMap(spellings));
}

function isTelling(text: string): boolean {
  return text.length >= SHORTEST_TELLING && !EVERYDAY_WORD.test(text);
}

/** The password "postgres" is not in "postgresql". */
function isWhole(form: string, span: SecretSpan, message: string): boolean {
  return !/^([a-z]{1,11}|\d+)$/i.test(form) || isWord(span, message);
}

/** Finds the start of a form before an ellipsis, its end after one, or its middle between two. */
function finderOfCutShort(forms: SortedTexts): SecretFinder {
  const longest = forms.texts.reduce((most, { length }) => Math.max(most, length), 0);
  let backwards: SortedTexts | undefined;
  let joined: string | undefined;
  return (message) =>
    occurrences(ELLIPSIS, message).flatMap(({ start: before, end: after }) => {
      backwards ??= new SortedTexts(forms.texts.map(reversed));
      joined ??= forms.texts.join('\0');
      const head = overlap(message.slice(Math.max(0, before - longest), before), forms);
      const tail = overlap(reversed(message.slice(after, after + longest)), backwards);
      const next = message.indexOf(ELLIPSIS, after + SHORTEST_CUT);
      const spans: SecretSpan[] = [];
      if (head > 0) spans.push({ start: before - head, end: before });
      if (tail > 0) spans.push({ start: after, end: after + tail });
      if (next > 0 && joined.includes(message.slice(after, next))) spans.push({ start: after, end: next });
      return spans;
    });
}

/** The length of the longest end of `text` that one of the forms begins with. */
function overlap(text: string, forms: SortedTexts): number {
  for (let length = text.length; length >= SHORTEST_CUT; length--) {
    if (forms.anyStartsWith(text.slice(-length))) return length;
  }
  return 0;
}

function reversed(text: string): string {
  return text.split('').reverse().join('');
}

function isScrap(scrap: string, span: SecretSpan, message: string): boolean {
  const standsOut = (scrap.length >= SHORTEST_WORD || /\d../.test(scrap)) && !EVERYDAY_WORD.test(scrap);
  const before = textBefore(span, message);
  if (!standsOut && BEFORE_A_NAME.test(before)) return false;
  const isQuoted = /["'`]$/.test(before) && message[span.end] === before.at(-1);
  return isQuoted || (standsOut && isWord(span, message));
}

/** Even "a" is the secret in `wrong password: a`, and in the expression `#{a +}`. */
function isCredential(span: SecretSpan, message: string): boolean {
  const leadsToValue = /(?:(?:password|secret|token|key):? |=|#\{[^}]*|["/][^\s"]*)$/i;
  const before = textBefore(span, message);
  return isWord(span, message) && leadsToValue.test(before) && !BEFORE_A_NAME.test(before);
}

/** `token=...` in prose has no clear end, so only what looks like a URL is searched. */
function urlPasswords(message: string): SecretSpan[] {
  return [...message.matchAll(/(?::\/\/|jdbc:)\S+/g)].flatMap(({ 0: url, index }) =>
    embeddedSecrets(url).map(({ start, end }) => ({ start: index + start, end: index + end })),
  );
}

function textBefore({ start }: SecretSpan, message: string): string {
  return message.slice(Math.max(0, start - LONGEST_LEAD), start);
}

function isWord({ start, end }: SecretSpan, message: string): boolean {
  return !WORD_CHARACTER.test(message.charAt(start - 1) + message.charAt(end));
}
