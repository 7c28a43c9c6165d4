// The methods that the XML has the container call, and the fields and constants that it sets and reads.
import { capitalised, decapitalised } from '../../../classes/members.js';
import { parsePropertyPath, type PathStep } from '../../../classes/properties.js';
import type { PropertyValue } from '../../../definitions/bean-definition.js';
import type { Value } from '../../../definitions/value.js';
import { ignoringBeansError } from '../../../diagnostics/beans-error.js';
import { addMethod, fieldOf } from '../from-java.js';
import {
  type Body,
  type Field,
  findField,
  findMethod,
  lineageOf,
  type Method,
  ownMethod,
  type Parameter,
  type Stub,
  supertypesOf,
} from '../stub.js';
import type { StubModel } from '../stub-model.js';
import {
  is,
  membersOf,
  NEVER,
  ported,
  STRING,
  stubsOf,
  type TsType,
  unionOf,
  UNKNOWN,
  VOID,
} from '../ts-type.js';
import { identifierFor, memberAccess } from '../write/syntax.js';
import type { Bean } from './beans.js';
import { checkEnumMethod, turnIntoClass } from './enums.js';
import { isInheritedFromUs } from './roles.js';
import { typeOfValue, widened } from './value-types.js';

interface MethodCall {
  readonly name: string;
  readonly isStatic?: boolean;
  /** Of its arguments. */
  readonly count?: number;
}

/** The method that a call reaches. One that nothing declares is added, as yet with no signature. */
export function methodNamed(model: StubModel, stub: Stub, name: string, isStatic = false): Method {
  if (stub.kind === 'enum') turnIntoClass(model, stub);
  const method = implemented(stub, name, isStatic) ?? fromSource(model, stub, name, isStatic) ?? added();
  method.isNamedByXml = true;
  return method;

  function added(): Method {
    const declared = findMethod(stub, name, isStatic);
    const signatures = declared?.signatures.map((each) => ({
      ...each,
      parameters: each.parameters.map((one) => ({ ...one })),
    }));
    const body: Body = { kind: stub.kind === 'interface' ? 'abstract' : 'throws' };
    stub.methods.push({ name, isStatic, signatures: signatures ?? [], body });
    return stub.methods.at(-1)!;
  }
}

function implemented(stub: Stub, name: string, isStatic: boolean): Method | undefined {
  const inherited = lineageOf(stub).map((each) => ownMethod(each, name, isStatic));
  return inherited[0] ?? inherited.find((method) => method && method.body.kind !== 'abstract');
}

/** Spring calls private methods too, which are otherwise left out. */
function fromSource(model: StubModel, stub: Stub, name: string, isStatic: boolean): Method | undefined {
  for (const holder of lineageOf(stub)) {
    const { methods = [], typeParameters: variables = [] } = holder.source ?? {};
    const declared = methods.filter(
      (each) => each.name === name && each.isStatic === isStatic && each.body.kind !== 'none',
    );
    for (const each of declared) addMethod({ model, variables, distance: 0 }, holder, each);
    const method = declared.length > 0 ? ownMethod(holder, name, isStatic) : undefined;
    if (method && holder.source!.kind === 'enum') checkEnumMethod(holder.source!, method);
    if (method) return method;
  }
  return undefined;
}

/** An init or destroy method, which mustn't keep the context from loading or closing. */
export function noteCallback(model: StubModel, stub: Stub, name: string): void {
  const method = noteMethod(model, stub, name, []);
  if (method.body.kind !== 'throws') return;
  const { returns } = method.signatures[0]!;
  method.body = {
    kind: 'warns',
    result: is(returns, 'void') ? undefined : instantiable(model, returns, stub, `${name}()`),
  };
}

/** A method that is called once the context runs, with these parameters unless the source has others. */
export function noteMethod(
  model: StubModel,
  stub: Stub,
  name: string,
  parameters: string[],
  returns = VOID,
): Method {
  const method = methodNamed(model, stub, name);
  if (method.signatures.length > 0) return method;
  const typed = parameters.map((each) => ({ name: each, type: UNKNOWN }));
  method.signatures.push({ parameters: typed, returns });
  return method;
}

