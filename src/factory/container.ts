import type { DefinitionField } from '../definitions/bean-definition.js';
import { BeansError } from '../diagnostics/beans-error.js';
import type { CreationContext, Interceptor } from './creation/context.js';
import type { Steps } from './creation/task.js';
import { LookupCache } from './lookup-cache.js';
import { Configuration, type FactoryOptions, type Loaders } from './planning/configuration.js';
import { Beans } from './scopes/beans.js';
import { Singletons } from './scopes/singletons.js';

/** What the entry points hand down from the folders that stand below this one. */
export interface Platform extends Loaders {
  features?: readonly FactoryFeature[];
}

/** The part of a feature's descriptor that concerns the factory. */
export interface FactoryFeature {
  /** The fields of a definition that are the feature's. A child inherits them from its parent. */
  readonly inheritedFields?: readonly DefinitionField[];
  intercept?(container: Container): Interceptor;
  /** Runs after the factory post-processors that are priority-ordered. Gives whether it has changed definitions. */
  afterPriorityProcessors?(container: Container): boolean;
  /** The singletons that post-processors need for every bean. A concurrent start makes them first, one after the other. */
  neededBeforeOthers?(container: Container): string[];
  /** Runs after all factory post-processors. */
  finishDefinitions?(container: Container): Steps<void>;
}

/** The state behind a bean factory and its context: a configuration, and the instances that are made from it. */
export class Container extends Configuration implements CreationContext {
  readonly singletons: Singletons;
  readonly beans: Beans;
  readonly lookups = new LookupCache(this);
  readonly features: readonly FactoryFeature[];
  readonly interceptors: Interceptor[];

  constructor(
    options: FactoryOptions & { overrides?: object | undefined },
    platform: Platform,
    parent?: Container,
  ) {
    const instances = new Map<string, unknown>();
    const { features = [] } = platform;
    const featureFields = features.flatMap(({ inheritedFields = [] }) => inheritedFields);
    super(options, platform, featureFields, instances, parent);
    this.singletons = new Singletons(instances, this.concurrency, (name) => {
      this.typeIndex.invalidate(name);
      this.forgetDecisions();
    });
    this.beans = new Beans(this, this.singletons);
    this.features = features;
    this.interceptors = this.features.flatMap((feature) => feature.intercept?.(this) ?? []);
    for (let ancestor = parent; ancestor; ancestor = ancestor.parent)
      ancestor.extensions.observer?.adopted?.(this);
  }

  override forgetDecisions(): void {
    super.forgetDecisions();
    this.lookups.clear();
  }
}

const containers = new WeakMap<object, Container>();

export function attachContainer(facade: object, container: Container): void {
  containers.set(facade, container);
}

/** The container behind a bean factory or a context. */
export function containerOf(facade: object): Container {
  const container = containers.get(facade);
  if (!container) throw new BeansError('invalid-option', 'expected a beanwire context or bean factory');
  return container;
}
