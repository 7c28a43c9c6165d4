import { ApplicationContext } from '../context/application-context.js';
import type { Locations } from '../context/read-definitions.js';
import { runPhases } from '../context/refresh.js';
import { asBeansError } from '../diagnostics/beans-error.js';
import { Container, containerOf } from '../factory/container.js';
import { runAsync } from '../factory/creation/task.js';
import { DefaultListableBeanFactory } from '../factory/default-listable-bean-factory.js';
import type { LoadOptions } from '../index.js';
import { documentSourceFor, nodePlatform } from '../index/platform.js';
import { Additions } from './additions.js';
import { Baseline } from './baseline.js';
import { cachedDocuments } from './cached-documents.js';
import { CandidateContext, type Project, refreshOf } from './candidate-context.js';
import { definitionIn, staleBeans } from './changes.js';
import { ConfigSnapshot, type Sources } from './config-snapshot.js';
import { type FileFact, keyOfFact, RecordingFileSystem } from './file-facts.js';
import { Gate } from './gate.js';
import { Observations } from './observations.js';
import { observe } from './observe.js';
import { ProjectModules } from './project-modules.js';
import { registryIn, reloadClasses } from './reloaded-classes.js';
import { bringUp, takeDown } from './replace-beans.js';
import { reasonToRestart } from './restart-reason.js';
import type { ServerDrain } from './server-drain.js';
import type { StuckCallbacks } from './stuck-callbacks.js';

/** What a reload did, by bean name. */
export interface Change {
  added: string[];
  rebuilt: string[];
  removed: string[];
  /** Why every bean was rebuilt, if that was so. */
  reason?: string;
}

/** Keeps one context in step with its files. It knows nothing of when they change, and does one thing at a time. */
export class Reloader {
  readonly context: ApplicationContext;
  readonly gate = new Gate();
  readonly #container: Container;
  readonly #observations = new Observations();
  readonly #additions = new Additions();
  readonly #files = new RecordingFileSystem((fact) => this.#noteFile(fact));
  #project!: Project;
  /** The last that worked, and whether its beans are running. */
  #good: ConfigSnapshot | undefined;
  #isRunning = false;
  /** The last that were tried, which may be those of the last good edition. */
  #tried: Sources;
  /** Newer than those if the registry's own module has failed. */
  #newestCode: ProjectModules;
  /** Gets the facts while the running container reads the files itself. */
  #reading: Sources | undefined;

