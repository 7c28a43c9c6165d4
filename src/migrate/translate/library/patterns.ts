// The regular expressions that mean the same in Java and in JavaScript, once a few classes are spelt out.
import { type Expression, expression, refuse } from '../expression.js';

const SPACE = String.raw` \t-\r`;
const OUTSIDE_CLASS: Readonly<Record<string, string>> = {
  '.': String.raw`[^\n\r\x85\u2028\u2029]`,
  '\\s': `[${SPACE}]`,
  '\\S': `[^${SPACE}]`,
};
const CONTROLS: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };
const TOKEN = /\[(?:\\.|[^\\\]])*\]|\\.|\(\?:|[*+?][?+]?|\{\d+(?:,\d*)?\}[?+]?|./gs;

/**
 * A constant pattern as a literal. `whole` must match all of a text, `replace` keeps its groups, and `split` drops them,
 * since JavaScript would put them into the result.
 */
export function regExpLiteral(pattern: Expression, use: 'whole' | 'replace' | 'split'): Expression {
  if (typeof pattern.constant !== 'string') refuse('has a regular expression that is no constant');
  const written = use === 'whole' ? pattern.constant.replace(/^\^|(?<!\\)\$$/g, '') : pattern.constant;
  const tokens = (written.match(TOKEN) ?? []).map((token) =>
    token === '(' && use === 'split' ? '(?:' : translatedToken(token),
  );
  const source = tokens.join('');
  // The languages part ways over an empty match, and over what a repeated group has matched.
  const repeatsGroup = tokens.some(
    (token, index) => token === ')' && /^[*+?{]/.test(tokens[index + 1] ?? ''),
  );
  const compiled = tokens.includes(undefined) ? undefined : compile(source);
  if (!compiled || (use !== 'whole' && (repeatsGroup || compiled.test(''))))
    refuse('has a regular expression that JavaScript may read otherwise');
  const flags = use === 'replace' ? 'gu' : 'u';
  return expression(pattern.type, use === 'whole' ? `/^(?:${source})$/u` : `/${source}/${flags}`);
}

function compile(source: string): RegExp | undefined {
  try {
    return new RegExp(source, 'u');
  } catch {
    return undefined;
  }
}

function translatedToken(token: string): string | undefined {
  if (token.startsWith('[')) return translatedClass(token);
  if (token === '$' || /^[*+?{].*\+$/.test(token)) return undefined;
  return OUTSIDE_CLASS[token] ?? translatedCharacter(token);
}

function translatedClass(token: string): string | undefined {
  const parts: string[] = token.slice(1, -1).match(/\\.|./gs) ?? [];
  if (parts.includes('[') || token.includes('&&') || /^\[\^?\]?$|\\s-[^\]]|-\\s/.test(token))
    return undefined;
  const translated = parts.map((part) =>
    part === '\\s' ? SPACE : part === '\\-' ? part : translatedCharacter(part),
  );
  return translated.includes(undefined) ? undefined : `[${translated.join('')}]`;
}

function translatedCharacter(token: string): string | undefined {
  if (token === '/') return '\\/';
  if (!token.startsWith('\\'))
    return CONTROLS[token] ?? (/^[ -~\xa1-\u1fff]+$/.test(token) ? token : undefined);
  if (/[dDwWnrtf^$\\.*+?()[\]{}|/]/.test(token[1] ?? '')) return token;
  return /[ -/:-@_`~]/.test(token[1] ?? '') ? token[1] : undefined;
}
