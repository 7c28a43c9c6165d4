import { posix } from 'node:path';
import { capitalised } from '../../../classes/members.js';
import type { Stub } from '../stub.js';
import { is, type Support, type TsType } from '../ts-type.js';
import { freeName, identifierFor, quoted } from './syntax.js';

const GLOBALS = new Set(
  'Array Date Error Map Object Promise RangeError Record Reflect RegExp Set URL'.split(' '),
);

export const SUPPORT_PATH = 'src/java-support.ts';

interface Import {
  readonly specifier: string;
  readonly exported: string;
  readonly local: string;
  isValue: boolean;
}

/** What one generated file calls the types that it uses, and the imports that this takes. */
export class ModuleNames {
  readonly #imports = new Map<string, Import>();
  readonly #declared: Set<string>;
  /** What the file takes from the support module. */
  readonly supports = new Set<Support>();

  constructor(
    private readonly path: string,
    private readonly places: ReadonlyMap<Stub, Placement>,
    declared: readonly string[],
  ) {
    this.#declared = new Set(declared);
  }

  /** With `isValue`, for a use at run time. */
  of(stub: Stub, isValue = false): string {
    const { path, identifier } = this.places.get(stub)!;
    if (path === this.path) return identifier;
    const qualifier = stub.name.split(/[.$]/).at(-2) ?? 'Other';
    return this.imported(this.specifierOf(path), identifier, isValue, qualifier);
  }

  specifierOf(path: string): string {
    const relative = posix.relative(posix.dirname(this.path), path).replace(/\.ts$/, '.js');
    return relative.startsWith('.') ? relative : `./${relative}`;
  }

  /** A name that is taken gets the `qualifier` before it. */
  imported(specifier: string, exported: string, isValue: boolean, qualifier = 'Beanwire'): string {
    const key = `${specifier} ${exported}`;
    if (!this.#imports.has(key)) {
      const isTaken = (name: string): boolean =>
        GLOBALS.has(name) ||
        this.#declared.has(name) ||
        [...this.#imports.values()].some(({ local }) => local === name);
      const local = isTaken(exported) ? freeName(`${capitalised(qualifier)}${exported}`, isTaken) : exported;
      this.#imports.set(key, { specifier, exported, local, isValue });
    }
    const found = this.#imports.get(key)!;
    found.isValue ||= isValue;
    return found.local;
  }

  support(support: Support, isValue = true): string {
    this.supports.add(support);
    return this.imported(this.specifierOf(SUPPORT_PATH), support.name, isValue, 'Java');
  }

  /** A class or a parameter of the file may hide it. */
  global(name: string): string {
    return this.#declared.has(name) ? `globalThis.${name}` : name;
  }

  type(type: TsType): string {
    switch (type.kind) {
      case 'keyword':
        // Nothing is known of what has only ever been null or empty.
        return is(type, 'never') || is(type, 'null') ? 'unknown' : type.name;
      case 'global':
        return this.global(type.name);
      case 'ours':
        return this.imported(type.from ?? 'beanwire', type.name, false) + this.#typeArguments(type.arguments);
      case 'support':
        return this.support(type.support, false) + this.#typeArguments(type.arguments);
      case 'ported':
        return this.of(type.stub);
      case 'class':
        return 'abstract new (...args: never[]) => unknown';
      case 'array': {
        const element = this.type(type.element);
        return type.element.kind === 'union' || type.element.kind === 'class'
          ? `(${element})[]`
          : `${element}[]`;
      }
      case 'set':
        return `${this.global('Set')}<${this.type(type.element)}>`;
      case 'map':
        return `${this.global('Map')}<${this.type(type.key)}, ${this.type(type.element)}>`;
      case 'record':
        return `${this.global('Record')}<string, ${this.type(type.element)}>`;
      case 'union':
        return type.members.map((member) => this.#unionMember(member)).join(' | ');
    }
  }

  #typeArguments(types: readonly TsType[] = []): string {
    return types.length === 0 ? '' : `<${types.map((each) => this.type(each)).join(', ')}>`;
  }

  #unionMember(member: TsType): string {
    if (member.kind === 'class') return `(${this.type(member)})`;
    return is(member, 'null') ? 'null' : this.type(member);
  }

  importLines(): string[] {
    const all = [...this.#imports.keys()].sort().map((key) => this.#imports.get(key)!);
    const specifiers = [...new Set(all.map(({ specifier }) => specifier))];
    const isRelative = (specifier: string): number => Number(specifier.startsWith('.'));
    return specifiers
      .sort((a, b) => isRelative(a) - isRelative(b))
      .map((specifier) => {
        const own = all.filter((each) => each.specifier === specifier);
        const hasValue = own.some(({ isValue }) => isValue);
        const items = own.map(
          ({ exported, local, isValue }) =>
            `${hasValue && !isValue ? 'type ' : ''}${exported}${local === exported ? '' : ` as ${local}`}`,
        );
        return `import ${hasValue ? '' : 'type '}{ ${items.join(', ')} } from ${quoted(specifier)};`;
      });
  }
}

/** The file of a class, and the name that it has there. */
export interface Placement {
  /** From the new project's folder. */
  readonly path: string;
  /** What it is declared and exported as. */
  readonly identifier: string;
  /** A second export, where the mapped package looks for another name than that. */
  readonly alias: string | undefined;
  /** Whether the mapped package finds it. */
  readonly isMapped: boolean;
}

/** No class can have these names. */
const TYPE_KEYWORDS =
  /^(any|bigint|boolean|never|number|object|string|symbol|unknown|globalThis|console|Object)$/;
const DEVICES = /^(con|prn|aux|nul|com\d|lpt\d|node_modules)$/i;
const PROJECT_FILES = ['src/annotations', 'src/classes', 'src/main'];

/** An inner class is exported beside its outer class. Names that differ only in case share no file name. */
export function placementsOf(stubs: readonly Stub[]): Map<Stub, Placement> {
  const places = new Map<Stub, Placement>();
  const stems = new Map(PROJECT_FILES.map((stem) => [stem, '']));
  const identifiers = new Set<string>();
  for (const stub of stubs.toSorted((a, b) => (a.name < b.name ? -1 : 1))) {
    const folders = stub.name.split('.');
    const binary = folders.pop()!;
    const [outer = binary, ...inner] = binary.split(/(?<=[^$])\$(?=[^$])/);
    const isBeside = inner.length === 1 && inner[0] !== outer;
    const fileName = isBeside ? outer : binary;
    const wanted = ['src', ...folders, fileName].join('/');
    const safe = wanted
      .split('/')
      .map((part) => (DEVICES.test(part) ? `${part}_` : part.slice(0, 200)))
      .join('/');
    const stem = freeName(safe, (each) => (stems.get(each.toLowerCase()) ?? wanted) !== wanted);
    stems.set(stem.toLowerCase(), wanted);
    const own = inner.at(-1) ?? outer;
    const legal = TYPE_KEYWORDS.test(own) ? `${own}_` : identifierFor(own);
    const identifier = freeName(legal, (each) => identifiers.has(`${stem} ${each}`));
    identifiers.add(`${stem} ${identifier}`);
    const sought = isBeside ? own : binary;
    const isFound =
      stem === wanted &&
      (inner.length === 0 || isBeside || [...stub.spellings].every((each) => each === stub.name));
    places.set(stub, {
      path: `${stem}.ts`,
      identifier,
      alias: identifier === sought ? undefined : sought,
      isMapped: isFound,
    });
  }
  return places;
}
