// What calls on the JDK and on common libraries become. Each entry does what Java does for every input, or there is none.
import type { JavaType } from '../../../source/java/model.js';
import { classType, simpleNameOf, STRING } from '../../../source/java/types.js';
import { type Support, type TsType, UNKNOWN } from '../../classes/ts-type.js';
import type { Context } from '../context.js';
import {
  type Call,
  expression,
  type Expression,
  isString,
  LAMBDA_TYPE,
  LONG,
  member,
  nameOf,
  present,
  primitiveNameOf,
  refuse,
} from '../expression.js';
import { ASSERTIONS, EQUALS, OBJECTS_FUNCTIONS, PRECONDITIONS, VALIDATE_3 } from './checks.js';
import {
  ARRAYS_FUNCTIONS,
  COLLECTION_CONSTRUCTORS,
  COLLECTION_HELPERS,
  collectionMethodsOf,
  COLLECTIONS_FUNCTIONS,
  COLLECTORS,
  GUAVA_LIST_FUNCTIONS,
  isCollection,
  iterate,
  JavaIterator,
  LIST_FUNCTIONS,
  listText,
} from './collections.js';
import { caseInsensitiveOrder, COMPARATOR_FUNCTIONS, COMPARATOR_METHODS } from './comparators.js';
import { applyEntry, type Entries, text } from './entries.js';
import { exceptionClass, isException, newException, testException, THROWABLE_METHODS } from './exceptions.js';
import { daoMethodsOf, JDBC_FUNCTIONS, jdbcMethodsOf, jdbcTypeOf } from './jdbc.js';
import {
  inheritedLogger,
  levelConstant,
  Logger,
  LOGGER_FACTORIES,
  LOGGER_FUNCTIONS,
  LOGGER_METHODS,
  LOGGERS,
  RUNTIME_CLASS,
  STANDARD_STREAM,
  STANDARD_STREAM_METHODS,
} from './logging.js';
import {
  BOX_FUNCTIONS,
  BOX_METHODS,
  DATE_CONSTRUCTORS,
  DATE_METHODS,
  MATH_FUNCTIONS,
  NOW,
  NUMBER_CONSTANTS,
  TODAY,
} from './numbers.js';
import { Optional, OPTIONAL_FUNCTIONS, OPTIONAL_METHODS } from './optional.js';
import {
  BUILDER_CONSTRUCTORS,
  BUILDER_METHODS,
  CHARACTER_FUNCTIONS,
  isBuilder,
  ROOT_LOCALE,
  STRING_FUNCTIONS,
  STRING_HELPERS,
  STRING_METHODS,
  StringBuilder,
} from './strings.js';

/** Static methods by their class. A constructor is one of them, with the name `new`. */
const FUNCTIONS: ReadonlyMap<string, Entries> = new Map(
  Object.entries({
    ...BOX_FUNCTIONS,
    ...JDBC_FUNCTIONS,
    'java.lang.Character': CHARACTER_FUNCTIONS,
    'java.lang.Math': MATH_FUNCTIONS,
    'java.lang.String': STRING_FUNCTIONS,
    'java.lang.StringBuffer': BUILDER_CONSTRUCTORS,
    'java.lang.StringBuilder': BUILDER_CONSTRUCTORS,
    'java.lang.System': {
      'currentTimeMillis()': ({ context }) => expression(LONG, `${context.global('Date')}.now()`),
    } satisfies Entries,
    'java.time.Instant': NOW,
    'java.time.LocalDate': TODAY,
    'java.time.LocalDateTime': NOW,
    'java.util.Arrays': ARRAYS_FUNCTIONS,
    'java.util.Collections': COLLECTIONS_FUNCTIONS,
    'java.util.Comparator': COMPARATOR_FUNCTIONS,
    'java.util.Date': DATE_CONSTRUCTORS,
    'java.util.List': LIST_FUNCTIONS,
    'java.util.Objects': OBJECTS_FUNCTIONS,
    'java.util.Optional': OPTIONAL_FUNCTIONS,
    'java.util.stream.Collectors': COLLECTORS,
    'com.google.common.base.Objects': OBJECTS_FUNCTIONS,
    'com.google.common.base.Preconditions': PRECONDITIONS,
    'com.google.common.base.Strings': STRING_HELPERS,
    'com.google.common.collect.ImmutableList': GUAVA_LIST_FUNCTIONS,
    'org.apache.commons.collections.CollectionUtils': COLLECTION_HELPERS,
    'org.apache.commons.collections4.CollectionUtils': COLLECTION_HELPERS,
    'org.apache.commons.lang.ArrayUtils': COLLECTION_HELPERS,
    'org.apache.commons.lang.StringUtils': STRING_HELPERS,
    'org.apache.commons.lang.Validate': ASSERTIONS,
    'org.apache.commons.lang3.ArrayUtils': COLLECTION_HELPERS,
    'org.apache.commons.lang3.StringUtils': STRING_HELPERS,
    'org.apache.commons.lang3.Validate': VALIDATE_3,
    'org.springframework.util.Assert': ASSERTIONS,
    'org.springframework.util.CollectionUtils': COLLECTION_HELPERS,
    'org.springframework.util.ObjectUtils': OBJECTS_FUNCTIONS,
    'org.springframework.util.StringUtils': STRING_HELPERS,
  }),
);

