// The code of a stub's fields, methods, constructors and decorators.
import { simpleName } from '../../../classes/type-names.js';
import type { Decoration } from '../../java/decorations.js';
import type { Argument } from '../../java/arguments.js';
import type { PlannedFile } from '../../migration.js';
import { type Field, lineageOf, type Method, type Parameter, type Signature, type Stub } from '../stub.js';
import { is, isAssignable, keyOf, membersOf, type TsType, unionOf, UNKNOWN, VOID } from '../ts-type.js';
import type { ModuleNames } from './module-names.js';
import {
  constructorComment,
  fieldComment,
  methodComment,
  originalBody,
  originalConstructors,
  originalValue,
} from './original.js';
import { block, freeName, indented, memberAccess, memberKey, quoted } from './syntax.js';

const BLANKS = new Map(
  Object.entries({ string: "''", number: '0', boolean: 'false', bigint: '0n', null: 'null' }),
);

export function fieldLines(names: ModuleNames, stub: Stub, field: Field, isAssigned: boolean): string[] {
  const { name, type, isStatic, initial, isOverride } = field;
  const comment = [
    ...fieldComment(stub, field),
    ...(field.lacksInitial && !field.isUnported
      ? ['// TODO: port the value that it starts with in Java.', ...originalValue(stub, field)]
      : []),
    ...decoratorLines(names, field.decoration),
  ];
  const modifiers = `${field.visibility ? `${field.visibility} ` : ''}${isStatic ? 'static ' : ''}${isOverride ? 'override ' : ''}`;
  if (field.isUnported) {
    const value = blankConstantOf(names, field);
    const getter = `${modifiers}get ${memberKey(name)}(): ${names.type(type)}`;
    const statements = [
      ...originalValue(stub, field),
      warning(names, originalOf(stub, name)),
      `return ${value};`,
    ];
    return [...comment, ...block(getter, statements)];
  }
  if (!initial && isOverride && !field.decoration) return [];
  const translated = field.translation?.write(names).join('\n');
  const value = translated ?? (initial === 'empty' ? blankOf(names, type, type) : initial?.code);
  const head = `${modifiers}${memberKey(name)}`;
  // The compiler wants a field that is declared again to have a first value.
  if (value === undefined && isOverride) return [...comment, `${head}: ${names.type(type)} = undefined!;`];
  if (value === undefined || (isAssigned && initial === 'empty'))
    return [...comment, `${head}${isStatic || isAssigned ? '' : '!'}: ${names.type(type)};`];
  const isObvious = type.kind === 'keyword' && !is(type, 'unknown') && !value.startsWith('null');
  return [...comment, ...`${head}${isObvious ? '' : `: ${names.type(type)}`} = ${value};`.split('\n')];
}

function blankConstantOf(names: ModuleNames, { name, type, blank = type }: Field): string {
  // Its name is the likeliest to be recognised where the value ends up.
  if (is(type, 'string')) return quoted(name);
  const value = blankOf(names, blank, type);
  // Translated code may check that it isn't null.
  return blank.kind === 'ported' && value.startsWith('undefined') ? '{} as never' : value;
}

export function methodLines(names: ModuleNames, stub: Stub, method: Method): string[] {
  const { name, body, signatures, isStatic, isOverride } = method;
  const isAbstract = body.kind === 'abstract';
  const modifiers = [
    method.privateSource && 'private',
    isStatic && 'static',
    isAbstract && stub.kind !== 'interface' && 'abstract',
    isOverride && 'override',
  ];
  // In an interface, `new(...)` would declare a constructor.
  const key = name === 'new' ? quoted(name) : memberKey(name);
  const head = [...modifiers.filter(Boolean), key].join(' ');
  const ownHead = [...modifiers.filter(Boolean), ...(method.isAsync ? ['async'] : []), key].join(' ');
  const declare = ({ parameters, returns }: Signature, start = head): string =>
    `${start}(${parameterList(names, parameters).join(', ')}): ${resultOf(names, method, returns)}`;
  const comment = methodComment(stub, method);
  const declarations = (): string[] => signatures.map((signature) => `${declare(signature)};`);
  if (isAbstract) return [...comment, ...declarations()];
  const decorators = decoratorLines(names, method.decoration);
  const [only] = signatures as [Signature];
  if (signatures.length > 1)
    return [...comment, ...declarations(), ...decorators, ...overloadedMethod(names, stub, method, ownHead)];
  const declaration = declare(only, ownHead);
  const statements = [...originalBody(stub, method), ...bodyLines(names, stub, method, only)];
  return [...comment, ...decorators, ...block(declaration, statements)];
}

