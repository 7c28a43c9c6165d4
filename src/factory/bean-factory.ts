import type { BeanDefinition, Class } from '../definitions/bean-definition.js';
import { namesFactory, withoutFactoryPrefix } from '../definitions/definition-registry.js';
import { BeansError } from '../diagnostics/beans-error.js';
import type { Environment } from '../environment/environment.js';
import { attachContainer, type Container } from './container.js';
import { createBean, populate } from './creation/create-bean.js';
import { Creation } from './creation/creation.js';
import { disposalOf } from './creation/disposal.js';
import { findOneOfType, listBeans } from './creation/lookup-by-type.js';
import { createProvider, type ObjectProvider } from './creation/object-provider.js';
import { isMakingBeans, runAsync, runSync, type Steps } from './creation/task.js';
import type { LookupCache } from './lookup-cache.js';
import { hintAtTwin, noBeanOfType, wantedType } from './planning/candidates.js';
import { hasBean } from './planning/extension-points.js';
import { hasMethod, type Scope } from './planning/hooks.js';
import { type Plan, planWithoutDefinition } from './planning/plan.js';
import { predict } from './planning/predict-class.js';

export interface GetBeanOptions {
  /** For the constructor or the factory method, in place of the definition's arguments. */
  args?: readonly unknown[];
}

/** Any name, of any type: what lookups take where no `Beans` type is given. */
export type AnyBeans = Record<string, unknown>;

/** What a bean factory and an application context have in common. `Beans` maps names to types. */
export abstract class BeanFactory<Beans = AnyBeans> {
  readonly #container: Container;
  readonly #lookups: LookupCache['known'];

  /** @internal */
  constructor(container: Container) {
    this.#container = container;
    this.#lookups = container.lookups.known;
    attachContainer(this, container);
  }

  /** Throws `async-bean` if making the bean has to wait for a promise. */
  getBean<Name extends keyof Beans & string>(name: Name, options?: GetBeanOptions): Beans[Name];
  getBean<T>(name: keyof Beans & string, type: Class<T>): T;
  getBean<T>(type: Class<T>, options?: GetBeanOptions): T;
  getBean(wanted: string | Class, more?: Class | GetBeanOptions): unknown {
    const known = more === undefined ? this.#lookups.get(wanted) : undefined;
    if (known !== undefined) {
      const { resolver } = known;
      if (resolver === undefined) return known.bean;
      if (!isMakingBeans()) return resolver.run(resolver.get);
    }
    return this.#getUncached(wanted, more);
  }

