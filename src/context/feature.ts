// What a feature offers. Each folder of features/ has one such descriptor, and the core knows the features by it alone.
import type { ClassRegistry } from '../classes/class-registry.js';
import type { Input, TextInput } from '../classes/input.js';
import type { BeanDefinition } from '../definitions/bean-definition.js';
import type { Container, FactoryFeature } from '../factory/container.js';
import type { Steps } from '../factory/creation/task.js';
import type { Plan } from '../factory/planning/plan.js';
import type { NamespaceHandler } from '../reader/namespace-handler.js';
import type { XSyntax } from '../reader/x-namespace.js';

export interface Feature extends FactoryFeature {
  /** The handlers of its own XML namespaces. Each has an XSD of its name in schemas/. */
  readonly namespaces?: readonly NamespaceHandler[];
  /** What it adds to the `x:` namespace. */
  readonly syntax?: XSyntax;
  /** Imports what the files that were just read will need of it, so that `getBean` needn't wait. */
  afterReading?(container: Container): Steps<void>;
  /** Registers the classes that most contexts use, and that are therefore always loaded. */
  registerClasses?(classes: ClassRegistry): void;
  /** Its other built-in classes. */
  readonly classGroups?: readonly ClassGroup[];
  /** Matches the simple names of its classes that only read files or parse text. The tools may make these. */
  readonly harmlessClasses?: RegExp;
  /** Matches the simple names of its classes that hold data or connections. A reload keeps them unless the edit reaches them. */
  readonly durableClasses?: RegExp;
  /** The application's packages that a built-in bean may load. A compiled context takes along those that are installed. */
  packagesOf?(definition: BeanDefinition): string[];
  /** Called by the validator for each bean of a built-in class, whichever feature has that class. */
  checkBean?(bean: CheckedBean): Steps<void> | void;
  /** The checks of those singletons of a container that report their health by themselves, by name. It makes no bean. */
  healthChecks?(container: Container): Promise<ReadonlyMap<string, HealthCheck>>;
}

/** Rejects if its component is down. The signal tells that it is no longer waited for. */
export type HealthCheck = (signal: AbortSignal) => Promise<void>;

/** Built-in classes that load together, when one of them is first named. */
export interface ClassGroup {
  /** Matches the name of every class in the group. */
  readonly names: RegExp;
  /** For the classes that 0.1.0 lacked, and of which an application may therefore have its own in a mapped package. */
  readonly yieldsToMapped?: true;
  readonly load: () => Promise<{ register(classes: ClassRegistry): void }>;
}

/** A built-in bean that is being validated. The methods report what they find. */
export interface CheckedBean {
  readonly container: Container;
  readonly plan: Plan;
  /** Without its package. */
  readonly className: string;
  /** What each property would be given. */
  readonly inputs: ReadonlyMap<string, Input>;
  /** Whether the files are meant for Spring itself. */
  readonly isForJava: boolean;
  /** Whether they are known to run on Node. Files that name only built-in classes may be taken for both. */
  readonly isForNode: boolean;
  /** Whether the project's package.json says that it may be installed without a package. */
  isOptionalPackage(name: string): boolean;
  /** Really makes the bean, unless that takes a class that isn't harmless or a value that only the deployment has. */
  tryToMake(): Steps<void>;
  /** Sets the properties that are text on an instance that nobody else gets, for setters that check their values. */
  trySetters(): void;
  /** What the bean would be whose name a property holds. */
  beanNamedBy(property: string): Input | undefined;
  /** Checks that `target` has the method whose name a property holds. */
  checkMethod(target: Input | undefined, property: string): void;
  /** Checks that a class has a static field. A class that is missing is reported only if `reportsClass`. */
  checkStaticField(className: string, field: TextInput, reportsClass: boolean): Steps<void>;
}
