// Makes a constructor or a method take the arguments that the XML gives it.
import { type Argument, matchOverloads } from '../../../classes/argument-matcher.js';
import { Converter } from '../../../classes/converter.js';
import type { Input } from '../../../classes/input.js';
import { Mismatch } from '../../../classes/mismatch.js';
import { RESERVED_WORDS } from '../../../classes/reserved-words.js';
import { type Type, UNKNOWN as ANY } from '../../../classes/type.js';
import { parseType, simpleName } from '../../../classes/type-names.js';
import type { ConstructorArgument } from '../../../definitions/bean-definition.js';
import { BeansError, ignoringBeansError } from '../../../diagnostics/beans-error.js';
import { isExpression } from '../../../factory/creation/expressions.js';
import { type Parameter, type Signature, supertypesOf } from '../stub.js';
import type { StubModel } from '../stub-model.js';
import { keyOf, stubsOf, type TsType, unionOf, UNKNOWN } from '../ts-type.js';
import { identifierFor } from '../write/syntax.js';
import type { Bean } from './beans.js';
import { isEscapedCharacter } from './members.js';
import { typeNamedInXml, typeOfValue, widened } from './value-types.js';

/** Leaves each input as it is, so that a match tells which argument went to which parameter. */
class IdentityConverter extends Converter {
  override tryConvert(input: Input): Input {
    return input;
  }
}

export interface Arguments {
  readonly bean: Bean;
  readonly given: readonly ConstructorArgument[];
  readonly autowiring?: boolean;
}

/** Marks the signature that they fit as used, and adds one if there is none. */
export function noteArguments(
  model: StubModel,
  signatures: Signature[],
  call: Arguments,
  returns: TsType,
): void {
  const declared = signatures.filter(({ isFromSource }) => isFromSource);
  if (declared.length > 0 && fitDeclared(model, declared, call)) return;
  const parameters = parametersFor(model, call);
  const same = signatures.find(
    (each) =>
      !each.isFromSource &&
      each.parameters.length === parameters.length &&
      agree(each.parameters, parameters),
  );
  const isByName = call.given.every(({ name, index }) => name !== undefined && index === undefined);
  if (!same) return void signatures.push({ parameters, returns, isUsed: true, isByName });
  mergeParameters(same.parameters, parameters);
  if (!isByName) same.isByName = false;
}

/** For each of Java's overloads that takes the arguments, the argument of each parameter. */
export function matchArguments(
  model: StubModel,
  overloads: readonly (readonly { name: string; type: Type; optional?: boolean; rest?: boolean }[])[],
  call: Arguments,
): { index: number; given: (ConstructorArgument | undefined)[] }[] {
  const { bean, given, autowiring = false } = call;
  const inputs: Argument[] = given.map((argument) => ({
    ...argument,
    input: inputOf(model, bean, argument),
  }));
  const signatures = overloads.map((parameters) => ({ parameters }));
  const services = { classes: model.classes, converter: new IdentityConverter(bean.validation.container) };
  const matches = ignoringBeansError(() =>
    matchOverloads({ callee: '', arguments: inputs, autowiring, location: undefined }, signatures, services),
  );
  if (!matches || matches instanceof Mismatch) return [];
  return matches.map(({ signature, values }) => ({
    index: signatures.findIndex((each) => each === signature),
    given: signature.parameters.map(
      (_, position) => given[inputs.findIndex(({ input }) => input === values[position])],
    ),
  }));
}

function inputOf(model: StubModel, bean: Bean, { value }: ConstructorArgument): Input {
  if (value.kind === 'text' && value.type === undefined && !isExpression(value.text))
    return { kind: 'text', text: value.text };
  if ('items' in value) return { kind: value.kind, items: [] };
  if ('entries' in value) return { kind: value.kind, entries: [] };
  const names = stubsOf(typeOfValue(model, bean, value))
    .flatMap(supertypesOf)
    .map(({ name }) => name);
  return {
    kind: 'expected',
    beanClass: { name: '', value: undefined, types: new Set(names), members: undefined },
  };
}

