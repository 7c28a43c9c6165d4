// Reads an annotation's arguments as those of a decorator.
import { argumentOf } from '../../source/java/annotations.js';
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

const LIBRARY_CONSTANTS: ReadonlyMap<string, string> = new Map([
  ['SCOPE_SINGLETON', 'singleton'],
  ['SCOPE_PROTOTYPE', 'prototype'],
  ['SCOPE_REQUEST', 'request'],
  ['SCOPE_SESSION', 'session'],
  ['SCOPE_APPLICATION', 'application'],
  ['CRON_DISABLED', '-'],
]);

const MILLISECONDS = new Map(
  Object.entries({ MILLISECONDS: 1, SECONDS: 1000, MINUTES: 60_000, HOURS: 3_600_000, DAYS: 86_400_000 }),
);

/** Nothing if an argument can't be read. */
export function ignoringUnreadable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof UnreadableArgument) return undefined;
    throw error;
  }
}

/** A time that is given in the annotation's `timeUnit`. Text may hold placeholders. */
export function milliseconds(annotation: JavaAnnotation, name: string): Argument | undefined {
  const unit = MILLISECONDS.get(constantName(annotation, 'timeUnit') ?? 'MILLISECONDS');
  const time = one(annotation, name, `${name}String`);
  if (time === undefined) return undefined;
  if (!unit || (typeof time !== 'number' && unit !== 1)) throw new UnreadableArgument();
  return typeof time === 'number' ? time * unit : time;
}

export function call(name: string, ...args: (Argument | undefined)[]): Decorator[] {
  return [{ name, args: args.filter((each) => each !== undefined) }];
}

export function refuse(annotation: JavaAnnotation, ...names: string[]): void {
  if (names.some((name) => annotation.arguments.has(name))) throw new UnreadableArgument();
}

/** Any other argument has no counterpart. */
export function allow(it: JavaAnnotation, ...names: string[]): void {
  if ([...it.arguments.keys()].some((name) => !names.includes(name))) throw new UnreadableArgument();
}

export function options(
  annotation: JavaAnnotation,
  ...names: string[]
): Record<string, Argument> | undefined {
  const given = names.filter((name) => annotation.arguments.has(name));
  return given.length > 0
    ? Object.fromEntries(given.map((name) => [name, one(annotation, name)!]))
    : undefined;
}

export function texts(annotation: JavaAnnotation, ...names: string[]): string[] {
  return argumentOf(annotation, ...names).map((value) => String(plain(value)));
}

export function one(annotation: JavaAnnotation, ...names: string[]): Argument | undefined {
  return argumentOf(annotation, ...names).map(plain)[0];
}

export function constantName(annotation: JavaAnnotation, name: string): string | undefined {
  const [value] = argumentOf(annotation, name);
  if (value && value.kind !== 'field') throw new UnreadableArgument();
  return value?.name;
}

function plain(value: JavaValue): string | number | boolean {
  if (value.kind === 'literal' && value.value !== null)
    return typeof value.value === 'bigint' ? Number(value.value) : value.value;
  const isSprings = value.kind === 'field' && (value.owner?.startsWith('org.springframework') ?? true);
  const known = isSprings ? LIBRARY_CONSTANTS.get(value.name) : undefined;
  if (known === undefined) throw new UnreadableArgument();
  return known;
}

export function nested(it: JavaAnnotation, name: string): JavaAnnotation[] {
  return argumentOf(it, name).flatMap((value) => (value.kind === 'annotation' ? [value.annotation] : []));
}

/** A class that a wildcard import gives keeps its simple name, by which an error is found as well. */
export function classNames(it: JavaAnnotation, ...names: string[]): string[] {
  return argumentOf(it, ...names).map((value) => {
    if (value.kind !== 'class' || !('name' in value.type)) throw new UnreadableArgument();
    return value.type.name;
  });
}
