import { BeansError } from '../diagnostics/beans-error.js';
import { didYouMean } from '../diagnostics/suggestions.js';
import type { PropertySource } from './property-source.js';

/** Property sources in the order in which they are asked. Adding one drops any other of the same name. */
export class MutablePropertySources implements Iterable<PropertySource> {
  #sources: PropertySource[] = [];

  [Symbol.iterator](): Iterator<PropertySource> {
    return this.#sources.values();
  }

  size(): number {
    return this.#sources.length;
  }

  contains(name: string): boolean {
    return this.get(name) !== undefined;
  }

  get(name: string): PropertySource | undefined {
    return this.#sources.find((source) => source.name === name);
  }

  addFirst(source: PropertySource): void {
    checkShape(source);
    this.#sources = [source, ...this.#without(source.name)];
  }

  addLast(source: PropertySource): void {
    checkShape(source);
    this.#sources = [...this.#without(source.name), source];
  }

  addBefore(name: string, source: PropertySource): void {
    this.#addBeside(name, source, 0);
  }

  addAfter(name: string, source: PropertySource): void {
    this.#addBeside(name, source, 1);
  }

  remove(name: string): PropertySource | undefined {
    const removed = this.get(name);
    this.#sources = this.#without(name);
    return removed;
  }

  replace(name: string, source: PropertySource): void {
    checkShape(source);
    const replaced = this.#require(name);
    const kept = this.#sources.filter((each) => each === replaced || each.name !== source.name);
    this.#sources = kept.with(kept.indexOf(replaced), source);
  }

  #addBeside(name: string, source: PropertySource, offset: number): void {
    checkShape(source);
    if (name === source.name) {
      throw new BeansError('invalid-option', `the property source "${name}" can't be added beside itself`);
    }
    const others = this.#without(source.name);
    this.#sources = others.toSpliced(others.indexOf(this.#require(name)) + offset, 0, source);
  }

  #without(name: string): PropertySource[] {
    return this.#sources.filter((source) => source.name !== name);
  }

  #require(name: string): PropertySource {
    const source = this.get(name);
    if (source) return source;
    const names = this.#sources.map((each) => each.name);
    const hint = didYouMean(name, names);
    throw new BeansError('invalid-option', `no property source is named "${name}"`, { hint });
  }
}

function checkShape(source: Partial<PropertySource> | undefined): void {
  if (typeof source?.name === 'string' && typeof source.getProperty === 'function') return;
  throw new BeansError('invalid-option', 'a property source needs a name and a getProperty(key) method');
}
