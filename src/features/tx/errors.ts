// Spring's exceptions for transactions. Each has Spring's simple name as its `name`.

/** A kind of error of the data layer. The driver's error, if there is one, is its `cause`. */
export type ErrorClass = new (message: string, options?: ErrorOptions) => Error;

/** Names the class at run time, so that rollback rules still find it after a bundler has been over the code. */
export function defineError(name: string, Base: ErrorClass = Error): ErrorClass {
  const Defined = class extends Base {};
  Object.defineProperty(Defined.prototype, 'name', { value: name, writable: true, configurable: true });
  return Object.defineProperty(Defined, 'name', { value: name });
}

export const TransactionException = defineError('TransactionException');
export const CannotCreateTransactionException = defineError(
  'CannotCreateTransactionException',
  TransactionException,
);
export const NestedTransactionNotSupportedException = defineError(
  'NestedTransactionNotSupportedException',
  CannotCreateTransactionException,
);
export const IllegalTransactionStateException = defineError(
  'IllegalTransactionStateException',
  TransactionException,
);
export const NoTransactionException = defineError('NoTransactionException', TransactionException);
export const TransactionSystemException = defineError('TransactionSystemException', TransactionException);
export const TransactionTimedOutException = defineError('TransactionTimedOutException', TransactionException);
export const UnexpectedRollbackException = defineError('UnexpectedRollbackException', TransactionException);