  constructor(options: LoadOptions, drain: ServerDrain, stuck: StuckCallbacks) {
    const modules = ProjectModules.first((problem) => this.#container.warn(problem));
    const platform = { ...nodePlatform(), modules: modules.loader, files: this.#files };
    const container = new Container(options, platform, options.parent && containerOf(options.parent));
    this.#container = container;
    this.#newestCode = modules;
    this.#tried = { modules, classes: container.classes, files: new Map() };
    this.context = new ApplicationContext(
      new DefaultListableBeanFactory(container),
      options.parent as ApplicationContext | undefined,
    );
    observe(container, {
      observations: this.#observations,
      additions: this.#additions,
      gate: this.gate,
      drain,
      stuck,
    });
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

  /** All whose change may matter: to the running beans, or to a fault that was met since. */
  watched(): { facts: FileFact[]; modules: ProjectModules[] } {
    const sources = [...new Set([this.#good?.sources ?? this.#tried, this.#tried])];
    const facts = [...sources.flatMap(({ files }) => [...files]), ...this.#observations.fileFacts()];
    return {
      facts: facts.map(([, fact]) => fact),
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
      new CandidateContext(this.#project, sources.classes, (fact) =>
        sources.files.set(keyOfFact(fact), fact),
      );
    let candidate = newCandidate();
    let reason = this.#isRunning ? undefined : 'the context was not running';
    if (!reason) {
      const outcome = await this.#hidingSecrets(candidate.container, () =>
        this.#tryInPlace(candidate, sources),
      );
      if (typeof outcome !== 'string') return outcome;
      [reason, candidate] = [outcome, newCandidate()];
    }
    await this.#hidingSecrets(candidate.container, async () => {
      await candidate.read();
      await candidate.checkAll();
    });
    const before = this.#isRunning ? concreteNames(this.#container) : [];
    await this.#hidingSecrets(this.#container, () => this.#restart(sources));
    return { ...changeBetween(before, concreteNames(this.#container)), reason };
  }

  async #refreshedSources(): Promise<Sources> {
    const last = this.#good?.sources ?? this.#tried;
    const modules = (this.#newestCode = await last.modules.refreshed());
    modules.makeCurrent();
    const classes = modules === last.modules ? last.classes : await reloadClasses(last.classes, modules);
    return { modules, classes, files: new Map() };
  }

  /** Rebuilds only what the changes reach, or gives the reason why that won't do. */
  async #tryInPlace(candidate: CandidateContext, sources: Sources): Promise<Change | string> {
    const container = this.#container;
    const good = this.#good!;
    await candidate.read();
    if (!(await candidate.postProcess())) return 'a post-processor is new, or needs a bean that is';
    const snapshot = new ConfigSnapshot(sources, candidate.container, this.#project.baseline);
    good.carryAdditions(container, candidate.container.definitions);
    await runAsync(container.singletons.settle());
    const running = {
      container,
      observations: this.#observations,
      files: good.sources.files,
      sources: good.addedSources,
    };
    const stale = await staleBeans(running, candidate, snapshot.addedSources);
    const reason = reasonToRestart(stale, [container, candidate.container], candidate.borrowed);
    if (reason) return reason;
    await candidate.check(candidate.container.definitions.names().filter((name) => stale.has(name)));

    const before = concreteNames(container, stale);
    await this.gate.replacing(stale, () => this.#replace(stale, snapshot));
    return changeBetween(before, concreteNames(container, stale));
  }

  async #replace(stale: ReadonlySet<string>, snapshot: ConfigSnapshot): Promise<void> {
    const good = this.#good!;
    const facts = this.#goodFacts();
    const running = await this.#takeDown(stale, () => snapshot.install(this.#container, good));
    try {
      await runAsync(bringUp(this.context, stale, running));
      this.#good = snapshot;
    } catch (error) {
      await this.#takeDown(stale, () => good.install(this.#container, snapshot), snapshot.sources);
      await this.#bringBack(facts, () => runAsync(bringUp(this.context, stale, running)));
      throw error;
    }
  }

  async #restart(sources: Sources): Promise<void> {
    const good = this.#good;
    const facts = this.#goodFacts();
    await this.gate.replacing('all', async () => {
      await this.#takeDownAll();
      try {
        await this.#startFrom(sources);
      } catch (error) {
        await this.#takeDownAll(sources);
        if (good) await this.#bringBack(facts, () => this.#startFrom(good.sources));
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
      this.#additions.restore(container);
      await runAsync(runPhases(refresh, 'start'));
      [this.#good, this.#isRunning] = [snapshot, true];
    } finally {
      this.#reading = undefined;
    }
  }

  /** If even the last good beans fail now, nothing is left half-started, and the next reload begins afresh. */
  async #bringBack(facts: Map<string, FileFact>, start: () => Promise<void>): Promise<void> {
    if (this.#container.singletons.isClosing) return;
    this.#files.replayed = facts;
    this.#good?.sources.modules.makeCurrent();
    try {
      await start();
    } catch (error) {
      this.#container.warn(asBeansError(error, 'bringing back the last good beans'));
      await this.#takeDownAll();
    } finally {
      this.#files.replayed = undefined;
    }
  }

  /** What beans that have `failed` read stays watched, since the fault may lie there. */
  async #takeDown(names: ReadonlySet<string>, then: () => void, failed?: Sources): Promise<string[]> {
    let running: string[] = [];
    await this.gate.demolishing(async () => {
      this.#observations.orderEndings(names, this.#container.singletons.graph);
      running = await runAsync(takeDown(this.context, names));
      // A lazy bean that was made meanwhile, as for a last request, may have taken one of the old beans.
      const latecomers = this.#observations.madeHoldersOf(names, this.#container);
      if (latecomers.size > 0) await runAsync(takeDown(this.context, latecomers));
      for (const name of latecomers) this.#observations.forget(name, this.#container);
      for (const name of names) {
        for (const [key, fact] of this.#observations.byBean.get(name)?.files ?? [])
          failed?.files.set(key, fact);
        this.#observations.forget(name, this.#container);
      }
      then();
    });
    return running;
  }

  async #takeDownAll(failed?: Sources): Promise<void> {
    const { definitions, singletons } = this.#container;
    await runAsync(singletons.settle());
    if (this.#isRunning)
      this.#additions.save(this.#container, this.#good!, this.#observations.registrations());
    await this.#takeDown(new Set([...definitions.names(), ...singletons.instances.keys()]), () => {}, failed);
    await runAsync(this.context.machinery.scopes.endCustomScopes());
    this.#isRunning = false;
  }

  #goodFacts(): Map<string, FileFact> {
    return new Map([...(this.#good?.sources.files ?? []), ...this.#observations.fileFacts()]);
  }

  #noteFile(fact: FileFact): void {
    if (!this.#observations.noteFile(fact, this.#container)) this.#reading?.files.set(keyOfFact(fact), fact);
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
