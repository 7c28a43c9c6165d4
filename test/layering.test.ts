import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { ROOT } from './support/process.js';
import { project } from './support/project.js';

/** The parts of src/, lowest first. Each may import from itself and from those before it. */
const LAYERS = [
  'collections',
  'diagnostics',
  'resources',
  'environment',
  'definitions',
  'classes',
  'expression',
  'factory/planning',
  'factory/creation',
  'factory/scopes',
  'factory',
  'reader',
  'context',
  'features',
  'runtime',
  'xml',
  'source/project',
  'source/typescript',
  'source/java',
  'source/jars',
  'source/build',
  'modules',
  'decorators',
  'index',
  'validate',
  'watch',
  'migrate',
  'generate',
  'graph',
  'language-server',
  'cli',
];

function violations(source) {
  const layerOf = (path) => {
    const [top, inner] = relative(source, path).split(sep);
    return LAYERS.includes(`${top}/${inner}`) ? `${top}/${inner}` : top.replace(/\.[jt]s$/, '');
  };
  const files = readdirSync(source, { recursive: true }).filter((file) => /\.[cm]?[jt]s$/.test(file));
  return files.toSorted().flatMap((file) => {
    const path = join(source, file);
    const rank = LAYERS.indexOf(layerOf(path));
    if (rank < 0) return [`${file} is in no layer`];
    const allowed = LAYERS.slice(0, rank + 1);
    const isForbidden = (specifier) =>
      specifier.startsWith('.')
        ? !allowed.includes(layerOf(resolve(dirname(path), specifier)))
        : /^beanwire(\/|$)/.test(specifier);
    return importsOf(path)
      .filter(isForbidden)
      .map((specifier) => `${file} imports ${specifier}`);
  });
}

/** Type imports, re-exports and `import()` count too. */
function importsOf(path) {
  const specifiers = [];
  const visit = (node) => {
    const isLazyImport = ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword;
    const typeImport = ts.isImportTypeNode(node) ? node.argument.literal : undefined;
    const named = isLazyImport ? node.arguments[0] : (typeImport ?? node.moduleSpecifier);
    if (named && ts.isStringLiteralLike(named)) specifiers.push(named.text);
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(path, readFileSync(path, 'utf8'), ts.ScriptTarget.Latest));
  return specifiers;
}

test('each folder of src/ imports only from the layers before it', () => {
  expect(violations(join(ROOT, 'src'))).toEqual([]);
});

test('the check sees every kind of import, and folders that have no layer', () => {
  const source = project({
    'factory/a.ts': `
      import { fine } from '../classes/type.js';
      import type { A } from '../context/a.js';
      export * from '../xml/b.js';
      const lazy = () => import('../index.js');
      type C = import('../cli/c.js').C;
      import 'beanwire';`,
    'utils/b.ts': '',
  });
  expect(violations(source)).toEqual([
    'factory/a.ts imports ../context/a.js',
    'factory/a.ts imports ../xml/b.js',
    'factory/a.ts imports ../index.js',
    'factory/a.ts imports ../cli/c.js',
    'factory/a.ts imports beanwire',
    'utils/b.ts is in no layer',
  ]);
});
