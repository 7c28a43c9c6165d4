// The one rule for whether a method that has a hook's name is that hook. Without it a repository's `destroy(where)`
// would be called at shut-down, and a shop's `getOrder(id)` to sort a list.
import { type BeanClass, declaresMethod, prototypeOf } from '../../classes/bean-class.js';
import { findMember, isObject, lineageOf, type Method } from '../../classes/members.js';
import type { Origin } from '../../classes/origin.js';
import { originalOf } from '../../classes/stand-ins.js';
import { displaySignature, type Parameter, UNKNOWN } from '../../classes/type.js';
import type { BeanDefinition } from '../../definitions/bean-definition.js';
import { BeansError, ignoringBeansError } from '../../diagnostics/beans-error.js';
import type { Configuration } from './configuration.js';
import {
  type FactoryBean,
  HOOK_ARGUMENTS,
  type HookName,
  type Lifecycle,
  LOWEST_PRECEDENCE,
  UNUSED_NAME,
} from './hooks.js';
import { describePlan, type Plan } from './plan.js';
import { namedClassOf, predictClass } from './predict-class.js';

/** The bean whose hooks are asked for: its plan or its name, or nothing for an object that is no bean. */
export type HookOwner = Plan | string | undefined;

const CALLBACK = /^_?(cb|callback|done|fn)\d*$/i;
const ERROR = /^_?(er|err|error|exception)\d*$/i;
const SELECTS_DATA = /^_?(s?ids?|keys?|where|query|filter|criteria|name|resource)\d*$|[a-z]Ids?$/;

/** Packages give these options of their own, as in `destroy(force)`, and mean what the hook means all the same. */
const LIFE_CYCLE_METHODS = new Set(['start', 'stop', 'destroy', 'close', 'shutdown']);

/** Factory beans that are made by factory beans, and so on. Past this, the origin counts as unknown. */
const LONGEST_FACTORY_CHAIN = 100;

const declaredOrders = new WeakMap<object, number>();

/** For `@Order`. */
export function declareOrder(bean: unknown, order: number): void {
  if (isObject(bean)) declaredOrders.set(bean, order);
}

export class HookRule {
  /** The methods that have been warned of, by their text, which the instances of an arrow function share. */
  readonly #warnedOf = new Set<string>();

  constructor(private readonly container: Configuration) {}

  has<Name extends HookName>(bean: unknown, name: Name, owner: HookOwner): bean is Record<Name, Method> {
    const method = realMethodOf(bean, name);
    if (!method) return false;
    const plan = this.#planOf(owner);
    if (plan?.definition.hooks === 'none') return false;
    return this.#fits(bean as object, name, method, HOOK_ARGUMENTS[name], plan);
  }

  /** For a method that the XML names for all beans or for none in particular: a default, or `(inferred)`. */
  findByDefault(bean: unknown, name: string, plan: Plan): Method | undefined {
    const method = realMethodOf(bean, name);
    return method && this.#fits(bean as object, name, method, 0, plan) ? method : undefined;
  }

  /** Whether the instances of a class will have a hook, as far as can be told without making one. */
  isDeclaredBy(beanClass: BeanClass, name: HookName, owner: HookOwner): boolean {
    if (!declaresMethod(beanClass, name)) return false;
    const prototype = prototypeOf(beanClass);
    return prototype ? this.has(prototype, name, owner) : this.#planOf(owner)?.definition.hooks !== 'none';
  }

  /** Storage clients have a `getObject`, so that alone is not enough. */
  isFactoryBean(bean: unknown, owner: HookOwner): bean is FactoryBean {
    if (!realMethodOf(bean, 'getObjectType') || !realMethodOf(bean, 'getObject')) return false;
    return this.has(bean, 'getObjectType', owner) && this.has(bean, 'getObject', owner);
  }

  isFactoryBeanClass(beanClass: BeanClass, owner: HookOwner): boolean {
    return (
      this.isDeclaredBy(beanClass, 'getObjectType', owner) && this.isDeclaredBy(beanClass, 'getObject', owner)
    );
  }

  isLifecycle(bean: unknown, owner: HookOwner): bean is Lifecycle {
    // Only a bean that has all three is warned of a `start(port)`.
    if (!realMethodOf(bean, 'isRunning') || !realMethodOf(bean, 'start') || !realMethodOf(bean, 'stop'))
      return false;
    return (
      this.has(bean, 'isRunning', owner) && this.has(bean, 'start', owner) && this.has(bean, 'stop', owner)
    );
  }

