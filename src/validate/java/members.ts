// Looks for the setters, methods and constants that XML names, and judges those that aren't there.
import type { Input } from '../../classes/input.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import { nearest } from '../../diagnostics/suggestions.js';
import { defaultBeanName } from '../../features/annotations/scan-request.js';
import { findAnnotation } from '../../source/java/annotations.js';
import type { JavaClass, JavaDeclaration, JavaMethod, JavaType } from '../../source/java/model.js';
import {
  classType,
  displayType,
  erasureOf,
  type Inherited,
  isJdkClass,
  type JavaTypes,
  listsAllMembers,
} from '../../source/java/types.js';
import type { ValidationState } from '../validation-state.js';
import type { BeanType } from './bean-types.js';
import { isOpenText, isSlip, reportVerdict, type Verdict, withPlace } from './class-names.js';
import { judgeConversion } from './conversion.js';

/** A name in the XML. */
export interface Named {
  readonly name: string;
  readonly location?: SourceLocation | undefined;
}

/** What a caller asks of a method beside its name. */
export interface MethodRule {
  /** For messages: `public method without parameters`. */
  readonly description: string;
  accepts(method: JavaMethod): boolean;
}

export const ANY_METHOD: MethodRule = { description: 'method', accepts: () => true };

const OBJECT_METHODS = new Set(
  'clone equals finalize getClass hashCode notify notifyAll toString wait'.split(' '),
);
const ENUM_METHODS = new Set('compareTo getDeclaringClass name ordinal valueOf values'.split(' '));
/** Lombok's annotations whose members we don't work out, and those of them that give setters. */
const LOMBOK_METHODS = [
  'Builder',
  'SuperBuilder',
  'With',
  'UtilityClass',
  'StandardException',
  'Delegate',
  'Accessors',
];
const LOMBOK_SETTERS = ['Delegate', 'Accessors'];

/** Sets a property, or a path such as `pool.limits[max]`. `siblings` are all the properties that the bean is given. */
export function checkProperty(
  validation: ValidationState,
  bean: BeanType,
  property: Named,
  input: Input,
  siblings: readonly string[],
): void {
  const { types } = validation.java!;
  const [, name = '', keys, rest] = /^([^.[]*)((?:\[[^\]]*\])*)(?:\.(.*))?$/.exec(property.name) ?? [];
  if (name === '' || isOpenText(property.name)) return;
  if (keys || rest !== undefined) {
    const getter = checkGetter(validation, bean, { ...property, name });
    if (!getter || keys) return;
    const held = { type: getter.returns, isExact: false };
    return checkProperty(validation, held, { ...property, name: rest! }, input, []);
  }
  const setters = types
    .methodsOf(bean.type)
    .filter((method) => isSetter(method) && isAccessorOf(method, name));
  const usable = setters.filter(({ visibility }) => visibility === 'public');
  if (usable.length === 0)
    return reportVerdict(validation, judgeMissingSetter(validation, bean, property, setters[0], siblings));
  const verdicts = usable.map(({ parameters }) => judgeConversion(validation, input, parameters[0]!.type));
  if (verdicts.every(Boolean)) reportVerdict(validation, withTarget(verdicts[0]!, usable[0]!));
}

/** Adds to a failed conversion what the value was for. */
export function withTarget(verdict: Verdict, target: JavaDeclaration & { name?: string }): Verdict {
  const { code, summary, location, hint } = verdict.problem;
  if (code !== 'conversion-failed') return verdict;
  const whole = target.name ? `${summary} for ${target.name}()` : summary;
  return { ...verdict, problem: new BeansError(code, whole, { location, hint: withPlace(hint, target) }) };
}

export function isSetter({ name, parameters }: JavaMethod): boolean {
  return name.startsWith('set') && name.length > 'set'.length && parameters.length === 1;
}

/** As JavaBeans has it: `setName` gives `name`, and `setURL` gives `URL`. */
export function propertyOf({ name }: JavaMethod): string {
  return defaultBeanName(name.replace(/^(set|get|is)/, ''));
}

/** Spring tries a name with either case of its first letter. */
function isAccessorOf(method: JavaMethod, property: string): boolean {
  const name = propertyOf(method);
  return name.slice(1) === property.slice(1) && name[0]?.toLowerCase() === property[0]?.toLowerCase();
}

