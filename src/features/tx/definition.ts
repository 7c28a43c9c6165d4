// What a transaction is asked to be.
import { atLeast, oneOf } from '../support/settings.js';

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

const DEFAULT_DEFINITION: TransactionDefinition = {
  name: undefined,
  propagation: 'REQUIRED',
  isolation: 'DEFAULT',
  readOnly: false,
  timeout: -1,
};

/** Takes Spring's constants too, as in `PROPAGATION_REQUIRED`. */
function propagationNamed(name: string): Propagation {
  return oneOf(PROPAGATIONS, name.trim().replace(/^PROPAGATION_/, ''), 'a propagation');
}

export function isolationNamed(name: string): Isolation {
  return oneOf(ISOLATIONS, name.trim().replace(/^(ISOLATION|TRANSACTION)_/, ''), 'an isolation level');
}

/** JDBC's numbers for the levels. */
export const ISOLATION_NUMBERS = [-1, 1, 2, 4, 8];

export function isolationNumbered(level: number): Isolation {
  return ISOLATIONS[ISOLATION_NUMBERS.indexOf(level)] ?? isolationNamed(String(level));
}

/** The settings that a template and a `<tx:method>` share. */
export class TransactionSettings {
  /** @internal */
  definition = DEFAULT_DEFINITION;

  setName(name: string): void {
    this.definition = { ...this.definition, name };
  }

  setPropagationBehaviorName(name: string): void {
    this.definition = { ...this.definition, propagation: propagationNamed(name) };
  }

  setPropagationBehavior(behavior: number): void {
    this.setPropagationBehaviorName(PROPAGATIONS[behavior] ?? String(behavior));
  }

  setIsolationLevelName(name: string): void {
    this.definition = { ...this.definition, isolation: isolationNamed(name) };
  }

  setIsolationLevel(level: number): void {
    this.setIsolationLevelName(isolationNumbered(level));
  }

  setReadOnly(readOnly: boolean): void {
    this.definition = { ...this.definition, readOnly };
  }

  /** In seconds. */
  setTimeout(timeout: number): void {
    this.definition = { ...this.definition, timeout: atLeast(-1, timeout, 'a timeout') };
  }
}
