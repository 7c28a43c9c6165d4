// What the parts of a migration hand each other.
import type { BeansError } from '../diagnostics/beans-error.js';
import type { SourceLocation } from '../diagnostics/source-location.js';
import type { XmlNode } from '../reader/attributes.js';
import type { JavaSources } from '../source/java/java-sources.js';
import type { JavaProject } from './java-project.js';
import type { XmlEdit } from './java/xml-edits.js';

/** What every step reads of the Java project. */
export interface Analysis {
  readonly project: JavaProject;
  readonly java: JavaSources;
  /** The elements and attributes that can't run on Node. */
  readonly unrunnable: ReadonlySet<XmlNode>;
  /** Whether the new project keeps the stubs that 0.1.0 wrote for what has been built in since, such as data sources. */
  readonly hasOwnInfrastructure: boolean;
  /** The absolute folder of the Java project. */
  readonly base: string;
  /** A file's path in the new project. */
  readonly pathOf: (file: string) => string;
}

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
  readonly standIns: readonly StandIn[];
}

export interface StandIn {
  readonly beanName: string;
  readonly className: string;
}

/** A class or an interface that has been begun, for a person to finish. */
export interface PortedClass {
  readonly javaName: string;
  readonly path: string;
  /** Its Java file, if the project has that. */
  readonly source: string | undefined;
  /** The beans of this class. */
  readonly uses: readonly { readonly beanName: string | undefined; readonly location: SourceLocation }[];
  /** The Java names of its supertypes, and of the other ported classes whose beans its beans need. */
  readonly needs: readonly string[];
  /** The Java names of the ported classes in its fields and signatures. */
  readonly handles?: readonly string[];
  /** The methods that still throw or warn. */
  readonly methodsToPort: readonly string[];
  /** How many of its methods and constructors have been translated, other than plain accessors. */
  readonly translated: number;
  /** False if all of it has been written, or if it is a library's type that signatures only name. */
  readonly hasWorkLeft: boolean;
}

export interface PortedClasses {
  readonly classes: readonly PortedClass[];
  /** The TypeScript files, among them the registry `src/classes.ts`. */
  readonly files: readonly PlannedFile[];
  readonly xmlEdits: readonly XmlEdit[];
  readonly problems: readonly BeansError[];
}

/** A context of the new project. Its paths are from the new project's folder. */
export interface EntryPoint {
  readonly name: string;
  readonly files: readonly string[];
  readonly parent: string | undefined;
  readonly profiles: readonly string[];
  readonly classpath: readonly string[];
}

/** A file that is taken over from the Java project. */
export interface CopiedFile extends PlannedFile {
  /** An absolute path. */
  readonly source: string;
  readonly content: Buffer;
  /**
   * `broken` is a Spring file that can't be read, and is copied as it is. `filtered` is one whose only change is that
   * the build's properties are filled in. Edits move no line.
   */
  readonly kind: 'unchanged' | 'filtered' | 'rewritten' | 'broken' | 'resource';
  /** Whether the build's properties have been filled in. */
  readonly isFiltered: boolean;
}

export interface KeyUse {
  readonly key: string;
  readonly location: SourceLocation;
}

/** A placeholder that has no value yet. */
export interface OpenPlaceholder {
  readonly key: string;
  readonly uses: readonly SourceLocation[];
}

/** A file that the XML names and the project lacks. */
export interface MissingFile {
  /** As it is written. */
  readonly name: string;
  /** Where the new project will look for it, if that is inside it. */
  readonly path: string | undefined;
  readonly location: SourceLocation;
}

/** All that MIGRATION.md tells of. Locations are in the Java project, and `pathOf` leads to the new one. */
export interface Migration extends Pick<Analysis, 'base' | 'pathOf'> {
  /** `npm start` runs the first, together with its parent. */
  readonly entryPoints: readonly EntryPoint[];
  readonly copied: readonly CopiedFile[];
  readonly removed: readonly RemovedElement[];
  readonly classes: readonly PortedClass[];
  readonly placeholders: readonly OpenPlaceholder[];
  readonly missingFiles: readonly MissingFile[];
  /** The npm packages that the data sources need. */
  readonly drivers: readonly string[];
  /** What has been migrated but needs a person's decision, each with its remedy as the hint. */
  readonly warnings: readonly BeansError[];
  /** What could not be migrated. */
  readonly problems: readonly BeansError[];
}

/** Lists the open placeholders and the missing properties files. */
export const PROPERTIES_TEMPLATE = 'missing.properties.template';
