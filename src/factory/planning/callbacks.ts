// Decides which methods a bean gets called on after its properties are set, and which end it.
import type { Duplex } from 'node:stream';
import { findMethod, type Method } from '../../classes/members.js';
import { declaredTypeOf } from '../../classes/properties.js';
import { isSimple } from '../../classes/type.js';
import { type Callback, locationOf } from '../../definitions/bean-definition.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import type { Configuration } from './configuration.js';
import { unknownMethod } from './construction.js';
import { isStream, realMethodOf } from './hook-rule.js';
import type { BeanPostProcessor, HookName } from './hooks.js';
import type { Plan } from './plan.js';

/** A call that follows the properties. They are planned in the order in which they are made. */
export type InitCallback =
  | { readonly kind: 'aware'; readonly name: HookName; readonly value: unknown }
  | { readonly kind: 'post-processor'; readonly name: ProcessingHook; readonly processor: BeanPostProcessor }
  | ({ readonly kind: 'post-construct' } & Callback)
  | { readonly kind: 'init'; readonly name: string; readonly location: SourceLocation | undefined };

/** The hooks of a post-processor that get a bean, and may return another. */
export type ProcessingHook =
  'getEarlyBeanReference' | 'postProcessBeforeInitialization' | 'postProcessAfterInitialization';

export interface DestroyMethod {
  readonly key: string | symbol;
  /** For messages. */
  readonly name: string;
}

const INFERRED = '(inferred)';
const NONE: readonly never[] = [];

/** In Spring's order. */
export function planInitCallbacks(container: Configuration, plan: Plan, instance: unknown): InitCallback[] {
  const aware = awareCallbacks(container, plan, instance);
  const before = processingCallbacks(container, plan, 'postProcessBeforeInitialization');
  const own = initMethods(container, plan, instance);
  const after = processingCallbacks(container, plan, 'postProcessAfterInitialization');
  return before.length + own.length + after.length === 0 ? aware : aware.concat(before, own, after);
}

function awareCallbacks(
  { extensions, classes, hooks }: Configuration,
  plan: Plan,
  bean: unknown,
): InitCallback[] {
  const callbacks: InitCallback[] = [];
  if (
    realMethodOf(bean, 'setBeanName') &&
    !isSetByDefinition(plan, 'beanName') &&
    hooks.has(bean, 'setBeanName', plan)
  )
    callbacks.push({ kind: 'aware', name: 'setBeanName', value: plan.name });
  for (let index = 0; index < extensions.awareness.length; index++) {
    const { property, setter, value } = extensions.awareness[index]!;
    if (!realMethodOf(bean, setter) || isSetByDefinition(plan, property)) continue;
    // A `setEnvironment` that takes text is an ordinary setter.
    const type = declaredTypeOf(classes.classOf(bean!), property);
    if ((!type || !isSimple(type)) && hooks.has(bean, setter, plan))
      callbacks.push({ kind: 'aware', name: setter, value });
  }
  return callbacks;
}

function isSetByDefinition({ definition }: Plan, property: string): boolean {
  return definition.propertyValues?.some(({ name }) => name === property) ?? false;
}

export function processingCallbacks(
  { extensions }: Configuration,
  plan: Plan,
  name: ProcessingHook,
): readonly InitCallback[] {
  const processors = extensions.processorsFor(plan, name);
  return processors.length === 0
    ? NONE
    : processors.map((processor) => ({ kind: 'post-processor', name, processor }));
}

