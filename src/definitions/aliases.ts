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
  readonly #byAlias = new Map<string, Alias>();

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
    if (this.#chainFrom(name).includes(alias)) {
      const summary = `"${alias}" can't be an alias of "${name}", which is an alias of "${alias}"`;
      throw new BeansError('invalid-document', summary, { location });
    }
    this.#byAlias.set(alias, added);
  }

  remove(alias: string): void {
    this.#byAlias.delete(alias);
  }

  canonicalName(name: string): string {
    if (this.#byAlias.size === 0) return name;
    let current = name;
    for (let next = this.get(current); next; next = this.get(current)) current = next.name;
    return current;
  }

  /** Every alias that leads to `name`, directly or not. */
  of(name: string): string[] {
    return this.all()
      .filter((each) => this.#chainFrom(each.name).includes(name))
      .map((each) => each.alias);
  }

  #chainFrom(name: string): string[] {
    const chain = [name];
    for (let next = this.get(name); next; next = this.get(next.name)) chain.push(next.name);
    return chain;
  }
}
