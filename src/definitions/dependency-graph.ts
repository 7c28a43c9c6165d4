import { addToSet } from '../collections/maps.js';

const NONE: ReadonlySet<string> = new Set();
const MOST_PENDING = 100_000;

/** Which bean needs which. Edges keep the order in which they were added, which decides that of destruction. */
export class DependencyGraph {
  readonly #edges = {
    dependencies: new Map<string, Set<string>>(),
    dependents: new Map<string, Set<string>>(),
  };
  /** The two ends of each edge that isn't in the maps yet. Most starts never ask, and sets are costly to make. */
  #pending: string[] = [];

  add(dependent: string, dependency: string): void {
    // A prototype adds the same edges again and again.
    if (this.#pending.push(dependent, dependency) > MOST_PENDING) this.#settle();
  }

  get #dependencies(): Map<string, Set<string>> {
    this.#settle();
    return this.#edges.dependencies;
  }

  get #dependents(): Map<string, Set<string>> {
    this.#settle();
    return this.#edges.dependents;
  }

  #settle(): void {
    const ends = this.#pending;
    if (ends.length > 0) this.#pending = [];
    for (let at = 0; at < ends.length; at += 2) {
      addToSet(this.#edges.dependencies, ends[at]!, ends[at + 1]!);
      addToSet(this.#edges.dependents, ends[at + 1]!, ends[at]!);
    }
  }

  dependenciesOf(name: string): ReadonlySet<string> {
    return this.#dependencies.get(name) ?? NONE;
  }

  dependentsOf(name: string): ReadonlySet<string> {
    return this.#dependents.get(name) ?? NONE;
  }

  /** Removes and returns the edges from those that need a bean. */
  takeDependents(name: string): string[] {
    const dependents = [...this.dependentsOf(name)];
    this.#dependents.delete(name);
    for (const dependent of dependents) this.#dependencies.get(dependent)?.delete(name);
    return dependents;
  }

  removeDependencies(name: string): void {
    for (const dependency of this.dependenciesOf(name)) this.#dependents.get(dependency)?.delete(name);
    this.#dependencies.delete(name);
  }

  /** A shortest chain of dependencies from one bean to another, with both ends. */
  pathBetween(from: string, to: string): string[] | undefined {
    if (this.dependentsOf(to).size === 0) return undefined;
    const reachedFrom = new Map<string, string | undefined>([[from, undefined]]);
    for (const name of reachedFrom.keys()) {
      for (const next of this.dependenciesOf(name)) {
        if (next === to) return [...pathTo(name, reachedFrom), to];
        if (!reachedFrom.has(next)) reachedFrom.set(next, name);
      }
    }
    return undefined;
  }

  clear(): void {
    this.#pending = [];
    this.#dependencies.clear();
    this.#dependents.clear();
  }
}

function pathTo(end: string, reachedFrom: Map<string, string | undefined>): string[] {
  const path: string[] = [];
  for (let name: string | undefined = end; name !== undefined; name = reachedFrom.get(name)) path.push(name);
  return path.reverse();
}
