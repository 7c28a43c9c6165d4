// Decorators' arguments may come from JavaScript, so nothing about them is taken on trust.
import { isPlainObject } from '../../classes/members.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import { didYouMean } from '../../diagnostics/suggestions.js';
import {
  ADVICE_DECORATORS,
  type Annotation,
  type DecoratorName,
  NamedClass,
  placeOf,
  PLACES,
} from './annotation.js';

type Kind = 'string' | 'number' | 'boolean' | 'class' | 'strings' | 'classes' | 'list';

interface Usage {
  readonly takes?: readonly Kind[];
  readonly isRequired?: boolean;
  readonly isRepeated?: boolean;
  readonly options?: Readonly<Record<string, readonly Kind[]>>;
}

const TEXT: Kind[] = ['string'];
const TEXTS: Kind[] = ['string', 'strings'];
const FLAG: Kind[] = ['boolean'];
const TIME: Kind[] = ['number', 'string'];
const parameter: Kind[] = ['string', 'number'];
const LIST: Usage = { takes: TEXTS, isRequired: true, isRepeated: true };

const ERRORS: Kind[] = ['class', 'string', 'strings', 'classes', 'list'];
const CACHING = {
  value: TEXTS,
  cacheNames: TEXTS,
  key: TEXT,
  keyGenerator: TEXT,
  cacheManager: TEXT,
  condition: TEXT,
};
const ADVICE = { value: TEXT, pointcut: TEXT };

const USAGES: Record<DecoratorName, Usage> = {
  Component: { takes: TEXT },
  Service: { takes: TEXT },
  Repository: { takes: TEXT },
  Configuration: { takes: TEXT, options: { name: TEXT, proxyBeanMethods: FLAG } },
  Import: { takes: ['class'], isRequired: true, isRepeated: true },
  ImportResource: LIST,
  PropertySource: { ...LIST, options: { ignoreResourceNotFound: FLAG, encoding: TEXT } },
  Autowired: { takes: ['class', 'classes', 'string'], options: { required: FLAG, parameter } },
  Qualifier: { takes: TEXT, isRequired: true, options: { parameter } },
  Value: { takes: TEXT, isRequired: true, options: { parameter } },
  Lazy: { takes: FLAG, options: { parameter } },
  Scope: { takes: TEXT, isRequired: true, options: { proxyMode: TEXT } },
  Primary: {},
  Order: { takes: ['number'] },
  DependsOn: LIST,
  Profile: LIST,
  Conditional: { takes: ['class'], isRequired: true, isRepeated: true },
  Bean: {
    takes: TEXTS,
    options: { name: TEXTS, initMethod: TEXT, destroyMethod: TEXT, autowireCandidate: FLAG },
  },
  PostConstruct: {},
  PreDestroy: {},
  EventListener: { takes: ['class', 'string'], isRepeated: true },
  Scheduled: {
    options: { cron: TEXT, zone: TEXT, fixedRate: TIME, fixedDelay: TIME, initialDelay: TIME, lock: TEXT },
  },
  Transactional: {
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
    takes: ['class', 'string'],
    isRepeated: true,
    options: { phase: TEXT, fallbackExecution: FLAG, classes: ERRORS },
  },
  Cacheable: { takes: TEXTS, options: { ...CACHING, unless: TEXT, sync: FLAG } },
  CachePut: { takes: TEXTS, options: { ...CACHING, unless: TEXT } },
  CacheEvict: { takes: TEXTS, options: { ...CACHING, allEntries: FLAG, beforeInvocation: FLAG } },
  Async: { takes: TEXT },
  Retryable: {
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
  Aspect: {},
  Pointcut: { takes: TEXT, isRequired: true },
  Around: { takes: TEXT, options: ADVICE },
  Before: { takes: TEXT, options: ADVICE },
  After: { takes: TEXT, options: ADVICE },
  AfterReturning: { takes: TEXT, options: { ...ADVICE, returning: TEXT } },
  AfterThrowing: { takes: TEXT, options: { ...ADVICE, throwing: TEXT } },
};

export function misuse({ name, location }: Annotation, fault: string, hint?: string): BeansError {
  return new BeansError('invalid-decorator', `@${name} ${fault}`, { location, hint });
}

/** The arguments before the options. */
export function valuesOf(annotation: Annotation | undefined): unknown[] {
  const args = annotation?.args ?? [];
  return isPlainObject(args.at(-1)) ? args.slice(0, -1) : [...args];
}

export function textsOf(annotation: Annotation | undefined): string[] {
  return valuesOf(annotation).flat() as string[];
}

export function optionsOf<Options>(annotation: Annotation | undefined): Partial<Options> {
  const last = annotation?.args?.at(-1);
  return isPlainObject(last) ? (last as Partial<Options>) : {};
}

export function faultOf(annotation: Annotation): BeansError | undefined {
  const { name, member } = annotation;
  const place = placeOf(annotation);
  if (!PLACES[name].some((each) => each === place)) return misuse(annotation, `can't stand on a ${place}`);
  const { takes = [], isRequired, isRepeated, options = {} } = USAGES[name];
  const values = valuesOf(annotation);
  const fit = values.every((value) => takes.includes(kindOf(value)!));
  if (!fit || (values.length > 1 && !isRepeated) || (isRequired && values.flat().length === 0)) {
    const hint = values.includes(undefined)
      ? 'it was given undefined, perhaps by a circular import'
      : undefined;
    return misuse(annotation, `takes ${takes.length > 0 ? display(takes) : 'no such argument'}`, hint);
  }
  for (const [key, value] of Object.entries(optionsOf<object>(annotation))) {
    const kinds = Object.hasOwn(options, key) ? options[key] : undefined;
    if (!kinds) return misuse(annotation, `has no option "${key}"`, didYouMean(key, Object.keys(options)));
    if (value !== undefined && !kinds.includes(kindOf(value)!))
      return misuse(annotation, `takes ${display(kinds)} for "${key}"`);
  }
  const isCalledByName = name === 'Bean' || needsBeanInstance(name);
  if (isCalledByName && (member?.access || member?.name.startsWith('#')))
    return misuse(annotation, `can't stand on ${member.name}, which can't be called by its name`);
  if (needsBeanInstance(name) && member?.isStatic)
    return misuse(annotation, `can't stand on the static method ${member.name}`);
  return undefined;
}

/** Whether the decorator has the container call a method of the bean, or has a proxy stand in for one. */
function needsBeanInstance(name: DecoratorName): boolean {
  return name === 'EventListener' || name === 'Scheduled' || ADVICE_DECORATORS.includes(name);
}

function kindOf(value: unknown): Kind | undefined {
  if (typeof value === 'function' || value instanceof NamedClass) return 'class';
  if (!Array.isArray(value))
    return (['string', 'number', 'boolean'] as const).find((kind) => typeof value === kind);
  if (value.every((each) => typeof each === 'string')) return 'strings';
  if (value.length === 1 && kindOf(value[0]) === 'class') return 'classes';
  return value.every((each) => ['class', 'string'].includes(kindOf(each)!)) ? 'list' : undefined;
}

function display(kinds: readonly Kind[]): string {
  const lists: Partial<Record<Kind, string>> = {
    strings: 'a list of strings',
    classes: 'a class in brackets',
    list: 'a list of classes',
  };
  return kinds.map((kind) => lists[kind] ?? `a ${kind}`).join(' or ');
}
