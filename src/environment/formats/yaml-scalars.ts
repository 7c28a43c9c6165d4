// Spring reads YAML 1.1 through SnakeYAML, where `yes` is true, `y` is text and `010` is 8.

export interface Scalar {
  readonly value: string | number | boolean | null;
  /** The value as Java writes it, which is what a placeholder gives. */
  readonly text: string;
}

const NULL = /^(?:~|null|Null|NULL|)$/;
const TRUE = /^(?:yes|Yes|YES|true|True|TRUE|on|On|ON)$/;
const FALSE = /^(?:no|No|NO|false|False|FALSE|off|Off|OFF)$/;
const INTEGER =
  /^[-+]?(?:0b_*[01][01_]*|0_*[0-7][0-7_]*|0|0x_*[\da-fA-F][\da-fA-F_]*|[1-9][\d_]*(?::[0-5]?\d)*)$/;
const FLOAT =
  /^[-+]?(?:(?:\d[\d_]*\.[\d_]*|\._*\d[\d_]*)(?:[eE][-+]?\d+)?|\d[\d_]*[eE][-+]?\d+|\d[\d_]*(?::[0-5]?\d)+\.[\d_]*|\.(?:inf|Inf|INF|nan|NaN|NAN))$/;

const READERS = new Map<string, (text: string) => Scalar | undefined>([
  ['!!null', (text) => (NULL.test(text) ? { value: null, text: '' } : undefined)],
  ['!!bool', readBoolean],
  ['!!int', readInteger],
  ['!!float', readFloat],
]);

/** Returns nothing for a tag that is unknown, or that the text doesn't fit. */
export function resolveScalar(text: string, isPlain: boolean, tag: string | undefined): Scalar | undefined {
  const asText = { value: text, text };
  if (tag === '!!float' && /^[-+]?\d+$/.test(text)) return readFloat(`${text}.0`);
  if (tag !== undefined) return tag === '!!str' || tag === '!' ? asText : READERS.get(tag)?.(text);
  return (isPlain && [...READERS.values()].map((read) => read(text)).find(Boolean)) || asText;
}

function readBoolean(text: string): Scalar | undefined {
  const value = TRUE.test(text);
  return value || FALSE.test(text) ? { value, text: String(value) } : undefined;
}

function readInteger(text: string): Scalar | undefined {
  if (!INTEGER.test(text)) return undefined;
  const places = text
    .replace(/[-+_]/g, '')
    .replace(/^0(?=\d)/, '0o')
    .split(':');
  const magnitude = places.reduce((sum, place) => sum * 60n + BigInt(place), 0n);
  const digits = String(text.startsWith('-') ? -magnitude : magnitude);
  return { value: Number.isSafeInteger(Number(digits)) ? Number(digits) : digits, text: digits };
}

function readFloat(text: string): Scalar | undefined {
  if (!FLOAT.test(text)) return undefined;
  const places = text
    .replace(/^[-+]|_/g, '')
    .replace(/\.inf/i, 'Infinity')
    .split(':');
  const magnitude = places.reduce((sum, place) => sum * 60 + Number(place), 0);
  const value = text.startsWith('-') ? -magnitude : magnitude;
  return { value, text: doubleToString(value) };
}

/** Java writes `1.0` and `1.0E7`. */
export function doubleToString(value: number): string {
  if (!Number.isFinite(value)) return String(value);
  const isPlain = value === 0 || (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e7);
  const [digits = '', exponent] = (isPlain ? String(value) : value.toExponential()).split('e');
  return `${digits.includes('.') ? digits : `${digits}.0`}${exponent ? `E${Number(exponent)}` : ''}`;
}
