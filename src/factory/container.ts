import { type BuiltIns, ClassLoader } from '../classes/class-loader.js';
import { ClassRegistry } from '../classes/class-registry.js';
import { Converter } from '../classes/converter.js';
import type { ModuleLoader } from '../classes/module-loader.js';
import { DefinitionRegistry } from '../definitions/definition-registry.js';
import { MergedDefinitions } from '../definitions/merged-definitions.js';
import { publicNameOf } from '../definitions/scoped-target.js';
import { BeansError, type Report, throwProblem } from '../diagnostics/beans-error.js';
import { type Diagnostic, printWarning, toDiagnostic } from '../diagnostics/diagnostic.js';
import type { SourceLocation } from '../diagnostics/source-location.js';
import { Environment, type EnvironmentOptions } from '../environment/environment.js';
import type { PropertySource } from '../environment/property-source.js';
import type { FileSystem } from '../resources/file-system.js';
import { ResourceLoader } from '../resources/resource-loader.js';
import { CandidateCache } from './candidates.js';
import { ContextSecrets } from './context-secrets.js';
import { HookRule } from './hook-rule.js';
import type { BeanPostProcessor, HookName, Scope } from './hooks.js';
import { CLOSE_TIMEOUT_MS } from './node-closing.js';
import type { Observer } from './observer.js';
import { type Plan, Plans } from './plan.js';
import { Shortcuts } from './shortcuts.js';
import { Singletons } from './singletons.js';
import { TypeIndex } from './type-index.js';
import { WorkUnderWay } from './work-under-way.js';

export interface FactoryOptions {
  classes?: ClassRegistry | undefined;
  /** The folders that `classpath:` searches, in order. */
  classpath?: readonly (string | URL)[] | undefined;
  /** Default: the property `spring.profiles.active`. */
  profiles?: readonly string[] | undefined;
  /** What Spring calls system properties. */
  properties?: Readonly<Record<string, string | number | boolean | undefined>> | undefined;
  /** Default: `process.env`. */
  env?: Readonly<Record<string, string | undefined>> | undefined;
  /** Default: `true`, as in Spring. */
  allowBeanDefinitionOverriding?: boolean | undefined;
  /** Default: print to standard error. */
  onWarning?: ((warning: Diagnostic) => void) | undefined;
}

/** What the entry points hand down from the folders that stand below this one. */
export interface Platform {
  builtIns?: BuiltIns;
  modules?: ModuleLoader;
  files?: FileSystem | undefined;
}

/** An `...Aware` callback: the property whose setter a bean may have, and what to pass it. */
export interface Awareness {
  readonly property: string;
  readonly setter: HookName;
  readonly value: unknown;
}

/** A placeholder configurer's has the sources that it looks in, and what its placeholders begin with. */
type ValueResolver = ((text: string) => string | null) & {
  sources?: Iterable<PropertySource>;
  prefix?: string;
};

/** The state behind a bean factory and its context. The functions of this folder work on it. */
export class Container {
  readonly definitions = new DefinitionRegistry();
  readonly merged: MergedDefinitions;
  readonly plans: Plans;
  readonly environment: Environment;
  readonly resources: ResourceLoader;
  /** Replaced when code is reloaded. */
  classes: ClassLoader;
  readonly converter: Converter;
  readonly hooks: HookRule = new HookRule(this);
  readonly typeIndex = new TypeIndex(this);
  readonly candidates: CandidateCache = new CandidateCache(this);
  readonly shortcuts: Shortcuts = new Shortcuts(this);
  readonly singletons = new Singletons((name) => {
    this.typeIndex.invalidate(name);
    this.shortcuts.drop();
  });
  readonly secrets: ContextSecrets = new ContextSecrets(this);
  readonly scopes = new Map<string, Scope>();
  readonly postProcessors: BeanPostProcessor[] = [];
  readonly awareness: Awareness[] = [];
  readonly embeddedValueResolvers: ValueResolver[] = [];
  /** The names of the beans that a test has replaced. */
  readonly overridden = new Set<string>();
  /** Told of each singleton when it is finished, inner beans included. */
  onSingleton: ((bean: unknown, owner: Plan | string) => void) | undefined;
  /** Adds what the decorators of an instance's class say, where its definition couldn't know the class. */
  refinePlan: ((plan: Plan, instance: object) => Plan) | undefined;
  /** Told of each bean that is about to be made, which it can prevent by throwing. */
  beforeCreation: ((plan: Plan) => void) | undefined;
  observer: Observer | undefined;
  report: Report = throwProblem;
  warn: Report;
  /** The making and the destruction of scoped beans. */
  readonly scopedWork = new WorkUnderWay();
  /** How long closing waits for one server, stream or callback, in milliseconds. */
  closeTimeout = CLOSE_TIMEOUT_MS;
  /** Once the context has been told to close, start-up goes no further. */
  isClosing = false;
  /** While singletons are being destroyed, no new one is made. */
  isDestroying = false;
  readonly #namesToOverride: string[];

