// The files that the new project takes over, with the XML rewritten.
import { BeansError } from '../diagnostics/beans-error.js';
import type { XmlNode } from '../reader/attributes.js';
import { Resource } from '../resources/resource.js';
import { reachOf } from './entry-points.js';
import type { JavaClasses } from '../source/java/model.js';
import type { JavaProject } from './java-project.js';
import type { CopiedFile, EntryPoint, RemovedElement } from './migration.js';
import { namedFiles } from './named-files.js';
import { definitionsIn, referencesIn } from './xml/references.js';
import { rewrite } from './xml/rewrite.js';
import { allNamesIn } from './xml/stand-ins.js';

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
      const bytes = new Resource(source).readBytes();
      if (!root) {
        copied.push({ source, path, content: bytes, kind: files.has(source) ? 'broken' : 'resource' });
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
