// Takes known secrets out of messages, whoever wrote those and however they quote a value.
import { embeddedSecrets, MASK, maskSpans, occurrences, type SecretSpan } from './secrets.js';

export type Mask = (message: string) => string;

export interface KnownSecret {
  readonly value: string;
  /** Whether the problem is at this value or in its bean, so that even a scrap of the value is likely to be it. */
  readonly isInvolved: boolean;
  /** Whether a bean has it for a name. */
  readonly isAlsoName: boolean;
}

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

/** A secret that is short, an everyday word or also a name is masked only where it is involved. */
export function maskOf(secrets: readonly KnownSecret[]): Mask {
  return (message) => {
    const found = secrets.flatMap(({ value, isInvolved, isAlsoName }) => {
      const forms = [...formsOf(value)];
      const telling = isAlsoName ? [] : forms.filter(isTelling);
      const scraps = isInvolved ? [...forms, ...value.split(/[^\p{L}\p{N}]+/u)] : [];
      return [
        ...telling.flatMap((form) => [...whole(form, message), ...cutShort(form, message)]),
        ...scraps.flatMap((scrap) => asScrap(scrap, message)),
        ...(isInvolved ? asCredential(value, message) : []),
      ];
    });
    return maskSpans(message, [...found, ...urlPasswords(message)]).replace(MASKS_IN_A_ROW, MASK);
  };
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
function whole(form: string, message: string): SecretSpan[] {
  const spans = occurrences(form, message);
  return /^([a-z]{1,11}|\d+)$/i.test(form) ? spans.filter((span) => isWord(span, message)) : spans;
}

/** The start of the value before an ellipsis, its end after one, or its middle between two. */
function cutShort(form: string, message: string): SecretSpan[] {
  const spans: SecretSpan[] = [];
  for (const { start: before, end: after } of occurrences(ELLIPSIS, message)) {
    for (let length = Math.min(form.length, message.length); length >= SHORTEST_CUT; length--) {
      if (message.endsWith(form.slice(0, length), before))
        spans.push({ start: before - length, end: before });
      if (message.startsWith(form.slice(-length), after)) spans.push({ start: after, end: after + length });
    }
    const next = message.indexOf(ELLIPSIS, after + SHORTEST_CUT);
    if (next > 0 && form.includes(message.slice(after, next))) spans.push({ start: after, end: next });
  }
  return spans;
}

function asScrap(scrap: string, message: string): SecretSpan[] {
  const standsOut = (scrap.length >= SHORTEST_WORD || /\d../.test(scrap)) && !EVERYDAY_WORD.test(scrap);
  return occurrences(scrap, message).filter((span) => {
    const before = textBefore(span, message);
    if (!standsOut && BEFORE_A_NAME.test(before)) return false;
    const isQuoted = /["'`]$/.test(before) && message[span.end] === before.at(-1);
    return isQuoted || (standsOut && isWord(span, message));
  });
}

/** Even "a" is the secret in `wrong password: a`, and in the expression `#{a +}`. */
function asCredential(value: string, message: string): SecretSpan[] {
  const leadsToValue = /(?:(?:password|secret|token|key):? |=|#\{[^}]*|["/][^\s"]*)$/i;
  return occurrences(value.trim(), message).filter((span) => {
    const before = textBefore(span, message);
    return isWord(span, message) && leadsToValue.test(before) && !BEFORE_A_NAME.test(before);
  });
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
