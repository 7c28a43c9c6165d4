import { prototypeOf } from '../../classes/bean-class.js';
import { isObject } from '../../classes/members.js';
import { isStandIn } from '../../classes/stand-ins.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import type { Container } from '../../factory/container.js';
import { runNested, type Steps } from '../../factory/creation/task.js';
import { LOWEST_PRECEDENCE } from '../../factory/planning/hooks.js';
import { predict } from '../../factory/planning/predict-class.js';
import { matchesSimplePattern } from '../../resources/wildcards.js';
import { ContainerAware } from '../support/container-aware.js';
import { concreteDefinitions } from '../support/definitions.js';
import { type AdvicePlan, advisedProxy, planAdvice } from './advised-proxy.js';
import { Advisor, type ReadyAdvisor, readyAdvisorFor, sortAdvisors } from './advisors.js';
import { methodSitesOf } from './method-sites.js';
import { isBuiltInPointcut } from './pointcuts.js';
import { scopedProxies, ScopedProxyFactoryBean } from './scoped-proxy-factory-bean.js';

/** A post-processor that puts a proxy in the place of each bean that has advice. */
abstract class AutoProxyCreator extends ContainerAware {
  order = LOWEST_PRECEDENCE;
  interceptorNames: string[] = [];
  readonly #proxiedEarly = new WeakSet<object>();

  getOrder(): number {
    return this.order;
  }

