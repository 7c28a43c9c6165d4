import type { Class } from '../../definitions/bean-definition.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import { proxyToChangingTarget } from '../../factory/scopes/changing-target.js';
import { isJdkCollection } from './jdk-collections.js';

/** Copies a collection, so that it can be a bean. These are behind `util:list`, `util:set` and `util:map`. */
abstract class CollectionFactoryBean<Product extends Iterable<unknown>> {
  protected source: Product | undefined;
  readonly #kind: 'List' | 'Set' | 'Map';
  readonly #base: new () => Product;
  #target: Class;
  #singleton = true;
  #shared: Product | undefined;
  #isInitialised = false;
  #early: Product | undefined;

  constructor(kind: 'List' | 'Set' | 'Map', base: new () => Product) {
    this.#kind = kind;
    this.#base = base;
    this.#target = base;
  }

  setSingleton(singleton: boolean): void {
    this.#singleton = singleton;
  }

  isSingleton(): boolean {
    return this.#singleton;
  }

  afterPropertiesSet(): void {
    if (this.#singleton) this.#shared = this.#create();
    this.#isInitialised = true;
  }

  getObject(): Product {
    if (!this.#isInitialised) return (this.#early ??= this.#createEarlyProxy());
    return this.#shared ?? this.#create();
  }

  getObjectType(): Class {
    return isJdkCollection(this.#target) ? this.#base : this.#target;
  }

  protected abstract fill(product: Product, source: Product): void;

  protected setTarget(target: Class | null): void {
    const example = target && isJdkCollection(target) ? new target() : target?.prototype;
    if (!target || (target !== this.#base && !(example instanceof this.#base))) {
      const summary = `target${this.#kind}Class takes a class that makes a ${this.#kind.toLowerCase()}, not ${target?.name}`;
      const hint = `name one of java.util's, or a class that extends ${this.#base.name}`;
      throw new BeansError('conversion-failed', summary, { hint });
    }
    this.#target = target;
  }

  /** As on Spring, an item that refers back to its collection gets a proxy, which works once the collection exists. */
  #createEarlyProxy(): Product {
    const label = `a ${this.#kind.toLowerCase()} in a cycle`;
    const get = (): Product => {
      if (this.#isInitialised) return (this.#shared ??= this.#create());
      throw new BeansError('circular-dependency', `${label} is used while its own items are being made`, {
        hint: 'only keep it until start-up is over, or define the item before the collection',
      });
    };
    const type = {
      name: this.#base.name,
      value: this.#base,
      types: new Set([this.#base]),
      members: undefined,
    };
    return proxyToChangingTarget({ label, type, get, getOrWait: () => ({ value: get() }) }) as Product;
  }

  #create(): Product {
    const { source } = this;
    if (!source)
      throw new BeansError('bean-failed', `a ${this.#kind}FactoryBean needs a source${this.#kind}`);
    if (isJdkCollection(this.#target)) return new this.#target(source as Iterable<never>) as Product;
    const product: Product = Reflect.construct(this.#target, []);
    this.fill(product, source);
    return product;
  }
}

export class ListFactoryBean extends CollectionFactoryBean<unknown[]> {
  constructor() {
    super('List', Array);
  }

  setSourceList(source: unknown[]): void {
    this.source = source;
  }

  setTargetListClass(target: Class): void {
    this.setTarget(target);
  }

  protected fill(product: unknown[], source: unknown[]): void {
    for (const item of source) product.push(item);
  }
}

export class SetFactoryBean extends CollectionFactoryBean<Set<unknown>> {
  constructor() {
    super('Set', Set);
  }

  setSourceSet(source: Set<unknown>): void {
    this.source = source;
  }

  setTargetSetClass(target: Class): void {
    this.setTarget(target);
  }

  protected fill(product: Set<unknown>, source: Set<unknown>): void {
    for (const item of source) product.add(item);
  }
}

export class MapFactoryBean extends CollectionFactoryBean<Map<unknown, unknown>> {
  constructor() {
    super('Map', Map);
  }

  setSourceMap(source: Map<unknown, unknown>): void {
    this.source = source;
  }

  setTargetMapClass(target: Class): void {
    this.setTarget(target);
  }

  protected fill(product: Map<unknown, unknown>, source: Map<unknown, unknown>): void {
    for (const [key, value] of source) product.set(key, value);
  }
}
