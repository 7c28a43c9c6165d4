import type { WrittenAs } from '../definitions/value.js';
import type { SourceLocation } from '../diagnostics/source-location.js';
import type { BeanClass } from './bean-class.js';

/** A value whose beans have been found, on its way to a parameter or a property that will give it a type. */
export type Input = TextInput | ObjectInput | ExpectedInput | CollectionInput | MapInput;

interface Located {
  readonly location?: SourceLocation | undefined;
}

export interface TextInput extends Located {
  readonly kind: 'text';
  readonly text: string;
  readonly writtenAs?: WrittenAs;
}

export interface ObjectInput extends Located {
  readonly kind: 'object';
  readonly value: unknown;
  /** A test's stand-in for a bean, which needn't be of the bean's class. */
  readonly unchecked?: boolean;
}

/** A value that hasn't been made, for checking a definition without running it. */
export interface ExpectedInput extends Located {
  readonly kind: 'expected';
  readonly beanClass: BeanClass | undefined;
}

export interface CollectionInput extends Located {
  readonly kind: 'list' | 'array' | 'set';
  readonly items: readonly Input[];
}

export interface MapInput extends Located {
  readonly kind: 'map' | 'props';
  readonly entries: readonly (readonly [key: Input, value: Input])[];
  /** Others use it too, so it may have keys that a receiver doesn't know. */
  readonly isShared?: boolean;
}

/** What the choice of a type for an input goes by. An expression may give another form each time. */
export type InputForm = Input['kind'] | 'string' | 'number' | 'bigint' | 'boolean';

export function formOf(input: Input): InputForm {
  if (input.kind !== 'object') return input.kind;
  const form = typeof input.value;
  return form === 'string' || form === 'number' || form === 'bigint' || form === 'boolean' ? form : 'object';
}
