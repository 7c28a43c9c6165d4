// Drafts a class after its Java source: its wiring as it stands, and its logic as methods to port.
import { decapitalised } from '../../classes/members.js';
import type {
  JavaClass,
  JavaConstructor,
  JavaField,
  JavaMethod,
  JavaValue,
} from '../../source/java/model.js';
import {
  type Body,
  type Draft,
  type Field,
  lineageOf,
  ownMethod,
  type Signature,
  supertypesOf,
} from './draft.js';
import { erasureOf, isPortable, nameOfJava, typeFromJava, type TypeSite } from './java-types.js';
import { forgetNames, membersNamed, positionsOf } from './name-index.js';
import type { Port } from './port.js';
import { is, keyOf, NULL, type PortType, unionOf, VOID } from './port-type.js';
import { adoptConfigurer } from './roles.js';
import { quoted } from './text.js';

const KINDS = { record: 'class', annotation: 'interface' } as const;
const OF_EVERY_OBJECT = new Set(['equals', 'hashCode', 'toString', 'clone', 'finalize']);

/** A class that turns out to be nearer to the wiring than it seemed is gone through again, for the types that it names. */
export function fillFromSource(port: Port, target: Draft, distance: number, isFirstTime: boolean): void {
  const source = target.source!;
  const draft = isFirstTime ? target : { ...target, fields: [], methods: [], interfaces: new Set<Draft>() };
  const site = { port, variables: source.typeParameters, distance };
  draft.kind = source.kind === 'record' || source.kind === 'annotation' ? KINDS[source.kind] : source.kind;
  if (source.kind === 'enum') {
    if (source.methods.length + source.fields.length > 0)
      draft.notes.add('Its fields and methods in Java are still to port.');
    return;
  }
  addSupertypes(site, draft, source);
  for (const field of source.fields) if (isWorthKeeping(field)) fieldOf(site, draft, field.name);
  draft.constructors = source.constructors.map((each) => constructorOf(site, draft, each));
  for (const method of source.methods) {
    if (method.visibility !== 'private' && !OF_EVERY_OBJECT.has(method.name)) addMethod(site, draft, method);
  }
  const position = ({ name }: Field): number => positionsOf(source.fields, name)[0] ?? source.fields.length;
  draft.fields.sort((a, b) => position(a) - position(b));
  forgetNames(draft.fields);
}

function addSupertypes(
  { port, distance }: TypeSite,
  draft: Draft,
  { superclass, interfaces }: JavaClass,
): void {
  for (const type of superclass ? [superclass, ...interfaces] : interfaces) {
    const name = nameOfJava(type) ?? type.name;
    const isSuperclass = type === superclass;
    if (isSuperclass && !port.java?.find(name) && adoptConfigurer(draft, name)) continue;
    if (!isPortable(port, name)) {
      if (isSuperclass && name !== 'java.lang.Object') draft.notes.add(`In Java it extends ${name}.`);
      continue;
    }
    const supertype = port.draftOf(name, distance);
    // Source that doesn't compile may have a class extend itself.
    if (supertypesOf(supertype).some((each) => each.name === draft.name)) continue;
    if (!isSuperclass) draft.interfaces.add(supertype);
    else draft.superclass = supertype;
    if (isSuperclass && !supertype.source) supertype.kind = 'class';
  }
}

/** Other fields belong to logic that is still to port. Those of accessors and constructors come with them. */
function isWorthKeeping({ visibility, isStatic, initializer }: JavaField): boolean {
  return isStatic ? visibility !== 'private' && initializer?.kind === 'literal' : visibility === 'public';
}

/** A field that the source declares, in the class or in a superclass. */
export function fieldOf(site: TypeSite, draft: Draft, name: string): Field | undefined {
  for (const holder of lineageOf(draft)) {
    const declared = holder.source && membersNamed(holder.source.fields, name)[0];
    if (!declared) continue;
    const { isStatic, summary, initializer } = declared;
    const type = typeFromJava({ ...site, variables: holder.source!.typeParameters }, declared.type);
    const known = membersNamed(holder.fields, name).find((field) => field.isStatic === isStatic);
    if (known) return known;
    const initial =
      initialOf(initializer, type) ??
      (declared.type.kind === 'primitive' && !initializer ? 'empty' : undefined);
    const field: Field = { name, type, isStatic, summary, initial };
    if (initializer && !initial && !isNull(initializer)) {
      field.isUnported = isStatic;
      field.lacksInitial = true;
    }
    holder.fields.push(field);
    return field;
  }
  return undefined;
}

function isNull(value: JavaValue): boolean {
  return value.kind === 'literal' && value.value === null;
}

function initialOf(value: JavaValue | undefined, type: PortType): Field['initial'] {
  if (value?.kind === 'new') return 'element' in type ? 'empty' : undefined;
  const code = literalOf(value, type);
  return code === undefined ? undefined : { code };
}

