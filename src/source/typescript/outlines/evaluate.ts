// What an expression gives, and what a module does to its values after declaring them, as far as that shows
// without running it: `Pool.prototype.close = ...`, `exports.Pool = Pool`.
import type * as ast from 'oxc-parser';
import { isObject } from '../../../classes/members.js';
import { addTo } from '../../../collections/maps.js';
import type { ParsedFile } from '../parsed-file.js';
import {
  calledName,
  calleeOf,
  childrenOf,
  constantOf,
  enumValues,
  isCallable,
  isClass,
  keyOf,
  nameOfKey,
  pathOfNames,
  propertiesOf,
  symbolOfKey,
  textOf,
  unwrapped,
} from '../syntax.js';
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

/** The names that an expression can use. */
export interface Names {
  /** The file that the expression is in. */
  file(): ParsedFile;
  valueOf(name: string): unknown;
  required(specifier: string): unknown;
  isOurDecorator(decorator: ast.Decorator): boolean;
}

/** `name` is what the value is being assigned to. */
export function evaluate(written: ast.Node, names: Names, name = ''): unknown {
  const node = unwrapped(written);
  if (isClass(node)) return classFrom(node, names, node.id?.name ?? name);
  if (isCallable(node)) {
    const isConstructor = node.type !== 'ArrowFunctionExpression' && !node.async && !node.generator;
    return inertFunction(node.id?.name ?? name, isConstructor, node, names.file());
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
function assign(owner: unknown, name: string, node: ast.Node, names: Names): void {
  const read = () => evaluate(node, names, name);
  if (isCallable(unwrapped(node)) || node.type === 'Literal') setMember(owner, name, read());
  else setLazyMember(owner, name, read);
}

function inherit(subclass: Function, base: unknown): void {
  const known = typeof base === 'function' && isObject(base.prototype) ? base : opaqueValue();
  Object.setPrototypeOf(subclass, known);
  Object.setPrototypeOf(subclass.prototype, known.prototype as object);
}

function addProperties(owner: object, { properties }: ast.ObjectExpression, names: Names): void {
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

function enumFrom(node: ast.TSEnumDeclaration): object {
  const members = inertObject();
  for (const [name, value] of enumValues([node])) setMember(members, name, value ?? opaqueValue(name));
  return members;
}

function classFrom(node: ast.Class, outer: Names, name: string): Function {
  if (node.declare) return opaqueValue(name);
  const type = inertFunction(name, true, node, outer.file());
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

/** An assignment to a value or its member, or a call that is handed one. */
export interface Change {
  /** From the variable to what is assigned or handed over. */
  readonly path: readonly string[];
  /** Nothing if all we know is that it may get any members. */
  readonly node?: ast.AssignmentExpression | ast.CallExpression;
  /** Whether it surely happens when the module loads. */
  readonly isCertain?: boolean;
  /** Functions hand classes around all the time, and leave them as they are. */
  readonly skipsClasses?: boolean;
}

const UNCONDITIONAL = new Set([
  'Program',
  'ExpressionStatement',
  'AssignmentExpression',
  'SequenceExpression',
]);
const DECLARING = new Set(['VariableDeclaration', 'VariableDeclarator']);
const HARMLESS_CALL = /^(?:Object\.(?:freeze|seal|keys|values|entries|create)|console\.\w+)$/;

/** By variable. `module.exports` counts as `exports`. */
export function changesIn(program: ast.Program): Map<string, Change[]> {
  const changes = new Map<string, Change[]>();
  const note = (target: ast.Node, change: Omit<Change, 'path'> = {}) => {
    const [name, ...path] = variablePath(target) ?? [];
    if (name === undefined) return;
    addTo(changes, name, { ...change, path });
  };
  const visit = (node: ast.Node, isCertain: boolean, isInFunction: boolean): void => {
    if (node.type === 'AssignmentExpression') {
      const target = unwrapped(node.left);
      if (variablePath(target)) note(target, { node, isCertain: isCertain && node.operator === '=' });
      else if (target.type === 'MemberExpression') note(target.object);
    } else if (node.type === 'CallExpression' && !HARMLESS_CALL.test(calleeOf(node))) {
      for (const [index, given] of node.arguments.entries()) {
        const mayChange = !isInFunction || isShared(given) || calleeOf(node).startsWith('Object.');
        const isBase = index > 0 && calledName(node) === 'inherits';
        if (mayChange && !isBase) note(given, index === 0 ? { node, isCertain } : {});
        else if (!mayChange && given.type === 'Identifier') note(given, { skipsClasses: true });
      }
    } else if (node.type === 'VariableDeclarator' && node.init) {
      // It may be changed under its other name.
      const aliased = node.init.type === 'AssignmentExpression' ? node.init.left : node.init;
      if (isShared(aliased)) note(aliased);
    }
    const staysCertain = isCertain && (UNCONDITIONAL.has(node.type) || DECLARING.has(node.type));
    for (const child of childrenOf(node)) visit(child, staysCertain, isInFunction || isCallable(node));
  };
  visit(program, true, false);
  return changes;
}

function variablePath(node: ast.Node): readonly string[] | undefined {
  const path = pathOfNames(node);
  return path?.[0] === 'module' && path[1] === 'exports' ? path.slice(1) : path;
}

function isShared(node: ast.Node): boolean {
  return ['prototype', 'exports', 'module'].includes(pathOfNames(node)?.at(-1) ?? '');
}

export function isReassignment({ path, node }: Change): boolean {
  return path.length === 0 && node?.type === 'AssignmentExpression';
}

export function applyChange(value: unknown, change: Change, names: Names): void {
  const { path, node, isCertain, skipsClasses } = change;
  if (skipsClasses && typeof value === 'function') return;
  const at = (steps: readonly string[]) => steps.reduce(memberOf, value);
  if (node?.type !== 'AssignmentExpression') {
    const target = at(path);
    if (isInert(target) && !(node && isCertain && applyCall(target, node, names))) leaveOpen(target);
    return;
  }
  const name = path.at(-1);
  if (name === undefined) return;
  const owner = at(path.slice(0, -1));
  if (name === 'prototype') leaveOpen(owner);
  else if (isCertain) assign(owner, name, node.right, names);
  else setLazyMember(owner, name, () => opaqueValue(name));
}

/** Whether the call is one whose whole effect is known. */
function applyCall(target: object, call: ast.CallExpression, names: Names): boolean {
  const [, second, third] = call.arguments;
  const callee = calleeOf(call);
  if (callee === 'Object.assign' && second?.type === 'ObjectExpression' && !third) {
    addProperties(target, second, names);
    return true;
  }
  if (calledName(call) === 'inherits' && second && typeof target === 'function') {
    inherit(target, evaluate(second, names));
    return true;
  }
  const name = callee === 'Object.defineProperty' ? textOf(second) : undefined;
  if (name === undefined) return false;
  const value = propertiesOf(third).find(({ key }) => keyOf(key) === 'value');
  if (value) assign(target, name, value.value, names);
  else if (name === '__esModule') setMember(target, name, true);
  else setLazyMember(target, name, () => opaqueValue(name));
  return true;
}
