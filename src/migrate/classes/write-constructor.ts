import { simpleName } from '../../classes/type-names.js';
import { type Draft, type Field, lineageOf, type Parameter, type Signature } from './draft.js';
import type { ModuleNames } from './module-names.js';
import { is, keyOf, membersOf, type PortType, VOID } from './port-type.js';
import { block, indented, listed, memberAccess } from './text.js';
import { isAssignable } from './widen.js';
import { originalOf, signatureLines, warning } from './write-members.js';

/** The fields that the constructor declares as its parameters. */
export function parameterFields(draft: Draft): Field[] {
  const [only, ...others] = draft.constructors;
  if (!only || others.length > 0) return [];
  const isOwn = ({ name, type, field }: Parameter): boolean =>
    field !== undefined &&
    draft.fields.includes(field) &&
    field.name === name &&
    keyOf(field.type) === keyOf(type) &&
    !field.isOverride &&
    !field.decoration &&
    !field.isProperty &&
    !field.summary &&
    !field.lacksInitial &&
    typeof field.initial !== 'object';
  const isWritten = (field: Field | undefined): boolean =>
    draft.methods.some(
      ({ body }) =>
        'field' in body &&
        body.field === field &&
        (body.kind === 'sets' || only.parameters.some((each) => each.isOptional)),
    );
  const isPlain = only.parameters.every((each) => isOwn(each) && !isWritten(each.field));
  return isPlain && !draft.hasSubclasses ? only.parameters.map(({ field }) => field!) : [];
}

export function constructorLines(names: ModuleNames, draft: Draft): string[] {
  const signatures = draft.constructors;
  const [only = { parameters: [], returns: VOID, isFromSource: false }] = signatures;
  if (signatures.length > 1) return overloadedLines(names, draft);
  const isDeclaring = parameterFields(draft).length > 0;
  const call = superCall(draft, only);
  const isOpen =
    only.hasLogic ||
    draft.base === 'PropertyPlaceholderConfigurer' ||
    call.join().includes('undefined as never');
  const assignments = isDeclaring ? [] : only.parameters.flatMap((each) => assignment(each, each.name!));
  const body = [...call, ...assignments, ...(isOpen ? warning(names, constructorName(draft)) : [])];
  const inherited = inheritedConstructors(draft);
  if (only.parameters.length === 0 && !isOpen && inherited.every(({ parameters }) => parameters.length === 0))
    return [];
  const opening = signatureLines(names, 'constructor', only.parameters, ' {', isDeclaring ? 'readonly ' : '');
  opening.push(opening.pop()!.slice(0, -' {'.length));
  return block(opening, body);
}

function constructorName(draft: Draft): string {
  return originalOf(draft, `${simpleName(draft.name)}()`);
}

function assignment({ field, isOptional }: Parameter, value: string): string[] {
  if (!field) return [];
  const statement = `${memberAccess('this', field.name)} = ${value};`;
  return [isOptional ? `if (${value} !== undefined) ${statement}` : statement];
}

function inheritedConstructors(draft: Draft): Signature[] {
  return lineageOf(draft)[1]?.constructors ?? [];
}

/** Where Java's arguments take logic, the superclass gets nothing for them. */
function superCall(draft: Draft, own: Signature | undefined): string[] {
  if (!draft.superclass && !draft.base) return [];
  const calls = inheritedConstructors(draft).map(({ parameters }) => {
    const passed = own?.superArguments;
    const fitsCount =
      passed &&
      passed.length <= parameters.length &&
      parameters.slice(passed.length).every((each) => each.isOptional);
    const wanted = fitsCount
      ? parameters.slice(0, passed.length)
      : parameters.filter((each) => !each.isOptional);
    const given = wanted.map(({ name, type, isOptional }, position) => {
      const source = own?.parameters.find((each) => each.name === (fitsCount ? passed[position] : name));
      if (!source) return 'undefined as never';
      if (!isAssignable(source.type, type)) return `${source.name} as never`;
      return source.isOptional && !isOptional ? `${source.name}!` : source.name!;
    });
    return { given, gaps: given.filter((each) => each.endsWith(' as never')).length + (fitsCount ? 0 : 0.5) };
  });
  const [best] = calls.sort((a, b) => a.gaps - b.gaps);
  return listed('super(', best?.given ?? [], ');', 2);
}

function overloadedLines(names: ModuleNames, draft: Draft): string[] {
  const signatures = draft.constructors;
  const branches = signatures
    .filter(({ parameters }) => parameters.length > 0)
    .map((signature) => {
      const rivals = signatures.filter(
        (other) => other !== signature && other.parameters.length === signature.parameters.length,
      );
      const tests = signature.parameters.flatMap(({ type }, position) => {
        const test = testFor(names, type, `args[${position}]`);
        const tellsApart = rivals.some(({ parameters }) => keyOf(parameters[position]!.type) !== keyOf(type));
        return test && tellsApart ? [test] : [];
      });
      const kept = signature.parameters.flatMap((each, position) => {
        const field = each.field ?? inheritedField(draft, signature, each);
        const type = field && names.type(field.type);
        return assignment({ ...each, field }, `args[${position}]${type === 'unknown' ? '' : ` as ${type}`}`);
      });
      return { tests: [`args.length === ${signature.parameters.length}`, ...tests], kept };
    });
  // The more that a branch tests, the sooner it is tried.
  const dispatch = branches
    .sort((a, b) => b.tests.length - a.tests.length)
    .flatMap(({ tests, kept }, index) => [
      `${index > 0 ? '} else ' : ''}if (${tests.join(' && ')}) {`,
      ...indented(kept),
    ]);
  const isAmbiguous = new Set(branches.map(({ tests }) => tests.join())).size < branches.length;
  const call = superCall(draft, undefined);
  const isOpen =
    isAmbiguous || signatures.some(({ hasLogic }) => hasLogic) || call.join().includes(' as never');
  const body = [
    ...call,
    ...dispatch,
    ...(dispatch.length > 0 ? ['}'] : []),
    ...(isOpen ? warning(names, constructorName(draft)) : []),
  ];
  return [
    ...signatures.flatMap(({ parameters }) => signatureLines(names, 'constructor', parameters, ';')),
    ...block(['constructor(...args: unknown[])'], body),
  ];
}

/** Where the superclass's constructor would keep an argument that is handed to it. */
function inheritedField(
  draft: Draft,
  { parameters: own, superArguments = [] }: Signature,
  { name }: Parameter,
): Field | undefined {
  const passed = superArguments.map((argument) => own.find((each) => each.name === argument));
  const takes = (parameter: Parameter, given: Parameter | undefined): boolean =>
    given ? isAssignable(given.type, parameter.type) : parameter.isOptional === true;
  const called = inheritedConstructors(draft).find(
    ({ parameters }) =>
      parameters.length >= passed.length &&
      parameters.every((each, position) => takes(each, passed[position])),
  );
  return called?.parameters[superArguments.indexOf(name!)]?.field;
}

function testFor(names: ModuleNames, type: PortType, value: string): string | undefined {
  if (membersOf(type).length > 1) return undefined;
  if (['string', 'number', 'boolean', 'bigint'].some((name) => is(type, name)))
    return `typeof ${value} === '${names.type(type)}'`;
  if (type.kind === 'array') return `${names.global('Array')}.isArray(${value})`;
  if (type.kind === 'set' || type.kind === 'map')
    return `${value} instanceof ${names.global(type.kind === 'set' ? 'Set' : 'Map')}`;
  const isClass = type.kind === 'ported' && type.draft.kind === 'class';
  return isClass ? `${value} instanceof ${names.of(type.draft, true)}` : undefined;
}
