// SnakeYAML, which Spring uses, asks for no indentation inside brackets and quotes. The package `yaml` does, except
// for a value at the top of a document. So where its lexer gives up on a value, a new one reads on as if it were there.
import type * as Yaml from 'yaml';

type YamlParser = typeof Yaml;

/** The lexemes of a text, as the package's `Lexer` gives them for a file that is indented in full. */
export function* lexYaml(text: string, { Lexer, CST }: YamlParser): Generator<string> {
  let offset = 0;
  let depth = 0;
  /** Whether the lexer in hand was started inside a value, and knows nothing of the blocks around that. */
  let isInsideValue = false;
  /** A new lexer begins with a document's marker, and with the brackets that it is given to make up the depth. */
  let toSkip: string[] = [];

  function* lexUntilRestart(): Generator<string, boolean> {
    let isPlain = false;
    for (const lexeme of new Lexer().lex('['.repeat(depth) + text.slice(offset))) {
      if (lexeme === toSkip[0]) {
        toSkip.shift();
        continue;
      }
      const isQuoted = !isPlain && /^["']/.test(lexeme);
      const isCutShort = isQuoted ? !isClosed(lexeme) : !isPlain && lexeme === CST.FLOW_END;
      if (isCutShort && !isInsideValue) return true;
      yield lexeme;
      const isMarker: boolean = !isPlain && [CST.DOCUMENT, CST.FLOW_END, CST.SCALAR].includes(lexeme);
      if (!isMarker) offset += lexeme.length;
      if (!isPlain) depth = depthAfter(lexeme, depth, CST.FLOW_END);
      isPlain = isMarker && lexeme === CST.SCALAR;
      if (isInsideValue && depth === 0) return true;
    }
    return false;
  }

  while (yield* lexUntilRestart()) {
    isInsideValue = !isInsideValue;
    toSkip = [CST.DOCUMENT, ...'['.repeat(depth)];
  }
}

function depthAfter(lexeme: string, depth: number, flowEnd: string): number {
  if (lexeme === '[' || lexeme === '{') return depth + 1;
  if (lexeme === ']' || lexeme === '}') return Math.max(depth - 1, 0);
  return lexeme === flowEnd ? 0 : depth;
}

function isClosed(quoted: string): boolean {
  const quote = quoted.charAt(0);
  const escapes = quote === '"' ? /\\./gs : /''/g;
  return quoted.slice(1).replace(escapes, '').endsWith(quote);
}
