// Follows names through imports, re-exports, barrels and namespaces to their declarations.
import type * as ast from 'oxc-parser';
import { getOrCompute } from '../../collections/maps.js';
import type { SourceProject } from '../project/project.js';
import type { ParsedFile } from './parsed-file.js';
import { type Entity, exportsAll, type Scope, scopeOfFile, type SourceModule } from './scope.js';
import { isClass, type Link } from './syntax.js';

const VALUES_ONLY = new Set(['VariableDeclarator', 'FunctionDeclaration', 'TSDeclareFunction']);

/**
 * The modules that one reader has reached, each as it first found it. Readers differ only in which file a
 * specifier leads them to, and in how much of it they parse.
 */
export abstract class ModuleGraph {
  /** Whether `export type` and its like count. */
  readonly readsTypes: boolean = false;
  protected readonly scopes = new Map<string, Scope>();

  constructor(readonly project: SourceProject) {}

  protected abstract read(realPath: string): ParsedFile;
  protected abstract findModule(specifier: string, importer: SourceModule): Scope | undefined;
  /** The name of an export that the reader knows without reading its module. */
  wellKnownName?(specifier: string, path: readonly string[]): string | undefined;

  scopeOf(file: string): Scope {
    let scope = this.scopes.get(file);
    if (!scope) {
      const realPath = this.project.files.realPath(file);
      scope = this.scopes.get(realPath) ?? scopeOfFile(this.read(realPath), this);
      this.scopes.set(file, scope).set(realPath, scope);
    }
    return scope;
  }

  importedScope(specifier: string, { module }: Scope): Scope | undefined {
    return getOrCompute(module.imported, specifier, () => this.findModule(specifier, module));
  }
}

/** The module as `require` gives it. */
export function entityOfModule(scope: Scope): Entity | undefined {
  const { assigned } = scope;
  if (assigned) return unlessCyclic(scope, '=', () => follow(assigned, scope));
  return { name: '*', scope, nodes: [], namespace: scope };
}

export function lookUp(
  [name = '', ...members]: readonly string[],
  from: Scope,
  asType = false,
): Entity | undefined {
  const scope = scopeDeclaring(name, from, asType);
  if (!scope) return memberAt(from.module.ambient.get('global')?.locals.get(name), members);
  const through = (link: Link | undefined) =>
    link && unlessCyclic(scope, `local ${name}`, () => follow(link, scope, members));
  const [local, alias] = [scope.locals.get(name), scope.aliases.get(name)];
  if (local && !(asType && isValueOnly(local))) return memberAt(local, members) ?? through(alias);
  return through(scope.imports.get(name) ?? alias);
}

/** What a link that is written in `scope` leads to, or a member of that. */
export function follow(link: Link, scope: Scope, members: readonly string[] = []): Entity | undefined {
  const path = [...link.path, ...members];
  if (link.specifier === undefined) return lookUp(path, scope);
  const known = wellKnownEntity(link.specifier, path, scope);
  const target = known ? undefined : scope.module.graph.importedScope(link.specifier, scope);
  if (!target) return known;
  const [name, ...rest] = path;
  return name === undefined ? entityOfModule(target) : exportOf(target, name, rest);
}

export function exportOf(scope: Scope, name: string, members: readonly string[] = []): Entity | undefined {
  return unlessCyclic(scope, name, () => {
    const own = ownExport(scope, name, members);
    // `export *` never passes a default export on.
    if (own || name === 'default' || scope.exports.has(name)) return own;
    let known: Entity | undefined;
    for (const { specifier, target } of starsOf(scope)) {
      const found = target && unlessCyclic(target, name, () => ownExport(target, name, members));
      if (found) return found;
      if (!target) known ??= wellKnownEntity(specifier, [name, ...members], scope);
    }
    const showsLocals = exportsAll(scope) || (scope.assigned && scope.module.graph.readsTypes);
    return (showsLocals ? memberAt(scope.locals.get(name), members) : undefined) ?? known;
  });
}

export function exportedNames(scope: Scope): string[] {
  const starred = [...starsOf(scope)].flatMap(({ target }) => target ?? []);
  return [scope, ...starred].flatMap((each) => [
    ...each.exports.keys(),
    ...(exportsAll(each) ? each.locals.keys() : []),
  ]);
}

interface Star {
  readonly specifier: string;
  readonly importer: Scope;
  /** Nothing if the reader doesn't read that module. */
  readonly target: Scope | undefined;
}

/** Each `export *` that a module has, directly or through the barrels that `enters` accepts. Earlier ones win. */
export function* starsOf(
  importer: Scope,
  enters: (barrel: Scope) => unknown = () => true,
  seen = new Set([importer]),
): Generator<Star> {
  for (const specifier of importer.stars) {
    const target = importer.module.graph.importedScope(specifier, importer);
    if (target && seen.has(target)) continue;
    if (target) seen.add(target);
    yield { specifier, importer, target };
    if (target && enters(target)) yield* starsOf(target, enters, seen);
  }
}

function ownExport(scope: Scope, name: string, members: readonly string[]): Entity | undefined {
  const link = scope.exports.get(name);
  if (link) return follow(link, scope, members);
  // The default import of a CommonJS module is the module.
  const path = name === 'default' ? members : [name, ...members];
  const assigned = scope.assigned && follow(scope.assigned, scope, path);
  if (assigned || !exportsAll(scope)) return assigned;
  if (name === 'default') return memberAt(entityOfModule(scope), path);
  // What a file keeps to itself must not hide what a later one exports.
  const isClosed = scope.stars.length > 0 || (!scope.parent && scope.hasExportList && scope.exports.size > 0);
  return isClosed ? undefined : memberAt(scope.locals.get(name), members);
}

function wellKnownEntity(specifier: string, path: readonly string[], scope: Scope): Entity | undefined {
  const wellKnown = scope.module.graph.wellKnownName?.(specifier, path);
  return wellKnown === undefined ? undefined : { name: path.at(-1)!, scope, nodes: [], wellKnown };
}

/** Whether a name is the program's own, and so no global. */
export function isDeclared(name: string, scope: Scope): boolean {
  return scopeDeclaring(name, scope, true) !== undefined;
}

export function memberAt(entity: Entity | undefined, path: readonly string[]): Entity | undefined {
  let current = entity;
  for (const name of path) current = current?.namespace && exportOf(current.namespace, name);
  return current;
}

export function nodeOf<Kind extends ast.Node['type']>(entity: Entity, ...kinds: Kind[]) {
  return entity.nodes.find((node): node is ast.Node & { type: Kind } => kinds.includes(node.type as Kind));
}

export function classNodeOf(entity: Entity): ast.Class | undefined {
  return entity.nodes.find(isClass);
}

export function idOf({ name, scope }: Entity): string {
  return `${scope.module.parsed.file}#${scope.prefix}${name}`;
}

function isValueOnly({ nodes }: Entity): boolean {
  return nodes.every(({ type }) => VALUES_ONLY.has(type));
}

function scopeDeclaring(name: string, from: Scope, asType: boolean): Scope | undefined {
  for (let scope: Scope | undefined = from; scope; scope = scope.parent) {
    const local = scope.locals.get(name);
    const isOwn = asType ? local && !isValueOnly(local) : local || scope.aliases.has(name);
    if (isOwn || scope.imports.has(name)) return scope;
  }
  return undefined;
}

function unlessCyclic(
  { following }: Scope,
  name: string,
  find: () => Entity | undefined,
): Entity | undefined {
  if (following.has(name)) return undefined;
  following.add(name);
  try {
    return find();
  } finally {
    following.delete(name);
  }
}