/** The type of what a method gives that is called while the context loads. Until it is ported, it warns and gives a blank. */
export function resultOf(
  model: StubModel,
  stub: Stub,
  { name, isStatic = false, count = 0 }: MethodCall,
): TsType {
  const method = methodNamed(model, stub, name, isStatic);
  if (method.signatures.length === 0 && method.body.kind === 'throws' && !isStatic && count === 0) {
    const field = findField(stub, decapitalised(name.replace(/^(get|is)(?=\p{Lu})/u, '')));
    if (field?.isProperty && field.name !== name) method.body = { kind: 'gets', field };
  }
  const { body, signatures } = method;
  if (body.kind === 'gets' && !isStatic && isSetByCodeOnly(stub, body.field)) {
    const lines = [`return ${memberAccess('this', body.field.name)} ?? ({} as never);`];
    method.body = { kind: 'code', lines, warns: true };
    return body.field.type;
  }
  if (body.kind === 'gets' && !(isStatic && !body.field.initial)) return body.field.type;
  const declared = (signatures.find(({ parameters }) => parameters.length === count) ?? signatures[0])
    ?.returns;
  if (body.kind === 'warns' && body.result) return body.result;
  if (body.kind !== 'throws' && body.kind !== 'warns' && body.kind !== 'gets') return declared ?? UNKNOWN;
  const isVoid = declared !== undefined && is(declared, 'void') && signatures[0]!.isFromSource;
  const result = isVoid ? undefined : instantiable(model, declared ?? UNKNOWN, stub, `${name}()`);
  method.body = { kind: 'warns', result };
  for (const signature of signatures) if (!signature.isFromSource) signature.returns = result ?? VOID;
  return result ?? UNKNOWN;
}

/** Such a field holds no object while that code is to port, and a bean that is null can't be injected. */
function isSetByCodeOnly(stub: Stub, field: Field): boolean {
  if (field.isProperty || field.initial || field.lacksInitial || field.source?.annotations.length)
    return false;
  const lineage = lineageOf(stub);
  const parameters = lineage.flatMap(({ constructors }) => constructors).flatMap((each) => each.parameters);
  const hasSetter = findMethod(stub, `set${capitalised(field.name)}`) !== undefined;
  const isObject = field.type.kind === 'ported' || is(field.type, 'unknown');
  return isObject && !hasSetter && !parameters.some((each) => each.field === field);
}

/** A type that has a blank value: the given one, or a class that is made up to stand for it. */
export function instantiable(model: StubModel, type: TsType, owner: Stub, member: string): TsType {
  const first = membersOf(type)[0] ?? NEVER;
  if (first.kind !== 'ported') {
    const isOpen = is(first, 'unknown') || is(first, 'never') || is(first, 'void');
    return isOpen ? ported(model.productOf(owner, member)) : first;
  }
  const declared = first.stub.madeBy ? first.stub : model.stubOf(first.stub.name, 0);
  if (declared.kind === 'class' || declared.kind === 'enum') return first;
  const product = model.productOf(owner, member);
  if (declared.kind === 'abstract' && declared.source?.kind !== 'interface') product.superclass ??= declared;
  else product.interfaces.add(declared);
  return ported(product);
}

/** The fields whose types come from the XML alone. */
const inferred = new WeakSet<Field>();

export function noteProperty(model: StubModel, bean: Bean, stub: Stub, property: PropertyValue): void {
  const steps = ignoringBeansError(() => parsePropertyPath(property.name)) ?? [];
  if (steps.length > 0) follow(stub, steps);

  function follow(holder: Stub, [first, ...rest]: PathStep[]): void {
    const name = /^\p{Lu}\p{Ll}/u.test(first!.name) ? decapitalised(first!.name) : first!.name;
    if (isInheritedFromUs(model, holder, name)) return;
    if (rest.length > 0) {
      const field = heldField(model, holder, name);
      field.type = along(field.type, rest, inferred.has(field), () => model.productOf(holder, name));
      field.initial ??= 'empty';
      return;
    }
    const setter = findMethod(holder, `set${capitalised(name)}`);
    const parameter = setter?.signatures[0]?.parameters[0];
    if (setter && parameter && setter.signatures[0]!.isFromSource) {
      parameter.type = widened(model, bean, parameter.type, property.value);
      if (setter.body.kind === 'sets') setter.body.field.isProperty = true;
      if (isEscapedCharacter(parameter, property.value) && decodeCharacter(setter, parameter)) return;
      if (setter.body.kind === 'sets' || setter.body.kind === 'empty') return;
    }
    const field = fieldNamed(model, holder, name);
    field.isProperty = true;
    field.type = parameter?.javaType
      ? unionOf([field.type, parameter.type])
      : taking(field.type, inferred.has(field));
  }

  function taking(type: TsType, isInferred: boolean): TsType {
    if (!isInferred) return widened(model, bean, type, property.value);
    return unionOf([type, typeOfValue(model, bean, property.value)]);
  }

  /** The type that lets the rest of a path be followed. */
  function along(type: TsType, rest: PathStep[], isInferred: boolean, invent: () => Stub): TsType {
    if (rest.length === 0) return taking(type, isInferred);
    if (rest[0]!.kind === 'key') {
      const isIndex = /^\d+$/.test(rest[0]!.name);
      const blank: TsType = isIndex
        ? { kind: 'array', element: NEVER }
        : { kind: 'map', key: STRING, element: NEVER };
      const collection = 'element' in type ? type : blank;
      const element = along(collection.element, rest.slice(1), isInferred || collection === blank, invent);
      return unionOf([type === UNKNOWN ? NEVER : type, { ...collection, element }]);
    }
    const known = stubsOf(type).filter((each) => each.kind === 'class');
    const holders = known.length > 0 ? known : [invent()];
    for (const holder of holders) follow(holder, rest);
    return known.length > 0 ? type : unionOf([type === UNKNOWN ? NEVER : type, ported(holders[0]!)]);
  }
}

