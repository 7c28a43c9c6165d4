import { type BeanClass, prototypeOf } from '../../classes/bean-class.js';
import { commonClassOf, narrowedBy } from '../../classes/class-descriptions.js';
import type { ClassLoader } from '../../classes/class-loader.js';
import { resultOf, settled, type Signature } from '../../classes/type.js';
import { parseType } from '../../classes/type-names.js';
import { type BeanDefinition, locationOf } from '../../definitions/bean-definition.js';
import { namesFactory } from '../../definitions/definition-registry.js';
import { SCOPED_TARGET } from '../../definitions/scoped-target.js';
import { ignoringBeansError } from '../../diagnostics/beans-error.js';
import type { Configuration } from './configuration.js';
import type { FactoryBean } from './hooks.js';

/** The types of a bean, as far as they are known without making anything. */
export interface Prediction {
  /** Of what `getBean(name)` gives. */
  readonly bean: BeanClass | undefined;
  /** Of what `getBean('&name')` gives, if it is a `FactoryBean`. */
  readonly factory?: BeanClass;
}

/** Factory methods on the results of factory methods, and so on. Past this a type counts as unknown. */
const LONGEST_FACTORY_CHAIN = 100;

/** For a canonical name of this container's. An instance, once it exists, is believed before its definition. */
export function predict(container: Configuration, name: string, depth = 0): Prediction {
  const { classes, instances } = container;
  const instance = instances.get(name);
  if (instance !== undefined && instance !== null) {
    const own = classes.classOf(instance);
    if (container.overridden.has(name)) return { bean: classOfFake(container, name, own, depth) };
    if (!container.hooks.isFactoryBean(instance, name)) return { bean: own };
    return { bean: declaredProductOf(classes, own, askForObjectType(classes, instance)), factory: own };
  }
  const definition = ignoringBeansError(() => container.merged.get(name));
  const own = definition && !definition.abstract ? predictClass(container, definition, depth) : undefined;
  if (!own || !container.hooks.isFactoryBeanClass(own, name)) return { bean: own };
  return { bean: declaredProductOf(classes, own), factory: own };
}

/** A fake is also found by the types of the bean that it replaces, as far as they are known without an import. */
function classOfFake(container: Configuration, name: string, own: BeanClass, depth: number): BeanClass {
  const replaced = replacedClassOf(container, name, depth);
  if (!replaced) return own;
  const { value, members, declaration } = own;
  const types = new Set([...own.types, ...replaced.types]);
  const { supertypes, declaration: returnedAs } = replaced;
  return { name: own.name, value, members, declaration, types, supertypes, returnedAs };
}

function replacedClassOf(container: Configuration, name: string, depth: number): BeanClass | undefined {
  const { classes, definitions, merged, parent } = container;
  const defined = [SCOPED_TARGET + name, name].find((each) => definitions.has(each));
  if (!defined) {
    const above = parent?.locate(name);
    return above && predict(above.container, above.name, depth).bean;
  }
  const definition = ignoringBeansError(() => merged.get(defined));
  if (!definition) return undefined;
  const { beanClassName, factoryBeanName } = definition;
  const fromSource =
    beanClassName && !factoryBeanName
      ? classes.classFor({ kind: 'named', name: beanClassName }, locationOf(definition, 'beanClassName'))
      : undefined;
  const made = predictClass(container, definition, depth, fromSource);
  return made && container.hooks.isFactoryBeanClass(made, defined) ? declaredProductOf(classes, made) : made;
}

/** The class of what a definition's constructor or factory method gives. */
export function predictClass(
  container: Configuration,
  definition: BeanDefinition,
  depth = 0,
  unloadedClass?: BeanClass,
): BeanClass | undefined {
  const { factoryMethodName } = definition;
  const owner = definition.factoryBeanName
    ? classOfFactory(container, definition.factoryBeanName, depth)
    : (namedClassOf(container.classes, definition) ?? unloadedClass);
  if (!factoryMethodName) return owner;
  const count = definition.constructorArgumentValues?.length ?? 0;
  const overloads = (owner && factorySignatures(owner, definition)) ?? [];
  const possible = overloads.filter(
    ({ parameters }) => parameters.length >= count || parameters.at(-1)?.rest,
  );
  const results = (possible.length > 0 ? possible : overloads).map((signature) => {
    const returns = resultOf(signature);
    return returns && container.classes.classOfResult(settled(returns), definition.location);
  });
  return results.every((result) => result !== undefined) ? commonClassOf(results) : undefined;
}

/** A class may have a static and an instance method of one name. */
export function factorySignatures(
  owner: BeanClass,
  definition: BeanDefinition,
): readonly Signature[] | undefined {
  const all = owner.members?.methods.get(definition.factoryMethodName!);
  const wantsStatic = !definition.factoryBeanName;
  const fitting = all?.filter(({ isStatic = wantsStatic }) => isStatic === wantsStatic);
  return fitting?.length ? fitting : undefined;
}

export function namedClassOf(classes: ClassLoader, definition: BeanDefinition): BeanClass | undefined {
  const { beanClass, beanClassName } = definition;
  if (beanClass) return classes.describe(beanClass);
  return beanClassName ? classes.find(beanClassName, locationOf(definition, 'beanClassName')) : undefined;
}

function classOfFactory(container: Configuration, factoryName: string, depth: number): BeanClass | undefined {
  const found = depth < LONGEST_FACTORY_CHAIN ? container.locate(factoryName) : undefined;
  const prediction = found && predict(found.container, found.name, depth + 1);
  return namesFactory(factoryName) ? prediction?.factory : prediction?.bean;
}

/** Stands in for an instance, so that a `getObjectType` answers only if it needs none. */
const NO_INSTANCE = new Proxy(
  {},
  {
    get() {
      throw new TypeError('There is no instance yet');
    },
  },
);

/** What a `FactoryBean`'s class says of its product, besides what an instance has `told`. */
export function declaredProductOf(
  classes: ClassLoader,
  factoryClass: BeanClass,
  told?: BeanClass,
): BeanClass | undefined {
  const getObjectType = (prototypeOf(factoryClass) as Partial<FactoryBean> | undefined)?.getObjectType;
  const stated =
    told ??
    (getObjectType && askForObjectType(classes, { getObjectType: () => getObjectType.call(NO_INSTANCE) }));
  const returns = resultOf(factoryClass.members?.methods.get('getObject')?.[0]);
  const declared = returns && classes.classOfResult(settled(returns));
  return stated && declared?.declaration ? narrowedBy(stated, declared) : (stated ?? declared);
}

function askForObjectType(
  classes: ClassLoader,
  factory: Pick<FactoryBean, 'getObjectType'>,
): BeanClass | undefined {
  try {
    const type = factory.getObjectType();
    if (typeof type === 'string') return classes.classFor(parseType(type));
    return typeof type === 'function' ? classes.describe(type) : undefined;
  } catch {
    // As on Spring, a factory that can't tell yet has a product of no known type.
    return undefined;
  }
}
