// The front end that reads decorators from source. It runs nothing.
import { readFileSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Node } from 'oxc-parser';
import { asBeansError, BeansError } from '../diagnostics/beans-error.js';
import { displayPath, type SourceLocation } from '../diagnostics/source-location.js';
import {
  type Annotation,
  type DecoratorName,
  NamedClass,
  PLACES,
} from '../features/annotations/annotation.js';
import { findPackage, splitSpecifier } from '../modules/packages.js';
import { parse } from '../modules/parse.js';
import { resolveReference, resolveTypeScriptImport } from '../modules/resolve.js';
import { isFile, isTypeScript } from '../modules/source-files.js';
import { classesOf, type ClassSyntax, type DecoratorUse } from './class-syntax.js';
import { keyOf, type Link, linkOf, linksOf, type ModuleLinks } from './module-links.js';

const DECORATORS_MODULE = 'beanwire/decorators';
const SEEMS_DECORATED = /beanwire\/decorators|@(Component|Service|Repository|Configuration)\(/;
const UNREADABLE = Symbol('unreadable');

export interface SourceModule extends ModuleLinks {
  readonly file: string;
  readonly text: string;
  readonly classes: Map<string, ClassSyntax>;
}

export interface SourceClass {
  readonly module: SourceModule;
  readonly syntax: ClassSyntax;
}

/** The modules of one load, each parsed once. */
export class Sources {
  readonly #modules = new Map<string, SourceModule>();

  module(path: string): SourceModule {
    const file = realpathSync(path);
    if (!this.#modules.has(file)) this.#modules.set(file, readModule(file));
    return this.#modules.get(file)!;
  }

  exportedClass(file: string, path: readonly string[]): SourceClass | undefined {
    const found = this.#followExport(this.module(file), path, new Set());
    return typeof found === 'object' ? found : undefined;
  }

  /** A class and those that it extends, as far as they can be found. The base class comes first. */
  lineageOf(found: SourceClass): SourceClass[] {
    const lineage = [found];
    for (;;) {
      const base = this.#follow(lineage[0]!.module, lineage[0]!.syntax.superclass);
      if (typeof base !== 'object' || lineage.some(({ syntax }) => syntax === base.syntax)) return lineage;
      lineage.unshift(base);
    }
  }

  annotationsOf({ module, syntax }: SourceClass): Annotation[] {
    return syntax.uses.flatMap((use) => {
      const name = this.#follow(module, use.callee);
      if (typeof name !== 'string') return [];
      const args = this.#literals(module, use.args);
      const { member, parameter } = use;
      const location = locationOfUse(module, use);
      return [{ name, args: args === UNREADABLE ? undefined : args, member, parameter, location }];
    });
  }

  /** The names of the decorators on a class that aren't ours, as their modules export them. */
  otherDecoratorsOf({ module, syntax }: SourceClass): string[] {
    return syntax.uses.flatMap(({ callee, member, parameter }) => {
      if (!callee || member || parameter !== undefined || this.#follow(module, callee)) return [];
      const imported = module.locals.get(callee.path[0]!)?.path ?? callee.path.slice(0, 1);
      return [...imported, ...callee.path.slice(1)].slice(-1);
    });
  }

  #follow(module: SourceModule, link: Link | undefined, seen = new Set<unknown>()): Target {
    if (!link) return undefined;
    const [name = '', ...members] = link.path;
    if (link.specifier === DECORATORS_MODULE)
      return Object.hasOwn(PLACES, name) ? (name as DecoratorName) : undefined;
    if (link.specifier !== undefined) {
      const file = fileOf(link.specifier, module.file);
      return file === undefined ? undefined : this.#followExport(this.module(file), link.path, seen);
    }
    const syntax = module.classes.get(name);
    if (syntax) return members.length === 0 ? { module, syntax } : undefined;
    const local = module.locals.get(name);
    if (!local || seen.has(local)) return undefined;
    return this.#follow(module, { ...local, path: [...local.path, ...members] }, seen.add(local));
  }

  #followExport(module: SourceModule, path: readonly string[], seen: Set<unknown>): Target {
    const [name = 'default', ...members] = path;
    const step = `${module.file}#${path.join('.')}`;
    if (seen.has(step)) return undefined;
    seen.add(step);
    const link = module.exports.get(name);
    if (link) return this.#follow(module, { ...link, path: [...link.path, ...members] }, seen);
    for (const specifier of module.stars) {
      const found = this.#follow(module, { specifier, path }, seen);
      if (found) return found;
    }
    return undefined;
  }

  #literals(module: SourceModule, nodes: readonly (Node | null)[]): unknown[] | typeof UNREADABLE {
    const values = nodes.map((node) => this.#literal(module, node));
    return values.includes(UNREADABLE) ? UNREADABLE : values;
  }

  #literal(module: SourceModule, node: Node | null): unknown {
    switch (node?.type) {
      case 'Literal':
        return node.value;
      case 'TemplateLiteral':
        return node.expressions.length === 0 ? node.quasis[0]!.value.cooked : UNREADABLE;
      case 'UnaryExpression': {
        const operand = this.#literal(module, node.argument);
        return node.operator === '-' && typeof operand === 'number' ? -operand : UNREADABLE;
      }
      case 'ParenthesizedExpression':
      case 'TSAsExpression':
      case 'TSSatisfiesExpression':
        return this.#literal(module, node.expression);
      case 'ArrayExpression':
        return this.#literals(module, node.elements);
      case 'ObjectExpression': {
        const entries = node.properties.flatMap((each) =>
          each.type === 'Property' && !each.computed ? [each] : [],
        );
        const values = this.#literals(
          module,
          entries.map(({ value }) => value),
        );
        if (values === UNREADABLE || entries.length < node.properties.length) return UNREADABLE;
        return Object.fromEntries(entries.map(({ key }, index) => [keyOf(key), values[index]]));
      }
    }
    const found = this.#follow(module, linkOf(node));
    if (typeof found !== 'object') return UNREADABLE;
    return new NamedClass(`${found.module.file}#${exportNameOf(found) ?? found.syntax.localName}`);
  }
}

