// Spring's exceptions for data access, and which of them each driver's error becomes.
import { messageOf } from '../../diagnostics/beans-error.js';
import { defineError, type ErrorClass, TransactionException } from '../tx/errors.js';

export const DataAccessException = defineError('DataAccessException');
export const BadSqlGrammarException = defineError('BadSqlGrammarException', DataAccessException);
export const DataIntegrityViolationException = defineError(
  'DataIntegrityViolationException',
  DataAccessException,
);
export const DuplicateKeyException = defineError('DuplicateKeyException', DataIntegrityViolationException);
export const DataAccessResourceFailureException = defineError(
  'DataAccessResourceFailureException',
  DataAccessException,
);
export const CannotGetJdbcConnectionException = defineError(
  'CannotGetJdbcConnectionException',
  DataAccessResourceFailureException,
);
export const ConcurrencyFailureException = defineError('ConcurrencyFailureException', DataAccessException);
export const PessimisticLockingFailureException = defineError(
  'PessimisticLockingFailureException',
  ConcurrencyFailureException,
);
export const CannotAcquireLockException = defineError(
  'CannotAcquireLockException',
  PessimisticLockingFailureException,
);
export const CannotSerializeTransactionException = defineError(
  'CannotSerializeTransactionException',
  PessimisticLockingFailureException,
);
export const DeadlockLoserDataAccessException = defineError(
  'DeadlockLoserDataAccessException',
  PessimisticLockingFailureException,
);
export const DataRetrievalFailureException = defineError(
  'DataRetrievalFailureException',
  DataAccessException,
);
export const ObjectRetrievalFailureException = defineError(
  'ObjectRetrievalFailureException',
  DataRetrievalFailureException,
);
export const OptimisticLockingFailureException = defineError(
  'OptimisticLockingFailureException',
  ConcurrencyFailureException,
);
export const IncorrectResultSizeDataAccessException = defineError(
  'IncorrectResultSizeDataAccessException',
  DataRetrievalFailureException,
);
export const EmptyResultDataAccessException = defineError(
  'EmptyResultDataAccessException',
  IncorrectResultSizeDataAccessException,
);
export const IncorrectResultSetColumnCountException = defineError(
  'IncorrectResultSetColumnCountException',
  DataRetrievalFailureException,
);
export const InvalidDataAccessApiUsageException = defineError(
  'InvalidDataAccessApiUsageException',
  DataAccessException,
);
export const QueryTimeoutException = defineError('QueryTimeoutException', DataAccessException);
export const TypeMismatchDataAccessException = defineError(
  'TypeMismatchDataAccessException',
  DataAccessException,
);
export const UncategorizedSQLException = defineError('UncategorizedSQLException', DataAccessException);

/** Tried in order on MySQL's or SQLite's name for the error, and then on the standard SQLSTATE. */
const KINDS: [RegExp, ErrorClass][] = [
  [
    /^(23505|ER_DUP_(ENTRY|UNIQUE|KEY).*|SQLITE_CONSTRAINT_(UNIQUE|PRIMARYKEY|ROWID))$/,
    DuplicateKeyException,
  ],
  [/^(40P01|ER_LOCK_DEADLOCK)$/, DeadlockLoserDataAccessException],
  [/^(40001|ER_CHECKREAD)$/, CannotSerializeTransactionException],
  [/^(55P03|ER_LOCK_WAIT_TIMEOUT|ER_LOCK_NOWAIT|SQLITE_(BUSY|LOCKED).*)$/, CannotAcquireLockException],
  [/^(57014|ER_QUERY_(TIMEOUT|INTERRUPTED))$/, QueryTimeoutException],
  [
    /^(2[23]\w{3}|ER_NO_DEFAULT_FOR_FIELD|ER_CHECK_CONSTRAINT_VIOLATED|SQLITE_(CONSTRAINT|MISMATCH|TOOBIG).*)$/,
    DataIntegrityViolationException,
  ],
  [/^((42|21|3F)\w{3}|SQLITE_ERROR)$/, BadSqlGrammarException],
  [
    /^((08|53|57|58)\w{3}|E[A-Z]+|PROTOCOL_.*|SQLITE_(FULL|IOERR|CANTOPEN|CORRUPT).*)$/,
    DataAccessResourceFailureException,
  ],
];

/** The error that a template throws for a driver's. The message has the statement, and none of its values. */
export function translated(error: unknown, sql: string, isConnectionLost = false): unknown {
  if (error instanceof DataAccessException || error instanceof TransactionException) return error;
  const { code, sqlState } = Object(error) as { code?: unknown; sqlState?: unknown };
  const kindOf = (key: unknown): ErrorClass | undefined =>
    KINDS.find(([pattern]) => pattern.test(String(key)))?.[1];
  const fallback = isConnectionLost ? DataAccessResourceFailureException : UncategorizedSQLException;
  const Kind = kindOf(code) ?? kindOf(sqlState) ?? fallback;
  return new Kind(`${reasonOf(error)}; SQL [${sql.trim()}]`, { cause: error });
}

/** Node gives an `AggregateError` without a message where a host has several addresses. */
export function reasonOf(error: unknown): string {
  return messageOf(error instanceof AggregateError && error.message === '' ? error.errors[0] : error);
}
