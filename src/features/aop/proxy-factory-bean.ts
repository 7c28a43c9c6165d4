import { type BeanClass, declaresMethod } from '../../classes/bean-class.js';
import { isObject } from '../../classes/members.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import { type Container, containerOf } from '../../factory/container.js';
import { runNested, type Steps } from '../../factory/creation/task.js';
import { proxyToChangingTarget } from '../../factory/scopes/changing-target.js';
import { isAdvice } from './advice.js';
import { advisedProxy, planAdvice } from './advised-proxy.js';
import { Advisor, type ReadyAdvisor, readyAdvisorFor } from './advisors.js';
import { objectTypeOf, predictedClassOf } from './bean-target.js';
import { methodSitesOf } from './method-sites.js';
import { changingTargetOf } from './target-sources.js';

/** A proxy for one target, with the advice that `interceptorNames` lists, outermost first. */
export class ProxyFactoryBean {
  target: unknown;
  targetName: string | undefined;
  targetSource: unknown;
  singleton = true;
  #interceptorNames: string[] = [];
  #container!: Container;

  setInterceptorNames(names: string[]): void {
    this.#interceptorNames = names.map((name) => name.trim());
  }

  setBeanFactory(factory: object): void {
    this.#container = containerOf(factory);
  }

  isSingleton(): boolean {
    return this.singleton;
  }

  getObject(): object | Promise<object> {
    if (this.#container) return runNested(this.#createProxy());
    throw new BeansError('circular-dependency', 'a ProxyFactoryBean is needed by its own target', {
      hint: 'name the target with targetName, or break the cycle',
    });
  }

  getObjectType(): object | string | undefined {
    const { classes } = this.#container;
    if (this.targetSource) return objectTypeOf(changingTargetOf(this.targetSource, classes).type);
    if (isObject(this.target)) return objectTypeOf(classes.classOf(this.target));
    const name = this.targetName ?? this.#interceptorNames.at(-1);
    return name === undefined ? undefined : objectTypeOf(predictedClassOf(this.#container, name));
  }

  *#createProxy(): Steps<object> {
    const container = this.#container;
    const advisors: ReadyAdvisor[] = [];
    let target = this.targetSource
      ? proxyToChangingTarget(changingTargetOf(this.targetSource, container.classes))
      : this.target;
    for (const [index, name] of this.#interceptorNames.entries()) {
      if (name.endsWith('*')) {
        advisors.push(...(yield* this.#advisorsWithPrefix(name.slice(0, -1))));
        continue;
      }
      const bean = yield container.beans.get(name);
      // Where no target is given, the last name may be it.
      const mayBeTarget = !target && !this.targetName && index === this.#interceptorNames.length - 1;
      if (mayBeTarget && !(bean instanceof Advisor) && !isAdvice(bean)) target = bean;
      else advisors.push(yield* readyAdvisorFor(container, bean, name));
    }
    if (this.targetName) target = yield container.beans.get(this.targetName);
    if (!isObject(target)) {
      const hint = 'set target, targetName or targetSource';
      throw new BeansError('invalid-document', 'a ProxyFactoryBean needs an object as its target', { hint });
    }
    const names = this.targetName ? [this.targetName] : [];
    return advisedProxy(target, planAdvice(methodSitesOf(target, names, container.classes), advisors));
  }

  /** As on Spring, a wildcard finds advisors and then interceptors, but no other advice, and sorts them by order. */
  *#advisorsWithPrefix(prefix: string): Steps<ReadyAdvisor[]> {
    const container = this.#container;
    const visible = new Set<string>();
    for (let each: Container | undefined = container; each; each = each.parent) {
      for (const name of each.definitions.names()) if (name.startsWith(prefix)) visible.add(name);
    }
    const namesOf = (fits: (type: BeanClass) => boolean): string[] =>
      [...visible].filter((name) => {
        const type = predictedClassOf(container, name);
        return type !== undefined && fits(type);
      });
    const advisors: ReadyAdvisor[] = [];
    for (const name of [
      ...namesOf((type) => type.types.has(Advisor)),
      ...namesOf((type) => declaresMethod(type, 'invoke')),
    ]) {
      advisors.push(yield* readyAdvisorFor(container, yield container.beans.get(name), name));
    }
    return advisors.sort((a, b) => a.order - b.order);
  }
}
