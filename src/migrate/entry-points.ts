// Which files are loaded together. The paths here are still those of the Java project.
import { basename, dirname, extname, sep } from 'node:path';
import { elementsIn } from '../reader/element.js';
import { portablePath } from '../resources/paths.js';
import { freeName } from './classes/write/syntax.js';
import { type Injection, type Wiring, wiringOf } from './java/wiring.js';
import type { JavaProject } from './java-project.js';
import type { Analysis, EntryPoint } from './migration.js';
import { hasConfigurer } from './xml/data-sources.js';
import { allNamesIn, referencesIn } from './xml/stand-ins.js';

/** Like a servlet's, a portlet's context is a child of the web application's root context. */
const PORTLET_FILE = /-portlet\.xml$/;

/** A file that nothing imports, taken together with its imports. */
interface Root extends Wiring {
  readonly path: string;
  readonly defines: ReadonlySet<string>;
  readonly lacks: readonly string[];
  readonly scans: boolean;
  readonly processesAnnotations: boolean;
  readonly hasPlaceholders: boolean;
  readonly hasConfigurer: boolean;
}

/** Those of web.xml come first, then the largest that is no test's. */
export function findEntryPoints(analysis: Analysis): EntryPoint[] {
  const { project } = analysis;
  const taken = new Set<string>();
  const nameFrom = (...choices: string[]): string => {
    const wanted = choices.map(
      (choice) => choice.replace(/[^\w.]+/g, '-').replace(/^[-_]+/, '') || 'context',
    );
    const isTaken = (each: string) => taken.has(each);
    const name = wanted.find((each) => !isTaken(each)) ?? freeName(wanted.at(-1)!, isTaken, '-');
    taken.add(name);
    return name;
  };

  // The servlets whose root context a listener of the project's own may start, each with its module.
  const withoutRoot = new Map<string, string | undefined>();
  const webRoots = new Map<string | undefined, EntryPoint>();
  const ofWeb = project.webApplications.flatMap(({ folder, contexts }) => {
    const module = project.modules.moduleOf(folder);
    const classpath = project.classpathOf([folder, 'WEB-INF', 'web.xml'].join(sep));
    let parent: string | undefined;
    return contexts.flatMap(({ name: wanted, isRoot, files, profiles, otherLoaders }) => {
      if (files.length === 0) return [];
      const name = nameFrom(wanted, `${basename(module ?? folder)}-${wanted}`);
      const entry = { name, files, parent, profiles, classpath };
      if (isRoot) {
        parent = name;
        webRoots.set(module, entry);
      }
      if (otherLoaders.length > 0) withoutRoot.set(name, module);
      return [entry];
    });
  });

  const webFiles = ofWeb.flatMap(({ files }) => files);
  const uncovered = rootsOf(project, withImports(webFiles, project));
  const ofPortlets = uncovered.flatMap((path) => {
    const parent = PORTLET_FILE.test(path) && webRoots.get(project.moduleOf(path));
    if (!parent) return [];
    return [{ ...parent, name: nameFrom(basename(path, '.xml')), files: [path], parent: parent.name }];
  });
  const roots = uncovered
    .filter((path) => !ofPortlets.some(({ files }) => files[0] === path))
    .map((path) => describeRoot(path, analysis));
  const groups = roots.map((root) => ({ root, members: withProviders(root, roots, project) }));
  const size = ({ root, members }: (typeof groups)[number]) =>
    isTest(root.path) ? 0 : members.reduce((sum, { defines }) => sum + defines.size + 1, 0);
  const seen = new Set<string>();
  const others = groups
    .toSorted((a, b) => size(b) - size(a))
    .flatMap(({ root: { path }, members }) => {
      const files = members.map((member) => member.path);
      const key = files.toSorted().join('\0');
      if (seen.has(key)) return [];
      seen.add(key);
      const stem = basename(path, extname(path));
      const module = basename(project.moduleOf(path) ?? dirname(path));
      const name = nameFrom(stem, `${module}-${stem}`, portablePath(project.top, path));
      return [{ name, files, parent: undefined, profiles: [], classpath: project.classpathOf(path) }];
    });
  const largestIn = (module: string | undefined) =>
    others.find(({ files }) => !isTest(files.at(-1)!) && project.moduleOf(files.at(-1)!) === module);
  const withParents = ofWeb.map((entry) =>
    withoutRoot.has(entry.name) ? { ...entry, parent: largestIn(withoutRoot.get(entry.name))?.name } : entry,
  );
  // A servlet's context brings the root context with it.
  const main = withParents.find(({ parent }) => parent === withParents[0]!.name);
  return [...new Set([...(main ? [main] : []), ...withParents, ...ofPortlets, ...others])];
}

