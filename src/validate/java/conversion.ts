// Whether Spring can turn a value into a Java type, as its TypeConverterDelegate and default editors do it.
import type { ExpectedInput, Input, TextInput } from '../../classes/input.js';
import type { BeanDefinition } from '../../definitions/bean-definition.js';
import type { Value } from '../../definitions/value.js';
import { propertyValueOf } from '../../definitions/walk.js';
import { BeansError } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import { didYouMean } from '../../diagnostics/suggestions.js';
import { abridged } from '../../diagnostics/wording.js';
import type { JavaClass, JavaType } from '../../source/java/model.js';
import {
  type Answer,
  boxed,
  classType,
  displayType,
  erasureOf,
  isJdkClass,
  type JavaTypes,
  OBJECT,
  STRING,
} from '../../source/java/types.js';
import type { ValidationState } from '../validation-state.js';
import { type BeanType, javaTypeOf, javaTypeOfDefinition, typeNamed } from './bean-types.js';
import { isOpenText, judgeMissingClass, type Verdict } from './class-names.js';

/** A bean whose Java type is known. */
interface JavaBeanInput extends ExpectedInput {
  readonly javaType: BeanType;
  /** For messages: `the bean "pool"`. */
  readonly description: string;
}

/** What a context adds to Spring's own conversions. */
export interface CustomConversions {
  /** The types that an editor or a converter of its own is known to give. */
  readonly targets: ReadonlySet<string>;
  /** Whether it has a conversion service, or editors for types that we can't tell. */
  readonly hasOthers: boolean;
}

const WHOLE_NUMBER_BITS = new Map([
  ['java.lang.Byte', 8n],
  ['java.lang.Short', 16n],
  ['java.lang.Integer', 32n],
  ['java.lang.Long', 64n],
  ['java.math.BigInteger', undefined],
]);
const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const FLOATING =
  /^[+-]?(NaN|Infinity|((\d+\.?\d*|\.\d+)([eE][+-]?\d+)?|0[xX][\da-fA-F.]+[pP][+-]?\d+)[fFdD]?)$/;
const BOOLEAN = /^(true|false|on|off|yes|no|1|0)$/i;
const SCALAR = /^java\.(lang\.(Byte|Short|Integer|Long|Float|Double|Boolean|Character)|math\.Big\w+)$/;
const COLLECTION = 'java.util.Collection';
const MAP = 'java.util.Map';
const CONVERTER = 'org.springframework.core.convert.converter.Converter';

/** The classes of the objects that Spring makes of XML's collections. */
const RUNTIME_TYPES: Record<'list' | 'set' | 'array' | 'map' | 'props', JavaType> = {
  list: classType('java.util.ArrayList'),
  set: classType('java.util.LinkedHashSet'),
  array: { kind: 'array', element: OBJECT },
  map: classType('java.util.LinkedHashMap'),
  props: classType('java.util.Properties'),
};

export function javaBeanInput(
  javaType: BeanType | undefined,
  description: string,
  location: SourceLocation | undefined,
): Input {
  const unknown: ExpectedInput = { kind: 'expected', beanClass: undefined, location };
  return javaType ? ({ ...unknown, javaType, description } as JavaBeanInput) : unknown;
}

export function javaTypeOfInput(input: Input | undefined): BeanType | undefined {
  return input && 'javaType' in input ? (input as JavaBeanInput).javaType : undefined;
}

/** Whether a value is of a type as it stands, which decides the parameter that an argument without a name goes to. */
export function isInstance(types: JavaTypes, input: Input, type: JavaType): Answer {
  switch (input.kind) {
    case 'text':
      return types.isSubclass(STRING, type);
    case 'object':
      if (input.value !== null) return 'unknown';
      return type.kind === 'primitive' ? 'no' : 'yes';
    case 'expected': {
      const bean = javaTypeOfInput(input);
      const answer = bean ? types.isSubclass(bean.type, type) : 'unknown';
      return answer === 'no' && !bean!.isExact && types.mayOverlap(bean!.type, type) ? 'unknown' : answer;
    }
    case 'array':
      return type.kind === 'array' ? 'unknown' : types.isSubclass(RUNTIME_TYPES.array, type);
    default:
      return types.isSubclass(RUNTIME_TYPES[input.kind], type);
  }
}

