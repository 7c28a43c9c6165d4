import { resolve } from 'node:path';
import { BeansError, messageOf, type Report } from '../diagnostics/beans-error.js';
import { didYouMean } from '../diagnostics/suggestions.js';
import type { Environment } from '../environment/environment.js';
import { propertiesFromText } from '../environment/formats/properties.js';
import type { ResourceLoader } from '../resources/resource-loader.js';
import type { BeanClass } from './bean-class.js';
import type { ClassLoader } from './class-loader.js';
import type { Input, TextInput } from './input.js';
import { javaUrl } from './java-values.js';
import * as literals from './literals.js';
import { findMember, memberNames } from './members.js';
import { type ChoiceType, isSimple, type NamedType, type Type } from './type.js';

export interface TextServices {
  readonly classes: ClassLoader;
  readonly resources: ResourceLoader;
  readonly environment: Environment;
  readonly warn: Report;
}

/** The value, or what would have been accepted. */
export type Converted = { value: unknown } | { hint: string | undefined };

/** The items or entries that text stands for, where a collection is wanted. */
export function splitText(
  input: TextInput,
  type: Type,
  services: TextServices,
  alwaysSplits: boolean,
): Input | undefined {
  const { text, location } = input;
  const asText = (part: string): Input => ({ kind: 'text', text: part, location });
  if (type.kind === 'record' || type.kind === 'map') {
    const entries = Object.entries(propertiesFromText(text));
    return { kind: 'props', entries: entries.map(([key, value]) => [asText(key), asText(value)]), location };
  }
  if (type.kind !== 'array' && type.kind !== 'set') return undefined;
  if (type.element.kind === 'Resource') {
    const patterns = literals.splitAtCommas(services.environment.resolvePlaceholders(text));
    const resources = patterns.flatMap((pattern) => services.resources.getResources(pattern));
    return { kind: 'list', items: resources.map((value) => ({ kind: 'object', value, location })), location };
  }
  // Without a conversion service, Spring splits text only for an array of simple values, and else takes it as one item.
  const splits =
    (alwaysSplits || (type.kind === 'array' && isSimple(type.element))) && type.element.kind !== 'RegExp';
  return { kind: 'list', items: splits ? literals.splitAtCommas(text).map(asText) : [input], location };
}

export function convertText(input: TextInput, type: Type, services: TextServices): Converted {
  const { text, location } = input;
  const isBlank = type.kind === 'char' ? text === '' : text.trim() === '';
  if (isBlank && takesBlankAsNull(type)) return { value: null };
  switch (type.kind) {
    case 'boolean':
      return orHint(literals.parseBoolean(text), 'write true or false');
    case 'int':
      return orHint(literals.parseInteger(text, type.bits), integerHint(text, type.bits));
    case 'number':
      return orHint(literals.parseNumber(text));
    case 'bigint':
      return orHint(literals.parseBigInt(text));
    case 'char':
      return orHint(literals.parseCharacter(text), 'write one character');
    case 'Date':
      return orHint(literals.parseDate(text), 'write it as 2024-01-31 or 2024-01-31T09:30:00Z');
    case 'RegExp':
      return orHint(literals.parseRegExp(text));
    case 'class':
      return { value: services.classes.get(text.trim(), location).value };
    case 'URL':
    case 'File':
    case 'Resource':
      return toLocated(services.environment.resolvePlaceholders(text).trim(), type.kind, services.resources);
    case 'named':
      return toNamed(input, type, services.classes);
    case 'choice':
      return toChoice(text.trim(), type);
    case 'function':
      return { hint: 'to pass a bean, use ref' };
    default:
      return { value: text };
  }
}

function takesBlankAsNull(type: Type): boolean {
  return ['class', 'Resource', 'File'].includes(type.kind) || ('nullable' in type && type.nullable === true);
}

function orHint(value: unknown, hint?: string): Converted {
  return value === undefined ? { hint } : { value };
}

function integerHint(text: string, bits: number | undefined): string | undefined {
  if (literals.parseBigInt(text) === undefined) return undefined;
  return bits ? `it doesn't fit in ${bits} bits` : 'it is past the safe integers, so use bigint';
}

function toLocated(
  location: string,
  kind: 'URL' | 'File' | 'Resource',
  resources: ResourceLoader,
): Converted {
  if (kind === 'Resource') return { value: resources.getResource(location) };
  if (kind === 'File') {
    const isUrl = /^(classpath|file):/.test(location);
    return { value: isUrl ? resources.getResource(location).path : resolve(location) };
  }
  if (location.startsWith('classpath:')) return { value: new URL(resources.getResource(location).url) };
  return URL.canParse(location) ? { value: javaUrl(location) } : { hint: 'write it with its scheme' };
}

/** An enum's member is taken by its name, as on Spring, or by its value. */
function toChoice(text: string, { choices }: ChoiceType): Converted {
  const chosen =
    choices.find(({ name }) => name === text) ??
    choices.find(({ value }) => String(value) === text) ??
    choices.find(({ name }) => name !== undefined && text.endsWith(`.${name}`));
  if (chosen) return { value: chosen.value };
  return { hint: `write one of ${choices.map(({ name, value }) => name ?? String(value)).join(', ')}` };
}

/** As on Spring: through a constructor that takes one string, or else as the name of a constant. */
function toNamed({ text, location }: TextInput, type: NamedType, classes: ClassLoader): Converted {
  const target = classes.classFor(type, location);
  if (!target?.value) {
    const isKnown = target?.declaration !== undefined || classes.isInterface(type.name);
    return isKnown ? { hint: 'to pass a bean, use ref' } : { value: text };
  }
  const constants = memberNames(target.value, (member) => isConstant(member.value, target));
  const name = text.trim().replace(/^.*\./, '');
  if (constants.includes(name)) return { value: findMember(target.value, name)?.value };
  if (typeof target.value === 'function' && takesOneString(target)) return { value: construct(target, text) };
  if (constants.length === 0) return { hint: 'to pass a bean, use ref' };
  return { hint: didYouMean(name, constants) ?? `write one of ${constants.join(', ')}` };
}

function isConstant(value: unknown, { value: holder }: BeanClass): boolean {
  return typeof holder === 'function' ? value instanceof holder : typeof value !== 'function';
}

export function takesOneString({ members }: BeanClass): boolean {
  return (members?.constructors ?? []).some(({ parameters: [first, ...others] }) => {
    return first?.type.kind === 'string' && others.every((parameter) => parameter.optional);
  });
}

function construct(target: BeanClass, text: string): unknown {
  try {
    return new (target.value as new (text: string) => unknown)(text);
  } catch (cause) {
    const summary = `the constructor of ${target.name} refused the text: ${messageOf(cause)}`;
    throw new BeansError('conversion-failed', summary, { cause });
  }
}
