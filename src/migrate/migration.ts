// What the parts of a migration hand each other.
import type { BeansError } from '../diagnostics/beans-error.js';
import type { SourceLocation } from '../diagnostics/source-location.js';

/** A file of the new project. */
export interface PlannedFile {
  /** From the new project's folder, with forward slashes. */
  readonly path: string;
  readonly content: string | Uint8Array;
}

/** An element that can't run on Node, and has been commented out. */
export interface RemovedElement {
  /** As it is written: `tx:advice`. */
  readonly name: string;
  readonly namespace: string;
  /** In the Java project. */
  readonly location: SourceLocation;
  /** The beans to port that have taken its names. */
  readonly standIns: readonly { readonly beanName: string; readonly className: string }[];
}

/** A class or an interface that has been begun, for a person to finish. */
export interface PortedClass {
  readonly javaName: string;
  readonly path: string;
  /** Its Java file, if the project has that. */
  readonly source: string | undefined;
  /** The beans of this class. */
  readonly uses: readonly { readonly beanName: string | undefined; readonly location: SourceLocation }[];
  /** The Java names of the other ported classes whose beans its beans need. */
  readonly needs: readonly string[];
  /** The methods that still throw or warn. */
  readonly methodsToPort: readonly string[];
}

export interface PortedClasses {
  readonly classes: readonly PortedClass[];
  /** The TypeScript files, among them the registry `src/classes.ts`. */
  readonly files: readonly PlannedFile[];
  readonly problems: readonly BeansError[];
}
