// The decorator that each annotation becomes.
import { argumentOf, namesOf } from '../../source/java/annotations.js';
import type { JavaAnnotation } from '../../source/java/model.js';
import {
  allow,
  type Argument,
  call,
  classNames,
  constantName,
  type Decorator,
  milliseconds,
  nested,
  one,
  options,
  refuse,
  texts,
  UnreadableArgument,
} from './arguments.js';

type Translation = (annotation: JavaAnnotation, beanName: string | undefined) => Decorator[];

const SPRING = 'org.springframework';
const ASPECTJ = 'org.aspectj.lang.annotation';
const CACHE_OPTIONS = ['key', 'keyGenerator', 'cacheManager', 'condition', 'unless', 'sync'];
const EVICT_OPTIONS = ['allEntries', 'beforeInvocation'];
/** Spring Retry's limit for a delay that grows. */
const LONGEST_BACKOFF = 30_000;
const PROXY_MODES = new Map(Object.entries({ INTERFACES: 'interfaces', TARGET_CLASS: 'targetClass' }));

const BY_NAME: Readonly<Record<string, Translation>> = {
  [`${SPRING}.beans.factory.annotation.Autowired`]: (it) => call('Autowired', options(it, 'required')),
  [`${SPRING}.beans.factory.annotation.Qualifier`]: qualifier,
  [`${SPRING}.beans.factory.annotation.Value`]: (it) => call('Value', one(it, 'value')),
  [`${SPRING}.context.annotation.Bean`]: bean,
  [`${SPRING}.context.annotation.DependsOn`]: (it) => call('DependsOn', ...texts(it, 'value')),
  [`${SPRING}.context.annotation.ImportResource`]: (it) =>
    call('ImportResource', ...texts(it, 'value', 'locations')),
  [`${SPRING}.context.annotation.Lazy`]: (it) => call('Lazy', one(it, 'value')),
  [`${SPRING}.context.annotation.Primary`]: () => call('Primary'),
  [`${SPRING}.context.annotation.Profile`]: (it) => call('Profile', ...texts(it, 'value')),
  [`${SPRING}.context.annotation.PropertySource`]: (it) =>
    call('PropertySource', texts(it, 'value'), options(it, 'ignoreResourceNotFound', 'encoding')),
  [`${SPRING}.context.annotation.Scope`]: (it) => scope(it, one(it, 'value', 'scopeName') || 'singleton'),
  [`${SPRING}.web.context.annotation.RequestScope`]: (it) => scope(it, 'request', 'TARGET_CLASS'),
  [`${SPRING}.web.context.annotation.SessionScope`]: (it) => scope(it, 'session', 'TARGET_CLASS'),
  [`${SPRING}.context.event.EventListener`]: listener,
  [`${SPRING}.core.annotation.Order`]: (it) => call('Order', one(it, 'value')),
  [`${SPRING}.scheduling.annotation.Scheduled`]: scheduled,
  [`${SPRING}.scheduling.annotation.Schedules`]: (it) => nested(it, 'value').flatMap(scheduled),
  'jakarta.annotation.PostConstruct': () => call('PostConstruct'),
  'jakarta.annotation.PreDestroy': () => call('PreDestroy'),
  'jakarta.annotation.Resource': resource,
  'jakarta.inject.Inject': () => call('Autowired'),
  'jakarta.inject.Named': qualifier,
  'jakarta.inject.Singleton': () => [],

  // Transactions, caches, retries and aspects.
  [`${SPRING}.transaction.annotation.Transactional`]: transactional,
  'jakarta.transaction.Transactional': jtaTransactional,
  [`${SPRING}.transaction.event.TransactionalEventListener`]: transactionalListener,
  [`${SPRING}.cache.annotation.Cacheable`]: (it) => cached('Cacheable', it),
  [`${SPRING}.cache.annotation.CachePut`]: (it) => cached('CachePut', it),
  [`${SPRING}.cache.annotation.CacheEvict`]: (it) => cached('CacheEvict', it),
  [`${SPRING}.cache.annotation.Caching`]: (it) => [
    ...nested(it, 'cacheable').flatMap((each) => cached('Cacheable', each)),
    ...nested(it, 'put').flatMap((each) => cached('CachePut', each)),
    ...nested(it, 'evict').flatMap((each) => cached('CacheEvict', each)),
  ],
  // Its settings go into the decorators of the class and its methods.
  [`${SPRING}.cache.annotation.CacheConfig`]: (it) => {
    cacheOptions(it);
    return [];
  },
  [`${SPRING}.scheduling.annotation.Async`]: (it) => call('Async', one(it, 'value') || undefined),
  [`${SPRING}.retry.annotation.Retryable`]: springRetry,
  [`${SPRING}.resilience.annotation.Retryable`]: retryable,
  [`${ASPECTJ}.Aspect`]: (it) => {
    refuse(it, 'value');
    return call('Aspect');
  },
  [`${ASPECTJ}.Pointcut`]: (it) => call('Pointcut', pointcutOf(it)),
  [`${ASPECTJ}.Around`]: (it) => call('Around', pointcutOf(it)),
  [`${ASPECTJ}.Before`]: (it) => call('Before', pointcutOf(it)),
  [`${ASPECTJ}.After`]: (it) => call('After', pointcutOf(it)),
  [`${ASPECTJ}.AfterReturning`]: (it) => call('AfterReturning', pointcutOf(it), options(it, 'returning')),
  [`${ASPECTJ}.AfterThrowing`]: (it) => call('AfterThrowing', pointcutOf(it), options(it, 'throwing')),
};

