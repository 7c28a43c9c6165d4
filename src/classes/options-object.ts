// `class="Object"`, `<map>` and `<props>` as the options argument that Node libraries take.
import type { SourceLocation } from '../diagnostics/source-location.js';
import { didYouMean } from '../diagnostics/suggestions.js';
import type { Converter } from './converter.js';
import type { Declaration } from './declaration.js';
import type { Input, MapInput, ObjectInput } from './input.js';
import { defineEntry, entriesIn, isObject } from './members.js';
import { Mismatch } from './mismatch.js';
import { UNKNOWN } from './type.js';

/** Where the XML wrote a plain object's properties. */
export interface Written {
  readonly properties: readonly {
    readonly name: string;
    readonly location?: SourceLocation | undefined;
    readonly value: { readonly location?: SourceLocation | undefined };
  }[];
  /** A top-level bean may hold more than one receiver wants. */
  readonly isShared: boolean;
}

const written = new WeakMap<object, Written>();

/** `class="Object"`. The real `Object` won't do, since its static methods lead to prototypes. */
export function PlainObject(): object {
  return {};
}

export function markAsWritten(object: object, origin: Written): void {
  written.set(object, origin);
}

export function isWritten(object: object): boolean {
  return written.has(object);
}

/** The entries of an object whose values were written as text, and so still await their types. */
export function writtenEntriesOf({ value, location }: ObjectInput): MapInput | undefined {
  const origin = isObject(value) ? written.get(value) : undefined;
  const entries = entriesIn(value);
  const isText = value instanceof Map || entries?.every(([, each]) => typeof each === 'string');
  if (!entries || !(origin ?? isText)) return undefined;
  return {
    kind: 'props',
    location,
    isShared: origin?.isShared ?? true,
    entries: entries.map(([key, each]): [Input, Input] => {
      const property = origin?.properties.find(({ name }) => name === key);
      return [
        { kind: 'object', value: key, location: property?.location ?? location },
        { kind: 'object', value: each, location: property?.value.location ?? location },
      ];
    }),
  };
}

/** Gives each entry the type of its property. Returns the object, or else a `Mismatch`. */
export function toOptions(input: MapInput, declaration: Declaration, converter: Converter): unknown {
  const { name, members } = declaration;
  const options = {};
  for (const [keyInput, valueInput] of input.entries) {
    const key = converter.tryConvert(keyInput, { kind: 'string' });
    if (typeof key !== 'string') return key;
    const type = members.properties.get(key);
    if (!type && !members.methods.has(key) && !input.isShared && declaration.isComplete) {
      const hint = didYouMean(key, [...members.properties.keys()]);
      const { location } = keyInput;
      return new Mismatch('unknown-property', `${name} has no property "${key}"`, { location, hint });
    }
    const value = converter.tryConvert(valueInput, type ?? UNKNOWN);
    if (value instanceof Mismatch) return value.for(`property "${key}" of ${name}`);
    defineEntry(options, key, value);
  }
  const method = declaration.required.find((each) => members.methods.has(each) && !(each in options));
  if (method === undefined) return options;
  const summary = `a plain object can't be converted to ${name}: it has no method "${method}"`;
  return new Mismatch('conversion-failed', summary, { location: input.location });
}
