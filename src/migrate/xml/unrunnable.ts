// The reader has the last word on what runs: whatever it says needs Java is taken out.
import { standardHandlers } from '../../context/read-definitions.js';
import type { BeansError } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import { designatorsIn, refersToClass } from '../../features/aop/designators.js';
import { FEATURES } from '../../features/index.js';
import {
  filledAttribute,
  foreignAttributes,
  isBeansElement,
  isOfBeans,
  splitNames,
  type XmlNode,
} from '../../reader/attributes.js';
import { elementsIn, shortNameOf, type XmlElement } from '../../reader/element.js';
import { SourceProject } from '../../source/project/project.js';
import { readContext } from '../../validate/read-context.js';
import { isJndiDataSource } from './data-sources.js';

const HANDLERS = standardHandlers(FEATURES);

/** The handlers of the namespaces that 0.1.0 took out, and that a project with its own stubs for them still can't use. */
export const LATER_HANDLERS = HANDLERS.filter(({ namespace }) => /\/(tx|jdbc|cache)$/.test(namespace));

/** The elements and attributes of some files that can't run on Node. */
export async function findUnrunnable(
  roots: readonly XmlElement[],
  hasOwnInfrastructure: boolean,
): Promise<Set<XmlNode>> {
  const handlers = HANDLERS.filter((handler) => !hasOwnInfrastructure || !LATER_HANDLERS.includes(handler));
  const handled = new Set(handlers.map(({ namespace }) => namespace));
  const isForeign = (node: XmlNode): boolean => !isOfBeans(node) && !handled.has(node.namespace);
  const found = new Set<XmlNode>();
  for (const root of roots) {
    const refused = await refusedPlaces(root);
    for (const element of elementsIn(root, found)) {
      const isRefused = [element, ...element.attributes].some(({ location }) =>
        refused.has(placeOf(location)),
      );
      if (
        isForeign(element) ||
        (isRefused && !isOfBeans(element)) ||
        advisesByJavaSource(element) ||
        (hasOwnInfrastructure ? element.name === 'aspectj-autoproxy' : isJndiDataSource(element))
      )
        found.add(element);
      else for (const attribute of foreignAttributes(element).filter(isForeign)) found.add(attribute);
    }
  }
  addAdviceWithoutPointcut(roots, found);
  return found;
}

/** The ported classes may lack the advice's parameters, and no decorator can be bound to one. */
function advisesByJavaSource(element: XmlElement): boolean {
  if (shortNameOf(element.namespace) !== 'aop') return false;
  const valueOf = (name: string): string => filledAttribute(element, name)?.value ?? '';
  const outcome = valueOf('returning') || valueOf('throwing');
  if (splitNames(valueOf('arg-names')).filter((name) => name !== outcome).length > 1) return true;
  const expression = valueOf('expression') || valueOf('pointcut');
  const hasArgs = designatorsIn(expression).some(({ name }) => name === 'args');
  const bindsAnnotation = /@args\b|@\w+\s*\(\s*[a-z]\w*\s*\)/.test(expression);
  return hasArgs || bindsAnnotation || refersToClass(expression);
}

async function refusedPlaces(root: XmlElement): Promise<Set<string>> {
  const { validation } = await readContext(root.location.file, {
    env: {},
    // The cache would lie in the Java project.
    project: new SourceProject({ usesDiskCache: false }),
    documents: async () => withoutImportsAndProfiles(root),
  });
  const problems = validation.faults.map(({ problem }) => problem).filter(isRefusal);
  return new Set(problems.flatMap(({ location }) => (location ? placeOf(location) : [])));
}

/** A package that can't be scanned yet will be there in the new project. */
function isRefusal({ needsJava, code }: BeansError): boolean {
  return needsJava && code !== 'unknown-class';
}

/** The file with every profile's block open, and without its imports. */
function withoutImportsAndProfiles(element: XmlElement): XmlElement {
  if (!isBeansElement(element, 'beans')) return element;
  return {
    ...element,
    attributes: element.attributes.filter(({ name }) => name !== 'profile'),
    children: element.children
      .filter((child) => !isBeansElement(child, 'import'))
      .map(withoutImportsAndProfiles),
  };
}

function placeOf({ line, column }: SourceLocation): string {
  return `${line}:${column}`;
}

function addAdviceWithoutPointcut(roots: readonly XmlElement[], found: Set<XmlNode>): void {
  const isAop = ({ namespace }: XmlElement) => shortNameOf(namespace) === 'aop';
  const ofAop = roots.flatMap((root) => [...elementsIn(root)].filter(isAop));
  for (const advice of ofAop) {
    const name = filledAttribute(advice, 'pointcut-ref')?.value;
    if (name === undefined) continue;
    const named = ofAop.filter(
      (each) => each.name === 'pointcut' && filledAttribute(each, 'id')?.value === name,
    );
    const beside = named.filter(({ location }) => location.file === advice.location.file);
    if ((beside.length > 0 ? beside : named).some((each) => found.has(each))) found.add(advice);
  }
}