function judgeMissingSetter(
  validation: ValidationState,
  bean: BeanType,
  { name, location }: Named,
  hidden: Inherited<JavaMethod> | undefined,
  siblings: readonly string[],
): Verdict | undefined {
  const { types } = validation.java!;
  const declaration = types.declarationOf(bean.type);
  if (!declaration || declaration.origin === 'supertypes') return undefined;
  const setters = types.methodsOf(bean.type).filter((each) => isSetter(each) && each.visibility === 'public');
  // A setter that the bean is given too isn't the one that was meant.
  const unused = setters.filter((each) => !siblings.some((sibling) => isAccessorOf(each, sibling)));
  const field = types.fieldsOf(bean.type).find((each) => each.name === name);
  const meant =
    unused.find(({ body }) => field && body.kind === 'setter' && body.field === name) ??
    nearestMember(name, unused, propertyOf);
  const unread = unreadMembersOf(validation, bean.type, 'setters');

  let hint = withPlace(undefined, declaration);
  if (hidden) hint = withPlace(`${hidden.name}() is not public`, hidden);
  else if (meant) hint = withPlace(`did you mean "${propertyOf(meant)}"?`, meant);
  else if (field) hint = withPlace('the field needs a public setter', field);
  const summary = `${displayType(classType(declaration.name))} has no setter for the property "${name}"`;
  const problem = new BeansError('unknown-property', summary, { location, hint, subject: name });
  const isPlain = hidden || (meant && (field || isClose(name, propertyOf(meant), meant.owner)));
  if (isPlain || (bean.isExact && !unread)) return { problem, isProved: true };
  if (!listsAllMembers(declaration)) return undefined;
  return unread ? takenOnTrust(problem, unread) : mayBeOfSubclass(problem, declaration);
}

/** The member whose name is a few edits away, or else has been given another ending. */
function nearestMember<Member>(
  name: string,
  members: readonly Member[],
  nameOf: (member: Member) => string,
): Member | undefined {
  const match = nearest(name, members.map(nameOf));
  return (
    members.find((each) => nameOf(each) === match) ??
    members.find(
      (each) => nameOf(each) !== name && (nameOf(each).startsWith(name) || name.startsWith(nameOf(each))),
    )
  );
}

/** Whether a suggestion is near enough to rule out that the name is one of a class that wasn't read. */
function isClose(name: string, meant: string, owner: JavaClass): boolean {
  return (
    isSlip(name, meant, name.length > 7 ? 2 : 1) || (owner.origin === undefined && meant.startsWith(name))
  );
}

/** Without a suggestion, the warnings for one class that wasn't read are worded alike, and so are shown as one. */
function takenOnTrust({ code, summary, location, hint }: BeansError, unread: string): Verdict {
  const what = code === 'unknown-method' ? 'method' : 'property';
  const problem = hint?.startsWith('did you mean')
    ? new BeansError(code, `${summary}, unless it comes from ${unread}, which wasn't read`, {
        location,
        hint,
      })
    : new BeansError(code, `this ${what} can only come from ${unread}, which wasn't read`, {
        location,
        subject: unread,
      });
  return { problem, isProved: false };
}

/** An interface or an abstract class says too little of its instances for a warning to be worth reading. */
function mayBeOfSubclass(problem: BeansError, { kind }: JavaClass): Verdict | undefined {
  if (kind === 'interface' || kind === 'abstract') return undefined;
  const { code, summary, location, hint, subject } = problem;
  const whole = `${summary}, though the object may be of a subclass`;
  return { problem: new BeansError(code, whole, { location, hint, subject }), isProved: false };
}

/** What may give a type further members of a kind, if anything. */
export function unreadMembersOf(
  { java }: ValidationState,
  type: JavaType,
  kind: 'setters' | 'methods' | 'fields',
): string | undefined {
  const { types, unreadCode } = java!;
  const unread = types
    .supertypesWithUnreadMembers(type)
    .find(({ type: { name }, declaration, isSuperclass }) => {
      if (name === 'java.lang.Enum' || (kind === 'setters' && declaration?.origin === 'setters'))
        return false;
      if (isSuperclass) return true;
      // A class has its own copy of an interface's methods, but for default ones. Those are rarely setters or callbacks.
      return (
        kind !== 'setters' &&
        !isJdkClass(name) &&
        (kind === 'fields' || !name.startsWith('org.springframework.'))
      );
    });
  if (unread) return unread.type.name;
  const annotations = kind === 'setters' ? LOMBOK_SETTERS : LOMBOK_METHODS;
  if (types.supertypesOf(type).some(({ declaration }) => declaration && usesLombok(declaration, annotations)))
    return 'the code that Lombok generates';
  // Only AspectJ adds members to a class from outside its file.
  return unreadCode.find((each) => each.includes('AspectJ'));
}

