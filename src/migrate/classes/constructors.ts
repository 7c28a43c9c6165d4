// Settles which constructors a class has, and where they keep their arguments.
import { decapitalised } from '../../classes/members.js';
import { simpleName } from '../../classes/type-names.js';
import { absorb, agree } from './arguments.js';
import { type Draft, findField, type Parameter, type Signature } from './draft.js';
import { keyOf } from './port-type.js';
import { freeName, identifierFor } from './text.js';

export function settleConstructors(draft: Draft, hasSubclasses: boolean): void {
  draft.hasSubclasses = hasSubclasses;
  const isUsed = draft.constructors.some((each) => each.isUsed);
  const kept = draft.constructors.filter(
    (each) => each.isUsed || (!each.isPrivate && (hasSubclasses || !isUsed)),
  );
  if (kept.every(({ isByName }) => isByName)) putCommonParametersFirst(kept);
  draft.constructors = mergedByOptionalParameters(kept);
  for (const signature of draft.constructors) {
    const { parameters } = signature;
    const passed = signature.superArguments?.map((name) => parameters.find((each) => each.name === name)!);
    nameParameters(parameters);
    signature.superArguments = passed?.map(({ name }) => name!);
    for (const parameter of parameters) {
      if (parameter.field || (draft.superclass?.source && passed?.includes(parameter))) continue;
      parameter.field = findField(draft, parameter.name!);
      if (parameter.field) continue;
      parameter.field = { name: parameter.name!, type: parameter.type, isStatic: false };
      draft.fields.push(parameter.field);
    }
  }
}

function putCommonParametersFirst(signatures: readonly Signature[]): void {
  const names = signatures.flatMap(({ parameters }) => parameters.map(({ name }) => name));
  const uses = ({ name }: Parameter): number => names.filter((each) => each === name).length;
  for (const { parameters } of signatures)
    parameters.sort((a, b) => uses(b) - uses(a) || names.indexOf(a.name) - names.indexOf(b.name));
}

/** One signature, if each is the beginning of the longest. */
function mergedByOptionalParameters(signatures: Signature[]): Signature[] {
  const [longest, ...others] = signatures.toSorted((a, b) => b.parameters.length - a.parameters.length);
  if (!longest || others.length === 0) return signatures;
  const begins = (other: Signature): boolean => {
    if (!longest.isFromSource || !other.isFromSource)
      return !longest.isFromSource && !other.isFromSource && agree(longest.parameters, other.parameters);
    return other.parameters.every(({ name, type }, position) => {
      const own = longest.parameters[position]!;
      return own.name === name && keyOf(own.type) === keyOf(type);
    });
  };
  const counts = signatures.map(({ parameters }) => parameters.length);
  if (new Set(counts).size < counts.length || !others.every(begins)) return signatures;
  const names = signatures.flatMap(({ parameters }) =>
    parameters.map(({ name }, position) => `${position} ${name}`),
  );
  const hasTwoNames = longest.parameters.some(
    (_, position) =>
      new Set(names.filter((each) => each.startsWith(`${position} `) && !each.endsWith(' undefined'))).size >
      1,
  );
  if (hasTwoNames) return signatures;
  for (const other of others) absorb(longest.parameters, other.parameters);
  for (const parameter of longest.parameters.slice(Math.min(...counts))) parameter.isOptional = true;
  return [{ ...longest, hasLogic: signatures.some(({ hasLogic }) => hasLogic) }];
}

/** One without a name is called after its type, or else after its position. */
export function nameParameters(parameters: readonly Parameter[]): void {
  const taken = new Set(parameters.map(({ name }) => name));
  const seen = new Set<string>();
  for (const [position, parameter] of parameters.entries()) {
    const { name, type } = parameter;
    const ofType =
      type.kind === 'ported' && !type.draft.madeBy ? lowerCamel(simpleName(type.draft.name)) : undefined;
    const wanted = identifierFor(name ?? ofType ?? `arg${position}`);
    parameter.name = freeName(wanted, (each) => seen.has(each) || (each !== name && taken.has(each)));
    seen.add(parameter.name);
  }
}

function lowerCamel(name: string): string {
  return decapitalised(name.replace(/^\p{Lu}+(?=\p{Lu}\p{Ll}|$)/u, (capitals) => capitals.toLowerCase()));
}
