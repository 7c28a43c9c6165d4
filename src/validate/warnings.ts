// What Spring accepts without a word, and is seldom meant.
import { locationOf } from '../definitions/bean-definition.js';
import { BeansError, displayChain } from '../diagnostics/beans-error.js';
import { displayLine } from '../diagnostics/source-location.js';
import { unlessBroken } from '../factory/load-classes.js';
import type { Need, Survey } from './survey.js';

/** These live as long as the context. */
const LASTING_SCOPES = ['singleton', 'application'];
/** Spring Batch gives the beans of these a proxy unasked. */
const BATCH_SCOPES = ['step', 'job'];

export function warnOfOverriding(survey: Survey): void {
  const { definitions } = survey.container;
  for (const name of definitions.names().filter((each) => definitions.overriddenBy(each).length > 0)) {
    const { location, synthetic } = definitions.get(name)!;
    const replaced = definitions
      .overriddenBy(name)
      .findLast((each) => each.location?.file !== location?.file);
    // XML is meant to win over a scanned component.
    if (synthetic || !replaced?.location || /\.[cm]?[jt]sx?$/.test(replaced.location.file)) continue;
    const summary = `"${name}" overrides the bean of that name at ${displayLine(replaced.location)}`;
    survey.warn(
      new BeansError('overridden-bean', summary, { location, hint: 'rename one, if both are needed' }),
    );
  }
}

export function warnOfDanglingAliases(survey: Survey): void {
  const { container } = survey;
  for (const { alias, name, location } of container.definitions.aliases.all()) {
    const target = container.definitions.canonicalName(name);
    if (container.locate(name) || survey.isDefinedElsewhere(target) || survey.isUnsettled(name, location))
      continue;
    // Of a chain of aliases, only the last is wrong.
    if (target !== name) continue;
    const { hint } = container.noSuchBean(name);
    const summary = `the alias "${alias}" stands for "${name}", but no bean is named so`;
    survey.warn(new BeansError('dangling-alias', summary, { location, hint }));
  }
}

/** A prototype has no life of its own to outlast, but passes on what it holds. */
export function warnOfCapturedBeans(survey: Survey): void {
  const scopeOf = ({ name }: Pick<Need, 'name'>): string | undefined => {
    const found = survey.container.locate(name);
    return found && unlessBroken(() => found.container.plans.get(found.name).scope);
  };
  // Most contexts have singletons only, and then no needs have to be followed.
  const { parent, definitions } = survey.container;
  if (!parent && [...definitions.values()].every(({ scope }) => !scope || scope === 'singleton')) return;
  for (const holder of survey.needs.keys()) {
    if (scopeOf({ name: holder }) !== 'singleton') continue;
    const ways = new Map([[holder, [holder]]]);
    for (const [name, way] of ways) {
      for (const need of survey.needs.get(name) ?? []) {
        const scope = need.when === 'argument' || need.when === 'property' ? scopeOf(need) : undefined;
        if (scope === undefined || LASTING_SCOPES.includes(scope) || scope.includes('${')) continue;
        if (survey.isForJava && BATCH_SCOPES.includes(scope)) continue;
        if (scope !== 'prototype') survey.warn(captured(survey, [...way, need.name], scope, need));
        else if (!ways.has(need.name)) ways.set(need.name, [...way.slice(0, 1), need.name]);
      }
    }
  }
}

function captured({ container }: Survey, way: string[], scope: string, need: Need): BeansError {
  const through = way.length > 2 ? ` (${displayChain(way)})` : '';
  const summary = `the singleton "${way[0]}" would keep one "${need.name}" for good${through}, though that has the scope ${scope}`;
  return new BeansError('captured-scope', summary, {
    location: need.location ?? locationOf(container.merged.get(way[0]!), 'scope'),
    hint: `give "${need.name}" an <aop:scoped-proxy/>`,
  });
}
