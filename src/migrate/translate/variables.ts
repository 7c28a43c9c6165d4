// What a name means in code: a variable, a field or a class. Reading and assigning them.
import type { Syntax } from '../../source/java/code.js';
import type { JavaClass, JavaField, JavaType } from '../../source/java/model.js';
import { classType, erasureOf, type Inherited } from '../../source/java/types.js';
import { is, keyOf, NULL, unionOf } from '../classes/ts-type.js';
import { quoted } from '../classes/write/syntax.js';
import { type Context, type Variable, withoutNull } from './context.js';
import {
  asserted,
  expression,
  type Expression,
  INT,
  isString,
  labelOf,
  literal,
  member,
  named,
  NULL_TYPE,
  operand,
  Precedence,
  refuse,
} from './expression.js';
import { translate } from './expressions.js';
import { library } from './library/index.js';
import { selfTypeOf } from './program.js';

/** A variable or a field. */
export interface Slot extends Variable {
  /** Its code has no effect. */
  readonly isSimple: boolean;
  /** A call can't change it. */
  readonly isLocal?: boolean;
}

export function read(context: Context, slot: Slot): Expression {
  const { code, type, declared, constant, isSimple } = slot;
  const narrowing = context.narrowings.get(code);
  const isPrimitive = type.kind === 'primitive';
  const wanted = context.typeOf(type);
  const mayBeNull = !isPrimitive && !is(wanted, 'unknown') && slot.holdsNull?.holds === true;
  const value = {
    ...expression(type, code),
    constant,
    isSimple,
    isNullable: mayBeNull && (narrowing === undefined || narrowing === 'null'),
    isPresent:
      constant !== undefined ||
      (slot.isLocal === true && narrowing !== undefined && narrowing !== 'null' && narrowing !== 'typed'),
  };
  if (wanted.kind === 'ported' && narrowing === wanted.stub.name) return value;
  if (narrowing !== 'null' || is(wanted, 'unknown'))
    return declared ? context.retyped(value, declared, wanted) : value;
  // The compiler takes it for null still, though a call may have set it since.
  const widened = `${code} as ${context.typeCode(unionOf([wanted, NULL]))}`;
  return { ...value, code: widened, precedence: Precedence.relational, isNullable: true, uncast: value };
}

/** The value as it may be assigned to the slot. */
export function stored(
  context: Context,
  slot: Pick<Slot, 'type' | 'declared' | 'holdsNull'>,
  value: Expression,
): Expression {
  const { type, holdsNull } = slot;
  const allowsNull = holdsNull !== undefined && type.kind !== 'primitive';
  if (allowsNull && (value.isNullable || value.type === NULL_TYPE)) holdsNull.establish();
  return context.assigned(value, type, slot.declared ?? context.typeOf(type), allowsNull);
}

export function assignment(context: Context, slot: Slot, given: Expression): Expression {
  const value = stored(context, slot, given);
  noteAssigned(context, slot.code, value);
  const code = `${slot.code} = ${value.code}`;
  return { type: slot.type, code, precedence: Precedence.assignment, isNullable: value.isNullable };
}

/** The compiler narrows a variable to what it is given. `typed` is not null for it, and may be at run time. */
export function noteAssigned(context: Context, code: string, value: Expression): void {
  const narrowing = value.isPresent ? 'present' : 'typed';
  context.narrow(code, value.code === 'null' ? 'null' : value.isNullable ? undefined : narrowing);
}

/** The class and those around it. */
export function enclosingClasses(context: Context): JavaClass[] {
  const parts = context.className.split('$');
  return parts.flatMap(
    (_, index) => context.program.model.java.find(parts.slice(0, parts.length - index).join('$')) ?? [],
  );
}

/** The classes that static imports may take a member from. */
export function importedOwners(context: Context, name: string): JavaType[] {
  const imports = context.scope.imports.filter(({ isStatic }) => isStatic);
  const single = imports.filter((each) => !each.isWildcard && each.name.endsWith(`.${name}`));
  const owners =
    single.length > 0
      ? single.map((each) => each.name.slice(0, -name.length - 1))
      : imports.filter(({ isWildcard }) => isWildcard).map((each) => each.name);
  return owners.map((each) => context.scope.resolve(each));
}

/** A slot, a value that can't be assigned to, or a class. Nothing for a package. */
export type Meaning = { slot: Slot } | { value: Expression } | { owner: JavaType } | undefined;

export function meaningOf(context: Context, node: Syntax, isWritten = false): Meaning {
  if (node.kind === 'Identifier')
    return meaningOfName(context, node.text, isWritten) ?? classNamed(context, node);
  if (node.kind !== 'FieldAccess') return { value: translate(context, node) };
  const [left, right, ...others] = node.children as [Syntax, Syntax];
  if (others.length > 0 || right.kind === 'this') refuse('uses the instance of its outer class');
  const holder =
    left.kind === 'super'
      ? { value: expression(context.source.superclass ?? context.selfType, 'this') }
      : meaningOf(context, left);
  if (!holder) return classNamed(context, node);
  if ('owner' in holder) {
    const found = staticMember(context, holder.owner, right.text, isWritten);
    if (found) return found;
    const isClass = /^\p{Lu}.*\p{Ll}/u.test(right.text);
    return isClass ? classNamed(context, node) : refuse(`uses ${labelOf(holder.owner)}.${right.text}`);
  }
  const receiver = asserted(valueOf(context, holder, left));
  const type = context.upperBound(receiver.type);
  if (type.kind === 'array' && right.text === 'length')
    return { value: expression(INT, member(receiver, 'length')) };
  const field = fieldNamed(context, type, right.text);
  if (field) return fieldMeaning(context, field, receiver, isWritten);
  const inherited = receiver.code === 'this' ? libraryField(context, right.text) : undefined;
  return inherited ?? refuse(`uses a field of ${labelOf(type)} that has no source`);
}

