import { takesOneString } from '../classes/text-conversion.js';
import type { Locations } from '../context/read-definitions.js';
import { namesMadeAtStartUp } from '../context/refresh.js';
import type { BeanDefinition } from '../definitions/bean-definition.js';
import { walkDefinitions } from '../definitions/walk.js';
import type { Container } from '../factory/container.js';
import { loadAllClasses, loadClassesOf } from '../factory/creation/load-classes.js';
import { runAsync, type Steps } from '../factory/creation/task.js';
import { isEager, type Plan } from '../factory/planning/plan.js';
import { checkBean } from './check-bean.js';
import { withoutParent } from './check-values.js';
import { checkCycles } from './cycles.js';
import { isInTrial } from './harmless-beans.js';
import type { InjectionChecker } from './java/injection.js';
import { type Finding, judge } from './judge.js';
import { checkLeftPlaceholders, prepareDefinitions } from './post-processing.js';
import { type InspectOptions, readContext, type Reading } from './read-context.js';
import type { Dependency, ValidationState, WorkspaceIndex } from './validation-state.js';
import { warnOfCapturedBeans, warnOfDanglingAliases, warnOfOverriding } from './warnings.js';

/** Spring makes these before the other singletons, which decides whether a cycle through them resolves. */
const MADE_FIRST_BY_SPRING = ['messageSource', 'applicationEventMulticaster'];

/** A context as it would be, found without making any of the project's beans. */
export interface Inspection {
  /** Its container has the definitions, with their placeholders resolved. */
  readonly validation: ValidationState;
  readonly findings: Finding[];
}

export async function inspect(locations: Locations, options: InspectOptions): Promise<Inspection> {
  return checkContext(await readContext(locations, options));
}

/** With a `workspace`, what is missing may come from elsewhere. */
export function checkContext(reading: Reading, workspace?: WorkspaceIndex): Promise<Inspection> {
  const { validation } = reading;
  validation.workspace = workspace;
  // A file that names only built-in classes goes with its neighbours.
  if (validation.isForJava && workspace?.hasJavaFiles) validation.isForNode = false;
  return runAsync(check(reading));
}

function* check({ validation, context }: Reading): Steps<Inspection> {
  const { container } = validation;
  yield* prepareDefinitions(validation, context);
  checkLeftPlaceholders(validation);
  if (validation.isForNode && container.classes.hasUnknownNames) yield container.classes.loadAllBuiltIns();
  const names = container.definitions.names();
  if (validation.workspace) yield* borrowParents(validation, validation.workspace);
  const findings = yield* checkDefinitions(validation, names);
  return { validation, findings };
}

/** For definitions that post-processors are done with. The beans in `alsoMade` count as needed, lazy or not. */
export function* checkDefinitions(
  validation: ValidationState,
  names: readonly string[],
  alsoMade: readonly string[] = [],
): Steps<Finding[]> {
  const { container } = validation;
  const { definitions } = container;
  disableUserConversions(container);
  const injection =
    validation.java && new validation.java.rules.InjectionChecker(validation, validation.java);
  const eager: string[] = [];
  for (const name of names.filter((each) => !container.overridden.has(each))) {
    const definition = definitions.get(name)!;
    // As on Spring, a missing parent stops the load even if the bean is never made.
    const plan =
      validation.noting(() => container.plans.get(name)) ??
      (yield* planOfValues(container, name, definition));
    const dependencies = yield* checkDefinition(validation, name, plan, injection);
    if (!plan.definition.abstract) validation.dependencies.set(name, dependencies);
    if (isEager(plan) && !definitions.aliases.get(name)) eager.push(name);
    for (const replaced of definitions.overriddenBy(name)) {
      if (isSamePlace(replaced, definition)) continue;
      yield* checkDefinition(validation, '', yield* planOfValues(container, name, replaced));
    }
  }
  const early = validation.isForJava ? MADE_FIRST_BY_SPRING.filter((name) => definitions.has(name)) : [];
  const roots = [...early, ...namesMadeAtStartUp(container, eager), ...alsoMade];
  checkCycles(validation, new Set(roots));
  warnOfOverriding(validation);
  warnOfDanglingAliases(validation);
  warnOfCapturedBeans(validation);
  const findings = judge(validation, madeAlongWith(roots, validation));
  // The commonest warning quotes no value, and looking for secrets takes a pass over the whole context.
  for (const { problem } of findings)
    if (problem.code !== 'unknown-namespace') container.secrets.hideIn(problem);
  return findings;
}

function* checkDefinition(
  validation: ValidationState,
  bean: string,
  plan: Plan,
  injection?: InjectionChecker,
): Steps<Dependency[]> {
  const dependencies: Dependency[] = [];
  validation.bean = bean;
  yield checkBean({ validation, plan, dependencies, when: 'property', through: '' });
  injection?.check(bean, plan.definition, dependencies);
  validation.bean = undefined;
  return dependencies;
}

/** No context would make such a bean, so the classes of its inner beans are still to load. */
function* planOfValues(container: Container, name: string, definition: BeanDefinition): Steps<Plan> {
  const plan = {
    name,
    key: name,
    definition: withoutParent(definition),
    scope: definition.scope || 'singleton',
  };
  yield* loadClassesOf(container, { ...plan, definition: { ...plan.definition, beanClassName: undefined } });
  return plan;
}

/** A file that is imported twice overrides itself. */
function isSamePlace({ location: a }: BeanDefinition, { location: b }: BeanDefinition): boolean {
  return a?.file === b?.file && a?.line === b?.line && a?.column === b?.column && a?.item === b?.item;
}

/** A parent that only one other file defines is surely the one that is meant. */
function* borrowParents(validation: ValidationState, workspace: WorkspaceIndex): Steps<void> {
  const { container } = validation;
  const { definitions } = container;
  for (const definition of definitions.values()) {
    walkDefinitions(definition, ({ parentName, location }) => {
      const name = parentName && definitions.canonicalName(parentName);
      const found = name && !definitions.has(name) ? workspace.definitionsOf(name, location?.file) : [];
      if (found.length !== 1) return;
      validation.borrowed.add(name!);
      definitions.register(name!, { ...found[0], abstract: true });
    });
  }
  if (validation.borrowed.size > 0) yield* loadAllClasses(container);
}

/** Converting text may run the project's code: a constructor that takes a string, or a converter. */
function disableUserConversions(container: Container): void {
  const { classes, converter, definitions } = container;
  const hasConverters =
    container.locate('conversionService') !== undefined ||
    [...definitions.values()].some(({ beanClassName }) => beanClassName?.endsWith('.CustomEditorConfigurer'));
  converter.services.push({
    convertsCollections: container.locate('conversionService') !== undefined,
    canConvert: (source, target) =>
      // The built-in beans that are really made need real values.
      (hasConverters && !isInTrial(container)) ||
      (source === String && typeof target === 'function' && takesOneString(classes.describe(target))),
    convert: () => undefined,
  });
}

function madeAlongWith(roots: string[], { dependencies }: ValidationState): Set<string> {
  const made = new Set(roots);
  for (const name of made) {
    for (const dependency of dependencies.get(name) ?? [])
      if (dependency.when !== 'later' && !dependency.isInherited) made.add(dependency.name);
  }
  return made;
}
