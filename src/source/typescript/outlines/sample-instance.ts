// What constructors would put on an instance, by their syntax.
import { EventEmitter } from 'node:events';
import type * as ast from 'oxc-parser';
import { defineEntry, findMember, isObject, lineageOf } from '../../../classes/members.js';
import { getOrCompute } from '../../../collections/maps.js';
import { parseFunctionText } from '../parameters.js';
import {
  type Callable,
  calledName,
  calleeOf,
  childrenOf,
  constantOf,
  constructorIn,
  isCallable,
  isClass,
  nameOfKey,
  symbolOfKey,
  textOf,
  unwrapped,
} from '../syntax.js';
import { isInert, isOpen, opaqueValue, originalOf, syntaxOfInert } from './inert-values.js';

/** Looks like an instance of a class, though no constructor has run. */
export interface SampleInstance {
  readonly instance: object;
  /** Whether real instances have no other members, and the class no other statics. */
  readonly isComplete: boolean;
}

type Syntax = ast.Class | Callable;

/** Their code gives an instance nothing that a bean would set. */
const WELL_KNOWN = new Set<unknown>([EventEmitter.prototype, EventTarget.prototype]);

const samples = new WeakMap<object, SampleInstance>();
/** Held weakly, as a tree is many times its source and Node never frees the classes of an ES module. */
const parsed = new WeakMap<object, WeakRef<Syntax>>();

/** For a real class or a stand-in. Nothing for anything that is no class. */
export function sampleInstanceOf(value: object | undefined): SampleInstance | undefined {
  if (typeof value !== 'function' || !isObject(value.prototype)) return undefined;
  return getOrCompute(samples, value, () => makeSample(value, value.prototype));
}

function makeSample(type: object, prototype: object): SampleInstance {
  const lineage = [...lineageOf(prototype)].map(originalOf);
  const holders = lineage.filter((holder) => !WELL_KNOWN.has(holder)).toReversed();
  const classes = holders.map((holder) =>
    holder === lineage[0] ? type : ownMember(holder, 'constructor')?.value,
  );
  const nodes = classes.map(syntaxOf).filter((node) => node !== undefined);
  const construction = construct(nodes, holders);

  const instance = Object.create(prototype) as object;
  for (const [name, sample] of construction.fields) {
    // Assigning runs an accessor, and a method that is bound stays a method.
    if (!findMember(prototype, name)) defineEntry(instance, name, sample);
  }
  const isOpenClass = [prototype, ...classes].some((each) => !isObject(each) || isOpen(each));
  const isRead = holders.length > 0 && nodes.length === classes.length;
  return { instance, isComplete: isRead && construction.isComplete && !isOpenClass };
}

/** Goes through the constructors, base first, and then through the members that they use. */
function construct(nodes: Syntax[], holders: object[]): Construction {
  const construction = new Construction();
  for (const node of nodes) {
    if (isClass(node)) construction.read(node);
    const constructor = isClass(node) ? constructorIn(node) : node;
    if (constructor) construction.read(constructor);
    if (constructor && returnsValue(constructor)) construction.isComplete = false;
  }
  for (const name of construction.used) {
    if (name === 'constructor') continue;
    const members = holders.map((holder) => ownMember(holder, name));
    const functions = members.flatMap((member): unknown[] => [member?.value, member?.get, member?.set]);
    const methods = functions.filter((each) => typeof each === 'function').map(syntaxOf);
    for (const method of [...methods, ...nodes.flatMap((node) => functionsOffPrototype(node, name))]) {
      if (method) construction.read(method);
      else construction.isComplete = false;
    }
  }
  return construction;
}

function ownMember(holder: object, name: string): PropertyDescriptor | undefined {
  return Object.getOwnPropertyDescriptor(holder, name);
}

/** Private methods, and fields that hold functions. */
function functionsOffPrototype(node: Syntax, name: string): Callable[] {
  return (isClass(node) ? node.body.body : []).flatMap((element) => {
    if (!('key' in element) || !element.value || nameOfKey(element.key, element.computed) !== name) return [];
    const value = unwrapped(element.value);
    return isCallable(value) && (name.startsWith('#') || !('kind' in element)) ? [value] : [];
  });
}

function syntaxOf(value: unknown): Syntax | undefined {
  if (typeof value !== 'function') return undefined;
  if (isInert(value)) return syntaxOfInert(value);
  const syntax =
    parsed.get(value)?.deref() ?? parseFunctionText(Function.prototype.toString.call(originalOf(value)));
  if (syntax) parsed.set(value, new WeakRef(syntax));
  return syntax;
}

/** The helpers that compilers write for fields. */
const DEFINES_FIELD = /^(?:__publicField\d*|_defineProperty|(?:Object|Reflect)\.defineProperty)$/;
const ADDS_NOTHING =
  /^(?:__private(?:Add|Set|Get|Wrapper)|__classPrivateField[GS]et|Object\.(?:seal|freeze)$|[\w.]+\.(?:push|add)$)/;

class Construction {
  /** Each with a value of the type that it starts with, if that is known. */
  readonly fields = new Map<string, unknown>();
  /** The members that are used on the way, and whose code may thus run. */
  readonly used = new Set<string>();
  isComplete = true;

