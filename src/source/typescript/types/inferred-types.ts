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
import type { Scope } from '../scope.js';
import { lazy } from './lazy.js';
import { type Body, type Member, objectOf, ObjectType, publish, readerOf, typeFor } from './object-type.js';
import { globalType, type LazyType, typeOfEntity, wellKnownType } from './read-type.js';
import { entityNamed } from './type-reader.js';
import { ANYTHING, needsCompiler, NEVER, NOTHING, unionOf, UNRESOLVED, withUnread } from './unions.js';
import { classBehind } from './values.js';

const MAX_QUOTE = 60;

const FIXED_ANSWERS = { anything: ANYTHING, nothing: NOTHING, never: NEVER, opaque: UNKNOWN };

export function questionAt(
  { start, end }: ast.Span,
  scope: Scope,
  of: 'node' | 'result' = 'node',
): TypeQuestion {
  return { of, file: scope.module.parsed.file, start, end };
}

/** The type of a piece of source. Without a compiler it is as much as the syntax has shown. */
export function inferredAt(node: ast.Span, scope: Scope, shown: Type = UNRESOLVED): Type {
  const text = scope.module.parsed.source.slice(node.start, node.end).replace(/\s+/g, ' ');
  const written = text.length > MAX_QUOTE ? `${text.slice(0, MAX_QUOTE)}...` : text;
  return inferredType(questionAt(node, scope), scope, written, shown);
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
  const type = new Answered(question, scope, written).type(outcome.answer);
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
  const answered = new Answered(question, scope, label);
  return {
    body: { instance: new Map(instance), isOpen },
    bases: bases.map((each) => answered.type(each)),
    sources: sources.map((each) => answered.type(each)),
  };
}

export function inferredSignatures(question: SignaturesQuestion, scope: Scope): Signature[] | undefined {
  const outcome = askCompiler(readerOf(scope).project, question);
  if ('remedy' in outcome) return undefined;
  return outcome.answer.map(({ parameters, returns }) => ({
    parameters: parameters.map((each) => ({
      ...each,
      type: new Answered(question, scope, `the parameter "${each.name}"`).type(each.type),
    })),
    ...(question.of === 'calls' && {
      isStatic: false,
      returns: new Answered(question, scope, 'the result').type(returns),
    }),
  }));
}

/** Turns the answer to one question into a type. */
class Answered {
  constructor(
    private readonly question: Question,
    private readonly scope: Scope,
    private readonly written: string,
  ) {}

  type(answer: TypeAnswer): Type {
    switch (answer.kind) {
      case 'anything':
      case 'nothing':
      case 'never':
      case 'opaque':
        return FIXED_ANSWERS[answer.kind];
      case 'error': {
        const remedy = "the compiler can't resolve it either: install the types that it needs";
        return { kind: 'unknown', unread: { written: this.written, remedy } };
      }
      case 'literal':
        return {
          kind: 'choice',
          choices: [{ ...(answer.name && { name: answer.name }), value: answer.value }],
        };
      case 'union':
        return unionOf(answer.members.map((each) => this.type(each)));
      case 'global':
        return globalType(answer.name, this.#arguments(answer))!;
      case 'declared':
        return this.#declared(answer);
      case 'object':
        return this.#object(answer);
      default:
        return answer;
    }
  }

  #declared(answer: DeclaredAnswer): Type {
    const { file, name } = answer;
    const reader = readerOf(this.scope);
    const given = this.#arguments(answer);
    const owner = enclosingPackage(reader.project, dirname(file));
    if (owner?.name === 'beanwire' && file.startsWith(`${owner.folder}${sep}dist${sep}`))
      return wellKnownType(`beanwire#${name}`, given);
    const entity = entityNamed(name, reader.scopeOf(file));
    if (!entity) return UNKNOWN;
    const type = typeOfEntity(classBehind(entity) ?? entity, given);
    return needsCompiler(type) ? UNKNOWN : type;
  }

  #arguments(answer: { arguments: readonly TypeAnswer[] }): LazyType[] {
    return answer.arguments.map((each) => lazy(() => this.type(each), ANYTHING));
  }

  #object({ fingerprint, label, isClass }: ObjectAnswer): Type {
    const { scope } = this;
    const question = { of: 'object', owner: this.question, fingerprint } as const;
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
}
