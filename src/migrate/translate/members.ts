// The classes and members that only code needs: the wiring has no use for them, so the stubs don't have them yet.
import type { JavaClass, JavaField, JavaMethod } from '../../source/java/model.js';
import { erasureOf, OBJECT } from '../../source/java/types.js';
import { declaredField, declaredMethod, typeFromJava } from '../classes/from-java.js';
import { isHookName } from '../classes/reconcile.js';
import { type Field, lineageOf, ownMethod, positionsOf, type Stub, supertypesOf } from '../classes/stub.js';
import type { StubModel } from '../classes/stub-model.js';
import { freeName } from '../classes/write/syntax.js';
import { isString } from './expression.js';
import { library } from './library/index.js';
import { type Program, selfTypeOf } from './program.js';

const COMMENT_OR_STRING = /\/\/.*|\/\*[^]*?\*\/|"(?:[^"\\\n]|\\.)*"/g;
/** A class's name, unless only a constant is taken from it. */
const CLASS_NAME = /(?<![\w$.])\p{Lu}\w*\p{Ll}\w*(?:\.\p{Lu}\w*\p{Ll}\w*)*(\.\p{Lu}[\p{Lu}\d_]*\b)?/gu;
const ERROR_MEMBERS = /^(message|cause|name|stack|getMessage|getLocalizedMessage|getCause|toString)$/;

/** Ports the classes that the code of the ported ones names. What their own code names is not followed. */
export function portNamedClasses(model: StubModel): void {
  const sources = [...model.stubs.values()].flatMap((stub) => (model.isFilled(stub) ? [stub.source!] : []));
  for (const source of sources) {
    const scope = model.java.scopeOf(source.name);
    if (!scope || source.kind === 'enum') continue;
    const site = { model, variables: source.typeParameters, distance: 1 };
    const callables = [...source.methods, ...source.constructors];
    for (const { type } of [...source.fields, ...callables.flatMap(({ parameters }) => parameters)])
      typeFromJava(site, type);
    for (const { returns } of source.methods) typeFromJava(site, returns);
    const texts = [
      ...callables.map(({ bodyText }) => bodyText),
      ...source.fields.map((each) => each.initializerText),
    ];
    const code = texts.join('\n').replace(COMMENT_OR_STRING, '');
    const distinct = new Map(
      Array.from(code.matchAll(CLASS_NAME), ([written, constant]) => [written, constant]),
    );
    for (const [written, constant = ''] of distinct) {
      const named = model.java.find(scope.resolve(written.slice(0, written.length - constant.length)).name);
      const isLiteral = named?.fields.some(
        ({ name, initializer }) => `.${name}` === constant && initializer?.kind === 'literal',
      );
      if (named && !named.origin && named.kind !== 'annotation' && !isLiteral) model.stubOf(named.name, 1);
    }
  }
}

/** Supertypes must come first. */
export function completeClass(program: Program, stub: Stub): void {
  const source = stub.source!;
  if (source.kind === 'interface' || stub.kind === 'interface') return;
  extendException(program, stub, source);
  const relatives = [...new Set([stub, ...program.subtypesOf(stub)].flatMap(supertypesOf))];
  const isTaken = (name: string, isStatic: boolean): boolean =>
    name in (isStatic ? Function.prototype : Object.prototype) ||
    name === 'prototype' ||
    (program.isException(stub) && ERROR_MEMBERS.test(name)) ||
    relatives.some(
      ({ fields, methods, base }) =>
        [fields, methods].some((list) => positionsOf(list, name).length > 0) ||
        (base && name in Array.prototype),
    );
  const hasField = (name: string): boolean =>
    relatives.some(({ fields }) => positionsOf(fields, name).length > 0);
  const site = { model: program.model, variables: source.typeParameters, distance: Infinity };

  for (const java of source.fields) {
    const known = stub.fields.find((each) => each.source === java);
    if (known) program.fields.set(`${source.name}.${java.name}`, known);
    if (known || java.name === 'serialVersionUID') continue;
    const name = freeName(
      java.name,
      (each) => isTaken(each, java.isStatic) || /^(hashCode|equals)$/.test(each),
    );
    const field = { ...declaredField(site, java), name, visibility: visibilityOf(java) };
    stub.fields.push(field);
    program.fields.set(`${source.name}.${java.name}`, field);
  }
  const position = ({ source: java }: Field): number =>
    java ? source.fields.indexOf(java) : source.fields.length;
  stub.fields = stub.fields.toSorted((a, b) => position(a) - position(b));
  for (const field of stub.fields) {
    const sameNamed = lineageOf(stub).flatMap(({ fields }) =>
      fields.filter(({ name, isStatic }) => name === field.name && isStatic === field.isStatic),
    );
    if (sameNamed.length > 1) for (const each of sameNamed) program.sharedFields.add(each);
  }

  for (const java of source.methods) {
    const isOwnOnly = source.methods.every(
      ({ name, visibility }) => name !== java.name || visibility === 'private',
    );
    // An annotation or the XML may have asked for a private method already.
    const isThere =
      isOwnOnly &&
      stub.methods.some(
        ({ name, javaName = name, privateSource }) => javaName === java.name && !privateSource,
      );
    if (java.visibility === 'private' && !isThere) {
      // The container would take it for a setter or a hook.
      const wanted =
        /^set\p{Lu}/u.test(java.name) || isHookName(java.name) ? `${java.name}Privately` : java.name;
      const name = freeName(wanted, (each) => isTaken(each, java.isStatic));
      const method = { ...declaredMethod(site, java), name, javaName: java.name, privateSource: java };
      stub.methods.push(method);
      program.privateMethods.set(java.body, method);
    } else if (isObjectMethod(java) && !ownMethod(stub, java.name) && !hasField(java.name)) {
      const isOverride = lineageOf(stub).some((each) => ownMethod(each, java.name));
      stub.methods.push({ ...declaredMethod(site, java), isOverride, isOptional: true });
    }
  }
}