/** Spring reads `\\u0009` as one character for a `char`, which is ported as a string. */
export function isEscapedCharacter({ javaType }: Parameter, value: Value): boolean {
  return javaType?.kind === 'char' && value.kind === 'text' && /^\\u[\da-f]{4}$/i.test(value.text);
}

/** Gives whether the setter now does that. */
function decodeCharacter(setter: Method, { name }: Parameter): boolean {
  const { body } = setter;
  if (body.kind !== 'sets') return body.kind === 'code';
  const value = identifierFor(name!);
  const decoded = `String.fromCharCode(Number.parseInt(${value}.slice(2), 16))`;
  const lines = [
    '// The XML writes this character as a Unicode escape.',
    `${memberAccess('this', body.field.name)} = ${value}.length > 1 ? ${decoded} : ${value};`,
  ];
  setter.body = { kind: 'code', lines, warns: body.hasLogic === true };
  setter.signatures[0]!.returns = VOID;
  return true;
}

function fieldNamed(model: StubModel, stub: Stub, name: string): Field {
  const known = findField(stub, name) ?? fieldOf({ model, variables: [], distance: 0 }, stub, name);
  if (known && !known.isStatic) return known;
  const field = { name, type: NEVER, isStatic: false };
  inferred.add(field);
  stub.fields.push(field);
  return field;
}

/** A getter whose logic is to port gives a field in the meantime, so that what is set through it is kept. */
function heldField(model: StubModel, stub: Stub, name: string): Field {
  const getter = findMethod(stub, `get${capitalised(name)}`);
  if (getter?.body.kind === 'gets') return getter.body.field;
  const field = fieldNamed(model, stub, name);
  if (getter?.body.kind === 'throws') getter.body = { kind: 'gets', field, hasLogic: true };
  return field;
}

/** Gives the type of `bean.name`. With `isFollowed`, a member of that is used in turn. */
export function noteRead(model: StubModel, stub: Stub, name: string, isFollowed: boolean): TsType {
  const getter = ['get', 'is'].map((verb) => findMethod(stub, `${verb}${capitalised(name)}`)).find(Boolean);
  const field = getter ? undefined : findField(stub, name);
  if (field) return field.type;
  if (!getter && !isFollowed && !stub.source) return unportedField(stub, name, false, UNKNOWN).type;
  return resultOf(model, stub, { name: getter?.name ?? `get${capitalised(name)}` });
}

/** A library's constant counts as text until something takes it. Each has a type object of its own, to be found by. */
const guessedConstants = new WeakMap<TsType, Field>();

/** Gives whether `actual` is of such a constant, which then has the type of what takes it. */
export function inferConstantType(actual: TsType, declared: TsType): boolean {
  const field = guessedConstants.get(actual);
  if (!field || !['number', 'boolean', 'bigint'].some((name) => is(declared, name))) return false;
  field.type = declared;
  field.blank = undefined;
  return true;
}

/** Gives the type of `T(Class).NAME`. */
export function noteConstant(model: StubModel, stub: Stub, name: string, isFollowed: boolean): TsType {
  if (stub.source?.enumConstants.includes(name)) return ported(stub);
  const site = { model, variables: [], distance: 0 };
  const field = findField(stub, name, true) ?? fieldOf(site, stub, name) ?? inheritedConstant();
  if (field?.isStatic) {
    if (field.isUnported && is(field.type, 'string') && isFollowed && !stub.source)
      field.type = ported(model.productOf(stub, name));
    if (field.isUnported) field.blank = instantiable(model, field.type, stub, name);
    return field.type;
  }
  const getter = findMethod(stub, `get${capitalised(name)}`, true);
  if (getter) return resultOf(model, stub, { name: getter.name, isStatic: true });
  if (stub.kind === 'enum') return UNKNOWN;
  if (isFollowed) return unportedField(stub, name, true, ported(model.productOf(stub, name))).type;
  const guessed = unportedField(stub, name, true, { ...STRING });
  guessedConstants.set(guessed.type, guessed);
  return guessed.type;

  /** In Java a class has the constants of its interfaces. */
  function inheritedConstant(): Field | undefined {
    const found = supertypesOf(stub)
      .map((each) => fieldOf(site, each, name))
      .find(Boolean);
    if (found) stub.fields.push({ ...found });
    return found && stub.fields.at(-1);
  }
}

function unportedField(stub: Stub, name: string, isStatic: boolean, type: TsType): Field {
  const field = { name, type, isStatic, isUnported: isStatic };
  stub.fields.push(field);
  return field;
}
