// Java's constant expressions. Whole numbers are bigints here, so that they overflow and divide as Java's do.

export type Constant =
  | { readonly type: 'int' | 'long'; readonly value: bigint }
  | { readonly type: 'double'; readonly value: number }
  | { readonly type: 'String' | 'char'; readonly value: string }
  | { readonly type: 'boolean'; readonly value: boolean };

export const JDK_CONSTANTS: ReadonlyMap<string, Constant> = new Map([
  ['java.lang.Integer.MAX_VALUE', { type: 'int', value: 2n ** 31n - 1n }],
  ['java.lang.Integer.MIN_VALUE', { type: 'int', value: -(2n ** 31n) }],
  ['java.lang.Long.MAX_VALUE', { type: 'long', value: 2n ** 63n - 1n }],
  ['java.lang.Long.MIN_VALUE', { type: 'long', value: -(2n ** 63n) }],
  ['java.lang.Boolean.TRUE', { type: 'boolean', value: true }],
  ['java.lang.Boolean.FALSE', { type: 'boolean', value: false }],
  ['org.springframework.core.Ordered.LOWEST_PRECEDENCE', { type: 'int', value: 2n ** 31n - 1n }],
  ['org.springframework.core.Ordered.HIGHEST_PRECEDENCE', { type: 'int', value: -(2n ** 31n) }],
]);

/** A class file can't hold a longer constant. */
const LONGEST_STRING = 65_535;

const BITS = new Map(Object.entries({ byte: 8, short: 16, int: 32, long: 64 }));

/** As a cast or an assignment to a primitive type does. Nothing where we don't follow Java's rounding. */
export function converted(constant: Constant, type: string): Constant | undefined {
  if (constant.type === type) return constant;
  const value = numberOf(constant);
  if (value === undefined) return undefined;
  if (type === 'double' || type === 'float') return { type: 'double', value: Number(value) };
  if (typeof value === 'number') return undefined;
  if (type === 'char') return { type, value: String.fromCharCode(Number(BigInt.asUintN(16, value))) };
  const bits = BITS.get(type);
  return bits ? { type: bits === 64 ? 'long' : 'int', value: BigInt.asIntN(bits, value) } : undefined;
}

export function unary(operator: string, operand: Constant): Constant | undefined {
  if (operand.type === 'boolean')
    return operator === '!' ? { type: 'boolean', value: !operand.value } : undefined;
  if (operator === '~') return binary('^', operand, { type: 'int', value: -1n });
  return binary('*', operand, { type: 'int', value: operator === '-' ? -1n : 1n });
}

export function binary(operator: string, left: Constant, right: Constant): Constant | undefined {
  if (left.type === 'String' || right.type === 'String') {
    // Java prints fractions in its own way.
    if (operator !== '+' || left.type === 'double' || right.type === 'double') return undefined;
    const value = `${left.value}${right.value}`;
    return value.length > LONGEST_STRING ? undefined : { type: 'String', value };
  }
  const [a, b] = [numberOf(left), numberOf(right)];
  if (a === undefined || b === undefined) return undefined;
  if (typeof a === 'number' || typeof b === 'number') {
    const value = fraction(operator, Number(a), Number(b));
    return value !== undefined && Number.isFinite(value) ? { type: 'double', value } : undefined;
  }
  const isLong = left.type === 'long' || (right.type === 'long' && !/^(<<|>>)/.test(operator));
  const bits = isLong ? 64 : 32;
  const value = whole(operator, a, b, bits);
  return value === undefined
    ? undefined
    : { type: isLong ? 'long' : 'int', value: BigInt.asIntN(bits, value) };
}

function numberOf({ type, value }: Constant): number | bigint | undefined {
  if (type === 'char') return BigInt(value.charCodeAt(0));
  return type === 'String' || type === 'boolean' ? undefined : (value as number | bigint);
}

function fraction(operator: string, a: number, b: number): number | undefined {
  return { '+': a + b, '-': a - b, '*': a * b, '/': a / b }[operator];
}

function whole(operator: string, a: bigint, b: bigint, bits: number): bigint | undefined {
  if (operator === '/' || operator === '%') {
    if (b === 0n) return undefined;
    return operator === '/' ? a / b : a % b;
  }
  const shift = b & BigInt(bits - 1);
  const shifts = { '<<': a << shift, '>>': a >> shift, '>>>': BigInt.asUintN(bits, a) >> shift };
  return { '+': a + b, '-': a - b, '*': a * b, '&': a & b, '|': a | b, '^': a ^ b, ...shifts }[operator];
}

const ESCAPES: Readonly<Record<string, string>> = {
  b: '\b',
  t: '\t',
  n: '\n',
  f: '\f',
  r: '\r',
  s: ' ',
  '\n': '',
};

/** The value of a string, a character or a text block, given with its quotes. */
export function textOfLiteral(source: string): string {
  const inside = source.startsWith('"""') ? withoutIndent(source.slice(3, -3)) : source.slice(1, -1);
  return inside.replace(
    /\\(?:u+([\da-fA-F]{4})|([0-3][0-7]{2}|[0-7]{1,2})|([^]))/g,
    (_, hex: string | undefined, octal: string | undefined, letter: string) => {
      if (hex) return String.fromCharCode(parseInt(hex, 16));
      return octal ? String.fromCharCode(parseInt(octal, 8)) : (ESCAPES[letter] ?? letter);
    },
  );
}

/** The line of the closing quotes counts towards the indent, even if it is blank. */
function withoutIndent(block: string): string {
  const lines = block.split(/\r\n?|\n/).slice(1);
  const counted = lines.filter((line, index) => line.trim() || index === lines.length - 1);
  const indent = Math.min(...counted.map((line) => line.length - line.trimStart().length));
  return lines.map((line) => line.slice(indent).trimEnd()).join('\n');
}

export function integerOfLiteral(source: string): { value: bigint; bits: 32 | 64 } {
  const bits = /l$/i.test(source) ? 64 : 32;
  const digits = source.replace(/_|l$/gi, '').replace(/^0(?=[0-7]+$)/, '0o');
  return { value: BigInt.asIntN(bits, BigInt(digits)), bits };
}