/** Why the value can't become the type. Nothing if it can, or may. */
export function judgeConversion(
  validation: ValidationState,
  input: Input,
  declared: JavaType,
): Verdict | undefined {
  const { types } = validation.java!;
  const type = types.resolve(declared);
  if (type.kind === 'variable' || type.kind === 'wildcard' || type.kind === 'unresolved') return undefined;
  const name = erasureOf(boxed(type));
  if (name === 'java.util.Optional' || customConversionsOf(validation).targets.has(name)) return undefined;
  switch (input.kind) {
    case 'text':
      return isOpenText(input.text) ? undefined : judgeText(validation, input, type);
    case 'object':
      return input.value === null && type.kind === 'primitive' ? mismatch(input, 'null', type) : undefined;
    case 'expected':
      return judgeBean(validation, input, type);
    case 'map':
    case 'props': {
      const [key, value] = types.asSupertype(type, MAP)?.arguments ?? [];
      if (!key || !value) return judgeWhole(validation, input, type);
      return gravest(
        input.entries.flatMap((entry) => [
          judgeConversion(validation, entry[0], key),
          judgeConversion(validation, entry[1], value),
        ]),
      );
    }
    default: {
      const element = elementTypeOf(types, type);
      if (!element) return judgeWhole(validation, input, type);
      return gravest(input.items.map((item) => judgeConversion(validation, item, element)));
    }
  }
}

function gravest(verdicts: readonly (Verdict | undefined)[]): Verdict | undefined {
  return verdicts.find((each) => each?.isProved) ?? verdicts.find(Boolean);
}

function mismatch({ location }: Input, what: string, type: JavaType, hint?: string): Verdict {
  const summary = `${what} can't be converted to ${displayType(type)}`;
  return { problem: new BeansError('conversion-failed', summary, { location, hint }), isProved: true };
}

/** Of an array or of one of the JDK's collections, which Spring fills with converted elements. */
function elementTypeOf(types: JavaTypes, type: JavaType): JavaType | undefined {
  if (type.kind === 'array') return type.element;
  const collection = isJdkClass(erasureOf(type)) ? types.asSupertype(type, COLLECTION) : undefined;
  return collection && (collection.arguments[0] ?? OBJECT);
}

function isContainer(types: JavaTypes, type: JavaType): boolean {
  return type.kind === 'array' || [COLLECTION, MAP].some((name) => types.asSupertype(type, name));
}

/** For a collection or a map whose elements the type says nothing about. */
function judgeWhole(validation: ValidationState, input: Input, type: JavaType): Verdict | undefined {
  const { types } = validation.java!;
  if (input.kind === 'array' || isInstance(types, input, type) !== 'no') return undefined;
  if (customConversionsOf(validation).hasOthers) return undefined;
  const isListForMap = 'items' in input && types.asSupertype(type, MAP) !== undefined;
  if (isContainer(types, type) && !isListForMap) return undefined;
  return mismatch(input, `a <${input.kind}>`, type);
}

function judgeBean(validation: ValidationState, input: ExpectedInput, type: JavaType): Verdict | undefined {
  const { types } = validation.java!;
  const bean = javaTypeOfInput(input);
  if (!bean || isInstance(types, input, type) !== 'no') return undefined;
  const name = erasureOf(bean.type);
  // Text and numbers are converted further, by values that we don't know.
  if (name === STRING.name || (SCALAR.test(name) && isSimple(types, type))) return undefined;
  const { hasOthers } = customConversionsOf(validation);
  if (isContainer(types, bean.type) && (hasOthers || isContainer(types, type))) return undefined;
  // A lone bean becomes the only element.
  const element = elementTypeOf(types, type);
  if (element) return judgeConversion(validation, input, element);
  if (hasOthers && (erasureOf(type) === STRING.name || isMadeFrom(types, type, bean.type))) return undefined;
  const what = `${(input as JavaBeanInput).description}, of type ${displayType(bean.type)},`;
  const isNamesake = displayType(bean.type) === displayType(type);
  return mismatch(input, what, type, isNamesake ? `${name} is not ${erasureOf(type)}` : undefined);
}

