// What the names at the top of a module stand for, in ES modules and in the CommonJS that compilers write.
import type { Node, Program } from 'oxc-parser';

/** A name of this module, or of the module `specifier`, and then members of it. */
export interface Link {
  readonly specifier?: string | undefined;
  readonly path: readonly string[];
}

export interface ModuleLinks {
  readonly locals: Map<string, Link>;
  readonly exports: Map<string, Link>;
  /** The modules whose every export is one of this module's. */
  readonly stars: string[];
}

export function linksOf(program: Program): ModuleLinks {
  const links: ModuleLinks = { locals: new Map(), exports: new Map(), stars: [] };
  for (const statement of program.body) readStatement(statement, links);
  return links;
}

export function linkOf(node: Node | null | undefined): Link | undefined {
  switch (node?.type) {
    case 'Identifier':
      return { path: [node.name] };
    case 'MemberExpression': {
      const owner = node.computed ? undefined : linkOf(node.object);
      return owner && { ...owner, path: [...owner.path, keyOf(node.property)] };
    }
    case 'ParenthesizedExpression':
    case 'TSAsExpression':
    case 'TSInstantiationExpression':
      return linkOf(node.expression);
    case 'SequenceExpression':
      return linkOf(node.expressions.at(-1));
    case 'CallExpression': {
      const [first] = node.arguments;
      if (calleeOf(node) === 'require' && first?.type === 'Literal')
        return { specifier: String(first.value), path: [] };
      return /^__(importStar|importDefault|toESM)$/.test(calleeOf(node)) ? linkOf(first) : undefined;
    }
    default:
      return undefined;
  }
}

/** The last name of what is called. */
export function calleeOf(node: Node): string {
  return (node.type === 'CallExpression' && linkOf(node.callee)?.path.at(-1)) || '';
}

export function keyOf(node: Node): string {
  if (node.type === 'PrivateIdentifier') return `#${node.name}`;
  if (node.type === 'Literal') return String(node.value);
  return node.type === 'Identifier' ? node.name : '';
}

function readStatement(node: Node, links: ModuleLinks): void {
  const { locals, exports, stars } = links;
  switch (node.type) {
    case 'ImportDeclaration':
      for (const each of node.specifiers) {
        const name = each.type === 'ImportSpecifier' ? keyOf(each.imported) : 'default';
        const path = each.type === 'ImportNamespaceSpecifier' ? [] : [name];
        locals.set(each.local.name, { specifier: node.source.value, path });
      }
      break;
    case 'TSImportEqualsDeclaration':
      if (node.moduleReference.type === 'TSExternalModuleReference')
        locals.set(node.id.name, { specifier: node.moduleReference.expression.value, path: [] });
      break;
    case 'VariableDeclaration':
      for (const { id, init } of node.declarations) bind(id, linkOf(init), locals);
      break;
    case 'ExportAllDeclaration':
      if (node.exported) exports.set(keyOf(node.exported), { specifier: node.source.value, path: [] });
      else stars.push(node.source.value);
      break;
    case 'ExportNamedDeclaration':
      for (const { local, exported } of node.specifiers)
        exports.set(keyOf(exported), { specifier: node.source?.value, path: [keyOf(local)] });
      if (!node.declaration) break;
      readStatement(node.declaration, links);
      for (const name of namesDeclaredBy(node.declaration)) exports.set(name, { path: [name] });
      break;
    case 'ExportDefaultDeclaration': {
      const { declaration } = node;
      const name = declaration.type === 'ClassDeclaration' ? declaration.id?.name : undefined;
      exports.set('default', linkOf(declaration) ?? { path: [name ?? 'default'] });
      break;
    }
    case 'TSExportAssignment':
      exportWhole(node.expression, links);
      break;
    case 'ExpressionStatement':
      readCommonJs(node.expression, links);
  }
}

function namesDeclaredBy(node: Node): string[] {
  if (node.type === 'VariableDeclaration') return node.declarations.map(({ id }) => keyOf(id));
  return node.type === 'ClassDeclaration' && node.id ? [node.id.name] : [];
}

function bind(pattern: Node, link: Link | undefined, locals: Map<string, Link>): void {
  if (!link) return;
  if (pattern.type === 'Identifier') locals.set(pattern.name, link);
  if (pattern.type !== 'ObjectPattern') return;
  for (const each of pattern.properties) {
    if (each.type === 'Property')
      bind(each.value, { ...link, path: [...link.path, keyOf(each.key)] }, locals);
  }
}

function readCommonJs(node: Node, links: ModuleLinks): void {
  if (node.type === 'AssignmentExpression') {
    const target = linkOf(node.left)?.path.join('.') ?? '';
    const name = /^(?:module\.)?exports\.([^.]+)$/.exec(target)?.[1];
    if (name) setExport(name, node.right, links);
    else if (target === 'module.exports') exportWhole(node.right, links);
  }
  if (node.type !== 'CallExpression') return;
  const [first, second, third] = node.arguments;
  const callee = calleeOf(node);
  const star = callee === '__exportStar' ? first : callee === '__reExport' ? second : undefined;
  const specifier = linkOf(star)?.specifier;
  if (specifier) links.stars.push(specifier);
  if (callee === '__export' && second) exportWhole(second, links);
  if (callee !== 'defineProperty' || linkOf(first)?.path[0] !== 'exports') return;
  for (const each of third?.type === 'ObjectExpression' ? third.properties : []) {
    if (each.type === 'Property' && keyOf(each.key) === 'get') setExport(keyOf(second!), each.value, links);
  }
}

function exportWhole(value: Node, links: ModuleLinks): void {
  if (value.type !== 'ObjectExpression') return setExport('default', value, links);
  for (const each of value.properties) {
    if (each.type === 'Property') setExport(keyOf(each.key), each.value, links);
  }
}

/** The value may be a getter, or an assignment in its turn. */
function setExport(name: string, value: Node | null | undefined, links: ModuleLinks): void {
  switch (value?.type) {
    case 'AssignmentExpression':
      return setExport(name, value.left, links);
    case 'ArrowFunctionExpression':
    case 'FunctionExpression':
      return setExport(name, value.body, links);
    case 'BlockStatement':
      return setExport(name, value.body[0], links);
    case 'ReturnStatement':
      return setExport(name, value.argument, links);
  }
  const link = linkOf(value);
  if (link && link.path[0] !== 'exports') links.exports.set(name, link);
}
