// Lists what a file declares, imports and exports. Nothing is followed here.
import type * as ast from 'oxc-parser';
import { isDeclarationFile } from '../../classes/declaration.js';
import type { ParsedFile } from './parsed-file.js';

/** A file, a namespace or a `declare module` block. */
export interface Scope {
  readonly module: SourceModule;
  readonly parent: Scope | undefined;
  /** What the names of its entities begin with: `Outer.`. */
  readonly prefix: string;
  readonly locals: Map<string, Entity>;
  readonly imports: Map<string, Link>;
  readonly exports: Map<string, Link>;
  /** The specifiers of `export *`. */
  readonly stars: string[];
  /** What `export =` names. */
  assigned?: Link;
}

export interface SourceModule {
  readonly parsed: ParsedFile;
  /** Tells what was read before `forgetTypes` from what was read after it. */
  readonly generation: number;
  /** Its `declare module` blocks by specifier, and `declare global` as `global`. */
  readonly ambient: Map<string, Scope>;
}

/** All the declarations of one name, which TypeScript merges. */
export interface Entity {
  readonly name: string;
  readonly scope: Scope;
  readonly nodes: ast.Node[];
  namespace?: Scope;
  /** For what we know without reading it: `URL` from `node:url`, or `beanwire#Resource`. */
  readonly wellKnown?: string;
}

/** A dotted name in another module or, without a specifier, in this scope. */
export interface Link {
  readonly specifier?: string | undefined;
  readonly path: readonly string[];
}

export function scopeOfFile(parsed: ParsedFile, generation: number): Scope {
  const scope = createScope({ parsed, generation, ambient: new Map() }, undefined, '');
  for (const statement of parsed.program.body) bind(statement, scope);
  return scope;
}

/** In a namespace or a `.d.ts` file, a declaration can be reached without `export`. */
export function exportsAll(scope: Scope): boolean {
  return scope.parent !== undefined || isDeclarationFile(scope.module.parsed.file);
}

/** The parts of `a.b.c`, as a type or as an expression. */
export function dottedName(node: ast.Node | null | undefined): string[] | undefined {
  if (node?.type === 'Identifier') return [node.name];
  if (node?.type === 'TSQualifiedName') return dottedName(node.left)?.concat(node.right.name);
  if (node?.type !== 'MemberExpression' || node.computed) return undefined;
  return dottedName(node.object)?.concat(node.property.name);
}

function createScope(module: SourceModule, parent: Scope | undefined, prefix: string): Scope {
  return { module, parent, prefix, locals: new Map(), imports: new Map(), exports: new Map(), stars: [] };
}

/** Returns the names that the statement declares. */
function bind(node: ast.Node, scope: Scope): string[] {
  switch (node.type) {
    case 'ClassDeclaration':
    case 'FunctionDeclaration':
    case 'TSDeclareFunction':
    case 'TSInterfaceDeclaration':
    case 'TSTypeAliasDeclaration':
    case 'TSEnumDeclaration':
      return [declare(node.id?.name ?? 'default', node, scope).name];
    case 'VariableDeclaration':
      return node.declarations.flatMap((each) =>
        each.id.type === 'Identifier' ? [declare(each.id.name, each, scope).name] : [],
      );
    case 'TSModuleDeclaration':
      return bindNamespace(node, scope);
    case 'TSImportEqualsDeclaration': {
      const target = node.moduleReference;
      const isRequire = target.type === 'TSExternalModuleReference';
      const specifier = isRequire ? target.expression.value : undefined;
      scope.imports.set(node.id.name, { specifier, path: dottedName(target) ?? [] });
      return [node.id.name];
    }
    case 'ImportDeclaration':
      for (const each of node.specifiers) {
        scope.imports.set(each.local.name, { specifier: node.source.value, path: importedPath(each) });
      }
      return [];
    default:
      bindExport(node, scope);
      return [];
  }
}

function bindExport(node: ast.Node, scope: Scope): void {
  if (node.type === 'ExportNamedDeclaration') {
    const declared = node.declaration ? bind(node.declaration, scope) : [];
    for (const name of declared) scope.exports.set(name, { path: [name] });
    for (const { local, exported } of node.specifiers) {
      scope.exports.set(nameOf(exported), { specifier: node.source?.value, path: [nameOf(local)] });
    }
  } else if (node.type === 'ExportAllDeclaration') {
    if (node.exported) scope.exports.set(nameOf(node.exported), { specifier: node.source.value, path: [] });
    else scope.stars.push(node.source.value);
  } else if (node.type === 'ExportDefaultDeclaration') {
    scope.exports.set('default', linkTo(node.declaration, scope));
  } else if (node.type === 'TSExportAssignment') {
    scope.assigned = linkTo(node.expression, scope);
  }
}

function linkTo(node: ast.Node, scope: Scope): Link {
  const path = dottedName(node) ?? bind(node, scope);
  return { path: path.length > 0 ? path : [declare('default', node, scope).name] };
}

function bindNamespace(node: ast.TSModuleDeclaration | ast.TSGlobalDeclaration, scope: Scope): string[] {
  const { module } = scope;
  const path = node.kind === 'global' ? [] : (dottedName(node.id) ?? []);
  let inner = scope;
  for (const name of path) {
    const entity = declare(name, node, inner);
    inner = entity.namespace ??= createScope(module, inner, `${inner.prefix}${name}.`);
  }
  if (path.length === 0) {
    const name = node.id.type === 'Literal' ? node.id.value : 'global';
    inner = module.ambient.get(name) ?? createScope(module, scope, `${name.replaceAll('#', '')}.`);
    module.ambient.set(name, inner);
  }
  for (const statement of node.body?.body ?? []) bind(statement, inner);
  return path.slice(0, 1);
}

function declare(name: string, node: ast.Node, scope: Scope): Entity {
  const entity = scope.locals.get(name) ?? { name, scope, nodes: [] };
  entity.nodes.push(node);
  scope.locals.set(name, entity);
  return entity;
}

function importedPath(specifier: ast.ImportDeclarationSpecifier): string[] {
  if (specifier.type === 'ImportSpecifier') return [nameOf(specifier.imported)];
  return specifier.type === 'ImportDefaultSpecifier' ? ['default'] : [];
}

function nameOf(name: ast.ModuleExportName): string {
  return name.type === 'Literal' ? name.value : name.name;
}
