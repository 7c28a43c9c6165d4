// The types that syntax can't prove. The compiler is asked for them, and its answers become types like any other.
import { dirname, sep } from 'node:path';
import type * as ast from 'oxc-parser';
import { type Signature, UNKNOWN } from '../../../classes/type.js';
import type { Type } from '../../../definitions/type.js';
import { enclosingPackage } from '../../project/packages.js';
import { askCompiler } from '../compiler/answers.js';
import type {
  DeclaredAnswer,
  ObjectAnswer,
  Question,
  SignaturesQuestion,
  TypeAnswer,
  TypeQuestion,
} from '../compiler/questions.js';
import { type Scope, writtenText } from '../scope.js';
import { asLabel } from '../syntax.js';
import { lazy } from './lazy.js';
import { type Body, type Member, objectOf, ObjectType, publish, readerOf, typeFor } from './object-type.js';
import { globalType, type LazyType, typeOfEntity, wellKnownType } from './read-type.js';
import { entityNamed, type TypeReader } from './type-reader.js';
import { ANYTHING, needsCompiler, NEVER, NOTHING, unionOf, UNRESOLVED, withUnread } from './unions.js';
import { classBehind } from './values.js';

export function questionAt(
  { start, end }: ast.Span,
  scope: Scope,
  of: 'node' | 'result' = 'node',
): TypeQuestion {
  return { of, file: scope.module.parsed.file, start, end };
}

/** The type of a piece of source. Without a compiler it is as much as the syntax has shown. */
export function inferredAt(node: ast.Span, scope: Scope, shown: Type = UNRESOLVED): Type {
  return inferredType(questionAt(node, scope), scope, asLabel(writtenText(node, scope)), shown);
}

/** `written` names the type in a warning. */
export function inferredType(
  question: TypeQuestion,
  scope: Scope,
  written: string,
  shown: Type = UNRESOLVED,
): Type {
  const outcome = askCompiler(readerOf(scope).project, question);
  if ('remedy' in outcome) return withUnread(shown, { written, remedy: outcome.remedy });
  const type = typeOfAnswer(outcome.answer, { question, scope, written });
  objectOf(type)?.locate(question);
  if (type.kind !== 'named') return type;
  return Object.defineProperty({ ...type, isInferred: true }, 'declaration', { value: objectOf(type) });
}

/** What the compiler knows of the members of an object type. */
export interface InferredObject {
  readonly body: Body;
  readonly bases: readonly Type[];
  readonly sources: readonly Type[];
}

export function inferredObject(owner: TypeQuestion, scope: Scope, label: string): InferredObject | undefined {
  const question = { of: 'members', owner } as const;
  const outcome = askCompiler(readerOf(scope).project, question);
  if ('remedy' in outcome) return undefined;
  const { members, isOpen, bases, sources } = outcome.answer;
  const instance = members.map(({ name, isOptional, isMethod }): [string, Member] => {
    const type = lazy(
      () => inferredType({ of: 'property', owner, name }, scope, `"${name}" in ${label}`),
      UNKNOWN,
    );
    const calls = lazy(() => inferredSignatures({ of: 'calls', owner, name }, scope) ?? [], []);
    const signatures = () => (isMethod || type().kind === 'function' ? calls() : []);
    return [name, { isOptional, isMethod, isWritable: !isMethod, type, signatures }];
  });
  const typeOf = (answer: TypeAnswer) => typeOfAnswer(answer, { question, scope, written: label });
  return {
    body: { instance: new Map(instance), isOpen },
    bases: bases.map(typeOf),
    sources: sources.map(typeOf),
  };
}

export function inferredSignatures(question: SignaturesQuestion, scope: Scope): Signature[] | undefined {
  const outcome = askCompiler(readerOf(scope).project, question);
  if ('remedy' in outcome) return undefined;
  return outcome.answer.map(({ parameters, returns }) => ({
    parameters: parameters.map((each) => ({
      ...each,
      type: typeOfAnswer(each.type, { question, scope, written: `the parameter "${each.name}"` }),
    })),
    ...(question.of === 'calls' && {
      isStatic: false,
      returns: typeOfAnswer(returns, { question, scope, written: 'the result' }),
    }),
  }));
}

/** The question that an answer belongs to, and what a warning calls its type. */
interface Asked {
  readonly question: Question;
  readonly scope: Scope;
  readonly written: string;
}

function typeOfAnswer(answer: TypeAnswer, asked: Asked): Type {
  const lazily = (each: TypeAnswer): LazyType => lazy(() => typeOfAnswer(each, asked), ANYTHING);
  switch (answer.kind) {
    case 'anything':
      return ANYTHING;
    case 'nothing':
      return NOTHING;
    case 'never':
      return NEVER;
    case 'opaque':
      return UNKNOWN;
    case 'error': {
      const remedy = "the compiler can't resolve it either: install the types that it needs";
      return { kind: 'unknown', unread: { written: asked.written, remedy } };
    }
    case 'literal':
      return {
        kind: 'choice',
        choices: [{ ...(answer.name && { name: answer.name }), value: answer.value }],
      };
    case 'union':
      return unionOf(answer.members.map((each) => typeOfAnswer(each, asked)));
    case 'global':
      return globalType(answer.name, answer.arguments.map(lazily))!;
    case 'declared':
      return declaredType(answer, answer.arguments.map(lazily), readerOf(asked.scope));
    case 'object':
      return objectType(answer, asked);
    default:
      return answer;
  }
}

function declaredType({ file, name }: DeclaredAnswer, given: LazyType[], reader: TypeReader): Type {
  const owner = enclosingPackage(reader.project, dirname(file));
  if (owner?.name === 'beanwire' && file.startsWith(`${owner.folder}${sep}dist${sep}`))
    return wellKnownType(`beanwire#${name}`, given);
  const entity = entityNamed(name, reader.scopeOf(file));
  if (!entity) return UNKNOWN;
  const type = typeOfEntity(classBehind(entity) ?? entity, given);
  return needsCompiler(type) ? UNKNOWN : type;
}

function objectType({ fingerprint, label, isClass }: ObjectAnswer, { question: owner, scope }: Asked): Type {
  const question = { of: 'object', owner, fingerprint } as const;
  const inferred = lazy(() => inferredObject(question, scope, label), undefined);
  const object = new ObjectType({
    id: `#{${fingerprint}}`,
    name: label,
    kind: isClass ? 'class' : 'interface',
    scope,
    offset: 0,
    body: () => inferred()?.body ?? { instance: new Map(), isOpen: true },
    implemented: () => inferred()?.bases ?? [],
    basedOn: () => inferred()?.sources ?? [],
  });
  return typeFor(publish(object.locate(question)));
}
