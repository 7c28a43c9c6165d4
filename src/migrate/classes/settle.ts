// Makes the drafts agree with each other, as the compiler and the container want them to.
import { capitalised, decapitalised } from '../../classes/members.js';
import { simpleName } from '../../classes/type-names.js';
import { nameParameters, settleConstructors } from './constructors.js';
import {
  type Draft,
  type Field,
  findField,
  findMethod,
  lineageOf,
  type Method,
  ownMethod,
  type Signature,
  supertypesOf,
} from './draft.js';
import { renameReservedMethods, settleHooks } from './hooks.js';
import { forgetNames, membersNamed } from './name-index.js';
import type { Port } from './port.js';
import { is, keyOf, NULL, unionOf, UNKNOWN, VOID } from './port-type.js';
import { freeName } from './text.js';
import { isAssignable } from './widen.js';

export function settle(port: Port): Draft[] {
  // Supertypes come first.
  const drafts = [...port.drafts.values()].sort((a, b) => supertypesOf(a).length - supertypesOf(b).length);
  const subtypes = new Map(drafts.map((draft): [Draft, Draft[]] => [draft, []]));
  for (const draft of drafts)
    for (const each of supertypesOf(draft).slice(1)) subtypes.get(each)!.push(draft);
  const libraryInterfaces = drafts.filter(({ kind, source }) => kind === 'interface' && !source);
  for (const draft of drafts) {
    settleInterfaces(draft, libraryInterfaces);
    settleHooks(port, draft, subtypes.get(draft)!);
    renameReservedMethods(port, draft);
    for (const method of draft.methods) completeSignature(draft, method);
  }
  for (const draft of drafts) settleConstructors(draft, subtypes.get(draft)!.length > 0);
  for (const draft of drafts) shareFields(draft);
  for (const draft of drafts) widenFields(draft);
  for (const draft of drafts) dropPlainSetters(draft, subtypes.get(draft)!);
  for (const draft of drafts) allowNullResults(draft);
  for (const draft of drafts) inheritMethods(draft);
  for (const draft of drafts) renameFields(draft, subtypes.get(draft)!);
  const signatures = drafts.flatMap(({ methods }) => methods).flatMap((method) => method.signatures);
  for (const { parameters } of signatures) nameParameters(parameters);
  return drafts;
}

function settleInterfaces(draft: Draft, libraryInterfaces: readonly Draft[]): void {
  // One that has turned out to be a class can't be implemented without its fields.
  for (const each of draft.interfaces)
    if (!each.source && each.kind !== 'interface') draft.interfaces.delete(each);
  if (draft.source || draft.kind !== 'class') return;
  // Autowiring must find a BasicDataSource for a DataSource, and a library's source isn't there to tell.
  const own = simpleName((draft.madeBy?.member === 'getObject()' ? draft.madeBy.owner : draft).name);
  const names = draft.madeBy ? [own.replace(/Bean$/, ''), own.replace(/FactoryBean$/, '')] : [own];
  for (const each of libraryInterfaces) {
    if (each.methods.length === 0 && names.some((name) => name.endsWith(simpleName(each.name))))
      draft.interfaces.add(each);
  }
}

function completeSignature(draft: Draft, method: Method): void {
  const { body, signatures } = method;
  if (signatures.length === 0) {
    const returns = body.kind === 'gets' ? body.field.type : body.kind === 'warns' ? body.result : undefined;
    signatures.push({ parameters: [], returns: returns ?? VOID, isFromSource: false });
  }
  if (body.kind === 'abstract' && draft.kind === 'class') method.body = { kind: 'throws' };
  // A constant that is to port is a getter, which can't be assigned to.
  if (body.kind === 'sets') body.field.isUnported = false;
  // The container sets a property through a method of this name, whatever else calls it.
  const suffix = method.name.slice('set'.length);
  const field = [decapitalised(suffix), suffix]
    .flatMap((name) => membersNamed(draft.fields, name))
    .find(({ name, isProperty }) => isProperty && `set${capitalised(name)}` === method.name);
  if (field && !method.isStatic && (body.kind === 'throws' || body.kind === 'warns')) {
    const parameters = [
      { name: field.name, type: unionOf([field.type, signatures[0]!.parameters[0]?.type ?? field.type]) },
    ];
    method.signatures = [{ parameters, returns: VOID, isFromSource: false }];
    method.body = { kind: 'sets', field, hasLogic: draft.source !== undefined };
  }
}

/** Java's classes each have their own private field of a name, where TypeScript's share one. */
function shareFields(draft: Draft): void {
  for (const field of draft.fields) {
    const inherited = draft.superclass && findField(draft.superclass, field.name, field.isStatic);
    if (inherited) field.isOverride = true;
  }
}

function widenFields(draft: Draft): void {
  const parameters = draft.constructors.flatMap((signature) => signature.parameters);
  const written = [
    ...parameters.map(({ field, type }) => ({ field, type })),
    ...draft.fields.map((field) => ({ field, type: field.type })),
    ...draft.methods.map(({ body, signatures }) => ({
      field: body.kind === 'sets' ? body.field : undefined,
      type: signatures[0]!.parameters[0]?.type,
    })),
  ];
  for (const { field, type } of written) {
    if (!field || !type) continue;
    const shared = lineageOf(draft).flatMap(({ fields }) =>
      membersNamed(fields, field.name).filter((each) => each.isStatic === field.isStatic),
    );
    for (const each of shared) if (!isAssignable(type, each.type)) each.type = unionOf([each.type, type]);
  }
}

