// A few built-in beans only read files or parse text. Making them is the one way to learn what they would do.
import { simpleName } from '../classes/type-names.js';
import type { BeanDefinition } from '../definitions/bean-definition.js';
import { BeansError } from '../diagnostics/beans-error.js';
import type { Container } from '../factory/container.js';
import type { Steps } from '../factory/creation/task.js';
import { FEATURES } from '../features/index.js';
import type { ValidationState } from './validation-state.js';

/** Java's classes have members that our stand-ins lack. */
const MEMBER_FAULTS = ['unknown-property', 'unknown-method', 'constructor-mismatch'];

const refusals = new WeakMap<Container, number>();
const inTrial = new WeakSet<Container>();

/** Whether built-in beans are really being made, and so need real values. */
export function isInTrial(container: Container): boolean {
  return inTrial.has(container);
}

/** Gives the function that ends it. Trials may nest. */
export function beginTrial(container: Container): () => void {
  const isOutermost = !isInTrial(container);
  inTrial.add(container);
  return () => {
    if (isOutermost) inTrial.delete(container);
  };
}

export function isBuiltIn({ classes }: Container, { beanClass, beanClassName }: BeanDefinition): boolean {
  return !beanClass && beanClassName !== undefined && classes.isBuiltIn(beanClassName);
}

export function isHarmless(container: Container, definition: BeanDefinition): boolean {
  if (!isBuiltIn(container, definition) || definition.factoryBeanName) return false;
  const className = simpleName(definition.beanClassName!);
  return FEATURES.some(({ harmlessClasses }) => harmlessClasses?.test(className));
}

/** From now on, the container makes no other bean. */
export function allowHarmlessBeansOnly(container: Container): void {
  container.interceptors.unshift({
    beforeCreation({ definition, name }) {
      if (isHarmless(container, definition)) return undefined;
      refusals.set(container, (refusals.get(container) ?? 0) + 1);
      throw new BeansError('bean-failed', `"${name}" is not made while a context is only checked`);
    },
  });
}

/** Gives the result, or nothing if that takes a bean that mustn't be made. Other failures are thrown. */
export function* tryWithHarmlessBeans<T>(
  validation: ValidationState,
  work: Steps<T>,
): Steps<{ value: T } | undefined> {
  const before = refusalsOf(validation.container);
  const endTrial = beginTrial(validation.container);
  try {
    const value = (yield work) as T;
    return refusalsOf(validation.container) === before ? { value } : undefined;
  } catch (error) {
    const mayBeRight =
      validation.isForJava && error instanceof BeansError && MEMBER_FAULTS.includes(error.code);
    if (mayBeRight || refusalsOf(validation.container) > before) return undefined;
    throw error;
  } finally {
    endTrial();
  }
}

/** With those of its ancestors. */
export function refusalsOf(container: Container | undefined): number {
  return container ? (refusals.get(container) ?? 0) + refusalsOf(container.parent) : 0;
}
