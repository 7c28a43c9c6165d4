// The contexts that a web application's web.xml sets up.
import { BeansError, messageOf, type Report } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import { splitNames } from '../../reader/attributes.js';
import type { XmlElement } from '../../reader/element.js';
import type { FileSystem } from '../../resources/file-system.js';
import { Resource } from '../../resources/resource.js';
import { createDocumentSource } from '../../xml/document-source.js';
import { select, textAt } from '../project/xml-paths.js';

export interface WebContext {
  /** `root`, or the servlet's. */
  readonly name: string;
  readonly isRoot: boolean;
  readonly locations: readonly string[];
  readonly profiles: readonly string[];
  /** Whether its files are Spring's default, which needn't exist if the class only looks like Spring's. */
  readonly isDefault: boolean;
  /** Its own and the application's, which are a source of properties. */
  readonly parameters: ReadonlyMap<string, string>;
  /** The classes and settings that may add to the context in ways that web.xml doesn't show. */
  readonly customisers: readonly string[];
  /** Where web.xml names no root context: the classes of the listeners that may start one. */
  readonly otherLoaders: readonly string[];
  /** Of the list of files, where there is one. */
  readonly location: SourceLocation;
}

const CUSTOMISING_PARAMETERS = [
  'contextClass',
  'contextInitializerClasses',
  'globalInitializerClasses',
  'parentContextKey',
];
const SPRINGS_OWN = /^org\.springframework\.(?!.*AnnotationConfig)/;

export async function readWebXml(file: string, report: Report, files: FileSystem): Promise<WebContext[]> {
  const app = await parseWebXml(file, report, files);
  if (!app) return [];
  const shared = parametersOf(app, 'context-param');
  const listeners = select(app, 'listener').map((each) => textOf(each, 'listener-class'));
  const loader = listeners.find((each) => /ContextLoader/.test(each));
  const hasRoot = loader !== undefined || shared.has('contextConfigLocation');
  const otherLoaders = hasRoot ? [] : listeners.filter((each) => !SPRINGS_OWN.test(each));
  const contextOf = (name: string, element: XmlElement, loader: string, usual: string): WebContext => {
    const kind = element === app ? 'context-param' : 'init-param';
    const own = parametersOf(element, kind);
    const list = select(element, kind).find((each) => textOf(each, 'param-name') === 'contextConfigLocation');
    const customisers = [loader, ...CUSTOMISING_PARAMETERS.map((key) => own.get(key))];
    const parameter = (key: string) => own.get(key) ?? shared.get(key);
    const stated = own.get('contextConfigLocation');
    // Such a context's locations are classes.
    const isJavaConfig = own.get('contextClass')?.includes('AnnotationConfig');
    return {
      name,
      isRoot: element === app,
      locations: isJavaConfig ? [] : splitNames(stated ?? usual),
      profiles: splitNames(parameter('spring.profiles.active') ?? parameter('spring.profiles.default')),
      isDefault: stated === undefined,
      otherLoaders,
      parameters: new Map([...shared, ...own]),
      customisers: customisers.filter((each): each is string => Boolean(each) && !SPRINGS_OWN.test(each!)),
      location: (select(list, 'param-value')[0] ?? element).location,
    };
  };

  const contexts = hasRoot
    ? [contextOf('root', app, loader ?? 'the listener', '/WEB-INF/applicationContext.xml')]
    : [];
  for (const servlet of select(app, 'servlet')) {
    const own = parametersOf(servlet, 'init-param');
    const className = textOf(servlet, 'servlet-class');
    if (!own.has('contextConfigLocation') && !className.endsWith('DispatcherServlet')) continue;
    const name = textOf(servlet, 'servlet-name');
    contexts.push(
      contextOf(name, servlet, className, `/WEB-INF/${own.get('namespace') ?? `${name}-servlet`}.xml`),
    );
  }
  return contexts;
}

/** Our schemas don't apply to it, so only a fault that leaves no tree counts. */
export async function parseWebXml(
  file: string,
  report: Report,
  files: FileSystem,
): Promise<XmlElement | undefined> {
  const faults: BeansError[] = [];
  try {
    const root = await createDocumentSource({ checkElsewhere() {} })(
      new Resource(file, files),
      (fault) => void faults.push(fault),
    );
    if (root) return root;
  } catch (error) {
    faults.push(error instanceof BeansError ? error : new BeansError('invalid-document', messageOf(error)));
  }
  faults.forEach(report);
  return undefined;
}

function parametersOf(element: XmlElement, name: string): Map<string, string> {
  return new Map(
    select(element, name).map((each) => [textOf(each, 'param-name'), textOf(each, 'param-value')]),
  );
}

function textOf(element: XmlElement, name: string): string {
  return textAt(element, name) ?? '';
}
