import type { Value } from '../../definitions/value.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import { type ResolvedText, resolvePlaceholders } from '../../environment/placeholders.js';
import type { PropertySource } from '../../environment/property-source.js';
import {
  askForSetting,
  listSettings,
  type Setting,
  SettingIndex,
  wordsOf,
} from '../../environment/settings.js';
import type { Container } from '../../factory/container.js';
import { isExpression } from '../../factory/creation/expressions.js';
import type { Binding } from './definitions.js';

/** A key, and the settings at and below it with the strongest first. */
export interface Place {
  readonly key: string;
  readonly settings: readonly Setting[];
  /** The keys below are the names of properties, and not those of a map's entries. */
  readonly holdsOptions?: boolean | undefined;
}

/** What `<x:bind>` can see: the environment, and then the files of the configurers that have run. */
export class BoundProperties {
  readonly #container: Container;
  readonly #sources: PropertySource[];
  readonly #settings: SettingIndex;

  constructor(container: Container) {
    const { environment, extensions } = container;
    const own = [...environment.getPropertySources()];
    const ofConfigurers = extensions.valueResolvers.flatMap(({ sources = [] }) => [...sources]);
    this.#container = container;
    this.#sources = [
      ...own,
      ...ofConfigurers.filter(({ name }) => !environment.getPropertySources().contains(name)),
    ];
    this.#settings = new SettingIndex(listSettings(this.#sources));
  }

  under({ prefix, location }: Binding): Place {
    const key = this.#resolve(prefix, location).text.trim();
    return { key, settings: this.#withAsked(this.#settings.under(key), [key]) };
  }

  child({ key, holdsOptions }: Place, step: string | number, listed: readonly Setting[]): Place {
    const spellings =
      typeof step === 'number'
        ? [`${key}[${step}]`, `${key}.${step}`]
        : [`${key}.${step}`, `${key}.${wordsOf(step).join('-')}`];
    return { key: spellings[0]!, settings: this.#withAsked(listed, spellings), holdsOptions };
  }

  textOf(setting: Setting, fallback: SourceLocation): Value {
    const { key, source, location } = setting;
    const { text, uses } = this.#resolved(setting, fallback);
    const placeholders = [...uses, { key, value: text, source, ...(location && { location }) }];
    return { ...literal(text, location ?? fallback), placeholders };
  }

  /** `hosts=${others}` may stand for several items. */
  withResolvedLists({ settings }: Place, fallback: SourceLocation): Setting[] {
    const list = settings.find(({ steps }) => steps.length === 0);
    if (!list || settings.some(({ rank, isOverride }) => rank < list.rank && !isOverride))
      return [...settings];
    const { text, uses } = this.#resolved(list, fallback);
    const resolved = { ...list, value: text, uses };
    return settings.map((setting) => (setting === list ? resolved : setting));
  }

  /** Stands for a value that a source which a tool can't read may supply. */
  unknownValue({ key }: Place, location: SourceLocation): Value | undefined {
    const { environment } = this.#container;
    const mayExist = environment.mayHaveOtherProperties || environment.isAssumed?.(key);
    return mayExist ? { kind: 'text', text: `\${${key}}`, location } : undefined;
  }

  #withAsked(listed: readonly Setting[], spellings: string[]): Setting[] {
    return [...listed, ...askForSetting(this.#sources, spellings)].sort((a, b) => a.rank - b.rank);
  }

  #resolved({ value, uses, location }: Setting, fallback: SourceLocation): ResolvedText {
    return uses ? { text: value, uses } : this.#resolve(value, location ?? fallback);
  }

  #resolve(text: string, location: SourceLocation): ResolvedText {
    const { environment, report } = this.#container;
    const budget = environment.placeholderBudget;
    return resolvePlaceholders(text, { sources: this.#sources, budget, report }, location);
  }
}

/** A bound text is data, even if it looks like an expression. */
export function literal(text: string, location: SourceLocation | undefined): Value {
  return isExpression(text) ? { kind: 'object', value: text, location } : { kind: 'text', text, location };
}
