import { pathToFileURL } from 'node:url';
import { getOrCompute } from '../../collections/maps.js';
import type { BeanDefinition } from '../../definitions/bean-definition.js';
import type { Value } from '../../definitions/value.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import { lettersOf, type Secret, SecretIndex } from '../../diagnostics/secret-index.js';
import { maskOf } from '../../diagnostics/secret-mask.js';
import { embeddedSecrets, looksSecret } from '../../diagnostics/secrets.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import { secretsInSource } from '../../diagnostics/source-secrets.js';
import type { PlaceholderUse } from '../../environment/placeholders.js';
import type { PropertyEntry, PropertySource } from '../../environment/property-source.js';
import { decodeText, decodeXml } from '../../resources/decode.js';
import { MAX_TEXT_BYTES } from '../../resources/resource.js';
import type { Configuration } from './configuration.js';

type Entries = ReadonlyMap<string, PropertyEntry>;

interface ScannedFile {
  /** As `lettersOf` gives them. */
  readonly lines: readonly string[];
  readonly secrets: readonly Secret[];
}

/** Masks a context's secrets in the problems that leave it. They are looked for only once there is a problem. */
export class ContextSecrets {
  /** What the beans that read .properties and YAML files have loaded, by where it came from. */
  readonly loaded = new Map<string, Entries>();
  readonly #container: Configuration;
  readonly #masked = new WeakSet<BeansError>();
  readonly #files = new Map<string, ScannedFile>();
  /** Of the beans that have any. Absent until the definitions have been searched. */
  #byBean: Map<string, Secret[]> | undefined;
  readonly #changedBeans = new Set<string>();
  // Each list of secrets stays the same array until its content changes, so that its index can be kept.
  #inDefinitions: readonly Secret[] = [];
  readonly #inProperties = new WeakMap<Entries | PropertySource, readonly Secret[]>();
  #indexes = new WeakMap<readonly Secret[], SecretIndex>();
  #indexedVersion = 0;

  constructor(container: Configuration) {
    this.#container = container;
  }

