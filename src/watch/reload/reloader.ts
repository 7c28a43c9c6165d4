import { Server } from 'node:net';
import { isProxy } from 'node:util/types';
import { EXPORT_METHOD } from '../../classes/declaration.js';
import { isObject } from '../../classes/members.js';
import { ApplicationContext } from '../../context/application-context.js';
import { ContextClosedEvent } from '../../context/events.js';
import { finishOpenWork, runningBeans, stopBeans } from '../../context/lifecycle.js';
import type { Locations } from '../../context/read-definitions.js';
import { runPhases } from '../../context/refresh.js';
import { asBeansError, BeansError } from '../../diagnostics/beans-error.js';
import { Container, containerOf } from '../../factory/container.js';
import { runAsync, type Steps } from '../../factory/creation/task.js';
import { DefaultListableBeanFactory } from '../../factory/default-listable-bean-factory.js';
import type { LoadOptions } from '../../index.js';
import { documentSourceFor, nodePlatform } from '../../index/platform.js';
import { cachedDocuments, type FileAccess, keyOfAccess, RecordingFileSystem } from '../files/file-access.js';
import { ProjectModules } from '../project-modules.js';
import { CandidateContext, type Project, refreshOf } from './candidate-context.js';
import { Baseline, ConfigSnapshot, RuntimeRegistrations, type Sources } from './config-snapshot.js';
import { addHolders, InputTracker } from './input-tracker.js';
import { type DestroyedBean, destroyedBeansOf, keepersOf } from './leftovers.js';
import { ReloadLock } from './reload-lock.js';
import { registryIn, reloadClasses } from './reloaded-classes.js';
import type { ServerDrain } from './server-drain.js';
import {
  definitionIn,
  durableBeans,
  isAutomaticAdvisor,
  reasonToRestart,
  staleBeans,
} from './stale-beans.js';
import type { StuckCallbacks } from './stuck-callbacks.js';

/** What a reload did, by bean name. */
export interface Change {
  added: string[];
  rebuilt: string[];
  removed: string[];
  /** Why every bean was rebuilt, if that was so. */
  reason?: string;
}

/** Why all beans must be rebuilt, and the data sources that stay all the same. */
interface Restart {
  readonly reason: string;
  readonly kept: ReadonlySet<string>;
}

/** Keeps one context in step with its files. It knows nothing of when they change, and does one thing at a time. */
export class Reloader {
  readonly context: ApplicationContext;
  readonly lock = new ReloadLock();
  readonly #container: Container;
  readonly #inputs = new InputTracker();
  readonly #registrations = new RuntimeRegistrations();
  readonly #files = new RecordingFileSystem((access) => this.#noteFile(access));
  /** The contexts that have been made with this one as an ancestor. */
  readonly #descendants = new Set<WeakRef<Container>>();
  #project!: Project;
  /** The last configuration that worked. `#isRunning` tells whether its beans run. */
  #good: ConfigSnapshot | undefined;
  #isRunning = false;
  /** The sources that were tried last, which may be those of the last good `ConfigSnapshot`. */
  #tried: Sources;
  /** Newer than those if the registry's own module has failed. */
  #newestCode: ProjectModules;
  /** Gets the file accesses while the running container reads the files itself. */
  #reading: Sources | undefined;