const TRANSLATIONS = new Map(Object.entries(BY_NAME));

/** Nothing for an annotation that has no counterpart. `beanName` is the bean that is named like the member. */
export function translate(annotation: JavaAnnotation, beanName: string | undefined): Decorator[] | undefined {
  const translations = namesOf(annotation).map((name) =>
    TRANSLATIONS.get(name.replace(/^javax\./, 'jakarta.')),
  );
  return translations.find(Boolean)?.(annotation, beanName);
}

function qualifier(annotation: JavaAnnotation): Decorator[] {
  const name = one(annotation, 'value');
  return name ? call('Qualifier', name) : [];
}

function resource(annotation: JavaAnnotation, beanName: string | undefined): Decorator[] {
  refuse(annotation, 'lookup', 'mappedName');
  return call('Autowired', one(annotation, 'name') || beanName);
}

function bean(annotation: JavaAnnotation): Decorator[] {
  const names = texts(annotation, 'value', 'name');
  const name = names.length > 1 ? names : names[0];
  const others = options(annotation, 'initMethod', 'destroyMethod', 'autowireCandidate');
  return call('Bean', others ? { ...(name && { name }), ...others } : name);
}

function scope(annotation: JavaAnnotation, name: Argument, defaultMode = ''): Decorator[] {
  const proxyMode = PROXY_MODES.get(constantName(annotation, 'proxyMode') ?? defaultMode);
  return call('Scope', name, proxyMode ? { proxyMode } : undefined);
}

function listener(annotation: JavaAnnotation): Decorator[] {
  refuse(annotation, 'condition');
  const events = argumentOf(annotation, 'value', 'classes').map((value) => {
    if (value.kind !== 'class' || value.type.kind !== 'class') throw new UnreadableArgument();
    return value.type.name;
  });
  return call('EventListener', ...events);
}

function scheduled(annotation: JavaAnnotation): Decorator[] {
  const schedule: Record<string, Argument> = { ...options(annotation, 'cron', 'zone') };
  for (const name of ['fixedRate', 'fixedDelay', 'initialDelay']) {
    const time = milliseconds(annotation, name);
    if (time !== undefined) schedule[name] = time;
  }
  return call('Scheduled', schedule);
}

