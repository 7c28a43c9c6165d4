// The front end that reads decorators from source. It runs nothing.
import { readFileSync } from 'node:fs';
import { isBuiltin, SourceMap, type SourceMapPayload } from 'node:module';
import { dirname, extname, join, resolve } from 'node:path';
import type { Node } from 'oxc-parser';
import { isDependency } from '../classes/declaration.js';
import { fileOf } from '../classes/generated-modules.js';
import { getOrCompute } from '../collections/maps.js';
import { asBeansError, BeansError } from '../diagnostics/beans-error.js';
import { displayPath, type SourceLocation } from '../diagnostics/source-location.js';
import {
  type Annotation,
  type DecoratorName,
  NamedClass,
  DECORATORS,
} from '../features/annotations/annotation.js';
import { asWritten, recordedAnnotations } from '../features/annotations/recorded.js';
import { SOURCE_EXTENSIONS } from '../source/project/file-names.js';
import { findPackage, splitSpecifier } from '../source/project/packages.js';
import { pathOf, resolveImport } from '../source/project/resolve.js';
import { typesOfFile } from '../source/project/type-files.js';
import { exportOf, follow, ModuleGraph, nodeOf } from '../source/typescript/module-graph.js';
import { locationIn } from '../source/typescript/parse.js';
import { declarationsIn, type ParsedFile } from '../source/typescript/parsed-file.js';
import type { Entity, Scope, SourceModule } from '../source/typescript/scope.js';
import {
  constantOf,
  keyOf,
  type Link,
  linkOf,
  propertiesOf,
  unwrapped,
} from '../source/typescript/syntax.js';
import { classesOf, type ClassSyntax, type DecoratorUse } from './class-syntax.js';

const DECORATORS_MODULE = 'beanwire/decorators';
const SEEMS_DECORATED = /beanwire\/decorators|@(Component|Service|Repository|Configuration)\(/;
const UNREADABLE = Symbol('unreadable');

interface ClassModule {
  readonly file: string;
  readonly text: string;
  readonly scope: Scope;
  readonly classes: Map<string, ClassSyntax>;
}

export interface SourceClass {
  readonly module: ClassModule;
  readonly syntax: ClassSyntax;
}

type Target = DecoratorName | SourceClass | undefined;

/** The modules of one load. */
export class Sources extends ModuleGraph {
  readonly #modules = new Map<Scope, ClassModule>();

  module(path: string): ClassModule {
    const scope = this.scopeOf(path);
    const { file, source, program } = scope.module.parsed;
    return getOrCompute(this.#modules, scope, () => ({
      file,
      text: source,
      scope,
      classes: classesOf(program),
    }));
  }

  exportedClass(file: string, [name = 'default', ...members]: readonly string[]): SourceClass | undefined {
    const found = this.#targetOf(exportOf(this.scopeOf(file), name, members));
    return typeof found === 'object' ? found : undefined;
  }

  /** The compiler erases `abstract`, but keeps it in the declarations beside its output. */
  isAbstract({ module, syntax }: SourceClass): boolean {
    const types = typesOfFile(this.project, module.file);
    if (types === undefined || types === module.file) return syntax.isAbstract;
    if (!this.project.files.readText(types).includes('abstract')) return false;
    const declared = this.scopeOf(types).locals.get(syntax.localName);
    return declared !== undefined && nodeOf(declared, 'ClassDeclaration')?.abstract === true;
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

  /**
   * The names of the decorators on a class that aren't ours, as their modules export them. A default export goes by
   * the name that it is declared with, or else by the one that it is imported as.
   */
  otherDecoratorsOf({ module, syntax }: SourceClass): string[] {
    return syntax.uses.flatMap(({ callee, member, parameter }) => {
      if (!callee || member || parameter !== undefined || this.#follow(module, callee)) return [];
      const [name = '', ...members] = callee.path;
      const imported = module.scope.imports.get(name) ?? module.scope.aliases.get(name);
      const exported = [...(imported?.path ?? [name]), ...members].at(-1) ?? 'default';
      if (exported !== 'default') return [exported];
      const declared = follow(callee, module.scope)?.name ?? 'default';
      return [declared === 'default' ? name : declared];
    });
  }

  override wellKnownName(specifier: string, [name = '']: readonly string[]): string | undefined {
    return specifier === DECORATORS_MODULE && Object.hasOwn(DECORATORS, name) ? name : undefined;
  }

  protected read(file: string): ParsedFile {
    let parsed;
    try {
      parsed = this.project.parsed(file, declarationsIn);
    } catch (error) {
      throw asBeansError(error, `reading ${displayPath(file)}`);
    }
    if (!parsed.error || !SEEMS_DECORATED.test(parsed.source)) return parsed;
    const { message, location } = parsed.error;
    throw new BeansError('bean-failed', `${displayPath(file)} can't be read: ${message}`, { location });
  }

  protected findModule(specifier: string, { parsed }: SourceModule): Scope | undefined {
    if (specifier === DECORATORS_MODULE || isBuiltin(specifier)) return undefined;
    const { project } = this;
    const file = resolveImport(project, specifier, parsed.file);
    if (file === undefined || !SOURCE_EXTENSIONS.includes(extname(file))) return undefined;
    // A package is entered only if it has to do with us, since no other can hold our decorators.
    const owner =
      isDependency(file) && pathOf(specifier, file) === undefined
        ? findPackage(project, splitSpecifier(specifier).name, dirname(parsed.file))
        : undefined;
    const isForeign =
      owner && !project.files.readText(join(owner.folder, 'package.json')).includes('"beanwire"');
    return isForeign ? undefined : this.scopeOf(file);
  }

  #follow({ scope }: ClassModule, link: Link | undefined): Target {
    return this.#targetOf(link && follow(link, scope));
  }

  /** A compiled class may look like an alias, as in `let A = _A`, so each name on the way is tried as a class first. */
  #targetOf(entity: Entity | undefined, seen = new Set<Entity>()): Target {
    if (entity?.wellKnown) return entity.wellKnown as DecoratorName;
    if (!entity || entity.scope.parent || seen.has(entity)) return undefined;
    const { name, scope } = entity;
    const module = this.module(scope.module.parsed.file);
    const syntax = module.classes.get(name);
    if (syntax) return { module, syntax };
    const alias = scope.aliases.get(name);
    return alias && this.#targetOf(follow(alias, scope), seen.add(entity));
  }

  #literals(module: ClassModule, nodes: readonly (Node | null)[]): unknown[] | typeof UNREADABLE {
    const values = nodes.map((node) => (node ? this.#literal(module, unwrapped(node)) : UNREADABLE));
    return values.includes(UNREADABLE) ? UNREADABLE : values;
  }

  #literal(module: ClassModule, node: Node): unknown {
    if (node.type === 'Literal') return node.value;
    if (node.type === 'ArrayExpression') return this.#literals(module, node.elements);
    if (node.type === 'ObjectExpression') {
      const entries = propertiesOf(node).map(({ key, value }) => [
        keyOf(key),
        this.#literal(module, unwrapped(value)),
      ]);
      const isRead = entries.length === node.properties.length && !entries.flat().includes(UNREADABLE);
      return isRead ? Object.fromEntries(entries) : UNREADABLE;
    }
    if (node.type === 'Identifier' && isGlobalError(node.name, module)) return new NamedClass(node.name);
    const found = this.#follow(module, linkOf(node));
    if (typeof found !== 'object') return constantOf(node) ?? UNREADABLE;
    return new NamedClass(`${found.module.file}#${exportNameOf(found) ?? found.syntax.localName}`);
  }
}

