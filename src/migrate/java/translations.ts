// The decorator that each annotation becomes.
import { argumentOf, namesOf } from '../../source/java/annotations.js';
import type { JavaAnnotation } from '../../source/java/model.js';
import { ADVICE_TRANSLATIONS } from './advice-translations.js';
import {
  type Argument,
  call,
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

const PROXY_MODES = new Map(
  Object.entries({
    INTERFACES: 'interfaces',
    TARGET_CLASS: 'targetClass',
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
  [`${SPRING}.scheduling.annotation.Schedules`]: (it) => nested(it, 'value').flatMap(scheduled),
  'jakarta.annotation.PostConstruct': () => call('PostConstruct'),
  'jakarta.annotation.PreDestroy': () => call('PreDestroy'),
  'jakarta.annotation.Resource': resource,
  'jakarta.inject.Inject': () => call('Autowired'),
  'jakarta.inject.Named': qualifier,
  'jakarta.inject.Singleton': () => [],
};

const TRANSLATIONS = new Map(Object.entries({ ...BY_NAME, ...ADVICE_TRANSLATIONS }));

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