  /** What a hook without arguments gives, or `undefined` if the bean hasn't that hook. */
  ask(bean: unknown, name: HookName, owner: HookOwner): unknown {
    return this.has(bean, name, owner) ? bean[name]() : undefined;
  }

  orderOf(bean: unknown, owner: HookOwner): number {
    const declared = declaredOrders.get(bean as object);
    if (declared !== undefined) return declared;
    return this.has(bean, 'getOrder', owner) ? Number(bean.getOrder()) : LOWEST_PRECEDENCE;
  }

  /** Sorts as Spring does: the priority-ordered first, then by `getOrder()`, and those without an order last. */
  sortByOrder<T extends { bean: unknown; name: string | undefined }>(items: readonly T[]): T[] {
    const ranked = items.map((item) => ({
      item,
      order: this.orderOf(item.bean, item.name),
      priority: this.ask(item.bean, 'isPriorityOrdered', item.name) === true ? 0 : 1,
    }));
    return ranked.sort((a, b) => a.priority - b.priority || a.order - b.order).map(({ item }) => item);
  }

  /** Whether a `destroy-method` replaces the bean's `destroy`, which to Node and packages means "abort at once". */
  isDestroyReplaced(bean: unknown, plan: Plan): boolean {
    const method = realMethodOf(bean, 'destroy');
    if (!method || plan.definition.hooks === 'none') return true;
    const origin = this.#originOf(bean as object, 'destroy', plan);
    if (origin === 'package') return true;
    const parameters = this.#parametersOf(bean as object, 'destroy', method);
    if (origin === 'application' || parameters.length === 0) return false;
    this.#warn(bean as object, 'destroy', parameters, 0, plan);
    return true;
  }

  /** Whether a method reports its end in Node's way, through a callback that is its first parameter. */
  takesCallback(bean: object, name: string, method: Method): boolean {
    const [first] = this.#parametersOf(bean, name, method);
    return first !== undefined && isNamedLike(first, CALLBACK);
  }