  getEarlyBeanReference(bean: unknown, name: string): unknown {
    if (!isAdvisable(bean)) return undefined;
    this.#proxiedEarly.add(bean);
    return runNested(this.#wrap(bean, name));
  }

  postProcessAfterInitialization(bean: unknown, name: string): unknown {
    if (!isAdvisable(bean) || this.#proxiedEarly.delete(bean)) return undefined;
    return runNested(this.#wrap(bean, name));
  }

  /** Gives nothing for a bean that is to stay as it is. */
  protected abstract planFor(bean: object, names: string[]): Steps<AdvicePlan | undefined>;

  protected *namedAdvisors(): Steps<ReadyAdvisor[]> {
    const { container } = this;
    const location = this.locationOf('interceptorNames');
    const advisors: ReadyAdvisor[] = [];
    for (const name of this.interceptorNames.map((each) => each.trim())) {
      advisors.push(yield* readyAdvisorFor(container, yield container.beans.get(name), name, location));
    }
    return advisors;
  }

  *#wrap(bean: object, name: string): Steps<object | undefined> {
    const names = [name, ...this.container.definitions.aliases.of(name)];
    if (this.interceptorNames.some((each) => names.includes(each.trim()))) return undefined;
    const plan = yield* this.planFor(bean, names);
    return plan?.size ? advisedProxy(bean, plan) : undefined;
  }
}

/** Advisors, pointcuts and proxy creators are left alone. A scoped proxy is too, since its target gets the advice. */
function isAdvisable(bean: unknown): bean is object {
  if (!isObject(bean) || scopedProxies.has(bean)) return false;
  if (isStandIn(bean)) return true;
  const infrastructure = [Advisor, AutoProxyCreator, ScopedProxyFactoryBean];
  return !isBuiltInPointcut(bean) && !infrastructure.some((type) => bean instanceof type);
}

export class BeanNameAutoProxyCreator extends AutoProxyCreator {
  beanNames: string[] = [];

  afterPropertiesSet(): void {
    if (this.beanNames.length > 0) return;
    throw new BeansError('invalid-document', 'a BeanNameAutoProxyCreator needs "beanNames"');
  }

  protected *planFor(bean: object, names: string[]): Steps<AdvicePlan | undefined> {
    // A FactoryBean itself is advised only if the pattern begins with `&`.
    const patterns = this.beanNames
      .map((pattern) => pattern.trim())
      .filter((pattern) => pattern.startsWith('&') === this.container.hooks.isFactoryBean(bean, names[0]))
      .map((pattern) => pattern.replace(/^&/, ''));
    if (!patterns.some((pattern) => names.some((name) => matchesSimplePattern(pattern, name))))
      return undefined;
    return planAdvice(methodSitesOf(bean, names, this.container.classes), yield* this.namedAdvisors());
  }
}

interface AdvisorBean {
  readonly container: Container;
  readonly name: string;
}

/** Applies every advisor of the context and its ancestors. `<aop:config>` registers one. */
export class AdvisorAutoProxyCreator extends AutoProxyCreator {
  usePrefix = false;
  advisorBeanNamePrefix: string | undefined;
  #advisorBeans: AdvisorBean[] | undefined;
  #advisors: Advisor[] | undefined;
  /** The advisors that have applied to some bean. */
  protected readonly applied = new Set<Advisor>();
  /** So that a prototype's methods are matched once, and not for each instance. */
  readonly #plans = new Map<string, { layout: string; prototype: unknown; plan: AdvicePlan }>();

  protected *planFor(bean: object, names: string[]): Steps<AdvicePlan | undefined> {
    const name = names[0]!;
    const prototype: unknown = Object.getPrototypeOf(bean);
    const layout = functionFieldsOf(bean);
    const known = this.#plans.get(name);
    if (known && known.prototype === prototype && known.layout === layout) return known.plan;

    const all = this.#advisors ?? (yield* this.findAdvisors());
    const isComplete = all === this.#advisors;
    if (all.some(({ sourceBeanName }) => sourceBeanName && names.includes(sourceBeanName))) return undefined;
    const sites = methodSitesOf(bean, names, this.container.classes);
    const eligible = all.filter((advisor) => sites.some(advisor.selects));
    for (const advisor of eligible) this.applied.add(advisor);
    const ready: ReadyAdvisor[] = [];
    for (const advisor of eligible) ready.push(yield* advisor.prepare(eligible.length > 1));
    const common = ready.length > 0 ? yield* this.namedAdvisors() : [];
    const plan = planAdvice(sites, [...common, ...sortAdvisors(ready)]);
    if (isComplete) this.#plans.set(name, { layout, prototype, plan });
    return plan;
  }

  /** As on Spring, an advisor that is being made is left out: it can't apply to the beans that it needs. */
  protected *findAdvisors(): Steps<Advisor[]> {
    if (this.#advisors) return this.#advisors;
    this.#advisorBeans ??= this.#listAdvisorBeans();
    const advisors: Advisor[] = [];
    for (const { container, name } of this.#advisorBeans) {
      if (container.singletons.creations.has(name)) continue;
      try {
        advisors.push((yield container.beans.get(name)) as Advisor);
      } catch (error) {
        if (!(error instanceof BeansError) || error.code !== 'circular-dependency') throw error;
      }
    }
    if (advisors.length === this.#advisorBeans.length) this.#advisors = advisors;
    return advisors;
  }

  #listAdvisorBeans(): AdvisorBean[] {
    const found: AdvisorBean[] = [];
    for (let container: Container | undefined = this.container; container; container = container.parent) {
      for (const name of container.typeIndex.namesOf([Advisor])) {
        const isNew = !found.some((other) => other.name === name);
        if (isNew && this.takes({ container, name })) found.push({ container, name });
      }
    }
    return found;
  }

  protected takes({ name }: AdvisorBean): boolean {
    return !this.usePrefix || name.startsWith(this.advisorBeanNamePrefix ?? `${this.beanName}.`);
  }
}

/** Applies the advisors behind the decorators, and none that the XML defines. */
export class InfrastructureAdvisorAutoProxyCreator extends AdvisorAutoProxyCreator {
  protected override takes({ container, name }: AdvisorBean): boolean {
    return container.definitions.get(name)?.beanClassName?.startsWith('beanwire.') ?? false;
  }
}

export class AspectJAwareAdvisorAutoProxyCreator extends AdvisorAutoProxyCreator {
  /** As on Spring, the advisors are made before the first bean that they could apply to. */
  postProcessBeforeInstantiation(beanClass: unknown): unknown {
    const prototype: unknown = typeof beanClass === 'function' ? beanClass.prototype : undefined;
    return isAdvisable(prototype) ? runNested(this.#makeAdvisors()) : undefined;
  }

  /** A misspelt pointcut would otherwise drop its advice in silence. */
  afterSingletonsInstantiated(): void {
    const { container } = this;
    for (const name of container.typeIndex.namesOf([Advisor])) {
      const advisor = container.instances.get(name);
      if (!(advisor instanceof Advisor) || !advisor.hasPointcut) continue;
      if (this.applied.has(advisor) || mayApplyLater(container, advisor)) continue;
      const location = advisor.pointcutLocation;
      const hint = 'check its spelling; accessors and the beans of other contexts are not advised';
      container.warn(
        new BeansError('unused-pointcut', 'this pointcut matches no method of any bean', { location, hint }),
      );
    }
  }

  *#makeAdvisors(): Steps<void> {
    yield* this.findAdvisors();
  }
}

/** Whether a bean that has not been made yet may have a method that the advisor selects. */
function mayApplyLater(container: Container, advisor: Advisor): boolean {
  const { definitions, instances, singletons, overridden, classes } = container;
  return [...concreteDefinitions(container)].some(([name, { synthetic }]) => {
    if (synthetic) return false;
    const { bean, factory } = predict(container, name);
    const isMade = instances.has(name) && (!factory || singletons.products.has(name));
    if (isMade && !overridden.has(name)) return false;
    const prototype = bean && prototypeOf(bean);
    if (!prototype || overridden.has(name)) return true;
    const names = [name, ...definitions.aliases.of(name)];
    return methodSitesOf(Object.create(prototype) as object, names, classes).some(advisor.selects);
  });
}

function functionFieldsOf(bean: object): string {
  if (isStandIn(bean) || Array.isArray(bean) || ArrayBuffer.isView(bean)) return '';
  const isFunction = (key: string): boolean =>
    typeof Object.getOwnPropertyDescriptor(bean, key)?.value === 'function';
  return Object.getOwnPropertyNames(bean).filter(isFunction).join();
}
