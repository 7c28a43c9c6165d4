import type { Draft, Field, Method, Parameter, Signature } from './draft.js';
import type { ModuleNames } from './module-names.js';
import { is, membersOf, type PortType, unionOf, UNKNOWN } from './port-type.js';
import {
  block,
  docComment,
  freeName,
  indented,
  listed,
  memberAccess,
  memberKey,
  quoted,
  WIDTH,
} from './text.js';
import { isAssignable } from './widen.js';
import { decoratorLines } from './write-decorators.js';
import { typeLines } from './write-type.js';

const BLANKS = new Map(
  Object.entries({ string: "''", number: '0', boolean: 'false', bigint: '0n', null: 'null' }),
);

export function fieldLines(names: ModuleNames, draft: Draft, field: Field, isAssigned: boolean): string[] {
  const { name, type, isStatic, initial, isOverride } = field;
  const comment = [
    ...docComment([field.summary], 1),
    ...(field.lacksInitial && !field.isUnported
      ? ['// TODO: port the value that it starts with in Java.']
      : []),
    ...decoratorLines(names, field.decoration),
  ];
  const modifiers = `${isStatic ? 'static ' : ''}${isOverride ? 'override ' : ''}`;
  if (field.isUnported) {
    // Its name is the likeliest to be recognised where the value ends up.
    const value = is(type, 'string') ? quoted(name) : blankOf(names, field.blank ?? type, type);
    const head = `${modifiers}get ${memberKey(name)}(): ${names.type(type)}`;
    return [...comment, ...block([head], [...warning(names, originalOf(draft, name)), `return ${value};`])];
  }
  if (!initial && isOverride && !field.decoration) return [];
  const value = initial === 'empty' ? blankOf(names, type, type) : initial?.code;
  if (value === undefined || (isAssigned && initial === 'empty'))
    return [
      ...comment,
      ...typeLines(
        names,
        `${modifiers}${memberKey(name)}${isStatic || isAssigned ? '' : '!'}: `,
        type,
        ';',
        1,
      ),
    ];
  const isObvious = type.kind === 'keyword' && !is(type, 'unknown');
  if (isObvious) return [...comment, `${modifiers}${memberKey(name)} = ${value};`];
  return [...comment, ...typeLines(names, `${modifiers}${memberKey(name)}: `, type, ` = ${value};`, 1)];
}

export function methodLines(names: ModuleNames, draft: Draft, method: Method): string[] {
  const { name, body, signatures, isStatic, isOverride } = method;
  const isAbstract = body.kind === 'abstract';
  const modifiers = [
    isStatic && 'static',
    isAbstract && draft.kind !== 'interface' && 'abstract',
    isOverride && 'override',
  ];
  // In an interface, `new(...)` would declare a constructor.
  const key = name === 'new' ? quoted(name) : memberKey(name);
  const head = [...modifiers.filter(Boolean), key].join(' ');
  const declare = ({ parameters, returns }: Signature, end: string): string[] =>
    signatureLines(names, head, parameters, `: ${names.type(returns)}${end}`);
  const comment = docComment([method.summary], 1);
  const declarations = (): string[] => signatures.flatMap((signature) => declare(signature, ';'));
  if (isAbstract) return [...comment, ...declarations()];
  const decorators = decoratorLines(names, method.decoration);
  const [only] = signatures as [Signature];
  if (signatures.length === 1) {
    const opening = declare(only, ' {');
    opening.push(opening.pop()!.slice(0, -' {'.length));
    return [...comment, ...decorators, ...block(opening, bodyLines(names, draft, method, only))];
  }
  return [
    ...comment,
    ...declarations(),
    ...decorators,
    ...implementationOfOverloads(names, draft, method, head),
  ];
}

function implementationOfOverloads(names: ModuleNames, draft: Draft, method: Method, head: string): string[] {
  const { body } = method;
  const [first] = method.signatures as [Signature];
  const rest = freeName('args', (each) => first.parameters.some(({ name }) => name === each));
  const parameters = body.kind === 'sets' ? [{ name: `${rest}[0]`, type: UNKNOWN }] : [];
  const statements = bodyLines(names, draft, method, { ...first, parameters, returns: UNKNOWN });
  const ends = /^(return|throw) /.test(statements.findLast((line) => /^\w/.test(line)) ?? '');
  if (body.kind === 'code' && first.parameters.length > 0) {
    const variables = first.parameters.map(({ name }) => name).join(', ');
    const types = first.parameters.map(({ type }) => names.type(type)).join(', ');
    statements.unshift(`const [${variables}] = ${rest} as [${types}];`);
  }
  if (!ends) statements.push('return undefined;');
  return block([`${head}(...${rest}: unknown[]): unknown`], statements);
}

