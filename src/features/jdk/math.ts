import type { ClassRegistry } from '../../classes/class-registry.js';
import { fitsInteger } from '../../classes/literals.js';
import { each, gives } from '../support/shapes.js';

const AS_IN_JAVASCRIPT =
  'sin cos tan asin acos atan sinh cosh tanh exp expm1 log log10 log1p sqrt cbrt ceil floor';

const JavaMath = {
  ...Object.fromEntries(AS_IN_JAVASCRIPT.split(' ').map((name) => [name, Reflect.get(Math, name)])),
  PI: Math.PI,
  E: Math.E,
  TAU: 2 * Math.PI,
  abs: Math.abs,
  max: Math.max,
  min: Math.min,
  pow: Math.pow,
  atan2: Math.atan2,
  hypot: Math.hypot,
  random: Math.random,
  signum: Math.sign,
  round: (value: number) => Math.round(value) || 0,
  rint: (value: number) => (Math.abs(value % 1) === 0.5 ? 2 * Math.round(value / 2) : Math.round(value)),
  toRadians: (degrees: number) => degrees * (Math.PI / 180),
  toDegrees: (radians: number) => radians * (180 / Math.PI),
  floorDiv,
  floorMod: (a: number, b: number) => a - floorDiv(a, b) * b,
  addExact: (a: number, b: number) => exact(a + b),
  subtractExact: (a: number, b: number) => exact(a - b),
  multiplyExact: (a: number, b: number) => exact(a * b),
  toIntExact: (value: number) => exact(value, 32),
};

export function registerMath(classes: ClassRegistry): void {
  classes.register('java.lang.Math', JavaMath, {
    properties: each('PI E TAU', 'number'),
    methods: {
      ...each(`${AS_IN_JAVASCRIPT} signum rint toRadians toDegrees`, gives('number', { value: 'number' })),
      ...each('pow atan2 hypot', gives('number', { a: 'number', b: 'number' })),
      ...each('floorDiv floorMod addExact subtractExact multiplyExact', gives('int', { a: 'int', b: 'int' })),
      random: gives('number'),
      round: gives('int', { value: 'number' }),
      toIntExact: gives('int', { value: 'int' }),
      // Java overloads these three, so the result is of the arguments' type.
      abs: { params: { value: 'number' } },
      ...each('max min', { params: { a: 'number', b: 'number' } }),
    },
  });
  classes.register('java.lang.StrictMath', JavaMath);
}

function floorDiv(a: number, b: number): number {
  if (b === 0) throw new RangeError('division by zero');
  return Math.floor(a / b) || 0;
}

function exact(value: number, bits?: number): number {
  if (fitsInteger(value, bits)) return value;
  throw new RangeError('integer overflow');
}
