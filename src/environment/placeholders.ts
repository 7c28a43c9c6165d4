import { BeansError, displayChain, type Report, throwProblem } from '../diagnostics/beans-error.js';
import { looksSecret } from '../diagnostics/secrets.js';
import { displayLine, type SourceLocation } from '../diagnostics/source-location.js';
import { didYouMean } from '../diagnostics/suggestions.js';
import {
  DEFAULT_SYNTAX,
  parsePlaceholder,
  type Part,
  type PlaceholderSyntax,
  splitPlaceholders,
} from './placeholder-parser.js';
import { findProperty, keysLike, type PropertySource } from './property-source.js';

export interface PlaceholderUse {
  key: string;
  value: string;
  /** The name of the property source that supplied the value; absent if the default was used. */
  source?: string;
  /** Where the source defines the key. */
  location?: SourceLocation;
}

export interface PlaceholderOptions {
  readonly sources: Iterable<PropertySource>;
  readonly syntax?: PlaceholderSyntax;
  /** Leave a placeholder that has no value as it is. A circular one is still a problem. */
  readonly ignoreUnresolvable?: boolean;
  /** Gets each problem. If it returns, the placeholder stays in the text. */
  readonly report?: Report;
  /** Advice on a missing key, given the suggestion that it would otherwise get. */
  readonly hintFor?: (key: string, suggestion: string | undefined) => string | undefined;
  /** For text in the context's files. What a running program asks for is limited text by text only. */
  readonly budget?: PlaceholderBudget | undefined;
}

export interface ResolvedText {
  text: string;
  /** Every placeholder that was replaced, inner ones first. */
  uses: PlaceholderUse[];
}

/** `location` is where the text stands. */
export function resolvePlaceholders(
  text: string,
  options: PlaceholderOptions,
  location?: SourceLocation,
): ResolvedText {
  const { syntax = DEFAULT_SYNTAX, report = throwProblem } = options;
  if (!text.includes(syntax.prefix)) return { text, uses: [] };
  options.budget?.addShare();
  const expansion = new Expansion(options, syntax, location);
  let result: ResolvedText;
  try {
    result = { text: expansion.expand(text), uses: expansion.uses };
  } catch (error) {
    if (!(error instanceof BeansError)) throw error;
    report(error.at(location));
    return { text, uses: [] };
  }
  for (const describe of expansion.problems.values()) report(describe());
  return result;
}

/** The work on one text. Messages name keys and never values, which may be secrets. */
class Expansion {
  readonly uses: PlaceholderUse[] = [];
  /** By key. A suggestion is costly, and loading stops at the first problem, so each is described on demand. */
  readonly problems = new Map<string, () => BeansError>();

  readonly #options: PlaceholderOptions;
  readonly #syntax: PlaceholderSyntax;
  readonly #location: SourceLocation | undefined;
  /** The properties whose values are being expanded, outermost first. */
  readonly #open: { key: string; location: SourceLocation | undefined; isSecret: boolean }[] = [];
  #depth = 0;
  #lookups = 0;
  #characters = 0;

  constructor(options: PlaceholderOptions, syntax: PlaceholderSyntax, location: SourceLocation | undefined) {
    this.#options = options;
    this.#syntax = syntax;
    this.#location = location;
  }

  expand(text: string): string {
    this.#spend(0, text.length);
    return this.#join(splitPlaceholders(text, this.#syntax));
  }

  #join(parts: Part[]): string {
    if (++this.#depth > MAX_DEPTH) throw this.#overLimit(`are nested more than ${MAX_DEPTH} deep`);
    let text = '';
    for (const part of parts) text += typeof part === 'string' ? part : this.#replace(part.content);
    this.#depth--;
    return text;
  }

