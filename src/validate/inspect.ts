import { takesOneString } from '../classes/text-conversion.js';
import { namesWithHook } from '../context/hook-beans.js';
import type { Locations } from '../context/read-definitions.js';
import type { BeanDefinition } from '../definitions/bean-definition.js';
import { withoutFactoryPrefix } from '../definitions/definition-registry.js';
import { walkDefinitions } from '../definitions/walk.js';
import type { Container } from '../factory/container.js';
import type { HookName } from '../factory/hooks.js';
import { loadAllClasses, loadClassesOf } from '../factory/load-classes.js';
import type { Plan } from '../factory/plan.js';
import { runAsync, type Steps } from '../factory/task.js';
import { checkBean } from './check-bean.js';
import { orphaned } from './check-values.js';
import { checkCycles } from './cycles.js';
import { type Finding, judge } from './judge.js';
import { applyPostProcessors, checkLeftPlaceholders } from './post-processing.js';
import { type InspectOptions, readContext, type Reading } from './read-context.js';
import { isRehearsing } from './rehearsal.js';
import type { Need, Survey, World } from './survey.js';
import { warnOfCapturedBeans, warnOfDanglingAliases, warnOfOverriding } from './warnings.js';

/** A context as it would be, found without making any of the project's beans. */
export interface Inspection {
  /** Its container has the definitions, with their placeholders resolved. */
  readonly survey: Survey;
  readonly findings: Finding[];
}

/** A context makes these at start-up, lazy or not. */
const MADE_FOR_A_HOOK: HookName[] = [
  'postProcessBeanFactory',
  'postProcessBeanDefinitionRegistry',
  'postProcessBeforeInitialization',
  'postProcessAfterInitialization',
  'isAutoStartup',
];

export async function inspect(locations: Locations, options: InspectOptions): Promise<Inspection> {
  return checkContext(await readContext(locations, options));
}

/** With a `world`, what is missing may come from elsewhere. */
export function checkContext(reading: Reading, world?: World): Promise<Inspection> {
  reading.survey.world = world;
  return runAsync(check(reading));
}

function* check({ survey, factory }: Reading): Steps<Inspection> {
  const { container } = survey;
  yield* loadAllClasses(container);
  yield* applyPostProcessors(survey, factory);
  checkLeftPlaceholders(survey);
  const names = container.definitions.names();
  if (survey.world) yield* borrowParents(survey, survey.world);
  const findings = yield* checkDefinitions(survey, names);
  return { survey, findings };
}

/** For definitions that post-processors are done with. The beans in `alsoMade` count as needed, lazy or not. */
export function* checkDefinitions(
  survey: Survey,
  names: readonly string[],
  alsoMade: readonly string[] = [],
): Steps<Finding[]> {
  const { container } = survey;
  const { definitions } = container;
  keepConversionsDry(container);
  const eager: string[] = [];
  for (const name of names.filter((each) => !container.overridden.has(each))) {
    const definition = definitions.get(name)!;
    // As on Spring, a missing parent stops the load even if the bean is never made.
    const plan =
      survey.noting(() => container.plans.get(name)) ?? (yield* planOfValues(container, name, definition));
    const needs = yield* checkDefinition(survey, name, plan);
    if (!plan.definition.abstract) survey.needs.set(name, needs);
    if (isEager(plan) && !definitions.aliases.get(name)) eager.push(name);
    for (const replaced of definitions.overriddenBy(name)) {
      if (isSamePlace(replaced, definition)) continue;
      yield* checkDefinition(survey, '', yield* planOfValues(container, name, replaced));
    }
  }
  const roots = [
    ...namesWithHook(container, MADE_FOR_A_HOOK).map(withoutFactoryPrefix),
    ...eager,
    ...alsoMade,
  ];
  checkCycles(survey, new Set(roots));
  warnOfOverriding(survey);
  warnOfDanglingAliases(survey);
  warnOfCapturedBeans(survey);
  const findings = judge(survey, madeAlongWith(roots, survey));
  // The commonest warning quotes no value, and looking for secrets takes a pass over the whole context.
  for (const { problem } of findings)
    if (problem.code !== 'unknown-namespace') container.secrets.hideIn(problem);
  return findings;
}

function* checkDefinition(survey: Survey, bean: string, plan: Plan): Steps<Need[]> {
  const needs: Need[] = [];
  survey.bean = bean;
  yield checkBean({ survey, plan, needs, when: 'property', through: '' });
  survey.bean = undefined;
  return needs;
}

/** No context would make such a bean, so the classes of its inner beans are still to load. */
function* planOfValues(container: Container, name: string, definition: BeanDefinition): Steps<Plan> {
  const plan = { name, key: name, definition: orphaned(definition), scope: definition.scope || 'singleton' };
  yield* loadClassesOf(container, { ...plan, definition: { ...plan.definition, beanClassName: undefined } });
  return plan;
}

function isEager({ definition, scope }: Plan): boolean {
  return !definition.abstract && !definition.lazyInit && scope === 'singleton';
}

/** A file that is imported twice overrides itself. */
function isSamePlace({ location: a }: BeanDefinition, { location: b }: BeanDefinition): boolean {
  return a?.file === b?.file && a?.line === b?.line && a?.column === b?.column && a?.item === b?.item;
}

/** A parent that only one other file defines is surely the one that is meant. */
function* borrowParents(survey: Survey, world: World): Steps<void> {
  const { container } = survey;
  const { definitions } = container;
  for (const definition of definitions.values()) {
    walkDefinitions(definition, ({ parentName, location }) => {
      const name = parentName && definitions.canonicalName(parentName);
      const found = name && !definitions.has(name) ? world.definitionsOf(name, location?.file) : [];
      if (found.length !== 1) return;
      survey.borrowed.add(name!);
      definitions.register(name!, { ...found[0], abstract: true });
    });
  }
  if (survey.borrowed.size > 0) yield* loadAllClasses(container);
}

/** Converting text may run the project's code: a constructor that takes a string, or a converter. */
function keepConversionsDry(container: Container): void {
  const { classes, converter, definitions } = container;
  const hasConverters =
    container.locate('conversionService') !== undefined ||
    [...definitions.values()].some(({ beanClassName }) => beanClassName?.endsWith('.CustomEditorConfigurer'));
  converter.services.push({
    convertsCollections: container.locate('conversionService') !== undefined,
    canConvert: (source, target) =>
      // The built-in beans that are really made need real values.
      (hasConverters && !isRehearsing(container)) ||
      (source === String && typeof target === 'function' && takesOneString(classes.describe(target))),
    convert: () => undefined,
  });
}

function madeAlongWith(roots: string[], { needs }: Survey): Set<string> {
  const made = new Set(roots);
  for (const name of made) {
    for (const need of needs.get(name) ?? [])
      if (need.when !== 'later' && !need.isInherited) made.add(need.name);
  }
  return made;
}
