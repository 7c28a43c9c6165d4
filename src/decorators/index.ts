// beanwire/decorators. They only take notes, which context:component-scan and context:annotation-config read.
import type { Condition } from '../features/annotations/conditions.js';
import type { Isolation, Propagation } from '../features/tx/definition.js';
import { decoratorFactory } from '../features/annotations/record.js';

type AnyClass = abstract new (...args: never[]) => unknown;
type Key = string | symbol;

/** Each of these is both a standard decorator and one for `experimentalDecorators`. */
type OnClass = (target: AnyClass, context?: ClassDecoratorContext) => void;
type OnMethod = ((target: unknown, context: { readonly kind: 'method' }) => void) &
  ((target: object, key: Key, descriptor: PropertyDescriptor) => void);
type Anywhere = (target: unknown, context?: object | Key, detail?: PropertyDescriptor | number) => void;

interface ForParameter {
  /** On a class or a method: the parameter of the constructor or method that is meant, by name or position. */
  parameter?: string | number;
}

interface AutowiredOptions extends ForParameter {
  /** Default: `true`. */
  required?: boolean;
}

interface BeanOptions {
  /** The bean's name and then its aliases. Default: the method's name. */
  name?: string | readonly string[];
  initMethod?: string;
  /** Default: `close` or `shutdown`, if the bean has one. Empty for none. */
  destroyMethod?: string;
  autowireCandidate?: boolean;
}

/** Times are in milliseconds. Text may hold placeholders. */
interface Schedule {
  cron?: string;
  zone?: string;
  fixedRate?: number | string;
  fixedDelay?: number | string;
  initialDelay?: number | string;
  /** The name of a data source or a Redis client, by which each tick runs on one instance only. */
  lock?: string;
}

/** Marks a class for `context:component-scan`. Its bean is named after it, unless a name is given. */
export const Component: (name?: string) => OnClass = decoratorFactory('Component');
export const Service: (name?: string) => OnClass = decoratorFactory('Service');
export const Repository: (name?: string) => OnClass = decoratorFactory('Repository');

/** A component whose `@Bean` methods give the container's bean when they call each other. */
export const Configuration: (
  nameOrOptions?: string | { name?: string; proxyBeanMethods?: boolean },
) => OnClass = decoratorFactory('Configuration');

/** Defines a bean that the method makes. Its parameters are autowired. */
export const Bean: (nameOrOptions?: string | readonly string[] | BeanOptions) => OnMethod =
  decoratorFactory('Bean');

/** Injects by the declared type; or else the bean of a class, all beans of `[Class]`, or the bean of a name. */
export const Autowired: {
  (options?: AutowiredOptions): Anywhere;
  (wanted: AnyClass | readonly [AnyClass] | string, options?: AutowiredOptions): Anywhere;
} = decoratorFactory('Autowired');

/** Narrows an injection to the beans of this qualifier or name. On a class or a `@Bean`, gives the bean one. */
export const Qualifier: (qualifier: string, options?: ForParameter) => Anywhere =
  decoratorFactory('Qualifier');

/** Injects text, with its `${...}` and `#{...}` resolved, converted to the declared type. */
export const Value: (text: string, options?: ForParameter) => Anywhere = decoratorFactory('Value');

/** A bean is made when it is first needed. An injection gets a proxy, which finds the bean on first use. */
export const Lazy: (isLazy?: boolean, options?: ForParameter) => Anywhere = decoratorFactory('Lazy');

export const PostConstruct: () => OnMethod = decoratorFactory('PostConstruct');
export const PreDestroy: () => OnMethod = decoratorFactory('PreDestroy');

export const Scope: (
  scope: string,
  options?: { proxyMode?: 'no' | 'interfaces' | 'targetClass' },
) => OnClass & OnMethod = decoratorFactory('Scope');

export const Primary: () => OnClass & OnMethod = decoratorFactory('Primary');

/** The place among injected beans and among listeners. Lower comes first. */
export const Order: (order?: number) => OnClass & OnMethod = decoratorFactory('Order');

export const DependsOn: (...beanNames: (string | readonly string[])[]) => OnClass & OnMethod =
  decoratorFactory('DependsOn');

/** Defines the bean only if one of the expressions, such as `dev` or `prod & !eu`, holds. */
export const Profile: (...expressions: (string | readonly string[])[]) => OnClass & OnMethod =
  decoratorFactory('Profile');

/** Defines the bean only if every test gives `true`. A test is a function, or a class with a `matches` method. */
export const Conditional: (...tests: Condition[]) => OnClass & OnMethod = decoratorFactory('Conditional');

/** Defines the beans of further classes, with those of their `@Bean` methods. */
export const Import: (...classes: AnyClass[]) => OnClass = decoratorFactory('Import');

/** Reads XML files, from the classpath unless a location begins with `./` or `../`. */
export const ImportResource: (...locations: (string | readonly string[])[]) => OnClass =
  decoratorFactory('ImportResource');

