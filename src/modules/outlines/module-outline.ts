// Makes of a module's syntax what importing it would give, with inert values.
import type * as ast from 'oxc-parser';
import { defaultExport } from '../../classes/exports.js';
import { applyChange, type Change, changesIn, isReassignment } from './changes.js';
import { evaluate, type Names } from './evaluate.js';
import {
  inertObject,
  isOpen,
  leaveOpen,
  memberOf,
  once,
  opaqueValue,
  setLazyMember,
} from './inert-values.js';
import { replicaOf } from './replicas.js';
import { childrenOf, nameOfKey, pathOfNames } from './syntax.js';

export interface ModuleOutline {
  /** What `import()` gives. */
  readonly namespace: object;
  /** What `require` gives. */
  readonly required: () => unknown;
}

export type Importer = (specifier: string) => ModuleOutline;

export function opaqueModule(): ModuleOutline {
  const exported = opaqueValue();
  return commonJsModule(() => exported);
}

export function commonJsModule(required: () => unknown): ModuleOutline {
  const namespace = inertObject(null);
  setLazyMember(namespace, 'default', required);
  return { namespace, required };
}

export function outlineModule(program: ast.Program, importer: Importer): ModuleOutline {
  return new ModuleReader(program, importer).read();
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
  readonly #ourDecorators = new Set<string>();
  readonly #namespace = inertObject(null);
  readonly #changes: Map<string, Change[]>;
  readonly #stars: string[] = [];
  #isModule = false;

  readonly #names: Names = {
    valueOf: (name) => this.#valueOf(name),
    required: (specifier) => this.importer(specifier).required(),
    isOurDecorator: ({ expression }) => {
      const [name = ''] = pathOfNames('callee' in expression ? expression.callee : expression) ?? [];
      return this.#ourDecorators.has(name);
    },
  };

  constructor(
    private readonly program: ast.Program,
    private readonly importer: Importer,
  ) {
    this.#changes = changesIn(program);
  }

  read(): ModuleOutline {
    for (const statement of this.program.body) this.#bind(statement);
    if (!this.#isModule) return commonJsModule(this.#commonJsExports());
    if (this.#changes.has('exports') && !this.#variables.has('exports')) return opaqueModule();
    for (const specifier of this.#stars) this.#exportAll(this.importer(specifier));
    return { namespace: this.#namespace, required: () => this.#namespace };
  }

  #valueOf(name: string): unknown {
    const variable = this.#variables.get(name);
    if (variable) return variable();
    if (this.#types.has(name)) return undefined;
    const global: unknown = /^[A-Z]/.test(name) ? Reflect.get(globalThis, name) : undefined;
    return typeof global === 'function' ? replicaOf(global) : opaqueValue(name);
  }

  /** Its value is known before it is changed, as the changes may mention it. */
  #declare(name: string, read: () => unknown, changes = this.#changes.get(name) ?? []): string[] {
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
    return [name];
  }

  /** Returns the names of the values that the statement declares. */
  #bind(node: ast.Node): string[] {
    switch (node.type) {
      case 'ClassDeclaration':
      case 'FunctionDeclaration':
      case 'TSEnumDeclaration': {
        const name = node.id?.name ?? 'default';
        return this.#declare(name, () => evaluate(node, this.#names, name));
      }
      case 'VariableDeclaration':
        return node.declarations.flatMap(({ id, init }) =>
          this.#bindPattern(id, (name) => (init ? evaluate(init, this.#names, name) : opaqueValue(name))),
        );
      case 'TSInterfaceDeclaration':
      case 'TSTypeAliasDeclaration':
        this.#types.add(node.id.name);
        return [];
      case 'TSModuleDeclaration': {
        const name = node.id.type === 'TSQualifiedName' ? namesIn(node.id)[0] : pathOfNames(node.id)?.[0];
        if (name === undefined || node.declare) return [];
        this.#namespaces.add(name);
        return this.#variables.has(name) ? [name] : this.#declare(name, () => inertObject());
      }
      case 'TSImportEqualsDeclaration': {
        const target = node.moduleReference;
        const isRequire = target.type === 'TSExternalModuleReference';
        return this.#declare(node.id.name, () =>
          isRequire ? this.#names.required(target.expression.value) : opaqueValue(node.id.name),
        );
      }
      case 'ImportDeclaration':
        for (const each of node.specifiers) this.#bindImport(each, node.source.value);
        return [];
      default:
        this.#bindExport(node);
        return [];
    }
  }

  #bindPattern(pattern: ast.Node, read: (name: string) => unknown): string[] {
    if (pattern.type === 'Identifier') return this.#declare(pattern.name, () => read(pattern.name));
    if (pattern.type !== 'ObjectPattern') {
      const target = pattern.type === 'AssignmentPattern' ? pattern.left : pattern;
      return namesIn(target).flatMap((name) => this.#declare(name, () => opaqueValue(name)));
    }
    const whole = once('', () => read(''));
    return pattern.properties.flatMap((property) => {
      if (property.type !== 'Property') return this.#bindPattern(property.argument, opaqueValue);
      const key = nameOfKey(property.key, property.computed);
      return this.#bindPattern(
        property.value,
        (name) => (key && memberOf(whole(), key)) ?? opaqueValue(name),
      );
    });
  }

  #bindImport(node: ast.ImportDeclarationSpecifier, specifier: string): void {
    if (specifier === 'beanwire/decorators') this.#ourDecorators.add(node.local.name);
    this.#declare(node.local.name, () => {
      const module = this.importer(specifier);
      if (node.type === 'ImportNamespaceSpecifier') return module.required();
      return exportNamed(
        module,
        node.type === 'ImportSpecifier' ? nameOfKey(node.imported, false)! : 'default',
      );
    });
  }

  #bindExport(node: ast.Node): void {
    const add = (name: string, read: () => unknown) => setLazyMember(this.#namespace, name, read);
    if (!node.type.startsWith('Export')) return;
    const isType = 'exportKind' in node && node.exportKind === 'type';
    this.#isModule ||= !isType;
    if (node.type === 'ExportDefaultDeclaration') {
      const { declaration } = node;
      if (declaration.type === 'TSInterfaceDeclaration') return;
      const [name] = this.#bind(declaration);
      add('default', () => (name ? this.#valueOf(name) : evaluate(declaration, this.#names, 'default')));
    } else if (node.type === 'ExportAllDeclaration' && !isType) {
      if (node.exported) add(nameOfKey(node.exported, false)!, () => this.#names.required(node.source.value));
      else this.#stars.push(node.source.value);
    } else if (node.type === 'ExportNamedDeclaration') {
      const { declaration, specifiers, source } = node;
      const declared = declaration ? this.#bind(declaration) : [];
      if (isType) return;
      for (const name of declared) add(name, () => this.#valueOf(name));
      for (const { local, exported } of specifiers.filter(({ exportKind }) => exportKind !== 'type')) {
        const name = nameOfKey(local, false)!;
        const read = () => (source ? exportNamed(this.importer(source.value), name) : this.#valueOf(name));
        add(nameOfKey(exported, false)!, read);
      }
    }
  }

  #exportAll(module: ModuleOutline): void {
    const exported = Object(module.required()) as object;
    if (isOpen(exported)) leaveOpen(this.#namespace);
    for (const name of Object.keys(exported)) {
      if (name !== 'default' && !(name in this.#namespace))
        setLazyMember(this.#namespace, name, () => memberOf(exported, name));
    }
  }

  #commonJsExports(): () => unknown {
    const changes = this.#changes.get('exports') ?? [];
    const replacements = changes.filter(isReassignment);
    const assigned = this.program.body.find((node) => node.type === 'TSExportAssignment')?.expression;
    const last = replacements.at(-1)?.node ?? assigned;
    const isUnknown =
      this.#changes.get('module')?.some(({ path }) => path.length === 0) ||
      replacements.some(({ isCertain }) => !isCertain) ||
      // A script can export through `this`, or in ways that only its bundler knows.
      (changes.length === 0 && !last && this.program.body.some(({ type }) => type === 'ExpressionStatement'));
    const read = () => (isUnknown ? opaqueValue() : last ? evaluate(last, this.#names) : inertObject());
    this.#variables.delete('exports');
    this.#declare(
      'exports',
      read,
      changes.filter((change) => !isReassignment(change)),
    );
    return this.#variables.get('exports')!;
  }
}

function namesIn(node: ast.Node): string[] {
  return node.type === 'Identifier' ? [node.name] : childrenOf(node).flatMap(namesIn);
}
