// What served HTTP in the Java project, and the page that lists it.
import { elementsIn, type XmlElement } from '../../../reader/element.js';
import type { JavaSources } from '../../../source/java/java-sources.js';
import { parseWebXml } from '../../../source/java/web-xml.js';
import type { JavaProject } from '../../java-project.js';
import type { PortedClass } from '../../migration.js';
import { code, table } from '../markdown.js';
import type { Page } from '../page.js';
import { javaRoutes } from './java-routes.js';
import type { Route } from './route.js';
import { xmlRoutes } from './xml-routes.js';

export interface WebLayer {
  readonly routes: readonly Route[];
  /** The root element of each web.xml. */
  readonly descriptors: readonly XmlElement[];
}

export async function readWebLayer(
  project: JavaProject,
  java: JavaSources,
  classes: readonly PortedClass[],
): Promise<WebLayer> {
  const descriptors: XmlElement[] = [];
  for (const { file } of project.webApplications) {
    // Its faults were reported when its contexts were read.
    const root = await parseWebXml(file, () => {}, project.builtFiles);
    if (root) descriptors.push(root);
  }
  const beanClasses = classes.filter(({ uses }) => uses.length > 0).map(({ javaName }) => javaName);
  return { routes: [...javaRoutes(java, beanClasses), ...xmlRoutes(project.roots)], descriptors };
}

export function webSection(page: Page, { routes, descriptors }: WebLayer): string[] {
  return [...routeSection(page, routes), ...descriptors.flatMap((root) => descriptorSection(page, root))];
}

function routeSection(page: Page, routes: readonly Route[]): string[] {
  if (routes.length === 0) return [];
  const rows = routes
    .toSorted((a, b) => Number(a.path > b.path) - Number(a.path < b.path))
    .map(({ methods, path, parameters, handler, className, location }) => [
      methods.length > 0 ? codes(methods) : 'any',
      code(path),
      codes(parameters),
      page.classLink(className, handler),
      page.javaPlace(location),
    ]);
  return [
    '## Routes',
    'A path is the one within its servlet, whose own mapping may put a prefix before it. In Spring MVC, a `query` ' +
      'parameter may also come from a form, and a `model` object is filled from both.',
    table(['Method', 'Path', 'Parameters', 'Handler', 'Declared at'], rows),
  ];
}

function descriptorSection(page: Page, app: XmlElement): string[] {
  const mappingsOf = (kind: string, element: XmlElement) =>
    named(app, `${kind}-mapping`).filter(
      (mapping) => textsOf(mapping, `${kind}-name`)[0] === textsOf(element, `${kind}-name`)[0],
    );
  const servlets = named(app, 'servlet').map((servlet) => [
    cell(servlet, 'servlet-name'),
    cell(servlet, 'servlet-class', 'jsp-file'),
    codes(mappingsOf('servlet', servlet).flatMap((mapping) => textsOf(mapping, 'url-pattern'))),
  ]);
  // A request passes the filters in the order of their mappings.
  const orderOf = (filter: XmlElement) => mappingsOf('filter', filter)[0]?.location.line ?? Number.MAX_VALUE;
  const filters = named(app, 'filter')
    .toSorted((a, b) => orderOf(a) - orderOf(b))
    .map((filter) => [
      cell(filter, 'filter-name'),
      cell(filter, 'filter-class'),
      codes(mappingsOf('filter', filter).flatMap((each) => textsOf(each, 'url-pattern', 'servlet-name'))),
      // The values may be secrets.
      cell(filter, 'param-name'),
    ]);
  const listeners = named(app, 'listener').map((listener) => [cell(listener, 'listener-class')]);
  const constraints = named(app, 'security-constraint').flatMap((constraint) =>
    named(constraint, 'web-resource-collection').map((collection) => [
      cell(collection, 'url-pattern'),
      methodsOf(collection),
      rolesOf(constraint),
      cell(constraint, 'transport-guarantee'),
    ]),
  );
  const logins = named(app, 'login-config').map((login) => [
    cell(login, 'auth-method'),
    cell(login, 'form-login-page', 'form-error-page'),
  ]);
  const errorPages = named(app, 'error-page').map((each) => [
    cell(each, 'error-code', 'exception-type') || 'any',
    cell(each, 'location'),
  ]);
  return [
    `## ${page.javaFile(app.location.file)}`,
    ...titledTable('Servlets', ['Name', 'Class', 'Paths'], servlets),
    ...titledTable('Filters', ['Name', 'Class', 'Paths or servlets', 'Settings'], filters),
    ...titledTable('Listeners', ['Class'], listeners),
    ...titledTable('Security constraints', ['Paths', 'Methods', 'Roles', 'Transport'], constraints),
    ...titledTable('Login', ['Method', 'Pages'], logins),
    ...titledTable('Error pages', ['Error', 'Page'], errorPages),
  ];
}

function methodsOf(collection: XmlElement): string {
  const omitted = cell(collection, 'http-method-omission');
  return omitted ? `all but ${omitted}` : cell(collection, 'http-method') || 'all';
}

function rolesOf(constraint: XmlElement): string {
  if (named(constraint, 'auth-constraint').length === 0) return 'anyone';
  return cell(constraint, 'role-name') || 'no one';
}

function titledTable(title: string, headings: readonly string[], rows: readonly string[][]): string[] {
  return rows.length === 0 ? [] : [`### ${title}`, table(headings, rows)];
}

function named({ children }: XmlElement, name: string): XmlElement[] {
  return children.filter((child) => child.name === name);
}

/** At any depth. */
function textsOf(element: XmlElement, ...names: string[]): string[] {
  return [...elementsIn(element)].filter(({ name }) => names.includes(name)).map(({ text }) => text.trim());
}

function cell(element: XmlElement, ...names: string[]): string {
  return codes(textsOf(element, ...names));
}

function codes(items: readonly string[]): string {
  return items.map(code).join(', ');
}
