// ES modules may import each other, unless one of them needs another while it loads, as `extends` does.
import { addToSet } from '../../collections/maps.js';

type Edges = Map<string, Set<string>>;

export class ImportGraph {
  readonly #imports: Edges = new Map();
  readonly #importers: Edges = new Map();
  readonly #neededToLoad: Edges = new Map();

  /** Adds an import, unless it would close a cycle that can't be loaded from each of its modules. */
  add(from: string, to: string, isNeededToLoad: boolean): boolean {
    const known = isNeededToLoad ? this.#neededToLoad : this.#imports;
    if (from === to || known.get(from)?.has(to)) return true;
    const ahead = reached(this.#imports, to);
    if (ahead.has(from)) {
      if (isNeededToLoad) return false;
      const cycle = new Set([...reached(this.#importers, from)].filter((each) => ahead.has(each)));
      for (const module of cycle)
        for (const needed of this.#neededToLoad.get(module) ?? []) if (cycle.has(needed)) return false;
    }
    addToSet(this.#imports, from, to);
    addToSet(this.#importers, to, from);
    if (isNeededToLoad) addToSet(this.#neededToLoad, from, to);
    return true;
  }
}

function reached(edges: Edges, start: string): Set<string> {
  const found = new Set([start]);
  for (const each of found) for (const next of edges.get(each) ?? []) found.add(next);
  return found;
}