/** A value that XML gives as text, and that autowiring by type is unlikely to find. */
export function isSimple(types: JavaTypes, type: JavaType): boolean {
  const name = erasureOf(boxed(type));
  return (
    name === STRING.name ||
    name === 'java.lang.Class' ||
    SCALAR.test(name) ||
    types.declarationOf(type)?.kind === 'enum'
  );
}

/** A conversion service calls such a constructor or static method. */
function isMadeFrom(types: JavaTypes, type: JavaType, source: JavaType): boolean {
  const factories = types.methodsOf(type).filter(({ isStatic }) => isStatic);
  return [...(types.declarationOf(type)?.constructors ?? []), ...factories].some(
    ({ parameters }) => parameters.length === 1 && types.isSubclass(source, parameters[0]!.type) !== 'no',
  );
}

function judgeText(validation: ValidationState, input: TextInput, type: JavaType): Verdict | undefined {
  const { types } = validation.java!;
  const name = erasureOf(boxed(type));
  const text = input.text.trim();
  if (types.isSubclass(STRING, type) !== 'no') return undefined;
  if (SCALAR.test(name)) {
    // A formatter may take "1,000" or "10s".
    if (isScalar(input.text, type) || (customConversionsOf(validation).hasOthers && /^\d.*\D/.test(text)))
      return undefined;
    return mismatch(
      input,
      `"${input.text}"`,
      type,
      name === 'java.lang.Boolean' ? 'write "true" or "false"' : undefined,
    );
  }
  if (name === 'java.lang.Class')
    return text === '' ? undefined : judgeTypeName(validation, text, input.location);
  const element = elementTypeOf(types, type);
  if (element) {
    if (text === '' || name === 'byte[]' || name === 'char[]') return undefined;
    const whole = judgeConversion(validation, input, element);
    const parts = () =>
      text.split(',').map((part) => judgeConversion(validation, { ...input, text: part }, element));
    return whole && gravest(parts());
  }
  const declaration = types.declarationOf(type);
  if (!declaration || hasEditor(validation, declaration)) return undefined;
  if (types.fieldsOf(type).some((field) => field.isStatic && field.name === text)) return undefined;
  return declaration.kind === 'enum'
    ? judgeConstant(input, declaration)
    : judgeTextForObject(validation, input, declaration);
}

function hasEditor({ java }: ValidationState, { name }: JavaClass): boolean {
  return java!.find(`${name}Editor`) !== undefined;
}

