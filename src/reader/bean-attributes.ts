import type { BeanDefinition, LocatedField } from '../definitions/bean-definition.js';
import { attributeOf, filledAttribute, flagOf, splitNames } from './attributes.js';
import type { Block, Owner } from './block.js';
import { autowireModeOf, type Defaults, dependencyCheckOf, isCandidateByDefault } from './defaults.js';
import type { XmlAttribute, XmlElement } from './element.js';

type TextField = Exclude<LocatedField, 'dependsOn' | 'autowireMode' | 'eager' | 'hooks'>;

/** Starts a definition from the attributes of a `<bean>`. */
export function parseBeanAttributes(
  element: XmlElement,
  name: string | undefined,
  owner: Owner,
): BeanDefinition {
  const { defaults } = owner.block;
  const dependsOn = attributeOf(element, 'depends-on');
  // A child never inherits these from its parent, so each is always set.
  const definition: BeanDefinition = {
    abstract: flagOf(element, 'abstract') ?? false,
    lazyInit: flagOf(element, 'lazy-init') ?? defaults.lazyInit,
    primary: flagOf(element, 'primary') ?? false,
    autowireMode: autowireModeOf(element, 'autowire') ?? defaults.autowireMode,
    autowireCandidate: flagOf(element, 'autowire-candidate') ?? isCandidateByDefault(name ?? '', defaults),
    dependsOn: splitNames(dependsOn?.value),
    location: element.location,
  };
  locate(definition, 'dependsOn', dependsOn);
  locate(definition, 'autowireMode', attributeOf(element, 'autowire'));

  const className = attributeOf(element, 'class');
  if (className) definition.beanClassName = className.value.trim();
  locate(definition, 'beanClassName', className);
  setField(definition, 'parentName', attributeOf(element, 'parent'));
  setField(definition, 'factoryBeanName', attributeOf(element, 'factory-bean'));
  setField(definition, 'factoryMethodName', attributeOf(element, 'factory-method'));
  setScope(definition, element, owner);
  setCallbacks(definition, element, defaults);

  if (flagOf(element, 'fallback')) definition.fallback = true;
  const dependencyCheck = dependencyCheckOf(element, 'dependency-check') ?? defaults.dependencyCheck;
  if (dependencyCheck) definition.dependencyCheck = dependencyCheck;
  return definition;
}

function setScope(definition: BeanDefinition, element: XmlElement, owner: Owner): void {
  const singleton = singletonAsScope(element, owner.block);
  if (singleton || attributeOf(element, 'scope')) {
    setField(definition, 'scope', filledAttribute(element, 'scope') ?? singleton);
  } else if (owner.scope) {
    definition.scope = owner.scope;
  }
}

/** Spring 1.x wrote `singleton="false"` for a prototype. */
function singletonAsScope(element: XmlElement, block: Block): XmlAttribute | undefined {
  const singleton = attributeOf(element, 'singleton');
  if (!singleton) return undefined;
  if (attributeOf(element, 'scope')) {
    block.report('<bean> has both "scope" and "singleton"', singleton.location, {
      hint: 'keep only "scope"',
    });
  }
  return { ...singleton, value: flagOf(element, 'singleton') ? 'singleton' : 'prototype' };
}

/** A method that only a default names is optional. */
function setCallbacks(definition: BeanDefinition, element: XmlElement, defaults: Defaults): void {
  const init = attributeOf(element, 'init-method');
  setField(definition, 'initMethodName', init ?? defaults.initMethod);
  if (init ?? defaults.initMethod) definition.enforceInitMethod = init !== undefined;

  const destroy = attributeOf(element, 'destroy-method');
  setField(definition, 'destroyMethodName', destroy ?? defaults.destroyMethod);
  if (destroy ?? defaults.destroyMethod) definition.enforceDestroyMethod = destroy !== undefined;
}

export function setField(
  definition: BeanDefinition,
  field: TextField,
  attribute: XmlAttribute | undefined,
): void {
  if (!attribute) return;
  definition[field] = attribute.value;
  locate(definition, field, attribute);
}

function locate(definition: BeanDefinition, field: LocatedField, attribute: XmlAttribute | undefined): void {
  if (!attribute) return;
  definition.locations ??= {};
  definition.locations[field] = attribute.location;
}
