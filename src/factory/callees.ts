// What makes a bean: its constructor or its factory method, and how that is called.
import type { Argument, Call } from '../classes/argument-matcher.js';
import type { BeanClass } from '../classes/bean-class.js';
import { findMethod, isObject, isPlainObject, methodNames } from '../classes/members.js';
import type { Signature } from '../classes/type.js';
import { type BeanDefinition, type ConstructorArgument, locationOf } from '../definitions/bean-definition.js';
import { BeansError } from '../diagnostics/beans-error.js';
import type { SourceLocation } from '../diagnostics/source-location.js';
import { didYouMean } from '../diagnostics/suggestions.js';
import { autowireModeOf } from './autowire.js';
import type { Container } from './container.js';
import { loadLanguage } from './expressions.js';
import { javaValueOf } from './java-origins.js';
import { factorySignatures } from './predict-class.js';
import type { Steps } from './task.js';

/** Something to call, and the ways in which it can be called if a shape says so. */
export interface Callee {
  readonly description: string;
  readonly owner: BeanClass;
  readonly callable: object;
  readonly signatures: readonly Signature[] | undefined;
}

const POSITIONAL: Signature = { parameters: [], inferred: true };

export function classOf({ classes }: Container, definition: BeanDefinition): BeanClass {
  const { beanClass, beanClassName, factoryBeanName, location } = definition;
  if (beanClass) return classes.describe(beanClass);
  if (beanClassName) return classes.get(beanClassName, locationOf(definition, 'beanClassName'));
  const hint = factoryBeanName
    ? 'factory-bean needs a factory-method'
    : 'give it a class, a parent or a factory-bean, or make it abstract';
  throw new BeansError('unknown-class', 'the bean has no class', { location, hint });
}

export function constructorOf(owner: BeanClass, definition: BeanDefinition): Callee {
  const { name, value, members } = owner;
  if (typeof value === 'function' && value.prototype) {
    return {
      description: `the constructor of ${name}`,
      owner,
      callable: value,
      signatures: members?.constructors,
    };
  }
  const hint = 'name one of its methods in factory-method, or "call" for a function';
  const location = locationOf(definition, 'beanClassName');
  throw new BeansError('unknown-class', `${name} is not a class`, { location, hint });
}

/** `target` is the factory bean, or for a static method the class. The method `call` of a function is the function. */
export function factoryMethodOf(owner: BeanClass, definition: BeanDefinition, target: unknown): Callee {
  const name = definition.factoryMethodName!;
  const callsItself = name === 'call' && typeof target === 'function' && !Object.hasOwn(target, 'call');
  const callable = callsItself ? target : findMethod(target, name);
  if (!callable) throw unknownMethod(target, owner, name, locationOf(definition, 'factoryMethodName'));
  return {
    description: `${owner.name}.${name}()`,
    owner,
    callable,
    signatures: factorySignatures(owner, definition),
  };
}

/** Where the factory bean is text, a collection or another value of the JDK's, Java's method comes before JavaScript's. */
export function* javaMethodOf(
  container: Container,
  owner: BeanClass,
  definition: BeanDefinition,
  target: unknown,
): Steps<Callee | undefined> {
  const { factoryBeanName, factoryMethodName: name = '' } = definition;
  if (!factoryBeanName || !standsForJavaValue(target, name)) return undefined;
  const language = yield* loadLanguage();
  const value = javaValueOf(language, container, factoryBeanName, target);
  const method = language.findNamedMethod(value, name);
  if (method) {
    return {
      description: `${owner.name}.${name}()`,
      owner,
      callable: method.call,
      signatures: [method.signature],
    };
  }
  if (findMethod(target, name)) return undefined;
  throw unknownMethod(
    target,
    owner,
    name,
    locationOf(definition, 'factoryMethodName'),
    language.namedMethodsOf(value),
  );
}

/** Spares other factory beans the loading of Java's methods. */
function standsForJavaValue(target: unknown, name: string): boolean {
  if (isPlainObject(target)) return !Object.hasOwn(target, name) || typeof target[name] !== 'function';
  return !isObject(target) || [Array, Set, Map, URL, Date, RegExp].some((type) => target instanceof type);
}

export function callOf(
  container: Container,
  definition: BeanDefinition,
  callee: Callee,
  given: Argument[],
): Call {
  const autowiring = definition.autowireArguments || autowireModeOf(container, definition) === 'constructor';
  return { callee: callee.description, arguments: given, autowiring, location: definition.location };
}

export function unknownMethod(
  target: unknown,
  owner: BeanClass,
  name: string,
  location: SourceLocation | undefined,
  javaMethods: string[] = [],
): BeansError {
  const isStatic = target === owner.value && typeof target === 'function';
  const isInstanceMethod = isStatic && findMethod(target.prototype, name);
  const hint = isInstanceMethod
    ? 'for an instance method, use factory-bean'
    : didYouMean(name, [...javaMethods, ...methodNames(target)]);
  const summary = `${owner.name} has no ${isStatic ? 'static ' : ''}method "${name}"`;
  return new BeansError('unknown-method', summary, { location, hint });
}

/** Spring makes the beans of indexed arguments first. */
export function inResolutionOrder({ constructorArgumentValues: all = [] }: BeanDefinition): typeof all {
  if (!all.some(isIndexed)) return all;
  return [...all.filter(isIndexed), ...all.filter((argument) => !isIndexed(argument))];
}

function isIndexed({ index }: ConstructorArgument): boolean {
  return index !== undefined;
}

export function signaturesOf({ classes }: Container, callee: Callee, call: Call): readonly Signature[] {
  if (callee.signatures && !callee.signatures[0]?.inferred) return callee.signatures;
  const needsParameters =
    call.autowiring || call.arguments.some(({ name, input }) => name !== undefined || input.kind === 'text');
  return [needsParameters ? classes.inferSignature(callee.callable) : POSITIONAL];
}
