import { type AnyBeans, BeanFactory } from './bean-factory.js';
import { type Container, containerOf } from './container.js';
import { createEagerSingletons, destroySingletons } from './eager-singletons.js';
import type { BeanPostProcessor } from './hooks.js';
import { loadAllClasses } from './load-classes.js';
import { runAsync } from './task.js';

/** Definitions and the beans made from them, without what a context adds: no events, and nothing found by itself. */
export class DefaultListableBeanFactory<Beans = AnyBeans> extends BeanFactory<Beans> {
  /** @internal */
  constructor(container: Container) {
    super(container);
    container.awareness.push({ property: 'beanFactory', setter: 'setBeanFactory', value: this });
  }

  /** Applies to the beans that are made from now on. One that was added before moves to the end. */
  addBeanPostProcessor(processor: BeanPostProcessor): void {
    const { postProcessors, shortcuts } = containerOf(this);
    if (postProcessors.includes(processor)) postProcessors.splice(postProcessors.indexOf(processor), 1);
    postProcessors.push(processor);
    shortcuts.drop();
  }

  /** Makes every singleton that isn't lazy. */
  async preInstantiateSingletons(): Promise<void> {
    await runAsync(loadAllClasses(containerOf(this)));
    await runAsync(createEagerSingletons(containerOf(this)));
  }

  /** In reverse order of dependency. The definitions stay, so the beans can be made again. */
  destroySingletons(): Promise<void> {
    return runAsync(destroySingletons(containerOf(this)));
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.destroySingletons();
  }
}
