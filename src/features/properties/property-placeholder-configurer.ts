import { BeansError } from '../../diagnostics/beans-error.js';
import { SYSTEM_ENVIRONMENT, SYSTEM_PROPERTIES } from '../../environment/environment.js';
import {
  entriesSource,
  findProperty,
  type PropertySource,
  recordSource,
} from '../../environment/property-source.js';
import type { Container } from '../../factory/container.js';
import { LOCAL_PROPERTIES, PlaceholderConfigurer } from './placeholder-configurer.js';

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