  #fits(bean: object, name: string, method: Method, given: number, plan: Plan | undefined): boolean {
    const parameters = this.#parametersOf(bean, name, method);
    const surplus = parameters.slice(given);
    if (surplus.length === 0) return true;
    if (LIFE_CYCLE_METHODS.has(name)) {
      const origin = this.#originOf(bean, name, plan);
      if (origin === 'package' && !SELECTS_DATA.test(surplus[0]!.name)) return true;
      const isNodeStyle = surplus.every((each) => isNamedLike(each, CALLBACK) || isNamedLike(each, ERROR));
      if (origin === 'unknown' && isNodeStyle) return true;
    }
    this.#warn(bean, name, parameters, given, plan);
    return false;
  }

  #parametersOf(bean: object, name: string, method: Method): readonly Parameter[] {
    const { classes } = this.container;
    const original = originalOf(method);
    // A test's mock takes any arguments, whatever it stands for.
    const shown = 'mock' in original ? undefined : classes.modules?.readParameters(original);
    if (!shown) {
      const inherited = findMember(Object.getPrototypeOf(bean) ?? {}, name)?.value as Method | undefined;
      const isBound = typeof inherited === 'function' && inherited !== method;
      if (isBound) return this.#parametersOf(Object.getPrototypeOf(bean) as object, name, inherited);
      return Array.from({ length: method.length }, (_, index) => ({ name: `arg${index}`, type: UNKNOWN }));
    }
    // A method that reads `arguments` declares nothing by that: compilers write such code.
    const parameters = shown.filter((each) => each.name !== 'arguments');
    if (parameters.length !== 1 || !parameters[0]!.rest) return parameters;
    // A decorator's wrapper passes all on, and the types tell what the method itself takes.
    const declared = ignoringBeansError(() => this.#classOf(bean).members?.methods.get(name)?.[0]);
    return declared && !declared.inferred ? declared.parameters : parameters;
  }

  /** The origin of the class that gives the bean this method. */
  #originOf(bean: object, name: string, plan: Plan | undefined): Origin {
    // A stream's `destroy(error)` belongs to Node's contract, whoever overrides it.
    if (name === 'destroy' && isStream(bean) && bean.destroy.length > 0) return 'package';
    const { classes } = this.container;
    const lineage = [...lineageOf(bean)];
    const holder = lineage.find((each) => Object.hasOwn(each, name));
    for (const each of lineage) {
      if (!Object.hasOwn(each, 'constructor') || !isObject(each.constructor)) continue;
      const origin = classes.originOf(classes.describe(each.constructor));
      // A function in a field counts as its class's, and all that a package's class extends is a package's too.
      const isHolder = each === holder || holder === bean;
      if (origin === 'package' || (isHolder && origin === 'application')) return origin;
      if (isHolder) break;
    }
    return plan && this.#isMadeByPackage(plan.definition) ? 'package' : 'unknown';
  }

  #isMadeByPackage(definition: BeanDefinition, depth = 0): boolean {
    const { classes } = this.container;
    const declared = ignoringBeansError(() => predictClass(this.container, definition));
    if (declared?.declaration && classes.originOf(declared) === 'package') return true;
    if (!definition.factoryBeanName) {
      const named = namedClassOf(classes, definition);
      return named !== undefined && classes.originOf(named) === 'package';
    }
    const factory = depth < LONGEST_FACTORY_CHAIN ? this.#planOf(definition.factoryBeanName) : undefined;
    return factory !== undefined && this.#isMadeByPackage(factory.definition, depth + 1);
  }

  /** `holder` is a bean, or the prototype of a class that has no instance yet. */
  #classOf(holder: object): BeanClass {
    const { classes } = this.container;
    const isPrototype = Object.hasOwn(holder, 'constructor') && holder.constructor?.prototype === holder;
    return isPrototype ? classes.describe(holder.constructor) : classes.classOf(holder);
  }

  #planOf(owner: HookOwner): Plan | undefined {
    if (typeof owner !== 'string') return owner;
    const found = this.container.locate(owner);
    return found?.container.plans.find(found.name);
  }

  #warn(
    bean: object,
    name: string,
    parameters: readonly Parameter[],
    given: number,
    plan: Plan | undefined,
  ): void {
    const className = this.#classOf(bean).name;
    const signature = `${name}${displaySignature({ parameters })}`;
    if (this.#warnedOf.has(`${className}.${signature}`)) return;
    this.#warnedOf.add(`${className}.${signature}`);
    const subject = plan ? describePlan(plan) : className;
    const passes = ['no arguments', 'one argument', 'two arguments', 'three arguments'][given];
    const summary = `${signature} of ${subject} is not called, as the hook ${name} gets ${passes}`;
    const toCall =
      name === 'destroy' ? 'name it in destroy-method' : `remove the parameter "${parameters[given]!.name}"`;
    const hint = `to have it called, ${toCall}; if it is no hook, rename it or give the bean x:hooks="none"`;
    this.container.warn(
      new BeansError('skipped-hook', summary, { location: plan?.definition.location, hint }),
    );
  }
}

/** A method that the object really has. A `Proxy` that answers to every name, or throws on unknown ones, has none. */
export function realMethodOf(bean: unknown, name: string | symbol): Method | undefined {
  let member: unknown;
  try {
    member = (bean as Record<string | symbol, unknown> | undefined)?.[name];
  } catch (error) {
    if (knowsItsNames(bean)) throw error;
  }
  return typeof member === 'function' && knowsItsNames(bean) ? (member as Method) : undefined;
}

function knowsItsNames(bean: unknown): boolean {
  try {
    return isObject(bean) && (bean as Record<string, unknown>)[UNUSED_NAME] === undefined;
  } catch {
    return false;
  }
}

/** Goes by methods, as packages such as readable-stream bring their own base class. */
export function isStream(bean: unknown): bean is NodeJS.EventEmitter & { destroy: Method } {
  const isEmitter = realMethodOf(bean, 'destroy') && realMethodOf(bean, 'on');
  return Boolean(isEmitter && (realMethodOf(bean, 'pipe') ?? realMethodOf(bean, 'end')));
}

/** A default value such as `done = false` shows that a parameter is something else. */
function isNamedLike({ name, type, rest }: Parameter, pattern: RegExp): boolean {
  return pattern.test(name) && !rest && !['boolean', 'string', 'number'].includes(type.kind);
}
