import type { SourceLocation } from '../diagnostics/source-location.js';
import type { PlaceholderUse } from '../environment/placeholders.js';
import type { Type } from './type.js';
import type { Value } from './value.js';

export type Class<T = unknown> = abstract new (...args: never[]) => T;

export type AutowireMode = 'no' | 'byName' | 'byType' | 'constructor' | 'autodetect';
export type DependencyCheck = 'none' | 'simple' | 'objects' | 'all';

/** How to make a bean, as mutable plain data. What is left out is inherited from the parent, or has Spring's default. */
export interface BeanDefinition {
  beanClassName?: string;
  /** The class itself, for definitions that code makes. It wins over `beanClassName`. */
  beanClass?: Class;
  parentName?: string;
  scope?: string;
  abstract?: boolean;
  lazyInit?: boolean;
  /** From `x:eager`: make it when its scope is opened. */
  eager?: boolean;
  /** From `x:expires-after`: how long an instance lasts, such as `10m`. */
  expiresAfter?: string;
  dependsOn?: string[];
  primary?: boolean;
  /** Chosen by type only if no other bean fits. */
  fallback?: boolean;
  /** @internal For a tool: a `@Conditional` decides whether the bean exists, so it is no rival of others of its type. */
  isUndecided?: boolean;
  autowireMode?: AutowireMode;
  /** @internal Autowire the constructor too, whatever `autowireMode` does for the properties. */
  autowireArguments?: boolean;
  autowireCandidate?: boolean;
  /** From `@Order`. */
  order?: number;
  dependencyCheck?: DependencyCheck;
  qualifiers?: Qualifier[];
  factoryBeanName?: string;
  factoryMethodName?: string;
  constructorArgumentValues?: ConstructorArgument[];
  propertyValues?: PropertyValue[];
  /** @internal From `@Autowired` and `@Value`. They come before the properties. */
  injections?: Injection[];
  /** @internal */
  postConstruct?: Callback[];
  /** @internal */
  preDestroy?: Callback[];
  methodOverrides?: MethodOverride[];
  /** Empty for none, in spite of a default or a parent. */
  initMethodName?: string;
  /** `false` where the name is a default, which a bean needn't have. */
  enforceInitMethod?: boolean;
  /** Empty for none; `(inferred)` for `close` or `shutdown`. */
  destroyMethodName?: string;
  enforceDestroyMethod?: boolean;
  /** From `x:hooks`: with `none`, only the init and destroy methods that are named are called. */
  hooks?: 'auto' | 'none';
  /** From `x:timeout`: how long each of its callbacks may take, such as `5s`. */
  timeout?: string;
  /** From `x:start-method`. Arguments may follow in parentheses. */
  startMethodName?: string;
  stopMethodName?: string;
  /** From `x:phase`: a whole number. */
  phase?: string;
  /** From `x:health-method`. */
  healthMethodName?: string;
  /** Part of the container's machinery: no post-processor sees it. */
  synthetic?: boolean;
  description?: string;
  /** From `<meta>`. */
  attributes?: Record<string, string>;
  location?: SourceLocation;
  /** @internal The attribute that set each field. */
  locations?: Partial<Record<DefinitionField, SourceLocation>>;
  /** @internal The placeholders that went into each field. */
  placeholders?: Partial<Record<DefinitionField, PlaceholderUse[]>>;
}

export type DefinitionField = keyof BeanDefinition;

export interface ConstructorArgument {
  value: Value;
  index?: number;
  name?: string;
  type?: string;
  /** The `name` or `index` attribute, or else the element. */
  location?: SourceLocation;
}

export interface PropertyValue {
  /** A property, or a path such as `pool.limits[max]`. */
  name: string;
  value: Value;
  /** Skip it if the bean has no such property. */
  optional?: boolean;
  /** The attribute that names the property. */
  location?: SourceLocation;
}

/** A member that a decorator marks. */
export interface Callback {
  member: string;
  /** The way to a `#private` one. */
  access?: { get?(bean: unknown): unknown; set?(bean: unknown, value: unknown): void };
  location?: SourceLocation;
}

/** A field to set to its one argument, or a method to call. */
export interface Injection extends Callback {
  kind: 'field' | 'method';
  arguments: { value: Value; type: Type }[];
}

export interface Qualifier {
  type?: string;
  value?: string;
  attributes?: Record<string, string>;
}

export interface MethodOverride {
  /** A `bean` method is a lookup for all but the container, which calls it to make that bean. */
  kind: 'lookup' | 'replace' | 'bean';
  methodName: string;
  /** The bean to return, or the replacer. A lookup without one goes by the method's return type. */
  beanName?: string;
  /** From `<arg-type>`. */
  argumentTypes?: string[];
  location?: SourceLocation;
}

export function locationOf(definition: BeanDefinition, field: DefinitionField): SourceLocation | undefined {
  return definition.locations?.[field] ?? definition.location;
}
