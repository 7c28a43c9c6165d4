// What the application and the tools plug into a container.
import type { PropertySource } from '../../environment/property-source.js';
import type { Configuration } from './configuration.js';
import type { HookRule } from './hook-rule.js';
import type { BeanPostProcessor, HookName, Scope } from './hooks.js';
import type { Plan } from './plan.js';

/** An `...Aware` callback: the property whose setter a bean may have, and what to pass it. */
export interface Awareness {
  readonly property: string;
  readonly setter: HookName;
  readonly value: unknown;
}

/** Resolves the placeholders in a text. A configurer's has the sources that it looks in, and its placeholders' prefix. */
export type ValueResolver = ((text: string) => string | null) & {
  sources?: Iterable<PropertySource>;
  prefix?: string;
};

export class ExtensionPoints {
  readonly awareness: Awareness[] = [];
  readonly valueResolvers: ValueResolver[] = [];
  readonly scopes = new Map<string, Scope>();
  /** Adds what the decorators of an instance's class say, where its definition couldn't know the class. */
  refinePlan: ((plan: Plan, instance: object) => Plan) | undefined;
  observer: Observer | undefined;
  /** Each is waited for after the beans have stopped, and before any is destroyed by closing or by a reload. */
  readonly beforeDestruction = new Set<() => Promise<void> | undefined>();
  #postProcessors: readonly BeanPostProcessor[] = [];
  readonly #byHook = new Map<HookName, BeanPostProcessor[]>();

  constructor(
    private readonly hooks: HookRule,
    private readonly onChange: () => void,
  ) {}

  get postProcessors(): readonly BeanPostProcessor[] {
    return this.#postProcessors;
  }

  set postProcessors(processors: readonly BeanPostProcessor[]) {
    this.#postProcessors = processors;
    this.#byHook.clear();
    this.onChange();
  }

  /** The post-processors that have a hook, as far as they apply to a bean. None sees the container's own machinery. */
  processorsFor({ definition }: Plan, hook: keyof BeanPostProcessor): readonly BeanPostProcessor[] {
    if (this.#postProcessors.length === 0 || definition.synthetic) return NONE;
    return this.#byHook.get(hook) ?? this.#findProcessorsWith(hook);
  }

  #findProcessorsWith(hook: HookName): readonly BeanPostProcessor[] {
    const processors = this.#postProcessors.filter((each) => this.hooks.has(each, hook, undefined));
    this.#byHook.set(hook, processors);
    return processors;
  }
}

const NONE: readonly BeanPostProcessor[] = [];

/** Something that a container is asked about its beans, in a form that another container can be asked too. */
export type Question<T> = (container: Configuration) => T;

/** Resolves when a callback's promise has settled, or rejects if that is no longer waited for. */
export type Supervisor = (callback: Promise<unknown>, plan: Plan) => Promise<void>;

/** Follows what the beans of a container depend on. Only a context that is hot-reloaded has one. */
export interface Observer {
  /** Told of each lookup. It may have the caller wait, and then the lookup begins again. */
  admit(requestedName: string, name: string): Promise<void> | undefined;
  /** Told of a lookup by name, or else by type, that has found nothing. It may have the caller wait and try again. */
  missed?(name?: string): Promise<void> | undefined;
  /** Told of a singleton or a definition that code has added. */
  registered?(name: string): void;
  /** Told of each container that is made with this one as an ancestor. */
  adopted?(child: Configuration): void;
  /** A later question on the same `topic` replaces this one. */
  answered?(topic: string, question: Question<unknown>, answer: unknown): void;
  /** Told of each promise that the making or starting of a bean waits for. It may fail that with `CallbackAbandoned`. */
  readonly supervise?: Supervisor;
}

/** Answers a question, and tells the observer, which rebuilds the asking bean when the answer changes. */
export function ask<T>(container: Configuration, topic: string, question: Question<T>): T {
  const answer = question(container);
  container.extensions.observer?.answered?.(topic, question, answer);
  return answer;
}

/** For whoever acts on whether a bean exists. */
export function hasBean(container: Configuration, name: string): boolean {
  return ask(container, `has ${name}`, (asked) => asked.locate(name) !== undefined);
}
