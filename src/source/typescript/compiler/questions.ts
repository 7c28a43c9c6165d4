// What the application's TypeScript compiler is asked, and what it answers. Both are plain data, so they can be cached.
import type { Parameter } from '../../../classes/type.js';

/** A question whose answer is a type. Each leads back to a piece of source. */
export type TypeQuestion =
  /** A written type, a name or an expression; or with `result`, what a function returns. */
  | { readonly of: 'node' | 'result'; readonly file: string; readonly start: number; readonly end: number }
  | { readonly of: 'property'; readonly owner: TypeQuestion; readonly name: string }
  /** An object type that the answer to `owner` has mentioned. */
  | { readonly of: 'object'; readonly owner: Question; readonly fingerprint: string }
  /** The instances of the class that `owner` is. */
  | { readonly of: 'instance'; readonly owner: TypeQuestion };

export interface MembersQuestion {
  readonly of: 'members';
  readonly owner: TypeQuestion;
}

/** About a method, or without a name about calling `owner` itself. */
export interface SignaturesQuestion {
  readonly of: 'calls' | 'constructors';
  readonly owner: TypeQuestion;
  readonly name?: string | undefined;
}

/** The JavaScript of a file, with the metadata that only the compiler can emit. */
export interface OutputQuestion {
  readonly of: 'output';
  readonly file: string;
}

export type Question = TypeQuestion | MembersQuestion | SignaturesQuestion | OutputQuestion;

export type AnswerTo<Asked extends Question> = Asked extends MembersQuestion
  ? MembersAnswer
  : Asked extends SignaturesQuestion
    ? SignatureAnswer[]
    : Asked extends OutputQuestion
      ? string
      : TypeAnswer;

export type TypeAnswer =
  | { readonly kind: 'string' | 'number' | 'bigint' | 'boolean' | 'function' | 'class' }
  /** `opaque` is a type that tells us nothing, and `error` one that the compiler can't resolve either. */
  | { readonly kind: 'anything' | 'nothing' | 'never' | 'opaque' | 'error' }
  | { readonly kind: 'literal'; readonly value: string | number | boolean; readonly name?: string }
  | { readonly kind: 'union'; readonly members: readonly TypeAnswer[] }
  | { readonly kind: 'global'; readonly name: string; readonly arguments: readonly TypeAnswer[] }
  | DeclaredAnswer
  | ObjectAnswer;

/** A class, an interface or an alias, which the syntax reader can find by its dotted name. */
export interface DeclaredAnswer {
  readonly kind: 'declared';
  readonly file: string;
  readonly name: string;
  readonly arguments: readonly TypeAnswer[];
}

/** Any other object type. The fingerprint is the same however it is reached, and wherever the project lies. */
export interface ObjectAnswer {
  readonly kind: 'object';
  readonly fingerprint: string;
  readonly label: string;
  /** For a class that no name leads to, such as one that is assigned to `exports`. */
  readonly isClass?: true;
}

export interface MembersAnswer {
  readonly members: readonly MemberAnswer[];
  /** It has an index signature. */
  readonly isOpen: boolean;
  /** The types that it extends or implements. */
  readonly bases: readonly TypeAnswer[];
  /** The declared types that it takes its members from. */
  readonly sources: readonly DeclaredAnswer[];
}

export interface MemberAnswer {
  readonly name: string;
  readonly isOptional: boolean;
  readonly isMethod: boolean;
}

export interface SignatureAnswer {
  readonly parameters: readonly (Omit<Parameter, 'type'> & { readonly type: TypeAnswer })[];
  readonly returns: TypeAnswer;
}

/** The file that a question is asked in. */
export function fileAskedIn(question: Question): string {
  return 'file' in question ? question.file : fileAskedIn(question.owner);
}

export function keyOfQuestion(question: Question): string {
  if (question.of === 'object') return question.fingerprint;
  if (question.of === 'output') return `output ${question.file}`;
  if ('file' in question) return `${question.of} ${question.file} ${question.start} ${question.end}`;
  return `${keyOfQuestion(question.owner)} ${question.of} ${('name' in question && question.name) || ''}`;
}
