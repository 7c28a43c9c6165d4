import type { BeanDefinition } from '../definitions/bean-definition.js';
import { walkValues } from '../definitions/walk.js';
import { BeansError } from '../diagnostics/beans-error.js';
import type { SourceLocation } from '../diagnostics/source-location.js';
import { DEFAULT_SYNTAX, splitPlaceholders } from '../environment/placeholder-parser.js';
import type { Container } from '../factory/container.js';
import type { Steps } from '../factory/creation/task.js';
import type { JavaClasspath } from './java/classpath.js';
import type { CustomConversions } from './java/conversion.js';

/** A problem before it is judged. */
export interface Fault {
  readonly problem: BeansError;
  /** It shows only when this bean is made. */
  readonly bean: string | undefined;
  /** Whether the context may load in spite of it, whichever beans are made. */
  readonly isWarning: boolean;
}

/** One bean's use of another. */
export interface Dependency {
  /** The name that the bean is defined under. */
  readonly name: string;
  /** A bean that is needed `later` isn't made along with the one that needs it. */
  readonly when: 'depends-on' | 'argument' | 'property' | 'later';
  /** The property, the argument or the attribute. */
  readonly through: string;
  /** Whether a parent context has it. */
  readonly isInherited: boolean;
  readonly location: SourceLocation | undefined;
}

/** The files around a context of which only a part may have been read. */
export interface WorkspaceIndex {
  /** Of all its Java contexts, as any of them may be loaded together. */
  readonly unreadBeanSources: ReadonlySet<string>;
  /** The readings of its files that are in a Maven or Gradle project. */
  readonly javaContexts: readonly ValidationState[];
  /** Whether any of its files is meant for Spring alone. */
  readonly hasJavaFiles: boolean;
  definesBean(name: string): boolean;
  /** Whether any of its contexts switches decorators on with this element, as with `tx:annotation-driven`. */
  hasSwitch(element: string): boolean;
  /** The XML files in which an attribute may refer to a bean by this name. */
  filesThatReferTo(name: string): ReadonlySet<string> | undefined;
  definesProperty(key: string): boolean;
  /** Where its properties and YAML files have a key. */
  placesOfProperty(key: string): SourceLocation[];
  /** Whether a placeholder configurer that isn't Spring's may take values from anywhere. */
  hasOwnConfigurer(): boolean;
  /** A hint at the name that was meant. */
  suggestBean(name: string): string | undefined;
  /** The definitions of a name, nearest to the file first. */
  definitionsOf(name: string, file: string | undefined): readonly BeanDefinition[];
}

