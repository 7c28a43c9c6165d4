// Picks a class out of an imported module.
import { BeansError } from '../diagnostics/beans-error.js';
import { didYouMean } from '../diagnostics/suggestions.js';
import { isObject } from './members.js';

const LISTED_EXPORTS = 8;
const MARKERS = new Set(['default', '__esModule', 'module.exports']);
const FUNCTION_BASICS = new Set(['length', 'name', 'prototype', 'arguments', 'caller']);

/** The export that `path` begins with, followed to the member that it ends with. */
export function referencedExport(module: unknown, path: readonly string[], moduleName: string): object {
  const [name = 'default', ...members] = path;
  const exported = name === 'default' ? defaultExport(module) : namedExport(module, name);
  if (exported === undefined) throw missingExport(module, name, moduleName);
  return followMembers(exported, name, members, moduleName);
}

/** The class that a file is named for, or else its default export, followed to an inner class. */
export function mappedExport(module: unknown, names: readonly string[], moduleName: string): object {
  const [name = '', ...inner] = names;
  const fallback = defaultExport(module);
  const outer = namedExport(module, name) ?? (isBagOfClasses(fallback) ? undefined : fallback);
  // JavaScript has no inner classes, so a port may well export one beside its outer class.
  if (inner.length > 0 && memberOf(outer, inner[0]!) === undefined) {
    const beside = namedExport(module, names.join('$')) ?? namedExport(module, inner.at(-1)!);
    if (isObject(beside)) return beside;
  }
  if (outer === undefined) throw missingExport(module, name, moduleName);
  return followMembers(outer, name, inner, moduleName);
}

/** `export default`, also where it was compiled to CommonJS; or else `module.exports`. */
export function defaultExport(module: unknown): unknown {
  const exported = memberOf(module, 'default');
  if (!memberOf(exported, '__esModule')) return exported;
  return memberOf(exported, 'default') ?? (typeof exported === 'function' ? exported : undefined);
}

/** Node sees only some of a CommonJS module's names. All of them are members of its default export. */
function namedExport(module: unknown, name: string): unknown {
  return memberOf(module, name) ?? memberOf(memberOf(module, 'default'), name);
}

/** Such as `module.exports = { A, B }`, which is no class itself. */
function isBagOfClasses(value: unknown): boolean {
  return typeof value === 'object' && memberNames(value).some((name) => /^\p{Lu}\p{Ll}/u.test(name));
}

function followMembers(exported: unknown, name: string, members: string[], moduleName: string): object {
  let value = exported;
  let reached = name;
  for (const member of members) {
    const next = memberOf(value, member);
    if (next === undefined) {
      throw new BeansError('unknown-class', `"${reached}" of ${moduleName} has no member "${member}"`, {
        hint: didYouMean(member, memberNames(value)),
      });
    }
    value = next;
    reached += `.${member}`;
  }
  if (isObject(value)) return value;
  const kind = value === null ? 'null' : `a ${typeof value}`;
  throw new BeansError('unknown-class', `"${reached}" of ${moduleName} is ${kind}, not a class`);
}

function missingExport(module: unknown, name: string, moduleName: string): BeansError {
  const names = [...new Set([...memberNames(module), ...memberNames(memberOf(module, 'default'))])];
  const fallback = defaultExport(module);
  const isDefault = typeof fallback === 'function' && fallback.name === name;
  const hint = isDefault ? 'it is the default export: write "#default"' : didYouMean(name, names);
  const lacking = name === 'default' ? 'default export' : `export "${name}"`;
  return new BeansError('unknown-class', `${moduleName} has no ${lacking}`, {
    hint: hint ?? listExports(typeof fallback === 'function' ? ['default', ...names] : names),
  });
}

function listExports(names: string[]): string {
  if (names.length === 0) return 'it exports nothing';
  const listed = names.slice(0, LISTED_EXPORTS).map((name) => `"${name}"`);
  const others = names.length - listed.length;
  return `it exports ${listed.join(', ')}${others > 0 ? ` and ${others} more` : ''}`;
}

/** What every object or function inherits, such as `constructor`, is no member. Nor is a prototype. */
function memberOf(owner: unknown, name: string): unknown {
  if (!isObject(owner) || !(name in owner)) return undefined;
  if (name === 'prototype' && typeof owner === 'function') return undefined;
  const isUniversal = name in Function.prototype && !Object.hasOwn(owner, name);
  return isUniversal ? undefined : Reflect.get(owner, name);
}

function memberNames(owner: unknown): string[] {
  if (!isObject(owner)) return [];
  const isBasic = (name: string) => typeof owner === 'function' && FUNCTION_BASICS.has(name);
  return Object.getOwnPropertyNames(owner).filter((name) => !MARKERS.has(name) && !isBasic(name));
}
