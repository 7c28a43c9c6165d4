// A few built-in beans only read files or parse text. Making them is the one way to learn what they would do.
import { simpleName } from '../classes/type-names.js';
import type { BeanDefinition } from '../definitions/bean-definition.js';
import { BeansError } from '../diagnostics/beans-error.js';
import type { Container } from '../factory/container.js';
import type { Steps } from '../factory/task.js';
import type { Survey } from './survey.js';

const HARMLESS = new RegExp(
  `^(${[
    'Property(Sources)?PlaceholderConfigurer',
    'PropertyOverrideConfigurer',
    '(Properties|List|Set|Map|YamlProperties|YamlMap|ScopedProxy)FactoryBean',
    '(ClassPath|FileSystem|Path)Resource',
    '(Map|Properties|Resource)PropertySource',
    'AspectJExpressionPointcut',
    'CronTrigger',
    'String|Integer|Long|Boolean|Properties|ArrayList|HashSet|HashMap',
  ].join('|')})$`,
);

/** Java's classes have members that our stand-ins lack. */
const MEMBER_FAULTS = ['unknown-property', 'unknown-method', 'constructor-mismatch'];

const refusals = new WeakMap<Container, number>();
const rehearsing = new WeakSet<Container>();

export function isRehearsing(container: Container): boolean {
  return rehearsing.has(container);
}

/** Gives the function that ends it. Rehearsals may nest. */
export function beginRehearsal(container: Container): () => void {
  const isOutermost = !isRehearsing(container);
  rehearsing.add(container);
  return () => {
    if (isOutermost) rehearsing.delete(container);
  };
}

export function isBuiltIn({ classes }: Container, { beanClass, beanClassName }: BeanDefinition): boolean {
  return !beanClass && beanClassName !== undefined && classes.isBuiltIn(beanClassName);
}

export function isHarmless(container: Container, definition: BeanDefinition): boolean {
  if (!isBuiltIn(container, definition) || definition.factoryBeanName) return false;
  return HARMLESS.test(simpleName(definition.beanClassName!));
}

/** From now on, the container makes no other bean. */
export function allowHarmlessBeansOnly(container: Container): void {
  container.beforeCreation = ({ definition, name }) => {
    if (isHarmless(container, definition)) return;
    refusals.set(container, (refusals.get(container) ?? 0) + 1);
    throw new BeansError('bean-failed', `"${name}" is not made while a context is only checked`);
  };
}

/** Gives the result, or nothing if that takes a bean that mustn't be made. Other failures are thrown. */
export function* rehearse<T>(survey: Survey, work: Steps<T>): Steps<{ value: T } | undefined> {
  const before = refusalsOf(survey.container);
  const endRehearsal = beginRehearsal(survey.container);
  try {
    const value = (yield work) as T;
    return refusalsOf(survey.container) === before ? { value } : undefined;
  } catch (error) {
    const mayBeRight = survey.isForJava && error instanceof BeansError && MEMBER_FAULTS.includes(error.code);
    if (mayBeRight || refusalsOf(survey.container) > before) return undefined;
    throw error;
  } finally {
    endRehearsal();
  }
}

/** With those of its ancestors. */
export function refusalsOf(container: Container | undefined): number {
  return container ? (refusals.get(container) ?? 0) + refusalsOf(container.parent) : 0;
}
