// The Java types of beans, as far as their definitions and classes tell.
import type { BeanDefinition } from '../../definitions/bean-definition.js';
import { namesFactory } from '../../definitions/definition-registry.js';
import { propertyValueOf } from '../../definitions/walk.js';
import { ignoringBeansError } from '../../diagnostics/beans-error.js';
import type { JavaType } from '../../source/java/model.js';
import {
  boxed,
  classType,
  erasureOf,
  isPrimitiveName,
  type JavaTypes,
  OBJECT,
  simpleNameOf,
} from '../../source/java/types.js';
import { isForeign, PRODUCT_TYPE } from '../foreign-namespaces.js';
import type { ValidationState } from '../validation-state.js';

export interface BeanType {
  readonly type: JavaType;
  /** Otherwise the bean may be of a subtype, as what a factory gives may be. */
  readonly isExact: boolean;
}

export const FACTORY_BEAN = 'org.springframework.beans.factory.FactoryBean';
const CONFIG = 'org.springframework.beans.factory.config';
const SCOPED_PROXY = 'org.springframework.aop.scope.ScopedProxyFactoryBean';
/** A longer chain of factories is a cycle, which is reported elsewhere. */
const MOST_FACTORIES = 20;

/** What the factories behind `util:` give, and the property that may ask for another class. */
const PRODUCTS = new Map<string, readonly [product: string, property?: string]>([
  [`${CONFIG}.ListFactoryBean`, ['java.util.ArrayList', 'targetListClass']],
  [`${CONFIG}.SetFactoryBean`, ['java.util.LinkedHashSet', 'targetSetClass']],
  [`${CONFIG}.MapFactoryBean`, ['java.util.LinkedHashMap', 'targetMapClass']],
  [`${CONFIG}.PropertiesFactoryBean`, ['java.util.Properties']],
]);

/** The type of what a reference to the name gives, in this context or an ancestor. Takes `&name` and aliases. */
export function javaTypeOf(validation: ValidationState, name: string, depth = 0): BeanType | undefined {
  const found = validation.container.locate(name);
  if (!found?.container.definitions.has(found.name)) return undefined;
  const definition = ignoringBeansError(() => found.container.merged.get(found.name));
  const owner = validation.lineage.find(({ container }) => container === found.container);
  if (!definition || definition.abstract || !owner) return undefined;
  return (namesFactory(name) ? javaTypeOfInstance : javaTypeOfDefinition)(owner, definition, depth);
}

/** The same for a merged definition, such as an inner bean's. Of a `FactoryBean`, this is its product. */
export function javaTypeOfDefinition(
  validation: ValidationState,
  definition: BeanDefinition,
  depth = 0,
): BeanType | undefined {
  const stated = definition.attributes?.[PRODUCT_TYPE];
  if (stated) return { type: classType(stated), isExact: false };
  const instance = javaTypeOfInstance(validation, definition, depth);
  if (!instance) return undefined;
  const { types } = validation.java!;
  const className = erasureOf(instance.type);
  if (className === SCOPED_PROXY) {
    const target = textOf(definition, 'targetBeanName');
    return target === undefined ? undefined : javaTypeOf(validation, target, depth + 1);
  }
  const [product, property] = PRODUCTS.get(className) ?? [];
  if (product) return { type: classType(textOf(definition, property) ?? product), isExact: true };
  const factory = types.asSupertype(instance.type, FACTORY_BEAN);
  if (factory) return productOf(types, instance.type, factory.arguments[0]);
  return mayBeFactoryBean(types, instance.type) ? undefined : instance;
}

