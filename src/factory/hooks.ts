// Spring's interfaces. A bean implements one by having its methods, so users' classes import nothing from us.
import { type BeanClass, declaresMethod } from '../classes/bean-class.js';
import { isObject } from '../classes/members.js';
import type { Class, PropertyValue } from '../definitions/bean-definition.js';

export interface FactoryBean<T = unknown> {
  getObject(): T | Promise<T>;
  /** The product's class or type name, or nothing if that isn't known yet. */
  getObjectType(): Class | string | null | undefined;
  isSingleton?(): boolean;
  /** Make the product at start-up, and not when it is first needed. */
  isEagerInit?(): boolean;
}

export interface Lifecycle {
  start(): unknown;
  stop(): unknown;
  isRunning(): boolean;
  isAutoStartup?(): boolean;
  getPhase?(): number;
}

export interface Scope {
  /** Returns what it holds under `name`, or keeps and returns what `create` gives, which may be a promise. */
  get(name: string, create: () => unknown): unknown;
  remove(name: string): unknown;
  /** The callback returns a promise if destroying the bean takes time. */
  registerDestructionCallback(name: string, callback: () => void | Promise<void>): void;
}

/** Every method is optional, and may return a promise. */
export interface BeanPostProcessor {
  /** Returns a bean to use in place of a new one, or nothing. */
  postProcessBeforeInstantiation?(beanClass: unknown, beanName: string): unknown;
  /** Returns `false` to leave the bean's properties unset. */
  postProcessAfterInstantiation?(bean: unknown, beanName: string): unknown;
  /** Returns the properties to set in place of the definition's, or nothing. */
  postProcessProperties?(properties: PropertyValue[], bean: unknown, beanName: string): unknown;
  /** What a bean in a cycle is handed in place of the unfinished one. */
  getEarlyBeanReference?(bean: unknown, beanName: string): unknown;
  postProcessBeforeInitialization?(bean: unknown, beanName: string): unknown;
  postProcessAfterInitialization?(bean: unknown, beanName: string): unknown;
  requiresDestruction?(bean: unknown): boolean;
  postProcessBeforeDestruction?(bean: unknown, beanName: string): unknown;
}

export function hasMethod<Name extends PropertyKey>(
  bean: unknown,
  name: Name,
): bean is Record<Name, (...args: unknown[]) => unknown> {
  return isObject(bean) && typeof (bean as Record<Name, unknown>)[name] === 'function';
}

/** Storage clients have a `getObject`, so that alone is not enough. */
export function isFactoryBean(bean: unknown): bean is FactoryBean {
  return hasMethod(bean, 'getObjectType') && hasMethod(bean, 'getObject');
}

export function isFactoryBeanClass(beanClass: BeanClass): boolean {
  return declaresMethod(beanClass, 'getObjectType') && declaresMethod(beanClass, 'getObject');
}

export function isLifecycle(bean: unknown): bean is Lifecycle {
  return hasMethod(bean, 'isRunning') && hasMethod(bean, 'start') && hasMethod(bean, 'stop');
}

export function isPriorityOrdered(bean: unknown): boolean {
  return hasMethod(bean, 'isPriorityOrdered') && bean.isPriorityOrdered() === true;
}

const declaredOrders = new WeakMap<object, number>();

/** For `@Order`. */
export function declareOrder(bean: unknown, order: number): void {
  if (isObject(bean)) declaredOrders.set(bean, order);
}

/** Sorts as Spring does: the priority-ordered first, then by `getOrder()`, and those without an order last. */
export function sortByOrder<T>(items: readonly T[], beanOf: (item: T) => unknown = (item) => item): T[] {
  const ranked = items.map((item) => {
    const bean = beanOf(item);
    const declared = declaredOrders.get(bean as object);
    const order = declared ?? (hasMethod(bean, 'getOrder') ? Number(bean.getOrder()) : LOWEST_PRECEDENCE);
    return { item, order, priority: isPriorityOrdered(bean) ? 0 : 1 };
  });
  return ranked.sort((a, b) => a.priority - b.priority || a.order - b.order).map(({ item }) => item);
}

export const LOWEST_PRECEDENCE = 2 ** 31 - 1;
