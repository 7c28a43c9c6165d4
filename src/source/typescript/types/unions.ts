import { type ChoiceType, type Type, UNKNOWN, UNREADABLE } from '../../../classes/type.js';

// Three kinds of `unknown` that a union treats differently from a type that couldn't be read.
/** `any`, `unknown` or an open type parameter. */
export const ANYTHING: Type = { kind: 'unknown' };
/** `null`, `undefined` or `void`. */
export const NOTHING: Type = { kind: 'unknown' };
export const NEVER: Type = { kind: 'unknown' };

type Choice = ChoiceType['choices'][number];

export function membersOf(type: Type): readonly Type[] {
  return type.kind === 'union' ? type.members : [type];
}

export function choiceOf(...values: Choice['value'][]): Type {
  return values.length === 0 ? NEVER : { kind: 'choice', choices: values.map((value) => ({ value })) };
}

export function unionOf(types: readonly Type[]): Type {
  if (types.includes(ANYTHING)) return ANYTHING;
  const isNullable = types.some((type) => type === NOTHING || ('nullable' in type && type.nullable));
  const all = types.flatMap(membersOf).filter((type) => type !== NOTHING && type !== NEVER);
  if (all.length === 0) return isNullable ? NOTHING : NEVER;

  const readable = all.filter((type) => type.kind !== 'unknown' && type !== UNREADABLE);
  const members = withOneChoice(distinct(readable));
  if (readable.length < all.length) {
    if (members.length === 0 || members.some(takesText)) return UNKNOWN;
    members.push(UNREADABLE);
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
