// Where a type is written, and what its type parameters stand for there.
import { relative } from 'node:path';
import type * as ast from 'oxc-parser';
import { partsOfId } from '../../classes/declaration.js';
import type { Type } from '../../classes/type.js';
import { lazy } from './lazy.js';
import { readType } from './read-type.js';
import type { Scope } from './scope.js';
import { ANYTHING } from './unions.js';

export type LazyType = () => Type;

export interface Context {
  readonly scope: Scope;
  readonly bindings?: ReadonlyMap<string, LazyType>;
  /** The type arguments that were given, which tell one instance of a generic type from another. */
  readonly given?: readonly LazyType[];
  /** What `this` is. */
  readonly self?: LazyType;
}

/** A generic type can mention ever larger instances of itself. */
const MAX_NESTING = 4;

export function withParameters(
  context: Context,
  declared: ast.TSTypeParameterDeclaration | null | undefined,
  given?: readonly LazyType[],
): Context {
  if (!declared) return context;
  const bindings = new Map(context.bindings);
  const inner = { ...context, bindings, given: given ?? context.given };
  declared.params.forEach((parameter, index) => {
    // A default applies where the type is used without the argument, not where the parameter is open.
    const standIn = (given && parameter.default) ?? parameter.constraint;
    const open = lazy(() => (standIn ? readType(standIn, inner) : ANYTHING), ANYTHING);
    bindings.set(parameter.name.name, given?.[index] ?? open);
  });
  return inner;
}

export function argumentsOf(written: ast.TSTypeParameterInstantiation | null | undefined, context: Context) {
  return (written?.params ?? []).map((node): LazyType => lazy(() => readType(node, context), ANYTHING));
}

/** What ends the id of a type that is read in this context, and the context to read its members in. */
export function instanceIn(context: Context): { suffix: string; context: Context } {
  const { given = [], bindings = [], scope } = context;
  if (given.length === 0) return { suffix: '', context };
  const keys = given.map((type) => keyOf(type(), scope.module.parsed.file));
  const suffix = `<${keys.join(',')}>`.replaceAll('#', '%23');
  if (suffix.split(/[<[]/).length <= MAX_NESTING + 1) return { suffix, context };
  const open = new Map([...bindings].map(([name]) => [name, () => ANYTHING]));
  return { suffix: '<...>', context: { ...context, bindings: open, given: [() => ANYTHING] } };
}

/** The same wherever the project lies. */
function keyOf(type: Type, from: string): string {
  const inner = (...types: readonly Type[]) => types.map((each) => keyOf(each, from)).join(',');
  const mark = 'nullable' in type && type.nullable ? '?' : '';
  switch (type.kind) {
    case 'array':
    case 'set':
      return `${type.kind}[${inner(type.element)}]`;
    case 'map':
      return `map[${inner(type.key, type.value)}]`;
    case 'record':
      return `record[${inner(type.value)}]`;
    case 'union':
      return `(${inner(...type.members)})${mark}`;
    case 'choice':
      return type.choices.map(({ value }) => JSON.stringify(value)).join('|') + mark;
    case 'named': {
      const { file, name } = partsOfId(type.name);
      const place = type.label === undefined || file === from ? '' : `${relative(from, file)}:`;
      return place.replaceAll('\\', '/') + name + (type.arguments ? `<${inner(...type.arguments)}>` : '');
    }
    default:
      return type.kind + mark;
  }
}
