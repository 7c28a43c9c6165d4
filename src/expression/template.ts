import { explained, Fault, type Locate } from './fault.js';
import { checkLimit } from './limits.js';
import { parseArguments, parseExpression } from './parser.js';
import type { Node, Template } from './syntax.js';

const CLOSERS = new Map([
  ['{', '}'],
  ['[', ']'],
  ['(', ')'],
]);

/** Parses a text with any number of `#{...}` in it. */
export function parseTemplate(text: string, locate: Locate): Template {
  const parts: (string | Node)[] = [];
  let done = 0;
  let length = 0;
  try {
    for (let opening = text.indexOf('#{'); opening >= 0; opening = text.indexOf('#{', done)) {
      if (opening > done) parts.push(text.slice(done, opening));
      const end = closingBrace(text, opening);
      length += end + 1 - opening;
      parts.push(parseExpression(text, { start: opening + 2, end }));
      checkLimit(length, 'templateLength', "the length of all the text's expressions");
      done = end + 1;
    }
  } catch (error) {
    throw explained(error, text, locate);
  }
  if (done < text.length) parts.push(text.slice(done));
  return { text, parts };
}

/** Parses a text that is one expression, with no `#{...}` around it. */
export function parseBareExpression(text: string, locate: Locate): Template {
  try {
    return { text, parts: [parseExpression(text, { start: 0, end: text.length })] };
  } catch (error) {
    throw explained(error, text, locate);
  }
}

/** Parses a call such as `listen(8080)` into a template that gives its arguments. `hint` is for any fault without one. */
export function parseCall(text: string, locate: Locate, hint: string): Template {
  try {
    checkLimit(text.length, 'templateLength', 'the length of the call');
    return { text, parts: [parseArguments(text)] };
  } catch (error) {
    if (error instanceof Fault && !error.hint) error.addHint(hint);
    throw explained(error, text, locate);
  }
}

/** The brace that ends an expression is the first outside its strings and brackets. */
function closingBrace(text: string, opening: number): number {
  const open = [opening + 1];
  const faultAt = (start: number, summary: string, hint?: string): Fault =>
    new Fault(summary, hint).within({ start, end: start + 1 });

  for (let offset = opening + 2; offset < text.length; offset++) {
    const character = text[offset]!;
    if (character === "'" || character === '"') {
      const closing = text.indexOf(character, offset + 1);
      if (closing < 0) throw faultAt(offset, 'this string is never closed');
      offset = closing;
    } else if (CLOSERS.has(character)) {
      open.push(offset);
    } else if ('}])'.includes(character)) {
      const expected = CLOSERS.get(text[open.pop()!]!);
      if (character !== expected) throw faultAt(offset, `expected "${expected}", but found "${character}"`);
      if (open.length === 0) return offset;
    }
  }
  throw faultAt(opening, 'this "#{" is never closed', "for the characters themselves, write #{'#{'}");
}
