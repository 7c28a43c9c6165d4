import { messageOf } from '../diagnostics/beans-error.js';
import type { ClassLoader } from './class-loader.js';
import { fitOf } from './fit.js';
import type { ObjectInput, TextInput } from './input.js';
import { Mismatch } from './mismatch.js';
import { displayType, type Type } from './type.js';

/** A class, or the name of a type that has none. */
export type ClassOrName = object | string;

/** The bean `conversionService`. */
export interface ConversionService {
  /** Whether text is split for any collection, and a collection is taken where one value is wanted, as Spring's own service does. */
  readonly convertsCollections?: boolean;
  canConvert(sourceType: ClassOrName, targetType: ClassOrName): boolean;
  convert(value: unknown, targetType: ClassOrName): unknown;
}

/** Gives nothing if no service takes the value on, which leaves it to the container's own conversions. */
export function convertByService(
  services: readonly ConversionService[],
  input: TextInput | ObjectInput,
  type: Type,
  classes: ClassLoader,
): { value: unknown } | undefined {
  const value = input.kind === 'text' ? input.text : input.value;
  if (value === null || value === undefined || fitOf(input, type, classes) === 'yes') return undefined;
  const source = classes.classOf(value).value!;
  const target = classes.classFor(type)?.value ?? (type.kind === 'named' ? type.name : displayType(type));
  try {
    const service = services.find((each) => each.canConvert(source, target));
    return service && { value: service.convert(value, target) };
  } catch (cause) {
    const summary = `the converter to ${displayType(type)} failed: ${messageOf(cause)}`;
    return { value: new Mismatch('conversion-failed', summary, { location: input.location, cause }) };
  }
}
