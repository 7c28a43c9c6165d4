// All that runs when a class is decorated. It imports nothing, and every copy of it shares one store.
import type { Annotation, DecoratorName, Member } from './annotation.js';

export interface Recorded extends Annotation {
  /** Counts calls. A list of decorators is evaluated from the top, and applied from the bottom. */
  readonly serial: number;
}

interface Store {
  /** By the class, or by its metadata object where the decorators are standard ones. */
  readonly byOwner: WeakMap<object, Recorded[]>;
  calls: number;
}

// Code from tsc hands decorators no metadata object without this. esbuild falls back on the same symbol.
const METADATA = ((Symbol as { metadata?: symbol }).metadata ??= Symbol.for('Symbol.metadata'));

const shared = globalThis as Record<symbol, Store | undefined>;
const store = (shared[Symbol.for('beanwire.decorators')] ??= { byOwner: new WeakMap(), calls: 0 });

export function recordedOn(type: object): Recorded[] {
  const metadata = Object.getOwnPropertyDescriptor(type, METADATA)?.value as object | undefined;
  return [type, metadata].flatMap((owner) => (owner && store.byOwner.get(owner)) ?? []);
}

export function decoratorFactory(name: DecoratorName): (...args: unknown[]) => (...use: unknown[]) => void {
  return function factory(...args) {
    if (isStandardContext(args[1]) || isBareLegacyUse(name, args)) {
      throw new TypeError(`@${name} needs its parentheses: write @${name}()`);
    }
    const call = { name, args, location: callerOf(factory), serial: store.calls++ };
    return (target, key, detail) => {
      const { owner, ...place } = isStandardContext(key) ? standardUse(key) : legacyUse(target, key, detail);
      if (!owner) throw new TypeError(`@${name} needs decorator metadata, which TypeScript has since 5.2`);
      store.byOwner.set(owner, [...(store.byOwner.get(owner) ?? []), { ...call, ...place }]);
    };
  };
}

interface Use {
  owner: object | undefined;
  member?: Member | undefined;
  parameter?: number | undefined;
}

function isStandardContext(value: unknown): value is DecoratorContext {
  return typeof value === 'object' && value !== null && 'addInitializer' in value;
}

function isBareLegacyUse(name: DecoratorName, [target, key, detail]: unknown[]): boolean {
  if (typeof target === 'object' && target !== null) return Object.hasOwn(target, 'constructor');
  if (typeof target !== 'function') return false;
  if (['EventListener', 'TransactionalEventListener', 'Import', 'Conditional', 'Retryable'].includes(name))
    return typeof detail === 'object';
  return name !== 'Autowired' || typeof key === 'string' || typeof detail === 'number';
}

function standardUse(context: DecoratorContext): Use {
  if (context.kind === 'class') return { owner: context.metadata };
  const member: Member = {
    name: String(context.name),
    kind: context.kind === 'method' ? 'method' : 'field',
    isStatic: context.static,
    access: context.private || typeof context.name === 'symbol' ? context.access : undefined,
  };
  return { owner: context.metadata, member };
}

function legacyUse(target: unknown, key: unknown, detail: unknown): Use {
  const isStatic = typeof target === 'function';
  const owner = isStatic ? target : (target as object).constructor;
  const parameter = typeof detail === 'number' ? detail : undefined;
  if (key === undefined) return { owner, parameter };
  const isMethod = parameter !== undefined || typeof (detail as PropertyDescriptor)?.value === 'function';
  const access = {
    get: (instance: object) => Reflect.get(instance, key as symbol) as unknown,
    set: (instance: object, value: unknown) => void Reflect.set(instance, key as symbol, value),
  };
  const kind = isMethod ? 'method' : 'field';
  const member: Member = { name: String(key), kind, isStatic, ...(typeof key === 'symbol' && { access }) };
  return { owner, member, parameter };
}

/** The place in the code that runs, which may be compiled. Its file may be a URL. */
function callerOf(callee: (...args: unknown[]) => unknown): Annotation['location'] {
  const { prepareStackTrace, stackTraceLimit } = Error;
  const holder: { stack?: NodeJS.CallSite[] } = {};
  try {
    Object.assign(Error, { prepareStackTrace: (_: Error, sites: unknown) => sites, stackTraceLimit: 1 });
    Error.captureStackTrace(holder, callee);
    const site = holder.stack?.[0];
    const file = site?.getFileName();
    return file
      ? { file, line: site!.getLineNumber() ?? 1, column: site!.getColumnNumber() ?? 1 }
      : undefined;
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  }
}
