// The contexts that a web application's web.xml sets up.
import { BeansError, messageOf, type Report } from '../diagnostics/beans-error.js';
import type { SourceLocation } from '../diagnostics/source-location.js';
import { splitNames } from '../reader/attributes.js';
import type { XmlElement } from '../reader/element.js';
import { Resource } from '../resources/resource.js';
import { createDocumentSource } from '../xml/document-source.js';

export interface WebContext {
  /** `root`, or the servlet's. */
  readonly name: string;
  readonly isRoot: boolean;
  readonly locations: readonly string[];
  readonly profiles: readonly string[];
  /** Whether its files are Spring's default, which needn't exist if the class only looks like Spring's. */
  readonly isDefault: boolean;
  readonly location: SourceLocation;
}

export async function readWebXml(file: string, report: Report): Promise<WebContext[]> {
  const app = await parse(file, report);
  if (!app) return [];
  const shared = parametersOf(app, 'context-param');
  const contextOf = (name: string, element: XmlElement, own: Map<string, string>, usual: string) => {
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
      location: element.location,
    };
  };

  const hasLoader = childrenNamed(app, 'listener').some((each) =>
    /ContextLoader/.test(textOf(each, 'listener-class')),
  );
  const hasRoot = hasLoader || shared.has('contextConfigLocation');
  const contexts = hasRoot ? [contextOf('root', app, shared, '/WEB-INF/applicationContext.xml')] : [];
  for (const servlet of childrenNamed(app, 'servlet')) {
    const own = parametersOf(servlet, 'init-param');
    if (!own.has('contextConfigLocation') && !textOf(servlet, 'servlet-class').endsWith('DispatcherServlet'))
      continue;
    const name = textOf(servlet, 'servlet-name');
    contexts.push(contextOf(name, servlet, own, `/WEB-INF/${own.get('namespace') ?? `${name}-servlet`}.xml`));
  }
  return contexts;
}

/** Our schemas don't apply to it, so only a fault that leaves no tree counts. */
async function parse(file: string, report: Report): Promise<XmlElement | undefined> {
  const faults: BeansError[] = [];
  try {
    const root = await createDocumentSource({ checkElsewhere() {} })(
      new Resource(file),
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
    childrenNamed(element, name).map((each) => [textOf(each, 'param-name'), textOf(each, 'param-value')]),
  );
}

function childrenNamed({ children }: XmlElement, name: string): XmlElement[] {
  return children.filter((child) => child.name === name);
}

function textOf(element: XmlElement, name: string): string {
  return childrenNamed(element, name)[0]?.text.trim() ?? '';
}