  /** A class's fields, or the code of a function that gets the instance as `this`. */
  read(node: Syntax): void {
    if (!isClass(node)) {
      for (const parameter of node.params) {
        if (parameter.type !== 'TSParameterProperty') continue;
        const target = 'left' in parameter.parameter ? parameter.parameter.left : parameter.parameter;
        if (target.type === 'Identifier') this.#set(target.name);
      }
      if (node.body) this.#visit(node.body);
      return;
    }
    for (const element of node.body.body) {
      if (element.type !== 'PropertyDefinition' || element.static || symbolOfKey(element.key)) continue;
      const name = nameOfKey(element.key, element.computed);
      // A field replaces what a superclass has set.
      if (name !== undefined) this.fields.delete(name);
      this.#initialize(name, element.value);
    }
  }

  #initialize(name: string | undefined, value: ast.Node | null | undefined): void {
    this.#set(name, value);
    if (value && !isCallable(unwrapped(value))) this.#visit(value);
  }

  #set(name: string | undefined, value?: ast.Node | null): void {
    if (name === undefined) return void (this.isComplete = false);
    if (name.startsWith('#')) return;
    const sample = value ? sampleOf(unwrapped(value)) : undefined;
    const isSettled = !this.fields.has(name) || typeof this.fields.get(name) === typeof sample;
    this.fields.set(name, isSettled ? sample : undefined);
  }

  #visit(written: ast.Node): void {
    const node = unwrapped(written);
    // These have a `this` of their own.
    if (isClass(node) || node.type === 'FunctionDeclaration' || node.type === 'FunctionExpression') return;
    if (node.type === 'ThisExpression') return void (this.isComplete = false);
    if (node.type === 'ReturnStatement' && node.argument?.type === 'ThisExpression') return;
    if (node.type === 'BinaryExpression' && isThis(node.left)) return;
    if (node.type === 'VariableDeclarator' && node.id.type === 'ObjectPattern' && isThis(node.init)) return;
    if (node.type === 'CallExpression' && this.#visitCall(node)) return;
    if (node.type === 'MemberExpression' && isThis(node.object)) return this.#use(node);
    if (node.type !== 'AssignmentExpression') return childrenOf(node).forEach((child) => this.#visit(child));

    const target = unwrapped(node.left);
    const value = target.type === 'MemberExpression' && node.operator === '=' ? node.right : undefined;
    for (const member of membersAssignedBy(target)) {
      if (!symbolOfKey(member.property)) this.#set(nameOfKey(member.property, member.computed), value);
    }
    this.#visit(target);
    this.#visit(node.right);
  }

  #use({ property, computed }: ast.MemberExpression): void {
    const name = nameOfKey(property, computed);
    if (name !== undefined) this.used.add(name);
    else if (!symbolOfKey(property)) this.isComplete = false;
  }

  /** Whether this is a call that gets the instance, and whose effect on it is known. */
  #visitCall(call: ast.CallExpression): boolean {
    const [first, second, third] = call.arguments;
    if (!isThis(first)) return false;
    const callee = calleeOf(call);
    const others = call.arguments.slice(1);
    if (DEFINES_FIELD.test(callee)) {
      this.#initialize(textOf(second), callee.includes('.') ? undefined : third);
    } else if (callee === 'Object.assign') {
      for (const source of others) this.#assignAll(unwrapped(source));
    } else if (ADDS_NOTHING.test(callee) || calledName(call) === 'bind') {
      for (const argument of others) this.#visit(argument);
    } else {
      return false;
    }
    return true;
  }

  #assignAll(source: ast.Node): void {
    if (source.type !== 'ObjectExpression') return this.#set(undefined);
    for (const property of source.properties) {
      if (property.type === 'Property')
        this.#initialize(nameOfKey(property.key, property.computed), property.value);
      else this.#set(undefined);
    }
  }
}

/** Whether `new` may give another object than the instance. */
function returnsValue(node: ast.Node): boolean {
  if (node.type === 'ReturnStatement') return node.argument !== null && !isThis(node.argument);
  return childrenOf(node).some((child) => !isCallable(child) && returnsValue(child));
}

function isThis(node: ast.Node | null | undefined): boolean {
  return node ? ['ThisExpression', 'Super'].includes(unwrapped(node).type) : false;
}

/** The target may be a pattern, as in `({ host: this.host } = options)`. */
function membersAssignedBy(target: ast.Node): ast.MemberExpression[] {
  if (target.type !== 'MemberExpression') return childrenOf(target).flatMap(membersAssignedBy);
  return isThis(target.object) ? [target] : [];
}

function sampleOf(node: ast.Node): unknown {
  if (isCallable(node)) return opaqueValue();
  switch (node.type) {
    case 'Literal':
      return node.value ?? undefined;
    case 'TemplateLiteral':
      return '';
    case 'ArrayExpression':
      return node.elements.slice(0, 1).map((first) => first && sampleOf(first));
    case 'ObjectExpression':
      return {};
    default:
      return constantOf(node);
  }
}