/** JavaScript's own error classes, which rules for retries and rollbacks name, have no source. */
function isGlobalError(name: string, { scope }: ClassModule): boolean {
  const isShadowed = scope.locals.has(name) || scope.imports.has(name) || scope.aliases.has(name);
  return name.endsWith('Error') && name in globalThis && !isShadowed;
}

export function exportNameOf({ module: { scope }, syntax }: SourceClass): string | undefined {
  const isClass = (link: Link | undefined): boolean =>
    link?.specifier === undefined && link?.path.join('.') === syntax.localName;
  const names = [...scope.exports].filter(([, link]) => isClass(link)).map(([name]) => name);
  if (isClass(scope.assigned) || isClass(scope.aliases.get('default'))) names.push('default');
  return names.includes(syntax.localName) ? syntax.localName : names[0];
}

function locationOfUse(module: ClassModule, { node }: DecoratorUse): SourceLocation {
  const [firstLine = ''] = module.text.slice(node.start, node.end).split(/\r?\n/, 1);
  return { ...locationIn(module.scope.module.parsed, node.start), length: firstLine.length };
}

/** A class's own annotations in the order of its source, and that source if it is at hand. */
export function readRecorded(
  type: object,
  sources: Sources,
): { annotations: Annotation[]; source?: SourceClass } {
  const annotations = recordedAnnotations(type);
  const name = String((type as { name?: unknown }).name);
  const files = new Set(annotations.flatMap(({ location }) => location?.file ?? []));
  const source = [...files].filter(sources.project.isFile).flatMap((file) => {
    const module = sources.module(file);
    // esbuild may put an underscore before the name.
    const syntax = module.classes.get(name) ?? module.classes.get(name.replace(/^_/, ''));
    return syntax ? [{ module, syntax }] : [];
  })[0];
  const written = source && !source.syntax.isLowered ? sources.annotationsOf(source) : [];
  const maps = new Map<string, Mapper>();
  return { annotations: asWritten(annotations, written, ({ location }) => original(location, maps)), source };
}

type Mapper = (location: SourceLocation) => SourceLocation;

function original(
  location: SourceLocation | undefined,
  maps: Map<string, Mapper>,
): SourceLocation | undefined {
  if (!location) return undefined;
  const toOriginal = getOrCompute(maps, location.file, () => mapperFor(location.file));
  return toOriginal(location);
}

/** Through the source map beside a compiled file, if it has one that can be read. */
function mapperFor(file: string): Mapper {
  let map: SourceMap;
  try {
    map = new SourceMap(JSON.parse(readFileSync(`${file}.map`, 'utf8')) as SourceMapPayload);
  } catch {
    return (location) => location;
  }
  return (location) => {
    const entry = map.findEntry(location.line - 1, location.column - 1);
    if (!('originalSource' in entry)) return location;
    // The call is mapped to the name. Counted from 1, that column is the one of the `@` before it.
    const column = Math.max(entry.originalColumn, 1);
    return {
      file: resolve(dirname(file), fileOf(entry.originalSource)),
      line: entry.originalLine + 1,
      column,
    };
  };
}
