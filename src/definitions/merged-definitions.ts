import { BeansError, displayChain } from '../diagnostics/beans-error.js';
import { type BeanDefinition, locationOf } from './bean-definition.js';
import type { DefinitionRegistry } from './definition-registry.js';
import { inherit } from './merge.js';

/** The definitions of one context with what each inherits from its parents. */
export class MergedDefinitions {
  readonly #merged = new Map<string, BeanDefinition>();
  readonly #children = new Map<string, Set<string>>();

  constructor(
    private readonly definitions: DefinitionRegistry,
    private readonly parentContext: MergedDefinitions | undefined,
  ) {}

  /** For a name that is defined here. A definition without a parent is returned as it is. */
  get(name: string): BeanDefinition {
    const definition = this.definitions.get(name);
    if (!definition) throw this.definitions.noSuchBean(name);
    if (!definition.parentName) return definition;
    return this.#merged.get(name) ?? this.#mergeAncestry(name, definition);
  }

  ofInnerBean(definition: BeanDefinition): BeanDefinition {
    if (!definition.parentName) return definition;
    const parent = this.#find(definition.parentName);
    if (!parent) throw this.#missingParent(definition);
    return inherit(parent, definition);
  }

  /** Drops what was derived from a definition. Returns its name and those of its descendants. */
  forget(name: string): Iterable<string> {
    if (this.#merged.size === 0 && this.#children.size === 0) return [name];
    const affected = new Set([name]);
    for (const each of affected) {
      this.#merged.delete(each);
      for (const child of this.#children.get(each) ?? []) affected.add(child);
      this.#children.delete(each);
    }
    return affected;
  }

  forgetAll(): void {
    this.#merged.clear();
    this.#children.clear();
  }

  #find(name: string): BeanDefinition | undefined {
    const canonical = this.definitions.canonicalName(name);
    if (this.definitions.has(canonical)) return this.get(canonical);
    return this.parentContext && this.parentContext.#find(canonical);
  }

  /** Climbs to the first ancestor that is complete, then merges on the way down. */
  #mergeAncestry(name: string, definition: BeanDefinition): BeanDefinition {
    const descendants = new Map([[name, definition]]);
    let [childName, child] = [name, definition];
    let merged: BeanDefinition | undefined;
    while (!merged) {
      const parentName = this.definitions.canonicalName(child.parentName!);
      this.#children.set(parentName, (this.#children.get(parentName) ?? new Set<string>()).add(childName));
      // A bean that names itself as its parent means the bean of that name in the parent context.
      const parent = parentName === childName ? undefined : this.definitions.get(parentName);
      if (!parent) {
        merged = this.parentContext && this.parentContext.#find(parentName);
        if (!merged) throw this.#missingParent(child, parentName === childName);
      } else if (descendants.has(parentName)) {
        const summary = `beans are each other's parents: ${displayChain([...descendants.keys(), parentName])}`;
        throw new BeansError('circular-dependency', summary, { location: locationOf(child, 'parentName') });
      } else {
        merged = parent.parentName ? this.#merged.get(parentName) : parent;
        if (!merged) descendants.set(parentName, parent);
        [childName, child] = [parentName, parent];
      }
    }
    for (const [each, own] of [...descendants].reverse()) {
      merged = inherit(merged, own);
      this.#merged.set(each, merged);
    }
    return merged;
  }

  #missingParent(child: BeanDefinition, isItself = false): BeansError {
    const location = locationOf(child, 'parentName');
    if (!isItself) return this.definitions.noSuchBean(child.parentName!, location);
    const summary = `"${child.parentName}" is its own parent, and no parent context has a bean of that name`;
    return new BeansError('no-such-bean', summary, { location, subject: child.parentName });
  }
}
