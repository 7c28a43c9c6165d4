// Follows names through imports, barrels and namespaces to their declarations.
import { realpathSync } from 'node:fs';
import type * as ast from 'oxc-parser';
import { attempt } from './lazy.js';
import { parsedFile } from './parsed-file.js';
import { type Entity, exportsAll, type Link, type Scope, scopeOfFile } from './scope.js';
import { typesOfImport } from './type-files.js';

const VALUES_ONLY = new Set(['VariableDeclarator', 'FunctionDeclaration', 'TSDeclareFunction']);

let generation = 0;
const scopesByFile = new Map<string, Scope>();
const importsByScope = new WeakMap<Scope, Map<string, Scope | undefined>>();
/** The exports that are being looked for, so that a cycle of barrels ends. */
const following = new Set<string>();

/** From now on, each file is looked at anew when it is needed. */
export function forgetTypes(): void {
  generation++;
  scopesByFile.clear();
}

export function isCurrent(scope: Scope): boolean {
  return scope.module.generation === generation;
}

export function scopeOf(file: string): Scope {
  let scope = scopesByFile.get(file);
  if (!scope) {
    const realPath = realpathSync.native(file);
    scope = scopesByFile.get(realPath) ?? scopeOfFile(parsedFile(realPath), generation);
    scopesByFile.set(file, scope).set(realPath, scope);
  }
  return scope;
}

/** The part of a file that a specifier means: a `declare module` block, or else all of it. */
export function moduleIn(file: string, specifier: string): Scope {
  const scope = scopeOf(file);
  const { ambient } = scope.module;
  const isScript = scope.exports.size === 0 && scope.stars.length === 0 && !scope.assigned;
  const block = ambient.get(specifier) ?? ambient.get(specifier.replace(/^node:/, ''));
  return (isScript && (block ?? ambient.get(`node:${specifier}`))) || scope;
}

/** The module as `require` gives it. */
export function entityOfModule(scope: Scope): Entity | undefined {
  const { assigned } = scope;
  if (assigned) return once(scope, '=', () => follow(assigned, scope));
  return { name: '*', scope, nodes: [], namespace: scope };
}

/** Whether a name is the program's own, and so no global. */
export function isDeclared(name: string, scope: Scope): boolean {
  return scopeDeclaring(name, scope, true) !== undefined;
}

export function lookUp(
  [name = '', ...rest]: readonly string[],
  from: Scope,
  asType = false,
): Entity | undefined {
  const scope = scopeDeclaring(name, from, asType);
  if (!scope) return memberAt(from.module.ambient.get('global')?.locals.get(name), rest);
  const link = scope.imports.get(name);
  const local = scope.locals.get(name);
  if (!link || (local && !(asType && isValueOnly(local)))) return memberAt(local, rest);
  return once(scope, `import ${name}`, () => follow({ ...link, path: [...link.path, ...rest] }, scope));
}

export function follow({ specifier, path }: Link, scope: Scope): Entity | undefined {
  if (specifier === undefined) return lookUp(path, scope);
  const wellKnown = wellKnownName(specifier, path);
  if (wellKnown) return { name: path.at(-1)!, scope, nodes: [], wellKnown };
  const target = importedScope(specifier, scope);
  if (!target) return undefined;
  const [name, ...rest] = path;
  return name === undefined ? entityOfModule(target) : memberAt(exportOf(target, name), rest);
}

export function exportOf(scope: Scope, name: string): Entity | undefined {
  return once(scope, name, () => {
    const link = scope.exports.get(name);
    if (link) return follow(link, scope);
    if (scope.assigned) {
      const assigned = entityOfModule(scope);
      return name === 'default' ? assigned : (memberAt(assigned, [name]) ?? scope.locals.get(name));
    }
    // The default import of a CommonJS module is the module.
    if (name === 'default') return exportsAll(scope) ? entityOfModule(scope) : undefined;
    return starExport(scope, name) ?? (exportsAll(scope) ? scope.locals.get(name) : undefined);
  });
}

export function exportedNames(scope: Scope, seen = new Set<Scope>()): string[] {
  if (seen.has(scope)) return [];
  seen.add(scope);
  const starred = scope.stars.flatMap((specifier) => {
    const target = importedScope(specifier, scope);
    return target ? exportedNames(target, seen) : [];
  });
  return [...scope.exports.keys(), ...(exportsAll(scope) ? scope.locals.keys() : []), ...starred];
}

export function memberAt(entity: Entity | undefined, path: readonly string[]): Entity | undefined {
  let current = entity;
  for (const name of path) current = current?.namespace && exportOf(current.namespace, name);
  return current;
}

export function nodeOf<Kind extends ast.Node['type']>(entity: Entity, ...kinds: Kind[]) {
  return entity.nodes.find((node): node is ast.Node & { type: Kind } => kinds.includes(node.type as Kind));
}

export function idOf({ name, scope }: Entity): string {
  return `${scope.module.parsed.file}#${scope.prefix}${name}`;
}

function starExport(scope: Scope, name: string): Entity | undefined {
  for (const specifier of scope.stars) {
    const target = importedScope(specifier, scope);
    // What a file keeps to itself must not hide what a later one exports.
    if (target?.parent === undefined && target?.exports.size && isPrivate(target, name)) continue;
    const found = target && exportOf(target, name);
    if (found) return found;
  }
  return undefined;
}

function isPrivate(scope: Scope, name: string): boolean {
  const isClosed = scope.module.parsed.program.body.some(
    (node) => node.type === 'ExportNamedDeclaration' && !node.declaration,
  );
  return isClosed && scope.locals.has(name) && !scope.exports.has(name);
}

function scopeDeclaring(name: string, from: Scope, asType: boolean): Scope | undefined {
  for (let scope: Scope | undefined = from; scope; scope = scope.parent) {
    const local = scope.locals.get(name);
    if (scope.imports.has(name) || (local && !(asType && isValueOnly(local)))) return scope;
  }
  return undefined;
}

function isValueOnly({ nodes }: Entity): boolean {
  return nodes.every(({ type }) => VALUES_ONLY.has(type));
}

function importedScope(specifier: string, importer: Scope): Scope | undefined {
  let imports = importsByScope.get(importer);
  if (!imports) importsByScope.set(importer, (imports = new Map()));
  if (!imports.has(specifier))
    imports.set(
      specifier,
      attempt(() => findModule(specifier, importer), undefined),
    );
  return imports.get(specifier);
}

function findModule(specifier: string, { module }: Scope): Scope | undefined {
  const file = typesOfImport(specifier, module.parsed.file);
  return file === undefined ? module.ambient.get(specifier) : moduleIn(file, specifier);
}

function wellKnownName(specifier: string, path: readonly string[]): string | undefined {
  if (specifier === 'beanwire' && path.length === 1) return `beanwire#${path[0]}`;
  return /^(node:)?url$/.test(specifier) && path.at(-1) === 'URL' ? 'URL' : undefined;
}

function once(scope: Scope, name: string, find: () => Entity | undefined): Entity | undefined {
  const key = idOf({ name, scope, nodes: [] });
  if (following.has(key)) return undefined;
  following.add(key);
  try {
    return find();
  } finally {
    following.delete(key);
  }
}
