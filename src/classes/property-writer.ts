import { BeansError } from '../diagnostics/beans-error.js';
import type { MatchServices } from './argument-matcher.js';
import type { BeanClass } from './bean-class.js';
import type { Input } from './input.js';
import { decapitalised, defineEntry, isObject, isPlainObject } from './members.js';
import { Mismatch } from './mismatch.js';
import { checkReachable } from './off-limits.js';
import {
  declaredTypeOf,
  findProperty,
  readProperty,
  type Slot,
  typeOfValue,
  unknownProperty,
} from './properties.js';
import { isPath, parsePropertyPath, type PathStep } from './property-path.js';
import { type Type, UNKNOWN } from './type.js';

/** An array grows to take an index, but not without bound. */
const HIGHEST_NEW_INDEX = 65_535;

/** Converts a value and sets it. `path` is a property, or leads to one, as `pool.limits[max]` does. */
export function writeProperty(bean: object, path: string, input: Input, services: MatchServices): void {
  const slot = slotAt(bean, path, services);
  slot.write(
    convertForProperty(services.classes.classOf(bean), path, input, typeForSlot(slot, input), services),
  );
}

export function convertForProperty(
  owner: BeanClass,
  path: string,
  input: Input,
  type: Type,
  services: MatchServices,
): unknown {
  const value = services.converter.tryConvert(input, type);
  if (!(value instanceof Mismatch)) return value;
  throw value.for(`property "${path}" of ${owner.name}`).toError();
}

/** Whether the last step of a path names something to set. A path that can't be followed that far is an error. */
export function isWritable(bean: object, path: string, services: MatchServices): boolean {
  const { holder, last } = lastStepOf(bean, path, services);
  return last.kind === 'key' || findProperty(holder, last.name, services.classes) !== undefined;
}

/** A guessed type converts text and collections, and refuses no bean. */
export function typeForSlot(slot: Slot, input: Input): Type {
  if (slot.declaredType && slot.declaredType.kind !== 'unknown') return slot.declaredType;
  const isBean = input.kind === 'expected' || (input.kind === 'object' && typeof input.value !== 'string');
  return isBean ? UNKNOWN : slot.guessType();
}

export function readPropertyPath(bean: object, path: string, services: MatchServices): unknown {
  const { value } = follow(bean, parsePropertyPath(path), path, services);
  return checkReachable(value, `"${path}"`);
}

interface LastStep {
  readonly last: PathStep;
  /** What the steps before it lead to, and its declared type. */
  readonly holder: object;
  readonly type: Type | undefined;
}

function lastStepOf(bean: object, path: string, services: MatchServices): LastStep {
  const steps: PathStep[] = isPath(path) ? parsePropertyPath(path) : [{ kind: 'property', name: path }];
  const last = steps.pop()!;
  const { value, type } = follow(bean, steps, path, services);
  return { last, holder: steps.length === 0 ? bean : holderOf(value, last, path), type };
}

export function slotAt(bean: object, path: string, services: MatchServices): Slot {
  const { last, holder, type } = lastStepOf(bean, path, services);
  if (last.kind === 'key') return entryOf(holder, last.name, type, services).slot;
  const slot = findProperty(holder, last.name, services.classes);
  if (!slot) throw unknownProperty(holder, last.name, services.classes);
  return isPath(path) ? { ...slot, member: undefined } : slot;
}

interface Reached {
  value: unknown;
  type: Type | undefined;
}

function follow(bean: object, steps: PathStep[], path: string, services: MatchServices): Reached {
  const { classes } = services;
  let reached: Reached = { value: bean, type: undefined };
  for (const step of steps) {
    const holder = holderOf(reached.value, step, path);
    if (step.kind === 'key') {
      const { value, slot } = entryOf(holder, step.name, reached.type, services);
      reached = { value, type: slot.declaredType };
      continue;
    }
    const found = readProperty(holder, step.name, classes);
    if (!found) throw unknownProperty(holder, step.name, classes);
    const owner = classes.classOf(holder);
    const type = declaredTypeOf(owner, step.name) ?? declaredTypeOf(owner, decapitalised(step.name));
    reached = { value: found.value, type };
  }
  return reached;
}

function holderOf(value: unknown, next: PathStep, path: string): object {
  if (isObject(value)) return checkReachable(value, `"${path}"`);
  const found = value === null || value === undefined ? 'not set' : `a ${typeof value}`;
  throw new BeansError(
    'unknown-property',
    `"${path}" can't be followed: what comes before "${next.name}" is ${found}`,
  );
}

function itemTypeOf(type: Type): Type | undefined {
  if ('element' in type) return type.element;
  return 'value' in type ? type.value : undefined;
}

function entryOf(
  holder: object,
  key: string,
  type: Type | undefined,
  { classes, converter }: MatchServices,
): { value: unknown; slot: Slot } {
  const declaredType = type && itemTypeOf(type);
  const entry = (value: unknown, write: Slot['write']): { value: unknown; slot: Slot } => ({
    value,
    slot: { declaredType, guessType: () => typeOfValue(value), write },
  });
  if (holder instanceof Map) {
    const typedKey = converter.convert(
      { kind: 'text', text: key },
      type?.kind === 'map' ? type.key : UNKNOWN,
    );
    return entry(holder.get(typedKey), (value) => holder.set(typedKey, value));
  }
  if (isPlainObject(holder)) {
    return entry(Object.hasOwn(holder, key) ? holder[key] : undefined, (value) =>
      defineEntry(holder, key, value),
    );
  }
  const index = /^\d+$/.test(key) ? Number(key) : Number.NaN;
  if (Array.isArray(holder) && (index < holder.length || index <= HIGHEST_NEW_INDEX)) {
    return entry(holder[index], (value) => {
      while (holder.length < index) holder.push(null);
      holder[index] = value;
    });
  }
  const problem = `[${key}] can't be set in an instance of ${classes.classOf(holder).name}`;
  if (!(holder instanceof Set) || !(index < holder.size)) throw new BeansError('unknown-property', problem);
  return entry([...holder][index], () => {
    throw new BeansError('unknown-property', problem);
  });
}
