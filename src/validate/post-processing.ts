import { simpleName } from '../classes/type-names.js';
import type { ApplicationContext } from '../context/application-context.js';
import { runPhases } from '../context/refresh.js';
import type { BeanDefinition } from '../definitions/bean-definition.js';
import { withoutFactoryPrefix } from '../definitions/definition-registry.js';
import { propertyValueOf } from '../definitions/walk.js';
import type { BeansError } from '../diagnostics/beans-error.js';
import { resolvePlaceholders } from '../environment/placeholders.js';
import type { Steps } from '../factory/creation/task.js';
import { PropertyPlaceholderConfigurer } from '../features/properties/placeholder-configurer.js';
import { resolveDefinition, type TextResolver } from '../features/properties/resolve-definitions.js';
import { concreteDefinitions } from '../features/support/definitions.js';
import { isBuiltIn, tryWithHarmlessBeans } from './harmless-beans.js';
import { placeholderKeysIn, type ValidationState } from './validation-state.js';

const CONFIGURER = /Property(Sources)?PlaceholderConfigurer$|PropertyOverrideConfigurer$/;

// Of a Java class, the name is all that tells what it does.
export const SUPPLIES_PROPERTIES = /Place[Hh]older|(Propert|Config|Preference)\w*Configurer/;
const REGISTERS_BEANS = /(Factory|Registry)PostProcessor|Scanner|Registrar|Configuration$|Config$/;
const MAY_BE_PROCESSOR = new RegExp(`${SUPPLIES_PROPERTIES.source}|${REGISTERS_BEANS.source}`);

/** Runs the phases that settle the definitions, with the built-in configurers as the only post-processors. */
export function* prepareDefinitions(validation: ValidationState, context: ApplicationContext): Steps<void> {
  const obtainProcessor = (name: string) => configurerOrNothing(validation, withoutFactoryPrefix(name));
  yield* runPhases({ context, processorsFromCode: [], obtainProcessor }, 'prepare');
  validation.hasConfigurer ||= validation.container.extensions.valueResolvers.length > 0;
  noteUnknownProcessors(validation);
}

/** Makes a built-in configurer. Of any other post-processor, it notes what that may do. */
function* configurerOrNothing(validation: ValidationState, name: string): Steps<unknown> {
  const { container } = validation;
  const definition = container.definitions.has(name) ? container.merged.get(name) : {};
  const className = simpleName(definition.beanClassName ?? '');
  if (!isBuiltIn(container, definition)) {
    // A Java class is judged by its supertypes, once all placeholders are resolved.
    if (validation.java) return undefined;
    const beanClass = container.classes.find(definition.beanClassName ?? '', definition.location);
    const isConfigurer = beanClass?.types.has(PropertyPlaceholderConfigurer);
    if (isConfigurer || SUPPLIES_PROPERTIES.test(className)) validation.mayHaveOtherProperties = true;
    else validation.mayHaveOtherBeans = true;
  } else if (className === 'CustomScopeConfigurer') {
    for (const scope of keysOf(definition, 'scopes')) validation.customScopes.add(scope);
  } else if (CONFIGURER.test(className)) {
    const made = yield* validation.notingSteps(tryWithHarmlessBeans(validation, container.beans.get(name)));
    const resolvesPlaceholders = className.includes('Placeholder');
    validation.hasConfigurer ||= resolvesPlaceholders;
    validation.mayHaveOtherProperties ||=
      resolvesPlaceholders && (!made || validation.hasUnsettledText(definition));
    return made?.value;
  }
  return undefined;
}

function keysOf(definition: BeanDefinition, property: string): string[] {
  const value = propertyValueOf(definition, property);
  const entries = value && 'entries' in value ? value.entries : [];
  return entries.flatMap(({ key }) => (key.kind === 'text' ? [key.text] : []));
}

function noteUnknownProcessors(validation: ValidationState): void {
  const { container, java } = validation;
  for (const [, definition] of concreteDefinitions(container)) {
    const { beanClassName = '', location } = definition;
    if (!java && !MAY_BE_PROCESSOR.test(beanClassName)) continue;
    if (isBuiltIn(container, definition)) continue;
    if (java) {
      java.rules.noteProcessor(validation, definition);
      continue;
    }
    const className = simpleName(beanClassName);
    validation.mayHaveOtherProperties ||= SUPPLIES_PROPERTIES.test(className);
    const isUnknown = !container.classes.find(beanClassName, location);
    validation.mayHaveOtherBeans ||= isUnknown && REGISTERS_BEANS.test(className);
  }
}

/** Without a configurer a placeholder is plain text, which is seldom meant. */
export function checkLeftPlaceholders(validation: ValidationState): void {
  const { container, workspace } = validation;
  if (validation.hasConfigurer || (validation.mayHaveOtherProperties && !workspace)) return;
  const hint = 'the context has no <context:property-placeholder>, so the text stays as it is';
  const options = {
    sources: container.environment.getPropertySources(),
    hintFor: (_key: string, suggestion: string | undefined) => (workspace ? suggestion : hint),
    report: (problem: BeansError) => validation.warn(problem),
  };
  const check: TextResolver = (text, location) => {
    // Most are of this kind, and an error with its suggestion is costly to make only to be dropped.
    const isKnown =
      !text.includes('${') || (workspace && placeholderKeysIn(text).every(workspace.definesProperty));
    if (!isKnown) resolvePlaceholders(text, options, location);
    return undefined;
  };
  for (const definition of container.definitions.values()) resolveDefinition(definition, check);
}
