import { addToSet } from '../../collections/maps.js';
import { DependencyGraph } from '../../definitions/dependency-graph.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import { runConcurrently, Slots } from '../creation/concurrently.js';
import type { Disposal } from '../creation/context.js';
import { type Creation, WorkUnderWay } from '../creation/creation.js';
import type { Steps } from '../creation/task.js';
import { ownerOf, type Plan } from '../planning/plan.js';

/** The shared instances of one container, and the order in which to destroy them. */
export class Singletons {
  readonly creations = new Map<string, Creation>();
  /** The instances that only stand in until the application registers its own. */
  readonly defaults = new Set<string>();
  /** What the `FactoryBean`s among the instances have made. */
  readonly products = new Map<string, unknown>();
  readonly productCreations = new Map<string, Creation>();
  /** Work that a feature does by itself, and destructions whose caller couldn't wait. */
  readonly background = new WorkUnderWay();
  /** The making of beans that nobody keeps, which may use the singletons until it ends. */
  readonly prototypes = new WorkUnderWay();
  /** Who was given whom, by the keys of their plans. */
  readonly graph = new DependencyGraph();

  /** The beans whose destruction has begun with those that need them. */
  readonly ending = new Set<string>();

  /** Once the context has been told to close, start-up goes no further. */
  isClosing = false;
  /** Told of each singleton, inner ones too, when it is finished. One that was registered ready-made has only a name. */
  onFinished: ((bean: unknown, owner: Plan | string) => void) | undefined;
  /** Told of each bean, inner ones too, just before it is destroyed. */
  onDestroy: ((key: string) => void) | undefined;
  /** Runs a bean's `stop` or its destroy callbacks. Hot reloading puts a time limit on them. */
  supervise = (_key: string, ending: Steps<unknown>): Steps<unknown> => ending;

  #isDestroying = false;
  readonly #disposals = new Map<string, Disposal>();
  readonly #innerBeans = new Map<string, Set<string>>();

  /** No value of `instances` is `undefined`: a bean that is nothing is `null`. */
  constructor(
    readonly instances: Map<string, unknown>,
    private readonly concurrency: number,
    private readonly onChange: (name: string) => void,
  ) {}

  /** While the singletons are being destroyed, and after a context has closed, no new one is made. */
  get isDestroying(): boolean {
    return this.#isDestroying;
  }

  checkMayStart(): void {
    if (this.isClosing)
      throw new BeansError('context-closed', 'the context was closed before it had started');
  }

  add(name: string, instance: unknown): void {
    this.instances.set(name, instance ?? null);
    this.onChange(name);
  }

  forget(name: string): void {
    this.products.delete(name);
    this.defaults.delete(name);
    if (this.instances.delete(name)) this.onChange(name);
  }

  addDisposal(key: string, disposal: Disposal): void {
    this.#disposals.set(key, disposal);
  }

  addInnerBean(outer: string, inner: string): void {
    addToSet(this.#innerBeans, outer, inner);
    this.graph.add(outer, inner);
  }

  /** Destroys the beans that need this one, then itself, then its inner beans. */
  destroy(key: string): Steps<void> {
    return this.#takeOut(key, (disposal) => disposal());
  }

  /** Takes those beans out at once, so that they can be made anew, and gives the steps that destroy the old ones. */
  *detach(key: string): Steps<Steps<void>> {
    const disposals: Disposal[] = [];
    yield* this.#takeOut(key, (disposal) => void disposals.push(disposal));
    return inTurn(disposals);
  }

  /** Like `detach`, for a definition that is replaced or removed. Those of the beans that are being made become outdated. */
  *discard(name: string): Steps<Steps<void>> {
    const keys = this.#withDependents(name);
    const isReached = ({ plan, trail }: Creation): boolean =>
      keys.has(plan.key) || trail.some((each) => ownerOf(each) === plan && keys.has(each.key));
    // A bean that changes a definition while it is made would do so again each time.
    const outdated = [...this.creations.values()].filter((each) => isReached(each) && !each.waitsForCaller());
    for (const creation of outdated) creation.isOutdated = true;
    const prototypes = this.prototypes.list().filter(({ trail }) => trail.some(({ key }) => keys.has(key)));
    return this.#afterDependents([...outdated, ...prototypes], yield* this.detach(name));
  }

  #withDependents(key: string): Set<string> {
    const keys = new Set([key]);
    for (const each of keys) for (const dependent of this.graph.dependentsOf(each)) keys.add(dependent);
    return keys;
  }

  /** Beans that are still being made, or that were taken out earlier, may be using those that are to be destroyed. */
  *#afterDependents(creations: readonly Creation[], destruction: Steps<void>): Steps<void> {
    for (const creation of creations) yield* creation.waitUntilOver();
    yield* this.background.settle();
    yield* destruction;
  }

  *#takeOut(key: string, dispose: (disposal: Disposal) => Steps<void> | undefined): Steps<void> {
    this.forget(key);
    const disposal = this.#disposals.get(key);
    this.#disposals.delete(key);
    this.ending.add(key);
    for (const dependent of this.graph.takeDependents(key)) yield this.#takeOut(dependent, dispose);
    this.ending.delete(key);
    this.onDestroy?.(key);
    const ending = disposal && dispose(() => this.supervise(key, disposal()) as Steps<void>);
    if (ending) yield* ending;
    const innerBeans = this.#innerBeans.get(key) ?? [];
    this.#innerBeans.delete(key);
    for (const inner of innerBeans) yield this.#takeOut(inner, dispose);
    this.graph.removeDependencies(key);
  }

  /** Lets the beans that are being made or destroyed finish, except those that are waiting for the caller. */
  *settle(): Steps<void> {
    for (const creation of [...this.creations.values(), ...this.productCreations.values()]) {
      yield* creation.waitUntilOver();
    }
    yield* this.background.settle();
  }

  /** In reverse order of creation, as far as dependencies allow. */
  *destroyAll(): Steps<void> {
    yield* this.settle();
    this.#isDestroying = true;
    try {
      // Others may have begun during that wait. From now on none does.
      yield* this.settle();
      yield* this.#takeOutAll();
    } finally {
      this.#isDestroying = this.isClosing;
    }
  }

  /** A bean without callbacks is among the jobs too, since others may need each other through it. */
  #takeOutConcurrently(keys: readonly string[], dispose: (disposal: Disposal) => Steps<void>): Steps<void> {
    const items = new Set(keys);
    for (const key of items) for (const dependent of this.graph.dependentsOf(key)) items.add(dependent);
    const needs = (key: string): Iterable<string> => this.graph.dependentsOf(key);
    return runConcurrently(
      { items: [...items], needs, run: (key) => this.#takeOut(key, dispose) },
      new Slots(this.concurrency),
    );
  }

  *#takeOutAll(): Steps<void> {
    // Prototypes can be had until the end, and one that has begun meanwhile may hold the next bean.
    const dispose = (disposal: Disposal): Steps<void> => inTurn([() => this.prototypes.settle(), disposal]);
    const newestFirst = (): string[] => [...this.#disposals.keys()].reverse();
    if (this.concurrency > 1) yield* this.#takeOutConcurrently(newestFirst(), dispose);
    for (const key of newestFirst()) yield this.#takeOut(key, dispose);
    const remaining = [...this.instances.keys()];
    this.instances.clear();
    this.products.clear();
    this.graph.clear();
    this.#innerBeans.clear();
    for (const name of remaining) this.onChange(name);
  }
}

function* inTurn(disposals: readonly Disposal[]): Steps<void> {
  for (const disposal of disposals) yield* disposal();
}