  constructor(options: LoadOptions, drain: ServerDrain, stuck: StuckCallbacks) {
    const modules = ProjectModules.first((problem) => this.#container.warn(problem));
    const platform = { ...nodePlatform(modules.loader), files: this.#files };
    const container = new Container(options, platform, options.parent && containerOf(options.parent));
    this.#container = container;
    this.#newestCode = modules;
    this.#tried = { modules, classes: container.classes, files: new Map() };
    this.context = new ApplicationContext(
      new DefaultListableBeanFactory(container),
      options.parent as ApplicationContext | undefined,
    );
    this.#observe(drain, stuck);
  }

  /** Connects the running container's hooks to the parts of the reloader. */
  #observe(drain: ServerDrain, stuck: StuckCallbacks): void {
    const { definitions, extensions, hooks, singletons } = this.#container;
    const { lock } = this;
    const inputs = this.#inputs;
    const ending = new Set<string>();
    extensions.observer = {
      admit(requestedName, name) {
        // The first bean has the advisors made, but doesn't hold them. A change to one restarts the context in any case.
        if (!isAutomaticAdvisor(definitions.get(name))) inputs.noteBean(requestedName, name);
        if (!singletons.instances.has(name)) return lock.admit(name);
        if (!lock.covers(name)) return undefined;
        // An old bean serves the requests that are being finished until its own turn comes.
        const bean = singletons.instances.get(name);
        const isUnfit = ending.has(name) || (hooks.isLifecycle(bean, name) && !bean.isRunning());
        return isUnfit ? lock.blockOutsideCaller(name) : undefined;
      },
      adopted: (child) => void this.#descendants.add(new WeakRef(child as Container)),
      supervise: (callback, plan) => stuck.supervise(callback, plan),
      missed: (name) => lock.blockOutsideCaller(name),
      answered: (topic, ask, answer) => inputs.noteAnswer(topic, ask, answer),
      registered: (name) => {
        if (!inputs.noteRegistration(name) && !lock.isInside) this.#registrations.note(name);
      },
    };
    singletons.supervise = function* (name, work): Steps<void> {
      ending.add(name);
      try {
        yield drain.supervise(name, async () => void (await runAsync(work)));
      } finally {
        ending.delete(name);
      }
    };
  }

  /** If it fails after the initializers, nothing runs, and `reload` can try again. */
  async start(locations: Locations, options: LoadOptions): Promise<void> {
    const { context } = this;
    await runAsync(runPhases({ context, options }, 'initialize'));
    const documents = cachedDocuments(documentSourceFor(options));
    this.#project = { locations, options, documents, context, baseline: new Baseline(this.#container) };
    // So that its module is watched from the start.
    await this.#hidingSecrets(this.#container, () =>
      registryIn(this.#tried.modules, this.#container.classes.registry),
    );
    await this.#hidingSecrets(this.#container, () => this.#restart(this.#tried));
  }

  /** The files and modules whose change may matter: to the running beans, or to a fault that was met since. */
  watched(): { accesses: FileAccess[]; modules: ProjectModules[] } {
    const sources = [...new Set([this.#good?.sources ?? this.#tried, this.#tried])];
    const accesses = [...sources.flatMap(({ files }) => [...files]), ...this.#inputs.fileAccesses()];
    return {
      accesses: accesses.map(([, access]) => access),
      modules: [...new Set([...sources.map(({ modules }) => modules), this.#newestCode])],
    };
  }

  /** Rejects with a `BeansError` if the files are faulty. The last good beans are then running, if they can. */
  async reload(): Promise<Change> {
    try {
      return await this.#reload();
    } finally {
      this.#good?.sources.modules.makeCurrent();
    }
  }

  async #reload(): Promise<Change> {
    const sources = (this.#tried = await this.#refreshedSources());
    const newCandidate = (): CandidateContext =>
      new CandidateContext(this.#project, sources.classes, (access) =>
        sources.files.set(keyOfAccess(access), access),
      );
    let candidate = newCandidate();
    let reason = this.#isRunning ? undefined : 'the context was not running';
    let kept: ReadonlySet<string> = new Set();
    if (!reason) {
      const outcome = await this.#hidingSecrets(candidate.container, () =>
        this.#tryInPlace(candidate, sources),
      );
      if (!('kept' in outcome)) return outcome;
      ({ reason, kept } = outcome);
      candidate = newCandidate();
    }
    await this.#hidingSecrets(candidate.container, async () => {
      await candidate.read();
      await candidate.checkAll();
    });
    const before = this.#isRunning ? concreteNames(this.#container) : [];
    await this.#hidingSecrets(this.#container, () => this.#restart(sources, kept));
    const made = (names: string[]): string[] => names.filter((name) => !kept.has(name));
    return { ...changeBetween(made(before), made(concreteNames(this.#container))), reason };
  }

  async #refreshedSources(): Promise<Sources> {
    const last = this.#good?.sources ?? this.#tried;
    const modules = (this.#newestCode = await last.modules.refreshed());
    modules.makeCurrent();
    const classes = modules === last.modules ? last.classes : await reloadClasses(last.classes, modules);
    return { modules, classes, files: new Map() };
  }

  /** Rebuilds only what the changes reach, or gives the reason why that won't do. */
  async #tryInPlace(candidate: CandidateContext, sources: Sources): Promise<Change | Restart> {
    const container = this.#container;
    const good = this.#good!;
    await candidate.read();
    if (!(await candidate.postProcess()))
      return { reason: 'a post-processor is new, or needs a bean that is', kept: new Set() };
    const snapshot = new ConfigSnapshot(sources, candidate.container, this.#project.baseline);
    good.copyRegistrations(container, candidate.container.definitions);
    await runAsync(container.singletons.settle());
    const running = {
      container,
      inputs: this.#inputs,
      files: good.sources.files,
      sources: good.addedSources,
    };
    const stale = await staleBeans(running, candidate, snapshot.addedSources);
    const reason = reasonToRestart(stale, [container, candidate.container], candidate.borrowed);
    if (reason) return { reason, kept: durableBeans(container, stale) };
    await candidate.check(candidate.container.definitions.names().filter((name) => stale.has(name)));

    const before = concreteNames(container);
    await this.lock.replacing(stale, () => this.#replace(stale, snapshot, candidate));
    return changeBetween(
      before.filter((name) => stale.has(name)),
      concreteNames(container, stale),
    );
  }

  /** Adds to `stale` the beans in which those that it destroys turn out to have left something. */
  async #replace(stale: Set<string>, snapshot: ConfigSnapshot, candidate: CandidateContext): Promise<void> {
    const good = this.#good!;
    const accesses = this.#goodAccesses();
    const running: string[] = [];
    for (
      let names: ReadonlySet<string> = new Set(stale), isFirst = true;
      isFirst || names.size > 0;
      isFirst = false
    ) {
      const destroyed = destroyedBeansOf(this.#container, this.#inputs, names);
      running.push(...(await this.#destroy(names, () => isFirst && snapshot.install(this.#container, good))));
      names = this.#keepersToRebuild(destroyed, stale, candidate);
      for (const name of names) stale.add(name);
    }
    try {
      await runAsync(createBeans(this.context, stale, running));
      this.#good = snapshot;
    } catch (error) {
      await this.#destroy(stale, () => good.install(this.#container, snapshot), snapshot.sources);
      await this.#rollBack(accesses, () => runAsync(createBeans(this.context, stale, running)));
      throw error;
    }
  }

  /** A bean that still holds an old one would serve its code. If it can't be made anew, that gets a warning. */
  #keepersToRebuild(
    destroyed: DestroyedBean[],
    stale: ReadonlySet<string>,
    { borrowed }: CandidateContext,
  ): Set<string> {
    const container = this.#container;
    const rebuilt = new Set<string>();
    for (const [keeper, oldName] of keepersOf(container, destroyed)) {
      const names = new Set([keeper]);
      addHolders(names, [this.#inputs.graph(), container.singletons.graph]);
      const definition = container.overridden.has(keeper) ? undefined : definitionIn(container, keeper);
      if (
        definition &&
        definition.factoryMethodName !== EXPORT_METHOD &&
        !reasonToRestart(names, [container], borrowed)
      ) {
        for (const name of names) if (container.definitions.has(name) && !stale.has(name)) rebuilt.add(name);
        continue;
      }
      const summary = `"${keeper}" can't be rebuilt, and still has what the old "${oldName}" registered on it`;
      const hint = `restart the process, or give "${oldName}" a destroy method that takes it back`;
      container.warn(new BeansError('restart-needed', summary, { location: definition?.location, hint }));
    }
    return rebuilt;
  }

  /** A child context doesn't follow its parent, and so keeps the beans that it was given. */
  #warnOfChildren(destroyed: ReadonlySet<string>): void {
    for (const reference of this.#descendants) {
      const child = reference.deref();
      if (!child || child.singletons.isClosing) this.#descendants.delete(reference);
      if (!child || child.singletons.isClosing || this.#container.singletons.isClosing) continue;
      for (const name of destroyed) {
        const [holder] =
          child.locate(name)?.container === this.#container ? child.singletons.graph.dependentsOf(name) : [];
        if (holder === undefined) continue;
        const summary = `"${holder}" of a child context still holds the "${name}" that this reload destroys`;
        const hint = "close the child and load it again, as in a listener for 'reload'";
        const location = child.definitions.get(holder)?.location;
        this.#container.warn(new BeansError('restart-needed', summary, { location, hint }));
      }
    }
  }

  async #restart(sources: Sources, kept?: ReadonlySet<string>): Promise<void> {
    const good = this.#good;
    const accesses = this.#goodAccesses();
    await this.lock.replacing('all', async () => {
      await this.#destroyAll(undefined, kept);
      try {
        await this.#startFrom(sources);
      } catch (error) {
        await this.#destroyAll(sources, good && kept);
        if (good) await this.#rollBack(accesses, () => this.#startFrom(good.sources));
        throw error;
      }
    });
  }

  async #startFrom(sources: Sources): Promise<void> {
    const container = this.#container;
    const { baseline } = this.#project;
    container.classes = sources.classes;
    baseline.restore(container);
    this.#reading = sources;
    try {
      const refresh = refreshOf(this.context, this.#project);
      await runAsync(runPhases(refresh, 'read', 'prepare'));
      const snapshot = new ConfigSnapshot(sources, container, baseline);
      this.#reading = undefined;
      this.#registrations.restore(container);
      await runAsync(runPhases(refresh, 'start'));
      [this.#good, this.#isRunning] = [snapshot, true];
    } finally {
      this.#reading = undefined;
    }
  }

  /** If even the last good beans fail now, nothing is left half-started, and the next reload begins afresh. */
  async #rollBack(accesses: Map<string, FileAccess>, start: () => Promise<void>): Promise<void> {
    if (this.#container.singletons.isClosing) return;
    this.#files.replayed = accesses;
    this.#good?.sources.modules.makeCurrent();
    try {
      await start();
    } catch (error) {
      this.#container.warn(asBeansError(error, 'bringing back the last good beans'));
      await this.#destroyAll();
    } finally {
      this.#files.replayed = undefined;
    }
  }

  /** What beans that have `failed` read stays watched, since the fault may lie there. */
  async #destroy(names: ReadonlySet<string>, then: () => void, failed?: Sources): Promise<string[]> {
    let running: string[] = [];
    if (!failed)
      this.#warnOfChildren(new Set([...names].filter((name) => definitionIn(this.#container, name))));
    await this.lock.destroying(async () => {
      this.#inputs.orderDestruction(names, this.#container.singletons.graph);
      running = await runAsync(destroyBeans(this.context, names));
      // A lazy bean that was made meanwhile, as for a last request, may have taken one of the old beans.
      const lateHolders = this.#inputs.madeHoldersOf(names, this.#container);
      if (lateHolders.size > 0) await runAsync(destroyBeans(this.context, lateHolders));
      for (const name of lateHolders) this.#inputs.forget(name, this.#container);
      for (const name of names) {
        for (const [key, access] of this.#inputs.byBean.get(name)?.files ?? [])
          failed?.files.set(key, access);
        this.#inputs.forget(name, this.#container);
      }
      then();
    });
    return running;
  }

  async #destroyAll(failed?: Sources, kept?: ReadonlySet<string>): Promise<void> {
    const { definitions, singletons } = this.#container;
    await runAsync(singletons.settle());
    if (this.#isRunning) this.#registrations.save(this.#container, this.#good!, this.#inputs.registrations());
    const names = [...definitions.names(), ...singletons.instances.keys()].filter((name) => !kept?.has(name));
    await this.#destroy(new Set(names), () => {}, failed);
    await runAsync(this.context.machinery.scopes.endCustomScopes());
    this.#isRunning = false;
  }

  #goodAccesses(): Map<string, FileAccess> {
    return new Map([...(this.#good?.sources.files ?? []), ...this.#inputs.fileAccesses()]);
  }

  #noteFile(access: FileAccess): void {
    if (!this.#inputs.noteFile(access, this.#container))
      this.#reading?.files.set(keyOfAccess(access), access);
  }

  async #hidingSecrets<T>({ secrets }: Container, work: () => Promise<T>): Promise<T> {
    try {
      return await work();
    } catch (thrown) {
      const error = asBeansError(thrown, 'reloading the context');
      secrets.hideIn(error);
      throw error;
    }
  }
}

function concreteNames(container: Container, among?: ReadonlySet<string>): string[] {
  const isConcrete = (name: string): boolean =>
    !(definitionIn(container, name) ?? { abstract: true }).abstract;
  return container.definitions.names().filter((name) => (among?.has(name) ?? true) && isConcrete(name));
}

function changeBetween(before: string[], after: string[]): Change {
  const [old, now] = [new Set(before), new Set(after)];
  return {
    added: after.filter((name) => !old.has(name)),
    rebuilt: after.filter((name) => old.has(name)),
    removed: before.filter((name) => !now.has(name)),
  };
}

/** Stops and destroys beans, each before those that it needs. Gives the names of those that were running. */
function* destroyBeans(context: ApplicationContext, names: ReadonlySet<string>): Steps<string[]> {
  const container = containerOf(context);
  const { events, scopes } = context.machinery;
  const { instances, graph } = container.singletons;
  const made = (): string[] => [...instances.keys()].filter((name) => names.has(name));
  try {
    if (context.isActive()) yield* events.publishTo(new Set(made()), new ContextClosedEvent(context));
  } catch (error) {
    container.warn(asBeansError(error, 'announcing that beans are replaced'));
  }
  const running = runningBeans(container, names);
  // A server that has no stop() is closed by its destroy callback, and its requests need the other beans running.
  for (const name of made().reverse()) {
    const isFree = (): boolean => !running.some((each) => each === name || graph.pathBetween(each, name));
    if (hasListeningServer(instances.get(name)) && isFree()) yield container.singletons.destroy(name);
  }
  yield* stopBeans(container, names);
  if (names.size > 0) yield* finishOpenWork(container);
  yield* scopes.evict(names);
  // A bean that failed half-way has no instance, but may have inner beans.
  for (const name of new Set([...made().reverse(), ...names])) yield container.singletons.destroy(name);
  return running;
}

/** Whether it is one, or has one in a field. No getter is run. */
function hasListeningServer(bean: unknown): boolean {
  if (!isObject(bean) || isProxy(bean) || Array.isArray(bean) || ArrayBuffer.isView(bean)) return false;
  const fields = Object.values(Object.getOwnPropertyDescriptors(bean)).map(({ value }): unknown => value);
  return [bean, ...fields].some((each) => !isProxy(each) && each instanceof Server && each.listening);
}

/** Makes and starts those of the beans that a context would, and starts those that were running. */
function createBeans(
  context: ApplicationContext,
  names: ReadonlySet<string>,
  wereRunning: string[],
): Steps<void> {
  return runPhases({ context, only: { names, wereRunning } }, 'prepare', 'start');
}
