import { trimAsJava } from '../../classes/literals.js';
import { walkDefinitions } from '../../definitions/walk.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import { displayLine, type SourceLocation } from '../../diagnostics/source-location.js';
import { type Environment, SYSTEM_ENVIRONMENT, SYSTEM_PROPERTIES } from '../../environment/environment.js';
import { DEFAULT_SYNTAX } from '../../environment/placeholder-parser.js';
import { type PlaceholderOptions, resolvePlaceholders } from '../../environment/placeholders.js';
import {
  entriesSource,
  findProperty,
  MutablePropertySources,
  type PropertySource,
  recordSource,
} from '../../environment/property-source.js';
import { type Container, containerOf } from '../../factory/container.js';
import type { DefaultListableBeanFactory } from '../../factory/default-listable-bean-factory.js';
import { checkForEvaluatedSecrets } from './evaluated-secrets.js';
import { PropertyResourceConfigurer } from './properties-loader.js';
import { resolveAliases, resolveDefinition, type TextResolver } from './resolve-definitions.js';

/** The name of the source that holds a configurer's own files and inline properties. */
export const LOCAL_PROPERTIES = 'localProperties';

/** Replaces the placeholders in every definition and alias. Subclasses say where the values come from. */
export abstract class PlaceholderConfigurer extends PropertyResourceConfigurer {
  readonly #syntax = { ...DEFAULT_SYNTAX };
  #ignoreUnresolvable = false;
  #trimValues = false;
  #nullValue: string | null = null;

  setPlaceholderPrefix(prefix: string): void {
    this.#syntax.prefix = required('placeholderPrefix', prefix);
  }

  setPlaceholderSuffix(suffix: string): void {
    this.#syntax.suffix = required('placeholderSuffix', suffix);
  }

  /** Null turns defaults off. */
  setValueSeparator(separator: string | null): void {
    this.#syntax.separator = separator;
  }

  /** Null turns escaping off. */
  setEscapeCharacter(escape: string | null): void {
    if (escape && escape.length > 1) {
      throw new BeansError('conversion-failed', `escapeCharacter takes one character, not "${escape}"`);
    }
    this.#syntax.escape = escape || null;
  }

  setIgnoreUnresolvablePlaceholders(ignoreUnresolvable: boolean): void {
    this.#ignoreUnresolvable = ignoreUnresolvable;
  }

  setTrimValues(trimValues: boolean): void {
    this.#trimValues = trimValues;
  }

  /** The text that stands for null. */
  setNullValue(nullValue: string | null): void {
    this.#nullValue = nullValue;
  }

  postProcessBeanFactory(factory: DefaultListableBeanFactory): void {
    this.resolveIn(containerOf(factory));
  }

  /** @internal */
  resolveIn(container: Container): void {
    const { definitions, report } = container;
    const hintOfOthers = this.#hintOfOthers(container);
    const options: PlaceholderOptions = {
      sources: this.propertySources(container),
      syntax: this.#syntax,
      ignoreUnresolvable: this.#ignoreUnresolvable,
      hintFor: (key, suggestion) => this.hintFor(key, container) ?? suggestion ?? hintOfOthers,
    };
    const budget = container.environment.placeholderBudget;
    const inFiles = { ...options, budget, report };
    const checkSecret = checkForEvaluatedSecrets((problem) => container.warn(problem));
    const resolveAndCheck = (
      text: string,
      how: PlaceholderOptions,
      location?: SourceLocation,
    ): ReturnType<TextResolver> => {
      const resolved = this.#resolve(text, how, location);
      for (const use of resolved?.uses ?? []) {
        // An expression in a placeholder's default, as in `${db.password:#{null}}`, is meant as one.
        if (use.source !== undefined) checkSecret(use.key, use.value, location ?? use.location);
      }
      return resolved;
    };
    const resolve: TextResolver = (text, location) => resolveAndCheck(text, inFiles, location);
    // Its own definition is left out, as its locations and inline properties may hold placeholders of any kind.
    const own = this.ownDefinitionIn(container);
    const lenient = { ...options, budget, ignoreUnresolvable: true };
    const leniently: TextResolver = (text) => this.#resolve(text, lenient);
    const replaced = replacedDefinitions(container);
    for (const [name, definition] of definitions.entries()) {
      if (definition !== own) resolveDefinition(definition, replaced.has(name) ? leniently : resolve);
    }
    resolveAliases(definitions.aliases, resolve, report);
    // Problems in text that comes later are thrown, so that the caller can say where the text stands.
    const resolveLater = (text: string): string | null => (resolveAndCheck(text, options) ?? { text }).text;
    container.extensions.valueResolvers.push(
      Object.assign(resolveLater, { sources: options.sources, prefix: this.#syntax.prefix }),
    );
    container.definitionsChanged();
  }

  /** @internal Where to look for a key, in order. */
  protected abstract propertySources(container: Container): Iterable<PropertySource>;

  /** @internal Why this configurer in particular may have missed a key. */
  protected hintFor(_key: string, _container: Container): string | undefined {
    return undefined;
  }

  #hintOfOthers(container: Container): string | undefined {
    const own = this.ownDefinitionIn(container);
    const configurers = [...container.definitions.values()].filter((definition) =>
      definition.beanClassName?.endsWith('PlaceholderConfigurer'),
    );
    if (!own?.location || configurers.length < 2) return undefined;
    return `if a later configurer has it, let the one at ${displayLine(own.location)} ignore unresolvable placeholders`;
  }

  #resolve(
    written: string,
    options: PlaceholderOptions,
    location?: SourceLocation,
  ): ReturnType<TextResolver> {
    const resolved = resolvePlaceholders(written, options, location);
    // As on Spring, both apply to every text, with a placeholder in it or not.
    const text = this.#trimValues ? trimAsJava(resolved.text) : resolved.text;
    if (text === this.#nullValue) return { text: null, uses: resolved.uses };
    return text === written && resolved.uses.length === 0 ? undefined : { text, uses: resolved.uses };
  }
}

/** Those that no bean is made from, so that a test needn't supply their properties. */
function replacedDefinitions({ definitions, overridden }: Container): Set<string> {
  const names = new Set(overridden);
  if (names.size === 0) return names;
  for (const definition of definitions.values()) {
    walkDefinitions(definition, ({ parentName }) => {
      if (parentName) names.delete(definitions.canonicalName(parentName));
    });
  }
  return names;
}

function required(property: string, text: string | null): string {
  if (text) return text;
  throw new BeansError('invalid-option', `${property} can't be empty`);
}

/** Each mode's name, at the index that is its number. */
const MODE_NAMES = [
  'SYSTEM_PROPERTIES_MODE_NEVER',
  'SYSTEM_PROPERTIES_MODE_FALLBACK',
  'SYSTEM_PROPERTIES_MODE_OVERRIDE',
];

/** Spring's classic configurer. By default its own properties win over system properties and variables. */
export class PropertyPlaceholderConfigurer extends PlaceholderConfigurer {
  static readonly SYSTEM_PROPERTIES_MODE_NEVER = 0;
  static readonly SYSTEM_PROPERTIES_MODE_FALLBACK = 1;
  static readonly SYSTEM_PROPERTIES_MODE_OVERRIDE = 2;