/** What the constructor or the factory method gives, and so what properties are set on. */
export function javaTypeOfInstance(
  validation: ValidationState,
  definition: BeanDefinition,
  depth = 0,
): BeanType | undefined {
  const { java } = validation;
  const { factoryBeanName, factoryMethodName, constructorArgumentValues = [] } = definition;
  if (!java || depth > MOST_FACTORIES) return undefined;
  const named = namedClassOf(validation, definition);
  if (!factoryMethodName) return named && { type: named, isExact: true };
  const owner = factoryBeanName ? javaTypeOf(validation, factoryBeanName, depth + 1)?.type : named;
  const overloads = (owner ? java.types.methodsOf(owner, factoryMethodName) : []).filter(
    // A static @Bean method may be filed under its configuration bean.
    ({ isStatic, parameters }) =>
      (isStatic || Boolean(factoryBeanName)) && parameters.length >= constructorArgumentValues.length,
  );
  const fitting = overloads.filter(
    ({ parameters }) => parameters.length === constructorArgumentValues.length,
  );
  const isAutowired = definition.autowireArguments || definition.autowireMode === 'constructor';
  const results = (isAutowired ? overloads : fitting).map(({ returns }) => returns);
  return new Set(results.map(erasureOf)).size === 1 ? upperBound(java.types, results[0]) : undefined;
}

/** The class that the `class` attribute names, whether or not it was read. */
export function namedClassOf(validation: ValidationState, definition: BeanDefinition): JavaType | undefined {
  const name = definition.beanClassName?.trim();
  if (!name || isForeign(definition) || !isClassName(name) || name.startsWith('beanwire.')) return undefined;
  return classType(validation.java?.find(name)?.name ?? name);
}

export function isClassName(name: string): boolean {
  return /^[\p{L}_$][\p{L}\p{N}_$]*(\.[\p{L}\p{N}_$]+)*$/u.test(name);
}

/** Takes what `ClassUtils.forName` takes: a class, a primitive, or an array of either. */
export function typeNamed(validation: ValidationState, name: string): JavaType | undefined {
  if (name.endsWith('[]')) {
    const element = typeNamed(validation, name.slice(0, -'[]'.length));
    return element && { kind: 'array', element };
  }
  if (isPrimitiveName(name)) return { kind: 'primitive', name };
  return isClassName(name) ? classType(validation.java?.find(name)?.name ?? name) : undefined;
}

/** The text that a property is given. */
function textOf(definition: BeanDefinition, property: string | undefined): string | undefined {
  const value = property === undefined ? undefined : propertyValueOf(definition, property);
  if (value?.kind === 'idref') return value.name;
  return value?.kind === 'text' ? value.text.trim() : undefined;
}

function productOf(
  types: JavaTypes,
  factory: JavaType,
  argument: JavaType | undefined,
): BeanType | undefined {
  const returned = (name: string) =>
    types.methodsOf(factory, name).find(({ parameters }) => !parameters.length);
  const body = returned('getObjectType')?.body;
  const stated = body?.kind === 'constant' && body.value.kind === 'class' ? body.value.type : undefined;
  const bounds = [argument, returned('getObject')?.returns, stated].flatMap(
    (each) => upperBound(types, each) ?? [],
  );
  return bounds.reduce<BeanType | undefined>(
    (best, each) => (best && types.isSubclass(best.type, each.type) === 'yes' ? best : each),
    undefined,
  );
}

function upperBound(types: JavaTypes, declared: JavaType | undefined): BeanType | undefined {
  const type = declared && types.resolve(boxed(declared));
  return type && erasureOf(type) !== OBJECT.name ? { type, isExact: false } : undefined;
}

/** A class that wasn't read may be one under any name. One that is only extended is taken at its name's word. */
function mayBeFactoryBean(types: JavaTypes, type: JavaType): boolean {
  const isRead = type.kind === 'array' || types.declarationOf(type) !== undefined;
  if (!isRead) return !erasureOf(type).startsWith('java.');
  return types
    .unreadSupertypesOf(type)
    .some((unread) =>
      /(?<!Bean)Factory|(?<!Initializing|Disposable)Bean$/.test(simpleNameOf(unread.type.name)),
    );
}
