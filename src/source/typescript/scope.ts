// Lists what a file declares, imports and exports, as an ES module or as CommonJS. Nothing is followed here.
import type * as ast from 'oxc-parser';
import { isDeclarationFile } from '../../classes/declaration.js';
import { isTypeScript } from '../project/file-names.js';
import type { ModuleGraph } from './module-graph.js';
import type { ParsedFile } from './parsed-file.js';
import {
  calledName,
  dottedName,
  isCallable,
  keyOf,
  type Link,
  linkOf,
  nameOfKey,
  namesIn,
  pathOfNames,
  propertiesOf,
} from './syntax.js';

/** A file, a namespace or a `declare module` block. */
export interface Scope {
  readonly module: SourceModule;
  readonly parent: Scope | undefined;
  /** What the names of its entities begin with: `Outer.`. */
  readonly prefix: string;
  readonly locals: Map<string, Entity>;
  readonly imports: Map<string, Link>;
  /** The variables that are only another name: `const A = B`, `const { A } = require('a')`. */
  readonly aliases: Map<string, Link>;
  readonly exports: Map<string, Link>;
  /** The specifiers of `export *`. */
  readonly stars: string[];
  /** What `export =` or `module.exports =` names. */
  assigned?: Link;
  /** Whether it exports a value in ES syntax. */
  isModule?: boolean;
  /** Whether it has an `export { }`. */
  hasExportList?: boolean;
  /** The names that are being followed, so that a cycle ends. */
  readonly following: Set<string>;
}