function fitDeclared(model: StubModel, declared: Signature[], call: Arguments): boolean {
  const overloads = declared.map(({ parameters }) =>
    parameters.map(({ name, javaType }) => ({ name: name!, type: javaType ?? ANY })),
  );
  const outcomes = matchArguments(model, overloads, call).map(({ index, given }) => {
    const signature = declared[index]!;
    const types = signature.parameters.map(({ type }, position) => {
      const argument = given[position];
      return argument ? namedBy(argument, widened(model, call.bean, type, argument.value)) : type;
    });
    const changes = types.filter(
      (type, position) => keyOf(type) !== keyOf(signature.parameters[position]!.type),
    );
    return { signature, given, types, changes: changes.length };
  });
  // Which constructor can be autowired shows only when the context loads.
  const chosen = call.autowiring ? outcomes : outcomes.toSorted((a, b) => a.changes - b.changes).slice(0, 1);
  for (const { signature, given, types } of chosen) {
    for (const [position, argument] of given.entries()) {
      if (!argument || !isEscapedCharacter(signature.parameters[position]!, argument.value)) continue;
      const summary = 'a char is ported as a string, so this Unicode escape stays as it is written';
      const hint = 'write the character itself, or <value type="char">';
      model.report(new BeansError('conversion-failed', summary, { location: argument.location, hint }));
    }
    signature.isUsed = true;
    signature.parameters.forEach((parameter, position) => (parameter.type = types[position]!));
  }
  return chosen.length > 0;
}

/** `<constructor-arg type>` finds a parameter by its TypeScript type, and some of Java's have none of their own. */
function namedBy({ type: written }: ConstructorArgument, type: TsType): TsType {
  if (written === undefined) return type;
  const named = ignoringBeansError(() => parseType(written)) ?? ANY;
  if (named.kind !== 'named') return ['unknown', 'char', 'File'].includes(named.kind) ? UNKNOWN : type;
  return stubsOf(type).some(({ name }) => simpleName(name) === simpleName(named.name)) ? type : UNKNOWN;
}

function parametersFor(model: StubModel, { bean, given }: Arguments): Parameter[] {
  const loose = given.filter(({ index }) => index === undefined);
  const count = Math.max(given.length, ...given.map(({ index = 0 }) => Math.min(index, 254) + 1));
  return Array.from({ length: count }, (_, position): Parameter => {
    const argument = given.find(({ index }) => index === position) ?? loose.shift();
    if (!argument) return { name: undefined, type: UNKNOWN };
    const { name, type, value, location } = argument;
    // The container takes `function` for `function_`.
    if (name !== undefined && identifierFor(name) !== name && !RESERVED_WORDS.has(name)) {
      const summary = `a parameter can't be named "${name}" in TypeScript, so it is "${identifierFor(name)}"`;
      const hint = 'give the argument that name, or an index';
      model.report(new BeansError('constructor-mismatch', summary, { location, hint }));
    }
    if (type === undefined) return { name, type: typeOfValue(model, bean, value) };
    const stated = widened(model, bean, typeNamedInXml(model, type, location), value);
    return { name, type: namedBy(argument, stated), javaType: ignoringBeansError(() => parseType(type)) };
  });
}

/** Whether two uses may be of one constructor, as far as the shorter goes. */
export function agree(known: readonly Parameter[], others: readonly Parameter[]): boolean {
  return known.slice(0, others.length).every((parameter, position) => {
    const other = counterpartOf(parameter, position, known, others);
    const names = [parameter.name, other.name];
    const isMoved = known.some(
      (each) => each !== parameter && each.name !== undefined && each.name === other.name,
    );
    if (isMoved || (!names.includes(undefined) && names[0] !== names[1])) return false;
    return (
      !parameter.javaType ||
      !other.javaType ||
      JSON.stringify(parameter.javaType) === JSON.stringify(other.javaType)
    );
  });
}

/** Arguments that all have names may come in any order. */
function counterpartOf(
  parameter: Parameter,
  position: number,
  known: readonly Parameter[],
  others: readonly Parameter[],
): Parameter {
  const isByName =
    known.length === others.length &&
    others.every(({ name }) => name !== undefined && known.some((each) => each.name === name));
  return (isByName && others.find(({ name }) => name === parameter.name)) || others[position]!;
}

export function mergeParameters(known: Parameter[], others: readonly Parameter[]): void {
  const counterparts = known
    .slice(0, others.length)
    .map((each, position) => counterpartOf(each, position, known, others));
  for (const [position, other] of counterparts.entries()) {
    const parameter = known[position]!;
    parameter.name ??= other.name;
    parameter.type = unionOf([parameter.type, other.type]);
  }
}