function isScalar(written: string, type: JavaType): boolean {
  const name = erasureOf(boxed(type));
  const mayBeEmpty = type.kind !== 'primitive';
  if (name === 'java.lang.Character')
    return written.length === 1 || /^\\u[\da-f]{4}$/i.test(written) || (mayBeEmpty && written === '');
  if (written.trim() === '') return mayBeEmpty;
  if (name === 'java.lang.Boolean') return BOOLEAN.test(written.trim());
  const text = written.replace(/\s/g, '');
  if (!WHOLE_NUMBER_BITS.has(name)) return (name === 'java.math.BigDecimal' ? DECIMAL : FLOATING).test(text);
  const [, sign, decimal, hex] = /^([+-]?)(?:(\d+)|(?:0x|#)([\da-f]+))$/i.exec(text) ?? [];
  if (sign === undefined) return false;
  const bits = WHOLE_NUMBER_BITS.get(name);
  return bits === undefined || BigInt(decimal ?? `0x${hex}`) < 2n ** (bits - 1n) + (sign === '-' ? 1n : 0n);
}

/** For a text that names a class, a primitive or an array type. */
export function judgeTypeName(
  validation: ValidationState,
  text: string,
  location: SourceLocation | undefined,
): Verdict | undefined {
  const name = text.replace(/(\[\])+$/, '');
  const isKnown =
    name.startsWith('[') || typeNamed(validation, name)?.kind === 'primitive' || validation.java!.find(name);
  return isKnown ? undefined : judgeMissingClass(validation, name, location);
}

function judgeConstant(input: TextInput, { name, enumConstants }: JavaClass): Verdict | undefined {
  const text = input.text.trim();
  if (text === '' || enumConstants.length === 0 || enumConstants.includes(text)) return undefined;
  const hint = didYouMean(text, enumConstants) ?? `its constants are ${abridged(enumConstants, 8)}`;
  return mismatch(input, `"${text}"`, classType(name), hint);
}

function judgeTextForObject(
  validation: ValidationState,
  input: TextInput,
  target: JavaClass,
): Verdict | undefined {
  const { types } = validation.java!;
  const type = classType(target.name);
  const text = input.text.trim();
  const takesText = target.constructors.some(
    ({ parameters }) => parameters.length === 1 && erasureOf(parameters[0]!.type) === STRING.name,
  );
  if (takesText || isContainer(types, type)) return undefined;
  const bean = text === '' ? undefined : javaTypeOf(validation, text);
  // Spring has editors for many of the JDK's classes and of its own, and those take any text.
  const isOwn = target.origin === undefined;
  if (
    bean &&
    types.isSubclass(bean.type, type) === 'yes' &&
    (isOwn || target.name === 'javax.sql.DataSource')
  )
    return mismatch(input, `the text "${text}"`, type, `to give the bean of that name, write ref="${text}"`);
  if (!isOwn || customConversionsOf(validation).hasOthers) return undefined;
  if (!validation.workspace) return mismatch(input, `the text "${text}"`, type);
  const hint = 'it takes an editor or a converter, which another file may register';
  return { ...mismatch(input, `the text "${text}"`, type, hint), isProved: false };
}

function customConversionsOf(validation: ValidationState): CustomConversions {
  return (validation.javaConversions ??= findCustomConversions(validation));
}

function findCustomConversions(validation: ValidationState): CustomConversions {
  const { container, java } = validation;
  const targets = new Set<string>();
  const service = container.locate('conversionService');
  let hasOthers = service !== undefined || validation.isDefinedElsewhere('conversionService');
  for (const value of itemsOf(service?.container.definitions.get(service.name), 'converters')) {
    const converter = typeOfValue(validation, value)?.type;
    const target = converter && java!.types.asSupertype(converter, CONVERTER)?.arguments[1];
    if (target) targets.add(erasureOf(target));
  }
  for (const definition of container.definitions.values()) {
    if (!definition.beanClassName?.endsWith('EditorConfigurer')) continue;
    for (const { name, value } of definition.propertyValues ?? []) {
      if (name !== 'customEditors' || !('entries' in value)) hasOthers = true;
      else
        for (const { key } of value.entries)
          if (key.kind === 'text') targets.add(nameOfType(validation, key.text));
    }
  }
  return { targets, hasOthers };
}

function nameOfType(validation: ValidationState, text: string): string {
  return erasureOf(boxed(typeNamed(validation, text.trim()) ?? OBJECT));
}

function itemsOf(definition: BeanDefinition | undefined, property: string): Value[] {
  const value = definition && propertyValueOf(definition, property);
  return value && 'items' in value ? value.items : [];
}

function typeOfValue(validation: ValidationState, value: Value): BeanType | undefined {
  if (value.kind === 'ref') return javaTypeOf(validation, value.name);
  return value.kind === 'bean' ? javaTypeOfDefinition(validation, value.definition) : undefined;
}
