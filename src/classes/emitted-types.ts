// Reads the types that tsc leaves in its output under `emitDecoratorMetadata`.
import type { Type } from '../definitions/type.js';
import type { Parameter } from './type.js';

/** What reflect-metadata and its like add to `Reflect`. */
interface MetadataReader {
  getOwnMetadata?(key: string, target: object, member?: string): unknown;
}

const SIMPLE_TYPES = new Map<unknown, Type>([
  [String, { kind: 'string' }],
  [Number, { kind: 'number' }],
  [Boolean, { kind: 'boolean' }],
  [BigInt, { kind: 'bigint' }],
  [Date, { kind: 'Date' }],
  [RegExp, { kind: 'RegExp' }],
  [URL, { kind: 'URL' }],
]);

/** tsc emits these for interfaces, unions and functions, and for collections without their elements' types. */
const UNINFORMATIVE = new Set<unknown>([Object, Function, Symbol, Promise, Array, Set, Map]);

/** The parameters of a class's constructor, or of a method of `owner`, with the types that `design:paramtypes` has. */
export function withEmittedTypes(
  parameters: readonly Parameter[],
  owner: object,
  method?: string,
): readonly Parameter[] {
  const emitted = (Reflect as MetadataReader).getOwnMetadata?.('design:paramtypes', owner, method);
  if (!Array.isArray(emitted)) return parameters;
  return parameters.map((parameter, index): Parameter => {
    const type: unknown = emitted[index];
    if (typeof type !== 'function' || UNINFORMATIVE.has(type) || parameter.rest) return parameter;
    const simple = SIMPLE_TYPES.get(type);
    if (simple) return { ...parameter, type: simple };
    return { ...parameter, type: { kind: 'named', name: type.name, isInferred: true }, beanClass: type };
  });
}
