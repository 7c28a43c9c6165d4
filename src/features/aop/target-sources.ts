import { isPromise } from 'node:util/types';
import type { ClassLoader } from '../../classes/class-loader.js';
import { isObject } from '../../classes/members.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import { containerOf } from '../../factory/container.js';
import { hasMethod } from '../../factory/planning/hooks.js';
import type { ChangingTarget } from '../../factory/scopes/changing-target.js';
import { beanTarget } from './bean-target.js';

export class SingletonTargetSource {
  constructor(protected target: object) {}

  getTarget(): object {
    return this.target;
  }

  getTargetClass(): unknown {
    return this.target.constructor;
  }
}

export class HotSwappableTargetSource extends SingletonTargetSource {
  /** Gives the old target. */
  swap(target: object): object {
    if (!isObject(target)) throw new TypeError('The new target must be an object');
    const old = this.target;
    this.target = target;
    return old;
  }
}

/** Asks the container on each call, so the bean's scope and `lazy-init` decide which instance that gives. */
export class BeanTargetSource {
  targetBeanName: string | undefined;
  /** Tells the proxy's class where the definition doesn't, as with a factory method. */
  targetClass: object | null = null;
  changingTarget!: ChangingTarget;

  setBeanFactory(factory: object): void {
    if (!this.targetBeanName)
      throw new BeansError('invalid-document', 'a target source needs a "targetBeanName"');
    const container = containerOf(factory);
    const target = beanTarget(container, this.targetBeanName);
    const stated = this.targetClass ? container.classes.describe(this.targetClass) : undefined;
    const isPredictionNarrower = this.targetClass && target.type?.types.has(this.targetClass);
    this.changingTarget = stated && !isPredictionNarrower ? { ...target, type: stated } : target;
  }
}

/** One of the above, or a user's object with Spring's `getTarget` and `getTargetClass`. */
export function changingTargetOf(source: unknown, classes: ClassLoader): ChangingTarget {
  if (source instanceof BeanTargetSource) return source.changingTarget;
  const type = hasMethod(source, 'getTargetClass') ? source.getTargetClass() : undefined;
  const release = hasMethod(source, 'releaseTarget') ? source.releaseTarget.bind(source) : undefined;
  if (!hasMethod(source, 'getTarget') || !isObject(type)) {
    const hint = 'it needs the methods getTarget and getTargetClass';
    throw new BeansError('conversion-failed', 'the "targetSource" is no target source', { hint });
  }
  const described = classes.describe(type);
  return {
    label: described.name,
    type: described,
    release,
    get() {
      const target = source.getTarget() as object;
      if (!isPromise(target)) return target;
      target.then(release).catch(() => {});
      throw new BeansError(
        'async-bean',
        'getTarget() gave a promise, which only an async method can wait for',
      );
    },
    getOrWait() {
      const target = source.getTarget() as object | Promise<object>;
      return isPromise(target) ? target.then((value) => ({ value: value as object })) : { value: target };
    },
  };
}
