import { type Argument, matchOverloads } from '../../classes/argument-matcher.js';
import type { Input } from '../../classes/input.js';
import { Mismatch } from '../../classes/mismatch.js';
import { type Type, UNKNOWN } from '../../classes/type.js';
import type { BeanDefinition, ConstructorArgument } from '../../definitions/bean-definition.js';
import { ignoringBeansError } from '../../diagnostics/beans-error.js';
import type { Container } from '../../factory/container.js';
import { factorySignatures, predict, predictClass } from '../../factory/planning/predict-class.js';
import { hasParts } from './binder.js';

/** The type of the parameter that an argument will go to. Among overloads, one that has parts is preferred. */
export function typeOfArgument(
  container: Container,
  definition: BeanDefinition,
  argument: ConstructorArgument,
): Type {
  const owner = ignoringBeansError(() => ownerOf(container, definition));
  const signatures = definition.factoryMethodName
    ? owner && factorySignatures(owner, definition)
    : owner?.members?.constructors;
  const sought: Input = { kind: 'expected', beanClass: undefined };
  const given = (definition.constructorArgumentValues ?? []).map(({ value, ...rest }): Argument => {
    return { ...rest, input: value === argument.value ? sought : { ...sought } };
  });
  const call = { callee: '', arguments: given, autowiring: true, location: definition.location };
  const matches = signatures?.length ? matchOverloads(call, signatures, container) : [];
  if (matches instanceof Mismatch) return UNKNOWN;
  const types = matches
    .toSorted((a, b) => a.unfilled.length - b.unfilled.length)
    .flatMap(({ received, signature: { parameters } }) => {
      const position = received.find((each) => each.argument.input === sought)?.position ?? -1;
      return (parameters[position] ?? parameters.at(-1))?.type ?? [];
    });
  return types.find(hasParts) ?? types[0] ?? UNKNOWN;
}

function ownerOf(container: Container, definition: BeanDefinition): ReturnType<typeof predictClass> {
  const { factoryBeanName } = definition;
  if (!factoryBeanName) return predictClass(container, { ...definition, factoryMethodName: undefined });
  const found = container.locate(factoryBeanName);
  return found && predict(found.container, found.name).bean;
}
