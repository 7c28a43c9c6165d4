// The beans that call a method marked @EventListener or @Scheduled.
import type { BeanDefinition, PropertyValue } from '../../definitions/bean-definition.js';
import type { TextValue, Value } from '../../definitions/value.js';
import { property } from '../../reader/settings.js';
import { idrefProperty, textProperty } from '../support/definitions.js';
import type { AnnotatedClass, AnnotatedMember } from './annotated-class.js';
import { type Annotation, NamedClass } from './annotation.js';
import { misuse, optionsOf, valuesOf } from './arguments.js';
import { orderOf } from './bean-definitions.js';

const SCHEDULES = ['cron', 'fixedRate', 'fixedDelay'] as const;

type Schedule = Record<(typeof SCHEDULES)[number] | 'zone' | 'initialDelay' | 'lock', string | number>;

export interface MethodUse {
  readonly beanName: string;
  readonly annotated: AnnotatedClass;
  readonly method: AnnotatedMember;
  readonly annotation: Annotation;
}

export function listenerFor({ beanName, annotated, method, annotation }: MethodUse): BeanDefinition {
  const { location } = annotation;
  const { classes = [] } = optionsOf<{ classes: unknown }>(annotation);
  const named = [...valuesOf(annotation), classes]
    .flat()
    .map((each) => (each instanceof NamedClass ? { kind: 'named', name: each.className } : each));
  const parameters = annotated.beanClass.members?.methods.get(method.name)?.[0]?.parameters ?? [];
  if (parameters.length > 1)
    throw misuse(annotation, `hands over one event, but ${method.name}() takes more`);
  const events = named.length > 0 ? named : parameters.map(({ type }) => type);
  if (events.length === 0) {
    const hint = 'give its parameter a type, or name the class, as in @EventListener(OrderPlaced)';
    throw misuse(annotation, `can't tell which events ${method.name}() is for`, hint);
  }
  return {
    beanClassName: 'beanwire.event.MethodListener',
    propertyValues: [
      idrefProperty('target', beanName, location),
      textProperty('method', method.name, location),
      property('events', { kind: 'object', value: events, location }),
    ],
    order: orderOf(method.annotations),
    synthetic: true,
    location,
  };
}

export function taskFor(
  { beanName, annotated, method, annotation }: MethodUse,
  scheduler: Value | undefined,
): BeanDefinition {
  const { location } = annotation;
  const schedule = optionsOf<Schedule>(annotation);
  const text = (value: string | number): TextValue => ({
    kind: 'text',
    text: String(value),
    isEmbedded: true,
    location,
  });
  const given = [...SCHEDULES, 'initialDelay' as const].filter((key) => schedule[key] !== undefined);
  if (given.length === 0 || given.filter((key) => key !== 'initialDelay').length > 1)
    throw misuse(annotation, 'takes one of cron, fixedRate and fixedDelay, or an initialDelay alone');
  if (schedule.cron !== undefined && given.length > 1)
    throw misuse(annotation, "can't delay a cron schedule");
  if (schedule.zone !== undefined && schedule.cron === undefined)
    throw misuse(annotation, 'takes a zone only with cron');
  const parameters = annotated.beanClass.members?.methods.get(method.name)?.[0]?.parameters;
  if (parameters?.some(({ optional }) => !optional))
    throw misuse(annotation, `has no arguments for ${method.name}()`);

  const propertyValues: PropertyValue[] = [
    property('target', { kind: 'ref', name: beanName, location }),
    property('method', text(method.name)),
    ...(schedule.zone === undefined ? [] : [property('zone', text(schedule.zone))]),
    ...given.map((key) => {
      const unit = key === 'cron' ? undefined : 'milliseconds';
      return property(key, {
        ...text(schedule[key]!),
        writtenAs: { description: `"${key}" of @Scheduled`, unit },
      });
    }),
    ...(schedule.lock === undefined
      ? []
      : [property('lock', { kind: 'ref', name: String(schedule.lock), location })]),
    ...(scheduler ? [property('scheduler', scheduler)] : []),
  ];
  return { beanClassName: 'beanwire.task.ScheduledTask', propertyValues, synthetic: true, location };
}