/** Adds .properties files to the environment. Later ones win. */
export const PropertySource: (
  locations: string | readonly string[],
  options?: { ignoreResourceNotFound?: boolean; encoding?: string },
) => OnClass = decoratorFactory('PropertySource');

/** Hears events of its parameter's type, or else of the given classes or classes' names. */
export const EventListener: (...events: (AnyClass | string)[]) => OnMethod =
  decoratorFactory('EventListener');

/** Runs the method on a schedule, in a context that has `<task:annotation-driven/>`. */
export const Scheduled: (schedule: Schedule) => OnMethod = decoratorFactory('Scheduled');

/** Error classes, or their names. */
type Errors = AnyClass | string | readonly (AnyClass | string)[];

interface TransactionOptions {
  /** The name or the qualifier of the manager. Default: that of `<tx:annotation-driven>`. */
  transactionManager?: string;
  value?: string;
  propagation?: Propagation;
  isolation?: Isolation;
  readOnly?: boolean;
  /** In seconds. */
  timeout?: number;
  rollbackFor?: Errors;
  rollbackForClassName?: string | readonly string[];
  noRollbackFor?: Errors;
  noRollbackForClassName?: string | readonly string[];
}

interface TransactionalListenerOptions {
  /** Default: `AFTER_COMMIT`. */
  phase?: 'BEFORE_COMMIT' | 'AFTER_COMMIT' | 'AFTER_ROLLBACK' | 'AFTER_COMPLETION';
  /** Whether it also hears events that are published outside a transaction. */
  fallbackExecution?: boolean;
  classes?: Errors;
}

/** Runs the method, or each method of the class, in a transaction. It needs `<tx:annotation-driven/>`. */
export const Transactional: (managerOrOptions?: string | TransactionOptions) => OnClass & OnMethod =
  decoratorFactory('Transactional');

/** Like `@EventListener`, but it hears an event when the transaction that published it ends. */
export const TransactionalEventListener: {
  (options?: TransactionalListenerOptions): OnMethod;
  (event: AnyClass | string, options?: TransactionalListenerOptions): OnMethod;
} = decoratorFactory('TransactionalEventListener');

/** `key`, `condition` and `unless` are expressions, as in `#isbn`. */
interface CacheOptions {
  cacheNames?: string | readonly string[];
  value?: string | readonly string[];
  key?: string;
  keyGenerator?: string;
  cacheManager?: string;
  condition?: string;
}

/** Takes the caches' names, the options, or both. */
interface CacheDecorator<Options> {
  (options: CacheOptions & Options): OnClass & OnMethod;
  (cacheNames: string | readonly string[], options?: CacheOptions & Options): OnClass & OnMethod;
}

/** Gives the cached result if there is one, and otherwise caches what the method gives. It needs `<cache:annotation-driven/>`. */
export const Cacheable: CacheDecorator<{ unless?: string; sync?: boolean }> = decoratorFactory('Cacheable');

/** Always calls the method, and caches what it gives. */
export const CachePut: CacheDecorator<{ unless?: string }> = decoratorFactory('CachePut');

export const CacheEvict: CacheDecorator<{ allEntries?: boolean; beforeInvocation?: boolean }> =
  decoratorFactory('CacheEvict');

/** Runs the method in the background, on the named executor if there is one. It needs `<task:annotation-driven/>`. */
export const Async: (executor?: string) => OnClass & OnMethod = decoratorFactory('Async');

/** Times are in milliseconds. */
interface RetryOptions {
  /** Default: 3. */
  maxRetries?: number;
  /** Default: 1000. */
  delay?: number;
  multiplier?: number;
  maxDelay?: number;
  jitter?: number;
  includes?: Errors;
  excludes?: Errors;
}

/** Calls the method again if it fails. It needs `<context:annotation-config/>`. */
export const Retryable: {
  (options?: RetryOptions): OnClass & OnMethod;
  (...includes: AnyClass[]): OnClass & OnMethod;
} = decoratorFactory('Retryable');

/** Makes advice of a bean's decorated methods. It needs `<aop:aspectj-autoproxy/>`. */
export const Aspect: () => OnClass = decoratorFactory('Aspect');

/** Gives a pointcut the name of the method, by which advice refers to it: `services()`. */
export const Pointcut: (expression: string) => OnMethod = decoratorFactory('Pointcut');

/** Takes the pointcut, options that hold it, or both. */
interface AdviceDecorator<Options = object> {
  (pointcut: string, options?: Options): OnMethod;
  (options: Options & ({ pointcut: string } | { value: string })): OnMethod;
}

export const Around: AdviceDecorator = decoratorFactory('Around');
export const Before: AdviceDecorator = decoratorFactory('Before');
export const After: AdviceDecorator = decoratorFactory('After');
export const AfterReturning: AdviceDecorator<{ returning?: string }> = decoratorFactory('AfterReturning');
export const AfterThrowing: AdviceDecorator<{ throwing?: string }> = decoratorFactory('AfterThrowing');