  #replace(content: string): string {
    this.#spend(1, content.length);
    const placeholder = parsePlaceholder(content, this.#syntax);
    const key = this.#join(placeholder.key);
    if (key.length > content.length) this.#spend(0, key.length);
    // Spring first tries the whole content, as a key may have the separator in it.
    const mayBeKey = content !== key && !content.includes(this.#syntax.prefix);
    const value = (mayBeKey ? this.#valueOf(content) : undefined) ?? this.#valueOf(key);
    if (value !== undefined) return value;
    if (placeholder.fallback) {
      const fallback = this.#join(placeholder.fallback);
      this.uses.push({ key, value: fallback });
      return fallback;
    }
    // A key that holds a failed placeholder is no second problem.
    const followsFromAnother = this.problems.size > 0 && key.includes(this.#syntax.prefix);
    if (!this.#options.ignoreUnresolvable && !followsFromAnother) this.#noteMissing(key);
    return this.#asPlaceholder(key);
  }

  #valueOf(key: string): string | undefined {
    const found = findProperty(this.#options.sources, key);
    if (!found) return undefined;
    if (this.#open.some((each) => each.key === key)) {
      this.#noteCycle(key);
      return this.#asPlaceholder(key);
    }
    const { source, location } = found;
    // In a file, a secret's value is often just the name of a variable, as in `db.password=${DB_PASSWORD}`.
    const isReference = location !== undefined && /^\$\{[^{}]*\}$/.test(found.value.trim());
    const isSecret = found.value.includes(this.#syntax.prefix) && !isReference && looksSecret(key);
    this.#open.push({ key, location, isSecret });
    const value = this.expand(found.value);
    this.#open.pop();
    this.uses.push({ key, value, source, ...(location && { location }) });
    return value;
  }

  #noteMissing(key: string): void {
    if (this.problems.has(key)) return;
    const holder = this.#open.at(-1);
    this.problems.set(key, () => {
      if (holder?.isSecret) return this.#missingInSecret(key, holder.key);
      const place = holder?.location ? ` (${displayLine(holder.location)})` : '';
      const within = holder ? `, in the value of "${holder.key}"${place},` : '';
      const summary = `the placeholder ${this.#asPlaceholder(key)}${within} has no value`;
      const { sources, hintFor } = this.#options;
      const suggestion = didYouMean(key, keysLike(key, sources));
      const hint = hintFor?.(key, suggestion) ?? suggestion;
      return new BeansError('unresolved-placeholder', summary, {
        location: this.#location,
        hint,
        subject: key,
      });
    });
  }

  /** The key is part of the secret, and so isn't shown. */
  #missingInSecret(key: string, secretKey: string): BeansError {
    const { prefix } = this.#syntax;
    const summary = `the value of "${secretKey}" holds "${prefix}", which begins a placeholder that has no value`;
    const hint = `to keep it as it is, write \\${prefix} there, or read it as #{systemEnvironment['NAME']}`;
    return new BeansError('unresolved-placeholder', summary, {
      location: this.#location,
      hint,
      subject: key,
    });
  }

  #noteCycle(key: string): void {
    if (this.problems.has(key)) return;
    const chain = displayChain([...this.#open.map((each) => each.key), key]);
    const summary = `the placeholder ${this.#asPlaceholder(key)} is circular: ${chain}`;
    const location = this.#location;
    this.problems.set(key, () => new BeansError('unresolved-placeholder', summary, { location }));
  }

  #spend(lookups: number, characters: number): void {
    this.#lookups += lookups;
    this.#characters += characters;
    if (this.#lookups > MAX_LOOKUPS) throw this.#overLimit(`take more than ${MAX_LOOKUPS} lookups`);
    if (this.#characters > MAX_CHARACTERS)
      throw this.#overLimit(`expand to more than ${MAX_CHARACTERS} characters`);
    this.#options.budget?.spend(lookups, characters);
  }

  #overLimit(what: string): BeansError {
    const subject = this.#open[0] ? `the placeholders in "${this.#open[0].key}"` : 'the placeholders';
    return new BeansError('limit-exceeded', `${subject} ${what}`);
  }

  #asPlaceholder(key: string): string {
    return this.#syntax.prefix + key + this.#syntax.suffix;
  }
}

/** The limits for one text. Characters count each time that they are read. */
export const MAX_DEPTH = 500;
export const MAX_LOOKUPS = 100_000;
export const MAX_CHARACTERS = 10_000_000;

const SHARED_LOOKUPS = 200_000;
const SHARED_CHARACTERS = 20_000_000;
const LOOKUPS_PER_TEXT = 20;
const CHARACTERS_PER_TEXT = 1000;

/**
 * What all the texts in a context's files may take together, so that many that are each within the limits can't add
 * up to a hang. Each text brings a share, so no number of ordinary ones uses it up.
 */
export class PlaceholderBudget {
  #lookups = SHARED_LOOKUPS;
  #characters = SHARED_CHARACTERS;

  addShare(): void {
    this.#lookups += LOOKUPS_PER_TEXT;
    this.#characters += CHARACTERS_PER_TEXT;
  }

  spend(lookups: number, characters: number): void {
    if (lookups > this.#lookups) throw overBudget(`take more than ${SHARED_LOOKUPS} lookups`);
    if (characters > this.#characters)
      throw overBudget(`expand to more than ${SHARED_CHARACTERS} characters`);
    this.#lookups -= lookups;
    this.#characters -= characters;
  }
}

function overBudget(what: string): BeansError {
  return new BeansError('limit-exceeded', `the placeholders of the context together ${what}`);
}
