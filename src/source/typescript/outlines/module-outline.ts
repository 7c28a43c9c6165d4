// Makes of a module's syntax what importing it would give, with inert values.
import { createRequire, isBuiltin } from 'node:module';
import { extname } from 'node:path';
import type * as ast from 'oxc-parser';
import { isDependency } from '../../../classes/declaration.js';
import { defaultExport } from '../../../classes/exports.js';
import { escapeRegExp } from '../../../classes/java-pattern.js';
import { BeansError } from '../../../diagnostics/beans-error.js';
import { PropertyPlaceholderConfigurer } from '../../../features/properties/placeholder-configurer.js';
import { SOURCE_EXTENSIONS } from '../../project/file-names.js';
import type { SourceProject } from '../../project/project.js';
import { resolveImport } from '../../project/resolve.js';
import { ModuleGraph, starsOf } from '../module-graph.js';
import { parse } from '../parse.js';
import { malformedFile, type ParsedFile } from '../parsed-file.js';
import type { Scope, SourceModule } from '../scope.js';
import { decoratorCall, dottedName, type Link, nameOfKey, namesIn } from '../syntax.js';
import { applyChange, type Change, changesIn, evaluate, isReassignment, type Names } from './evaluate.js';
import {
  inertObject,
  isOpen,
  leaveOpen,
  memberOf,
  once,
  opaqueValue,
  replicaOf,
  setLazyMember,
  setMember,
} from './inert-values.js';

export interface ModuleOutline {
  /** What `import()` gives. */
  readonly namespace: object;
  /** What `require` gives. */
  readonly required: () => unknown;
}

/** A package's file beyond this is a bundle, which takes long to parse and shows little. */
const LONGEST_DEPENDENCY = 200_000;
/** Stands for the code of a file that isn't parsed. */
const UNREAD: ast.Program = {
  type: 'Program',
  body: [],
  sourceType: 'module',
  hashbang: null,
  start: 0,
  end: 0,
};

/** The contexts of a project share their stand-ins, as they would share classes. None outlives an edit. */
export function outlinesOf(project: SourceProject): Outlines {
  return project.derived(newOutlines);
}

const newOutlines = (project: SourceProject) => new Outlines(project);

class Outlines extends ModuleGraph {
  readonly #outlines = new Map<Scope, ModuleOutline>();

  ofFile(file: string): ModuleOutline {
    return this.#of(this.scopeOf(file));
  }

  imported(specifier: string, importer: Scope): ModuleOutline {
    const { file } = importer.module.parsed;
    if (isBuiltin(specifier)) return commonJsModule(() => replicaOf(createRequire(file)(specifier)));
    if (specifier === 'beanwire') return commonJsModule(ourExports);
    const target = this.importedScope(specifier, importer);
    return target ? this.#of(target) : opaqueModule();
  }

  /** What importing a file would throw because it is malformed, or because it or a file beside it can't be read. */
  failureOf(path: string): unknown {
    const { file, program, error } = this.scopeOf(path).module.parsed;
    if (error && !isDependency(file)) return new SyntaxError('it is malformed');
    const imported = (isDependency(file) ? [] : program.body).flatMap((statement) => {
      const specifier = 'source' in statement ? statement.source?.value : undefined;
      return (specifier?.startsWith('.') && resolveImport(this.project, specifier, file)) || [];
    });
    try {
      for (const each of program === UNREAD ? [file] : imported) this.project.files.read(each);
      return undefined;
    } catch (failure) {
      return failure;
    }
  }

  /** Whether any package's module that has been read so far has this word in it. */
  isMentioned(word: string): boolean {
    const pattern = new RegExp(`(?<![\\w$])${escapeRegExp(word)}(?![\\w$])`);
    const files = [...this.scopes.values()].map(({ module }) => module.parsed);
    return files.some(({ file, source }) => isDependency(file) && pattern.test(source));
  }

  protected read(file: string): ParsedFile {
    try {
      if (SOURCE_EXTENSIONS.includes(extname(file))) return this.project.parsed(file, parseCode);
    } catch (error) {
      // That a file can't be read is told by `failureOf`.
      if (error instanceof BeansError) throw error;
    }
    return { file, source: '', program: UNREAD };
  }