export function withImports(paths: readonly string[], { files }: JavaProject): Set<string> {
  const reach = new Set(paths);
  for (const path of reach) for (const imported of files.get(path)?.imports ?? []) reach.add(imported);
  return reach;
}

/** Of files that import each other in a cycle, the first is taken. */
function rootsOf(project: JavaProject, covered: ReadonlySet<string>): string[] {
  const roots = new Set<string>();
  const seen = new Set(covered);
  for (const { path, root } of project.files.values()) {
    if (!root || seen.has(path)) continue;
    for (const reached of withImports([path], project)) {
      seen.add(reached);
      roots.delete(reached);
    }
    roots.add(path);
  }
  return [...roots];
}

function describeRoot(path: string, { project, unrunnable, java }: Analysis): Root {
  const trees = [...withImports([path], project)].flatMap((each) => project.files.get(each)?.root ?? []);
  const elements = trees.flatMap((tree) => [...elementsIn(tree, unrunnable)]);
  const wiring = wiringOf(elements, java, isTest(path));
  // What is removed leaves a stand-in behind.
  const defines = new Set([...trees.flatMap(allNamesIn), ...wiring.componentNames]);
  const lacks = trees
    .flatMap((tree) => [...referencesIn(tree, unrunnable)])
    .filter((name) => !defines.has(name));
  const scans = elements.some(({ name }) => name === 'component-scan');
  const hasPlaceholders = elements.some(({ text, attributes }) =>
    [text, ...attributes.map(({ value }) => value)].some((each) => each.includes('${')),
  );
  const processesAnnotations = scans || elements.some(({ name }) => name === 'annotation-config');
  return {
    ...wiring,
    path,
    defines,
    lacks,
    scans,
    processesAnnotations,
    hasPlaceholders,
    hasConfigurer: trees.some(hasConfigurer),
  };
}

/**
 * Java code that we don't see lists a context's files. So a root is joined by the nearest ones that have the beans
 * it lacks, by name or by type, or its module's placeholder configurer. One that scans is joined by the others of its module that do,
 * since components ask for each other by type.
 */
function withProviders(root: Root, roots: readonly Root[], project: JavaProject): Root[] {
  const moduleOf = ({ path }: Root) => project.moduleOf(path);
  const candidates = roots
    .filter((each) => !isTest(each.path) || (isTest(root.path) && moduleOf(each) === moduleOf(root)))
    .toSorted((a, b) => distance(root.path, a.path) - distance(root.path, b.path));
  const scanning = candidates.filter(
    (each) => each.scans && !isTest(each.path) && moduleOf(each) === moduleOf(root),
  );
  const members = new Set([root, ...(root.scans && !isTest(root.path) ? scanning : [])]);
  const has = (test: (each: Root) => boolean) => [...members].some(test);
  const provide = (isProvider: (each: Root) => boolean): void => {
    if (has(isProvider)) return;
    const providers = candidates.filter(isProvider);
    // A file that defines the same beans again is more likely an alternative than an addition.
    const clashes = (each: Root) => has(({ defines }) => [...each.defines].some((name) => defines.has(name)));
    const provider =
      providers.find((each) => moduleOf(each) === moduleOf(root) && !clashes(each)) ?? providers[0];
    if (provider) members.add(provider);
  };
  for (let size = 0; size < members.size;) {
    size = members.size;
    for (const { lacks } of members) for (const name of lacks) provide(({ defines }) => defines.has(name));
    for (const member of [...members].filter((each) => each.needsAnnotations)) {
      if (has((each) => each.processesAnnotations)) break;
      provide((each) => each.processesAnnotations && moduleOf(each) === moduleOf(member));
    }
    if (has((each) => each.processesAnnotations)) {
      for (const { injections } of members)
        for (const injection of injections) provide((each) => serves(each, injection));
    }
    // Any file that comes in may bring a configurer, so that is settled last.
    if (size === members.size && has((each) => each.hasPlaceholders) && !has((each) => each.hasConfigurer))
      provide((each) => each.hasConfigurer && moduleOf(each) === moduleOf(root));
  }
  // The last definition of a name wins.
  return [...members].reverse();
}

function serves({ defines, types }: Root, { name, type }: Injection): boolean {
  return name === undefined ? type !== undefined && types.has(type) : defines.has(name);
}

function distance(from: string, to: string): number {
  return portablePath(dirname(from), to).split('/').length;
}

/** The last such folder decides, since the whole project may lie in one that is named `src/latest`. */
export function isTest(path: string): boolean {
  const sourceSets = [...path.matchAll(/[\\/]src[\\/](main|\w*test)(?=[\\/])/gi)];
  return /test$/i.test(sourceSets.at(-1)?.[1] ?? '');
}
