// The types of the built-in classes' beans, where those are plain values.
import type { Type } from '../classes/type.js';
import { parseType } from '../classes/type-names.js';
import type { BeanDefinition } from '../definitions/bean-definition.js';
import type { Value } from '../definitions/value.js';
import { ignoringBeansError } from '../diagnostics/beans-error.js';
import { isExpression } from '../factory/creation/expressions.js';
import { unionOf } from './type-helpers.js';

export interface BeanTypes {
  ofName(name: string): string;
  ofInnerBean(definition: BeanDefinition): string;
}

const PROPERTIES = 'Record<string, string>';

/** By the simple name of the class. */
const FIXED_TYPES = new Map([
  ['Object', 'Record<string, unknown>'],
  ['String', 'string'],
  ['Boolean', 'boolean'],
  ...['Byte', 'Short', 'Integer', 'Long', 'Float', 'Double'].map((name) => [name, 'number'] as const),
  ['PropertiesFactoryBean', PROPERTIES],
  ['YamlMapFactoryBean', 'Map<string, unknown>'],
]);

/** Their product stands for the bean that `targetBeanName` names. */
const STAND_INS = ['ScopedProxyFactoryBean', 'BeanReferenceFactoryBean'];

/** What `getBean` gives for a definition of a built-in class. */
export function builtInType(definition: BeanDefinition, builtIn: object, beans: BeanTypes): string {
  if (definition.factoryMethodName) return 'unknown';
  const name = definition.beanClassName!.split('.').at(-1)!;
  const property = (wanted: string): Value | undefined =>
    definition.propertyValues?.findLast((each) => each.name === wanted)?.value;
  const source = property(`source${name.replace('FactoryBean', '')}`);
  if (name === 'ListFactoryBean') return `Array<${itemType(source, beans)}>`;
  if (name === 'SetFactoryBean') return `Set<${itemType(source, beans)}>`;
  if (name === 'MapFactoryBean') return mapType(source, beans);
  if (STAND_INS.includes(name)) {
    const target = property('targetBeanName');
    if (target?.kind === 'idref') return beans.ofName(target.name);
    return target?.kind === 'text' ? beans.ofName(target.text) : 'unknown';
  }
  const prototype: unknown = Reflect.get(builtIn, 'prototype');
  if (prototype instanceof Array) return 'Array<unknown>';
  if (prototype instanceof Set) return 'Set<unknown>';
  if (prototype instanceof Map) return 'Map<unknown, unknown>';
  return FIXED_TYPES.get(name) ?? 'unknown';
}

function itemType(collection: Value | undefined, beans: BeanTypes): string {
  const items = collection && 'items' in collection ? collection.items : [];
  return unionOf(items.map((item) => valueType(item, beans)));
}

function mapType(map: Value | undefined, beans: BeanTypes): string {
  const entries = map && 'entries' in map ? map.entries : [];
  const part = (side: 'key' | 'value'): string =>
    unionOf(entries.map((entry) => valueType(entry[side], beans)));
  return `Map<${part('key')}, ${part('value')}>`;
}

function valueType(value: Value, beans: BeanTypes): string {
  switch (value.kind) {
    case 'text': {
      if (isExpression(value.text)) return 'unknown';
      const { type } = value;
      return type === undefined ? 'string' : plainType(ignoringBeansError(() => parseType(type)));
    }
    case 'null':
      return 'null';
    case 'idref':
      return 'string';
    case 'ref':
      return value.toParent ? 'unknown' : beans.ofName(value.name);
    case 'bean':
      return beans.ofInnerBean(value.definition);
    case 'list':
    case 'array':
      return `Array<${itemType(value, beans)}>`;
    case 'set':
      return `Set<${itemType(value, beans)}>`;
    case 'map':
      return mapType(value, beans);
    case 'props':
      return PROPERTIES;
    case 'object':
    case 'autowired':
      return 'unknown';
  }
}

function plainType(type: Type | undefined): string {
  switch (type?.kind) {
    case 'int':
      return 'number';
    case 'char':
    case 'File':
      return 'string';
    case 'string':
    case 'number':
    case 'bigint':
    case 'boolean':
    case 'Date':
    case 'URL':
    case 'RegExp':
      return type.kind;
    case 'array':
      return `Array<${plainType(type.element)}>`;
    default:
      return 'unknown';
  }
}