function transactional(it: JavaAnnotation): Decorator[] {
  const timeout = one(it, 'timeout', 'timeoutString');
  if (timeout !== undefined && !/^-?\d+$/.test(String(timeout))) throw new UnreadableArgument();
  return withSettings('Transactional', {
    transactionManager: one(it, 'transactionManager', 'value') || undefined,
    propagation: constantName(it, 'propagation'),
    isolation: constantName(it, 'isolation'),
    readOnly: one(it, 'readOnly'),
    timeout: timeout === undefined ? undefined : Number(timeout),
    rollbackFor: [...classNames(it, 'rollbackFor'), ...texts(it, 'rollbackForClassName')],
    noRollbackFor: [...classNames(it, 'noRollbackFor'), ...texts(it, 'noRollbackForClassName')],
  });
}

function jtaTransactional(it: JavaAnnotation): Decorator[] {
  return withSettings('Transactional', {
    propagation: constantName(it, 'value'),
    rollbackFor: classNames(it, 'rollbackOn'),
    noRollbackFor: classNames(it, 'dontRollbackOn'),
  });
}

function transactionalListener(it: JavaAnnotation): Decorator[] {
  allow(it, 'phase', 'fallbackExecution', 'value', 'classes', 'id');
  return withSettings('TransactionalEventListener', {
    phase: constantName(it, 'phase'),
    fallbackExecution: one(it, 'fallbackExecution'),
    classes: classNames(it, 'value', 'classes'),
  });
}

function cached(name: string, it: JavaAnnotation): Decorator[] {
  return call(name, cacheOptions(it));
}

export function cacheOptions(it: JavaAnnotation): Record<string, Argument> {
  allow(it, 'value', 'cacheNames', ...CACHE_OPTIONS, ...EVICT_OPTIONS);
  return given({
    cacheNames: texts(it, 'cacheNames', 'value'),
    ...options(it, ...CACHE_OPTIONS, ...EVICT_OPTIONS),
  });
}

/** Spring Retry counts the first call among its attempts. */
function springRetry(it: JavaAnnotation): Decorator[] {
  allow(it, 'value', 'include', 'retryFor', 'exclude', 'noRetryFor', 'maxAttempts', 'backoff', 'label');
  const [backoff = { ...it, arguments: new Map() }] = nested(it, 'backoff');
  allow(backoff, 'value', 'delay', 'multiplier', 'maxDelay');
  const multiplier = one(backoff, 'multiplier') || undefined;
  const maxDelay = one(backoff, 'maxDelay') || undefined;
  // That asks for a random delay between the two.
  if (maxDelay && !multiplier) throw new UnreadableArgument();
  return withSettings('Retryable', {
    maxRetries: Number(one(it, 'maxAttempts') ?? 3) - 1,
    delay: one(backoff, 'delay') || one(backoff, 'value'),
    multiplier,
    maxDelay: multiplier && (maxDelay ?? LONGEST_BACKOFF),
    includes: classNames(it, 'retryFor', 'value', 'include'),
    excludes: classNames(it, 'noRetryFor', 'exclude'),
  });
}

function retryable(it: JavaAnnotation): Decorator[] {
  const times = ['delay', 'maxDelay', 'jitter'];
  allow(it, 'value', 'includes', 'excludes', 'maxRetries', 'multiplier', 'timeUnit', ...times);
  return withSettings('Retryable', {
    ...options(it, 'maxRetries', 'multiplier'),
    ...Object.fromEntries(times.map((name) => [name, milliseconds(it, name)])),
    includes: classNames(it, 'includes', 'value'),
    excludes: classNames(it, 'excludes'),
  });
}

function pointcutOf(it: JavaAnnotation): Argument {
  const expression = one(it, 'pointcut', 'value');
  if (!expression) throw new UnreadableArgument();
  return expression;
}

function withSettings(name: string, settings: Record<string, Argument | undefined>): Decorator[] {
  const kept = given(settings);
  return call(name, Object.keys(kept).length > 0 ? kept : undefined);
}

function given(settings: Record<string, Argument | undefined>): Record<string, Argument> {
  const isGiven = (entry: [string, Argument | undefined]): entry is [string, Argument] =>
    entry[1] !== undefined && !(Array.isArray(entry[1]) && entry[1].length === 0);
  return Object.fromEntries(Object.entries(settings).filter(isGiven));
}
