import { EventEmitter } from 'node:events';
import type * as ast from 'oxc-parser';
import { defineEntry, findMember, isObject, lineageOf } from '../../classes/members.js';
import { parseFunctionText } from '../read-parameters.js';
import { Construction, returnsValue } from './construction.js';
import { isInert, isOpen, syntaxOfInert } from './inert-values.js';
import { originalOf } from './replicas.js';
import { bare, type Callable, constructorIn, isCallable, isClass, nameOfKey } from './syntax.js';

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
  if (!samples.has(value)) samples.set(value, makeSample(value, value.prototype));
  return samples.get(value);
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
    const value = bare(element.value);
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
