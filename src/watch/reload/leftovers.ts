// Finds what a destroyed bean has left behind in a bean that lives on, such as its routes in an Express application.
import { isProxy } from 'node:util/types';
import { findMethod, isObject, withSuperclasses } from '../../classes/members.js';
import { BeanFactory } from '../../factory/bean-factory.js';
import { Container } from '../../factory/container.js';
import { namedClassOf } from '../../factory/planning/predict-class.js';
import { isBuiltIn } from '../../validate/harmless-beans.js';
import type { InputTracker } from './input-tracker.js';
import { definitionIn } from './stale-beans.js';

/** How far a bean is searched for what has been left in it. */
const MAX_DEPTH = 7;
const MAX_OBJECTS = 5000;

/** Shorter text, such as `() => {}`, may stand in any class. */
const MIN_FUNCTION_LENGTH = 16;

const ADDS_ROUTES = /\.\s*(get|post|put|patch|delete|all|use|route|register|addHook)\s*\(/;

/** A bean that is about to be destroyed. */
export interface DestroyedBean {
  readonly name: string;
  readonly instance: unknown;
  /** The text of its classes and of its factory. */
  readonly code: string;
  /** The beans that it was given, and that aren't destroyed with it. */
  readonly collaborators: readonly string[];
}

export function destroyedBeansOf(
  container: Container,
  inputs: InputTracker,
  stale: ReadonlySet<string>,
): DestroyedBean[] {
  const { instances } = container.singletons;
  return [...stale].flatMap((name) => {
    const definition = definitionIn(container, name);
    if (!definition || !instances.has(name) || isBuiltIn(container, definition)) return [];
    const instance = instances.get(name);
    const collaborators = [...(inputs.byBean.get(name)?.beans.values() ?? [])].filter(
      (each) => !stale.has(each),
    );
    if (collaborators.length === 0) return [];
    const { factoryBeanName, factoryMethodName = '' } = definition;
    const owner = factoryBeanName
      ? instances.get(factoryBeanName)
      : namedClassOf(container.classes, definition)?.value;
    const ownClass = isObject(instance) ? container.classes.classOf(instance).value : undefined;
    const functions = [
      owner,
      findMethod(owner, factoryMethodName),
      ...(ownClass ? withSuperclasses(ownClass) : []),
    ];
    const code = functions.map((each) => (typeof each === 'function' ? textOf(each) : '')).join();
    return { name, instance, code, collaborators };
  });
}

/** The collaborators that still hold a destroyed bean or one of its functions, each with that bean's name. */
export function keepersOf(container: Container, destroyed: readonly DestroyedBean[]): Map<string, string> {
  const keepers = new Map<string, string>();
  for (const old of destroyed) {
    for (const name of old.collaborators) {
      const found = container.locate(name);
      if (
        !found ||
        keepers.has(name) ||
        isBuiltIn(found.container, found.container.definitions.get(name) ?? {})
      )
        continue;
      const bean = found.container.singletons.instances.get(name);
      const hasRoutes = isRouter(bean) && ADDS_ROUTES.test(old.code);
      if (hasRoutes || holdsPartOf(bean, old)) keepers.set(name, old.name);
    }
  }
  return keepers;
}

/** Express, Fastify and their like keep their routes where no search reaches, and can't take one back. */
function isRouter(bean: unknown): boolean {
  return (
    isObject(bean) &&
    !isProxy(bean) &&
    ['get', 'post', 'all', 'route'].every((name) => findMethod(bean, name))
  );
}

/** No getter is run. */
function holdsPartOf(bean: unknown, { instance, code }: DestroyedBean): boolean {
  const depths = new Map([[bean, 0]]);
  for (const [value, depth] of depths) {
    if (!isObject(value) || isProxy(value) || ArrayBuffer.isView(value) || isOurs(value)) continue;
    if (
      depth > 0 &&
      (value === instance || (typeof value === 'function' && isFunctionOf(value, instance, code)))
    )
      return true;
    if (depth === MAX_DEPTH || depths.size > MAX_OBJECTS) continue;
    for (const inner of contentsOf(value))
      if (isObject(inner) && !depths.has(inner)) depths.set(inner, depth + 1);
  }
  return false;
}

function isOurs(value: object): boolean {
  return value instanceof BeanFactory || value instanceof Container;
}

function isFunctionOf(found: Function, instance: unknown, code: string): boolean {
  const { value: name } = Object.getOwnPropertyDescriptor(found, 'name') ?? {};
  const bound = typeof name === 'string' && /^bound (.+)/.exec(name)?.[1];
  if (bound) return findMethod(instance, bound) !== undefined && code.includes(`${bound}.bind(`);
  const text = textOf(found);
  return text.length >= MIN_FUNCTION_LENGTH && !/^class\b|\[native code]/.test(text) && code.includes(text);
}

function contentsOf(value: object): unknown[] {
  if (value instanceof Map) return [...value.keys(), ...value.values()].slice(0, MAX_OBJECTS);
  if (value instanceof Set || Array.isArray(value)) return [...value].slice(0, MAX_OBJECTS);
  const fields = Object.entries(Object.getOwnPropertyDescriptors(value)).filter(
    ([name]) => name !== 'prototype',
  );
  return fields.map(([, field]): unknown => field.value);
}

function textOf(callable: Function): string {
  return Function.prototype.toString.call(callable);
}
