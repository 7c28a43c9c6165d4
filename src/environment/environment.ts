import { BeansError } from '../diagnostics/beans-error.js';
import { didYouMean } from '../diagnostics/suggestions.js';
import { PlaceholderBudget, resolvePlaceholders } from './placeholders.js';
import { matchesProfileExpression, parseProfileExpression } from './profiles.js';
import {
  findProperty,
  MutablePropertySources,
  propertyNames,
  type PropertySource,
  recordSource,
  type Variables,
  variablesSource,
} from './property-source.js';
import { addStandardProperties } from './standard-properties.js';

export interface EnvironmentOptions {
  /** What Spring calls system properties. They are added to the parent's. */
  properties?: Readonly<Record<string, string | number | boolean | undefined>> | undefined;
  /** Default: the parent's, or else `process.env`. */
  env?: Variables | undefined;
  /** Default: the property `spring.profiles.active`. */
  profiles?: readonly string[] | undefined;
  parent?: Environment | undefined;
}

export const SYSTEM_PROPERTIES = 'systemProperties';
export const SYSTEM_ENVIRONMENT = 'systemEnvironment';
const DEFAULT_PROFILE = 'default';

/** The properties and the profiles of a context. */
export class Environment {
  /** @internal */
  readonly placeholderBudget = new PlaceholderBudget();
  readonly #sources = new MutablePropertySources();
  readonly #declared = new WeakSet<PropertySource>();
  readonly #systemProperties: Record<string, string>;
  readonly #variables: Variables;
  /** While it is empty, `spring.profiles.active` decides. */
  #activeProfiles: string[];
  #areProfilesFromProperty = false;
  /** While it is absent, `spring.profiles.default` decides. */
  #defaultProfiles: string[] | undefined;

