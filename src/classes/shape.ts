import { BeansError } from '../diagnostics/beans-error.js';
import { didYouMean } from '../diagnostics/suggestions.js';
import type { Parameter, Signature, Type } from './type.js';
import { parseType } from './type-names.js';

/** The types that Java would know by reflection. A subclass inherits whatever its own shape leaves out. */
export interface Shape {
  /** The constructor's parameters in order, with their type names. `size?` is optional, `...hosts` takes the rest. */
  params?: Readonly<Record<string, string>>;
  properties?: Readonly<Record<string, string>>;
  /** Static and instance methods. */
  methods?: Readonly<Record<string, MethodShape>>;
  implements?: readonly string[];
  /** For autowiring: by parameter or property, the `<qualifier>` or the name that its bean must have. */
  qualifiers?: Readonly<Record<string, string>>;
}

export interface MethodShape {
  params?: Readonly<Record<string, string>>;
  returns?: string;
}

/** A shape with its type names read. */
export interface Members {
  readonly constructors: readonly Signature[] | undefined;
  /** Those that can be written. */
  readonly properties: Table<Type>;
  readonly methods: Table<readonly Signature[]>;
  readonly interfaces: readonly string[];
  readonly qualifiers: Table<string>;
}

/** The little of a `Map` that members need, so that a type can be read when it is asked for. */
export interface Table<T> {
  get(name: string): T | undefined;
  has(name: string): boolean;
  keys(): Iterable<string>;
}

export function parseShape(shape: Shape, className: string): Members {
  try {
    checkKeys(shape, ['params', 'properties', 'methods', 'implements', 'qualifiers']);
    const properties = Object.entries(shape.properties ?? {});
    const methods = Object.entries(shape.methods ?? {});
    return {
      constructors: shape.params && [{ parameters: parseParameters(shape.params) }],
      properties: new Map(properties.map(([name, type]) => [name.replace(/\?$/, ''), typeIn(type)])),
      methods: new Map(methods.map(([name, method]) => [name, [parseMethod(method)]])),
      interfaces: [...(shape.implements ?? [])],
      qualifiers: new Map(Object.entries(shape.qualifiers ?? {})),
    };
  } catch (error) {
    if (!(error instanceof BeansError)) throw error;
    const summary = `the shape of ${className} is wrong: ${error.summary}`;
    throw new BeansError('invalid-shape', summary, { hint: error.hint });
  }
}

/** What a class has, given its own members and those of its superclass. */
export function inheritMembers(
  own: Members | undefined,
  inherited: Members | undefined,
): Members | undefined {
  if (!own || !inherited) return own ?? inherited;
  return {
    get constructors() {
      return own.constructors ?? inherited.constructors;
    },
    properties: overlay(own.properties, inherited.properties),
    methods: overlay(own.methods, inherited.methods),
    get interfaces() {
      return [...own.interfaces, ...inherited.interfaces];
    },
    qualifiers: overlay(own.qualifiers, inherited.qualifiers),
  };
}

function overlay<T>(own: Table<T>, inherited: Table<T>): Table<T> {
  return {
    get: (name) => own.get(name) ?? inherited.get(name),
    has: (name) => own.has(name) || inherited.has(name),
    keys: () => new Set([...inherited.keys(), ...own.keys()]),
  };
}

function parseMethod(method: MethodShape): Signature {
  checkKeys(method, ['params', 'returns']);
  const returns = method.returns === undefined ? undefined : typeIn(method.returns);
  if (!method.params) return { parameters: [], returns, inferred: true };
  return { parameters: parseParameters(method.params), returns };
}

function parseParameters(params: Readonly<Record<string, string>>): Parameter[] {
  return Object.entries(params).map(([label, typeName]) => {
    const name = label.replace(/^\.\.\.|\?$/g, '');
    const type = typeIn(typeName);
    if (!label.startsWith('...')) return { name, type, optional: label.endsWith('?') };
    return { name, type: type.kind === 'array' ? type.element : type, optional: true, rest: true };
  });
}

function typeIn(typeName: unknown): Type {
  if (typeof typeName === 'string') return parseType(typeName);
  throw new BeansError('invalid-shape', `a type must be given by its name, not as a ${typeof typeName}`);
}

function checkKeys(part: object, known: string[]): void {
  const stray = Object.keys(part).find((key) => !known.includes(key));
  if (stray === undefined) return;
  const hint = didYouMean(stray, known) ?? `it takes ${known.join(', ')}`;
  throw new BeansError('invalid-shape', `it has the key "${stray}"`, { hint });
}