function resultOf(names: ModuleNames, { isAsync }: Method, returns: TsType): string {
  return isAsync ? `${names.global('Promise')}<${names.type(returns)}>` : names.type(returns);
}

function overloadedMethod(names: ModuleNames, stub: Stub, method: Method, head: string): string[] {
  const { body } = method;
  const result = resultOf(names, method, UNKNOWN);
  if (body.kind === 'translated') return block(`${head}(...args: unknown[]): ${result}`, body.write(names));
  const [first] = method.signatures as [Signature];
  const rest = freeName('args', (each) => first.parameters.some(({ name }) => name === each));
  const parameters = body.kind === 'sets' ? [{ name: `${rest}[0]`, type: UNKNOWN }] : [];
  const statements = bodyLines(names, stub, method, { ...first, parameters, returns: UNKNOWN });
  const ends = /^(return|throw) /.test(statements.findLast((line) => /^\w/.test(line)) ?? '');
  if (body.kind === 'code' && first.parameters.length > 0) {
    const variables = first.parameters.map(({ name }) => name).join(', ');
    const types = first.parameters.map(({ type }) => names.type(type)).join(', ');
    statements.unshift(`const [${variables}] = ${rest} as [${types}];`);
  }
  if (!ends) statements.push('return undefined;');
  return block(`${head}(...${rest}: unknown[]): ${result}`, [...originalBody(stub, method), ...statements]);
}

function parameterList(names: ModuleNames, parameters: readonly Parameter[]): string[] {
  return parameters.map(
    ({ name, isOptional, type }) => `${name}${isOptional ? '?' : ''}: ${names.type(type)}`,
  );
}

