import { getOrCompute } from '../../collections/maps.js';
import { DependencyGraph } from '../../definitions/dependency-graph.js';
import type { Container } from '../../factory/container.js';
import { currentCreation, currentTask } from '../../factory/creation/task.js';
import type { Question } from '../../factory/planning/extension-points.js';
import { ownerOf } from '../../factory/planning/plan.js';
import { isBuiltIn } from '../../validate/harmless-beans.js';
import { type FileAccess, keyOfAccess } from '../files/file-access.js';

/** All that one bean has used while it was made and started. Its prototypes and inner beans count as part of it. */
export interface BeanInputs {
  /** The beans that it got, by the names that it asked for. */
  readonly beans: Map<string, string>;
  readonly questions: Map<string, { readonly ask: Question<unknown>; readonly answer: unknown }>;
  readonly files: Map<string, FileAccess>;
  /** The singletons and definitions that it added, which go when it does. */
  readonly registered: Set<string>;
}

/** Any other file that a bean of the project's reads may be its data, and change all the time. */
const CONFIGURATION = /\.(properties|ya?ml)$/;

/** Records the inputs of each running bean. A bean must be rebuilt when any of them changes. */
export class InputTracker {
  readonly byBean = new Map<string, BeanInputs>();

  noteBean(requestedName: string, name: string): void {
    this.#current()?.beans.set(requestedName, name);
  }

  noteAnswer(topic: string, ask: Question<unknown>, answer: unknown): void {
    this.#current()?.questions.set(topic, { ask, answer });
  }

  /** Gives whether a bean is being made, and so has taken the file or has no use for it. */
  noteFile(access: FileAccess, container: Container): boolean {
    const used = this.#current();
    // A script is read after its bean has waited for its database, when no task is running.
    const reader = (currentTask() ?? currentCreation())?.trail.at(-1);
    // A warning has the bean's own XML read, for the secrets in it.
    const isForBuiltIn =
      reader && isBuiltIn(container, reader.definition) && access.path !== reader.definition.location?.file;
    const matters = CONFIGURATION.test(access.path) || isForBuiltIn;
    if (matters || access.kind === 'glob') used?.files.set(keyOfAccess(access), access);
    return used !== undefined;
  }

  /** Gives whether a bean is being made, and so is the one that registers it. */
  noteRegistration(name: string): boolean {
    return this.#current()?.registered.add(name) !== undefined;
  }

  registrations(): string[] {
    return [...this.byBean.values()].flatMap(({ registered }) => [...registered]);
  }

  /** Has beans end before those that they fetched, unless that goes against what was injected. */
  orderDestruction(names: ReadonlySet<string>, graph: DependencyGraph): void {
    for (const holder of names) {
      for (const name of this.byBean.get(holder)?.beans.values() ?? []) {
        const isNew = name !== holder && names.has(name) && !graph.dependenciesOf(holder).has(name);
        if (isNew && !graph.pathBetween(name, holder)) graph.add(holder, name);
      }
    }
  }

  /** The other singletons that exist and hold one of these beans. */
  madeHoldersOf(names: ReadonlySet<string>, { singletons }: Container): Set<string> {
    const reached = new Set(names);
    addHolders(reached, [this.graph()]);
    return new Set([...reached].filter((name) => !names.has(name) && singletons.instances.has(name)));
  }

  /** For a bean that has been destroyed. */
  forget(name: string, { definitions, singletons }: Container): void {
    for (const registered of this.byBean.get(name)?.registered ?? []) {
      singletons.forget(registered);
      if (definitions.has(registered)) definitions.remove(registered);
    }
    this.byBean.delete(name);
  }

  fileAccesses(): [string, FileAccess][] {
    return [...this.byBean.values()].flatMap(({ files }) => [...files]);
  }

  graph(): DependencyGraph {
    const graph = new DependencyGraph();
    for (const [holder, { beans }] of this.byBean) for (const name of beans.values()) graph.add(holder, name);
    for (const [owner, { registered }] of this.byBean) for (const name of registered) graph.add(name, owner);
    return graph;
  }

  #current(): BeanInputs | undefined {
    const creation = currentCreation();
    if (!creation) return undefined;
    return getOrCompute(this.byBean, ownerOf(creation.plan).name, () => ({
      beans: new Map(),
      questions: new Map(),
      files: new Map(),
      registered: new Set(),
    }));
  }
}

export function addHolders(names: Set<string>, graphs: DependencyGraph[]): void {
  for (const name of names)
    for (const graph of graphs) for (const holder of graph.dependentsOf(name)) names.add(holder);
}
