import type { BeanDefinition, PropertyValue } from '../../definitions/bean-definition.js';
import type { DefinitionRegistry } from '../../definitions/definition-registry.js';
import { SCOPED_TARGET } from '../../definitions/scoped-target.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import { containerOf } from '../../factory/container.js';
import type { DefaultListableBeanFactory } from '../../factory/default-listable-bean-factory.js';
import { checkForEvaluatedSecrets } from './evaluated-secrets.js';
import { PropertyResourceConfigurer } from './properties-loader.js';

/** Sets beans' properties from lines such as `dataSource.url=...`. */
export class PropertyOverrideConfigurer extends PropertyResourceConfigurer {
  readonly #changedBeans = new Set<string>();
  #beanNameSeparator = '.';
  #ignoreInvalidKeys = false;

  setBeanNameSeparator(separator: string): void {
    this.#beanNameSeparator = separator;
  }

  /** Whether to pass over a key that names no bean, or no property of its bean. */
  setIgnoreInvalidKeys(ignoreInvalidKeys: boolean): void {
    this.#ignoreInvalidKeys = ignoreInvalidKeys;
  }

  hasPropertyOverridesFor(beanName: string): boolean {
    return this.#changedBeans.has(beanName);
  }

  postProcessBeanFactory(factory: DefaultListableBeanFactory): void {
    const container = containerOf(factory);
    const checkSecret = checkForEvaluatedSecrets(container.warn);
    for (const [key, entry] of this.convertedProperties(container)) {
      const location = entry.location ?? this.ownDefinitionIn(container)?.location;
      const problem = this.#override(container.definitions, key, entry.value, location);
      if (!problem) checkSecret(key, entry.value, location);
      if (problem && !this.#ignoreInvalidKeys) container.report(problem);
    }
    container.definitionsChanged();
  }

  /** Gives back the problem if the key is invalid. */
  #override(
    definitions: DefinitionRegistry,
    key: string,
    text: string,
    location: SourceLocation | undefined,
  ): BeansError | undefined {
    const separator = this.#beanNameSeparator;
    const at = key.indexOf(separator);
    if (at < 0) {
      const summary = `the key "${key}" should have the form bean${separator}property`;
      return new BeansError('invalid-document', summary, { location });
    }
    const beanName = key.slice(0, at);
    const definition = definitionBehindProxy(definitions, beanName);
    if (!definition) return noSuchDefinition(definitions, beanName, location);

    const name = key.slice(at + separator.length);
    const property: PropertyValue = { name, value: { kind: 'text', text, location }, location };
    if (this.#ignoreInvalidKeys) property.optional = true;
    const properties = (definition.propertyValues ??= []);
    const index = properties.findIndex((each) => each.name === name);
    properties[index < 0 ? properties.length : index] = property;
    this.#changedBeans.add(beanName);
    return undefined;
  }
}

/** A scoped proxy has taken the name of the bean whose properties are meant. */
function definitionBehindProxy(definitions: DefinitionRegistry, name: string): BeanDefinition | undefined {
  const definition = definitions.get(name);
  const isProxy = definition?.beanClassName?.endsWith('.ScopedProxyFactoryBean');
  return (isProxy && definitions.get(SCOPED_TARGET + name)) || definition;
}

function noSuchDefinition(
  definitions: DefinitionRegistry,
  name: string,
  location?: SourceLocation,
): BeansError {
  const target = definitions.canonicalName(name);
  if (!definitions.has(target)) return definitions.noSuchBean(name, location);
  const summary = `an override needs a bean's own name, and "${name}" only stands for one`;
  return new BeansError('no-such-bean', summary, { location, hint: `did you mean "${target}"?` });
}
