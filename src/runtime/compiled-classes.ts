import type { ClassRegistry } from '../classes/class-registry.js';
import { nameOf } from '../classes/declared-types.js';
import { withSuperclasses } from '../classes/members.js';
import { type Parameter, type Type, UNKNOWN } from '../classes/type.js';
import { getOrCompute } from '../collections/maps.js';
import { ignoringBeansError } from '../diagnostics/beans-error.js';
import type { WrittenUse } from '../features/annotations/recorded.js';
import type { Compiled, OwnMetadata } from './compiled-format.js';

/** Gives a compiled context's classes back what a bundler or a minifier has changed: names and source positions. */
export class CompiledClasses {
  readonly #parameters = new Map<unknown, Parameter[] | undefined>();
  readonly #decorators = new Map<object, WrittenUse[]>();

  constructor(
    private readonly compiled: Compiled,
    registry: ClassRegistry,
  ) {
    for (const { owner, lineage } of compiled.data.facts) {
      // A class that has gone missing is reported when a bean needs it.
      const value =
        typeof owner === 'string'
          ? registry.get(owner)
          : ignoringBeansError(() => registry.generated!.exportOf(owner));
      const classes = value ? withSuperclasses(value) : [];
      // Otherwise this is another version of a package than the build had.
      if (classes.length === lineage.length)
        classes.forEach((each, index) => this.#add(each, lineage[index]!));
    }
  }

  readParameters(callable: object): Parameter[] | undefined {
    return getOrCompute(this.#parameters, callable, () => parametersByPattern(callable));
  }

  decoratorsOn(type: object): WrittenUse[] | undefined {
    return this.#decorators.get(type);
  }

  #add(type: object, { name, parameters, methods, statics, decorators }: OwnMetadata): void {
    // Pointcuts, autowiring and messages go by a class's name.
    if (name !== '' && nameOf(type) !== name) Reflect.defineProperty(type, 'name', { value: name });
    this.#parameters.set(type, parameters);
    this.#addMethods(type, statics);
    this.#addMethods((type as { prototype?: object }).prototype ?? {}, methods);
    const placed = decorators.map(({ location, ...use }) => ({
      ...use,
      location: location && { ...location, file: this.compiled.absolute(location.file) },
    }));
    this.#decorators.set(type, placed);
  }

  #addMethods(owner: object, methods: OwnMetadata['methods']): void {
    for (const [name, parameters] of methods)
      this.#parameters.set(Object.getOwnPropertyDescriptor(owner, name)?.value, parameters);
  }
}

const CLASS = /^class(?![\w$]|\s*\()/;
const CONSTRUCTOR = /[{};/\n]\s*constructor\s*\(/;
const FUNCTION = /^[\w$#*\s]*\(/;
const TOKEN = /\/\*[^]*?\*\/|\/\/.*|(["'`])(?:\\.|(?!\1)[^\\])*\1|[^]/g;

const LITERALS: [RegExp, Type][] = [
  [/^["'`][^]*["'`]$/, { kind: 'string' }],
  [/^(true|false|![01])$/, { kind: 'boolean' }],
  [/^-?\d+n$/, { kind: 'bigint' }],
  [/^-?(Infinity|NaN|0x[\da-f]+|\.?\d[\d_.e\s*/+-]*)$/i, { kind: 'number' }],
];

/**
 * For code that `compile` never saw, such as a class that is registered at run time: a compiled context has no parser.
 * Gives nothing for native code, or for a class that has no constructor or one that only hands its arguments on.
 */
function parametersByPattern(callable: object): Parameter[] | undefined {
  if (typeof callable !== 'function') return undefined;
  const text = Function.prototype.toString.call(callable);
  const opening = (CLASS.test(text) ? CONSTRUCTOR : FUNCTION).exec(text);
  if (!opening || text.endsWith('{ [native code] }')) return undefined;
  const parameters = itemsOfList(text.slice(opening.index + opening[0].length)).map(toParameter);
  const takesAny = parameters.every(({ rest }) => rest) && text.includes('super(...');
  return takesAny ? undefined : parameters;
}

/** What stands between the commas, up to the parenthesis that closes the list. */
function itemsOfList(text: string): string[] {
  const items = [''];
  let depth = 0;
  for (const [token] of text.matchAll(TOKEN)) {
    if ('([{'.includes(token)) depth++;
    else if (')]}'.includes(token) && --depth < 0) break;
    if (token === ',' && depth === 0) items.push('');
    else if (!/^\/[*/]/.test(token)) items[items.length - 1] += token;
  }
  return items.map((item) => item.trim()).filter(Boolean);
}

function toParameter(item: string, index: number): Parameter {
  const [, dots, name, fallback] = /^(\.\.\.)?\s*([\w$]+)\s*(?:=\s*([^]*))?$/.exec(item) ?? [];
  if (name === undefined) return { name: `arg${index}`, type: UNKNOWN, optional: /[\]}]\s*=/.test(item) };
  if (dots) return { name, type: UNKNOWN, rest: true };
  if (fallback === undefined) return { name, type: UNKNOWN };
  return { name, type: LITERALS.find(([pattern]) => pattern.test(fallback))?.[1] ?? UNKNOWN, optional: true };
}