  definitionChanged(name: string): void {
    if (this.#byBean) this.#changedBeans.add(name);
  }

  definitionsChanged(): void {
    this.#byBean = undefined;
  }

  /** For one of the `loaded` maps whose values were replaced, as by decrypting them. */
  entriesChanged(entries: Entries): void {
    this.#inProperties.delete(entries);
  }

  /** Changes a `BeansError` in place, and passes anything else through. */
  hideIn<T>(thrown: T): T {
    if (!(thrown instanceof BeansError) || this.#masked.has(thrown)) return thrown;
    this.#masked.add(thrown);
    const { location, code, path } = thrown;
    const file = location && this.#scan(location.file);
    const line = (location && file?.lines[location.line - 1]) ?? '';
    const bean = code === 'bean-failed' ? path.at(-1) : undefined;
    const lists = [...this.#lists(), file?.secrets ?? []].filter((secrets) => secrets.length > 0);
    thrown.mask(maskOf(lists.flatMap((secrets) => this.#indexOf(secrets).findersFor(location, line, bean))));
    return thrown;
  }

  #indexOf(secrets: readonly Secret[]): SecretIndex {
    const container = this.#container;
    // An index depends on the names of the beans.
    if (this.#indexedVersion !== container.definitions.version) this.#indexes = new WeakMap();
    this.#indexedVersion = container.definitions.version;
    return getOrCompute(
      this.#indexes,
      secrets,
      () => new SecretIndex(secrets, (value) => container.locate(value) !== undefined),
    );
  }

  #lists(): (readonly Secret[])[] {
    const { environment, parent } = this.#container;
    return [
      this.#ofDefinitions(),
      ...[...this.loaded.values()].map((entries) => this.#ofEntries(entries)),
      ...[...environment.getPropertySources()].map((source) => this.#ofSource(source)),
      ...(parent ? parent.secrets.#lists() : []),
    ];
  }

  #ofDefinitions(): readonly Secret[] {
    if (this.#byBean && this.#changedBeans.size === 0) return this.#inDefinitions;
    const { definitions } = this.#container;
    const beans = this.#byBean ? [...this.#changedBeans] : definitions.names();
    this.#changedBeans.clear();
    this.#byBean ??= new Map();
    for (const bean of beans) {
      const found: Secret[] = [];
      for (const each of [definitions.get(bean) ?? {}, ...definitions.overriddenBy(bean)])
        addFromDefinition(found, each);
      const secrets = found.map((secret) => ({ bean, ...secret }));
      if (secrets.length > 0) this.#byBean.set(bean, secrets);
      else this.#byBean.delete(bean);
    }
    return (this.#inDefinitions = [...this.#byBean.values()].flat());
  }

  #ofEntries(entries: Entries): readonly Secret[] {
    const known = this.#inProperties.get(entries);
    if (known) return known;
    const found: Secret[] = [];
    for (const [key, { value, location }] of entries)
      addFromText(found, value, looksSecret(key), { key, location });
    this.#inProperties.set(entries, found);
    return found;
  }

  /** A source that can change is read anew for each problem. */
  #ofSource(source: PropertySource): readonly Secret[] {
    const known = this.#inProperties.get(source);
    if (known && source.isFixed) return known;
    const found: Secret[] = [];
    try {
      for (const key of source.getPropertyNames?.() ?? [])
        addFromText(found, String(source.getProperty(key) ?? ''), looksSecret(key), { key });
    } catch {
      // A user's source that fails must not take the place of the problem at hand.
    }
    const isSame = ({ key, value }: Secret, index: number): boolean =>
      key === found[index]!.key && value === found[index]!.value;
    if (known?.length === found.length && known.every(isSame)) return known;
    this.#inProperties.set(source, found);
    return found;
  }

  /** A file's faults are found before it has any definitions. */
  #scan(file: string): ScannedFile {
    if (!this.#files.has(file)) {
      const source = this.#read(file);
      const secrets: Secret[] = [];
      let line = 1;
      let counted = 0;
      for (const { start, end } of secretsInSource(source, file).sort((a, b) => a.start - b.start)) {
        line += source.slice(counted, start).split(LINE_END).length - 1;
        counted = start;
        secrets.push({ value: source.slice(start, end), location: { file, line } });
      }
      this.#files.set(file, { lines: source.split(LINE_END).map(lettersOf), secrets });
    }
    return this.#files.get(file)!;
  }

  #read(file: string): string {
    try {
      const bytes = this.#container.resources.getResource(pathToFileURL(file)).readBytes(MAX_TEXT_BYTES);
      return file.endsWith('.xml') ? decodeXml(bytes) : decodeText(bytes);
    } catch {
      // What can't be read hasn't been quoted either.
      return '';
    }
  }
}

const LINE_END = /\r\n|\r|\n/;

function addFromDefinition(found: Secret[], definition: BeanDefinition): void {
  const { constructorArgumentValues = [], propertyValues = [], injections = [], locations } = definition;
  for (const [field, uses] of Object.entries(definition.placeholders ?? {})) {
    addFromUses(found, uses, locations?.[field as keyof typeof locations] ?? definition.location);
  }
  for (const { name = '', value } of [...constructorArgumentValues, ...propertyValues]) {
    addFromValue(found, value, looksSecret(name));
  }
  for (const { member, arguments: given } of injections) {
    for (const { value } of given) addFromValue(found, value, looksSecret(member));
  }
}

function addFromValue(found: Secret[], value: Value, isSecret: boolean): void {
  const { location } = value;
  addFromUses(found, value.placeholders ?? [], location);
  if (value.kind === 'text') {
    addFromText(found, value.text, isSecret, { location });
  } else if (value.kind === 'bean') {
    addFromDefinition(found, value.definition);
    // As in <property name="password"><bean class="java.lang.String">.
    for (const argument of isSecret ? (value.definition.constructorArgumentValues ?? []) : []) {
      addFromValue(found, argument.value, true);
    }
  } else if ('items' in value) {
    for (const item of value.items) addFromValue(found, item, isSecret);
  } else if ('entries' in value) {
    for (const { key, value: held } of value.entries) {
      addFromValue(found, key, false);
      addFromValue(found, held, isSecret || (key.kind === 'text' && looksSecret(key.text)));
    }
  }
}

function addFromUses(
  found: Secret[],
  uses: readonly PlaceholderUse[],
  location: SourceLocation | undefined,
): void {
  for (const { key, value, source } of uses) {
    // A default such as `#{null}` is a formula. What a source supplies is the secret, whatever it looks like.
    if (source !== undefined && looksSecret(key) && isFormula(value)) found.push({ value, location });
    else addFromText(found, value, looksSecret(key), { location });
  }
}

function addFromText(found: Secret[], text: string, isSecret: boolean, origin: Omit<Secret, 'value'>): void {
  if (isSecret && !isFormula(text) && text.trim() !== '') found.push({ value: text, ...origin });
  for (const { start, end } of embeddedSecrets(text))
    found.push({ value: text.slice(start, end), ...origin });
}

/** An expression or a placeholder that stands for a secret is worth reading in a message. */
function isFormula(text: string): boolean {
  return /^\$\{.*\}$/.test(text) || /^#\{[^'"]*(\[.*\])?\}$/.test(text);
}