  constructor(
    options: FactoryOptions & { overrides?: object | undefined },
    platform: Platform,
    readonly parent?: Container,
  ) {
    const { classes, classpath, profiles, properties, env, onWarning = printWarning } = options;
    const environmentOptions: EnvironmentOptions = { profiles, properties, env, parent: parent?.environment };
    this.environment = new Environment(environmentOptions);
    this.resources = new ResourceLoader({ classpath, files: platform.files });
    const registry = classes ?? parent?.classes.registry ?? new ClassRegistry();
    const modules = registry.generated?.loader(platform.modules) ?? platform.modules;
    this.classes = new ClassLoader({ registry, builtIns: platform.builtIns, modules });
    for (const [value, source] of registry.generated?.unnamedClasses() ?? [])
      this.classes.noteSource(value, source);
    this.#namesToOverride = Object.keys(options.overrides ?? {});
    this.converter = new Converter(this);
    this.merged = new MergedDefinitions(this.definitions, parent?.merged);
    this.plans = new Plans(this.merged);
    this.warn = (problem) => onWarning(toDiagnostic(this.secrets.hideIn(problem), 'warning'));
    this.definitions.allowOverriding = options.allowBeanDefinitionOverriding ?? true;
    this.definitions.onChange = (name) => this.definitionChanged(name);
  }

  definitionChanged(name: string): void {
    this.secrets.definitionChanged(name);
    this.shortcuts.drop();
    for (const affected of this.merged.forget(name)) {
      this.plans.forget(affected);
      this.typeIndex.definitionChanged(affected);
    }
  }

  definitionsChanged(): void {
    this.secrets.definitionsChanged();
    this.shortcuts.drop();
    this.shortcuts.exposed.clear();
    this.merged.forgetAll();
    this.plans.forgetAll();
    this.typeIndex.invalidateAll();
  }

  checkMayStart(): void {
    if (this.isClosing)
      throw new BeansError('context-closed', 'the context was closed before it had started');
  }

  /** For a canonical name. */
  hasLocal(name: string): boolean {
    return this.definitions.has(name) || this.singletons.instances.has(name);
  }

  /** The container that has the bean, this one or an ancestor, and the bean's name there. */
  locate(requestedName: string): { container: Container; name: string } | undefined {
    const name = this.definitions.canonicalName(requestedName);
    return this.hasLocal(name) ? { container: this, name } : this.parent?.locate(name);
  }

  isOverridden(requestedName: string): boolean {
    const found = this.locate(requestedName);
    return found !== undefined && found.container.overridden.has(found.name);
  }

  /** For while the files are being read, when no override has been applied yet. */
  isToBeOverridden(name: string): boolean {
    return this.#namesToOverride.some((each) => this.definitions.canonicalName(each) === publicNameOf(name));
  }

  noSuchBean(name: string, location?: SourceLocation): BeansError {
    const otherNames = this.#otherNamesFor(this.definitions.canonicalName(name));
    return this.definitions.noSuchBean(name, location, otherNames);
  }

  /** What may have been meant besides this container's definitions: its ready-made singletons, and its ancestors' beans. */
  #otherNamesFor(wanted: string): string[] {
    const readyMade = [...this.singletons.instances.keys()].filter((name) => !this.definitions.has(name));
    if (!this.parent) return readyMade;
    const inherited = this.parent.definitions.suggester.nearest(wanted) ?? [];
    return readyMade.concat(inherited, this.parent.#otherNamesFor(wanted));
  }
}

const containers = new WeakMap<object, Container>();

export function attachContainer(facade: object, container: Container): void {
  containers.set(facade, container);
}

/** The container behind a bean factory or a context. */
export function containerOf(facade: object): Container {
  const container = containers.get(facade);
  if (!container) throw new BeansError('invalid-option', 'expected a beanwire context or bean factory');
  return container;
}
