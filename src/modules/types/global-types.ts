// The types of JavaScript's and TypeScript's own libraries, which we know without reading them.
import { settled, type Type, UNKNOWN } from '../../classes/type.js';
import type { LazyType } from './context.js';
import { mappedType } from './derived-types.js';
import type { Member } from './object-type.js';
import type { Entity } from './scope.js';
import { promiseOf } from './signatures.js';
import { membersOf, NEVER, NOTHING, unionOf, withNullable } from './unions.js';

/** Nothing if the name is none of them. */
export function globalType(name: string, given: readonly LazyType[], alias?: Entity): Type | undefined {
  const [first = () => UNKNOWN, second = () => UNKNOWN] = given;
  switch (name) {
    case 'Date':
    case 'URL':
    case 'RegExp':
      return { kind: name };
    case 'String':
    case 'Lowercase':
    case 'Uppercase':
      return { kind: 'string' };
    case 'Number':
      return { kind: 'number' };
    case 'Boolean':
      return { kind: 'boolean' };
    case 'Function':
      return { kind: 'function' };
    case 'Array':
    case 'ReadonlyArray':
    case 'Iterable':
      return { kind: 'array', element: first() };
    case 'Set':
    case 'ReadonlySet':
      return { kind: 'set', element: first() };
    case 'Map':
    case 'ReadonlyMap':
      return { kind: 'map', key: first(), value: second() };
    case 'Record':
      return { kind: 'record', value: second() };
    case 'Promise':
      return promiseOf(first());
    case 'Awaited':
      return settled(first());
    case 'NonNullable':
      return withNullable(first(), false);
    case 'NoInfer':
      return first();
    case 'Exclude':
    case 'Extract':
      return filtered(first(), second(), name === 'Extract');
    case 'Pick':
    case 'Omit':
      return picked(name, first(), second(), alias);
    case 'Readonly':
      return first();
    case 'Partial':
    case 'Required': {
      const change = (member: Member) => withOptional(member, name === 'Partial');
      return mappedType(first(), (source) => `${name}<${source}>`, change, alias);
    }
    default:
      return undefined;
  }
}

function withOptional(member: Member, isOptional: boolean): Member {
  const type = () => (isOptional ? unionOf([member.type(), NOTHING]) : member.type());
  return { ...member, isOptional, type };
}

function picked(name: 'Pick' | 'Omit', source: Type, keys: Type, alias: Entity | undefined): Type {
  if (keys.kind !== 'choice') return keys === NEVER && name === 'Omit' ? source : UNKNOWN;
  const names = keys.choices.map(({ value }) => String(value));
  const describe = (type: string) => `${name}<${type}, ${names.map((each) => `'${each}'`).join(' | ')}>`;
  const change = (member: Member, key: string) =>
    names.includes(key) === (name === 'Pick') ? member : undefined;
  return mappedType(source, describe, change, alias);
}

/** Only among literals can we tell what is assignable to what. */
function filtered(source: Type, filter: Type, keeps: boolean): Type {
  if (filter === NOTHING && !keeps) return withNullable(source, false);
  const filters = membersOf(filter);
  if (source.kind !== 'choice' || !filters.every(({ kind }) => ['choice', 'string', 'number'].includes(kind)))
    return UNKNOWN;
  const matches = (value: unknown) =>
    filters.some((each) =>
      each.kind === 'choice'
        ? each.choices.some((choice) => choice.value === value)
        : each.kind === typeof value,
    );
  const choices = source.choices.filter(({ value }) => matches(value) === keeps);
  return choices.length > 0 ? { kind: 'choice', choices, nullable: source.nullable } : NEVER;
}
