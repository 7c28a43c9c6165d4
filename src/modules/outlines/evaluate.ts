// What an expression gives, as far as that shows without running it.
import type * as ast from 'oxc-parser';
import { isObject } from '../../classes/members.js';
import { constantOf } from '../types/enums.js';
import {
  inertFunction,
  inertObject,
  isInert,
  isOpaque,
  leaveOpen,
  memberOf,
  opaqueValue,
  setLazyMember,
  setMember,
} from './inert-values.js';
import { bare, calleeOf, isCallable, isClass, nameOfKey, symbolOfKey, textOf } from './syntax.js';

/** The names that an expression can use. */
export interface Names {
  valueOf(name: string): unknown;
  required(specifier: string): unknown;
  isOurDecorator(decorator: ast.Decorator): boolean;
}

/** `name` is what the value is being assigned to. */
export function evaluate(written: ast.Node, names: Names, name = ''): unknown {
  const node = bare(written);
  if (isClass(node)) return classFrom(node, names, node.id?.name ?? name);
  if (isCallable(node)) {
    const isConstructor = node.type !== 'ArrowFunctionExpression' && !node.async && !node.generator;
    return inertFunction(node.id?.name ?? name, isConstructor, node);
  }
  switch (node.type) {
    case 'Literal':
      return node.value;
    case 'Identifier':
      return names.valueOf(node.name);
    case 'MemberExpression': {
      const key = nameOfKey(node.property, node.computed);
      return (key && memberOf(evaluate(node.object, names), key)) ?? opaqueValue(name);
    }
    case 'AssignmentExpression':
      return node.operator === '=' ? evaluate(node.right, names, name) : opaqueValue(name);
    case 'ObjectExpression':
      return objectFrom(node, names);
    case 'TSEnumDeclaration':
      return enumFrom(node);
    case 'NewExpression':
      return instanceFrom(evaluate(node.callee, names)) ?? opaqueValue(name);
    case 'CallExpression': {
      const [first] = node.arguments;
      const specifier = calleeOf(node) === 'require' ? textOf(first) : undefined;
      if (specifier !== undefined) return names.required(specifier);
      return first && calleeOf(node) === 'Object.freeze' ? evaluate(first, names, name) : opaqueValue(name);
    }
    default:
      return constantOf(node) ?? opaqueValue(name);
  }
}

/** A function is there at once, to be listed among the methods. Anything else waits until it is needed. */
export function assign(owner: unknown, name: string, node: ast.Node, names: Names): void {
  const read = () => evaluate(node, names, name);
  if (isCallable(bare(node)) || node.type === 'Literal') setMember(owner, name, read());
  else setLazyMember(owner, name, read);
}

export function inherit(subclass: Function, base: unknown): void {
  const known = typeof base === 'function' && isObject(base.prototype) ? base : opaqueValue();
  Object.setPrototypeOf(subclass, known);
  Object.setPrototypeOf(subclass.prototype, known.prototype as object);
}

export function addProperties(owner: object, { properties }: ast.ObjectExpression, names: Names): void {
  for (const property of properties) {
    const name = property.type === 'Property' ? nameOfKey(property.key, property.computed) : undefined;
    if (property.type !== 'Property' || name === undefined) leaveOpen(owner);
    else if (property.kind === 'init') assign(owner, name, property.value, names);
    else setLazyMember(owner, name, () => opaqueValue(name));
  }
}

function objectFrom(node: ast.ObjectExpression, names: Names): object {
  const object = inertObject();
  addProperties(object, node, names);
  return object;
}

function instanceFrom(type: unknown): object | undefined {
  const prototype = isOpaque(type) ? undefined : memberOf(type, 'prototype');
  if (!isInert(prototype)) return undefined;
  const instance = inertObject(prototype);
  leaveOpen(instance);
  return instance;
}

function enumFrom({ body }: ast.TSEnumDeclaration): object {
  const members = inertObject();
  let next: number | undefined = 0;
  for (const { id, initializer } of body.members) {
    const name = nameOfKey(id, false) ?? '';
    const value: string | number | undefined = initializer ? constantOf(initializer) : next;
    setMember(members, name, value ?? opaqueValue(name));
    next = typeof value === 'number' ? value + 1 : undefined;
  }
  return members;
}

function classFrom(node: ast.Class, outer: Names, name: string): Function {
  if (node.declare) return opaqueValue(name);
  const type = inertFunction(name, true, node);
  const names = {
    ...outer,
    valueOf: (each: string) => (each === node.id?.name ? type : outer.valueOf(each)),
  };
  if (node.superClass) inherit(type, evaluate(node.superClass, outer));
  const decorators = [node, ...node.body.body].flatMap((each) =>
    'decorators' in each ? each.decorators : [],
  );
  if (!decorators.every(names.isOurDecorator)) leaveOpen(type);
  for (const element of node.body.body) addElement(type, element, names);
  return type;
}

/** The fields of instances are left to `sampleInstanceOf`. */
function addElement(type: Function, element: ast.ClassElement, names: Names): void {
  if (element.type === 'StaticBlock' || element.type === 'TSIndexSignature') return leaveOpen(type);
  const key = nameOfKey(element.key, element.computed) ?? symbolOfKey(element.key);
  if (key === undefined) return leaveOpen(type);
  if (element.key.type === 'PrivateIdentifier') return;
  const holder = element.static ? type : (type.prototype as object);
  if ('kind' in element) return addMethod(holder, key, element, names);
  if (typeof key === 'symbol') return;
  if (element.static && element.value) assign(type, key, element.value, names);
  else if (element.static) setLazyMember(type, key, () => opaqueValue(key));
  else if (element.type === 'AccessorProperty') setLazyMember(holder, key, () => undefined);
}

function addMethod(holder: object, key: string | symbol, node: ast.MethodDefinition, names: Names): void {
  const { kind, value } = node;
  if (kind === 'constructor' || !value.body) return;
  const method = inertFunction(String(key), false, value);
  const define = (descriptor: PropertyDescriptor) =>
    void Object.defineProperty(holder, key, { ...descriptor, configurable: true });
  if (kind === 'get' && node.static) return define({ get: () => opaqueValue(String(key)) });
  if (kind !== 'method') return define({ [kind]: method });

  // Autowiring asks a FactoryBean's class for the type of its product.
  const [first] = value.body.body;
  const stated = key === 'getObjectType' && first?.type === 'ReturnStatement' ? first.argument : null;
  const getObjectType = () => [evaluate(stated!, names)].find((type) => !isOpaque(type));
  define({ value: stated ? getObjectType : method, writable: true });
}
