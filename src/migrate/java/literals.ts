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