export interface SourceModule {
  readonly parsed: ParsedFile;
  readonly graph: ModuleGraph;
  readonly isJavaScript: boolean;
  /** Where each specifier has been found to lead. */
  readonly imported: Map<string, Scope | undefined>;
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

export function scopeOfFile(parsed: ParsedFile, graph: ModuleGraph): Scope {
  const isJavaScript = !isTypeScript(parsed.file);
  const scope = createScope(
    { parsed, graph, isJavaScript, imported: new Map(), ambient: new Map() },
    undefined,
    '',
  );
  for (const statement of parsed.program.body) bind(statement, scope);
  for (const statement of scope.isModule ? [] : parsed.program.body) {
    if (statement.type === 'ExpressionStatement') bindCommonJs(statement.expression, scope);
  }
  return scope;
}

/** In a namespace or a `.d.ts` file, a declaration can be reached without `export`. */
export function exportsAll(scope: Scope): boolean {
  return scope.parent !== undefined || isDeclarationFile(scope.module.parsed.file);
}

export function writtenText({ start, end }: ast.Span, scope: Scope): string {
  return scope.module.parsed.source.slice(start, end);
}

function createScope(module: SourceModule, parent: Scope | undefined, prefix: string): Scope {
  return {
    module,
    parent,
    prefix,
    locals: new Map(),
    imports: new Map(),
    aliases: new Map(),
    exports: new Map(),
    stars: [],
    following: new Set(),
  };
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
      return node.declarations.flatMap((each) => bindVariable(each, scope));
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

function bindVariable(node: ast.VariableDeclarator, scope: Scope): string[] {
  const names = bindPattern(node.id, linkOf(node.init), scope);
  if (node.id.type === 'Identifier') declare(node.id.name, node, scope);
  return names;
}

function bindPattern(pattern: ast.Node, link: Link | undefined, scope: Scope): string[] {
  if (pattern.type !== 'ObjectPattern') {
    if (pattern.type === 'Identifier' && link) scope.aliases.set(pattern.name, link);
    return namesIn(pattern);
  }
  return pattern.properties.flatMap((each) => {
    if (each.type !== 'Property') return namesIn(each);
    const key = nameOfKey(each.key, each.computed);
    return bindPattern(each.value, link && key ? { ...link, path: [...link.path, key] } : undefined, scope);
  });
}

function bindExport(node: ast.Node, scope: Scope): void {
  if (node.type === 'TSExportAssignment') return bindWhole(node.expression, scope);
  if (!node.type.startsWith('Export')) return;
  const isType = isTypeExport(node);
  scope.isModule ||= !isType;
  const counts = !isType || scope.module.graph.readsTypes;
  if (node.type === 'ExportNamedDeclaration') {
    scope.hasExportList ||= !node.declaration;
    const declared = node.declaration ? bind(node.declaration, scope) : [];
    for (const name of counts ? declared : []) scope.exports.set(name, { path: [name] });
    for (const each of counts ? node.specifiers : []) {
      if (isTypeExport(each) && !scope.module.graph.readsTypes) continue;
      scope.exports.set(keyOf(each.exported), { specifier: node.source?.value, path: [keyOf(each.local)] });
    }
  } else if (node.type === 'ExportAllDeclaration' && counts) {
    if (node.exported) scope.exports.set(keyOf(node.exported), { specifier: node.source.value, path: [] });
    else scope.stars.push(node.source.value);
  } else if (node.type === 'ExportDefaultDeclaration') {
    const isValue = node.declaration.type !== 'TSInterfaceDeclaration';
    if (isValue || scope.module.graph.readsTypes)
      scope.exports.set('default', linkTo(node.declaration, scope));
  }
}

function isTypeExport(node: ast.Node): boolean {
  return 'exportKind' in node && node.exportKind === 'type';
}

/** An expression that is more than a name is declared as `default`. */
function linkTo(node: ast.Node, scope: Scope): Link {
  const path = dottedName(node) ?? bind(node, scope);
  if (path.length > 0) return { path };
  const alias = linkOf(node);
  if (alias) scope.aliases.set('default', alias);
  return { path: [declare('default', node, scope).name] };
}

/** What people write, and what tsc and esbuild make of ES exports. */
function bindCommonJs(node: ast.Node, scope: Scope): void {
  if (node.type === 'AssignmentExpression') {
    const target = pathOfNames(node.left)?.join('.') ?? '';
    const name = /^(?:module\.)?exports\.([^.]+)$/.exec(target)?.[1];
    if (name) exportValue(name, node.right, scope);
    else if (target === 'module.exports') bindWhole(node.right, scope);
  }
  if (node.type !== 'CallExpression') return;
  const [first, second, third] = node.arguments;
  const callee = calledName(node);
  if (callee === '__exportStar' || callee === '__reExport') {
    const specifier = linkOf(callee === '__exportStar' ? first : second)?.specifier;
    if (specifier) scope.stars.push(specifier);
  } else if (callee === '__export') {
    for (const { key, value } of propertiesOf(second)) exportValue(keyOf(key), resultOf(value), scope);
  } else if (callee === 'defineProperty' && linkOf(first)?.path[0] === 'exports') {
    const getter = propertiesOf(third).find(({ key }) => keyOf(key) === 'get');
    if (getter) exportValue(keyOf(second!), resultOf(getter.value), scope);
  }
}

function bindWhole(node: ast.Node, scope: Scope): void {
  scope.assigned = linkTo(node.type === 'AssignmentExpression' ? node.right : node, scope);
  for (const { key, kind, value } of propertiesOf(node))
    exportValue(keyOf(key), kind === 'get' ? resultOf(value) : value, scope);
}

/** The value may be an assignment in its turn: `exports.A = A = __decorate(...)`. */
function exportValue(name: string, value: ast.Node | null | undefined, scope: Scope): void {
  const link = linkOf(value?.type === 'AssignmentExpression' ? value.left : value);
  if (link && link.path[0] !== 'exports') scope.exports.set(name, link);
}

function resultOf(getter: ast.Node): ast.Node | null | undefined {
  const body = isCallable(getter) ? getter.body : undefined;
  if (body?.type !== 'BlockStatement') return body;
  return body.body[0]?.type === 'ReturnStatement' ? body.body[0].argument : undefined;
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
  if (specifier.type === 'ImportSpecifier') return [keyOf(specifier.imported)];
  return specifier.type === 'ImportDefaultSpecifier' ? ['default'] : [];
}
