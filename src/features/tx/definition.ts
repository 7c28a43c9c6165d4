// What a transaction is asked to be.

export const PROPAGATIONS = [
  'REQUIRED',
  'SUPPORTS',
  'MANDATORY',
  'REQUIRES_NEW',
  'NOT_SUPPORTED',
  'NEVER',
  'NESTED',
] as const;
export const ISOLATIONS = [
  'DEFAULT',
  'READ_UNCOMMITTED',
  'READ_COMMITTED',
  'REPEATABLE_READ',
  'SERIALIZABLE',
] as const;

export type Propagation = (typeof PROPAGATIONS)[number];
export type Isolation = (typeof ISOLATIONS)[number];

export interface TransactionDefinition {
  /** The class and the method that it is for. */
  readonly name: string | undefined;
  readonly propagation: Propagation;
  readonly isolation: Isolation;
  readonly readOnly: boolean;
  /** In seconds. A negative one is none. */
  readonly timeout: number;
}