export function usesLombok(declaration: JavaClass, annotations: readonly string[]): boolean {
  const names = annotations.flatMap((name) => [`lombok.${name}`, `lombok.experimental.${name}`]);
  const { fields, constructors, methods } = declaration;
  return [declaration, ...fields, ...constructors, ...methods].some((each) => findAnnotation(each, ...names));
}

function gettersOf(types: JavaTypes, type: JavaType): Inherited<JavaMethod>[] {
  return types
    .methodsOf(type)
    .filter(
      ({ name, parameters, visibility }) =>
        /^(get|is)./.test(name) && parameters.length === 0 && visibility === 'public',
    );
}

/** For a step of a path. */
export function checkGetter(
  validation: ValidationState,
  bean: BeanType,
  property: Named,
): Inherited<JavaMethod> | undefined {
  const getters = gettersOf(validation.java!.types, bean.type);
  const getter = getters.find((each) => isAccessorOf(each, property.name));
  if (getter || property.name === 'class') return getter;
  const lack = `no getter for the property "${property.name}"`;
  const others = getters.map((each) => ({ ...each, name: propertyOf(each) }));
  reportVerdict(
    validation,
    judgeMissing(validation, bean, property, { code: 'unknown-property', lack, others }),
  );
  return undefined;
}

/** Gives the overloads that the rule accepts. */
export function checkMethod(
  validation: ValidationState,
  bean: BeanType | undefined,
  method: Named,
  rule: MethodRule,
): Inherited<JavaMethod>[] {
  const { types } = validation.java!;
  const { name } = method;
  if (!bean || isOpenText(name)) return [];
  const all = types.methodsOf(bean.type);
  const accepted = all.filter((each) => rule.accepts(each));
  const found = accepted.filter((each) => each.name === name);
  const isImplied =
    OBJECT_METHODS.has(name) || (types.declarationOf(bean.type)?.kind === 'enum' && ENUM_METHODS.has(name));
  if (found.length > 0 || isImplied) return found;
  const unfit = all.find((each) => each.name === name);
  const lack = `no ${unfit ? rule.description : 'method'} named "${name}"`;
  reportVerdict(
    validation,
    judgeMissing(validation, bean, method, { code: 'unknown-method', lack, others: accepted, unfit }),
  );
  return [];
}

/** For a public static field, or the constant of an enum. */
export function checkConstant(validation: ValidationState, owner: JavaClass, constant: Named): void {
  const { types } = validation.java!;
  const type = classType(owner.name);
  const { name } = constant;
  const fields = types.fieldsOf(type);
  const constants = [
    ...owner.enumConstants.map((each) => ({ ...owner, name: each, owner })),
    ...fields.filter(({ isStatic, visibility }) => isStatic && visibility === 'public'),
  ];
  if (isOpenText(name) || constants.some((each) => each.name === name)) return;
  const unfit = fields.find((each) => each.name === name);
  const lack = `no public static field "${name}"`;
  const search: FailedSearch = { code: 'unknown-property', lack, others: constants, unfit, kind: 'fields' };
  reportVerdict(validation, judgeMissing(validation, { type, isExact: true }, constant, search));
}

interface FailedSearch {
  readonly code: 'unknown-property' | 'unknown-method';
  /** For messages: `no method named "close"`. */
  readonly lack: string;
  /** The members that would have done, one of which may be meant. */
  readonly others: readonly Inherited<JavaDeclaration & { name: string }>[];
  /** A member that has the name, but won't do. */
  readonly unfit?: JavaDeclaration | undefined;
  readonly kind?: 'methods' | 'fields';
}

function judgeMissing(
  validation: ValidationState,
  bean: BeanType,
  { name, location }: Named,
  { code, lack, others, unfit, kind = 'methods' }: FailedSearch,
): Verdict | undefined {
  const declaration = validation.java!.types.declarationOf(bean.type);
  if (!declaration || !listsAllMembers(declaration)) return undefined;
  const meant = unfit ? undefined : nearestMember(name, others, (each) => each.name);
  const hint = meant
    ? withPlace(`did you mean "${meant.name}"?`, meant)
    : withPlace(undefined, unfit ?? declaration);
  const summary = `${displayType(classType(erasureOf(bean.type)))} has ${lack}`;
  const problem = new BeansError(code, summary, { location, hint, subject: name });
  const unread = unreadMembersOf(validation, bean.type, kind);
  const isPlain = meant && (unread ? isSlip(name, meant.name, 2) : isClose(name, meant.name, meant.owner));
  if (isPlain || (bean.isExact && !unread)) return { problem, isProved: true };
  return unread ? takenOnTrust(problem, unread) : mayBeOfSubclass(problem, declaration);
}
