import type { Declaration } from './declaration.js';
import type { Parameter } from './type.js';

/** Where the XML says that a class is. */
export type ClassSource = ModuleReference | MappedClass;

/** `./mail/smtp.ts#SmtpMailer`, `pg#Pool`, `node:http#Server`. */
export interface ModuleReference {
  readonly kind: 'module';
  readonly specifier: string;
  /** `default` if the reference names none. Dots lead to members: `promises.Resolver`. */
  readonly exportName: string;
  /** The folder that the specifier is resolved from: that of the file that names it. */
  readonly from: string;
}

/** `com.acme.dao.UserDao` with `com.acme` mapped to a folder. */
export interface MappedClass {
  readonly kind: 'mapped';
  readonly folder: string;
  /** What follows the package: `dao.UserDao`, `dao.Outer$Inner` or `dao.Outer.Inner`. */
  readonly name: string;
}

/** The user's own `import`, for a runner with its own module system. */
export type ImportFunction = (specifier: string) => Promise<unknown>;

/** Reaches users' modules. A compiled context has none. */
export interface ModuleLoader {
  /**
   * Imports the export: a class, or a function or object that serves for its factory methods.
   * Rejects with a `BeansError`: `unknown-class` if it isn't there, `bean-failed` if its module throws.
   */
  load(source: ClassSource, userImport: ImportFunction | undefined): Promise<unknown>;

  /**
   * The parameters that the source text of a function or of a class's own constructor shows, each
   * typed by its default value. Nothing for native code, or for a class that has no constructor.
   */
  readParameters(callable: object): Parameter[] | undefined;

  /** Whether a specifier that looks like a package's leads to a file of the project, as a workspace's or an alias does. */
  leadsIntoProject(reference: ModuleReference): boolean;

  /** Whether a mapped package has a file for the class. */
  hasMapped(source: MappedClass): boolean;

  /** For a loader that gives stand-ins: whether this one was read from the source of that real class. */
  standsFor?(standIn: object, real: object): boolean;

  /** For a loader that watches: a component scan has looked into this folder, which may be missing. */
  noteScan?(folder: string): void;

  /** What the types say of a class, an interface or another export. This runs nothing, and may throw `missing-types`. */
  declarationOf(source: ClassSource): Declaration | undefined;

  /** For an id that an earlier declaration has mentioned. */
  declarationWithId(id: string): Declaration | undefined;
}