/** A field is all that the container needs. */
function dropPlainSetters(draft: Draft, subtypes: readonly Draft[]): void {
  const relatives = [draft, ...subtypes].flatMap(supertypesOf).filter((each) => each !== draft);
  const kept = draft.methods.filter(({ name, javaName = name, body, signatures, isNamedByXml, isStatic }) => {
    if (body.kind !== 'sets' || body.hasLogic || isNamedByXml || isStatic || body.field.isStatic) return true;
    const isPlain = javaName === `set${capitalised(body.field.name)}` && !/^set.\p{Lu}/u.test(javaName);
    const isSameType = keyOf(signatures[0]!.parameters[0]!.type) === keyOf(body.field.type);
    return !isPlain || !isSameType || relatives.some((each) => ownMethod(each, name));
  });
  draft.methods = kept;
}

/** Any of Java's methods may give null. Once one is known to, those that it overrides must say so. */
function allowNullResults(draft: Draft): void {
  const methods = supertypesOf(draft).flatMap((each) => each.methods);
  for (const { name, isStatic, signatures, body } of methods) {
    if (body.kind !== 'code' || !body.lines.includes('return null;')) continue;
    const counts = signatures.map(({ parameters }) => parameters.length);
    const namesakes = membersNamed(methods, name).filter((each) => each.isStatic === isStatic);
    for (const signature of namesakes.flatMap((each) => each.signatures)) {
      if (counts.includes(signature.parameters.length) && !is(signature.returns, 'void'))
        signature.returns = unionOf([signature.returns, NULL]);
    }
  }
}

/** A method has all the overloads of its supertypes, and a class every method of its interfaces. */
function inheritMethods(draft: Draft): void {
  const [, ...supertypes] = supertypesOf(draft);
  const superclasses = lineageOf(draft).slice(1);
  for (const declared of supertypes.flatMap(({ methods }) => methods)) {
    if (declared.isStatic || ownMethod(draft, declared.name)) continue;
    const all = supertypes.flatMap((each) => ownMethod(each, declared.name) ?? []);
    const nearest =
      draft.superclass && superclasses.map((each) => ownMethod(each, declared.name)).find(Boolean);
    const covers = (method: Method): boolean =>
      all.every((other) =>
        other.signatures.every((each) => method.signatures.some((own) => satisfies(own, each))),
      );
    const isInherited =
      draft.kind === 'interface'
        ? all.every(covers)
        : nearest && covers(nearest) && (nearest.body.kind !== 'abstract' || draft.kind === 'abstract');
    if (isInherited) continue;
    const body =
      nearest && nearest.body.kind !== 'abstract'
        ? nearest.body
        : ({ kind: draft.kind === 'class' ? 'throws' : 'abstract' } as const);
    const model = nearest ?? declared;
    draft.methods.push({ ...model, signatures: model.signatures.map((each) => ({ ...each })), body });
  }
  for (const method of draft.methods) {
    const inherited = (method.isStatic ? superclasses : supertypes).flatMap(
      (each) => ownMethod(each, method.name, method.isStatic) ?? [],
    );
    method.isOverride = superclasses.some((each) => ownMethod(each, method.name, method.isStatic));
    for (const signature of inherited.flatMap(({ signatures }) => signatures)) {
      if (method.signatures.some((own) => satisfies(own, signature))) continue;
      const overriding = method.signatures.find((own) => takesSame(own, signature));
      if (overriding && isAssignable(signature.returns, overriding.returns))
        overriding.returns = signature.returns;
      else method.signatures.push(signature);
    }
  }
}

function takesSame(own: Signature, inherited: Signature): boolean {
  if (own.parameters.length !== inherited.parameters.length) return false;
  return inherited.parameters.every(({ type, isGeneric }, position) => {
    const ownType = own.parameters[position]!.type;
    return isAssignable(type, ownType) || (isGeneric && isAssignable(ownType, type));
  });
}

function satisfies(own: Signature, inherited: Signature): boolean {
  return (
    takesSame(own, inherited) &&
    (is(inherited.returns, 'void') || isAssignable(own.returns, inherited.returns))
  );
}

/** A field can't have the name of a method, so it is renamed and gets a setter. */
function renameFields(draft: Draft, subtypes: readonly Draft[]): void {
  const family = [draft, ...subtypes].flatMap(supertypesOf);
  for (const field of draft.fields) {
    const { name, isStatic } = field;
    const isTaken = (candidate: string): boolean =>
      (isStatic ? candidate === 'prototype' : candidate in Object.prototype || candidate === 'prototype') ||
      family.some((each) => ownMethod(each, candidate, isStatic));
    if (!isTaken(name)) continue;
    const free = freeName(
      `${name}Value`,
      (candidate) => isTaken(candidate) || family.some((each) => findField(each, candidate, isStatic)),
    );
    // Subclasses share it.
    for (const holder of [draft, ...subtypes]) {
      const shared = holder.fields.find((each) => each.name === name && each.isStatic === isStatic);
      if (!shared) continue;
      shared.name = free;
      forgetNames(holder.fields);
      if (shared.isProperty) addSetter(holder, shared, name);
    }
  }
}

function addSetter(draft: Draft, field: Field, property: string): void {
  const name = `set${capitalised(property)}`;
  if (findMethod(draft, name)) return;
  const parameters = [{ name: 'value', type: is(field.type, 'never') ? UNKNOWN : field.type }];
  draft.methods.unshift({
    name,
    isStatic: false,
    signatures: [{ parameters, returns: VOID, isFromSource: false }],
    body: { kind: 'sets', field },
  });
  forgetNames(draft.methods);
}