  #mode: number = PropertyPlaceholderConfigurer.SYSTEM_PROPERTIES_MODE_FALLBACK;
  #searchSystemEnvironment = true;

  setSystemPropertiesMode(mode: number): void {
    if (MODE_NAMES[mode] === undefined) {
      const hint = 'use 0 (never), 1 (fallback) or 2 (override)';
      throw new BeansError('conversion-failed', `${mode} is no systemPropertiesMode`, { hint });
    }
    this.#mode = mode;
  }

  setSystemPropertiesModeName(name: string): void {
    const mode = MODE_NAMES.indexOf(String(name).toUpperCase());
    if (mode < 0) {
      const hint = `use one of ${MODE_NAMES.join(', ')}`;
      throw new BeansError('conversion-failed', `"${name}" is no systemPropertiesModeName`, { hint });
    }
    this.#mode = mode;
  }

  setSearchSystemEnvironment(searchSystemEnvironment: boolean): void {
    this.#searchSystemEnvironment = searchSystemEnvironment;
  }

  /** @internal */
  protected propertySources(container: Container): PropertySource[] {
    const { environment } = container;
    const declared = environment.getDeclaredSources();
    // Variables beat the declared sources under any spelling, as they do without this configurer.
    const seesSystem =
      this.#searchSystemEnvironment &&
      this.#mode !== PropertyPlaceholderConfigurer.SYSTEM_PROPERTIES_MODE_NEVER;
    const further = declared.length > 0 && seesSystem ? environment.getPropertySources() : declared;
    return [...this.#classicSources(container), ...further];
  }

  #classicSources(container: Container): PropertySource[] {
    const local = entriesSource(LOCAL_PROPERTIES, this.convertedProperties(container));
    if (this.#mode === PropertyPlaceholderConfigurer.SYSTEM_PROPERTIES_MODE_NEVER) return [local];
    const { environment } = container;
    const system = [recordSource(SYSTEM_PROPERTIES, environment.getSystemProperties())];
    // On Spring this configurer finds a variable by its exact name only: ${user} is not $USER.
    if (this.#searchSystemEnvironment) {
      system.push(recordSource(SYSTEM_ENVIRONMENT, environment.getSystemEnvironment()));
    }
    const systemWins = this.#mode === PropertyPlaceholderConfigurer.SYSTEM_PROPERTIES_MODE_OVERRIDE;
    return systemWins ? [...system, local] : [local, ...system];
  }

  /** @internal */
  protected override hintFor(key: string, { environment }: Container): string | undefined {
    const source = findProperty(environment.getPropertySources(), key)?.source;
    if (source === undefined) return undefined;
    return `<context:property-placeholder> would find it in ${source}, but this PropertyPlaceholderConfigurer doesn't`;
  }
}

/** The configurer behind `context:property-placeholder`. By default the environment wins over its own properties. */
export class PropertySourcesPlaceholderConfigurer extends PlaceholderConfigurer {
  #environment: Environment | undefined;
  #givenSources: MutablePropertySources | undefined;
  #appliedSources: Iterable<PropertySource> | undefined;

  setEnvironment(environment: Environment): void {
    this.#environment = environment;
  }

  /** These take the place of both the environment and the configurer's own properties. */
  setPropertySources(sources: Iterable<PropertySource>): void {
    this.#givenSources = new MutablePropertySources();
    for (const source of sources) this.#givenSources.addLast(source);
  }

  getAppliedPropertySources(): PropertySource[] {
    if (this.#appliedSources) return [...this.#appliedSources];
    throw new BeansError('invalid-option', 'the configurer has not run yet, so it has applied no sources');
  }

  /** @internal */
  protected propertySources(container: Container): Iterable<PropertySource> {
    this.#appliedSources = this.#givenSources ?? this.#environmentAndLocal(container);
    return this.#appliedSources;
  }

  #environmentAndLocal(container: Container): Iterable<PropertySource> {
    const shared = (this.#environment ?? container.environment).getPropertySources();
    const local = entriesSource(LOCAL_PROPERTIES, this.convertedProperties(container));
    // A live view, so that a source which joins the environment later counts from then on.
    return {
      [Symbol.iterator]: () => (this.localOverride ? [local, ...shared] : [...shared, local]).values(),
    };
  }
}