/** Each method once. As on Spring, an `init-method` that is missing fails only in its turn. */
export function initMethods({ hooks }: Configuration, plan: Plan, bean: unknown): readonly InitCallback[] {
  const { definition } = plan;
  const { initMethodName, enforceInitMethod } = definition;
  if (!initMethodName && !definition.postConstruct && !realMethodOf(bean, 'afterPropertiesSet')) return NONE;
  const marked = definition.hooks === 'none' ? [] : (definition.postConstruct ?? []);
  const callbacks = marked.map((each): InitCallback => ({ kind: 'post-construct', ...each }));
  const add = (name: string, location: SourceLocation | undefined): void => {
    if (!marked.some(({ member }) => member === name)) callbacks.push({ kind: 'init', name, location });
  };
  if (initMethodName !== 'afterPropertiesSet' && hooks.has(bean, 'afterPropertiesSet', plan))
    add('afterPropertiesSet', definition.location);
  if (initMethodName && (enforceInitMethod !== false || hooks.findByDefault(bean, initMethodName, plan)))
    add(initMethodName, locationOf(definition, 'initMethodName'));
  return callbacks;
}

/** Throws if the `destroy-method` is missing, so that no bean is started that couldn't be stopped. */
export function planDestroyMethods(
  container: Configuration,
  plan: Plan,
  bean: unknown,
): readonly DestroyMethod[] {
  const { hooks } = container;
  const { destroyMethodName: name, hooks: optOut } = plan.definition;
  const named = name && name !== INFERRED ? namedDestroyMethod(container, plan, bean, name) : undefined;
  if (named) {
    const runsAlone = name === 'destroy' || hooks.isDestroyReplaced(bean, plan);
    return !runsAlone && hooks.has(bean, 'destroy', plan) ? [method('destroy'), named] : [named];
  }
  if (hooks.has(bean, 'destroy', plan)) {
    // A stream's `destroy` drops what it has not flushed yet.
    return isEndableStream(bean) ? [method('end'), method('destroy')] : [method('destroy')];
  }
  let implied: DestroyMethod | undefined;
  if (name === INFERRED) {
    implied = byDefault(container, plan, bean, 'close') ?? disposerOf(bean);
    implied ??= byDefault(container, plan, bean, 'shutdown');
  } else if (name === undefined && optOut !== 'none') {
    implied = disposerOf(bean);
  }
  return implied ? [implied] : NONE;
}

/** The `destroy-method`, which the bean needn't have if the name is the file's default. */
function namedDestroyMethod(
  container: Configuration,
  plan: Plan,
  bean: unknown,
  name: string,
): DestroyMethod | undefined {
  const { definition } = plan;
  const disposer = name === 'close' ? disposerOf(bean) : undefined;
  if (definition.enforceDestroyMethod === false) return byDefault(container, plan, bean, name) ?? disposer;
  if (findMethod(bean, name)) return method(name);
  if (disposer) return disposer;
  throw unknownMethod(
    bean,
    container.classes.classOf(bean!),
    name,
    locationOf(definition, 'destroyMethodName'),
  );
}

function byDefault(
  { hooks }: Configuration,
  plan: Plan,
  bean: unknown,
  name: string,
): DestroyMethod | undefined {
  return hooks.findByDefault(bean, name, plan) && method(name);
}

/** What Java's `AutoCloseable.close` is in JavaScript. */
function disposerOf(bean: unknown): DestroyMethod | undefined {
  if (realMethodOf(bean, Symbol.asyncDispose))
    return { key: Symbol.asyncDispose, name: '[Symbol.asyncDispose]' };
  return realMethodOf(bean, Symbol.dispose) && { key: Symbol.dispose, name: '[Symbol.dispose]' };
}

function method(name: string): DestroyMethod {
  return { key: name, name };
}

/** The process's own output must stay open for whatever is printed after closing. */
export function isEndableStream(bean: unknown): bean is Duplex {
  if (!isStream(bean) || !realMethodOf(bean, 'write') || !realMethodOf(bean, 'end')) return false;
  return bean !== (process.stdout as unknown) && bean !== (process.stderr as unknown);
}

/** The method that a decorator marks, which may be `#private`. */
export function markedMethod(bean: unknown, { member, access }: Callback): Method | undefined {
  return access ? (access.get!(bean) as Method) : findMethod(bean, member);
}
