// Small Maven projects, each with a verdict that both `validate` and real Spring must give.
import { readdirSync } from 'node:fs';

export interface Fixture {
  readonly name: string;
  /**
   * By their paths in a Maven project, which gets a pom.xml if it has none. All fixtures are compiled together, so
   * each gets a package of its own: `PKG` stands for it, in paths and in texts.
   */
  readonly files: Readonly<Record<string, string>>;
  /** The files of src/main/resources that make up the context. The default is `context.xml`. */
  readonly contexts?: readonly string[];
  /** The code of the only error. Without one, the context starts, and a `Runnable` bean named `use` runs. */
  readonly error?: string;
  /** A part of that error's message or hint. */
  readonly says?: string;
}

const NAMESPACES = ['aop', 'context', 'task', 'util'];
const SCHEMA = 'http://www.springframework.org/schema';
const POM = `<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>com.acme</groupId><artifactId>fixture</artifactId><version>1</version>
</project>`;

/** The file context.xml, with the common namespaces declared. */
export function contextFile(fragment: string): Record<string, string> {
  const prefixes = NAMESPACES.map((name) => `xmlns:${name}="${SCHEMA}/${name}"`);
  const schemas = ['beans', ...NAMESPACES].map(
    (name) => `${SCHEMA}/${name} ${SCHEMA}/${name}/spring-${name}.xsd`,
  );
  const root = `<beans xmlns="${SCHEMA}/beans" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  ${prefixes.join(' ')} xsi:schemaLocation="${schemas.join(' ')}">`;
  return { 'src/main/resources/context.xml': `${root}\n${fragment}\n</beans>` };
}

/** A file in the package `PKG` for each source, which is named after its first type. */
export function javaFiles(...sources: string[]): Record<string, string> {
  return Object.fromEntries(
    sources.map((source) => {
      const [, name] = /\b(?:class|interface|enum|record) (\w+)/.exec(source)!;
      return [`src/main/java/PKG/${name}.java`, `package PKG;\n${source}`];
    }),
  );
}

export function inOwnPackage(fixture: Fixture, index: number): Fixture {
  const name = `com.acme.case${index}`;
  const files = Object.entries({ 'pom.xml': POM, ...fixture.files }).map(([path, text]) => [
    path.replaceAll('PKG', name.replaceAll('.', '/')),
    text.replaceAll('PKG', name),
  ]);
  const says = fixture.says?.replaceAll('PKG', name);
  return { contexts: ['context.xml'], ...fixture, files: Object.fromEntries(files), ...(says && { says }) };
}

/** Those of every `*.fixtures.ts` in this folder, which exports them as `FIXTURES`. */
export async function allFixtures(): Promise<Fixture[]> {
  const tables = readdirSync(import.meta.dirname).filter((name) => name.endsWith('.fixtures.ts'));
  const modules = await Promise.all(tables.sort().map((name) => import(`${import.meta.dirname}/${name}`)));
  return modules.flatMap(({ FIXTURES }) => FIXTURES as Fixture[]).map(inOwnPackage);
}
