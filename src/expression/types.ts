// Classes in expressions, and how values cross between their shapes and Java's types.
import type { BeanClass } from '../classes/bean-class.js';
import { isModuleReference } from '../classes/class-registry.js';
import { fitOfValue, takesNull } from '../classes/fit.js';
import type { Input } from '../classes/input.js';
import { JavaValue, plain } from '../classes/java-values.js';
import { Mismatch } from '../classes/mismatch.js';
import type { Type } from '../classes/type.js';
import { parseType } from '../classes/type-names.js';
import { BeansError } from '../diagnostics/beans-error.js';
import { Charset } from './java/charsets.js';
import { isCollection, isMapping, typeItems } from './collections.js';
import { Decimal } from './java/decimal.js';
import { Fault } from './fault.js';
import { JavaFile } from './java/files.js';
import type { Run } from './host.js';
import { checkLimit } from './limits.js';
import { cast, isFractional, isNumeric, kindOf, toDecimal } from './numbers.js';
import { spellingsOf } from './references.js';
import { admit } from './sandbox.js';
import { toText } from './values.js';

const NUMBER_CLASSES = new Map(
  Object.entries({
    Integer: 'int',
    Long: 'long',
    Float: 'float',
    Double: 'double',
    'java.math.BigDecimal': 'BigDecimal',
  }),
);
const PRIMITIVES = /^(byte|short|int|long|float|double|char|boolean)$/;

function findClass({ host }: Run, name: string): BeanClass | undefined {
  const namedAt = host.locate({ start: 0, end: 0 });
  return spellingsOf(name)
    .map((spelling) => host.services.classes.find(spelling, namedAt))
    .find(Boolean);
}

export function classNamed(run: Run, name: string): BeanClass {
  try {
    const found = findClass(run, name) ?? run.host.services.classes.get(name);
    run.classes.add(admit(found.value));
    return found;
  } catch (error) {
    if (!(error instanceof BeansError) || error.code !== 'unknown-class') throw error;
    throw new Fault(error.summary, error.hint);
  }
}

export function isClass(run: Run, value: unknown): value is object {
  return typeof value === 'function' || run.classes.has(value);
}

/** The class whose shape tells of a value's members. */
export function ownerOf(run: Run, value: object): BeanClass {
  const { classes } = run.host.services;
  return isClass(run, value) ? classes.describe(value) : classes.classOf(value);
}

/** Java reaches static members through an instance too. We do so only for classes that `T()` could name. */
export function staticsOf(run: Run, instance: unknown): unknown {
  if (instance === null || isClass(run, instance)) return undefined;
  const { value, types } = run.host.services.classes.classOf(plain(instance)!);
  return [...types].some((type) => typeof type === 'string') ? admit(value) : undefined;
}

/** Unlike a class, a type may be an interface, or one of Java's that JavaScript's own values stand for. */
export function typeNamed(run: Run, name: string): Type {
  const type = parseType(name);
  if (type.kind !== 'named' || run.host.services.classes.isInterface(name)) return type;
  const known = parseType(`java.lang.${name}`);
  return known.kind === 'named' ? { kind: 'named', name: classNamed(run, name).name } : known;
}

export function isInstance(run: Run, value: unknown, name: string): boolean {
  const type = typeNamed(run, name);
  if (value === null || PRIMITIVES.test(name)) return false;
  const { classes } = run.host.services;
  const simpleName = name.replace(/^java\.lang\./, '');
  const numberKind = NUMBER_CLASSES.get(simpleName);
  if (numberKind) {
    const fitsInt = numberKind === 'int' && typeof value === 'number' && (value | 0) === value;
    return fitsInt || (isNumeric(value) && kindOf(value) === numberKind);
  }
  if (value instanceof JavaValue && name.endsWith(`.${value.className}`)) return true;
  if (simpleName === 'Iterable' || name === 'java.util.Collection') return isCollection(value);
  if (type.kind === 'map' && fitOfValue(value, parseType('Record'), classes) === 'yes') return true;
  return fitOfValue(plain(value), type, classes) === 'yes';
}

