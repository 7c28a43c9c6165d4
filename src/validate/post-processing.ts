import { resolveDeclaredPlaceholders } from '../builtins/declared-placeholders.js';
import { simpleName } from '../classes/type-names.js';
import { PropertyPlaceholderConfigurer } from '../builtins/property-placeholder-configurer.js';
import { resolveDefinition, type TextResolver } from '../builtins/resolve-definitions.js';
import { namesWithHook } from '../context/hook-beans.js';
import { FACTORY_HOOKS } from '../context/post-processors.js';
import type { BeanDefinition } from '../definitions/bean-definition.js';
import { withoutFactoryPrefix } from '../definitions/definition-registry.js';
import { walkValues } from '../definitions/walk.js';
import type { BeansError } from '../diagnostics/beans-error.js';
import { resolvePlaceholders } from '../environment/placeholders.js';
import { expandBindings } from '../factory/binding/expand-bindings.js';
import type { DefaultListableBeanFactory } from '../factory/default-listable-bean-factory.js';
import { getBean } from '../factory/get-bean.js';
import { hasMethod } from '../factory/hooks.js';
import { loadAllClasses, unlessBroken } from '../factory/load-classes.js';
import type { Steps } from '../factory/task.js';
import { isBuiltIn, rehearse } from './rehearsal.js';
import { placeholderKeysIn, type Survey } from './survey.js';

const CONFIGURER = /Property(Sources)?PlaceholderConfigurer$|PropertyOverrideConfigurer$/;

// Of a Java class, the name is all that tells what it does.
const SUPPLIES_PROPERTIES = /Place[Hh]older|(Propert|Config|Preference)\w*Configurer/;
const REGISTERS_BEANS = /(Factory|Registry)PostProcessor|Scanner|Registrar|Configuration$|Config$/;
const MAY_BE_PROCESSOR = new RegExp(`${SUPPLIES_PROPERTIES.source}|${REGISTERS_BEANS.source}`);

/** Runs the built-in configurers, and notes what the post-processors that can't be run may do. */
export function* applyPostProcessors(survey: Survey, factory: DefaultListableBeanFactory): Steps<void> {
  const taken = new Set<string>();
  const untaken = (): string[] =>
    namesWithHook(survey.container, FACTORY_HOOKS)
      .map(withoutFactoryPrefix)
      .filter((name) => !taken.has(name));
  // A configurer may bring in others, as a placeholder in a class name does.
  let names = untaken();
  do {
    const configurers: { name: string; bean: unknown }[] = [];
    for (const name of names) {
      taken.add(name);
      configurers.push({ name, bean: yield* prepare(survey, name) });
    }
    for (const { bean: configurer } of survey.container.hooks.sortByOrder(configurers)) {
      if (hasMethod(configurer, 'postProcessBeanFactory'))
        survey.noting(() => configurer.postProcessBeanFactory(factory));
    }
    const hasResolved = survey.noting(() => resolveDeclaredPlaceholders(factory));
    if (hasResolved) survey.hasConfigurer = true;
    // Most contexts have no post-processor, and then nothing has changed.
    if (names.length === 0 && hasResolved === false) break;
    yield* loadAllClasses(survey.container);
    names = untaken();
  } while (names.length > 0);
  noteUnknownProcessors(survey);
  yield* expandBindings(survey.container);
}

function* prepare(survey: Survey, name: string): Steps<unknown> {
  const { container } = survey;
  const definition = container.definitions.has(name) ? container.merged.get(name) : {};
  const className = simpleName(definition.beanClassName ?? '');
  if (!isBuiltIn(container, definition)) {
    const beanClass = container.classes.find(definition.beanClassName ?? '', definition.location);
    const isConfigurer = beanClass?.types.has(PropertyPlaceholderConfigurer);
    if (isConfigurer || SUPPLIES_PROPERTIES.test(className)) survey.mayHaveOtherProperties = true;
    else survey.mayHaveOtherBeans = true;
  } else if (className === 'CustomScopeConfigurer') {
    for (const scope of keysOf(definition, 'scopes')) survey.customScopes.add(scope);
  } else if (CONFIGURER.test(className)) {
    const made = yield* survey.notingSteps(rehearse(survey, getBean(container, name)));
    const resolvesPlaceholders = className.includes('Placeholder');
    survey.hasConfigurer ||= resolvesPlaceholders;
    survey.mayHaveOtherProperties ||= resolvesPlaceholders && (!made || hasUnsettledText(survey, definition));
    return made?.value;
  }
  return undefined;
}

function keysOf({ propertyValues }: BeanDefinition, property: string): string[] {
  const value = propertyValues?.find(({ name }) => name === property)?.value;
  const entries = value && 'entries' in value ? value.entries : [];
  return entries.flatMap(({ key }) => (key.kind === 'text' ? [key.text] : []));
}

function hasUnsettledText(survey: Survey, definition: BeanDefinition): boolean {
  let found = false;
  walkValues(definition, (value) => {
    found ||= value.kind === 'text' && survey.isUnsettled(value.text, value.location);
  });
  return found;
}

function noteUnknownProcessors(survey: Survey): void {
  const { container } = survey;
  for (const name of container.definitions.names()) {
    const definition = unlessBroken(() => container.merged.get(name));
    if (!definition?.beanClassName || !MAY_BE_PROCESSOR.test(definition.beanClassName)) continue;
    if (definition.abstract || isBuiltIn(container, definition)) continue;
    const className = simpleName(definition.beanClassName);
    survey.mayHaveOtherProperties ||= SUPPLIES_PROPERTIES.test(className);
    const isUnknown = !container.classes.find(definition.beanClassName, definition.location);
    survey.mayHaveOtherBeans ||= isUnknown && REGISTERS_BEANS.test(className);
  }
}

/** Without a configurer a placeholder is plain text, which is seldom meant. */
export function checkLeftPlaceholders(survey: Survey): void {
  const { container, world } = survey;
  if (survey.hasConfigurer || (survey.mayHaveOtherProperties && !world)) return;
  const hint = 'the context has no <context:property-placeholder>, so the text stays as it is';
  const options = {
    sources: container.environment.getPropertySources(),
    hintFor: (_key: string, suggestion: string | undefined) => (world ? suggestion : hint),
    report: (problem: BeansError) => survey.warn(problem),
  };
  const check: TextResolver = (text, location) => {
    // Most are of this kind, and an error with its suggestion is costly to make only to be dropped.
    const isKnown = !text.includes('${') || (world && placeholderKeysIn(text).every(world.definesProperty));
    if (!isKnown) resolvePlaceholders(text, options, location);
    return undefined;
  };
  for (const definition of container.definitions.values()) resolveDefinition(definition, check);
}
