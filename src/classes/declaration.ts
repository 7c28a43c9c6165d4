import type { NamedType } from '../definitions/type.js';
import type { SourceLocation } from '../diagnostics/source-location.js';
import type { Members } from './shape.js';
import type { Type } from './type.js';

/** What TypeScript source or a `.d.ts` file says of a class or another object type. Its parts may be read lazily. */
export interface Declaration {
  /** `REAL_PATH#Name`, which tells it from others of its name. It is the name of a `named` type that has a `label`. */
  readonly id: string;
  /** For messages: `Pool`, or `Partial<Options>` for a type that has no name of its own. */
  readonly name: string;
  /**
   * An `interface` is any object type that is no class. A `value` is an exported function or object, which serves
   * for its factory methods: all its members are static, and calling it is the method `call`.
   */
  readonly kind: 'class' | 'interface' | 'value';
  readonly location: SourceLocation | undefined;
  /** With all that it inherits. `interfaces` has the ids of everything that it extends or implements, at any depth. */
  readonly members: Members;
  /** The id of the class that it extends. */
  readonly superclass: string | undefined;
  /** The instance members, private ones too, that a value must have to be of this type. */
  readonly required: readonly string[];
  /** Whether it has no members but these: no index signature, and no base type that couldn't be read. */
  readonly isComplete: boolean;
  /** The generic types that it extends or implements, at any depth, with their type arguments. */
  readonly supertypes?: readonly NamedType[] | undefined;
  /** The types whose values may serve for it too: `Database` for `Pick<Database, 'query'>`, or the parts of `A & B`. */
  readonly basedOn?: readonly NamedType[] | undefined;
  /** Those of a class itself, without what it inherits. Nothing where the source doesn't show them. */
  readonly decorators?: DecoratorNames | undefined;
}

export interface DecoratorNames {
  readonly onClass: readonly string[];
  /** The instance members that have any. */
  readonly onMembers: readonly (readonly [member: string, decorators: readonly string[]])[];
}

/** The factory method of an `<x:export>`. Every `value` has it, and it gives that value itself. */
export const EXPORT_METHOD = '(export)';

export function partsOfId(id: string): { file: string; name: string } {
  const hash = id.lastIndexOf('#');
  return { file: id.slice(0, Math.max(hash, 0)), name: id.slice(hash + 1) };
}

export function isDependency(file: string): boolean {
  return /[\\/]node_modules[\\/]/.test(file);
}

export function isDeclarationFile(file: string): boolean {
  return /\.d\.[cm]?ts$/.test(file);
}

/**
 * The declaration that a type was read with. It isn't enumerable, so the type stays plain data. It serves a
 * context that is handed a type which another has read, and whose id it can't look up: one without a name.
 */
export function attachedDeclaration(type: Type): Declaration | undefined {
  return (type as { declaration?: Declaration }).declaration;
}

/** Whether a type is written out where it is used, and has no name of its own. */
export function isAnonymous(id: string): boolean {
  return partsOfId(id).name.startsWith('{');
}
