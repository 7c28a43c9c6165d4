// Spring's interfaces. A bean implements one by having its methods, so users' classes import nothing from us.
import { isObject } from '../../classes/members.js';
import type { Class, PropertyValue } from '../../definitions/bean-definition.js';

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

/** The methods that the container calls on any bean that has them, and how many arguments it passes to each. */
export const HOOK_ARGUMENTS = {
  setBeanName: 1,
  setBeanFactory: 1,
  setEnvironment: 1,
  setEmbeddedValueResolver: 1,
  setResourceLoader: 1,
  setApplicationEventPublisher: 1,
  setMessageSource: 1,
  setApplicationContext: 1,
  afterPropertiesSet: 0,
  afterSingletonsInstantiated: 0,
  destroy: 0,
  start: 0,
  stop: 0,
  isRunning: 0,
  isAutoStartup: 0,
  getPhase: 0,
  getObject: 0,
  getObjectType: 0,
  isSingleton: 0,
  isEagerInit: 0,
  getOrder: 0,
  isPriorityOrdered: 0,
  onApplicationEvent: 1,
  postProcessBeanDefinitionRegistry: 1,
  postProcessBeanFactory: 1,
  postProcessBeforeInstantiation: 2,
  postProcessAfterInstantiation: 2,
  postProcessProperties: 3,
  getEarlyBeanReference: 2,
  postProcessBeforeInitialization: 2,
  postProcessAfterInitialization: 2,
  requiresDestruction: 1,
  postProcessBeforeDestruction: 2,
} as const;

export type HookName = keyof typeof HOOK_ARGUMENTS;

export function isHookName(name: string): name is HookName {
  return Object.hasOwn(HOOK_ARGUMENTS, name);
}

/** No real object has this member, so one that answers to it, or throws, is a catch-all or a strict `Proxy`. */
export const UNUSED_NAME = 'beanwireUnusedName';

/** For an object that the configuration gives a role, such as a scope. A bean's hooks go by `HookRule` instead. */
export function hasMethod<Name extends PropertyKey>(
  bean: unknown,
  name: Name,
): bean is Record<Name, (...args: unknown[]) => unknown> {
  return isObject(bean) && typeof (bean as Record<Name, unknown>)[name] === 'function';
}

export const LOWEST_PRECEDENCE = 2 ** 31 - 1;
