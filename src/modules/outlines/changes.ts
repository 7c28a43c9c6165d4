// What a module does to its values after declaring them: `Pool.prototype.close = ...`, `exports.Pool = Pool`.
import type * as ast from 'oxc-parser';
import { addProperties, assign, evaluate, inherit, type Names } from './evaluate.js';
import { isInert, leaveOpen, memberOf, opaqueValue, setLazyMember, setMember } from './inert-values.js';
import { bare, calleeOf, childrenOf, isCallable, nameOfKey, pathOfNames, textOf } from './syntax.js';

/** An assignment to a value or its member, or a call that is handed one. */
export interface Change {
  /** From the variable to what is assigned or handed over. */
  readonly path: readonly string[];
  /** Nothing if all we know is that it may get any members. */
  readonly node?: ast.AssignmentExpression | ast.CallExpression;
  /** Whether it surely happens when the module loads. */
  readonly isCertain?: boolean;
  /** Functions hand classes around all the time, and leave them as they are. */
  readonly sparesClasses?: boolean;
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
    if (!changes.has(name)) changes.set(name, []);
    changes.get(name)!.push({ ...change, path });
  };
  const visit = (node: ast.Node, isCertain: boolean, isInFunction: boolean): void => {
    if (node.type === 'AssignmentExpression') {
      const target = bare(node.left);
      if (variablePath(target)) note(target, { node, isCertain: isCertain && node.operator === '=' });
      else if (target.type === 'MemberExpression') note(target.object);
    } else if (node.type === 'CallExpression' && !HARMLESS_CALL.test(calleeOf(node))) {
      for (const [index, given] of node.arguments.entries()) {
        const mayChange = !isInFunction || isShared(given) || calleeOf(node).startsWith('Object.');
        const isBase = index > 0 && isInherits(node);
        if (mayChange && !isBase) note(given, index === 0 ? { node, isCertain } : {});
        else if (!mayChange && given.type === 'Identifier') note(given, { sparesClasses: true });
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

function variablePath(node: ast.Node): string[] | undefined {
  const path = pathOfNames(node);
  return path?.[0] === 'module' && path[1] === 'exports' ? path.slice(1) : path;
}

function isInherits({ callee }: ast.CallExpression): boolean {
  return nameOfKey(callee.type === 'MemberExpression' ? callee.property : callee, false) === 'inherits';
}

function isShared(node: ast.Node): boolean {
  return ['prototype', 'exports', 'module'].includes(pathOfNames(node)?.at(-1) ?? '');
}

export function isReassignment({ path, node }: Change): boolean {
  return path.length === 0 && node?.type === 'AssignmentExpression';
}

export function applyChange(value: unknown, change: Change, names: Names): void {
  const { path, node, isCertain, sparesClasses } = change;
  if (sparesClasses && typeof value === 'function') return;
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
  if (isInherits(call) && second && typeof target === 'function') {
    inherit(target, evaluate(second, names));
    return true;
  }
  const name = callee === 'Object.defineProperty' ? textOf(second) : undefined;
  if (name === undefined) return false;
  const given = third?.type === 'ObjectExpression' ? third.properties : [];
  const value = given.find(
    (each) => each.type === 'Property' && nameOfKey(each.key, each.computed) === 'value',
  );
  if (value?.type === 'Property') assign(target, name, value.value, names);
  else if (name === '__esModule') setMember(target, name, true);
  else setLazyMember(target, name, () => opaqueValue(name));
  return true;
}