  getBeanAsync<Name extends keyof Beans & string>(name: Name, options?: GetBeanOptions): Promise<Beans[Name]>;
  getBeanAsync<T>(name: keyof Beans & string, type: Class<T>): Promise<T>;
  getBeanAsync<T>(type: Class<T>, options?: GetBeanOptions): Promise<T>;
  getBeanAsync(wanted: string | Class, more?: Class | GetBeanOptions): Promise<unknown> {
    return runAsync(this.#lookUp(wanted, more));
  }

  /** Looks up later, and again each time. Text is a bean's name if there is such a bean, and else a type's name. */
  getBeanProvider<Name extends keyof Beans & string>(name: Name): ObjectProvider<Beans[Name]>;
  getBeanProvider<T = unknown>(type: Class<T> | string): ObjectProvider<T>;
  getBeanProvider(wanted: string | Class): ObjectProvider {
    this.checkOpen();
    if (typeof wanted !== 'function') checkName(wanted);
    const container = this.#container;
    const isName = typeof wanted === 'string' && container.locate(wanted) !== undefined;
    return createProvider(container, isName ? wanted : wantedType(container, wanted));
  }

  containsBean(name: string): boolean {
    if (!hasBean(this.#container, name)) return false;
    if (!namesFactory(name)) return true;
    const found = this.#locate(name);
    return predict(found.container, found.name).factory !== undefined;
  }

  /** Like `containsBean`, but without the parent. */
  containsLocalBean(name: string): boolean {
    return this.#container.locate(name)?.container === this.#container && this.containsBean(name);
  }

  containsBeanDefinition(name: string): boolean {
    return this.#container.definitions.has(name);
  }

  /** Whether every lookup gives the same object. */
  isSingleton(name: string): boolean {
    return this.#scopeOf(name) === 'singleton';
  }

  /** Whether every lookup gives a new object. */
  isPrototype(name: string): boolean {
    return this.#scopeOf(name) === 'prototype';
  }

  /** The bean's class, if that is known without making the bean. */
  getType(name: string): Class | undefined {
    const { container, name: canonical } = this.#locate(name);
    const { bean, factory } = predict(container, canonical);
    const value = (namesFactory(name) ? factory : bean)?.value;
    return typeof value === 'function' ? (value as Class) : undefined;
  }

  /** The bean's other names. Asked with an alias, that includes the name that it is defined under. */
  getAliases(name: string): string[] {
    const prefix = namesFactory(name) ? '&' : '';
    const names: string[] = [];
    let current = withoutFactoryPrefix(name);
    for (let each: Container | undefined = this.#container; each; each = each.parent) {
      current = each.definitions.canonicalName(current);
      names.push(current, ...each.definitions.aliases.of(current));
      if (each.hasLocal(current)) break;
    }
    return [...new Set(names)].map((each) => prefix + each).filter((each) => each !== name);
  }

  /** In the order of definition, without the parent's beans. */
  getBeanNamesForType(type: Class | string): string[] {
    this.checkOpen();
    return runSync(this.#container, listBeans(this.#container, wantedType(this.#container, type)));
  }

  getBeansOfType<T = unknown>(type: Class<T> | string): Map<string, T> {
    return runSync(this.#container, this.#beansOfType<T>(type), 'getBeansOfTypeAsync');
  }

  getBeansOfTypeAsync<T = unknown>(type: Class<T> | string): Promise<Map<string, T>> {
    return runAsync(this.#beansOfType<T>(type));
  }

  getBeanDefinitionNames(): string[] {
    return this.#container.definitions.names();
  }

  /** The definition itself, without what it inherits. Changes to it apply to the beans that are made next. */
  getBeanDefinition(name: string): BeanDefinition {
    const { definitions } = this.#container;
    const defined = definitions.has(name) ? name : definitions.canonicalName(name);
    const definition = definitions.get(defined);
    if (!definition) throw definitions.noSuchBean(name);
    this.#container.definitionChanged(defined);
    this.#container.plans.expose(defined);
    return definition;
  }

  /** Adds or replaces a definition. A singleton made from the old one is destroyed, with those that need it. */
  registerBeanDefinition(name: string, definition: BeanDefinition): void {
    checkName(name);
    const isNew = !this.#container.definitions.has(name);
    this.#container.definitions.register(name, definition);
    if (isNew) this.#container.extensions.observer?.registered?.(name);
    const { instances, creations } = this.#container.singletons;
    if (instances.has(name) || creations.has(name)) this.#discard(name);
  }

  removeBeanDefinition(name: string): void {
    this.#container.definitions.remove(name);
    this.#discard(name);
  }

  registerAlias(name: string, alias: string): void {
    checkName(alias);
    this.#container.definitions.registerAlias(name, alias);
    this.#container.typeIndex.definitionChanged(alias);
    this.#container.forgetDecisions();
  }

  /** Adds an object that is ready. It gets no callbacks, and is not destroyed. */
  registerSingleton(name: string, instance: unknown): void {
    checkName(name);
    const { singletons } = this.#container;
    if (singletons.instances.has(name) && !singletons.defaults.has(name)) {
      throw new BeansError('duplicate-name', `a singleton named "${name}" exists already`);
    }
    singletons.defaults.delete(name);
    singletons.add(name, instance);
    singletons.onFinished?.(instance, name);
    this.#container.extensions.observer?.registered?.(name);
  }

  registerScope(name: string, scope: Scope): void {
    if (name === 'singleton' || name === 'prototype') {
      throw new BeansError('invalid-option', `the scope "${name}" can't be replaced`);
    }
    const missing = ['get', 'remove', 'registerDestructionCallback'].find(
      (method) => !hasMethod(scope, method),
    );
    if (missing) throw new BeansError('invalid-option', `the scope "${name}" has no method ${missing}`);
    this.#container.extensions.scopes.set(name, scope);
    this.#container.forgetDecisions();
  }

  /** Makes an autowired and initialised instance that the container doesn't keep. */
  createBean<T>(type: Class<T>): T {
    this.checkOpen();
    return runSync(this.#container, createUnmanaged(this.#container, type), 'createBeanAsync') as T;
  }

  async createBeanAsync<T>(type: Class<T>): Promise<T> {
    this.checkOpen();
    return runAsync(createUnmanaged(this.#container, type)) as Promise<T>;
  }

  /** Sets an object's properties by type, or by name where it has no shape. It gets no callbacks. */
  autowireBean(existing: object): void {
    this.checkOpen();
    runSync(this.#container, autowireUnmanaged(this.#container, existing));
  }

  /** Runs the destroy callbacks of an object that the container doesn't keep, such as a prototype. */
  destroyBean(existing: object): Promise<void> {
    return runAsync(destroyUnmanaged(this.#container, existing));
  }

  getEnvironment(): Environment {
    return this.#container.environment;
  }

  /** @internal Throws if beans can't be had any more. */
  protected checkOpen(): void {}

  #getUncached(wanted: string | Class, more: Class | GetBeanOptions | undefined): unknown {
    const container = this.#container;
    this.checkOpen();
    if (typeof wanted !== 'string' || more !== undefined)
      return runSync(container, this.#lookUp(wanted, more));
    checkName(wanted);
    const shared = container.lookups.findShared(wanted);
    if (shared !== undefined) return shared;
    const bean = runSync(container, container.beans.get(wanted));
    if (!container.instances.has(wanted)) container.lookups.learn(wanted, wanted);
    return bean;
  }

  *#lookUp(wanted: string | Class, more: Class | GetBeanOptions | undefined): Steps<unknown> {
    this.checkOpen();
    const container = this.#container;
    const request = typeof more === 'object' ? { args: more.args } : undefined;
    if (typeof wanted === 'function') {
      const type = wantedType(container, wanted);
      const found = yield* findOneOfType(container, type);
      if (!found) throw noBeanOfType(container, type);
      const { version } = container.plans;
      const bean = yield* found.container.beans.get(found.name, request);
      // A bean that was made meanwhile may be of the type too.
      if (found.container === container && container.plans.version === version)
        container.lookups.learn(wanted, found.name);
      return bean;
    }
    checkName(wanted);
    const bean = yield container.beans.get(wanted, request);
    if (typeof more === 'function') this.#checkClass(wanted, bean, more);
    return bean;
  }

  #checkClass(name: string, bean: unknown, type: Class): void {
    const { container, name: canonical } = this.#locate(name);
    const { classes, overridden, definitions } = container;
    if (bean === null || bean === undefined || overridden.has(canonical)) return;
    const actual = classes.classOf(bean);
    if (actual.types.has(type) || Object(bean) instanceof type) return;
    const summary = `"${name}" is an instance of ${actual.name}, not of ${classes.describe(type).name}`;
    const hint = hintAtTwin(container, type, [canonical]);
    throw new BeansError('conversion-failed', summary, {
      location: definitions.get(canonical)?.location,
      hint,
    });
  }

  *#beansOfType<T>(type: Class | string): Steps<Map<string, T>> {
    this.checkOpen();
    const beans = new Map<string, T>();
    for (const name of yield* listBeans(this.#container, wantedType(this.#container, type))) {
      const bean = yield this.#container.beans.get(name);
      if (bean !== null) beans.set(name, bean as T);
    }
    return beans;
  }

  #locate(name: string): { container: Container; name: string } {
    const found = this.#container.locate(name);
    if (!found) throw this.#container.noSuchBean(name);
    return found;
  }

  #scopeOf(requestedName: string): string {
    const { container, name } = this.#locate(requestedName);
    const scope = container.singletons.instances.has(name) ? 'singleton' : container.plans.get(name).scope;
    if (scope !== 'singleton' || namesFactory(requestedName) || !this.containsBean(`&${requestedName}`))
      return scope;
    const factory = runSync(container, container.beans.get(`&${name}`));
    return container.hooks.ask(factory, 'isSingleton', name) === false ? 'prototype' : scope;
  }

  /** Destroy callbacks that wait go on by themselves. They warn, and never reject. */
  #discard(name: string): void {
    const { singletons } = this.#container;
    const destruction = runSync(this.#container, singletons.discard(name));
    void singletons.background.start(new Creation(planWithoutDefinition(name)), destruction);
  }
}

function checkName(name: unknown): void {
  if (typeof name === 'string' && name !== '') return;
  throw new BeansError(
    'invalid-option',
    `a bean's name must be text, not ${name === '' ? 'empty' : String(name)}`,
  );
}

/** Autowires the constructor and then the properties, and initialises the result. */
function* createUnmanaged(container: Container, beanClass: Class): Steps<unknown> {
  const { name } = container.classes.describe(beanClass);
  const plan = planFor(name, { beanClass, autowireMode: 'constructor' });
  return yield* container.beans.asPrototype(plan, createBean(container, plan));
}

function* autowireUnmanaged(container: Container, bean: object): Steps<void> {
  const plan = planFor(container.classes.classOf(bean).name, {});
  yield* populate(container, container.extensions.refinePlan?.(plan, bean) ?? plan, bean);
}

function* destroyUnmanaged(container: Container, bean: object): Steps<void> {
  const disposal = disposalOf(container, planFor(container.classes.classOf(bean).name, {}), bean);
  if (disposal) yield* disposal();
}

/** For an object that has no definition and no name, but gets a bean's wiring and callbacks. */
function planFor(name: string, definition: BeanDefinition): Plan {
  return { name, key: `(unmanaged) ${name}`, definition, scope: 'prototype', isUnmanaged: true };
}
