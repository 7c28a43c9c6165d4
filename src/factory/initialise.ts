import { findMethod, isObject, type Method } from '../classes/members.js';
import { declaredTypeOf } from '../classes/properties.js';
import { isSimple } from '../classes/type.js';
import { locationOf } from '../definitions/bean-definition.js';
import { asBeansError } from '../diagnostics/beans-error.js';
import type { SourceLocation } from '../diagnostics/source-location.js';
import { unknownMethod } from './callees.js';
import type { Container } from './container.js';
import { realMethodOf } from './hook-rule.js';
import type { BeanPostProcessor } from './hooks.js';
import { methodOf } from './injections.js';
import { describePlan, type Plan } from './plan.js';
import { callAndWait, type Steps } from './task.js';

type Hook = Exclude<keyof BeanPostProcessor, 'requiresDestruction' | 'postProcessProperties'>;

/** Runs the callbacks that follow the properties, in Spring's order. Returns what the post-processors have made of it so far. */
export function* initialise(container: Container, plan: Plan, instance: unknown): Steps<unknown> {
  if (isObject(instance)) makeAware(container, plan, instance);
  const bean =
    container.postProcessors.length > 0
      ? yield* postProcess(container, 'postProcessBeforeInitialization', instance, plan)
      : instance;
  for (const { target, name, method, location } of initCallbacksOf(container, plan, instance, bean)) {
    yield* invoke(target, name, method, plan, location);
  }
  return bean;
}

export interface InitCallback {
  readonly target: unknown;
  readonly name: string;
  readonly method: Method;
  readonly location: SourceLocation | undefined;
}

/** Each method once. `bean` is what the post-processors have made of the `instance` so far. */
export function initCallbacksOf(
  { classes, hooks }: Container,
  plan: Plan,
  instance: unknown,
  bean: unknown,
): InitCallback[] {
  const { definition } = plan;
  const callbacks: InitCallback[] = [];
  for (const each of definition.hooks === 'none' ? [] : (definition.postConstruct ?? [])) {
    callbacks.push({
      target: instance,
      name: each.member,
      method: methodOf(instance, each)!,
      location: each.location,
    });
  }
  const add = (name: string, method: Method, location: SourceLocation | undefined): void => {
    if (!callbacks.some((each) => each.name === name))
      callbacks.push({ target: bean, name, method, location });
  };
  if (definition.initMethodName !== 'afterPropertiesSet' && hooks.has(bean, 'afterPropertiesSet', plan))
    add('afterPropertiesSet', bean.afterPropertiesSet, definition.location);
  const name = definition.initMethodName;
  if (!name) return callbacks;
  const location = locationOf(definition, 'initMethodName');
  // As on Spring, a missing method fails only after the callbacks before it have run.
  const missing = (): never => {
    throw unknownMethod(bean, classes.classOf(bean!), name, location);
  };
  const method =
    definition.enforceInitMethod === false
      ? hooks.findByDefault(bean, name, plan)
      : (findMethod(bean, name) ?? missing);
  if (method) add(name, method, location);
  return callbacks;
}

export function isAware({ awareness }: Container, bean: object): boolean {
  return ['setBeanName', ...awareness.map(({ setter }) => setter)].some((name) => realMethodOf(bean, name));
}

export function makeAware({ awareness, classes, hooks }: Container, plan: Plan, bean: object): void {
  if (!isSetByDefinition(plan, 'beanName') && hooks.has(bean, 'setBeanName', plan))
    bean.setBeanName(plan.name);
  for (const { property, setter, value } of awareness) {
    if (!realMethodOf(bean, setter) || isSetByDefinition(plan, property)) continue;
    // A `setEnvironment` that takes text is an ordinary setter.
    const type = declaredTypeOf(classes.classOf(bean), property);
    if ((!type || !isSimple(type)) && hooks.has(bean, setter, plan)) bean[setter](value);
  }
}

function isSetByDefinition({ definition }: Plan, property: string): boolean {
  return definition.propertyValues?.some(({ name }) => name === property) ?? false;
}

export function* invoke(
  bean: unknown,
  name: string,
  method: Method,
  plan: Plan,
  location: SourceLocation | undefined,
): Steps<void> {
  try {
    yield* callAndWait(() => method.call(bean));
  } catch (error) {
    throw asBeansError(error, `${name}() of ${describePlan(plan)}`, location);
  }
}

/** Passes a bean through each post-processor. As on Spring, `null` ends the round; `undefined` changes nothing. */
export function* postProcess(
  container: Container,
  hook: Hook,
  original: unknown,
  plan: Plan,
): Steps<unknown> {
  if (plan.definition.synthetic) return original;
  let bean = original;
  for (const processor of container.postProcessors) {
    if (!container.hooks.has(processor, hook, undefined)) continue;
    const result = yield* callPostProcessor(processor, hook, bean, plan);
    if (result === null) break;
    if (result !== undefined) bean = result;
  }
  return bean;
}

export function* callPostProcessor(
  processor: BeanPostProcessor,
  hook: Hook,
  subject: unknown,
  plan: Plan,
): Steps<unknown> {
  try {
    return yield* callAndWait(() => processor[hook]!(subject, plan.name));
  } catch (error) {
    throw asBeansError(error, `${hook}() for ${describePlan(plan)}`, plan.definition.location);
  }
}