type Target = DecoratorName | SourceClass | undefined;

export function exportNameOf({ module, syntax }: SourceClass): string | undefined {
  const names = [...module.exports]
    .filter(([, { specifier, path }]) => specifier === undefined && path.join('.') === syntax.localName)
    .map(([name]) => name);
  return names.includes(syntax.localName) ? syntax.localName : names[0];
}

/** The compiler erases `abstract`, but keeps it in the declarations beside its output. */
export function isAbstract({ module, syntax }: SourceClass): boolean {
  const declarations = module.file.replace(/\.([cm]?)js$/, '.d.$1ts');
  if (declarations === module.file || !isFile(declarations)) return syntax.isAbstract;
  const names = readFileSync(declarations, 'utf8').matchAll(/\babstract class ([\w$]+)/g);
  return [...names].some(([, name]) => name === syntax.localName);
}

function readModule(file: string): SourceModule {
  let text;
  try {
    text = readFileSync(file, 'utf8');
  } catch (error) {
    throw asBeansError(error, `reading ${displayPath(file)}`);
  }
  const { program, errors } = parse(file, text, isTypeScript(file) ? undefined : { lang: 'jsx' });
  const [error] = errors;
  if (error && program.body.length === 0 && SEEMS_DECORATED.test(text)) {
    const location = locationAt({ file, text }, error.labels[0]?.start ?? 0);
    throw new BeansError('bean-failed', `${displayPath(file)} can't be read: ${error.message}`, { location });
  }
  return { file, text, classes: classesOf(program), ...linksOf(program) };
}

/** A package is entered only if it has to do with us, since no other can hold our decorators. */
function fileOf(specifier: string, importer: string): string | undefined {
  const own = resolveTypeScriptImport(specifier, importer);
  if (own || specifier.startsWith('.')) return own;
  const folder = findPackage(splitSpecifier(specifier).name, dirname(importer))?.folder;
  const manifest = folder && join(folder, 'package.json');
  const usesUs = manifest && isFile(manifest) && readFileSync(manifest, 'utf8').includes('"beanwire"');
  return usesUs || specifier.startsWith('#') ? resolveReference(specifier, dirname(importer)) : undefined;
}

function locationOfUse(module: SourceModule, { node }: DecoratorUse): SourceLocation {
  const [firstLine = ''] = module.text.slice(node.start, node.end).split(/\r?\n/, 1);
  return { ...locationAt(module, node.start), length: firstLine.length };
}

function locationAt({ file, text }: Pick<SourceModule, 'file' | 'text'>, offset: number): SourceLocation {
  const lines = text
    .slice(0, offset)
    .replace(/^\uFEFF/, '')
    .split(/\r\n?|\n/);
  return { file, line: lines.length, column: lines.at(-1)!.length + 1 };
}
