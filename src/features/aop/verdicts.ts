// The logic of pointcuts, in which an answer may be open.
import type { Logic } from './pointcut-parser.js';

/** Yes, no, or why there is no telling. The last only counts if the rest of the pointcut leaves the matter open. */
export type Verdict = boolean | { readonly unknown: string; readonly hint: string };

/** For what the arguments of each call settle. */
export const DEPENDS_ON_CALL = { unknown: 'the arguments', hint: '' };

export function evaluate<Leaf extends object>(logic: Logic<Leaf>, match: (leaf: Leaf) => Verdict): Verdict {
  if ('operands' in logic) {
    const verdicts = logic.operands.map((each) => evaluate(each, match));
    return logic.kind === 'and' ? all(verdicts) : any(verdicts);
  }
  return 'operand' in logic ? not(evaluate(logic.operand, match)) : match(logic);
}

export function not(verdict: Verdict): Verdict {
  return typeof verdict === 'boolean' ? !verdict : verdict;
}

export function all(verdicts: Verdict[]): Verdict {
  return verdicts.includes(false) ? false : (mostOpen(verdicts) ?? true);
}

export function any(verdicts: Verdict[]): Verdict {
  return verdicts.includes(true) ? true : (mostOpen(verdicts) ?? false);
}

function mostOpen(verdicts: Verdict[]): Verdict | undefined {
  const open = verdicts.filter((each) => typeof each !== 'boolean');
  return open.find((each) => each !== DEPENDS_ON_CALL) ?? open[0];
}
