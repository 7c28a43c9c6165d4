import type { SourceLocation } from '../../diagnostics/source-location.js';

export const STEREOTYPES = ['Component', 'Service', 'Repository', 'Configuration'] as const;

/** An accessor counts as a field. */
export type Place = 'class' | 'field' | 'method' | 'parameter';

export type ArgumentKind = 'string' | 'number' | 'boolean' | 'class' | 'strings' | 'classes' | 'list';

export interface Usage {
  readonly on: readonly Place[];
  readonly takes?: readonly ArgumentKind[];
  readonly isRequired?: boolean;
  readonly isRepeated?: boolean;
  readonly options?: Readonly<Record<string, readonly ArgumentKind[]>>;
}

const CLASS: Place[] = ['class'];
const METHOD: Place[] = ['method'];
const CLASS_OR_METHOD: Place[] = ['class', 'method'];
const ANYWHERE: Place[] = ['class', 'field', 'method', 'parameter'];

const TEXT: ArgumentKind[] = ['string'];
const TEXTS: ArgumentKind[] = ['string', 'strings'];
const FLAG: ArgumentKind[] = ['boolean'];
const TIME: ArgumentKind[] = ['number', 'string'];
const parameter: ArgumentKind[] = ['string', 'number'];
const LIST = { takes: TEXTS, isRequired: true, isRepeated: true };

const ERRORS: ArgumentKind[] = ['class', 'string', 'strings', 'classes', 'list'];
const CACHING = {
  value: TEXTS,
  cacheNames: TEXTS,
  key: TEXT,
  keyGenerator: TEXT,
  cacheManager: TEXT,
  condition: TEXT,
};
const POINTCUT = { value: TEXT, pointcut: TEXT };

/** Where each decorator may stand, and which arguments it takes. */
export const DECORATORS = {
  Component: { on: CLASS, takes: TEXT },
  Service: { on: CLASS, takes: TEXT },
  Repository: { on: CLASS, takes: TEXT },
  Configuration: { on: CLASS, takes: TEXT, options: { name: TEXT, proxyBeanMethods: FLAG } },
  Import: { on: CLASS, takes: ['class'], isRequired: true, isRepeated: true },
  ImportResource: { on: CLASS, ...LIST },
  PropertySource: { on: CLASS, ...LIST, options: { ignoreResourceNotFound: FLAG, encoding: TEXT } },
  Autowired: { on: ANYWHERE, takes: ['class', 'classes', 'string'], options: { required: FLAG, parameter } },
  Qualifier: { on: ANYWHERE, takes: TEXT, isRequired: true, options: { parameter } },
  Value: { on: ANYWHERE, takes: TEXT, isRequired: true, options: { parameter } },
  Lazy: { on: ANYWHERE, takes: FLAG, options: { parameter } },
  Scope: { on: CLASS_OR_METHOD, takes: TEXT, isRequired: true, options: { proxyMode: TEXT } },
  Primary: { on: CLASS_OR_METHOD },
  Order: { on: CLASS_OR_METHOD, takes: ['number'] },
  DependsOn: { on: CLASS_OR_METHOD, ...LIST },
  Profile: { on: CLASS_OR_METHOD, ...LIST },
  Conditional: { on: CLASS_OR_METHOD, takes: ['class'], isRequired: true, isRepeated: true },
  Bean: {
    on: METHOD,
    takes: TEXTS,
    options: { name: TEXTS, initMethod: TEXT, destroyMethod: TEXT, autowireCandidate: FLAG },
  },
  PostConstruct: { on: METHOD },
  PreDestroy: { on: METHOD },
  EventListener: { on: METHOD, takes: ['class', 'string'], isRepeated: true },
  Scheduled: {
    on: METHOD,
    options: { cron: TEXT, zone: TEXT, fixedRate: TIME, fixedDelay: TIME, initialDelay: TIME, lock: TEXT },
  },
  Transactional: {
    on: CLASS_OR_METHOD,
    takes: TEXT,
    options: {
      value: TEXT,
      transactionManager: TEXT,
      propagation: TEXT,
      isolation: TEXT,
      readOnly: FLAG,
      timeout: ['number'],
      rollbackFor: ERRORS,
      rollbackForClassName: TEXTS,
      noRollbackFor: ERRORS,
      noRollbackForClassName: TEXTS,
    },
  },
  TransactionalEventListener: {
    on: METHOD,
    takes: ['class', 'string'],
    isRepeated: true,
    options: { phase: TEXT, fallbackExecution: FLAG, classes: ERRORS },
  },
  Cacheable: { on: CLASS_OR_METHOD, takes: TEXTS, options: { ...CACHING, unless: TEXT, sync: FLAG } },
  CachePut: { on: CLASS_OR_METHOD, takes: TEXTS, options: { ...CACHING, unless: TEXT } },
  CacheEvict: {
    on: CLASS_OR_METHOD,
    takes: TEXTS,
    options: { ...CACHING, allEntries: FLAG, beforeInvocation: FLAG },
  },
  Async: { on: CLASS_OR_METHOD, takes: TEXT },
  Retryable: {
    on: CLASS_OR_METHOD,
    takes: ['class'],
    isRepeated: true,
    options: {
      maxRetries: ['number'],
      delay: ['number'],
      multiplier: ['number'],
      maxDelay: ['number'],
      jitter: ['number'],
      includes: ERRORS,
      excludes: ERRORS,
    },
  },
  Aspect: { on: CLASS },
  Pointcut: { on: METHOD, takes: TEXT, isRequired: true },
  Around: { on: METHOD, takes: TEXT, options: POINTCUT },
  Before: { on: METHOD, takes: TEXT, options: POINTCUT },
  After: { on: METHOD, takes: TEXT, options: POINTCUT },
  AfterReturning: { on: METHOD, takes: TEXT, options: { ...POINTCUT, returning: TEXT } },
  AfterThrowing: { on: METHOD, takes: TEXT, options: { ...POINTCUT, throwing: TEXT } },
} satisfies Record<string, Usage>;

export type DecoratorName = keyof typeof DECORATORS;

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
