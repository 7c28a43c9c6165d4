// The decorator that each annotation becomes.
import { argumentOf, namesOf } from '../../source/java/annotations.js';
import type { JavaAnnotation, JavaValue } from '../../source/java/model.js';

export type Argument =
  string | number | boolean | readonly string[] | { readonly [option: string]: Argument };

export interface Decorator {
  /** As beanwire/decorators exports it. */
  readonly name: string;
  readonly args: readonly Argument[];
}

/** An argument whose value the source doesn't give, or that the decorator has no place for. */
export class UnreadableArgument extends Error {}

type Translation = (annotation: JavaAnnotation, beanName: string | undefined) => Decorator[];

const SPRING = 'org.springframework';

const LIBRARY_CONSTANTS: ReadonlyMap<string, string> = new Map([
  ['SCOPE_SINGLETON', 'singleton'],
  ['SCOPE_PROTOTYPE', 'prototype'],
  ['SCOPE_REQUEST', 'request'],
  ['SCOPE_SESSION', 'session'],
  ['SCOPE_APPLICATION', 'application'],
  ['CRON_DISABLED', '-'],
]);

const PROXY_MODES = new Map(
  Object.entries({
    INTERFACES: 'interfaces',
    TARGET_CLASS: 'targetClass',
  }),
);
const MILLISECONDS = new Map(
  Object.entries({
    MILLISECONDS: 1,
    SECONDS: 1000,
    MINUTES: 60_000,
    HOURS: 3_600_000,
    DAYS: 86_400_000,
  }),
);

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
  'jakarta.annotation.PostConstruct': () => call('PostConstruct'),
  'jakarta.annotation.PreDestroy': () => call('PreDestroy'),
  'jakarta.annotation.Resource': resource,
  'jakarta.inject.Inject': () => call('Autowired'),
  'jakarta.inject.Named': qualifier,
  'jakarta.inject.Singleton': () => [],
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
  const unit = MILLISECONDS.get(constantName(annotation, 'timeUnit') ?? 'MILLISECONDS');
  const schedule: Record<string, Argument> = { ...options(annotation, 'cron', 'zone') };
  for (const name of ['fixedRate', 'fixedDelay', 'initialDelay']) {
    const time = one(annotation, name, `${name}String`);
    if (time === undefined) continue;
    if (!unit || (typeof time !== 'number' && unit !== 1)) throw new UnreadableArgument();
    schedule[name] = typeof time === 'number' ? time * unit : time;
  }
  return call('Scheduled', schedule);
}

function call(name: string, ...args: (Argument | undefined)[]): Decorator[] {
  return [{ name, args: args.filter((each) => each !== undefined) }];
}

function refuse(annotation: JavaAnnotation, ...names: string[]): void {
  if (names.some((name) => annotation.arguments.has(name))) throw new UnreadableArgument();
}

function options(annotation: JavaAnnotation, ...names: string[]): Record<string, Argument> | undefined {
  const given = names.filter((name) => annotation.arguments.has(name));
  return given.length > 0
    ? Object.fromEntries(given.map((name) => [name, one(annotation, name)!]))
    : undefined;
}

function texts(annotation: JavaAnnotation, ...names: string[]): string[] {
  return argumentOf(annotation, ...names).map((value) => String(plain(value)));
}

function one(annotation: JavaAnnotation, ...names: string[]): Argument | undefined {
  return argumentOf(annotation, ...names).map(plain)[0];
}

function constantName(annotation: JavaAnnotation, name: string): string | undefined {
  const [value] = argumentOf(annotation, name);
  if (value && value.kind !== 'field') throw new UnreadableArgument();
  return value?.name;
}

function plain(value: JavaValue): string | number | boolean {
  if (value.kind === 'literal' && value.value !== null)
    return typeof value.value === 'bigint' ? Number(value.value) : value.value;
  const isSprings = value.kind === 'field' && (value.owner?.startsWith(SPRING) ?? true);
  const known = isSprings ? LIBRARY_CONSTANTS.get(value.name) : undefined;
  if (known === undefined) throw new UnreadableArgument();
  return known;
}
