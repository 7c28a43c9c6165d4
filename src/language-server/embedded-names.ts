// The names inside one value, with their offsets in it: placeholders' keys, and what expressions and pointcuts name.
import { withoutFactoryPrefix } from '../definitions/definition-registry.js';
import { ignoringBeansError } from '../diagnostics/beans-error.js';
import { DEFAULT_SYNTAX, parsePlaceholder, splitPlaceholders } from '../environment/placeholder-parser.js';
import { type Reference, type References, referencesOf } from '../expression/references.js';
import { parseBareExpression, parseTemplate } from '../expression/template.js';
import { designatorsIn } from '../features/aop/designators.js';

const { prefix: PREFIX, suffix: SUFFIX } = DEFAULT_SYNTAX;
const NOWHERE = () => undefined;

/** The outermost placeholders. A name is all that stands between the braces. */
function placeholdersIn(text: string): Reference[] {
  const parts = ignoringBeansError(() => splitPlaceholders(text, DEFAULT_SYNTAX)) ?? [];
  let end = 0;
  return parts.flatMap((part) => {
    if (typeof part === 'string') return [];
    const start = text.indexOf(PREFIX + part.content + SUFFIX, end) + PREFIX.length;
    end = start + part.content.length;
    return { name: part.content, start, end };
  });
}

/** Nested ones too. A key that is built from other placeholders has no name of its own. */
export function keysIn(text: string, offset = 0): Reference[] {
  return placeholdersIn(text).flatMap(({ name: content, start }) => {
    const [key, ...others] = parsePlaceholder(content, DEFAULT_SYNTAX).key;
    const nested = keysIn(content, offset + start);
    if (typeof key !== 'string' || others.length > 0) return nested;
    return [{ name: key, start: offset + start, end: offset + start + key.length }, ...nested];
  });
}

/** What the text's `#{...}` name. Nothing if it has none, or a malformed one. */
export function expressionReferencesIn(text: string): References | undefined {
  if (!text.includes('#{')) return undefined;
  // A placeholder is filled in before the expression is parsed. A word of its length keeps the offsets.
  let filled = text;
  for (const { name, start, end } of placeholdersIn(text)) {
    if (name.includes('#{')) continue;
    const [from, to] = [start - PREFIX.length, end + SUFFIX.length];
    filled = filled.slice(0, from) + '_'.repeat(to - from) + filled.slice(to);
  }
  return ignoringBeansError(() => referencesOf(parseTemplate(filled, NOWHERE)));
}

/** The same for a text that is one expression, with no `#{...}` around it. */
export function bareReferencesIn(text: string): References | undefined {
  return ignoringBeansError(() => referencesOf(parseBareExpression(text, NOWHERE)));
}

export function expressionNamesBean(text: string, bean: string): boolean {
  const { beans = [], names = [] } = expressionReferencesIn(text) ?? {};
  return [...beans, ...names].some(({ name }) => withoutFactoryPrefix(name) === bean);
}

/** Whether an expression can write the name without quotes. */
export function isWordInExpressions(name: string): boolean {
  return bareReferencesIn(name)?.names[0]?.name === name;
}

/** What each `bean(...)` holds, which may have wildcards. Java's pointcuts have parts that our parser refuses. */
export function beanPatternsIn(pointcut: string): Reference[] {
  return designatorsIn(pointcut).flatMap(({ name, content, end }) => {
    if (name !== 'bean') return [];
    const pattern = withoutFactoryPrefix(content.trim());
    const start = pointcut.lastIndexOf(pattern, end - 1 - pattern.length);
    return { name: pattern, start, end: start + pattern.length };
  });
}
