// Java converts more than we do, and knows more of a library's classes. So a declared type may have to take more.
import type { Value } from '../../definitions/value.js';
import { isExpression } from '../../factory/creation/expressions.js';
import type { Bean } from './beans.js';
import { type Draft, supertypesOf } from './draft.js';
import type { Port } from './port.js';
import { is, keyOf, membersOf, type PortType, STRING, unionOf } from './port-type.js';
import { nameClasses, typeOfValue } from './value-types.js';

/** The declared type if it takes the value, and else a union that does. */
export function widened(port: Port, bean: Bean, declared: PortType, value: Value): PortType {
  const actual = typeOfValue(port, bean, value);
  if (value.kind === 'text' && value.type === undefined && !isExpression(value.text)) {
    if (leafOf(declared).kind === 'class') nameClasses(port, value);
    return membersOf(declared).some(takesText) ? declared : unionOf([declared, STRING]);
  }
  const widen = (type: PortType, values: Value[]): PortType =>
    values.reduce((wider, each) => widened(port, bean, wider, each), type);
  if ('items' in value && (declared.kind === 'array' || declared.kind === 'set'))
    return { ...declared, element: widen(declared.element, value.items) };
  if ('entries' in value && (declared.kind === 'map' || declared.kind === 'record')) {
    const element = widen(
      declared.element,
      value.entries.map((entry) => entry.value),
    );
    if (declared.kind !== 'map') return { kind: 'record', element };
    return {
      kind: 'map',
      key: widen(
        declared.key,
        value.entries.map(({ key }) => key),
      ),
      element,
    };
  }
  const others = membersOf(actual).filter((member) => !converts(member, declared));
  return others.length > 0 ? unionOf([declared, ...others]) : declared;
}

function leafOf(type: PortType): PortType {
  return type.kind === 'array' || type.kind === 'set' ? leafOf(type.element) : type;
}

/** Java's dates and URIs are written in more ways than ours. */
function takesText(type: PortType): boolean {
  if (type.kind === 'ported') return type.draft.source?.kind === 'enum';
  if (type.kind === 'ours') return type.name === 'Resource';
  if (type.kind === 'global') return type.name !== 'Date';
  return 'element' in type
    ? membersOf(type.element).some(takesText)
    : !is(type, 'never') && !is(type, 'null');
}

function converts(actual: PortType, declared: PortType): boolean {
  if (is(actual, 'unknown') || is(actual, 'never') || isAssignable(actual, declared)) return true;
  if (declared.kind === 'union') return declared.members.some((member) => converts(actual, member));
  if (actual.kind === 'ported' && declared.kind === 'ported')
    return mayImplement(actual.draft, declared.draft);
  if (actual.kind === 'keyword' && !is(actual, 'null')) return takesText(declared);
  if (!('element' in declared)) return false;
  const elements = 'element' in actual ? membersOf(actual.element) : [actual];
  const isKeyed = ({ kind }: PortType): boolean => kind === 'map' || kind === 'record';
  return isKeyed(actual) === isKeyed(declared) && elements.every((each) => converts(each, declared.element));
}

/** That Java takes a library's class for a library's interface shows that it implements that. */
function mayImplement(actual: Draft, declared: Draft): boolean {
  if (declared.source || declared.kind !== 'interface' || supertypesOf(declared).includes(actual))
    return false;
  actual.interfaces.add(declared);
  return true;
}

/** Whether the compiler surely takes one type for the other. */
export function isAssignable(actual: PortType, declared: PortType): boolean {
  if (is(declared, 'unknown') || keyOf(actual) === keyOf(declared)) return true;
  if (actual.kind === 'union') return actual.members.every((member) => isAssignable(member, declared));
  if (declared.kind === 'union') return declared.members.some((member) => isAssignable(actual, member));
  if (actual.kind === 'ported' && declared.kind === 'ported')
    return supertypesOf(actual.draft).includes(declared.draft);
  if (actual.kind === 'map' && declared.kind === 'map' && !isAssignable(actual.key, declared.key))
    return false;
  if (actual.kind !== declared.kind || !('element' in actual && 'element' in declared)) return false;
  return isAssignable(actual.element, declared.element);
}