  /** @internal */
  constructor({ properties = {}, env, profiles = [], parent }: EnvironmentOptions = {}) {
    // A JVM has one set of system properties and variables, so on Spring a child sees its parent's.
    this.#systemProperties = Object.assign(Object.create(null), parent?.getSystemProperties());
    for (const [key, value] of Object.entries(properties)) {
      if (value !== undefined && value !== null) this.#systemProperties[key] = String(value);
    }
    addStandardProperties(this.#systemProperties);
    this.#variables = env ?? parent?.getSystemEnvironment() ?? process.env;
    this.#sources.addLast(recordSource(SYSTEM_PROPERTIES, this.#systemProperties));
    this.#sources.addLast(variablesSource(SYSTEM_ENVIRONMENT, this.#variables));
    this.#activeProfiles = checkedProfiles(profiles);
    if (parent) this.merge(parent);
  }

  containsProperty(key: string): boolean {
    return findProperty(this.#sources, key) !== undefined;
  }

  /** The value, with the placeholders in it resolved. */
  getProperty(key: string): string | undefined;
  getProperty(key: string, defaultValue: string): string;
  getProperty(key: string, defaultValue?: string): string | undefined {
    const found = findProperty(this.#sources, key);
    if (!found) return defaultValue;
    return resolvePlaceholders(found.value, { sources: this.#sources }, found.location).text;
  }

  getRequiredProperty(key: string): string {
    const value = this.getProperty(key);
    if (value !== undefined) return value;
    const hint = didYouMean(key, this.getPropertyNames());
    throw new BeansError('unresolved-placeholder', `the property "${key}" has no value`, { hint });
  }

  /** The keys of every source that can list its keys. */
  getPropertyNames(): string[] {
    return propertyNames(this.#sources);
  }

  /** Leaves a placeholder that has no value as it is. */
  resolvePlaceholders(text: string): string {
    return resolvePlaceholders(text, { sources: this.#sources, ignoreUnresolvable: true }).text;
  }

  resolveRequiredPlaceholders(text: string): string {
    return resolvePlaceholders(text, { sources: this.#sources }).text;
  }

  /** @internal As `resolveRequiredPlaceholders`, for text that is resolved while a file is read. */
  resolveWhileReading(text: string): string {
    return resolvePlaceholders(text, { sources: this.#sources, budget: this.placeholderBudget }).text;
  }

  getPropertySources(): MutablePropertySources {
    return this.#sources;
  }

  /** @internal Adds it below the system properties and the variables, and above the sources that were there. */
  addDeclaredSource(source: PropertySource): void {
    const above = [SYSTEM_ENVIRONMENT, SYSTEM_PROPERTIES].find((name) => this.#sources.contains(name));
    if (above) this.#sources.addAfter(above, source);
    else this.#sources.addFirst(source);
    this.#declared.add(source);
    // It may name other profiles.
    if (this.#areProfilesFromProperty) this.#activeProfiles = [];
    if (this.#defaultProfiles?.join() === DEFAULT_PROFILE) this.#defaultProfiles = undefined;
  }

  /** @internal Those that this context's own files declare, in the order in which they are asked. */
  getDeclaredSources(): PropertySource[] {
    return [...this.#sources].filter((source) => this.#declared.has(source));
  }

  /** @internal Whether a key that is missing here may still have a value when the context really runs. */
  get mayHaveOtherProperties(): boolean {
    return [...this.#sources].some((source) => source.isUnread);
  }

  /** @internal Set by a tool that was told which keys the deployment supplies. */
  isAssumed: ((key: string) => boolean) | undefined;

  getSystemProperties(): Record<string, string> {
    return this.#systemProperties;
  }

  getSystemEnvironment(): Variables {
    return this.#variables;
  }

  getActiveProfiles(): string[] {
    if (this.#activeProfiles.length === 0) {
      this.#activeProfiles = this.#listed('spring.profiles.active') ?? [];
      this.#areProfilesFromProperty = true;
    }
    return [...this.#activeProfiles];
  }

  setActiveProfiles(...profiles: string[]): void {
    this.#activeProfiles = checkedProfiles(profiles);
    this.#areProfilesFromProperty = false;
  }

  addActiveProfile(profile: string): void {
    this.setActiveProfiles(...this.getActiveProfiles(), profile);
  }

  /** The profiles that count as active when none is. */
  getDefaultProfiles(): string[] {
    this.#defaultProfiles ??= this.#listed('spring.profiles.default');
    return [...(this.#defaultProfiles ?? [DEFAULT_PROFILE])];
  }

  setDefaultProfiles(...profiles: string[]): void {
    this.#defaultProfiles = checkedProfiles(profiles);
  }

  /** @internal Told of each test of profiles, so that a tool can find the blocks that are left out. */
  onProfileTest: ((expressions: readonly string[]) => void) | undefined;

  /** Whether any of the expressions, such as `prod & !eu`, holds. */
  matchesProfiles(...expressions: string[]): boolean {
    if (expressions.length === 0)
      throw new BeansError('invalid-option', 'give at least one profile expression');
    this.onProfileTest?.(expressions);
    const active = this.getActiveProfiles();
    const effective = new Set(active.length > 0 ? active : this.getDefaultProfiles());
    return expressions.map(parseProfileExpression).some((each) => matchesProfileExpression(each, effective));
  }

  /** Spring's older name for `matchesProfiles`. */
  acceptsProfiles(...expressions: string[]): boolean {
    return this.matchesProfiles(...expressions);
  }

  /** Takes on the parent's profiles and, after its own sources, those of the parent's that it has no namesake of. */
  merge(parent: Environment): void {
    for (const source of parent.getPropertySources()) {
      if (!this.#sources.contains(source.name)) this.#sources.addLast(source);
    }
    this.setActiveProfiles(...this.#activeProfiles, ...parent.getActiveProfiles());
    const ownDefaults = this.#defaultProfiles?.filter((profile) => profile !== DEFAULT_PROFILE) ?? [];
    const defaults = [...ownDefaults, ...parent.getDefaultProfiles()];
    if (defaults.some((profile) => profile !== DEFAULT_PROFILE)) this.setDefaultProfiles(...defaults);
  }

  #listed(key: string): string[] | undefined {
    const list = this.getProperty(key)?.replace(/\s/g, '');
    return list ? checkedProfiles(list.split(',')) : undefined;
  }
}

function checkedProfiles(profiles: readonly string[]): string[] {
  if (!Array.isArray(profiles)) throw new BeansError('invalid-option', 'profiles must be an array of names');
  for (const profile of profiles) {
    if (typeof profile === 'string' && profile.trim() !== '' && !profile.startsWith('!')) continue;
    const summary = `"${String(profile)}" is no name for a profile, which can't be blank or begin with "!"`;
    throw new BeansError('invalid-option', summary);
  }
  return [...new Set(profiles)];
}
