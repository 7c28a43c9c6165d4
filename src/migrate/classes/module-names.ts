import { posix } from 'node:path';
import { capitalised } from '../../classes/members.js';
import type { Draft } from './draft.js';
import type { Place } from './places.js';
import { is, membersOf, type PortType } from './port-type.js';
import { freeName, listed, quoted } from './text.js';

const GLOBALS = new Set(
  'Array Date Error Map Object Promise RangeError Record Reflect RegExp Set URL'.split(' '),
);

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

  constructor(
    private readonly path: string,
    private readonly places: ReadonlyMap<Draft, Place>,
    declared: readonly string[],
  ) {
    this.#declared = new Set(declared);
  }

  /** With `isValue`, for a use at run time. */
  of(draft: Draft, isValue = false): string {
    const { path, identifier } = this.places.get(draft)!;
    if (path === this.path) return identifier;
    const qualifier = draft.name.split(/[.$]/).at(-2) ?? 'Other';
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

  /** A class or a parameter of the file may hide it. */
  global(name: string): string {
    return this.#declared.has(name) ? `globalThis.${name}` : name;
  }

  type(type: PortType): string {
    switch (type.kind) {
      case 'keyword':
        // Nothing is known of what has only ever been null or empty.
        return is(type, 'never') || is(type, 'null') ? 'unknown' : type.name;
      case 'global':
        return this.global(type.name);
      case 'ours':
        return this.imported('beanwire', type.name, false);
      case 'ported':
        return this.of(type.draft);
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
        return this.members(type).join(' | ');
    }
  }

  members(type: PortType): string[] {
    return membersOf(type).map((member) => {
      if (member.kind === 'class') return `(${this.type(member)})`;
      return is(member, 'null') ? 'null' : this.type(member);
    });
  }

  importLines(): string[] {
    const all = [...this.#imports.keys()].sort().map((key) => this.#imports.get(key)!);
    const specifiers = [...new Set(all.map(({ specifier }) => specifier))];
    const isRelative = (specifier: string): number => Number(specifier.startsWith('.'));
    return specifiers
      .sort((a, b) => isRelative(a) - isRelative(b))
      .flatMap((specifier) => {
        const own = all.filter((each) => each.specifier === specifier);
        const hasValue = own.some(({ isValue }) => isValue);
        const items = own.map(
          ({ exported, local, isValue }) =>
            `${hasValue && !isValue ? 'type ' : ''}${exported}${local === exported ? '' : ` as ${local}`}`,
        );
        const [before, after] = [hasValue ? 'import { ' : 'import type { ', ` } from ${quoted(specifier)};`];
        const isUnbreakable = own.length === 1 && own[0]!.local === own[0]!.exported;
        return isUnbreakable ? [`${before}${items[0]}${after}`] : listed(before, items, after, 0);
      });
  }
}
