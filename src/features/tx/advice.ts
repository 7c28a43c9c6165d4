// The beans that put transactions around methods.
import { isObject } from '../../classes/members.js';
import { asBeansError, BeansError } from '../../diagnostics/beans-error.js';
import { currentTask, runNested, runSync, type Steps } from '../../factory/creation/task.js';
import { LOWEST_PRECEDENCE } from '../../factory/planning/hooks.js';
import { simpleNameOf } from '../annotations/scan-request.js';
import { advisedProxy, planAdvice } from '../aop/advised-proxy.js';
import { Advisor, type ReadyAdvisor, readyAdvisorFor } from '../aop/advisors.js';
import { objectTypeOf } from '../aop/bean-target.js';
import { MethodInvocation } from '../aop/invocation.js';
import { type MethodSite, methodSitesOf } from '../aop/method-sites.js';
import { bestMatchFor } from '../aop/name-patterns.js';
import { asPointcut } from '../aop/pointcuts.js';
import { annotationsAt } from '../aop/site-annotations.js';
import { ContainerAware } from '../support/container-aware.js';
import { attributeFrom, parseAttribute, type TransactionAttribute } from './attribute.js';
import type { TransactionDefinition } from './definition.js';
import { managerBeanName, managerOf } from './managers.js';
import { runInTransaction } from './propagation.js';

/** What is decided once for each method. */
interface MethodPlan {
  /** Nothing for the interceptor's own manager. A name is looked up for each call, since a reload may replace its bean. */
  readonly managerName: string | undefined;
  readonly definition: TransactionDefinition;
  readonly rollsBackOn: (error: unknown) => boolean;
}

type AttributeSource = (site: MethodSite) => TransactionAttribute | undefined;

const byDecorator: AttributeSource = (site) => {
  const [transactional] = annotationsAt(site, ['Transactional']);
  return transactional && attributeFrom(transactional);
};

export class AnnotationTransactionAttributeSource {
  readonly attributeOf = byDecorator;
}

export class NameMatchTransactionAttributeSource {
  #attributes: readonly TransactionAttribute[] = [];

  readonly attributeOf: AttributeSource = ({ name }) => bestMatchFor(this.#attributes, name);

  setProperties(properties: Record<string, string>): void {
    this.setMethods(Object.entries(properties).map(([method, text]) => parseAttribute(method.trim(), text)));
  }

  setNameMap(properties: Record<string, string>): void {
    this.setProperties(properties);
  }

  setMethods(attributes: readonly TransactionAttribute[]): void {
    this.#attributes = attributes;
  }
}

export class MatchAlwaysTransactionAttributeSource extends NameMatchTransactionAttributeSource {
  constructor() {
    super();
    this.setTransactionAttribute('');
  }

  setTransactionAttribute(text: string): void {
    this.setProperties({ '*': text });
  }
}

/** The bean behind `<tx:advice>`. Without attributes, it goes by `@Transactional`. */
export class TransactionInterceptor extends ContainerAware {
  transactionManager: unknown;
  transactionManagerBeanName = 'transactionManager';
  #attributeOf = byDecorator;
  readonly #plans = new WeakMap<MethodSite, MethodPlan | undefined>();

  setTransactionAttributes(properties: Record<string, string>): void {
    const source = new NameMatchTransactionAttributeSource();
    source.setProperties(properties);
    this.setTransactionAttributeSource(source);
  }

  setTransactionAttributeSource(source: { attributeOf?: AttributeSource }): void {
    if (!source?.attributeOf) {
      const hint = 'use a NameMatchTransactionAttributeSource or an AnnotationTransactionAttributeSource';
      throw new BeansError('conversion-failed', 'this is no source of transaction attributes', { hint });
    }
    this.#attributeOf = source.attributeOf;
  }

  afterPropertiesSet(): void {
    try {
      if (this.transactionManager !== undefined) managerOf(this.transactionManager, this.container);
    } catch (error) {
      throw asBeansError(error, 'reading the transaction manager', this.locationOf('transactionManager'));
    }
  }