  protected findModule(specifier: string, { parsed: { file } }: SourceModule): Scope | undefined {
    if (isBuiltin(specifier) || /^beanwire(\/|$)/.test(specifier)) return undefined;
    const found = resolveImport(this.project, specifier, file);
    return found === undefined ? undefined : this.scopeOf(found);
  }

  #of(scope: Scope): ModuleOutline {
    if (this.#outlines.has(scope)) return this.#outlines.get(scope)!;
    // This is what a cycle through CommonJS sees.
    this.#outlines.set(scope, opaqueModule());
    try {
      if (scope.module.parsed.program !== UNREAD)
        this.#outlines.set(scope, new ModuleReader(scope, this).read());
    } catch (error) {
      // Generated code can be nested too deeply for the stack.
      if (!(error instanceof RangeError)) throw error;
    }
    return this.#outlines.get(scope)!;
  }
}

function parseCode(file: string, source: string): ParsedFile {
  if (isDependency(file) && source.length > LONGEST_DEPENDENCY) return { file, source, program: UNREAD };
  let parsed = parse(file, source, { sourceType: 'module', preserveParens: false });
  if (parsed.errors.length > 0)
    parsed = parse(file, source, { sourceType: 'commonjs', preserveParens: false });
  const [fault] = parsed.errors;
  return fault
    ? malformedFile({ file, source, program: UNREAD }, fault)
    : { file, source, program: parsed.program };
}

/** A subclass of our configurer must be seen for what it is. */
function ourExports(): object {
  const exported = inertObject();
  setMember(exported, 'PropertyPlaceholderConfigurer', PropertyPlaceholderConfigurer);
  leaveOpen(exported);
  return exported;
}

function opaqueModule(): ModuleOutline {
  const exported = opaqueValue();
  return commonJsModule(() => exported);
}

function commonJsModule(required: () => unknown): ModuleOutline {
  const namespace = inertObject(null);
  setLazyMember(namespace, 'default', required);
  return { namespace, required };
}

/** As a named import finds it. */
export function exportNamed({ namespace, required }: ModuleOutline, name: string): unknown {
  if (name === 'default') return defaultExport(namespace);
  return memberOf(namespace, name) ?? memberOf(required(), name);
}

class ModuleReader {
  readonly #variables = new Map<string, () => unknown>();
  readonly #types = new Set<string>();
  readonly #namespaces = new Set<string>();
  readonly #namespace = inertObject(null);
  readonly #changes: Map<string, Change[]>;
  readonly #program: ast.Program;

