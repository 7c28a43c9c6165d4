import type { Input } from '../classes/input.js';
import type { Type } from '../classes/type.js';
import { BeansError } from '../diagnostics/beans-error.js';
import { didYouMean } from '../diagnostics/suggestions.js';
import type { Reference } from '../expression/references.js';
import type { Container } from '../factory/container.js';
import {
  BEAN_FACTORY,
  ENVIRONMENT_BEANS,
  evaluate,
  type Expression,
  locate,
  referencesIn,
} from '../factory/creation/expressions.js';
import type { Steps } from '../factory/creation/task.js';
import { findBean, type Site } from './check-values.js';
import { isBuiltIn, tryWithHarmlessBeans } from './harmless-beans.js';

const HAS_BRANCH = /\?|&&|\|\||\b(and|or)\b/i;

/** Gives the value if the expression is a constant, which it takes none of the project's code to tell. */
export function* checkExpression(
  site: Site,
  expression: Expression,
  wanted?: Type,
): Steps<Input | undefined> {
  const { validation, plan } = site;
  const { container } = validation;
  const { text, location } = expression;
  if (validation.isUnsettled(text, location)) return undefined;
  const references = yield* validation.notingSteps(referencesIn(container, expression), location);
  if (!references) return undefined;

  const faultsBefore = validation.faults.length;
  const named = [
    ...references.beans,
    ...references.names.filter(({ name }) => !ENVIRONMENT_BEANS.includes(name) && name !== BEAN_FACTORY),
  ];
  for (const reference of named) checkName(site, expression, reference, references.beans.includes(reference));
  const runsProjectCode = references.classes.some(
    ({ name }) => container.classes.find(name, location) && !container.classes.isBuiltIn(name),
  );
  // Java has methods that we lack, and so only there is a failure no proof.
  if (validation.isForJava || runsProjectCode || validation.faults.length > faultsBefore) return undefined;
  if (named.some((reference) => !leadsToBuiltIn(container, reference))) return undefined;
  const result = yield* validation.notingSteps(
    tryWithHarmlessBeans(validation, evaluate(container, plan, expression, wanted)),
    location,
  );
  return references.names.length + references.beans.length === 0 ? result?.value : undefined;
}

/** Any other bean either can't be made here, or is a running one whose methods mustn't be called. */
function leadsToBuiltIn(container: Container, { name, isKey }: Reference): boolean {
  const found = container.locate(name);
  if (!found) return isKey === true;
  return isBuiltIn(found.container, found.container.definitions.get(found.name) ?? {});
}

function checkName(site: Site, expression: Expression, reference: Reference, mustBeBean: boolean): void {
  const { validation, plan } = site;
  const { container } = validation;
  const { name, isKey } = reference;
  const location = locate(expression, reference);
  const mayBeSkipped = HAS_BRANCH.test(expression.text);
  if (container.locate(name)) {
    if (!isKey) findBean(mayBeSkipped ? { ...site, when: 'later' } : site, name, location);
    return;
  }
  // A scope has objects of its own, such as `request`.
  const mayBeOfScope = !mustBeBean && plan.scope !== 'singleton' && plan.scope !== 'prototype';
  if (isKey || mayBeOfScope || validation.isDefinedElsewhere(name)) return;
  const hint = didYouMean(name, container.definitions.suggester);
  const problem = new BeansError('invalid-expression', `no bean is named "${name}"`, { location, hint });
  if (mayBeSkipped || validation.hasUnseenBeans) validation.warn(problem);
  else validation.report(problem);
}
