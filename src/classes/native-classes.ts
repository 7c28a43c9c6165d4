import { Resource } from '../resources/resource.js';
import type { Type } from './type.js';

/** The class of the values of each kind of type. */
export const NATIVE_CLASSES: Partial<Record<Type['kind'], object>> = {
  string: String,
  char: String,
  File: String,
  int: Number,
  number: Number,
  bigint: BigInt,
  boolean: Boolean,
  class: Function,
  function: Function,
  array: Array,
  set: Set,
  map: Map,
  record: Object,
  Date,
  URL,
  RegExp,
  Resource,
};