export function signatureLines(
  names: ModuleNames,
  head: string,
  parameters: readonly Parameter[],
  after: string,
  modifier = '',
): string[] {
  const label = ({ name, isOptional }: Parameter): string => `${modifier}${name}${isOptional ? '?' : ''}: `;
  const line = `${head}(${parameters.map((each) => label(each) + names.type(each.type)).join(', ')})${after}`;
  const mustBreak = modifier !== '' && parameters.length > 1;
  if (parameters.length === 0 || (line.length + 2 <= WIDTH && !mustBreak)) return [line];
  return [
    `${head}(`,
    ...indented(parameters.flatMap((each) => typeLines(names, label(each), each.type, ',', 2))),
    `)${after}`,
  ];
}

function bodyLines(
  names: ModuleNames,
  draft: Draft,
  method: Method,
  { parameters, returns }: Signature,
): string[] {
  const { body } = method;
  const original = originalOf(draft, `${method.javaName ?? method.name}()`);
  const warnings =
    ('hasLogic' in body && body.hasLogic) || (body.kind === 'code' && body.warns)
      ? warning(names, original)
      : [];
  const access = (field: Field): string =>
    memberAccess(field.isStatic && !method.isStatic ? names.of(draft, true) : 'this', field.name);
  const cast = (code: string, from: PortType, to: PortType): string =>
    isAssignable(from, to)
      ? code
      : `${code} as ${isAssignable(to, from) ? '' : 'unknown as '}${names.type(to)}`;
  switch (body.kind) {
    case 'warns': {
      const result = body.result && isAssignable(body.result, returns) ? body.result : returns;
      return [
        ...warning(names, original),
        ...(is(returns, 'void') ? [] : [`return ${blankOf(names, result, returns)};`]),
      ];
    }
    case 'gets':
      return [...warnings, `return ${cast(access(body.field), body.field.type, returns)};`];
    case 'sets': {
      const [{ name, type }] = parameters as [Parameter];
      const fluent =
        is(returns, 'void') || is(returns, 'unknown')
          ? []
          : [`return ${cast('this', { kind: 'ported', draft }, returns)};`];
      return [
        ...warnings,
        `${access(body.field)} = ${cast(name!, type, body.field.type)};`,
        ...fluent,
        ...(is(returns, 'unknown') ? ['return undefined;'] : []),
      ];
    }
    case 'givesClass': {
      const { type } = body;
      if (type.kind === 'ported' && /^(class|abstract)$/.test(type.draft.kind))
        return [`return ${names.of(type.draft, true)};`];
      if (method.name === 'getObjectType')
        return [`return undefined${is(returns, 'unknown') ? '' : ' as never'};`];
      break;
    }
    case 'code':
      return [...warnings, ...body.lines];
    case 'empty':
      return is(returns, 'void') ? [] : ['return undefined;'];
  }
  const message = method.isReplaced
    ? `Only a bean has this method: ${original}`
    : `Not ported yet: ${original}`;
  return listed(`throw new ${names.global('Error')}(`, [quoted(message)], ');', 2);
}

export function originalOf(draft: Draft, member: string): string {
  const { madeBy } = draft;
  return madeBy
    ? `${member} of what ${originalOf(madeBy.owner, madeBy.member)} gives`
    : `${draft.name}.${member}`;
}

export function warning(names: ModuleNames, original: string): string[] {
  return listed(`${names.global('console')}.warn(`, [quoted(`Not ported yet: ${original}`)], ');', 2);
}

/** A value of `type` that holds nothing, as code for where `wanted` is declared. */
function blankOf(names: ModuleNames, given: PortType, wanted: PortType): string {
  const members = membersOf(unionOf([given]));
  const isMakeable = (each: PortType): boolean =>
    'element' in each || (each.kind === 'ported' && each.draft.kind === 'class');
  const type = members.findLast(isMakeable) ?? members[0]!;
  if (type.kind === 'keyword' && BLANKS.has(type.name)) return BLANKS.get(type.name)!;
  if (type.kind === 'array') return '[]';
  if (type.kind === 'record') return '{}';
  if (type.kind === 'set' || type.kind === 'map')
    return `new ${names.global(type.kind === 'set' ? 'Set' : 'Map')}()`;
  if (type.kind !== 'ported' || type.draft.kind !== 'class')
    return is(wanted, 'unknown') ? 'undefined' : 'undefined as never';
  const name = names.of(type.draft, true);
  const { constructors } = type.draft;
  const isBare =
    constructors.length === 0 ||
    constructors.some(({ parameters }) => parameters.every((each) => each.isOptional));
  return isBare ? `new ${name}()` : `${names.global('Object')}.create(${name}.prototype) as ${name}`;
}
