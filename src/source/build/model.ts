// What a Maven or Gradle build declares. Nothing is run to learn it.

export interface JavaBuild {
  readonly tool: 'Maven' | 'Gradle';
  /** The folder of the outermost build file, or the one around all modules if some lie beside it. */
  readonly top: string;
  readonly sourceSets: readonly SourceSet[];
  /** The names of the Maven profiles that its POMs declare. */
  readonly profiles: readonly string[];
  /** The one whose folders hold a file. For another file of a module, its main one. */
  sourceSetOf(path: string): SourceSet | undefined;
  /** Whether a file is an archetype's template, which Spring never sees. */
  isTemplate(path: string): boolean;
  /** Whether a file lies in a resource folder whose includes and excludes leave it out. */
  isExcluded(path: string): boolean;
  /** What fills in the build's properties when it copies a file, if it does. */
  filterOf(path: string): ((text: string) => string) | undefined;
}

/** A module's main code, or its tests. */
export interface SourceSet {
  /** The module's folder. */
  readonly module: string;
  readonly isTest: boolean;
  readonly javaFolders: readonly string[];
  /** The roots that it adds to the classpath. */
  readonly resourceFolders: readonly string[];
  /** What a web application's paths, such as `/WEB-INF/db.xml`, begin at. */
  readonly webFolders: readonly string[];
  /** Itself, and then the source sets that it depends on, directly or not. */
  readonly classpath: readonly SourceSet[];
  /** What else it compiles, each as a phrase such as `the Kotlin source in core/src/main/kotlin`. */
  readonly unread: readonly string[];
  /** Those that it declares for the libraries of a group. */
  versionsOf(group: string): string[];
  /** The libraries of its whole classpath: the jars that are on this machine, and `group:artifact` of the others. */
  libraries(): { readonly jars: readonly string[]; readonly missing: readonly string[] };
}

export interface BuildOptions {
  /** As for `mvn -P`: `!name` switches a profile off. */
  readonly mavenProfiles?: readonly string[] | undefined;
  /** For `${env.NAME}`, and to find the local repositories. By default, the process's. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined;
}
