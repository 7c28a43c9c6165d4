import type { ClassRegistry } from '../../classes/class-registry.js';
import { each, gives } from '../support/shapes.js';
import { toJavaString } from './java-text.js';

/** A queue of limited size. Where Java blocks a thread, `put` and `take` give a promise. */
class BlockingQueue {
  readonly #capacity: number;
  readonly #items: unknown[] = [];
  readonly #takers: ((item: unknown) => void)[] = [];
  readonly #putters: (() => void)[] = [];

  constructor(capacity = 2 ** 31 - 1) {
    if (capacity < 1) throw new RangeError('the capacity must be at least 1');
    this.#capacity = capacity;
  }

  offer(item: unknown): boolean {
    if (this.remainingCapacity() === 0) return false;
    const taker = this.#takers.shift();
    if (taker) taker(item);
    else this.#items.push(item);
    return true;
  }

  add(item: unknown): true {
    if (this.offer(item)) return true;
    throw new Error('the queue is full');
  }

  put(item: unknown): Promise<void> {
    return new Promise((resolve) => {
      const enter = (): void => resolve(void this.offer(item));
      if (this.remainingCapacity() > 0) enter();
      else this.#putters.push(enter);
    });
  }

  poll(): unknown {
    const item = this.#items.shift() ?? null;
    this.#putters.shift()?.();
    return item;
  }

  take(): Promise<unknown> {
    return new Promise((resolve) => (this.isEmpty() ? this.#takers.push(resolve) : resolve(this.poll())));
  }

  peek(): unknown {
    return this.#items[0] ?? null;
  }

  size(): number {
    return this.#items.length;
  }

  isEmpty(): boolean {
    return this.size() === 0;
  }

  remainingCapacity(): number {
    return this.#capacity - this.size();
  }

  [Symbol.iterator](): Iterator<unknown> {
    return this.#items.values();
  }
}

class ArrayBlockingQueue extends BlockingQueue {}
class LinkedBlockingQueue extends BlockingQueue {}

class AtomicReference<T> {
  #value: T;

  constructor(value: T = null as T) {
    this.#value = value;
  }

  get(): T {
    return this.#value;
  }

  set(value: T): void {
    this.#value = value;
  }

  getAndSet(value: T): T {
    const previous = this.#value;
    this.#value = value;
    return previous;
  }

  compareAndSet(expected: T, value: T): boolean {
    if (this.#value !== expected) return false;
    this.#value = value;
    return true;
  }

  toString(): string {
    return toJavaString(this.#value);
  }
}

class AtomicBoolean extends AtomicReference<boolean> {
  constructor(value = false) {
    super(value);
  }
}

class AtomicLong extends AtomicReference<number> {
  constructor(value = 0) {
    super(value);
  }

  getAndAdd(delta: number): number {
    return this.getAndSet(this.get() + delta);
  }

  addAndGet(delta: number): number {
    return this.getAndAdd(delta) + delta;
  }

  getAndIncrement(): number {
    return this.getAndAdd(1);
  }

  getAndDecrement(): number {
    return this.getAndAdd(-1);
  }

  incrementAndGet(): number {
    return this.addAndGet(1);
  }

  decrementAndGet(): number {
    return this.addAndGet(-1);
  }
}

export function registerConcurrent(classes: ClassRegistry): void {
  const name = (rest: string): string => `java.util.concurrent.${rest}`;
  const queue = {
    methods: each('size remainingCapacity', gives('int')),
    implements: [name('BlockingQueue'), 'java.util.Queue'],
  };
  classes
    .register(name('ArrayBlockingQueue'), ArrayBlockingQueue, {
      ...queue,
      // Those that wait are always served in order, so the queue is fair either way.
      params: { capacity: 'int', 'fair?': 'boolean' },
    })
    .register(name('LinkedBlockingQueue'), LinkedBlockingQueue, { ...queue, params: { 'capacity?': 'int' } })
    .register(name('atomic.AtomicReference'), AtomicReference, { params: { 'initialValue?': 'unknown' } })
    .register(name('atomic.AtomicBoolean'), AtomicBoolean, {
      params: { 'initialValue?': 'boolean' },
      methods: { set: { params: { value: 'boolean' } } },
    })
    .register(name('atomic.AtomicLong'), AtomicLong, {
      params: { 'initialValue?': 'int' },
      methods: {
        ...each('get getAndIncrement getAndDecrement incrementAndGet decrementAndGet', gives('int')),
        ...each('getAndAdd addAndGet getAndSet', gives('int', { value: 'int' })),
        set: { params: { value: 'int' } },
      },
    })
    .register(name('atomic.AtomicInteger'), AtomicLong);
}
