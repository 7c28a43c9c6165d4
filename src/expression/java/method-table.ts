import { type Collection, isCollection } from '../collections.js';
import { Decimal } from './decimal.js';
import { Fault } from '../fault.js';
import { isNumeric, type Numeric, toDecimal, toDouble } from '../numbers.js';
import { describe, toInt, toText } from '../values.js';

/** One of Java's methods, on the JavaScript value that stands for its class. */
export type JavaMethod = (target: unknown, args: readonly unknown[]) => unknown;
export type MethodTable = ReadonlyMap<string, JavaMethod>;

const CONVERSIONS: Record<string, (value: unknown) => unknown> = {
  any: (value) => value,
  int: toInt,
  long: (value) => Math.trunc(toDouble(toNumeric(value))),
  bigint: (value) => toDecimal(toNumeric(value)).toBigInt(),
  decimal: (value) => toDecimal(toNumeric(value)),
  string(value): string {
    if (value === null) throw new Fault('expected a string, but got null');
    return toText(value);
  },
  collection(value): Collection {
    if (isCollection(value)) return value;
    throw new Fault(`expected a list or a set, but got ${describe(value)}`);
  },
};

function toNumeric(value: unknown): Numeric {
  if (typeof value === 'string') return Decimal.parse(value.trim());
  if (isNumeric(value)) return value;
  throw new Fault(`expected a number, but got ${describe(value)}`);
}

/** Each key is a signature such as `substring(int, int?)` or `formatted(any...)`, by which the arguments are counted and converted. */
export function methodTable<Target>(
  methods: Record<string, (target: Target, ...args: never[]) => unknown>,
): MethodTable {
  const table = new Map<string, JavaMethod>();
  for (const [signature, run] of Object.entries(methods)) {
    const [name = '', ...parameters] = signature.replace('...', '?').match(/[\w?]+/g)!;
    const most = signature.includes('...') ? Infinity : parameters.length;
    const required = parameters.filter((parameter) => !parameter.endsWith('?'));
    const conversions = parameters.map((parameter) => CONVERSIONS[parameter.replace('?', '')]!);
    table.set(name, (target, args) => {
      if (args.length < required.length || args.length > most) {
        throw new Fault(`${name}() is given the wrong number of arguments`, `it is ${signature}`);
      }
      const values = args.map((value, index) => (conversions[index] ?? conversions.at(-1)!)(value));
      return run(target as Target, ...(values as never[]));
    });
  }
  return table;
}
