// The files that the new project takes over: the XML, rewritten, and the resources that it names.
import { extname } from 'node:path';
import { BeansError } from '../diagnostics/beans-error.js';
import type { SourceLocation } from '../diagnostics/source-location.js';
import { filledAttribute, isBeansElement, type XmlNode } from '../reader/attributes.js';
import { elementsIn, type XmlElement } from '../reader/element.js';
import { isWithin, realPathOf } from '../resources/paths.js';
import { Resource } from '../resources/resource.js';
import type { JavaClasses } from '../source/java/model.js';
import { reachOf } from './entry-points.js';
import type { JavaProject } from './java-project.js';
import type { CopiedFile, EntryPoint, RemovedElement } from './migration.js';
import { rewrite } from './xml/rewrite.js';
import { allNamesIn, definitionsIn, referencesIn } from './xml/stand-ins.js';

export interface Copying {
  readonly base: string;
  readonly pathOf: (file: string) => string;
  readonly java: JavaClasses;
  readonly entryPoints: readonly EntryPoint[];
  readonly unrunnable: ReadonlySet<XmlNode>;
}

export function copyFiles(project: JavaProject, { base, pathOf, java, entryPoints, unrunnable }: Copying) {
  const { files, report } = project;
  const roots = [...files.values()].flatMap(({ root }) => root ?? []);
  const referred = new Set(roots.flatMap((root) => [...referencesIn(root, unrunnable)]));
  const claimed = new Set(roots.flatMap(allNamesIn));
  const unclaimed = [...referred].filter((name) => !claimed.has(name));
  const namesIn = new Map(roots.map((root) => [root.location.file, definitionsIn(root, unrunnable)]));
  const contexts = entryPoints.map((entry) => reachOf(entry.files, project));
  const definedAround = (file: string): Set<string> => {
    const companions = new Set(contexts.flatMap((context) => (context.has(file) ? [...context] : [])));
    return new Set([file, ...companions].flatMap((each) => namesIn.get(each) ?? []));
  };

  const copied: CopiedFile[] = [];
  const removed: RemovedElement[] = [];
  for (const source of [...files.keys(), ...namedFiles(project, base)]) {
    const path = pathOf(source);
    const root = files.get(source)?.root;
    try {
      const bytes = new Resource(source, project.builtFiles).readBytes();
      const isFiltered = Buffer.compare(bytes, new Resource(source).readBytes()) !== 0;
      if (!root) {
        copied.push({
          source,
          path,
          content: bytes,
          isFiltered,
          kind: files.has(source) ? 'broken' : 'resource',
        });
        continue;
      }
      const result = rewrite(root, bytes, {
        java,
        referred,
        unclaimed,
        defined: definedAround(source),
        unrunnable,
        report,
      });
      copied.push({
        source,
        path,
        content: result.content,
        isFiltered,
        kind: result.removed.length > 0 ? 'rewritten' : 'unchanged',
      });
      removed.push(...result.removed);
    } catch (error) {
      if (!(error instanceof BeansError)) throw error;
      report(error);
    }
  }
  return { copied, removed };
}

const LOOKS_LIKE_A_FILE = /^(classpath\*?:|file:)?[^\s:<>"|]*\.[\w*]+$/;
const PROPERTY_FILE = /\.(properties|ya?ml)$/i;
const CODE = ['.java', '.class', '.jar'];

/** Adds the properties files that are named but absent to the project's missing files. */
function namedFiles(project: JavaProject, base: string): string[] {
  const realBase = realPathOf(base);
  const found = [...project.files.values()].flatMap(({ root }) =>
    root ? [...elementsIn(root)].flatMap((element) => filesOf(element, project)) : [],
  );
  const shipped = project.propertyFiles.filter(
    (file) => project.source === project.top || isOnClasspath(file, project),
  );
  return [...new Set([...shipped.filter((file) => !isForTheBuild(file)), ...found])].filter(
    // A link could bring in any file of this machine.
    (file) => !project.files.has(file) && isWithin(file, base) && isWithin(realPathOf(file), realBase),
  );
}

function isOnClasspath(file: string, project: JavaProject): boolean {
  return project.declaredClasspathOf(project.source).some((root) => isWithin(file, root));
}

function isForTheBuild(file: string): boolean {
  return /[\\/](\.(github|mvn|circleci|settings)[\\/]|gradle(-wrapper)?\.properties$|\.[^\\/]*$|(docker-)?compose\.ya?ml$)/.test(
    file,
  );
}

function filesOf(element: XmlElement, project: JavaProject): string[] {
  if (isBeansElement(element, 'import')) return [];
  const texts = [
    ...element.attributes.filter(({ name }) => !/^(class|id|name|type|schemaLocation)$/.test(name)),
    { name: '', value: element.text, location: element.location },
  ];
  const bundles = basenamesOf(element).flatMap((name) =>
    [name, name.replaceAll('.', '/')].flatMap((path) => [`${path}.properties`, `${path}_*.properties`]),
  );
  return [
    ...bundles.flatMap((name) => project.find(name, element.location)),
    ...texts.flatMap(({ value, location }) =>
      listed(value).flatMap((name) => filesAt(name, location, project)),
    ),
  ];
}

function filesAt(name: string, location: SourceLocation, project: JavaProject): string[] {
  const plain = name.replace(/\$\{[^}]*\}/g, 'x');
  // A bare pattern is mostly for URLs, as `/**/*.do` is.
  const isBarePattern = /[*?]/.test(plain) && !/^(classpath|\/?WEB-INF\/)/.test(plain);
  if (!LOOKS_LIKE_A_FILE.test(plain) || isBarePattern) return [];
  const paths = project.find(name, location).filter((path) => !CODE.includes(extname(path)));
  const isMissing = paths.length === 0 && PROPERTY_FILE.test(name) && !/[*?]/.test(name);
  if (isMissing) project.missing.push({ name, location });
  return paths;
}

function basenamesOf(element: XmlElement): string[] {
  const isBasename = (name = '') => /^basenames?$/.test(name);
  const inside = isBasename(filledAttribute(element, 'name')?.value) ? [...elementsIn(element)] : [];
  return [
    ...element.attributes.filter(({ name }) => isBasename(name)).map(({ value }) => value),
    ...inside.map((each) => filledAttribute(each, 'value')?.value ?? each.text),
  ].flatMap(listed);
}

function listed(text: string): string[] {
  return text.split(/[,\s]+/).filter(Boolean);
}
