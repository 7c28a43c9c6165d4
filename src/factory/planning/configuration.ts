import { type BuiltIns, ClassLoader } from '../../classes/class-loader.js';
import { ClassRegistry } from '../../classes/class-registry.js';
import { Converter } from '../../classes/converter.js';
import type { ModuleLoader } from '../../classes/module-loader.js';
import type { DefinitionField } from '../../definitions/bean-definition.js';
import { DefinitionRegistry } from '../../definitions/definition-registry.js';
import { MergedDefinitions } from '../../definitions/merged-definitions.js';
import { publicNameOf } from '../../definitions/scoped-target.js';
import { type BeansError, type Report, throwProblem } from '../../diagnostics/beans-error.js';
import { type Diagnostic, printWarning, toDiagnostic } from '../../diagnostics/diagnostic.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import { Environment } from '../../environment/environment.js';
import type { FileSystem } from '../../resources/file-system.js';
import { ResourceLoader } from '../../resources/resource-loader.js';
import { ExtensionPoints } from './extension-points.js';
import { HookRule } from './hook-rule.js';
import { Plans } from './plan.js';
import { ContextSecrets } from './secrets.js';
import { StartupSteps } from './startup-steps.js';
import { TypeIndex } from './type-index.js';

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
  /** How many beans may be starting or stopping at once. The default, 1, is Spring's order. */
  concurrency?: number | undefined;
  /** How long one callback may take, in milliseconds. By default there is no limit. */
  timeouts?: Timeouts | undefined;
  /** Default: print to standard error. */
  onWarning?: ((warning: Diagnostic) => void) | undefined;
}

export interface Timeouts {
  /** For factory, init and start methods. One that passes it fails the start. */
  start?: number | undefined;
  /** For stop and destroy methods. One that passes it gets a warning, and is no longer waited for. */
  stop?: number | undefined;
}

/** Where classes and files come from. The entry points hand these down from the folders below this one. */
export interface Loaders {
  builtIns?: BuiltIns;
  modules?: ModuleLoader;
  files?: FileSystem | undefined;
}

/** A bean's name in the container that has it, which may be an ancestor of the one that was asked. */
export interface Found<Owner> {
  readonly container: Owner;
  readonly name: string;
}

/** The half of a container that planning works on: what is defined, and what is known of it. It can't make a bean. */
export class Configuration {
  readonly definitions = new DefinitionRegistry();
  readonly merged: MergedDefinitions;
  readonly plans: Plans;
  readonly environment: Environment;
  readonly resources: ResourceLoader;
  readonly converter: Converter;
  readonly hooks: HookRule = new HookRule(this);
  readonly extensions: ExtensionPoints = new ExtensionPoints(this.hooks, () => this.forgetDecisions());
  readonly typeIndex: TypeIndex = new TypeIndex(this);
  readonly secrets: ContextSecrets = new ContextSecrets(this);
  readonly startup = new StartupSteps();
  /** The names of the beans that a test has replaced. */
  readonly overridden = new Set<string>();
  /** Hot reloading replaces it when code changes. */
  classes: ClassLoader;
  /** The validator replaces these two, to collect problems. */
  report: Report = throwProblem;
  warn: Report;
  readonly concurrency: number;
  readonly timeouts: Timeouts;
  readonly parent: this | undefined;
  readonly #namesToOverride: string[];

  /** `instances` are the finished singletons, whose classes tell more than their definitions. */
  constructor(
    options: FactoryOptions & { overrides?: object | undefined },
    loaders: Loaders,
    featureFields: readonly DefinitionField[],
    readonly instances: ReadonlyMap<string, unknown>,
    parent: Configuration | undefined,
  ) {
    const { classes, classpath, profiles, properties, env, onWarning = printWarning } = options;
    this.parent = parent as this | undefined;
    this.concurrency = options.concurrency ?? 1;
    this.timeouts = { ...options.timeouts };
    this.environment = new Environment({ profiles, properties, env, parent: parent?.environment });
    this.resources = new ResourceLoader({ classpath, files: loaders.files });
    const registry = classes ?? parent?.classes.registry ?? new ClassRegistry();
    const modules = registry.generated?.loader(loaders.modules) ?? loaders.modules;
    this.classes = new ClassLoader({ registry, builtIns: loaders.builtIns, modules });
    for (const [value, source] of registry.generated?.unnamedClasses() ?? [])
      this.classes.noteSource(value, source);
    this.#namesToOverride = Object.keys(options.overrides ?? {});
    this.converter = new Converter(this);
    this.merged = new MergedDefinitions(this.definitions, parent?.merged, featureFields);
    this.plans = new Plans(this.merged, parent?.plans);
    this.warn = (problem) => onWarning(toDiagnostic(this.secrets.hideIn(problem), 'warning'));
    this.definitions.allowOverriding = options.allowBeanDefinitionOverriding ?? true;
    this.definitions.onChange = (name) => this.definitionChanged(name);
  }

  /** For any change that may make planning decide otherwise. */
  forgetDecisions(): void {
    this.plans.forgetDecisions();
  }

  definitionChanged(name: string): void {
    this.secrets.definitionChanged(name);
    this.forgetDecisions();
    this.merged.forget(name).forEach((affected) => {
      this.plans.forget(affected);
      this.typeIndex.definitionChanged(affected);
    });
  }

  definitionsChanged(): void {
    this.secrets.definitionsChanged();
    this.forgetDecisions();
    this.merged.forgetAll();
    this.plans.forgetAll();
    this.typeIndex.invalidateAll();
  }

  /** For a canonical name. */
  hasLocal(name: string): boolean {
    return this.definitions.has(name) || this.instances.has(name);
  }

  /** The container that has the bean, this one or an ancestor, and the bean's name there. */
  locate(requestedName: string): Found<this> | undefined {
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
    const readyMade = [...this.instances.keys()].filter((name) => !this.definitions.has(name));
    if (!this.parent) return readyMade;
    const inherited = this.parent.definitions.suggester.nearest(wanted) ?? [];
    return readyMade.concat(inherited, this.parent.#otherNamesFor(wanted));
  }
}
