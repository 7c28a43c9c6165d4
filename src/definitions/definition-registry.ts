import { BeansError } from '../diagnostics/beans-error.js';
import { displayLine, type SourceLocation } from '../diagnostics/source-location.js';
import { nearest, Suggester } from '../diagnostics/suggestions.js';
import { Aliases } from './aliases.js';
import type { BeanDefinition } from './bean-definition.js';
import type { ReadingOrder } from './reading-order.js';

const FACTORY_PREFIX = '&';
const NONE: readonly BeanDefinition[] = [];

/** Whether a name asks for a `FactoryBean` itself and not for its product. */
export function namesFactory(name: string): boolean {
  return name.startsWith(FACTORY_PREFIX);
}

export function withoutFactoryPrefix(name: string): string {
  return namesFactory(name) ? name.replace(/^&+/, '') : name;
}

/** The definitions of one context by name, in the order of their first registration. */
export class DefinitionRegistry {
  readonly aliases = new Aliases();
  allowOverriding = true;
  /** Told of each name whose definition was added, replaced or removed. */
  onChange: (name: string) => void = () => {};
  /** Only while some part of the files is put off. */
  readingOrder: ReadingOrder | undefined;

  readonly #definitions = new Map<string, BeanDefinition>();
  readonly #overridden = new Map<string, BeanDefinition[]>();
  readonly #nextSuffix = new Map<string, number>();
  #changes = 0;
  #suggestions: { readonly version: number; readonly among: Suggester } | undefined;

  /** Goes up whenever a definition or an alias is added, replaced or removed. */
  get version(): number {
    return this.#changes + this.aliases.version;
  }

  /** Suggests among the names and the aliases. */
  get suggester(): Suggester {
    if (this.#suggestions?.version !== this.version) {
      const among = new Suggester([...this.names(), ...this.aliases.all().map(({ alias }) => alias)]);
      this.#suggestions = { version: this.version, among };
    }
    return this.#suggestions.among;
  }

  has(name: string): boolean {
    return this.#definitions.has(name);
  }

  get(name: string): BeanDefinition | undefined {
    return this.#definitions.get(name);
  }

  names(): string[] {
    return [...this.#definitions.keys()];
  }

  /** As `names` will give them once the order is settled. */
  namesInOrder(): string[] {
    return this.readingOrder?.sorted(this.names()) ?? this.names();
  }

  /** Moves the definitions that were read late to their places. */
  settleOrder(): void {
    if (!this.readingOrder) return;
    const entries = this.namesInOrder().map((name) => [name, this.get(name)!] as const);
    this.readingOrder = undefined;
    this.#definitions.clear();
    for (const [name, definition] of entries) this.#definitions.set(name, definition);
  }

  values(): IterableIterator<BeanDefinition> {
    return this.#definitions.values();
  }

  entries(): IterableIterator<[string, BeanDefinition]> {
    return this.#definitions.entries();
  }

  /** The definitions that the present one replaced, oldest first. */
  overriddenBy(name: string): readonly BeanDefinition[] {
    return this.#overridden.get(name) ?? NONE;
  }

  register(name: string, definition: BeanDefinition): void {
    const previous = this.get(name);
    const holder = previous ?? this.aliases.get(name);
    if (holder) this.#checkOverriding(name, holder.location, definition.location);
    if (this.readingOrder?.claim(name) === false && holder) {
      if (previous) this.#overridden.set(name, [definition, ...this.overriddenBy(name)]);
      return;
    }
    if (previous && !this.#overridden.has(name)) this.#overridden.set(name, []);
    if (previous) this.#overridden.get(name)!.push(previous);
    // As of Spring 6, a definition takes its name back from an alias.
    this.aliases.remove(name);
    this.#definitions.set(name, definition);
    this.#changed(name);
  }

  registerAlias(name: string, alias: string, location?: SourceLocation): void {
    const existing = this.aliases.get(alias);
    const isLatest = this.readingOrder?.claim(alias) ?? true;
    if (existing?.name === name) return;
    const holder = existing ?? this.get(alias);
    if (holder && alias !== name) this.#checkOverriding(alias, holder.location, location);
    if (holder && !isLatest) return;
    this.aliases.add({ alias, name, location });
    if (this.has(alias)) this.onChange(alias);
  }

  remove(name: string): void {
    if (!this.#definitions.delete(name)) throw this.noSuchBean(name);
    this.#overridden.delete(name);
    this.#changed(name);
  }

  /** Takes back one definition, as if it had never been registered. What it replaced stays replaced. */
  withdraw(name: string, definition: BeanDefinition): void {
    const others = this.overriddenBy(name).filter((each) => each !== definition);
    if (this.#overridden.has(name)) this.#overridden.set(name, others);
    if (this.get(name) !== definition) return;
    this.#definitions.delete(name);
    this.#changed(name);
  }

  /** Takes the definitions and aliases of another in place of its own, and tells nobody. */
  copyFrom(other: DefinitionRegistry, copy = (definition: BeanDefinition) => definition): void {
    this.#changes++;
    for (const map of [this.#definitions, this.#overridden, this.#nextSuffix]) map.clear();
    for (const [name, definition] of other.#definitions) this.#definitions.set(name, copy(definition));
    for (const { alias } of this.aliases.all()) this.aliases.remove(alias);
    for (const alias of other.aliases.all()) this.aliases.add(alias);
  }

  /** The first free one of `base#0`, `base#1`, ... */
  generateName(base: string): string {
    let suffix = this.#nextSuffix.get(base) ?? 0;
    while (this.has(`${base}#${suffix}`)) suffix++;
    this.#nextSuffix.set(base, suffix);
    return `${base}#${suffix}`;
  }

  /** The name that a bean is defined under, without `&` and aliases. */
  canonicalName(name: string): string {
    return this.aliases.canonicalName(withoutFactoryPrefix(name));
  }

  noSuchBean(name: string, location?: SourceLocation, otherNames: string[] = []): BeansError {
    const target = this.canonicalName(name);
    const viaAlias = target === withoutFactoryPrefix(name) ? '' : `, which the alias "${name}" stands for`;
    const nearestOwn = this.suggester.nearest(target);
    const match = nearest(target, nearestOwn === undefined ? otherNames : [nearestOwn, ...otherNames]);
    const place = match === undefined ? undefined : (this.get(match) ?? this.aliases.get(match))?.location;
    const hint = match && `did you mean "${match}"${place ? ` (${displayLine(place)})` : ''}?`;
    return new BeansError('no-such-bean', `no bean is named "${target}"${viaAlias}`, {
      location,
      hint,
      subject: target,
    });
  }

  #changed(name: string): void {
    this.#changes++;
    this.onChange(name);
  }

  #checkOverriding(
    name: string,
    first: SourceLocation | undefined,
    second: SourceLocation | undefined,
  ): void {
    if (this.allowOverriding) return;
    const summary = `the name "${name}" is already taken${first ? ` at ${displayLine(first)}` : ''}`;
    const hint = 'rename one, or turn allowBeanDefinitionOverriding on';
    throw new BeansError('duplicate-name', summary, { location: second, hint });
  }
}
