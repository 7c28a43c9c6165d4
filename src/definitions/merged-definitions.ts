import { addToSet } from '../collections/maps.js';
import { BeansError, displayChain } from '../diagnostics/beans-error.js';
import { type BeanDefinition, type DefinitionField, locationOf } from './bean-definition.js';
import type { DefinitionRegistry } from './definition-registry.js';
import { inherit } from './merge.js';
import type { Value } from './value.js';
import { valuesOf } from './walk.js';

// Each child has its own copy of what it inherits, so a chain in which each adds a little takes quadratic memory.
const MOST_ADDING_PARENTS = 1000;
const MOST_COPIED_VALUES = 10_000_000;

interface Merged {
  readonly definition: BeanDefinition;
  /** How many definitions in the chain, this one included, have more values than their parents. */
  readonly additions: number;
  /** How many values were copied from the parent. */
  readonly copied: number;
}

/** The definitions of one context with what each inherits from its parents. */
export class MergedDefinitions {
  readonly #merged = new Map<string, Merged>();
  readonly #children = new Map<string, Set<string>>();
  /** Why definitions can't be merged. A broken chain is then climbed once, and not for each of its members. */
  readonly #failures = new Map<string, BeansError>();
  #failuresVersion = 0;
  #copied = 0;

  constructor(
    private readonly definitions: DefinitionRegistry,
    private readonly parentContext: MergedDefinitions | undefined,
    private readonly featureFields: readonly DefinitionField[],
  ) {}

  has(name: string): boolean {
    return this.definitions.has(name);
  }

  /** For a name that is defined here. A definition without a parent is returned as it is. */
  get(name: string): BeanDefinition {
    const definition = this.definitions.get(name);
    if (!definition) throw this.definitions.noSuchBean(name);
    if (!definition.parentName) return definition;
    return this.#merged.get(name)?.definition ?? this.#mergeAncestry(name, definition);
  }

  ofInnerBean(definition: BeanDefinition): BeanDefinition {
    if (!definition.parentName) return definition;
    const parent = this.#find(definition.parentName);
    if (!parent) throw this.#missingParent(definition);
    return inherit(parent, definition, this.featureFields);
  }

  /** Drops what was derived from a definition. Returns its name and those of its descendants. */
  forget(name: string): string[] {
    if (this.#failures.size > 0) this.#failures.clear();
    if (this.#merged.size === 0 && this.#children.size === 0) return [name];
    const affected = new Set([name]);
    for (const each of affected) {
      this.#copied -= this.#merged.get(each)?.copied ?? 0;
      this.#merged.delete(each);
      for (const child of this.#children.get(each) ?? []) affected.add(child);
      this.#children.delete(each);
    }
    return [...affected];
  }

  forgetAll(): void {
    this.#merged.clear();
    this.#children.clear();
    this.#failures.clear();
    this.#copied = 0;
  }

  #find(name: string): BeanDefinition | undefined {
    const canonical = this.definitions.canonicalName(name);
    if (this.definitions.has(canonical)) return this.get(canonical);
    return this.parentContext && this.parentContext.#find(canonical);
  }

  /** Covers the parent contexts, where a missing parent may turn up. */
  get #version(): number {
    return this.definitions.version + (this.parentContext ? this.parentContext.#version : 0);
  }

  /** Climbs to the first ancestor that is complete, then merges on the way down. */
  #mergeAncestry(name: string, definition: BeanDefinition): BeanDefinition {
    if (this.#failuresVersion !== this.#version) this.#failures.clear();
    this.#failuresVersion = this.#version;
    const unmerged = new Map([[name, definition]]);
    try {
      let merged = this.#climb(name, unmerged);
      for (const [each, own] of [...unmerged].reverse()) {
        merged = this.#inherit(merged, own);
        this.#merged.set(each, merged);
        unmerged.delete(each);
      }
      return merged.definition;
    } catch (error) {
      if (!(error instanceof BeansError)) throw error;
      for (const each of unmerged.keys()) this.#failures.set(each, error);
      // Whoever catches an error adds to its path.
      throw error.copy();
    }
  }

  /** Gives the first ancestor that is complete, and adds those on the way to `unmerged`. */
  #climb(name: string, unmerged: Map<string, BeanDefinition>): Merged {
    for (let childName = name; ;) {
      if (this.#failures.has(childName)) throw this.#failures.get(childName)!;
      const child = unmerged.get(childName)!;
      const parentName = this.definitions.canonicalName(child.parentName!);
      addToSet(this.#children, parentName, childName);
      // A bean that names itself as its parent means the bean of that name in the parent context.
      const own = parentName === childName ? undefined : this.definitions.get(parentName);
      const parent = own ?? (this.parentContext && this.parentContext.#find(parentName));
      if (!parent) throw this.#missingParent(child, parentName === childName);
      if (!parent.parentName) return { definition: parent, additions: 0, copied: 0 };
      if (this.#merged.has(parentName)) return this.#merged.get(parentName)!;
      if (unmerged.has(parentName)) {
        const summary = `beans are each other's parents: ${displayChain([...unmerged.keys(), parentName])}`;
        throw new BeansError('circular-dependency', summary, { location: locationOf(child, 'parentName') });
      }
      unmerged.set(parentName, parent);
      childName = parentName;
    }
  }

  #inherit(parent: Merged, child: BeanDefinition): Merged {
    const definition = inherit(parent.definition, child, this.featureFields);
    const size = sizeOf(definition, this.featureFields);
    const additions = parent.additions + (size > sizeOf(parent.definition, this.featureFields) ? 1 : 0);
    const copied = Math.max(
      0,
      size - sizeOf(child, this.featureFields) - sharedItems(parent.definition, definition),
    );
    const overLimit = (summary: string): BeansError =>
      new BeansError('limit-exceeded', summary, { location: locationOf(child, 'parentName') });
    if (additions > MOST_ADDING_PARENTS)
      throw overLimit(
        `more than ${MOST_ADDING_PARENTS} beans in a chain of parents add to what they inherit`,
      );
    if (this.#copied + copied > MOST_COPIED_VALUES)
      throw overLimit(`the beans together inherit more than ${MOST_COPIED_VALUES} values from their parents`);
    this.#copied += copied;
    return { definition, additions, copied };
  }

  #missingParent(child: BeanDefinition, isItself = false): BeansError {
    const location = locationOf(child, 'parentName');
    if (!isItself) return this.definitions.noSuchBean(child.parentName!, location);
    const summary = `"${child.parentName}" is its own parent, and no parent context has a bean of that name`;
    return new BeansError('no-such-bean', summary, { location, subject: child.parentName });
  }
}

function countItems(values: readonly Value[]): number {
  let count = 0;
  for (const value of values)
    count += 'items' in value ? value.items.length : 'entries' in value ? value.entries.length : 0;
  return count;
}

const JOINED_LISTS = [
  'constructorArgumentValues',
  'propertyValues',
  'methodOverrides',
  'qualifiers',
] as const;

/** The number of entries in the lists that `inherit` joins. */
function sizeOf(definition: BeanDefinition, featureFields: readonly DefinitionField[]): number {
  let size = countItems(valuesOf(definition)) + Object.keys(definition.attributes ?? {}).length;
  for (const field of [...JOINED_LISTS, ...featureFields]) {
    const list = definition[field];
    if (Array.isArray(list)) size += list.length;
  }
  return size;
}

/** A collection that a child inherits unchanged is not copied. */
function sharedItems(parent: BeanDefinition, merged: BeanDefinition): number {
  const inherited = new Set(valuesOf(parent));
  return countItems(valuesOf(merged).filter((value) => inherited.has(value)));
}
