// Objects that have no definition and no name, but get a bean's wiring and callbacks.
import type { BeanDefinition, Class } from '../definitions/bean-definition.js';
import type { Container } from './container.js';
import { createBean } from './create-bean.js';
import { disposalOf } from './disposal.js';
import type { Plan } from './plan.js';
import { populate } from './populate.js';
import { asPrototype } from './prototypes.js';
import type { Steps } from './task.js';

/** Autowires the constructor and then the properties, and initialises the result. */
export function* createUnmanaged(container: Container, beanClass: Class): Steps<unknown> {
  const { name } = container.classes.describe(beanClass);
  const plan = planFor(name, { beanClass, autowireMode: 'constructor' });
  return yield* asPrototype(container, plan, createBean(container, plan));
}

export function* autowireUnmanaged(container: Container, bean: object): Steps<void> {
  const plan = planFor(container.classes.classOf(bean).name, {});
  yield* populate(container, container.refinePlan?.(plan, bean) ?? plan, bean);
}

export function* destroyUnmanaged(container: Container, bean: object): Steps<void> {
  const disposal = disposalOf(container, planFor(container.classes.classOf(bean).name, {}), bean);
  if (disposal) yield* disposal();
}

function planFor(name: string, definition: BeanDefinition): Plan {
  return { name, key: `(unmanaged) ${name}`, definition, scope: 'prototype', isUnmanaged: true };
}