/** Gives a value from outside the Java type that its shape declares. */
export function typed(value: unknown, type: Type | undefined, owner: BeanClass): unknown {
  const admitted = admit(value);
  if (owner.types.has('java.lang.Long') && typeof admitted === 'bigint') return cast(admitted, 'long');
  if (typeof admitted === 'string') return typedText(admitted, type, owner);
  if (isCollection(admitted) || isMapping(admitted)) typeBoxedItems(admitted, type);
  if (typeof admitted !== 'number') return admitted;
  if (type?.kind === 'number' && owner.types.has('java.math.BigDecimal')) return toDecimal(admitted);
  if (type?.kind === 'number') return cast(admitted, owner.types.has('java.lang.Float') ? 'float' : 'double');
  const isNarrow = (type?.kind === 'int' && type.bits !== undefined) || owner.types.has('java.lang.Integer');
  return isNarrow && (admitted | 0) === admitted ? cast(admitted, 'int') : admitted;
}

function typedText(text: string, type: Type | undefined, owner: BeanClass): unknown {
  if (type?.kind === 'File') return new JavaFile(text);
  const isCharset = type?.kind === 'named' && type.name === 'java.nio.charset.Charset';
  return isCharset || owner.types.has('java.nio.charset.StandardCharsets') ? new Charset(text) : text;
}

/** The items of a `List<Double>` or a `Map<String, Double>` are doubles, also those that are whole. */
function typeBoxedItems(collection: object, type: Type | undefined): void {
  const item = type && ('element' in type ? type.element : 'value' in type ? type.value : undefined);
  if (item?.kind === 'number' && item.nullable) typeItems(collection, () => (each) => cast(each, 'double'));
}

/** A value for a receiver of a type. Spring cuts off a fraction for an integer, and makes text of `1.0` as it is. */
export function inputOf(value: unknown, type?: Type): Input {
  if (typeof value === 'string') return { kind: 'text', text: value };
  if (type?.kind === 'string' && ((value instanceof JavaValue && isNumeric(value)) || isCollection(value))) {
    return { kind: 'text', text: toText(value) };
  }
  const isCut =
    type?.kind === 'int' && (value instanceof Decimal || (isNumeric(value) && isFractional(kindOf(value))));
  return { kind: 'object', value: plain(isCut ? cast(value, 'long') : value) };
}

/** For a receiver within the expression. Like `T()`, it gets no export of a module, even one that is imported. */
export function argumentOf(value: unknown, type: Type | undefined): Input {
  if (type?.kind === 'class' && typeof value === 'string' && isModuleReference(value.trim())) {
    throw new Fault("an expression can't name a module", 'register the class, or map its package');
  }
  return inputOf(value, type);
}

export function convert(run: Run, value: unknown, type: Type): unknown {
  const converted = run.host.services.converter.tryConvert(argumentOf(value, type), type);
  if (converted instanceof Mismatch) throw new Fault(converted.summary, converted.details.hint);
  return converted;
}

/** `new int[2][3]`, filled with Java's initial values. */
export function emptyArray(run: Run, sizes: number[], element: Type): unknown {
  if (sizes.some((size) => size < 0)) throw new Fault("an array's size can't be negative");
  checkLimit(sizes.length, 'nesting', "the array's nesting");
  const elements = sizes.reduce((product, size) => product * Math.max(1, size), 1);
  checkLimit(elements, 'elements', "the array's size");
  run.budget.addElements(elements * sizes.length);
  const fill = ([length, ...inner]: number[]): unknown =>
    length === undefined ? initialValueOf(element) : Array.from({ length }, () => fill(inner));
  return fill(sizes);
}

function initialValueOf(element: Type): unknown {
  if (takesNull(element)) return null;
  if (element.kind === 'char') return '\0';
  return element.kind === 'boolean' ? false : 0;
}
