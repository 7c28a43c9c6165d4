import type { Input } from '../classes/input.js';
import { isObject } from '../classes/members.js';
import { isWritable, writeProperty } from '../classes/property-writer.js';
import type { PropertyValue } from '../definitions/bean-definition.js';
import { asBeansError, BeansError } from '../diagnostics/beans-error.js';
import { autowireModeOf, autowireProperties, checkDependencies } from './autowire.js';
import { fitToInstance, isBound } from './binding/fit-to-instance.js';
import type { Container } from './container.js';
import { callPostProcessor } from './initialise.js';
import { inject } from './injections.js';
import { describePlan, type Plan } from './plan.js';
import { resolveAtOnce, resolveValue } from './resolve-value.js';
import { callAndWait, type Steps } from './task.js';

const NONE: ReadonlyMap<string, Input> = new Map();

export function needsPopulating({ postProcessors }: Container, { definition, isUnmanaged }: Plan): boolean {
  const { propertyValues, injections, autowireMode = 'no', dependencyCheck = 'none' } = definition;
  if (propertyValues?.length || injections || isUnmanaged) return true;
  return postProcessors.length > 0 || autowireMode !== 'no' || dependencyCheck !== 'none';
}

/** Sets a bean's properties. As on Spring, all values are resolved before any is set, the autowired ones first. */
export function* populate(container: Container, plan: Plan, bean: unknown): Steps<void> {
  const { definition } = plan;
  const isProcessed = container.postProcessors.length > 0 && !definition.synthetic;
  if (isProcessed && !(yield* allowsProperties(container, plan, bean))) return;

  const mode = plan.isUnmanaged ? 'byType' : autowireModeOf(container, definition);
  const isWired = isObject(bean) && (mode === 'byName' || mode === 'byType');
  const wired = isWired ? yield* autowireProperties(container, plan, bean, mode) : NONE;
  if (definition.injections && isObject(bean)) yield* inject(container, plan, bean);
  let properties = isProcessed
    ? yield* processedProperties(container, plan, bean)
    : (definition.propertyValues ?? []);
  if (isObject(bean) && properties.some(isBound)) {
    properties = fitToInstance(container, bean, properties);
    plan.recording?.abandon();
  }
  if (isObject(bean) && (definition.dependencyCheck ?? 'none') !== 'none')
    checkDependencies(container, plan, bean, wired);

  const inputs: Input[] = [];
  for (const { value } of properties) {
    const input = resolveAtOnce(container, plan, value) ?? (yield* resolveValue(container, plan, value));
    plan.recording?.resolved(input, value);
    inputs.push(input);
  }
  properties.forEach((property, index) => setProperty(container, plan, bean, property, inputs[index]!));
  for (const [name, input] of wired)
    setProperty(container, plan, bean, { name, location: input.location }, input);
}

function setProperty(
  container: Container,
  plan: Plan,
  bean: unknown,
  { name, optional, location }: Omit<PropertyValue, 'value'>,
  input: Input,
): void {
  if (!isObject(bean)) {
    const what = bean === null ? 'null' : `a ${typeof bean}`;
    throw new BeansError(
      'unknown-property',
      `${describePlan(plan)} is ${what}, and has no property "${name}"`,
      { location },
    );
  }
  const doing = (): string => `setting "${name}" of ${describePlan(plan)}`;
  try {
    if (optional && !isWritable(bean, name, container)) return;
    const written = writeProperty(bean, name, input, container);
    plan.recording?.wrote(input, written, { doing: doing(), location });
  } catch (error) {
    throw asBeansError(error, doing(), location);
  }
}

function* allowsProperties(container: Container, plan: Plan, bean: unknown): Steps<boolean> {
  for (const processor of container.postProcessors) {
    if (!container.hooks.has(processor, 'postProcessAfterInstantiation', undefined)) continue;
    if ((yield* callPostProcessor(processor, 'postProcessAfterInstantiation', bean, plan)) === false)
      return false;
  }
  return true;
}

function* processedProperties(container: Container, plan: Plan, bean: unknown): Steps<PropertyValue[]> {
  let properties = [...(plan.definition.propertyValues ?? [])];
  for (const processor of container.postProcessors) {
    if (!container.hooks.has(processor, 'postProcessProperties', undefined)) continue;
    const result = yield* callAndWait(() => processor.postProcessProperties!(properties, bean, plan.name));
    if (Array.isArray(result)) properties = result as PropertyValue[];
  }
  return properties;
}