function visibilityOf({ visibility }: JavaField): 'private' | 'protected' | undefined {
  if (visibility === 'public') return undefined;
  return visibility === 'private' ? 'private' : 'protected';
}

function isObjectMethod({ name, parameters, isStatic }: JavaMethod): boolean {
  const signature = `${name}(${parameters.map(({ type }) => erasureOf(type)).join()})`;
  return !isStatic && ['toString()', 'hashCode()', `equals(${OBJECT.name})`].includes(signature);
}

/** An exception of the project extends the class that stands for its superclass, unless it redefines what errors have. */
function extendException(program: Program, stub: Stub, source: JavaClass): void {
  const { superclass, constructors } = source;
  if (!superclass || !program.types.asSupertype(selfTypeOf(source), 'java.lang.Throwable')) return;
  const withSubtypes = [stub, ...program.subtypesOf(stub)];
  const members = withSubtypes.flatMap(({ fields, methods }) => [
    ...fields.filter((each) => !isSynthetic(each)),
    ...methods,
  ]);
  if (!program.model.java.find(superclass.name) && !members.some(({ name }) => ERROR_MEMBERS.test(name))) {
    stub.exceptionBase = library.exceptionClass(superclass.name);
    if (stub.exceptionBase) {
      withSubtypes.forEach(dropFieldsOfErrors);
      stub.superclass = undefined;
      stub.notes.delete(`In Java it extends ${superclass.name}.`);
    }
  }
  const handsOn = constructors.every(({ parameters, body }) => {
    const names = parameters.map(({ name }) => name).join();
    const [first, ...rest] = parameters.map(({ type }) => type);
    const causes = first && isString(first) ? rest : parameters.map(({ type }) => type);
    if (causes.length > 1 || !causes.every((type) => program.types.asSupertype(type, 'java.lang.Throwable')))
      return false;
    if (body.kind === 'empty') return names === '';
    return body.kind === 'assigns' && body.assignments.length === 0 && body.superArguments?.join() === names;
  });
  if (
    handsOn &&
    stub.uses.length === 0 &&
    (stub.exceptionBase || program.plainExceptions.has(stub.superclass!))
  ) {
    program.plainExceptions.add(stub);
    stub.constructors = [];
    stub.javaConstructors = [];
    stub.fields = stub.fields.filter((field) => !isSynthetic(field));
  }
}

/** Whether it only keeps an argument of a constructor. */
function isSynthetic({ source, isProperty }: Field): boolean {
  return !source && !isProperty;
}

function dropFieldsOfErrors(stub: Stub): void {
  const constructors = [...stub.constructors, ...(stub.javaConstructors ?? [])];
  for (const parameter of constructors.flatMap(({ parameters }) => parameters))
    if (parameter.field && ERROR_MEMBERS.test(parameter.field.name)) parameter.field = undefined;
  stub.fields = stub.fields.filter(({ name }) => !ERROR_MEMBERS.test(name));
}
