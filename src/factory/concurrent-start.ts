import { asBeansError, BeansError } from '../diagnostics/beans-error.js';
import type { Container } from './container.js';
import { runConcurrently, Slots } from './creation/concurrently.js';
import type { ConcurrentWork, Interceptor } from './creation/context.js';
import { currentCreation, currentTask, type Steps, type Task } from './creation/task.js';
import { predict } from './planning/predict-class.js';
import { type StartGroup, startGroupsOf } from './planning/start-order.js';

/** Makes singletons side by side. Each is made by the same steps as ever, and begins once those that it names are finished. */
export class ConcurrentStart implements ConcurrentWork {
  readonly #groups: StartGroup[];
  readonly #positions: Map<string, number>;
  readonly #slots: Slots;
  /** The tasks that work for the start itself, and not for a bean's own code, each with its group. */
  readonly #tasks = new WeakMap<Task<unknown>, StartGroup>();
  /** The singletons whose classes can't be foreseen. */
  readonly #untyped: { name: string; isFactory: boolean }[];
  readonly #reported = new Set<string>();
  #failure: BeansError | undefined;

  constructor(
    private readonly container: Container,
    names: readonly string[],
  ) {
    this.#groups = startGroupsOf(container, names);
    this.#positions = new Map(this.#groups.map(({ name }, index) => [name, index]));
    this.#slots = new Slots(container.concurrency);
    this.#untyped = container.definitions.names().flatMap((name) => {
      const { bean, factory } = predict(container, name);
      return bean || !this.#isSingleton(name) ? [] : [{ name, isFactory: factory !== undefined }];
    });
  }

  /** The beans, in the order in which a sequential start would have finished them. */
  get order(): string[] {
    return [...this.#positions.keys()];
  }

  /** `create` makes one singleton. */
  *run(create: (name: string) => Steps<void>): Steps<void> {
    const { beans, interceptors } = this.container;
    const guard: Interceptor = { beforeCreation: () => this.#refuseAfterFailure() };
    beans.concurrentStart = this;
    interceptors.push(guard);
    try {
      const run = (group: StartGroup): Steps<void> => this.#make(group, create);
      yield* runConcurrently(
        { items: this.#groups, needs: ({ needs }) => needs, run, onFailure: this.#noteFailure },
        this.#slots,
      );
    } catch (error) {
      // An inner bean's failure may have come first, and reached here after the beans that it has stopped.
      throw this.#failure ?? error;
    } finally {
      beans.concurrentStart = undefined;
      interceptors.splice(interceptors.indexOf(guard), 1);
    }
  }

  *fork<Item>(items: readonly Item[], work: (item: Item) => Steps<void>): Steps<void> {
    const tasks = this.#tasks;
    const group = tasks.get(currentTask());
    // In a cycle, the order decides which bean is handed out unfinished.
    if (!group || group.isCycle) return;
    function* run(item: Item): Steps<void> {
      tasks.set(currentTask(), group!);
      yield* work(item);
    }
    yield* runConcurrently({ items, run, onFailure: this.#noteFailure }, this.#slots);
  }

  *awaitUntypedBeans(): Steps<void> {
    const { beans, instances } = this.container;
    const asking = this.#tasks.get(currentTask())?.name ?? currentCreation()?.plan.name;
    const own = this.#positions.get(asking ?? '') ?? 0;
    for (const { name, isFactory } of this.#untyped) {
      const isEarlier = (this.#positions.get(name) ?? Infinity) < own;
      if (instances.has(name) || !(isEarlier || isFactory)) continue;
      const creation = beans.creationOf(name);
      try {
        if (creation) yield* creation.waitUntilOver();
        else if (isEarlier) yield beans.getInstance(name);
      } catch (error) {
        // It needs the asking bean, which a sequential start would then have made without it.
        if (!(error instanceof BeansError) || error.code !== 'circular-dependency') throw error;
      }
    }
  }

  *#make(group: StartGroup, create: (name: string) => Steps<void>): Steps<void> {
    const { beans, hooks, instances, singletons } = this.container;
    const { name, isCycle, isInjected } = group;
    this.#tasks.set(currentTask(), group);
    singletons.checkMayStart();
    // Any other bean is made by whoever needs it.
    if (!this.#isSingleton(name) && !isCycle) return;
    yield* create(name);
    const bean = instances.get(name);
    const hasSharedProduct =
      hooks.isFactoryBean(bean, name) && hooks.ask(bean, 'isSingleton', name) !== false;
    if (isInjected && hasSharedProduct) yield beans.get(name);
  }

  #isSingleton(name: string): boolean {
    const plan = this.container.plans.find(name);
    return plan?.scope === 'singleton' && !plan.definition.abstract;
  }

  #refuseAfterFailure(): undefined {
    if (!this.#failure || !this.#tasks.has(currentTask())) return;
    throw new BeansError('context-closed', NOT_BEGUN);
  }

  /** Only one failure can be thrown, so the others are warnings. A failure reaches each bean that waited for it, and is told once. */
  readonly #noteFailure = (error: unknown): void => {
    const problem = asBeansError(error, 'creating a bean');
    const key = `${problem.summary} ${JSON.stringify(problem.location)}`;
    const isNew = !this.#reported.has(key) && problem.summary !== NOT_BEGUN;
    const isFirst = !this.#failure;
    this.#reported.add(key);
    this.#failure ??= problem;
    if (isNew && !isFirst) this.container.warn(problem);
  };
}

const NOT_BEGUN = 'the bean is not made, since another has failed';