function literalOf(value: JavaValue | undefined, type: PortType): string | undefined {
  if (value?.kind === 'array' && type.kind === 'array') {
    const items = value.elements.map((element) => literalOf(element, type.element));
    return items.includes(undefined) ? undefined : `[${items.join(', ')}]`;
  }
  if (value?.kind !== 'literal' || value.value === null) return undefined;
  const literal = typeof value.value === 'bigint' ? Number(value.value) : value.value;
  if (!is(type, typeof literal) && !is(type, 'unknown')) return undefined;
  return typeof literal === 'string' ? quoted(literal) : String(literal);
}

function signatureOf(outer: TypeSite, { parameters, typeParameters }: JavaConstructor): Signature {
  const site = { ...outer, variables: [...typeParameters, ...outer.variables] };
  return {
    parameters: parameters.map(({ name, type }) => ({
      name,
      type: typeFromJava(site, type),
      javaType: erasureOf(type),
      isGeneric: JSON.stringify(type).includes('"variable"'),
    })),
    returns: VOID,
    isFromSource: true,
  };
}

function constructorOf(site: TypeSite, draft: Draft, constructor: JavaConstructor): Signature {
  const { body, visibility } = constructor;
  const signature = signatureOf(site, constructor);
  const uses = 'assignments' in body ? body : undefined;
  for (const parameter of signature.parameters) {
    const assignment = uses?.assignments.find((each) => each.parameter === parameter.name);
    const field = assignment && fieldOf(site, draft, assignment.field);
    if (field && !field.isStatic) parameter.field = field;
  }
  const hasLogic = body.kind === 'logic';
  return {
    ...signature,
    isPrivate: visibility === 'private',
    hasLogic,
    superArguments: uses?.superArguments,
  };
}

export function addMethod(outer: TypeSite, draft: Draft, method: JavaMethod): void {
  const { name, isStatic, summary } = method;
  if (isStatic && draft.kind === 'interface') return;
  const isAccessor = method.body.kind === 'getter' || isSetter(method);
  const site = { ...outer, distance: outer.distance + (isAccessor ? 0 : 1) };
  const signature = signatureOf(site, method);
  signature.returns = typeFromJava(
    { ...site, variables: [...method.typeParameters, ...site.variables] },
    method.returns,
  );
  const body =
    draft.source?.kind === 'interface' && !isStatic
      ? ({ kind: 'abstract' } as const)
      : bodyOf(site, draft, method, signature);
  const known = ownMethod(draft, name, isStatic);
  if (!known) return void draft.methods.push({ name, isStatic, signatures: [signature], body, summary });
  const [first] = known.signatures[0]!.parameters;
  if (known.body.kind === 'sets' && body.kind === 'sets') {
    // The container calls one setter for a property, so that takes what any of Java's overloads does.
    first!.type = unionOf([first!.type, signature.parameters[0]!.type]);
    known.body = { ...known.body, hasLogic: true };
  } else if (body.kind === 'sets') {
    Object.assign(known, { signatures: [signature], body });
  } else if (known.body.kind !== 'sets') {
    const keyOfAll = ({ parameters }: Signature): string => parameters.map(({ type }) => keyOf(type)).join();
    if (!known.signatures.some((each) => keyOfAll(each) === keyOfAll(signature)))
      known.signatures.push(signature);
    if (known.body.kind !== 'abstract' || body.kind !== 'abstract') known.body = { kind: 'throws' };
  }
}

function isSetter({ name, parameters, isStatic }: JavaMethod): boolean {
  return /^set[^a-z]/.test(name) && parameters.length === 1 && !isStatic;
}

function bodyOf(site: TypeSite, draft: Draft, method: JavaMethod, signature: Signature): Body {
  const { body } = method;
  if (body.kind === 'none') return { kind: draft.kind === 'class' ? 'throws' : 'abstract' };
  if (body.kind === 'empty') return { kind: 'empty' };
  if (body.kind === 'constant') return constantBody(site, body.value, signature);
  const field = 'field' in body ? fieldOf(site, draft, body.field) : undefined;
  if (field) return { kind: body.kind === 'getter' ? 'gets' : 'sets', field };
  if (!isSetter(method)) return { kind: 'throws' };
  const name = decapitalised(method.name.slice('set'.length));
  const kept = fieldOf(site, draft, name) ?? membersNamed(draft.fields, name)[0];
  const holder = kept ?? { name, type: signature.parameters[0]!.type, isStatic: false };
  if (!kept) draft.fields.push(holder);
  return { kind: 'sets', field: holder, hasLogic: true };
}

function constantBody(site: TypeSite, value: JavaValue, signature: Signature): Body {
  if (value.kind === 'class') {
    const type = typeFromJava(site, value.type);
    return type.kind === 'ported' ? { kind: 'givesClass', type } : { kind: 'throws' };
  }
  if (isNull(value)) signature.returns = unionOf([signature.returns, NULL]);
  const code = isNull(value) ? 'null' : literalOf(value, signature.returns);
  return code === undefined ? { kind: 'throws' } : { kind: 'code', lines: [`return ${code};`] };
}
