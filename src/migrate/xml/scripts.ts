// The SQL scripts of a database that can't run on Node. Many projects have the same ones for PostgreSQL beside them.
import { filledAttribute } from '../../reader/attributes.js';
import { elementsIn, shortNameOf, type XmlAttribute, type XmlElement } from '../../reader/element.js';
import type { JavaProject } from '../java-project.js';
import type { JavaDatabase } from '../sql-dialect.js';
import { foreignUrlsOf, textIn } from './data-sources.js';
import { namesOf } from './stand-ins.js';

const JAVA_DATABASE = /(?<![a-z\d])(hsqldb|hsql|h2|derby)(?![a-z\d])/gi;

/** The `location`s of scripts that are to change, each with its new value. */
export function postgresScripts(root: XmlElement, project: JavaProject): Map<XmlAttribute, string> {
  const scripts = new Map<XmlAttribute, string>();
  for (const { attribute } of scriptsOfOtherDatabases(root)) {
    const { value, location } = attribute;
    const sibling = ['postgresql', 'postgres']
      .map((name) => value.replace(JAVA_DATABASE, name))
      .find((each) => each !== value && project.find(each, location).length > 0);
    if (sibling) scripts.set(attribute, sibling);
  }
  return scripts;
}

/** The files of the scripts that have no version for PostgreSQL, each with the database that it is written for. */
export function scriptsToRespell(
  root: XmlElement,
  project: JavaProject,
  replaced: ReadonlyMap<XmlAttribute, string>,
): [string, JavaDatabase][] {
  return scriptsOfOtherDatabases(root).flatMap(({ attribute, database }) => {
    const name = /^(?:jdbc:)?(hsql|h2|derby)/i.exec(database)?.[1]?.toLowerCase() as JavaDatabase | undefined;
    if (!name || replaced.has(attribute)) return [];
    return project
      .find(attribute.value, attribute.location)
      .map((file): [string, JavaDatabase] => [file, name]);
  });
}

/** `database` is the type of an embedded one, or else a URL. */
function scriptsOfOtherDatabases(root: XmlElement): { attribute: XmlAttribute; database: string }[] {
  const elements = [...elementsIn(root)];
  const databaseOf = (element: XmlElement): string | undefined =>
    element.name === 'embedded-database'
      ? (filledAttribute(element, 'type')?.value ?? 'HSQL')
      : foreignUrlsOf(element).map(textIn)[0];
  const byName = new Map(
    elements.flatMap((each) =>
      databaseOf(each) ? namesOf(each).map((name) => [name, databaseOf(each)]) : [],
    ),
  );
  return elements
    .filter((each) => shortNameOf(each.namespace) === 'jdbc')
    .flatMap((element) => {
      const database =
        databaseOf(element) ?? byName.get(filledAttribute(element, 'data-source')?.value ?? 'dataSource');
      if (database === undefined) return [];
      const locations = element.children.flatMap((script) => filledAttribute(script, 'location') ?? []);
      return locations.map((attribute) => ({ attribute, database }));
    });
}
