// What Spring accepts without a word, and is seldom meant.
import { locationOf } from '../definitions/bean-definition.js';
import { BeansError, displayChain, ignoringBeansError } from '../diagnostics/beans-error.js';
import { displayLine } from '../diagnostics/source-location.js';
import type { Dependency, ValidationState } from './validation-state.js';

/** These live as long as the context. */
const LASTING_SCOPES = ['singleton', 'application'];
/** Spring Batch gives the beans of these a proxy unasked. */
const BATCH_SCOPES = ['step', 'job'];

export function warnOfOverriding(validation: ValidationState): void {
  const { definitions } = validation.container;
  for (const name of definitions.names().filter((each) => definitions.overriddenBy(each).length > 0)) {
    const { location, synthetic } = definitions.get(name)!;
    const replaced = definitions
      .overriddenBy(name)
      .findLast((each) => each.location?.file !== location?.file);
    // XML is meant to win over a scanned component.
    if (synthetic || !replaced?.location || /\.([cm]?[jt]sx?|java)$/.test(replaced.location.file)) continue;
    const summary = `"${name}" overrides the bean of that name at ${displayLine(replaced.location)}`;
    validation.warn(
      new BeansError('overridden-bean', summary, { location, hint: 'rename one, if both are needed' }),
    );
  }
}

export function warnOfDanglingAliases(validation: ValidationState): void {
  const { container } = validation;
  for (const { alias, name, location } of container.definitions.aliases.all()) {
    const target = container.definitions.canonicalName(name);
    if (
      container.locate(name) ||
      validation.isDefinedElsewhere(target) ||
      validation.isUnsettled(name, location)
    )
      continue;
    // Of a chain of aliases, only the last is wrong.
    if (target !== name) continue;
    const { hint } = container.noSuchBean(name);
    const summary = `the alias "${alias}" stands for "${name}", but no bean is named so`;
    validation.warn(new BeansError('dangling-alias', summary, { location, hint }));
  }
}

/** A prototype has no life of its own to outlast, but passes on what it holds. */
export function warnOfCapturedBeans(validation: ValidationState): void {
  const scopeOf = ({ name }: Pick<Dependency, 'name'>): string | undefined => {
    const found = validation.container.locate(name);
    return found && ignoringBeansError(() => found.container.plans.get(found.name).scope);
  };
  // Most contexts have singletons only, and then no needs have to be followed.
  const { parent, definitions } = validation.container;
  if (!parent && [...definitions.values()].every(({ scope }) => !scope || scope === 'singleton')) return;
  for (const holder of validation.dependencies.keys()) {
    if (scopeOf({ name: holder }) !== 'singleton') continue;
    const ways = new Map([[holder, [holder]]]);
    for (const [name, way] of ways) {
      for (const dependency of validation.dependencies.get(name) ?? []) {
        const scope =
          dependency.when === 'argument' || dependency.when === 'property' ? scopeOf(dependency) : undefined;
        if (scope === undefined || LASTING_SCOPES.includes(scope) || scope.includes('${')) continue;
        if (validation.isForJava && BATCH_SCOPES.includes(scope)) continue;
        if (scope !== 'prototype')
          validation.warn(captured(validation, [...way, dependency.name], scope, dependency));
        else if (!ways.has(dependency.name)) ways.set(dependency.name, [...way.slice(0, 1), dependency.name]);
      }
    }
  }
}

function captured(
  { container }: ValidationState,
  way: string[],
  scope: string,
  dependency: Dependency,
): BeansError {
  const through = way.length > 2 ? ` (${displayChain(way)})` : '';
  const summary = `the singleton "${way[0]}" would keep one "${dependency.name}" for good${through}, though that has the scope ${scope}`;
  return new BeansError('captured-scope', summary, {
    location: dependency.location ?? locationOf(container.merged.get(way[0]!), 'scope'),
    hint: `give "${dependency.name}" an <aop:scoped-proxy/>`,
  });
}
