import { basename } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { BeanDefinition } from '../definitions/bean-definition.js';
import type { DependencyGraph } from '../definitions/dependency-graph.js';
import { walkValues } from '../definitions/walk.js';
import { BeansError, ignoringBeansError } from '../diagnostics/beans-error.js';
import type { PropertySource } from '../environment/property-source.js';
import type { Container } from '../factory/container.js';
import { learnProductTypes } from '../factory/creation/lookup-by-type.js';
import { runAsync } from '../factory/creation/task.js';
import { isBuiltIn } from '../validate/harmless-beans.js';
import type { CandidateContext } from './candidate-context.js';
import { type FileFact, stillHolds } from './file-facts.js';
import type { Notes, Observations } from './observations.js';
import { namesOfChangedClasses } from './reloaded-classes.js';
import { isSameBean } from './same-definition.js';

/** The running context, and what it was made from. */
export interface Running {
  readonly container: Container;
  readonly observations: Observations;
  readonly files: ReadonlyMap<string, FileFact>;
  /** The property sources that its files added. */
  readonly sources: readonly PropertySource[];
}

/** The beans that are new, gone or no longer right, with all that hold one of them. */
export async function staleBeans(
  running: Running,
  candidate: CandidateContext,
  sources: PropertySource[],
): Promise<Set<string>> {
  const { container: live, observations } = running;
  const next = candidate.container;
  const reloaded = namesOfChangedClasses(live.classes, next.classes);
  const names = new Set([...live.definitions.names(), ...next.definitions.names()]);
  const stale = new Set(
    [...names].filter((name) => !live.overridden.has(name) && differs(name, live, next, reloaded)),
  );

  if (!isDeepStrictEqual(running.sources.map(contentsOf), sources.map(contentsOf))) {
    for (const name of usersOfEnvironment(running)) stale.add(name);
  }
  for (const name of await outdatedMessageSources(running)) stale.add(name);
  for (const [name, notes] of observations.byBean) {
    if (!stale.has(name) && !(await areFactsIntact(notes, next))) stale.add(name);
  }
  const graphs = [observations.graph(), live.singletons.graph];
  addHolders(stale, graphs);

  candidate.lendBeans(stale);
  for (const [name, notes] of observations.byBean) {
    if (!stale.has(name) && !(await areAnswersSame(notes, next))) stale.add(name);
  }
  addHolders(stale, graphs);
  candidate.lendBeans(stale);
  for (const name of observations.registrations()) names.add(name);
  // The graph has inner beans too, which go with the beans that hold them.
  return new Set([...stale].filter((name) => names.has(name) && !live.overridden.has(name)));
}

function differs(name: string, live: Container, next: Container, reloaded: string[]): boolean {
  const [before, after] = [live, next].map((container) => definitionIn(container, name));
  return !before || !after || !ignoringBeansError(() => isSameBean([live, before], [next, after], reloaded));
}

/** An alias of the same name hides a definition. */
export function definitionIn({ definitions, merged }: Container, name: string): BeanDefinition | undefined {
  return definitions.has(name) && !definitions.aliases.get(name)
    ? ignoringBeansError(() => merged.get(name))
    : undefined;
}

function addHolders(names: Set<string>, graphs: DependencyGraph[]): void {
  for (const name of names)
    for (const graph of graphs) for (const holder of graph.dependentsOf(name)) names.add(holder);
}

async function areFactsIntact({ beans, files }: Notes, next: Container): Promise<boolean> {
  for (const [requestedName, name] of beans) if (next.locate(requestedName)?.name !== name) return false;
  for (const fact of files.values()) if (!(await stillHolds(fact))) return false;
  return true;
}

async function areAnswersSame({ questions }: Notes, next: Container): Promise<boolean> {
  try {
    if (questions.size > 0) await runAsync(learnProductTypes(next));
    for (const { ask, answer } of questions.values()) {
      if (!isDeepStrictEqual(namesIn(ask(next)), namesIn(answer))) return false;
    }
    return true;
  } catch (error) {
    if (error instanceof BeansError) return false;
    throw error;
  }
}

function namesIn(answer: unknown): unknown {
  if (Array.isArray(answer)) return answer.map(namesIn);
  const { name, names, kind } = Object(answer) as Record<string, unknown>;
  return name ?? names ?? kind ?? answer;
}

function contentsOf(source: PropertySource): unknown {
  return source.getPropertyNames?.().map((key) => [key, source.getProperty(key)]);
}

function usersOfEnvironment({ container, observations }: Running): string[] {
  const aware = [...container.singletons.instances].filter(([name, bean]) =>
    container.hooks.has(bean, 'setEnvironment', name),
  );
  const autowired = [...observations.byBean].filter(([, { questions }]) =>
    [...questions.values()].some(({ answer }) => Object(answer).value === container.environment),
  );
  return ['environment', ...[...aware, ...autowired].map(([name]) => name)];
}

/** A message source reads its files when a message is asked for, so they are told by their names. */
export function messageBundlesOf(container: Container): { bean: string; base: string }[] {
  return container.definitions.names().flatMap((bean) => {
    const definition = definitionIn(container, bean);
    if (!definition?.beanClassName?.endsWith('BundleMessageSource') || !isBuiltIn(container, definition))
      return [];
    const isByPath = definition.beanClassName.includes('Reloadable');
    const bases: string[] = [];
    const propertyValues = definition.propertyValues?.filter(({ name }) => name.startsWith('basename'));
    walkValues(
      { propertyValues },
      (value) => void (value.kind === 'text' && bases.push(...value.text.split(','))),
    );
    return bases.map((base) => ({ bean, base: isByPath ? base.trim() : base.trim().replaceAll('.', '/') }));
  });
}

async function outdatedMessageSources({ container, files }: Running): Promise<string[]> {
  const outdated: string[] = [];
  for (const { bean, base } of messageBundlesOf(container)) {
    const stem = basename(base.replace(/^\w+:/, ''));
    for (const fact of files.values()) {
      const isOfBundle = basename(fact.kind === 'glob' ? fact.pattern : fact.path).startsWith(stem);
      if (isOfBundle && !fact.path.endsWith('.xml') && !(await stillHolds(fact))) outdated.push(bean);
    }
  }
  return outdated;
}
