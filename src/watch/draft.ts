import type { ClassLoader } from '../classes/class-loader.js';
import { ApplicationContext } from '../context/application-context.js';
import { runFactoryPostProcessors } from '../context/post-processors.js';
import { applyOverrides } from '../context/overrides.js';
import type { Locations } from '../context/read-definitions.js';
import { addEnvironmentBeans } from '../context/start-context.js';
import { Container, containerOf } from '../factory/container.js';
import { DefaultListableBeanFactory } from '../factory/default-listable-bean-factory.js';
import { loadAllClasses, unlessBroken } from '../factory/load-classes.js';
import { runAsync } from '../factory/task.js';
import type { LoadOptions } from '../index.js';
import { readFiles } from '../index/platform.js';
import type { DocumentSource } from '../reader/element.js';
import { checkDefinitions } from '../validate/inspect.js';
import { applyPostProcessors } from '../validate/post-processing.js';
import { allowHarmlessBeansOnly, isHarmless, refusalsOf } from '../validate/rehearsal.js';
import { Survey } from '../validate/survey.js';
import type { Baseline } from './baseline.js';
import { type FileFact, RecordingFileSystem } from './file-facts.js';

/** What stays the same from one reading of a context to the next. */
export interface Project {
  readonly locations: Locations;
  readonly options: LoadOptions;
  readonly documents: DocumentSource;
  readonly baseline: Baseline;
  readonly context: ApplicationContext;
}

export async function readProject(
  container: Container,
  { locations, options, documents }: Project,
): Promise<void> {
  await readFiles(container, locations, { namespaces: options.namespaces, documents });
  addEnvironmentBeans(container);
  applyOverrides(container, options.overrides ?? {});
}

/** The context as the files now have it, in a container of its own that makes none of the project's beans. */
export class Draft {
  readonly container: Container;
  /** The running beans that have helped to shape its definitions. */
  readonly borrowed = new Set<string>();
  readonly #factory: DefaultListableBeanFactory;
  readonly #live: Container;

  constructor(
    private readonly project: Project,
    classes: ClassLoader,
    record: (fact: FileFact) => void,
  ) {
    this.#live = containerOf(project.context);
    const properties = this.#live.environment.getSystemProperties();
    const files = new RecordingFileSystem(record);
    this.container = new Container({ ...project.options, properties }, { files }, this.#live.parent);
    this.container.classes = classes;
    this.#factory = new DefaultListableBeanFactory(this.container);
    // For what it offers to aware beans and to autowiring.
    void new ApplicationContext(this.#factory, undefined);
    project.baseline.restore(this.container);
    allowHarmlessBeansOnly(this.container);
  }

  async read(): Promise<void> {
    await readProject(this.container, this.project);
    await runAsync(loadAllClasses(this.container));
  }

  /** Runs the factory's post-processors: ours anew, and the project's as they are. Gives false if one isn't running yet. */
  async postProcess(): Promise<boolean> {
    const { container } = this;
    this.lendBeans(new Set());
    // A post-processor may be about to register the same singletons again.
    for (const name of container.singletons.instances.keys()) {
      if (!container.definitions.has(name) && !this.project.baseline.hasSingleton(name) && this.#isLent(name))
        container.singletons.forget(name);
    }
    container.observer = { admit: (_, name) => void (this.#isLent(name) && this.borrowed.add(name)) };
    try {
      const addedByCode = this.project.context.machinery.factoryPostProcessors;
      await runAsync(runFactoryPostProcessors(container, this.#factory, addedByCode));
    } catch (error) {
      if (refusalsOf(container) === 0) throw error;
    } finally {
      container.observer = undefined;
    }
    for (const [name, scope] of this.#live.scopes) container.scopes.set(name, scope);
    this.lendBeans(new Set());
    return refusalsOf(container) === 0;
  }

  /** Gives it the running beans but for the `stale` ones, as only an instance tells some beans' types. */
  lendBeans(stale: ReadonlySet<string>): void {
    const { container } = this;
    const live = this.#live;
    for (const [name, instance] of live.singletons.instances) {
      const definition = container.definitions.has(name)
        ? unlessBroken(() => container.merged.get(name))
        : undefined;
      const belongs = definition ? !isHarmless(container, definition) : !live.definitions.has(name);
      if (definition && stale.has(name) && this.#isLent(name)) container.singletons.forget(name);
      else if (belongs && !stale.has(name) && !container.singletons.instances.has(name))
        container.singletons.add(name, instance);
    }
  }

  /** Throws the first fault that would keep one of these beans from being made. */
  async check(names: readonly string[]): Promise<void> {
    await this.#judge(this.#survey(), names);
  }

  /** For a draft that wasn't post-processed, as its post-processors are not the running ones. */
  async checkAll(): Promise<void> {
    const survey = this.#survey();
    await runAsync(applyPostProcessors(survey, this.#factory));
    await this.#judge(survey, this.container.definitions.names());
  }

  #isLent(name: string): boolean {
    const instance = this.container.singletons.instances.get(name);
    return instance !== undefined && instance === this.#live.singletons.instances.get(name);
  }

  #survey(): Survey {
    const survey = new Survey(this.container, [], undefined);
    survey.checksJavaClasses = true;
    return survey;
  }

  async #judge(survey: Survey, names: readonly string[]): Promise<void> {
    const running = names.filter((name) => this.#live.singletons.instances.has(name));
    const findings = await runAsync(checkDefinitions(survey, names, running));
    // A module that no longer loads is never meant, however lazy its bean.
    const isFatal = ({ severity, problem }: (typeof findings)[number]): boolean =>
      severity === 'error' || problem.code === 'bean-failed';
    const fault = findings.find(isFatal)?.problem;
    if (fault) throw fault;
  }
}