  readonly #names: Names = {
    file: () => this.scope.module.parsed,
    valueOf: (name) => this.#valueOf(name),
    required: (specifier) => this.#valueAt({ specifier, path: [] }),
    isOurDecorator: ({ expression }) => {
      const [name = ''] = decoratorCall(expression).callee?.path ?? [];
      return this.scope.imports.get(name)?.specifier === 'beanwire/decorators';
    },
  };

  constructor(
    private readonly scope: Scope,
    private readonly outlines: Outlines,
  ) {
    this.#program = scope.module.parsed.program;
    this.#changes = changesIn(this.#program);
  }

  read(): ModuleOutline {
    const { imports, exports, isModule } = this.scope;
    for (const [name, link] of imports) this.#declare(name, () => this.#valueAt(link));
    for (const statement of this.#program.body) this.#bind(statement);
    if (!isModule) return commonJsModule(this.#commonJsExports());
    if (this.#changes.has('exports') && !this.#variables.has('exports')) return opaqueModule();
    for (const [name, link] of exports) setLazyMember(this.#namespace, name, () => this.#valueAt(link));
    this.#exportStars();
    return { namespace: this.#namespace, required: () => this.#namespace };
  }

  #valueAt({ specifier, path: [name, ...members] }: Link): unknown {
    if (specifier === undefined) {
      const memberOrOpaque = (owner: unknown, key: string) => memberOf(owner, key) ?? opaqueValue(key);
      return members.reduce(memberOrOpaque, this.#valueOf(name!));
    }
    const module = this.outlines.imported(specifier, this.scope);
    return name === undefined ? module.required() : exportNamed(module, name);
  }

  #valueOf(name: string): unknown {
    const variable = this.#variables.get(name);
    if (variable) return variable();
    if (this.#types.has(name)) return undefined;
    const global: unknown = /^[A-Z]/.test(name) ? Reflect.get(globalThis, name) : undefined;
    return typeof global === 'function' ? replicaOf(global) : opaqueValue(name);
  }

  /** Its value is known before it is changed, as the changes may mention it. */
  #declare(name: string, read: () => unknown, changes = this.#changes.get(name) ?? []): void {
    const isUnsettled = this.#variables.has(name) || changes.some(isReassignment);
    const initial = once(name, isUnsettled ? () => opaqueValue(name) : read);
    let isChanged = false;
    this.#variables.set(name, () => {
      const value = initial();
      if (isChanged) return value;
      isChanged = true;
      if (this.#namespaces.has(name)) leaveOpen(value);
      for (const change of changes) applyChange(value, change, this.#names);
      return value;
    });
  }

  #bind(node: ast.Node | null): void {
    switch (node?.type) {
      case 'ClassDeclaration':
      case 'FunctionDeclaration':
      case 'TSEnumDeclaration': {
        const name = node.id?.name ?? 'default';
        return this.#declare(name, () => evaluate(node, this.#names, name));
      }
      case 'VariableDeclaration':
        for (const { id, init } of node.declarations)
          this.#bindPattern(id, (name) => (init ? evaluate(init, this.#names, name) : opaqueValue(name)));
        return;
      case 'TSInterfaceDeclaration':
      case 'TSTypeAliasDeclaration':
        return void this.#types.add(node.id.name);
      case 'TSModuleDeclaration': {
        const [name] = dottedName(node.id) ?? [];
        if (name === undefined || node.declare) return;
        this.#namespaces.add(name);
        if (!this.#variables.has(name)) this.#declare(name, () => inertObject());
        return;
      }
      case 'ExportNamedDeclaration':
        return this.#bind(node.declaration);
      case 'ExportDefaultDeclaration': {
        const { declaration } = node;
        if (/Declar/.test(declaration.type)) return this.#bind(declaration);
        return this.#declare('default', () => evaluate(declaration, this.#names, 'default'));
      }
    }
  }

  #bindPattern(pattern: ast.Node, read: (name: string) => unknown): void {
    if (pattern.type === 'Identifier') return this.#declare(pattern.name, () => read(pattern.name));
    if (pattern.type !== 'ObjectPattern') {
      for (const name of namesIn(pattern)) this.#declare(name, () => opaqueValue(name));
      return;
    }
    const whole = once('', () => read(''));
    for (const each of pattern.properties) {
      const key = each.type === 'Property' ? nameOfKey(each.key, each.computed) : undefined;
      const target = each.type === 'Property' ? each.value : each.argument;
      this.#bindPattern(target, (name) => (key && memberOf(whole(), key)) ?? opaqueValue(name));
    }
  }

  #exportStars(): void {
    const add = (names: Iterable<string>, read: (name: string) => unknown): void => {
      for (const name of names) {
        if (name !== 'default' && !(name in this.#namespace))
          setLazyMember(this.#namespace, name, () => read(name));
      }
    };
    for (const { specifier, importer, target } of starsOf(this.scope, ({ isModule }) => isModule)) {
      const module = () => this.outlines.imported(specifier, importer);
      if (target?.isModule) {
        add(target.exports.keys(), (name) => exportNamed(module(), name));
        continue;
      }
      // What CommonJS exports shows only in the object that it builds.
      const exported = Object(module().required()) as object;
      if (isOpen(exported)) leaveOpen(this.#namespace);
      add(Object.keys(exported), (name) => memberOf(exported, name));
    }
  }

  #commonJsExports(): () => unknown {
    const changes = this.#changes.get('exports') ?? [];
    const replacements = changes.filter(isReassignment);
    const additions = changes.filter((change) => !isReassignment(change));
    const assigned = this.#program.body.find((node) => node.type === 'TSExportAssignment')?.expression;
    const last = replacements.at(-1)?.node ?? assigned;
    const isUnknown =
      this.#changes.get('module')?.some(({ path }) => path.length === 0) ||
      replacements.some(({ isCertain }) => !isCertain) ||
      // A script can export through `this`, or in ways that only its bundler knows.
      (changes.length === 0 &&
        !last &&
        this.#program.body.some(({ type }) => type === 'ExpressionStatement'));
    const read = () => (isUnknown ? opaqueValue() : last ? evaluate(last, this.#names) : inertObject());
    this.#variables.delete('exports');
    this.#declare('exports', read, additions);
    return this.#variables.get('exports')!;
  }
}
