// Decorators' arguments may come from JavaScript, so nothing about them is taken on trust.
import { isPlainObject } from '../../classes/members.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import { didYouMean } from '../../diagnostics/suggestions.js';
import { type Annotation, type DecoratorName, NamedClass, placeOf, PLACES } from './annotation.js';

type Kind = 'string' | 'number' | 'boolean' | 'class' | 'strings' | 'classes';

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
  Scheduled: { options: { cron: TEXT, zone: TEXT, fixedRate: TIME, fixedDelay: TIME, initialDelay: TIME } },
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
  const isCalledByName = ['Bean', 'EventListener', 'Scheduled'].includes(name);
  if (isCalledByName && (member?.access || member?.name.startsWith('#')))
    return misuse(annotation, `can't stand on ${member.name}, which can't be called by its name`);
  return undefined;
}

function kindOf(value: unknown): Kind | undefined {
  if (typeof value === 'function' || value instanceof NamedClass) return 'class';
  if (!Array.isArray(value))
    return (['string', 'number', 'boolean'] as const).find((kind) => typeof value === kind);
  if (value.every((each) => typeof each === 'string')) return 'strings';
  return value.length === 1 && kindOf(value[0]) === 'class' ? 'classes' : undefined;
}

function display(kinds: readonly Kind[]): string {
  const lists: Partial<Record<Kind, string>> = {
    strings: 'a list of strings',
    classes: 'a class in brackets',
  };
  return kinds.map((kind) => lists[kind] ?? `a ${kind}`).join(' or ');
}
