import { addToSet } from '../collections/maps.js';
import { BeansError } from '../diagnostics/beans-error.js';
import type { SourceLocation } from '../diagnostics/source-location.js';
import type { PlaceholderUse } from '../environment/placeholders.js';

export interface Alias {
  readonly alias: string;
  /** What the alias stands for, which may be another alias. */
  readonly name: string;
  readonly location: SourceLocation | undefined;
  /** The placeholders that went into the two names. */
  readonly placeholders?: readonly PlaceholderUse[];
}

/** Other names for beans. No chain of aliases is circular. */
export class Aliases {
  /** Goes up with each change. */
  version = 0;
  readonly #byAlias = new Map<string, Alias>();
  /** The aliases that stand directly for each name. */
  readonly #byName = new Map<string, Set<string>>();
  /** The place of each alias in `all()`. */
  readonly #ranks = new Map<string, number>();
  /** Where the chains that have been followed end. */
  readonly #canonicalNames = new Map<string, string>();
  #nextRank = 0;

  get(alias: string): Alias | undefined {
    return this.#byAlias.get(alias);
  }

  all(): Alias[] {
    return [...this.#byAlias.values()];
  }

  add(added: Alias): void {
    const { alias, name, location } = added;
    if (alias === name) {
      this.remove(alias);
      return;
    }
    if (this.#byName.get(alias)?.size && this.#leadsTo(name, alias)) {
      const summary = `"${alias}" can't be an alias of "${name}", which is an alias of "${alias}"`;
      throw new BeansError('invalid-document', summary, { location });
    }
    this.#unlink(alias);
    if (!this.#ranks.has(alias)) this.#ranks.set(alias, this.#nextRank++);
    this.#byAlias.set(alias, added);
    addToSet(this.#byName, name, alias);
    this.version++;
  }

  remove(alias: string): void {
    if (!this.#byAlias.has(alias)) return;
    this.#unlink(alias);
    this.#byAlias.delete(alias);
    this.#ranks.delete(alias);
    this.version++;
  }

  canonicalName(name: string): string {
    return this.#byAlias.size > 0 && this.#byAlias.has(name) ? this.#endOfChain(name) : name;
  }

  #endOfChain(name: string): string {
    const passed: string[] = [];
    let current = name;
    while (this.#byAlias.has(current) && !this.#canonicalNames.has(current)) {
      passed.push(current);
      current = this.get(current)!.name;
    }
    const canonical = this.#canonicalNames.get(current) ?? current;
    for (const alias of passed) this.#canonicalNames.set(alias, canonical);
    return canonical;
  }

  /** Every alias that leads to `name`, directly or not. */
  of(name: string): string[] {
    const found = new Set(this.#byName.get(name));
    for (const each of found) for (const alias of this.#byName.get(each) ?? []) found.add(alias);
    return [...found].sort((a, b) => this.#ranks.get(a)! - this.#ranks.get(b)!);
  }

  #leadsTo(name: string, target: string): boolean {
    for (let next = this.get(name); next; next = this.get(next.name)) if (next.name === target) return true;
    return false;
  }

  /** For an alias that is about to stand for something else, or for nothing. */
  #unlink(alias: string): void {
    const previous = this.get(alias);
    if (previous) this.#byName.get(previous.name)!.delete(alias);
    if (previous || this.#byName.get(alias)?.size) this.#canonicalNames.clear();
  }
}
