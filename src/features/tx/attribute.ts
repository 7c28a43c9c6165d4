// A transaction's settings together with its rollback rules, as a <tx:method>, a text or @Transactional gives them.
import type { ClassLoader } from '../../classes/class-loader.js';
import { nameOf } from '../../classes/declared-types.js';
import { isObject, withSuperclasses } from '../../classes/members.js';
import type { Class } from '../../definitions/bean-definition.js';
import { asBeansError, BeansError } from '../../diagnostics/beans-error.js';
import type { Annotation } from '../annotations/annotation.js';
import { optionsOf, textsOf } from '../annotations/arguments.js';
import { type TransactionDefinition, TransactionSettings } from './definition.js';

interface RollbackRule {
  /** A class, or a part of a class's name. */
  readonly error: Class | string;
  readonly rollsBack: boolean;
}

/** Java's rules name these to mean any failure, so whatever is thrown counts as extending them. */
const JAVA_ANCESTORS = ['java.lang.RuntimeException', 'java.lang.Exception', 'java.lang.Throwable'];

export class TransactionAttribute extends TransactionSettings {
  /** The pattern of the methods that it is for. */
  method = '*';
  /** The name or the qualifier of a manager other than the default one. */
  manager: string | undefined;
  readonly #rules: RollbackRule[] = [];

  setRollbackFor(errors: readonly (Class | string)[]): void {
    this.#addRules(errors, true);
  }

  setNoRollbackFor(errors: readonly (Class | string)[]): void {
    this.#addRules(errors, false);
  }

  /** As on Spring, the rule for the nearest superclass wins. Without a rule, anything thrown rolls back. */
  rollsBackOn(error: unknown, classes: ClassLoader): boolean {
    if (this.#rules.length === 0) return true;
    for (const { type, names } of ancestryOf(error, classes)) {
      const rule = this.#rules.find((each) =>
        typeof each.error === 'string'
          ? names.some((name) => namesClass(each.error as string, name))
          : each.error === type,
      );
      if (rule) return rule.rollsBack;
    }
    return true;
  }

  #addRules(errors: readonly (Class | string)[], rollsBack: boolean): void {
    for (const error of errors.map((each) => (typeof each === 'string' ? each.trim() : each))) {
      if (error !== '') this.#rules.push({ error, rollsBack });
    }
  }
}

function ancestryOf(error: unknown, classes: ClassLoader): { type?: object; names: string[] }[] {
  const lineage =
    isObject(error) && typeof error.constructor === 'function' ? withSuperclasses(error.constructor) : [];
  const own = lineage.map((type) => ({ type, names: [nameOf(type), classes.describe(type).name] }));
  const { name } = Object(error) as { name?: unknown };
  // Many libraries tell their errors apart by `name` alone.
  const stated =
    typeof name === 'string' && !own.some(({ names }) => names.includes(name)) ? [{ names: [name] }] : [];
  return [...stated, ...own, ...JAVA_ANCESTORS.map((each) => ({ names: [each] }))];
}

/** As on Spring, a part of the name will do. A JavaScript class has no package, so it answers to any. */
function namesClass(pattern: string, name: string): boolean {
  return name.includes(pattern) || (pattern !== 'java.lang.Error' && pattern.split(/[.$#]/).at(-1) === name);
}

/** Reads Spring's text form, as in `PROPAGATION_REQUIRED,readOnly,timeout_5,-OrderException`. */
export function parseAttribute(method: string, text: string): TransactionAttribute {
  const attribute = new TransactionAttribute();
  attribute.method = method;
  for (const token of text.split(',').flatMap((each) => each.trim() || [])) {
    if (token.startsWith('PROPAGATION_')) attribute.setPropagationBehaviorName(token);
    else if (token.startsWith('ISOLATION_')) attribute.setIsolationLevelName(token);
    else if (/^timeout_-?\d+$/.test(token)) attribute.setTimeout(Number(token.slice('timeout_'.length)));
    else if (token === 'readOnly') attribute.setReadOnly(true);
    else if (token.startsWith('-')) attribute.setRollbackFor([token.slice(1)]);
    else if (token.startsWith('+')) attribute.setNoRollbackFor([token.slice(1)]);
    else {
      const hint = 'there are PROPAGATION_..., ISOLATION_..., timeout_N, readOnly, -Error and +Error';
      throw new BeansError('conversion-failed', `"${token}" is no transaction attribute`, { hint });
    }
  }
  return attribute;
}

type Errors = Class | string | readonly (Class | string)[];

interface TransactionalOptions extends Omit<TransactionDefinition, 'name'> {
  value: string;
  transactionManager: string;
  rollbackFor: Errors;
  rollbackForClassName: Errors;
  noRollbackFor: Errors;
  noRollbackForClassName: Errors;
}

export function attributeFrom(transactional: Annotation): TransactionAttribute {
  const options = optionsOf<TransactionalOptions>(transactional);
  const attribute = new TransactionAttribute();
  try {
    attribute.manager = textsOf(transactional)[0] || options.transactionManager || options.value || undefined;
    attribute.setPropagationBehaviorName(options.propagation ?? 'REQUIRED');
    attribute.setIsolationLevelName(options.isolation ?? 'DEFAULT');
    attribute.setReadOnly(options.readOnly ?? false);
    attribute.setTimeout(options.timeout ?? -1);
    attribute.setRollbackFor([options.rollbackFor ?? [], options.rollbackForClassName ?? []].flat());
    attribute.setNoRollbackFor([options.noRollbackFor ?? [], options.noRollbackForClassName ?? []].flat());
  } catch (error) {
    throw asBeansError(error, 'reading @Transactional', transactional.location);
  }
  return attribute;
}
