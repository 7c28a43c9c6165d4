// Which overload Java calls (JLS 15.12.2), and whether the arguments still tell that at run time.
import type { JavaConstructor, JavaType } from '../../source/java/model.js';
import { allOf, type Answer, erasureOf, type JavaTypes } from '../../source/java/types.js';
import { isString, LAMBDA_TYPE, NULL_TYPE, primitiveNameOf, refuse } from './expression.js';

const WIDENING = ['byte', 'short', 'int', 'long', 'float', 'double'];

export interface Choice<T> {
  readonly chosen: T;
  /** The last arguments are gathered into an array. */
  readonly isSpread: boolean;
}

export function widens(from: string, to: string): boolean {
  if (from === to) return true;
  const position = from === 'char' ? WIDENING.indexOf('short') : WIDENING.indexOf(from);
  return position >= 0 && position < WIDENING.indexOf(to);
}

export function takesCount({ parameters, isVarargs }: JavaConstructor, count: number): boolean {
  return parameters.length === count || (isVarargs === true && count >= parameters.length - 1);
}

export function chooseOverload<T extends JavaConstructor>(
  types: JavaTypes,
  candidates: readonly T[],
  given: readonly JavaType[],
): Choice<T> | undefined {
  const possible = candidates.filter((each) => takesCount(each, given.length));
  const [only] = possible;
  // The source has been through javac.
  if (only && possible.length === 1 && !only.isVarargs) return { chosen: only, isSpread: false };

  function fits(from: JavaType, to: JavaType, mayBox: boolean): Answer {
    if (from === NULL_TYPE) return to.kind === 'primitive' ? 'no' : 'yes';
    if (from === LAMBDA_TYPE) return to.kind === 'primitive' ? 'no' : 'unknown';
    if ((from.kind === 'primitive') !== (to.kind === 'primitive') && !mayBox) return 'no';
    if (to.kind === 'primitive') return widens(primitiveNameOf(from) ?? '', to.name) ? 'yes' : 'no';
    if (to.kind === 'variable' && possible.length > 1) return 'unknown';
    if (from.kind === 'array' && to.kind === 'array') return fits(from.element, to.element, false);
    return types.isSubclass(from, to);
  }
  for (const [mayBox, isSpread] of [
    [false, false],
    [true, false],
    [true, true],
  ] as const) {
    const inPhase = possible.filter((each) =>
      isSpread ? each.isVarargs : each.parameters.length === given.length,
    );
    const typeAt = ({ parameters }: T, position: number): JavaType => {
      const { type } = parameters[Math.min(position, parameters.length - 1)]!;
      return isSpread && position >= parameters.length - 1 && type.kind === 'array' ? type.element : type;
    };
    const answers = inPhase.map((each) =>
      allOf(given.map((type, at) => fits(type, typeAt(each, at), mayBox))),
    );
    const applicable = inPhase.filter((_, index) => answers[index] === 'yes');
    const isExact = (each: T): boolean =>
      given.every((type, at) => erasureOf(type) === erasureOf(typeAt(each, at)));
    const exact = applicable.filter(isExact);
    if (exact.length === 1) return { chosen: exact[0]!, isSpread };
    if (answers.includes('unknown')) refuse('calls an overload that only a library’s types decide');
    if (applicable.length === 0) continue;
    const best = applicable.filter((each) =>
      applicable.every((other) =>
        given.every((_, at) => fits(typeAt(each, at), typeAt(other, at), false) === 'yes'),
      ),
    );
    return best.length === 1
      ? { chosen: best[0]!, isSpread }
      : refuse('calls an overload that is not certain');
  }
  return undefined;
}

/** What `typeof` gives for a primitive. A reference may be null, which is like any other. */
function runtimeKindOf(type: JavaType): string | undefined {
  if (type.kind !== 'primitive') return undefined;
  return { boolean: 'boolean', char: 'string' }[type.name] ?? 'number';
}

/**
 * For each overload, the test of `args` that chooses it. Nothing if Java's choice rests on declared types that a value
 * doesn't show: `int` and `long`, or any two references, since both may be null.
 */
export function dispatchTests(types: JavaTypes, overloads: readonly JavaConstructor[]): string[] | undefined {
  const mayHold = (reference: JavaType, kind: string): boolean => {
    if (isString(reference)) return kind === 'string';
    const declaration = types.declarationOf(reference);
    if (declaration?.kind === 'enum') return kind === 'string';
    const isObject = reference.kind === 'array' || erasureOf(reference).startsWith('java.util.');
    return !isObject && !(declaration && !declaration.origin);
  };
  const difference = (own: JavaType, other: JavaType, at: number): string | undefined => {
    const [ownKind, otherKind] = [runtimeKindOf(own), runtimeKindOf(other)];
    if (ownKind && (otherKind ? ownKind !== otherKind : !mayHold(other, ownKind)))
      return `typeof args[${at}] === '${ownKind}'`;
    return !ownKind && otherKind && !mayHold(own, otherKind)
      ? `typeof args[${at}] !== '${otherKind}'`
      : undefined;
  };
  const tests = [];
  for (const own of overloads) {
    const count = own.parameters.length;
    const rivals = overloads.filter((each) => each !== own && each.parameters.length === count);
    const differences = rivals.map(({ parameters }) =>
      own.parameters.map(({ type }, at) => difference(type, parameters[at]!.type, at)).find(Boolean),
    );
    if (differences.includes(undefined)) return undefined;
    tests.push([`args.length === ${count}`, ...new Set(differences)].join(' && '));
  }
  return tests;
}
