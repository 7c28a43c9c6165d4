import { dirname } from 'node:path';
import type { Report } from '../../diagnostics/beans-error.js';
import { classFacts } from '../../source/java/facts/class-facts.js';
import { JavaSources } from '../../source/java/java-sources.js';
import type { SourceProject } from '../../source/project/project.js';
import { JavaClasspath } from './classpath.js';
import type { Libraries } from './libraries.js';

/** The Java projects that one call of `validate` looks at. */
export class JavaWorkspace {
  readonly #sources = new Map<string, Promise<JavaSources>>();

  constructor(
    private readonly project: SourceProject,
    private readonly report: Report,
    private readonly libraries: Libraries,
  ) {}

  /** Nothing for a file that is in no Maven or Gradle project. */
  async classpathOf(file: string): Promise<JavaClasspath | undefined> {
    const pom = this.project.findUpwards('pom.xml', dirname(file));
    if (!pom) return undefined;
    const top = dirname(pom);
    if (!this.#sources.has(top)) this.#sources.set(top, JavaSources.open(top, this.report, this.project));
    const sources = await this.#sources.get(top)!;
    const jars = this.libraries.open(this.libraries.given ?? []);
    return new JavaClasspath(sources, sources, [jars, classFacts], [], jars.damaged);
  }
}
