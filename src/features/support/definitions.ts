// The parts from which namespace handlers and decorators put definitions together, and the list of those to look at.
import type { BeanDefinition, PropertyValue } from '../../definitions/bean-definition.js';
import type { DefinitionRegistry } from '../../definitions/definition-registry.js';
import { ignoringBeansError } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import type { Container } from '../../factory/container.js';
import { filledAttribute } from '../../reader/attributes.js';
import type { XmlElement } from '../../reader/element.js';
import { referenceFrom } from '../../reader/injections.js';
import type { ReportFault } from '../../reader/namespace-handler.js';
import { defaultReference, property } from '../../reader/settings.js';

type Location = SourceLocation | undefined;

/** A bean that does a feature's work, such as an advisor. `default-lazy-init` doesn't apply to it. */
export function infrastructureBean(
  beanClassName: string,
  location: Location,
  propertyValues: PropertyValue[],
): BeanDefinition {
  return { beanClassName, propertyValues, synthetic: true, lazyInit: false, location };
}

/** Gives the name that it has generated. */
export function registerUnnamed(definitions: DefinitionRegistry, definition: BeanDefinition): string {
  const name = definitions.generateName(definition.beanClassName!);
  definitions.register(name, definition);
  return name;
}

export function textProperty(
  name: string,
  value: string | number | boolean,
  location: Location,
): PropertyValue {
  return property(name, { kind: 'text', text: String(value), location });
}

/** An `<idref>` is checked like a reference, but doesn't make its bean. */
export function idrefProperty(name: string, beanName: string, location: Location): PropertyValue {
  return property(name, { kind: 'idref', name: beanName, location });
}

/** Like `setting`, for an attribute that refers to a bean. */
export function referenceSetting(
  element: XmlElement,
  attributeName: string,
  name: string,
  report: ReportFault,
): PropertyValue[] {
  const attribute = filledAttribute(element, attributeName);
  return attribute ? [property(name, referenceFrom(attribute, report))] : [];
}

/** Without the attribute, the property gets the bean of its own name, as `dataSource` does. */
export function referenceOrDefault(
  element: XmlElement,
  attributeName: string,
  name: string,
  report: ReportFault,
): PropertyValue {
  const [stated] = referenceSetting(element, attributeName, name, report);
  return stated ?? property(name, defaultReference(element, attributeName, name));
}

/** Each bean that isn't abstract, with what it inherits. One that can't be merged fails when it is needed, and not here. */
export function* concreteDefinitions({
  definitions,
  merged,
}: Container): Generator<[string, BeanDefinition]> {
  for (const name of definitions.names()) {
    const definition = ignoringBeansError(() => merged.get(name));
    if (definition && !definition.abstract) yield [name, definition];
  }
}
