import { locationOf } from '../../definitions/bean-definition.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import { type ChangingTarget, proxyToChangingTarget } from '../../factory/scopes/changing-target.js';
import { ContainerAware } from '../support/container-aware.js';
import { beanTarget, objectTypeOf } from './bean-target.js';

/** These are not advised, as their targets are. */
export const scopedProxies = new WeakSet<object>();

/** The proxy is a product, so the container neither initialises nor starts nor destroys it. */
export class ScopedProxyFactoryBean extends ContainerAware {
  targetBeanName: string | undefined;
  #target: ChangingTarget | undefined;

  afterPropertiesSet(): void {
    const name = this.targetBeanName;
    if (!name) throw new BeansError('invalid-document', 'a ScopedProxyFactoryBean needs a "targetBeanName"');
    this.#target = beanTarget(this.container, name);
    this.#checkTarget(name);
  }

  getObject(): object {
    const proxy = proxyToChangingTarget(this.#target!);
    scopedProxies.add(proxy);
    return proxy;
  }

  getObjectType(): object | string | undefined {
    return objectTypeOf(this.#target?.type);
  }

  /** As on Spring, a target that can never be made fails at start-up, and not in the first request. */
  #checkTarget(requestedName: string): void {
    const { container, name } = this.container.locate(requestedName)!;
    if (!container.definitions.has(name) || container.overridden.has(name)) return;
    const definition = container.merged.get(name);
    if (definition.abstract) {
      const summary = `"${name}" is abstract, so a proxy for it would have no target`;
      throw new BeansError('abstract-bean', summary, { location: definition.location });
    }
    if (definition.beanClassName && !definition.beanClass && !definition.factoryBeanName) {
      container.classes.get(definition.beanClassName, locationOf(definition, 'beanClassName'));
    }
  }
}