export function placeholderKeysIn(text: string): string[] {
  return text.match(/\$\{[^{}:]*/g)?.map((opening) => opening.slice('${'.length)) ?? [];
}

function hasParts(name: string, parts: readonly string[]): boolean {
  return (
    name.startsWith(parts[0]!) && name.endsWith(parts.at(-1)!) && parts.every((part) => name.includes(part))
  );
}

/** What is found out about one context without running it. */
export class ValidationState {
  /** The XML files that were read. */
  readonly files: string[] = [];
  readonly faults: Fault[] = [];
  /** For each bean, with those of its inner beans, in the order in which they are met. */
  readonly dependencies = new Map<string, Dependency[]>();
  /** The Java classes that nothing is known of. */
  readonly uncheckedClasses = new Set<string>();
  /** The names of beans that exist, but whose definitions are out of sight. */
  readonly namesElsewhere = new Set<string>();
  /** The like, for names with placeholders: what stands between these. */
  readonly #namePatterns = new Map<string, string[]>();
  /** The like, for families of names: how these begin. */
  readonly prefixesElsewhere = new Set<string>();
  readonly customScopes = new Set<string>();
  /** The parent definitions that were taken from other files of the workspace. */
  readonly borrowed = new Set<string>();
  /** Where placeholders had no value, so that the text there says nothing. */
  readonly unresolved = new Set<SourceLocation | undefined>();
  /** Something that can't be run here may add beans, or supply properties. */
  mayHaveOtherBeans = false;
  mayHaveOtherProperties = false;
  /** A block or an import that only the deployment decides may hold any element. */
  hasUndecidedParts = false;
  hasConfigurer = false;
  hasConstantOfUnknownType = false;
  /** With no registry and no module reference, the files are meant for Spring itself. */
  isForJava = false;
  /** Whether the files are known to run on Node. Those that name only built-in classes may be taken for both. */
  isForNode = false;
  checksJavaClasses: boolean;
  workspace: WorkspaceIndex | undefined;
  /** In a Maven or Gradle project: the classes that Spring would load. */
  java: JavaClasspath | undefined;
  /** There, what wasn't read and may define beans of any name, as phrases such as `the scan of org.other`. */
  readonly unreadBeanSources = new Set<string>();
  /** Those of them that may define beans of the project's own classes, as a library's scan or file can't. */
  readonly unreadOwnBeanSources = new Set<string>();
  /** There, whether Spring Boot adds the beans that its libraries and settings call for. */
  isAutoConfigured = false;
  /** There, whether Spring acts on `@Autowired`, `@Bean` and their kin. */
  hasAnnotationConfig = false;
  /** There, the context's own editors and converters, once a conversion has asked for them. */
  javaConversions: CustomConversions | undefined;
  /** The bean that is being checked. */
  bean: string | undefined;

  constructor(
    readonly container: Container,
    readonly assumed: readonly string[],
    readonly parent: ValidationState | undefined,
  ) {
    this.checksJavaClasses = !container.classes.registry.isEmpty;
    container.report = (problem) => this.report(problem);
  }

  /** This context and its ancestors, nearest first. */
  get lineage(): ValidationState[] {
    return [this, ...(this.parent?.lineage ?? [])];
  }

  get hasUnseenBeans(): boolean {
    return this.mayHaveOtherBeans || this.workspace !== undefined || (this.parent?.hasUnseenBeans ?? false);
  }

  isDefinedElsewhere(name: string): boolean {
    return (
      this.namesElsewhere.has(name) ||
      [...this.prefixesElsewhere].some((prefix) => name.startsWith(prefix)) ||
      [...this.#namePatterns.values()].some((parts) => hasParts(name, parts)) ||
      Boolean(this.workspace?.definesBean(name) || this.parent?.isDefinedElsewhere(name))
    );
  }

  /** For beans that a condition, a loop or an `x:id` may define when the context runs. */
  noteUndecided(writtenNames: readonly string[]): void {
    this.mayHaveOtherBeans = true;
    this.hasUndecidedParts = true;
    for (const name of writtenNames) {
      const parts = splitPlaceholders(name, DEFAULT_SYNTAX).map((part) =>
        typeof part === 'string' ? part : '',
      );
      if (name.includes('${')) this.#namePatterns.set(name, parts);
      else this.namesElsewhere.add(name);
    }
  }

  /** `db.*` stands for every key that begins with `db.`. As the `key`, it asks whether any of them is assumed. */
  isAssumed(key: string): boolean {
    if (key.endsWith('.*') && this.assumed.some((each) => each.startsWith(key.slice(0, -1)))) return true;
    return this.assumed.some((each) =>
      each.endsWith('*') ? key.startsWith(each.slice(0, -1)) : key === each,
    );
  }

  /** Whether a text holds a placeholder whose value will only be known in the deployment. */
  isUnsettled(text: string, location: SourceLocation | undefined): boolean {
    if (this.unresolved.size > 0 && this.unresolved.has(location)) return true;
    if (!text.includes('${')) return false;
    if (this.mayHaveOtherProperties || this.workspace) return true;
    return placeholderKeysIn(text).some((key) => this.isAssumed(key));
  }

  hasUnsettledText(definition: BeanDefinition): boolean {
    let found = false;
    walkValues(definition, (value) => {
      found ||= value.kind === 'text' && this.isUnsettled(value.text, value.location);
    });
    return found;
  }

  report(problem: BeansError): void {
    if (problem.code === 'unresolved-placeholder' && problem.location) this.unresolved.add(problem.location);
    this.faults.push({ problem, bean: this.bean, isWarning: false });
  }

  warn(problem: BeansError): void {
    this.faults.push({ problem, bean: this.bean, isWarning: true });
  }

  /** Does a part of the checking, which a problem ends. */
  noting<T>(work: () => T, location?: SourceLocation): T | undefined {
    try {
      return work();
    } catch (error) {
      return this.#note(error, location);
    }
  }

  *notingSteps<T>(work: Steps<T>, location?: SourceLocation): Steps<T | undefined> {
    try {
      return yield* work;
    } catch (error) {
      return this.#note(error, location);
    }
  }

  #note(error: unknown, location: SourceLocation | undefined): undefined {
    if (!(error instanceof BeansError)) throw error;
    this.report(error.at(location));
    return undefined;
  }
}
