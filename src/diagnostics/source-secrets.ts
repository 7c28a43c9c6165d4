// Finds the secrets in a file by its text alone, as the file that an error quotes may be malformed.
import {
  embeddedSecrets,
  isOnlyPlaceholder,
  looksSecret,
  mayHoldSecret,
  type SecretSpan,
} from './secrets.js';

export function secretsInSource(source: string, file: string): SecretSpan[] {
  if (!mayHoldSecret(source)) return [];
  const isMarkup = /\.xml$/i.test(file) || source.trimStart().startsWith('<');
  const isSettings = /\.(properties|ya?ml|env(\.[\w-]+)*)$/i.test(file);
  const inOther = /\.json$/i.test(file) ? inJson : inCode;
  const named = isMarkup ? inMarkup(source) : isSettings ? inSettings(source) : inOther(source);
  const literals = named.filter(
    ({ start, end }) => end > start && !isOnlyPlaceholder(source.slice(start, end)),
  );
  return [...literals, ...embeddedSecrets(source)];
}

// A quote ends a value only where one could end. Failing that, the value takes the rest of its line.
const QUOTED = String.raw`(?<quote>["'])(?<quoted>[^\r\n]*?|[^<]*?)\k<quote>(?=[\s/>?]|[\w:.-]+=["']|$)`;
const ATTRIBUTE = String.raw`(?<name>[\w:.-]+)\s*=\s*(?:${QUOTED}|["'](?<unclosed>[^\r\n]*)|(?<bare>[^\s>]*))`;
const IN_TAG = new RegExp(String.raw`${ATTRIBUTE}|[\w:.-]+|(?<end>/?>|(?=<))`, 'dg');
const REST_OF_PLAIN_TAG = /(?:\s+[\w:.-]+="[^"\r\n]*"){0,32}\s*\/?>/y;
const TAG_START = /<!\[CDATA\[[^]*?\]\]>|<(?<slash>\/?)(?:[\w.-]+:)?(?<tag>[\w.-]+)/g;
const ENTITY = /<!ENTITY\s+(\S+)\s+(["'])([^]*?)\2/dg;
const NAMING_ATTRIBUTE = /^(name|key|id)$/;
const NEVER_A_VALUE =
  /^(name|key|id|ref|bean|local|parent|index|type|class|merge|scope|location|.*-(ref|type|class))$/;

function inMarkup(source: string): SecretSpan[] {
  const spans: SecretSpan[] = [];
  /** For each open element, whether its content is secret. */
  const open: boolean[] = [];
  let position = 0;
  for (const match of source.matchAll(TAG_START)) {
    const { slash, tag } = match.groups!;
    if (tag === undefined || match.index < position) continue;
    const isInSecret = open.at(-1) ?? false;
    if (isInSecret) spans.push(trimmed(source, position, match.index));
    const from = match.index + match[0].length;
    const mayBeSkipped = !isInSecret && !mayHoldSecret(tag);
    const { attributes, end, isEmpty } =
      (mayBeSkipped && skipHarmlessTag(source, from)) || readTag(source, from);
    position = end;
    const isNamedSecret = attributes.some(
      ({ name, span }) => NAMING_ATTRIBUTE.test(name) && looksSecret(source.slice(span.start, span.end)),
    );
    // A bean's parts have names of their own.
    const isSecret = tag !== 'bean' && (isInSecret || isNamedSecret || looksSecret(tag));
    for (const { name, span } of attributes) {
      if (looksSecret(name) || (isSecret && !NEVER_A_VALUE.test(name))) spans.push(span);
    }
    if (slash) open.pop();
    else if (!isEmpty) open.push(isSecret);
  }
  if (open.at(-1)) spans.push(trimmed(source, position, source.length));
  return [...spans, ...valuesOfSecretNames(source, ENTITY)];
}

interface Tag {
  readonly attributes: readonly { name: string; span: SecretSpan }[];
  readonly end: number;
  readonly isEmpty: boolean;
}

/** Most tags are well-formed and have no trace of a secret, and then their attributes don't matter. */
function skipHarmlessTag(source: string, from: number): Tag | undefined {
  REST_OF_PLAIN_TAG.lastIndex = from;
  const rest = REST_OF_PLAIN_TAG.exec(source)?.[0];
  if (rest === undefined || mayHoldSecret(rest)) return undefined;
  return { attributes: [], end: from + rest.length, isEmpty: rest.endsWith('/>') };
}

function readTag(source: string, from: number): Tag {
  const attributes: { name: string; span: SecretSpan }[] = [];
  IN_TAG.lastIndex = from;
  for (let match = IN_TAG.exec(source); match; match = IN_TAG.exec(source)) {
    const { name, end } = match.groups!;
    if (end !== undefined) return { attributes, end: IN_TAG.lastIndex, isEmpty: end !== '>' };
    const { quoted, unclosed, bare } = match.indices!.groups!;
    const range = quoted ?? unclosed ?? bare;
    if (name && range) attributes.push({ name, span: { start: range[0], end: range[1] } });
  }
  return { attributes, end: source.length, isEmpty: true };
}

const KEY_AND_SEPARATOR = /^(\s*(?:- +|[#!]\s*)?(?:export +)?)((?:\\.|[^\s:=\\])*)\s*[:=]?\s*/;
const FLOW_ENTRY = /[{,]\s*["']?([\w.-]+)["']?\s*:\s+("[^"\n]*"|'[^'\n]*'|[^,}\r\n]+)/dg;

/** .properties and YAML. A value goes on after a backslash, and in the lines that are indented under its key. */
function inSettings(source: string): SecretSpan[] {
  const spans: SecretSpan[] = [];
  let secretIndent = Infinity;
  let isContinued = false;
  for (const { 0: line, index } of source.matchAll(/[^\r\n]+/g)) {
    if (line.trim() === '') continue;
    const [head, margin, key] = KEY_AND_SEPARATOR.exec(line)!;
    const isWithin: boolean = isContinued || margin!.length > secretIndent;
    if (!isWithin) secretIndent = looksSecret(key!) ? margin!.length : Infinity;
    const isSecret = secretIndent !== Infinity;
    if (isSecret) spans.push(trimmed(source, index + (isWithin ? 0 : head.length), index + line.length));
    isContinued = isSecret && line.endsWith('\\');
  }
  return [...spans, ...valuesOfSecretNames(source, FLOW_ENTRY)];
}

// In a malformed file a quote may be missing, and then the value takes the rest of its line.
const JSON_ENTRY =
  /(?<![\w.-])([\w.-]+)["']?\s*:\s*["']?((?<=")(?:\\.|[^"\\\r\n])*|\[[^\]{]*|[^\s{"][^,\r\n]*)/dg;

function inJson(source: string): SecretSpan[] {
  return valuesOfSecretNames(source, JSON_ENTRY);
}

const ASSIGNED_STRING = /(?<![\w.-])([\w.-]+)["']?\s*(?::\s*string\s*=|[:=])\s*(["'`])(.*?)(?<!\\)\2/dg;

function inCode(source: string): SecretSpan[] {
  return valuesOfSecretNames(source, ASSIGNED_STRING);
}

/** The pattern's first group is a name, and its last the value. */
function valuesOfSecretNames(source: string, pattern: RegExp): SecretSpan[] {
  return [...source.matchAll(pattern)]
    .filter(([, name]) => looksSecret(name!))
    .map((match) => match.indices!.at(-1)!)
    .map(([start, end]) => ({ start, end }));
}

function trimmed(source: string, start: number, end: number): SecretSpan {
  const text = source.slice(start, end);
  return { start: end - text.trimStart().length, end: start + text.trimEnd().length };
}
