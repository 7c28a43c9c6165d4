import type { ClassLoader } from '../../classes/class-loader.js';
import { ApplicationContext } from '../../context/application-context.js';
import type { Locations } from '../../context/read-definitions.js';
import { type Refresh, runPhases } from '../../context/refresh.js';
import { ignoringBeansError } from '../../diagnostics/beans-error.js';
import { Container, containerOf } from '../../factory/container.js';
import { loadAllClasses } from '../../factory/creation/load-classes.js';
import { runAsync } from '../../factory/creation/task.js';
import { DefaultListableBeanFactory } from '../../factory/default-listable-bean-factory.js';
import { FEATURES } from '../../features/index.js';
import type { LoadOptions } from '../../index.js';
import { readFiles } from '../../index/platform.js';
import type { DocumentSource } from '../../reader/element.js';
import { allowHarmlessBeansOnly, isHarmless, refusalsOf } from '../../validate/harmless-beans.js';
import { checkDefinitions } from '../../validate/inspect.js';
import { prepareDefinitions } from '../../validate/post-processing.js';
import { ValidationState } from '../../validate/validation-state.js';
import type { Baseline } from './config-snapshot.js';
import { type FileAccess, RecordingFileSystem } from '../files/file-access.js';

/** What stays the same from one reading of a context to the next. */
export interface Project {
  readonly locations: Locations;
  readonly options: LoadOptions;
  readonly documents: DocumentSource;
  readonly baseline: Baseline;
  readonly context: ApplicationContext;
}

/** A start-up of `context`, which is the project's own or a candidate, from the files as they are now. */
export function refreshOf(context: ApplicationContext, { locations, options, documents }: Project): Refresh {
  const read = () =>
    readFiles(containerOf(context), locations, { namespaces: options.namespaces, documents });
  return { context, options, read };
}

/** The context as the files now have it, in a container of its own that makes none of the project's beans. */
export class CandidateContext {
  readonly container: Container;
  /** The running beans that have helped to shape its definitions. */
  readonly borrowed = new Set<string>();
  readonly #refresh: Refresh;
  readonly #live: Container;

  constructor(
    private readonly project: Project,
    classes: ClassLoader,
    record: (access: FileAccess) => void,
  ) {
    this.#live = containerOf(project.context);
    const properties = this.#live.environment.getSystemProperties();
    const files = new RecordingFileSystem(record);
    this.container = new Container(
      { ...project.options, properties },
      { files, features: FEATURES },
      this.#live.parent,
    );
    this.container.classes = classes;
    const context = new ApplicationContext(new DefaultListableBeanFactory(this.container), undefined);
    this.#refresh = {
      ...refreshOf(context, project),
      processorsFromCode: project.context.machinery.factoryPostProcessors,
    };
    project.baseline.restore(this.container);
    allowHarmlessBeansOnly(this.container);
  }

  async read(): Promise<void> {
    await runAsync(runPhases(this.#refresh, 'read'));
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
    container.extensions.observer = {
      admit: (_, name) => void (this.#isLent(name) && this.borrowed.add(name)),
    };
    try {
      await runAsync(runPhases(this.#refresh, 'prepare'));
    } catch (error) {
      if (refusalsOf(container) === 0) throw error;
    } finally {
      container.extensions.observer = undefined;
    }
    for (const [name, scope] of this.#live.extensions.scopes) container.extensions.scopes.set(name, scope);
    this.lendBeans(new Set());
    return refusalsOf(container) === 0;
  }

  /** Gives it the running beans but for the `stale` ones, as only an instance tells some beans' types. */
  lendBeans(stale: ReadonlySet<string>): void {
    const { container } = this;
    const live = this.#live;
    for (const [name, instance] of live.singletons.instances) {
      const definition = container.definitions.has(name)
        ? ignoringBeansError(() => container.merged.get(name))
        : undefined;
      const belongs = definition ? !isHarmless(container, definition) : !live.definitions.has(name);
      if (definition && stale.has(name) && this.#isLent(name)) container.singletons.forget(name);
      else if (belongs && !stale.has(name) && !container.singletons.instances.has(name))
        container.singletons.add(name, instance);
    }
  }

  /** Throws the first fault that would keep one of these beans from being made. */
  async check(names: readonly string[]): Promise<void> {
    await this.#throwFirstFault(this.#newValidation(), names);
  }

  /** For a `CandidateContext` that wasn't post-processed, as its post-processors are not the running ones. */
  async checkAll(): Promise<void> {
    const validation = this.#newValidation();
    await runAsync(prepareDefinitions(validation, this.#refresh.context));
    await this.#throwFirstFault(validation, this.container.definitions.names());
  }

  #isLent(name: string): boolean {
    const instance = this.container.singletons.instances.get(name);
    return instance !== undefined && instance === this.#live.singletons.instances.get(name);
  }

  #newValidation(): ValidationState {
    const validation = new ValidationState(this.container, [], undefined);
    validation.checksJavaClasses = true;
    return validation;
  }

  async #throwFirstFault(validation: ValidationState, names: readonly string[]): Promise<void> {
    const running = names.filter((name) => this.#live.singletons.instances.has(name));
    const findings = await runAsync(checkDefinitions(validation, names, running));
    // A module that no longer loads is never meant, however lazy its bean.
    const isFatal = ({ severity, problem }: (typeof findings)[number]): boolean =>
      severity === 'error' || problem.code === 'bean-failed';
    const fault = findings.find(isFatal)?.problem;
    if (fault) throw fault;
  }
}
