// Which overload Java calls (JLS 15.12.2), and whether the arguments still tell that at run time.
import type { JavaConstructor, JavaType } from '../../source/java/model.js';
import { allOf, type Answer, classType, erasureOf, type JavaTypes } from '../../source/java/types.js';
import { lineageOf, type Stub, supertypesOf } from '../classes/stub.js';
import type { Context } from './context.js';
import { LAMBDA_TYPE, NULL_TYPE, primitiveNameOf, refuse } from './expression.js';
import type { Program } from './program.js';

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

/** How one function tells the overloads that it stands for apart. */
export interface Dispatch {
  /** For each overload, the test of `args` that chooses it. */
  tests(context: Context): string[];
  /** The parameters where a null would fit several overloads, each by the number of parameters and its position. */
  readonly neverNull: readonly (readonly [number, number])[];
}

/** What a value shows of its type at run time. `object` is an instance of anything but those before it. */
type Shape = 'string' | 'number' | 'boolean' | 'array' | 'set' | 'map' | 'object' | Stub;

type Test = (context: Context, value: string) => string;

/** Nothing if Java's choice rests on declared types that a value doesn't show, as with `int` and `long`. */
export function dispatchOf(program: Program, overloads: readonly JavaConstructor[]): Dispatch | undefined {
  const neverNull: [number, number][] = [];
  const conditions: [number, Test][][] = [];
  for (const own of overloads) {
    const count = own.parameters.length;
    const found: [number, Test][] = [];
    for (const competing of overloads.filter((each) => each !== own && each.parameters.length === count)) {
      const differences = own.parameters.flatMap(({ type }, at) => {
        const other = competing.parameters[at]!.type;
        const mayBeNull = type.kind !== 'primitive' && other.kind !== 'primitive';
        const test = differenceOf(program, type, other);
        return test ? [{ at, test, mayBeNull }] : [];
      });
      const best = differences.find(({ mayBeNull }) => !mayBeNull) ?? differences[0];
      if (!best) return undefined;
      if (best.mayBeNull) neverNull.push([count, best.at]);
      found.push([best.at, best.test]);
    }
    conditions.push(found);
  }
  const tests = (context: Context): string[] =>
    conditions.map((found, index) => {
      const codes = new Set(found.map(([at, test]) => test(context, `args[${at}]`)));
      return [`args.length === ${overloads[index]!.parameters.length}`, ...codes].join(' && ');
    });
  return { tests, neverNull };
}

/** A bean definition may give a constructor a null, wherever the compiler allows none. */
export function constructorDispatchOf(
  program: Program,
  stub: Stub,
  constructors: readonly JavaConstructor[],
): Dispatch | undefined {
  const dispatch = dispatchOf(program, constructors);
  return dispatch?.neverNull.length && program.mayBeBean(stub) ? undefined : dispatch;
}

/** A test that every value of one type passes, and none of another. */
function differenceOf(program: Program, own: JavaType, other: JavaType): Test | undefined {
  const [shape, otherShape] = [shapeOf(program, own), shapeOf(program, other)];
  if (!shape || !otherShape || shape === otherShape) return undefined;
  const [type, otherType] = [program.typeOf(own, []), program.typeOf(other, [])];
  if (
    type.kind === 'ported' &&
    otherType.kind === 'ported' &&
    shape !== 'string' &&
    otherShape !== 'string'
  ) {
    // A library's type may be anything's supertype.
    if (!type.stub.source || !otherType.stub.source) return undefined;
    const instances = [type.stub, ...program.subtypesOf(type.stub)];
    if (instances.some((each) => supertypesOf(each).includes(otherType.stub))) return undefined;
    if (program.types.isSubclass(own, other) !== 'no' || program.types.isSubclass(other, own) !== 'no')
      return undefined;
  }
  // A class of the project may extend Error, or implement what a built-in type stands for.
  const isClassAndBuiltIn =
    [shape, otherShape].includes('object') && [shape, otherShape].some((each) => typeof each === 'object');
  if (isClassAndBuiltIn && (type.kind !== 'ported' || otherType.kind !== 'ported')) return undefined;
  // Only the reference may be null.
  if (own.kind !== 'primitive' && other.kind === 'primitive')
    return (_, value) => `typeof ${value} !== '${otherShape as string}'`;
  if (shape !== 'object') return testFor(shape);
  if (otherShape === 'object') return undefined;
  if (otherShape === 'string' || otherShape === 'number' || otherShape === 'boolean')
    return (context, value) => `${value} instanceof ${context.global('Object')}`;
  return (context, value) => `${value} != null && !(${testFor(otherShape)(context, value)})`;
}

function testFor(shape: Exclude<Shape, 'object'>): Test {
  return (context, value) => {
    if (typeof shape === 'object') return `${value} instanceof ${context.classCode(classType(shape.name))}`;
    if (shape === 'array') return `${context.global('Array')}.isArray(${value})`;
    if (shape === 'set' || shape === 'map')
      return `${value} instanceof ${context.global(shape === 'set' ? 'Set' : 'Map')}`;
    return `typeof ${value} === '${shape}'`;
  };
}

function shapeOf(program: Program, java: JavaType): Shape | undefined {
  if (java.kind === 'variable') return undefined;
  const type = program.typeOf(java, []);
  switch (type.kind) {
    case 'keyword':
      return (['string', 'number', 'boolean'] as const).find((name) => name === type.name);
    case 'array':
    case 'set':
    case 'map':
      return type.kind;
    case 'global':
    case 'support':
    case 'ours':
    case 'class':
      return 'object';
    case 'ported':
      if (type.stub.source?.kind === 'enum') return type.stub.kind === 'enum' ? 'string' : undefined;
      if (lineageOf(type.stub).some(({ base }) => base)) return undefined;
      return type.stub.kind !== 'interface' && program.stubOf(type.stub.name) ? type.stub : 'object';
    default:
      return undefined;
  }
}
