// The JDK's common exceptions, which the support module declares, and Spring's for data access, which we export.
import type { JavaType } from '../../../source/java/model.js';
import { classType, simpleNameOf, STRING } from '../../../source/java/types.js';
import type { Support } from '../../classes/ts-type.js';
import type { Context } from '../context.js';
import {
  argumentList,
  BOOLEAN,
  expression,
  type Expression,
  infix,
  isString,
  literal,
  member,
  nameOf,
  nullable,
  Precedence,
  present,
  primitiveNameOf,
  VOID,
} from '../expression.js';
import {
  callSupport,
  describeError,
  type Entries,
  method,
  NullPointerException,
  support,
  text,
} from './entries.js';

const Exception = support`
export class Exception extends Error {
  static javaName = 'java.lang.Exception';

  constructor(message?: string | null, cause?: unknown) {
    super(message ?? undefined, cause == null ? undefined : { cause });
    this.name = new.target.name;
  }

  override toString(): string {
    return ${describeError}(this);
  }
}`;

const DECLARED = new Map([
  ['java.lang.Exception', Exception],
  ['java.lang.NullPointerException', NullPointerException],
]);

function declare(className: string, base: Support): Support {
  const name = simpleNameOf(className);
  const code = `export class ${name} extends ${base.name} {\n  static override javaName = '${className}';\n}`;
  const declaration = { name, code, needs: [base] };
  DECLARED.set(className, declaration);
  return declaration;
}

const RuntimeException = declare('java.lang.RuntimeException', Exception);
const IOException = declare('java.io.IOException', Exception);
export const ArithmeticException = declare('java.lang.ArithmeticException', RuntimeException);
export const IllegalArgumentException = declare('java.lang.IllegalArgumentException', RuntimeException);
export const IllegalStateException = declare('java.lang.IllegalStateException', RuntimeException);
export const IndexOutOfBoundsException = declare('java.lang.IndexOutOfBoundsException', RuntimeException);
export const StringIndexOutOfBoundsException = declare(
  'java.lang.StringIndexOutOfBoundsException',
  IndexOutOfBoundsException,
);
export const NumberFormatException = declare('java.lang.NumberFormatException', IllegalArgumentException);
export const UnsupportedOperationException = declare(
  'java.lang.UnsupportedOperationException',
  RuntimeException,
);
export const NoSuchElementException = declare('java.util.NoSuchElementException', RuntimeException);
export const ConcurrentModificationException = declare(
  'java.util.ConcurrentModificationException',
  RuntimeException,
);
export const ArrayIndexOutOfBoundsException = declare(
  'java.lang.ArrayIndexOutOfBoundsException',
  IndexOutOfBoundsException,
);
export const NegativeArraySizeException = declare('java.lang.NegativeArraySizeException', RuntimeException);
export const ClassCastException = declare('java.lang.ClassCastException', RuntimeException);
declare('java.lang.SecurityException', RuntimeException);
declare('java.lang.InterruptedException', Exception);
declare('java.lang.CloneNotSupportedException', Exception);
declare('java.io.FileNotFoundException', IOException);
declare('java.io.UnsupportedEncodingException', IOException);
declare('java.io.UncheckedIOException', RuntimeException);
declare('java.util.concurrent.TimeoutException', Exception);
declare('javax.servlet.ServletException', Exception);
const SQLException = declare('java.sql.SQLException', Exception);

const OF_DATA_ACCESS = new Set(
  Object.entries({
    dao: `CannotAcquireLock CannotSerializeTransaction ConcurrencyFailure DataAccess DataAccessResourceFailure
      DataIntegrityViolation DataRetrievalFailure DeadlockLoserDataAccess DuplicateKey EmptyResultDataAccess
      IncorrectResultSizeDataAccess InvalidDataAccessApiUsage OptimisticLockingFailure PessimisticLockingFailure
      QueryTimeout TypeMismatchDataAccess`,
    jdbc: 'BadSqlGrammar CannotGetJdbcConnection IncorrectResultSetColumnCount UncategorizedSQL',
    orm: 'ObjectRetrievalFailure',
    transaction: 'Transaction UnexpectedRollback',
  }).flatMap(([folder, names]) =>
    names.split(/\s+/).map((name) => `org.springframework.${folder}.${name}Exception`),
  ),
);

const isUnchecked = support`
/** Whether Java would have a RuntimeException here. JavaScript's own errors and those of packages count as such. */
export function isUnchecked(error: unknown): boolean {
  return error instanceof ${RuntimeException} || (error instanceof Error && !(error instanceof ${Exception}));
}`;