const CLASS_METHODS: Entries = {
  'getName()': ({ self }) => (self.literalOf?.kind === 'class' ? text(self.literalOf.name) : undefined),
  'getSimpleName()': ({ self }) => {
    if (self.literalOf?.kind === 'class') return text(simpleNameOf(self.literalOf.name).replace(/.*\./, ''));
    return self.type === RUNTIME_CLASS ? present(expression(STRING, member(self, 'name'))) : undefined;
  },
};

const OBJECT_METHODS: Entries = {
  ...EQUALS,
  'getClass()': ({ self }) =>
    self.code === 'this' ? present(expression(RUNTIME_CLASS, 'this.constructor')) : undefined,
};

function methodsOf(type: JavaType, context: Context): Entries | undefined {
  const name = nameOf(type);
  if (isString(type)) return STRING_METHODS;
  if (name === nameOf(LAMBDA_TYPE)) return COMPARATOR_METHODS;
  if (isBuilder(type)) return BUILDER_METHODS;
  if (name === 'java.lang.Number' || (primitiveNameOf(type) ?? 'float') !== 'float') return BOX_METHODS;
  if (name === 'java.util.Date') return DATE_METHODS;
  if (name === 'java.util.Optional') return OPTIONAL_METHODS;
  if (name === 'java.lang.Class' || name === RUNTIME_CLASS.name) return CLASS_METHODS;
  if (name === STANDARD_STREAM.name) return STANDARD_STREAM_METHODS;
  if (LOGGERS.test(name)) return LOGGER_METHODS;
  if (isException(name) || context.isA(type, 'java.lang.Throwable')) return THROWABLE_METHODS;
  return collectionMethodsOf(type) ?? jdbcMethodsOf(name) ?? daoMethodsOf(type, context);
}

function supportType(support: Support, ...typeArguments: TsType[]): TsType {
  return { kind: 'support', name: support.name, support, arguments: typeArguments };
}

/** How classes without source are translated. Whatever gives nothing leaves the method to port. */
export const library = {
  exceptionClass,
  inheritedField: inheritedLogger,
  iterate,
  test: testException,

  /** The type that stands for a class, where the container has none. It is asked before any method is translated. */
  typeOf(name: string, typeArguments: readonly TsType[]): TsType | undefined {
    const [first = UNKNOWN] = typeArguments;
    // A stream, a view of a map and their like are only steps in a chain of calls.
    if (name.includes(' ')) refuse(`keeps ${name}`);
    if (isException(name)) return { kind: 'global', name: 'Error' };
    if (isBuilder(classType(name))) return supportType(StringBuilder);
    if (LOGGERS.test(name)) return supportType(Logger);
    if (name === 'java.util.Optional') return supportType(Optional, first);
    if (name === 'java.util.Iterator') return supportType(JavaIterator, first);
    return jdbcTypeOf(name, typeArguments);
  },

  call(call: Call, context: Context): Expression | undefined {
    const { owner, receiver } = call;
    if (receiver?.code === 'super') return undefined;
    const functions = LOGGER_FACTORIES.has(nameOf(owner)) ? LOGGER_FUNCTIONS : FUNCTIONS.get(nameOf(owner));
    const entries = receiver ? { ...OBJECT_METHODS, ...methodsOf(owner, context) } : functions;
    return entries && applyEntry(entries, call, context);
  },

  /** A diamond has been filled in from the expected type, as far as that is known. */
  construct(type: JavaType, args: readonly Expression[], context: Context): Expression | undefined {
    if (isException(nameOf(type))) return newException(type, args, context);
    const entries = isCollection(type) ? COLLECTION_CONSTRUCTORS : FUNCTIONS.get(nameOf(type));
    const call = { owner: type, receiver: undefined, name: 'new', args, expected: type, isStatement: false };
    return entries && applyEntry(entries, call, context);
  },

  /** A static field. */
  constant(owner: string, name: string, context: Context): Expression | undefined {
    const field = `${owner}.${name}`;
    if (/^java\.lang\.System\.(out|err)$/.test(field))
      return present(expression(STANDARD_STREAM, `${context.global('process')}.std${name}`));
    if (/^java\.util\.Locale\.(ROOT|ENGLISH|US|UK)$/.test(field)) return ROOT_LOCALE;
    if (/^org\.apache\.commons\.lang3?\.StringUtils\.EMPTY$/.test(field)) return text('');
    if (field === 'java.lang.String.CASE_INSENSITIVE_ORDER') return caseInsensitiveOrder({ context });
    return NUMBER_CONSTANTS[field] ?? levelConstant(owner, name);
  },

  /** What `String.valueOf` gives, as something that a template string may hold. */
  text(value: Expression, context: Context): Expression | undefined {
    if (isBuilder(value.type) || isException(nameOf(value.type)))
      return expression(STRING, `${context.global('String')}(${value.code})`);
    return listText(value, context);
  },
};
