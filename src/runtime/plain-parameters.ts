// For code that `compile` never saw, such as a class that is registered at run time. There is no parser to ask.
import { type Parameter, type Type, UNKNOWN } from '../classes/type.js';

const CLASS = /^class(?![\w$]|\s*\()/;
const CONSTRUCTOR = /[{};/\n]\s*constructor\s*\(/;
const FUNCTION = /^[\w$#*\s]*\(/;
const TOKEN = /\/\*[^]*?\*\/|\/\/.*|(["'`])(?:\\.|(?!\1)[^\\])*\1|[^]/g;

const LITERALS: [RegExp, Type][] = [
  [/^["'`][^]*["'`]$/, { kind: 'string' }],
  [/^(true|false|![01])$/, { kind: 'boolean' }],
  [/^-?\d+n$/, { kind: 'bigint' }],
  [/^-?(Infinity|NaN|0x[\da-f]+|\.?\d[\d_.e\s*/+-]*)$/i, { kind: 'number' }],
];

/** Nothing for native code, or for a class that has no constructor or one that only hands its arguments on. */
export function parametersByPattern(callable: object): Parameter[] | undefined {
  if (typeof callable !== 'function') return undefined;
  const text = Function.prototype.toString.call(callable);
  const opening = (CLASS.test(text) ? CONSTRUCTOR : FUNCTION).exec(text);
  if (!opening || text.endsWith('{ [native code] }')) return undefined;
  const parameters = itemsOfList(text.slice(opening.index + opening[0].length)).map(toParameter);
  const takesAny = parameters.every(({ rest }) => rest) && text.includes('super(...');
  return takesAny ? undefined : parameters;
}

/** What stands between the commas, up to the parenthesis that closes the list. */
function itemsOfList(text: string): string[] {
  const items = [''];
  let depth = 0;
  for (const [token] of text.matchAll(TOKEN)) {
    if ('([{'.includes(token)) depth++;
    else if (')]}'.includes(token) && --depth < 0) break;
    if (token === ',' && depth === 0) items.push('');
    else if (!/^\/[*/]/.test(token)) items[items.length - 1] += token;
  }
  return items.map((item) => item.trim()).filter(Boolean);
}

function toParameter(item: string, index: number): Parameter {
  const [, dots, name, fallback] = /^(\.\.\.)?\s*([\w$]+)\s*(?:=\s*([^]*))?$/.exec(item) ?? [];
  if (name === undefined) return { name: `arg${index}`, type: UNKNOWN, optional: /[\]}]\s*=/.test(item) };
  if (dots) return { name, type: UNKNOWN, rest: true };
  if (fallback === undefined) return { name, type: UNKNOWN };
  return { name, type: LITERALS.find(([pattern]) => pattern.test(fallback))?.[1] ?? UNKNOWN, optional: true };
}