export function valueOf(context: Context, meaning: Meaning, node: Syntax): Expression {
  if (!meaning || 'owner' in meaning) refuse(`uses ${node.text}, which the source doesn't declare`);
  return 'slot' in meaning ? read(context, meaning.slot) : meaning.value;
}

function classNamed(context: Context, { text }: Syntax): Meaning {
  const name = text.replace(/\s+/g, '');
  if (!/(^|\.)\p{Lu}[^.]*$/u.test(name)) return undefined;
  const type = context.program.types.resolve(context.scope.resolve(name));
  return type.kind === 'class' ? { owner: type } : undefined;
}

function meaningOfName(context: Context, name: string, isWritten: boolean): Meaning {
  const variable = context.variables.get(name);
  if (variable) return { slot: { ...variable, isSimple: true, isLocal: true } };
  for (const around of enclosingClasses(context)) {
    const field = fieldNamed(context, selfTypeOf(around), name);
    if (!field) continue;
    if (!field.isStatic && around !== context.source) refuse('uses the instance of its outer class');
    return fieldMeaning(context, field, named(context.selfType, 'this'), isWritten);
  }
  for (const owner of importedOwners(context, name)) {
    const found = staticMember(context, owner, name, isWritten);
    if (found) return found;
  }
  return libraryField(context, name);
}

function libraryField(context: Context, name: string): Meaning {
  for (const { type } of context.program.types.supertypesWithUnreadMembers(context.selfType)) {
    const value = library.inheritedField(type.name, name, context);
    if (value) return { value };
  }
  return undefined;
}

export function fieldNamed(context: Context, type: JavaType, name: string): Inherited<JavaField> | undefined {
  return context.program.types.fieldsOf(type).find((each) => each.name === name && context.canSee(each));
}

export function enumConstant(context: Context, type: JavaType, name: string): Expression {
  return named(type, `${context.classCode(type)}.${name}`);
}

function staticMember(context: Context, owner: JavaType, name: string, isWritten: boolean): Meaning {
  const source = context.sourceOf(owner);
  if (source?.enumConstants.includes(name)) return { value: enumConstant(context, owner, name) };
  const field = source && fieldNamed(context, owner, name);
  if (field) return fieldMeaning(context, field, undefined, isWritten);
  const value = source ? undefined : library.constant(erasureOf(owner), name, context);
  return value && { value };
}

/** The value of a constant that Java's compiler would put in its place. */
function constantOf({ isFinal, initializer, type }: JavaField): Expression | undefined {
  if (!isFinal || initializer?.kind !== 'literal' || (type.kind !== 'primitive' && !isString(type)))
    return undefined;
  const { value } = initializer;
  if (value === null || typeof value === 'bigint') return undefined;
  return literal(type, erasureOf(type) === 'float' ? Math.fround(Number(value)) : value);
}

export function fieldMeaning(
  context: Context,
  declared: Inherited<JavaField>,
  receiver: Expression | undefined,
  isWritten: boolean,
): Meaning {
  const { program } = context;
  const { owner, isStatic, name } = declared;
  const field = program.fields.get(`${owner.name}.${name}`);
  const constant = constantOf(declared);
  const isElsewhere = owner !== context.source;
  if (constant && (!field || (isElsewhere && (context.place.runsOnImport || !context.canImport(owner.name)))))
    return { value: constant };
  if (!field) refuse(`uses a field of ${owner.simpleName}, which is not ported`);
  if (program.sharedFields.has(field))
    refuse(`uses ${name}, a field that a class and its superclass both declare`);
  if (isStatic && receiver && !receiver.isSimple) refuse('reaches a static field through a value');
  const type = declared.type.kind === 'variable' ? declared.type : context.upperBound(declared.type);
  if (program.isIncomplete(field).holds) {
    // An object that is missing soon throws, but a number or a text would pass for the real one.
    if ((isWritten && isStatic) || withoutNull(field.type).kind === 'keyword')
      refuse(`uses ${name}, whose first value is left to port`);
    context.unported ??= name;
  }
  field.isUsedByCode = true;
  if (isWritten) field.isWritten = true;
  const holder = isStatic ? context.classCode(classType(owner.name)) : operand(receiver!, Precedence.primary);
  const isInherited =
    field.visibility === 'protected' &&
    (isStatic || holder === 'this') &&
    context.isA(context.selfType, owner.name);
  const isHidden = field.visibility !== undefined && isElsewhere && !isInherited;
  const slot = {
    code: isHidden ? `${holder}[${quoted(field.name)}]` : `${holder}.${field.name}`,
    type,
    declared: keyOf(field.type) === keyOf(context.typeOf(type)) ? undefined : field.type,
    holdsNull: program.holdsNull(field),
    constant: constant?.constant,
    isSimple: isStatic || receiver!.isSimple === true,
  };
  return { slot };
}
