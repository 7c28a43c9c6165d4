import type { PropertySource } from './property-source.js';

type Level = Map<string, Level>;

/** The keys of some sources as a tree, for asking what stands directly under a prefix. */
export class KeyTree {
  readonly #root: Level = new Map();

  /**
   * `sources` are in the order in which they are asked. The weakest is taken first, so that overriding a value doesn't
   * move its key. Variables are left out: `A_B_C` doesn't tell where one part of a key ends.
   */
  constructor(readonly sources: readonly PropertySource[]) {
    for (const source of sources.toReversed()) {
      const keys = source.getPropertyNames?.() ?? [];
      for (const key of keys) if (!source.holdsVariables || key.includes('.')) this.#add(key);
    }
  }

  childrenOf(prefix: string): string[] {
    let level: Level | undefined = this.#root;
    for (const part of partsOf(prefix)) level = level?.get(part);
    return [...(level?.keys() ?? [])];
  }

  #add(key: string): void {
    let level = this.#root;
    for (const part of partsOf(key)) {
      if (!level.has(part)) level.set(part, new Map());
      level = level.get(part)!;
    }
  }
}

/** `servers[0].host` has three parts, and what is in brackets may hold dots. */
function partsOf(key: string): string[] {
  return [...key.matchAll(/\[([^[\]]+)]|[^.[\]]+/g)].map(([whole, bracketed]) => bracketed ?? whole);
}