  invoke(invocation: MethodInvocation): unknown {
    const { site } = MethodInvocation.advisedBy(invocation);
    if (!this.#plans.has(site)) this.#plans.set(site, this.#planFor(site));
    const plan = this.#plans.get(site);
    if (!plan) return invocation.proceed();
    const { managerName, definition, rollsBackOn } = plan;
    const manager = managerOf(this.#managerBean(managerName), this.container);
    return runInTransaction(manager, {
      definition,
      rollsBackOn,
      canWait: site.isAsync,
      work: () => invocation.proceed(),
    });
  }

  #planFor(site: MethodSite): MethodPlan | undefined {
    const attribute = this.#attributeOf(site);
    if (!attribute) return undefined;
    const { container } = this;
    const usesOwn = attribute.manager === undefined && this.transactionManager !== undefined;
    return {
      managerName: usesOwn
        ? undefined
        : managerBeanName(container, attribute.manager ?? this.transactionManagerBeanName),
      definition: { ...attribute.definition, name: `${simpleNameOf(site.beanClass.name)}.${site.name}` },
      rollsBackOn: (error) => attribute.rollsBackOn(error, container.classes),
    };
  }

  #managerBean(name: string | undefined): unknown {
    if (name === undefined) return this.transactionManager;
    const { container } = this;
    const lookUp = (): Steps<unknown> => container.beans.get(name, { location: this.locationOf() });
    return container.beans.shared(name) ?? runSync(container, lookUp(), 'a manager that is not lazy');
  }
}

/** The advisor behind `<tx:annotation-driven>`. */
export class TransactionalAdvisor extends Advisor {
  interceptor!: TransactionInterceptor;
  /** The managers that the decorators use. They are made before the first bean that needs one. */
  managers: readonly string[] = [];

  override readonly selects = (site: MethodSite): boolean => byDecorator(site) !== undefined;

  *prepare(): Steps<ReadyAdvisor> {
    const { container, interceptor, selects } = this;
    const holder = currentTask().trail.at(-1);
    for (const name of this.managers) {
      const location = container.definitions.get(name)?.location;
      const bean = yield holder ? container.beans.getFor(holder, name, location) : container.beans.get(name);
      try {
        managerOf(bean, container);
      } catch (error) {
        throw asBeansError(error, `using "${name}"`, location);
      }
    }
    return {
      selects,
      interceptors: [(call) => interceptor.invoke(call)],
      order: this.order ?? LOWEST_PRECEDENCE,
    };
  }
}

/** Spring 1's way: a proxy for one target, with the attributes beside it. */
export class TransactionProxyFactoryBean extends TransactionInterceptor {
  target: unknown;
  pointcut: unknown;
  preInterceptors: unknown[] = [];
  postInterceptors: unknown[] = [];

  getObject(): object | Promise<object> {
    return runNested(this.#createProxy());
  }

  getObjectType(): object | string | undefined {
    return isObject(this.target) ? objectTypeOf(this.container.classes.classOf(this.target)) : undefined;
  }

  *#createProxy(): Steps<object> {
    const { container, target } = this;
    if (!isObject(target)) throw this.misconfigured('needs an object as its "target"');
    const pointcut = this.pointcut === undefined ? undefined : asPointcut(this.pointcut);
    const advisors: ReadyAdvisor[] = [];
    for (const each of this.preInterceptors)
      advisors.push(yield* readyAdvisorFor(container, each, 'preInterceptors'));
    advisors.push({
      selects: (site) => pointcut?.selects(site) ?? true,
      interceptors: [(call) => this.invoke(call)],
      order: 0,
    });
    for (const each of this.postInterceptors)
      advisors.push(yield* readyAdvisorFor(container, each, 'postInterceptors'));
    return advisedProxy(target, planAdvice(methodSitesOf(target, [], container.classes), advisors));
  }
}
