// Finds the JSDoc comments that give JavaScript its types. All but the simplest of those are left to the compiler.
import type * as ast from 'oxc-parser';
import type { Type } from '../../../definitions/type.js';
import { type Scope, writtenText } from '../scope.js';
import { inferredType, questionAt } from './inferred-types.js';
import { ANYTHING } from './unions.js';

const KEYWORDS = /^(string|number|boolean|bigint)$/;

/** The comment on a declaration, with nothing but modifiers and names between them. Empty if it has none. */
export function commentOn({ start }: ast.Span, scope: Scope): string {
  const { source } = scope.module.parsed;
  const end = source.lastIndexOf('*/', start);
  const opening = source.lastIndexOf('/*', end);
  const isAttached = end >= 0 && source.startsWith('/**', opening) && !/[;{}]/.test(source.slice(end, start));
  return isAttached ? source.slice(opening, end) : '';
}

/** What a function's comment says of one parameter. A destructured one has no name, and goes by its position. */
export function parameterTag(comment: string, name: string | undefined, position: number): Tag | undefined {
  const tags = [...comment.matchAll(/@(?:param|arg|argument)\s*\{([^@]*)\}\s*(\[)?([\w$]+)(?![\w$.[])/g)];
  const [, type, bracket] = (name === undefined ? tags[position] : tags.find((tag) => tag[3] === name)) ?? [];
  return type === undefined ? undefined : { type, isOptional: Boolean(bracket) || type.endsWith('=') };
}

export function typeTag(comment: string): Tag | undefined {
  const type = /@type\s*\{([^@]*)\}/.exec(comment)?.[1];
  return type === undefined ? undefined : { type, isOptional: false };
}

export interface Tag {
  readonly type: string;
  readonly isOptional: boolean;
}

/** `node` is what the tag describes. */
export function typeOfTag({ type }: Tag, node: ast.Span, scope: Scope): Type {
  const text = type.trim();
  if (KEYWORDS.test(text)) return { kind: text as 'string' | 'number' | 'boolean' | 'bigint' };
  if (text === '*' || text === 'any' || text === 'unknown') return ANYTHING;
  return inferredType(questionAt(node, scope), scope, `{${text.replace(/\s+/g, ' ')}}`);
}

/** Whether a class has bases or fields that only comments state. */
export function hasTypesInTags(node: ast.Class, scope: Scope): boolean {
  if (!scope.module.isJavaScript) return false;
  return (
    /@(implements|extends|augments)\s*\{/.test(commentOn(node, scope)) ||
    /@type\s*\{[^@]*\*\/\s*this\./.test(writtenText(node, scope))
  );
}
