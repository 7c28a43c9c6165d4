import {
  type ChoiceType,
  componentsOf,
  membersOf,
  type Type,
  UNKNOWN,
  UNREADABLE,
} from '../../../classes/type.js';
import type { UnknownType } from '../../../definitions/type.js';

// Three kinds of `unknown` that a union treats differently from a type that couldn't be read.
/** `any`, `unknown` or an open type parameter. */
export const ANYTHING: Type = { kind: 'unknown' };
/** `null`, `undefined` or `void`. */
export const NOTHING: Type = { kind: 'unknown' };
export const NEVER: Type = { kind: 'unknown' };

/** What the syntax can't prove, and the compiler may. Inside a generic type, it waits for a place where that can be asked. */
export const UNRESOLVED: Type = {
  kind: 'unknown',
  unread: {
    written: 'a member of a generic type',
    remedy: 'give the value a type, as in <value type="int">',
  },
};

/** `UNRESOLVED` as a member of a union. */
const UNRESOLVED_MEMBER: Type = { ...UNREADABLE };

export function needsCompiler(type: Type): boolean {
  if (type === UNRESOLVED || type === UNRESOLVED_MEMBER) return true;
  if (type.kind === 'union') return type.members.some(needsCompiler);
  if (type.kind === 'named')
    return type.label === undefined && (type.arguments?.some(needsCompiler) ?? false);
  return componentsOf(type).some(needsCompiler);
}

/** For where there is no compiler to ask: the parts that needed it say so. */
export function withUnread(type: Type, unread: NonNullable<UnknownType['unread']>): Type {
  if (!needsCompiler(type)) return type;
  if (type === UNRESOLVED) return { kind: 'unknown', unread };
  if (type.kind === 'union')
    return { ...type, members: type.members.map((each) => withUnread(each, unread)) };
  if (type.kind === 'named')
    return type.arguments
      ? { ...type, arguments: type.arguments.map((each) => withUnread(each, unread)) }
      : UNREADABLE;
  if (type.kind === 'map')
    return { ...type, key: withUnread(type.key, unread), value: withUnread(type.value, unread) };
  if (type.kind === 'record') return { ...type, value: withUnread(type.value, unread) };
  return 'element' in type ? { ...type, element: withUnread(type.element, unread) } : type;
}

export function isUnreadable(type: Type): boolean {
  return type.kind === 'unknown' || (type.kind === 'named' && type.name === UNREADABLE.name);
}

type Choice = ChoiceType['choices'][number];

export function choiceOf(...values: Choice['value'][]): Type {
  return values.length === 0 ? NEVER : { kind: 'choice', choices: values.map((value) => ({ value })) };
}

export function unionOf(types: readonly Type[]): Type {
  if (types.includes(ANYTHING)) return ANYTHING;
  const isNullable = types.some((type) => type === NOTHING || ('nullable' in type && type.nullable));
  const all = types.flatMap(membersOf).filter((type) => type !== NOTHING && type !== NEVER);
  if (all.length === 0) return isNullable ? NOTHING : NEVER;

  const readable = all.filter((type) => !isUnreadable(type));
  const members = withOneChoice(distinct(readable));
  if (readable.length < all.length) {
    const isUnresolved = all.some((type) => isUnreadable(type) && needsCompiler(type));
    if (members.length === 0)
      return isUnresolved ? UNRESOLVED : (all.find((type) => 'unread' in type) ?? UNKNOWN);
    if (members.some(takesText)) return UNKNOWN;
    members.push(isUnresolved ? UNRESOLVED_MEMBER : UNREADABLE);
  }
  const type: Type = members.length === 1 ? members[0]! : { kind: 'union', members };
  return isNullable ? withNullable(type, true) : type;
}

/** The other kinds take null as they are. */
export function withNullable(type: Type, nullable: boolean): Type {
  if (['unknown', 'named', 'array', 'set', 'map', 'record'].includes(type.kind)) return type;
  const { nullable: _, ...plain } = type as Type & { nullable?: boolean };
  return (nullable ? { ...plain, nullable } : plain) as Type;
}

function takesText(type: Type): boolean {
  return type.kind === 'choice'
    ? type.choices.some(({ value }) => typeof value === 'string')
    : type.kind === 'string';
}

function distinct(types: readonly Type[]): Type[] {
  if (types.length === 1) return [...types];
  const plain = types.map((type) => withNullable(type, false));
  return [...new Map(plain.map((type) => [JSON.stringify(type), type])).values()];
}

/** Joins the literals, and drops those that a wider member covers. */
function withOneChoice(types: Type[]): Type[] {
  const choiceTypes = types.filter((type) => type.kind === 'choice');
  if (choiceTypes.length === 0) return types;
  const members: Type[] = types.filter((type) => type.kind !== 'choice');
  const all = choiceTypes.flatMap(({ choices }) => choices);
  const has = (kind: string) => members.some((type) => type.kind === kind);
  const booleans = new Set(all.map(({ value }) => value).filter((value) => typeof value === 'boolean'));
  if (booleans.size === 2 && !has('boolean')) members.push({ kind: 'boolean' });

  const uncovered = all.filter(({ value }) => !has(typeof value));
  const choices = [...new Map(uncovered.map((each) => [JSON.stringify(each), each])).values()];
  if (choices.length === 0) return members;
  const whole = choiceTypes.find(
    (type) => type.choices.length === choices.length && uncovered.length === all.length,
  );
  return [whole ?? { kind: 'choice', choices }, ...members];
}
