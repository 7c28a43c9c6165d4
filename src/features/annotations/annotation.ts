import type { SourceLocation } from '../../diagnostics/source-location.js';

export const STEREOTYPES = ['Component', 'Service', 'Repository', 'Configuration'] as const;

export type Place = 'class' | 'field' | 'method' | 'parameter';

/** Where each decorator may stand. An accessor counts as a field. */
export const PLACES = {
  Component: ['class'],
  Service: ['class'],
  Repository: ['class'],
  Configuration: ['class'],
  Import: ['class'],
  ImportResource: ['class'],
  PropertySource: ['class'],
  Autowired: ['class', 'field', 'method', 'parameter'],
  Qualifier: ['class', 'field', 'method', 'parameter'],
  Value: ['class', 'field', 'method', 'parameter'],
  Lazy: ['class', 'field', 'method', 'parameter'],
  Scope: ['class', 'method'],
  Primary: ['class', 'method'],
  Order: ['class', 'method'],
  DependsOn: ['class', 'method'],
  Profile: ['class', 'method'],
  Conditional: ['class', 'method'],
  Bean: ['method'],
  PostConstruct: ['method'],
  PreDestroy: ['method'],
  EventListener: ['method'],
  Scheduled: ['method'],
  Transactional: ['class', 'method'],
  TransactionalEventListener: ['method'],
  Cacheable: ['class', 'method'],
  CachePut: ['class', 'method'],
  CacheEvict: ['class', 'method'],
  Async: ['class', 'method'],
  Retryable: ['class', 'method'],
  Aspect: ['class'],
  Pointcut: ['method'],
  Around: ['method'],
  Before: ['method'],
  After: ['method'],
  AfterReturning: ['method'],
  AfterThrowing: ['method'],
} satisfies Record<string, Place[]>;

export type DecoratorName = keyof typeof PLACES;

/** The decorators that each kind of advice is made of. */
export const ADVICE = {
  tx: ['Transactional', 'TransactionalEventListener'],
  cache: ['Cacheable', 'CachePut', 'CacheEvict'],
  async: ['Async'],
  retry: ['Retryable'],
  aspects: ['Aspect', 'Pointcut', 'Around', 'Before', 'After', 'AfterReturning', 'AfterThrowing'],
} satisfies Record<string, DecoratorName[]>;

export const ADVICE_DECORATORS: readonly DecoratorName[] = Object.values(ADVICE).flat();

export const ANNOTATION_CONFIG = 'context:annotation-config';

/** The element without which a decorator does nothing. An aspect's methods mean nothing without `@Aspect`, so that speaks for them. */
export const SWITCHES: Partial<Record<DecoratorName, string>> = {
  Transactional: 'tx:annotation-driven',
  TransactionalEventListener: 'tx:annotation-driven',
  Cacheable: 'cache:annotation-driven',
  CachePut: 'cache:annotation-driven',
  CacheEvict: 'cache:annotation-driven',
  Scheduled: 'task:annotation-driven',
  Async: 'task:annotation-driven',
  Aspect: 'aop:aspectj-autoproxy',
  Retryable: ANNOTATION_CONFIG,
  Autowired: ANNOTATION_CONFIG,
  Value: ANNOTATION_CONFIG,
  PostConstruct: ANNOTATION_CONFIG,
  PreDestroy: ANNOTATION_CONFIG,
  EventListener: ANNOTATION_CONFIG,
  Bean: ANNOTATION_CONFIG,
  Import: ANNOTATION_CONFIG,
  ImportResource: ANNOTATION_CONFIG,
  PropertySource: ANNOTATION_CONFIG,
};

/** One use of a decorator, as it was recorded at run time or read from source. */
export interface Annotation {
  readonly name: DecoratorName;
  /** From source, a class is a `NamedClass`. Nothing if an argument is neither that nor a literal. */
  readonly args: readonly unknown[] | undefined;
  /** Nothing on the class, and on a parameter of its constructor. */
  readonly member?: Member | undefined;
  readonly parameter?: number | undefined;
  readonly location: SourceLocation | undefined;
}

export interface Member {
  /** With its `#`, if it is private. */
  readonly name: string;
  readonly kind: 'field' | 'method';
  readonly isStatic: boolean;
  /** The way to a member that its name doesn't reach. */
  readonly access?: MemberAccess | undefined;
}

export interface MemberAccess {
  get?(instance: unknown): unknown;
  set?(instance: unknown, value: unknown): void;
}

/** A class that source names, as `class` would name it. */
export class NamedClass {
  constructor(readonly className: string) {}
}

export function isStereotype({ name }: Annotation): boolean {
  return STEREOTYPES.some((each) => each === name);
}

export function placeOf({ member, parameter }: Annotation): Place {
  return parameter === undefined ? (member?.kind ?? 'class') : 'parameter';
}