function bodyLines(
  names: ModuleNames,
  stub: Stub,
  method: Method,
  { parameters, returns }: Signature,
): string[] {
  const { body } = method;
  const original = originalOf(stub, `${method.javaName ?? method.name}()`);
  const warnings =
    ('hasLogic' in body && body.hasLogic) || (body.kind === 'code' && body.warns)
      ? [warning(names, original)]
      : [];
  const access = (field: Field): string =>
    memberAccess(field.isStatic && !method.isStatic ? names.of(stub, true) : 'this', field.name);
  const cast = (code: string, from: TsType, to: TsType): string =>
    isAssignable(from, to)
      ? code
      : `${code} as ${isAssignable(to, from) ? '' : 'unknown as '}${names.type(to)}`;
  switch (body.kind) {
    case 'warns': {
      const result = body.result && isAssignable(body.result, returns) ? body.result : returns;
      return [
        warning(names, original),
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
          : [`return ${cast('this', { kind: 'ported', stub }, returns)};`];
      return [
        ...warnings,
        `${access(body.field)} = ${cast(name!, type, body.field.type)};`,
        ...fluent,
        ...(is(returns, 'unknown') ? ['return undefined;'] : []),
      ];
    }
    case 'givesClass': {
      const { type } = body;
      if (type.kind === 'ported' && /^(class|abstract)$/.test(type.stub.kind))
        return [`return ${names.of(type.stub, true)};`];
      if (method.name === 'getObjectType')
        return [`return undefined${is(returns, 'unknown') ? '' : ' as never'};`];
      break;
    }
    case 'translated':
      return body.write(names);
    case 'code':
      return [...warnings, ...body.lines];
    case 'empty':
      return is(returns, 'void') ? [] : ['return undefined;'];
  }
  const message = method.isReplaced
    ? `Only a bean has this method: ${original}`
    : `Not ported yet: ${original}`;
  return [`throw new ${names.global('Error')}(${quoted(message)});`];
}

export function originalOf(stub: Stub, member: string): string {
  const { madeBy } = stub;
  return madeBy
    ? `${member} of what ${originalOf(madeBy.owner, madeBy.member)} gives`
    : `${stub.name}.${member}`;
}

function warning(names: ModuleNames, original: string): string {
  return `${names.global('console')}.warn(${quoted(`Not ported yet: ${original}`)});`;
}

/** A value of `type` that holds nothing, as code for where `wanted` is declared. */
function blankOf(names: ModuleNames, given: TsType, wanted: TsType): string {
  const members = membersOf(unionOf([given]));
  const isMakeable = (each: TsType): boolean =>
    'element' in each || (each.kind === 'ported' && each.stub.kind === 'class');
  const type = members.findLast(isMakeable) ?? members[0]!;
  if (type.kind === 'keyword' && BLANKS.has(type.name)) return BLANKS.get(type.name)!;
  if (type.kind === 'array') return '[]';
  if (type.kind === 'record') return '{}';
  if (type.kind === 'set' || type.kind === 'map')
    return `new ${names.global(type.kind === 'set' ? 'Set' : 'Map')}()`;
  if (type.kind !== 'ported' || type.stub.kind !== 'class')
    return is(wanted, 'unknown') ? 'undefined' : 'undefined as never';
  const name = names.of(type.stub, true);
  const { constructors } = type.stub;
  const isBare =
    constructors.length === 0 ||
    constructors.some(({ parameters }) => parameters.every((each) => each.isOptional));
  return isBare ? `new ${name}()` : `${names.global('Object')}.create(${name}.prototype) as ${name}`;
}

/** The fields that the constructor declares as its parameters. */
export function parameterFields(stub: Stub): Field[] {
  const [only, ...others] = stub.constructors;
  if (!only || others.length > 0 || stub.constructorTranslation) return [];
  const isOwn = ({ name, type, field, isOptional }: Parameter): boolean =>
    field !== undefined &&
    stub.fields.includes(field) &&
    field.name === name &&
    keyOf(field.type) === keyOf(type) &&
    !field.isOverride &&
    !field.isWritten &&
    !(isOptional && field.isUsedByCode) &&
    !field.decoration &&
    !field.isProperty &&
    fieldComment(stub, field).length === 0 &&
    !field.lacksInitial &&
    typeof field.initial !== 'object';
  const isWritten = (field: Field | undefined): boolean =>
    stub.methods.some(
      ({ body }) =>
        'field' in body &&
        body.field === field &&
        (body.kind === 'sets' || only.parameters.some((each) => each.isOptional)),
    );
  const isPlain = only.parameters.every((each) => isOwn(each) && !isWritten(each.field));
  return isPlain && !stub.hasSubclasses ? only.parameters.map(({ field }) => field!) : [];
}

export function constructorLines(names: ModuleNames, stub: Stub): string[] {
  const lines = constructorDeclarations(names, stub);
  return lines.length > 0 ? [...constructorComment(stub), ...lines] : [];
}

function constructorDeclarations(names: ModuleNames, stub: Stub): string[] {
  const { constructors, constructorTranslation, exceptionBase } = stub;
  const translated = constructorTranslation?.write(names);
  const headOf = ({ parameters }: Signature): string =>
    `constructor(${parameterList(names, parameters).join(', ')})`;
  if (constructors.length > 1) {
    const body = translated ?? overloadedBody(names, stub);
    return [
      ...constructors.map((each) => `${headOf(each)};`),
      ...block('constructor(...args: unknown[])', body),
    ];
  }
  const [only = { parameters: [], returns: VOID }] = constructors;
  if (translated) return block(headOf(only), translated);
  return exceptionBase && constructors.length === 0 ? [] : onlyConstructorLines(names, stub, only);
}

function onlyConstructorLines(names: ModuleNames, stub: Stub, only: Signature): string[] {
  const isDeclaring = parameterFields(stub).length > 0;
  const call = superCall(stub, only);
  const isOpen =
    only.hasLogic ||
    stub.base === 'PropertyPlaceholderConfigurer' ||
    /(undefined|\{\}) as never/.test(call.join());
  const assignments = isDeclaring ? [] : only.parameters.flatMap((each) => assignment(each, each.name!));
  const body = [
    ...call,
    ...assignments,
    ...configurerSettings(stub, only),
    ...(isOpen ? unportedConstructor(names, stub) : []),
  ];
  const inherited = inheritedConstructors(stub);
  if (only.parameters.length === 0 && !isOpen && inherited.every(({ parameters }) => parameters.length === 0))
    return [];
  const list = parameterList(names, only.parameters).map((each) => (isDeclaring ? `readonly ${each}` : each));
  if (!isDeclaring || list.length === 1) return block(`constructor(${list.join(', ')})`, body);
  // Several fields get a line each.
  return ['constructor(', ...indented(list.map((each) => `${each},`)), ...block(')', body)];
}

/** The flags that a configurer's constructor begins by setting. They decide whether its context loads. */
function configurerSettings({ base }: Stub, { source }: Signature): string[] {
  if (base !== 'PropertyPlaceholderConfigurer') return [];
  const statements = (source?.bodyText ?? '').replace(/^\{|\/\/.*|\/\*[^]*?\*\//g, '').split(';');
  const settings: string[] = [];
  for (const statement of statements.filter((each) => !/^\s*super\s*\(/.test(each))) {
    const call = /^\s*(?:super\.|this\.)?(set(?:Ignore\w+|LocalOverride)\((?:true|false)\))\s*$/.exec(
      statement,
    );
    if (!call) break;
    settings.push(`super.${call[1]};`);
  }
  return settings;
}

function unportedConstructor(names: ModuleNames, stub: Stub): string[] {
  return [...originalConstructors(stub), warning(names, originalOf(stub, `${simpleName(stub.name)}()`))];
}

function assignment({ field, isOptional }: Parameter, value: string): string[] {
  if (!field) return [];
  const statement = `${memberAccess('this', field.name)} = ${value};`;
  return [isOptional ? `if (${value} !== undefined) ${statement}` : statement];
}

function inheritedConstructors(stub: Stub): Signature[] {
  return lineageOf(stub)[1]?.constructors ?? [];
}

/** Where Java's arguments take logic, the superclass gets nothing for them. */
function superCall(stub: Stub, own: Signature | undefined): string[] {
  if (!stub.superclass && !stub.base && !stub.exceptionBase) return [];
  const calls = inheritedConstructors(stub).map(({ parameters }) => {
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
      // A translated constructor may check that it isn't given null.
      const isChecked = type.kind === 'ported' && stub.superclass?.constructorTranslation;
      if (!source) return isChecked ? '{} as never' : 'undefined as never';
      if (!isAssignable(source.type, type)) return `${source.name} as never`;
      return source.isOptional && !isOptional ? `${source.name}!` : source.name!;
    });
    return { given, gaps: given.filter((each) => each.endsWith(' as never')).length + (fitsCount ? 0 : 0.5) };
  });
  const [best] = calls.sort((a, b) => a.gaps - b.gaps);
  return [`super(${best?.given.join(', ') ?? ''});`];
}

function overloadedBody(names: ModuleNames, stub: Stub): string[] {
  const signatures = stub.constructors;
  const branches = signatures
    .filter(({ parameters }) => parameters.length > 0)
    .map((signature) => {
      const sameArity = signatures.filter(
        (other) => other !== signature && other.parameters.length === signature.parameters.length,
      );
      const tests = signature.parameters.flatMap(({ type }, position) => {
        const test = testFor(names, type, `args[${position}]`);
        const tellsApart = sameArity.some(
          ({ parameters }) => keyOf(parameters[position]!.type) !== keyOf(type),
        );
        return test && tellsApart ? [test] : [];
      });
      const kept = signature.parameters.flatMap((each, position) => {
        const field = each.field ?? inheritedField(stub, signature, each);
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
  const call = superCall(stub, undefined);
  const isOpen =
    isAmbiguous || signatures.some(({ hasLogic }) => hasLogic) || call.join().includes(' as never');
  return [
    ...call,
    ...dispatch,
    ...(dispatch.length > 0 ? ['}'] : []),
    ...(isOpen ? unportedConstructor(names, stub) : []),
  ];
}

/** Where the superclass's constructor would keep an argument that is handed to it. */
function inheritedField(
  stub: Stub,
  { parameters: own, superArguments = [] }: Signature,
  { name }: Parameter,
): Field | undefined {
  const passed = superArguments.map((argument) => own.find((each) => each.name === argument));
  const takes = (parameter: Parameter, given: Parameter | undefined): boolean =>
    given ? isAssignable(given.type, parameter.type) : parameter.isOptional === true;
  const called = inheritedConstructors(stub).find(
    ({ parameters }) =>
      parameters.length >= passed.length &&
      parameters.every((each, position) => takes(each, passed[position])),
  );
  return called?.parameters[superArguments.indexOf(name!)]?.field;
}

function testFor(names: ModuleNames, type: TsType, value: string): string | undefined {
  if (membersOf(type).length > 1) return undefined;
  if (['string', 'number', 'boolean', 'bigint'].some((name) => is(type, name)))
    return `typeof ${value} === '${names.type(type)}'`;
  if (type.kind === 'array') return `${names.global('Array')}.isArray(${value})`;
  if (type.kind === 'set' || type.kind === 'map')
    return `${value} instanceof ${names.global(type.kind === 'set' ? 'Set' : 'Map')}`;
  const isClass = type.kind === 'ported' && type.stub.kind === 'class';
  return isClass ? `${value} instanceof ${names.of(type.stub, true)}` : undefined;
}

const MARKERS_PATH = 'src/annotations.ts';

export function decoratorLines(names: ModuleNames, decoration: Decoration | undefined): string[] {
  const { decorators = [], toPort = [], markers = [] } = decoration ?? {};
  const open = [...new Set(toPort.map(({ type }) => `@${simpleName(type.name)}`))];
  return [
    ...(open.length > 0 ? [`// TODO: port ${open.join(', ')}, which no decorator stands for here.`] : []),
    ...decorators.map(
      ({ name, args }) =>
        `@${names.imported('beanwire/decorators', name, true)}(${args.map(codeOf).join(', ')})`,
    ),
    ...markers.map((name) => `@${names.imported(names.specifierOf(MARKERS_PATH), name, true, 'Marked')}()`),
  ];
}

export function markersFile(markers: readonly string[]): PlannedFile {
  const lines = [
    '// Pointcuts and the filters of context:component-scan go by these decorators, which do nothing else.',
    'const marker = () => (_target: unknown, _context?: unknown) => {};',
    '',
    ...markers.map((name) => `export const ${name} = marker;`),
  ];
  return { path: MARKERS_PATH, content: `${lines.join('\n')}\n` };
}

function codeOf(argument: Argument): string {
  if (typeof argument === 'string') return quoted(argument);
  if (typeof argument !== 'object') return String(argument);
  if (Array.isArray(argument)) return `[${argument.map(codeOf).join(', ')}]`;
  return `{ ${Object.entries(argument)
    .map(([key, value]) => `${key}: ${codeOf(value)}`)
    .join(', ')} }`;
}
