import { pathToFileURL } from 'node:url';
import type { BeanDefinition } from '../definitions/bean-definition.js';
import type { Value } from '../definitions/value.js';
import { BeansError } from '../diagnostics/beans-error.js';
import { maskOf } from '../diagnostics/secret-mask.js';
import { embeddedSecrets, looksSecret } from '../diagnostics/secrets.js';
import type { SourceLocation } from '../diagnostics/source-location.js';
import { secretsInSource } from '../diagnostics/source-secrets.js';
import type { PlaceholderUse } from '../environment/placeholders.js';
import type { PropertyEntry } from '../environment/property-source.js';
import { decodeText, decodeXml } from '../resources/decode.js';
import { MAX_TEXT_BYTES } from '../resources/resource.js';
import type { Container } from './container.js';

interface Secret {
  readonly value: string;
  readonly key?: string;
  readonly bean?: string;
  readonly location?: Pick<SourceLocation, 'file' | 'line'> | undefined;
}

interface ScannedFile {
  readonly lines: readonly string[];
  readonly secrets: readonly Secret[];
}

/** Masks a context's secrets in the problems that leave it. They are looked for only once there is a problem. */
export class ContextSecrets {
  /** What the beans that read .properties and YAML files have loaded, by where it came from. */
  readonly loaded = new Map<string, ReadonlyMap<string, PropertyEntry>>();
  readonly #container: Container;
  readonly #masked = new WeakSet<BeansError>();
  readonly #files = new Map<string, ScannedFile>();
  #inDefinitions: Secret[] | undefined;

  constructor(container: Container) {
    this.#container = container;
  }

  definitionsChanged(): void {
    this.#inDefinitions = undefined;
  }

  /** Changes a `BeansError` in place, and passes anything else through. */
  hideIn<T>(thrown: T): T {
    if (!(thrown instanceof BeansError) || this.#masked.has(thrown)) return thrown;
    this.#masked.add(thrown);
    const { location, code, path } = thrown;
    const file = location && this.#scan(location.file);
    const line = lettersOf((location && file?.lines[location.line - 1]) ?? '');
    const isInvolved = (secret: Secret): boolean =>
      (location !== undefined &&
        secret.location?.line === location.line &&
        secret.location.file === location.file) ||
      (secret.key !== undefined && line.includes(lettersOf(secret.key))) ||
      (code === 'bean-failed' && secret.bean !== undefined && secret.bean === path.at(-1));
    const secrets = [...this.#all(), ...(file?.secrets ?? [])].map((secret) => ({
      value: secret.value,
      isInvolved: isInvolved(secret),
      isAlsoName: this.#container.locate(secret.value) !== undefined,
    }));
    thrown.mask(maskOf(secrets));
    return thrown;
  }

  #all(): Secret[] {
    const { definitions, parent } = this.#container;
    this.#inDefinitions ??= definitions.names().flatMap((bean) => {
      const found: Secret[] = [];
      for (const each of [definitions.get(bean)!, ...definitions.overriddenBy(bean)])
        addFromDefinition(found, each);
      return found.map((secret) => ({ bean, ...secret }));
    });
    return [...this.#inDefinitions, ...this.#inProperties(), ...(parent ? parent.secrets.#all() : [])];
  }

  #inProperties(): Secret[] {
    const found: Secret[] = [];
    for (const entries of this.loaded.values()) {
      for (const [key, { value, location }] of entries)
        addFromText(found, value, looksSecret(key), { key, location });
    }
    for (const source of this.#container.environment.getPropertySources()) {
      try {
        for (const key of source.getPropertyNames?.() ?? []) {
          const value = source.getProperty(key) ?? '';
          addFromText(found, String(value), looksSecret(key), { key });
        }
      } catch {
        // A user's source that fails must not take the place of the problem at hand.
      }
    }
    return found;
  }

  /** A file's faults are found before it has any definitions. */
  #scan(file: string): ScannedFile {
    if (!this.#files.has(file)) {
      const source = this.#read(file);
      const secrets = secretsInSource(source, file).map(({ start, end }) => ({
        value: source.slice(start, end),
        location: { file, line: source.slice(0, start).split(LINE_END).length },
      }));
      this.#files.set(file, { lines: source.split(LINE_END), secrets });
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

/** So that the variable DB_PASSWORD is found in `${db.password}`. */
function lettersOf(text: string): string {
  return text.toLowerCase().replace(/[._-]/g, '');
}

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
  for (const { key, value } of uses) addFromText(found, value, looksSecret(key), { location });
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
