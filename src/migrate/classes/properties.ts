// The fields and constants that the XML sets and reads.
import { capitalised, decapitalised } from '../../classes/members.js';
import { parsePropertyPath, type PathStep } from '../../classes/properties.js';
import type { PropertyValue } from '../../definitions/bean-definition.js';
import { ignoringBeansError } from '../../diagnostics/beans-error.js';
import type { Bean } from './beans.js';
import { instantiable, resultOf } from './calls.js';
import { type Draft, type Field, findField, findMethod, supertypesOf } from './draft.js';
import { fieldOf } from './from-source.js';
import type { Port } from './port.js';
import { draftsOf, NEVER, ported, type PortType, STRING, unionOf, UNKNOWN } from './port-type.js';
import { isInheritedFromUs } from './roles.js';
import { typeOfValue } from './value-types.js';
import { widened } from './widen.js';

/** The fields whose types come from the XML alone. */
const inferred = new WeakSet<Field>();

export function noteProperty(port: Port, bean: Bean, draft: Draft, property: PropertyValue): void {
  const steps = ignoringBeansError(() => parsePropertyPath(property.name)) ?? [];
  if (steps.length > 0) follow(draft, steps);

  function follow(holder: Draft, [first, ...rest]: PathStep[]): void {
    const name = /^\p{Lu}\p{Ll}/u.test(first!.name) ? decapitalised(first!.name) : first!.name;
    if (isInheritedFromUs(port, holder, name)) return;
    if (rest.length > 0) {
      const field = heldField(port, holder, name);
      field.type = along(field.type, rest, inferred.has(field), () => port.productOf(holder, name));
      field.initial ??= 'empty';
      return;
    }
    const setter = findMethod(holder, `set${capitalised(name)}`);
    const parameter = setter?.signatures[0]?.parameters[0];
    if (setter && parameter && setter.signatures[0]!.isFromSource) {
      parameter.type = widened(port, bean, parameter.type, property.value);
      if (setter.body.kind === 'sets') setter.body.field.isProperty = true;
      if (setter.body.kind === 'sets' || setter.body.kind === 'empty') return;
    }
    const field = fieldNamed(port, holder, name);
    field.isProperty = true;
    field.type = parameter?.javaType
      ? unionOf([field.type, parameter.type])
      : taking(field.type, inferred.has(field));
  }

  function taking(type: PortType, isInferred: boolean): PortType {
    if (!isInferred) return widened(port, bean, type, property.value);
    return unionOf([type, typeOfValue(port, bean, property.value)]);
  }

  /** The type that lets the rest of a path be followed. */
  function along(type: PortType, rest: PathStep[], isInferred: boolean, invent: () => Draft): PortType {
    if (rest.length === 0) return taking(type, isInferred);
    if (rest[0]!.kind === 'key') {
      const isIndex = /^\d+$/.test(rest[0]!.name);
      const blank: PortType = isIndex
        ? { kind: 'array', element: NEVER }
        : { kind: 'map', key: STRING, element: NEVER };
      const collection = 'element' in type ? type : blank;
      const element = along(collection.element, rest.slice(1), isInferred || collection === blank, invent);
      return unionOf([type === UNKNOWN ? NEVER : type, { ...collection, element }]);
    }
    const known = draftsOf(type).filter((each) => each.kind === 'class');
    const holders = known.length > 0 ? known : [invent()];
    for (const holder of holders) follow(holder, rest);
    return known.length > 0 ? type : unionOf([type === UNKNOWN ? NEVER : type, ported(holders[0]!)]);
  }
}

function fieldNamed(port: Port, draft: Draft, name: string): Field {
  const known = findField(draft, name) ?? fieldOf({ port, variables: [], distance: 0 }, draft, name);
  if (known && !known.isStatic) return known;
  const field = { name, type: NEVER, isStatic: false };
  inferred.add(field);
  draft.fields.push(field);
  return field;
}

/** A getter whose logic is to port gives a field in the meantime, so that what is set through it is kept. */
function heldField(port: Port, draft: Draft, name: string): Field {
  const getter = findMethod(draft, `get${capitalised(name)}`);
  if (getter?.body.kind === 'gets') return getter.body.field;
  const field = fieldNamed(port, draft, name);
  if (getter?.body.kind === 'throws') getter.body = { kind: 'gets', field, hasLogic: true };
  return field;
}

/** Gives the type of `bean.name`. With `isFollowed`, a member of that is used in turn. */
export function noteRead(port: Port, draft: Draft, name: string, isFollowed: boolean): PortType {
  const getter = ['get', 'is'].map((verb) => findMethod(draft, `${verb}${capitalised(name)}`)).find(Boolean);
  const field = getter ? undefined : findField(draft, name);
  if (field) return field.type;
  if (!getter && !isFollowed && !draft.source) return unportedField(draft, name, false, UNKNOWN).type;
  return resultOf(port, draft, {
    name: getter?.name ?? `get${capitalised(name)}`,
    isStatic: false,
    count: 0,
  });
}

/** Gives the type of `T(Class).NAME`. */
export function noteConstant(port: Port, draft: Draft, name: string, isFollowed: boolean): PortType {
  if (draft.source?.enumConstants.includes(name)) return ported(draft);
  const site = { port, variables: [], distance: 0 };
  const field = findField(draft, name, true) ?? fieldOf(site, draft, name) ?? inheritedConstant();
  if (field?.isStatic) {
    if (field.isUnported && field.type === STRING && isFollowed && !draft.source)
      field.type = ported(port.productOf(draft, name));
    if (field.isUnported) field.blank = instantiable(port, field.type, draft, name);
    return field.type;
  }
  const getter = findMethod(draft, `get${capitalised(name)}`, true);
  if (getter) return resultOf(port, draft, { name: getter.name, isStatic: true, count: 0 });
  if (draft.kind === 'enum') return UNKNOWN;
  return unportedField(draft, name, true, isFollowed ? ported(port.productOf(draft, name)) : STRING).type;

  /** In Java a class has the constants of its interfaces. */
  function inheritedConstant(): Field | undefined {
    const found = supertypesOf(draft)
      .map((each) => fieldOf(site, each, name))
      .find(Boolean);
    if (found) draft.fields.push({ ...found });
    return found && draft.fields.at(-1);
  }
}

function unportedField(draft: Draft, name: string, isStatic: boolean, type: PortType): Field {
  const field = { name, type, isStatic, isUnported: isStatic };
  draft.fields.push(field);
  return field;
}
