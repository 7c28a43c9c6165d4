// Reads the parts of the files that no reading took, since the deployment may decide otherwise.
import { pathToFileURL } from 'node:url';
import { ignoringBeansError } from '../diagnostics/beans-error.js';
import type { Container } from '../factory/container.js';
import { attributeOf, isBeansElement } from '../reader/attributes.js';
import { holdsDirective, partsOf } from '../reader/directives/directives.js';
import { elementsIn, X_NAMESPACE, type XmlElement } from '../reader/element.js';
import type { ReachedDocuments } from './reached-documents.js';
import { readAllProfiles, type ReadingOptions } from './readings.js';

/** Containers that between them hold every definition of every file. They need not make sense as contexts. */
export async function readAllBranches(
  reached: ReachedDocuments,
  options: ReadingOptions,
): Promise<Container[]> {
  const readAlready = reached.byPath.size;
  await reached.followImports();
  const documents = [...reached.byPath.values()];
  if (documents.length === readAlready && !documents.some(({ root }) => holdsDirective(root))) return [];

  const variants = new Map(documents.map(({ resource, root }) => [resource.path, variantsOf([root])]));
  const files = [...variants.keys()].map((path) => pathToFileURL(path).href);
  const containers: Container[] = [];
  for (let round = 0; round < mostOf([...variants.values()]); round++) {
    const readings = await readAllProfiles(files, {
      ...options,
      classpath: reached.resources.classpath,
      ignoresFaults: true,
      documents: async (resource, report) => {
        const own = variants.get(resource.path);
        return own ? variantAt(own, round)[0] : reached.source(resource, report);
      },
    });
    containers.push(...readings);
  }
  containers.forEach(keepOverridden);
  for (const { root } of documents) await loadClassesOfQuestions(root, containers[0]!);
  await reached.followImports();
  return containers;
}

/** Versions of the elements without conditions, loops and imports. Each branch is in at least one. */
function variantsOf(elements: readonly XmlElement[]): XmlElement[][] {
  const choices = [...partsOf(elements, () => {})].map((part) => {
    if ('body' in part) return [...variantsOf(part.body), ...variantsOf(part.otherwise)];
    if (isBeansElement(part, 'import')) return [[]];
    return variantsOf(part.children).map((children) => [{ ...part, children }]);
  });
  return Array.from({ length: mostOf(choices) }, (_, index) =>
    choices.flatMap((each) => variantAt(each, index)),
  );
}

function mostOf(choices: unknown[][]): number {
  return choices.reduce((most, { length }) => Math.max(most, length), 1);
}

function variantAt(variants: XmlElement[][], index: number): XmlElement[] {
  return variants[index] ?? variants.at(-1)!;
}

/** Branches that exclude each other often define the same name. */
function keepOverridden({ definitions }: Container): void {
  for (const name of definitions.names()) {
    for (const definition of definitions.overriddenBy(name))
      definitions.register(definitions.generateName(name), definition);
  }
}

/** Those of `<x:if class>` and `<x:for-each type>`. */
async function loadClassesOfQuestions(root: XmlElement, { classes }: Container): Promise<void> {
  for (const element of elementsIn(root)) {
    if (element.namespace !== X_NAMESPACE) continue;
    const { value = '', location } = attributeOf(element, 'class') ?? attributeOf(element, 'type') ?? {};
    if (!location || value.includes('${')) continue;
    await classes.load(value.trim(), location);
    ignoringBeansError(() => classes.isInterface(value.trim(), location));
  }
}
