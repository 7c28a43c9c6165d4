// Checks an advice method's parameters against the names that its pointcut binds.
import { BeansError } from '../../diagnostics/beans-error.js';
import { didYouMean } from '../../diagnostics/suggestions.js';
import { boundNamesIn, type Designator, leavesOf, type PointcutExpression } from './pointcut-parser.js';

/** Each bound name needs a parameter, and one further parameter may take the join point. */
export function checkAdviceParameters(
  pointcut: PointcutExpression,
  method: string,
  parameters: readonly string[],
  outcomeName: string | undefined,
): void {
  for (const designator of leavesOf<Designator>(pointcut)) {
    if (!('decorator' in designator) || !parameters.includes(designator.decorator)) continue;
    const summary = `a decorator can't be bound to the parameter "${designator.decorator}" of ${method}()`;
    const hint = `it is a function, which keeps no values; write ${designator.kind}(Name), and drop the parameter`;
    throw new BeansError('invalid-expression', summary, { hint, needsJava: true });
  }
  const bound = boundNamesIn(pointcut);
  if (bound.length === 0) return;
  if (outcomeName !== undefined) bound.push(outcomeName);
  const missing = bound.find((name) => !parameters.includes(name));
  if (missing !== undefined) {
    const hint = didYouMean(missing, parameters) ?? `it takes (${parameters.join(', ')})`;
    throw new BeansError('invalid-expression', `${method}() has no parameter "${missing}" to bind`, { hint });
  }
  const unbound = parameters.filter((name) => !bound.includes(name));
  if (unbound.length > 1) {
    const summary = `nothing is bound to "${unbound.join('" and "')}" of ${method}()`;
    throw new BeansError('invalid-expression', summary, { hint: 'only one of them can be the join point' });
  }
}
