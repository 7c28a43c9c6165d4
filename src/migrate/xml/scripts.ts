// The SQL scripts of a database that can't run on Node. Many projects have the same ones for PostgreSQL beside them.
import { filledAttribute } from '../../reader/attributes.js';
import { elementsIn, shortNameOf, type XmlAttribute, type XmlElement } from '../../reader/element.js';
import type { JavaProject } from '../java-project.js';
import { foreignUrlsOf } from './data-sources.js';
import { namesOf } from './stand-ins.js';

const JAVA_DATABASE = /(?<![a-z\d])(hsqldb|hsql|h2|derby)(?![a-z\d])/gi;

/** The `location`s of scripts that are to change, each with its new value. */
export function postgresScripts(root: XmlElement, project: JavaProject): Map<XmlAttribute, string> {
  const elements = [...elementsIn(root)];
  const replaced = elements.filter((each) => foreignUrlsOf(each).length > 0).flatMap(namesOf);
  const runsOnAnother = (element: XmlElement): boolean =>
    element.name === 'embedded-database' ||
    replaced.includes(filledAttribute(element, 'data-source')?.value ?? 'dataSource');
  const locations = elements
    .filter((each) => shortNameOf(each.namespace) === 'jdbc' && runsOnAnother(each))
    .flatMap(({ children }) => children.flatMap((script) => filledAttribute(script, 'location') ?? []));

  const scripts = new Map<XmlAttribute, string>();
  for (const attribute of locations) {
    const { value, location } = attribute;
    const sibling = ['postgresql', 'postgres']
      .map((name) => value.replace(JAVA_DATABASE, name))
      .find((each) => each !== value && project.find(each, location).length > 0);
    if (sibling) scripts.set(attribute, sibling);
  }
  return scripts;
}