const messageOf = support`
/** Null for an error that was given no message. */
export function messageOf(error: Error & { getMessage?(): string | null }): string | null {
  if (error.getMessage) return error.getMessage();
  return Object.hasOwn(error, 'message') ? error.message : null;
}`;

const THROWABLE = classType('java.lang.Throwable');

export function isException(name: string): boolean {
  return name === THROWABLE.name || DECLARED.has(name) || OF_DATA_ACCESS.has(name);
}

/** The class that the project's exceptions extend in place of a library's. It takes `(message?, cause?)`. */
export function exceptionClass(name: string): Support | undefined {
  return name === THROWABLE.name ? Exception : DECLARED.get(name);
}

export function newException(
  type: JavaType,
  args: readonly Expression[],
  context: Context,
): Expression | undefined {
  const name = nameOf(type);
  const declared = DECLARED.get(name);
  const given = declared ? messageAndCause(args, context) : dataAccessArguments(name, args, context);
  // An SQLException's second string is its state, and no cause.
  if (!given || (declared === SQLException && args.length > 1 && isString(args[1]!.type))) return undefined;
  const code = declared ? context.support(declared) : context.dataClass(simpleNameOf(name));
  return present(expression(type, `new ${code}(${argumentList(given)})`));
}

function messageAndCause(args: readonly Expression[], context: Context): Expression[] | undefined {
  const [first, second] = args;
  const isCause = ({ type }: Expression): boolean =>
    isException(nameOf(type)) || context.isA(type, THROWABLE.name);
  if (!first) return [];
  if (args.length === 1 && isCause(first) && first.isSimple)
    return [expression(STRING, `${context.global('String')}(${first.code})`), first];
  return isString(first.type) && args.length <= 2 && (!second || isCause(second)) ? [...args] : undefined;
}

function dataAccessArguments(
  name: string,
  args: readonly Expression[],
  context: Context,
): Expression[] | undefined {
  if (!OF_DATA_ACCESS.has(name)) return undefined;
  const [first, second] = args;
  if (first?.literalOf && second && args.length === 2) {
    const subject = text(`Object of class [${nameOf(first.literalOf)}] with identifier [`);
    return [context.concatenate([subject, second, text(']: not found')])];
  }
  if (first && primitiveNameOf(first.type) === 'int' && /ResultSize|EmptyResult/.test(name)) {
    const actual = second ? [text(', actual '), second] : name.includes('Empty') ? [text(', actual 0')] : [];
    return [context.concatenate([text('Incorrect result size: expected '), first, ...actual])];
  }
  if (!first || !isString(first.type)) return undefined;
  const [message, cause] = messageAndCause(args, context) ?? [];
  if (!message) return undefined;
  const options = cause ? [expression(THROWABLE, `{ cause: ${cause.code} }`)] : [];
  return [context.convert(message, STRING), ...options];
}

/** For `instanceof`, casts and `catch`. `value` is simple. The constant `true` catches everything. */
export function testException(value: Expression, type: JavaType, context: Context): Expression | undefined {
  const name = nameOf(type);
  const isInstanceOf = (code: string): Expression =>
    infix(BOOLEAN, value, 'instanceof', expression(type, code));
  // No translated code throws a java.lang.Error.
  if (name === THROWABLE.name || name === 'java.lang.Exception')
    return value.isPresent ? literal(BOOLEAN, true) : isInstanceOf(context.global('Error'));
  if (name === 'java.lang.RuntimeException') return callSupport({ context }, BOOLEAN, isUnchecked, value);
  if (name === 'java.lang.NullPointerException') return isInstanceOf(context.global('TypeError'));
  if (OF_DATA_ACCESS.has(name)) return isInstanceOf(context.dataClass(simpleNameOf(name)));
  const declared = DECLARED.get(name);
  return declared && isInstanceOf(context.support(declared));
}

export const THROWABLE_METHODS: Entries = {
  'getMessage|getLocalizedMessage()': (site) => nullable(callSupport(site, STRING, messageOf, site.self)),
  'toString()': method(STRING),
  'getCause()': ({ self, context }) =>
    nullable(
      expression(
        THROWABLE,
        `(${member(self, 'cause')} ?? null) as ${context.global('Error')} | null`,
        Precedence.relational,
      ),
    ),
  'printStackTrace()': ({ self, context }) =>
    expression(VOID, `${context.global('console')}.error(${self.code})`),
};
