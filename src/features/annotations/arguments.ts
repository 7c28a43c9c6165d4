// Decorators' arguments may come from JavaScript, so nothing about them is taken on trust.
import { isPlainObject } from '../../classes/members.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import { didYouMean } from '../../diagnostics/suggestions.js';
import {
  ADVICE_DECORATORS,
  type Annotation,
  type ArgumentKind,
  type DecoratorName,
  DECORATORS,
  NamedClass,
  placeOf,
  type Usage,
} from './annotation.js';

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
  const { on, takes = [], isRequired, isRepeated, options = {} }: Usage = DECORATORS[name];
  if (!on.includes(place)) return misuse(annotation, `can't stand on a ${place}`);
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

function kindOf(value: unknown): ArgumentKind | undefined {
  if (typeof value === 'function' || value instanceof NamedClass) return 'class';
  if (!Array.isArray(value))
    return (['string', 'number', 'boolean'] as const).find((kind) => typeof value === kind);
  if (value.every((each) => typeof each === 'string')) return 'strings';
  if (value.length === 1 && kindOf(value[0]) === 'class') return 'classes';
  return value.every((each) => ['class', 'string'].includes(kindOf(each)!)) ? 'list' : undefined;
}

function display(kinds: readonly ArgumentKind[]): string {
  const lists: Partial<Record<ArgumentKind, string>> = {
    strings: 'a list of strings',
    classes: 'a class in brackets',
    list: 'a list of classes',
  };
  return kinds.map((kind) => lists[kind] ?? `a ${kind}`).join(' or ');
}
