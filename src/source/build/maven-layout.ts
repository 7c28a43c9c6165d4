// Where a Maven module keeps its source and resources, and which of them it filters.
import { join, normalize, sep } from 'node:path';
import type { XmlElement } from '../../reader/element.js';
import { portablePath } from '../../resources/paths.js';
import { select, textAt } from '../project/xml-paths.js';
import type { BuildFiles } from './build-files.js';
import { createFilter, type Filter } from './filtering.js';
import {
  type Declaration,
  type FileSet,
  GENERATOR_LIBRARY,
  GENERATOR_PLUGIN,
  OTHER_COMPILER,
  otherLanguageFolders,
} from './model.js';
import type { Pom } from './pom.js';

type Layout = Omit<Declaration, 'dependencies'>;

/** Files that are copied to `target`, a path in the jar or the war. */
interface Copy extends FileSet {
  readonly target?: string;
}

const DEFAULT_DELIMITERS = ['${*}', '@'];

/** What Spring Boot's parent does is known, so it needn't be on this machine. */
const BOOT_PARENT = 'org.springframework.boot:spring-boot-starter-parent';
const BOOT_FILTERED = ['**/application*.yml', '**/application*.yaml', '**/application*.properties'];

export function mavenLayout(pom: Pom, top: string, files: BuildFiles): { main: Layout; test: Layout } {
  const plugins = pom.pluginNames;
  const helper = plugins.includes('build-helper-maven-plugin') ? pom.plugin('build-helper-maven-plugin') : [];
  const resourcesPlugin = pom.plugin('maven-resources-plugin');
  const filter = filterFor(pom, select(resourcesPlugin, 'configuration'), files);
  const web = webResourcesOf(pom, files);
  const output = pom.path('${project.build.directory}');

  function layoutOf(isTest: boolean): Layout {
    const name = isTest ? 'test' : 'main';
    const added = (what: string) => configurationsOf(helper, isTest ? `add-test-${what}` : `add-${what}`);
    const source = isTest ? '${project.build.testSourceDirectory}' : '${project.build.sourceDirectory}';
    const sources = select(added('source'), 'sources').flatMap(({ children }) =>
      children.map(({ text }) => text.trim()),
    );
    const classes = pom.path(
      isTest ? '${project.build.testOutputDirectory}' : '${project.build.outputDirectory}',
    );
    const copies = [
      ...resourcesOf(pom, isTest, filter),
      ...copiesIn(pom, select(added('resource'), 'resources'), filter),
      ...configurationsOf(resourcesPlugin, 'copy-resources').flatMap((configuration) => {
        const folder = pom.path(textAt(configuration, 'outputDirectory') ?? '');
        return folder === classes ? copiesIn(pom, select(configuration, 'resources'), filter) : [];
      }),
      ...(isTest
        ? []
        : web
            .filter(isInClasses)
            .map((copy) => ({ ...copy, target: copy.target!.slice('WEB-INF/classes/'.length) }))),
    ].map((copy) => (copy.target && pom.path(copy.target) === classes ? { ...copy, target: '' } : copy));
    // What is copied out of the output folder is on no classpath.
    const resources = copies.filter(({ target = '' }) => !/^(\.\.|\/|\w:)/.test(target)).map(rooted);
    const webResources = isTest ? [] : web.filter((copy) => !isInClasses(copy)).map(rooted);
    return {
      module: pom.folder,
      isTest,
      javaFolders: [source, ...sources].map((folder) => pom.path(folder)),
      resources,
      webResources,
      otherFolders: otherLanguageFolders(join(pom.folder, 'src', name)),
      isMixed: plugins.some((plugin) => OTHER_COMPILER.test(plugin)),
      generators: isTest ? [] : generatorsOf(pom, plugins),
      generatedFolders: [join(output, isTest ? 'generated-test-sources' : 'generated-sources')],
      unread: [...resources, ...webResources]
        .filter(({ target, folder }) => target && files.exists(folder))
        .map(
          ({ folder, target }) =>
            `the files that Maven moves from ${portablePath(top, folder) || '.'} to ${target}`,
        ),
    };
  }
  return { main: layoutOf(false), test: layoutOf(true) };
}

function isInClasses({ target = '' }: Copy): boolean {
  return /^WEB-INF\/classes(\/|$)/.test(target);
}

/** A folder that ends in its own target path is as good as a root further up. */
function rooted(copy: Copy): Copy {
  const { folder, target, includes = [], excludes = [] } = copy;
  if (!target || !folder.endsWith(sep + normalize(target))) return copy;
  const inside = (pattern: string) => `${target}/${pattern}`;
  return {
    folder: folder.slice(0, -target.length - 1),
    includes: (includes.length > 0 ? includes : ['**']).map(inside),
    excludes: excludes.map(inside),
    filter: copy.filter,
  };
}

/** Those of the executions that have a goal, each followed by the plugin's own. */
function configurationsOf(plugin: readonly XmlElement[], goal: string): XmlElement[] {
  const executions = select(plugin, 'executions/execution').filter((execution) =>
    select(execution, 'goals/goal').some(({ text }) => text.trim() === goal),
  );
  return executions.length > 0 ? select([...executions, ...plugin], 'configuration') : [];
}

/** The nearest POM that lists any resources replaces the lists of its parents. */
function resourcesOf(pom: Pom, isTest: boolean, filter: Filter): Copy[] {
  const path = isTest ? 'build/testResources' : 'build/resources';
  const listedIn = (layers: readonly XmlElement[]) =>
    copiesIn(pom, select(layers.toReversed(), path), filter);
  const hasAny = (copies: Copy[]) => copies.length > 0;
  const folder = join(pom.folder, 'src', isTest ? 'test' : 'main', 'resources');
  const ofBoot =
    !isTest && pom.missingParent === BOOT_PARENT ? [{ folder, includes: BOOT_FILTERED, filter }] : [];
  const listed = pom.lineage.map(({ ownLayers }) => listedIn(ownLayers)).find(hasAny);
  const fallback = pom.fallbackLayers.map((layer) => listedIn([layer])).find(hasAny);
  return [...(listed ?? [...ofBoot, { folder }]), ...(fallback ?? [])];
}

function copiesIn(pom: Pom, lists: readonly XmlElement[], filter: Filter): Copy[] {
  return lists
    .flatMap(({ children }) => children)
    .filter((resource) => textAt(resource, 'directory'))
    .map((resource) => ({
      folder: pom.path(textAt(resource, 'directory')!),
      includes: pom.values(resource, 'includes/include'),
      excludes: pom.values(resource, 'excludes/exclude'),
      filter: pom.value(resource, 'filtering') === 'true' ? filter : undefined,
      target: (pom.value(resource, 'targetPath') ?? '').replaceAll('\\', '/').replace(/^\.(\/|$)|\/$/g, ''),
    }));
}

function webResourcesOf(pom: Pom, files: BuildFiles): Copy[] {
  const plugin = pom.plugin('maven-war-plugin');
  const isWar = pom.value(pom.root, 'packaging') === 'war' || pom.pluginNames.includes('maven-war-plugin');
  const configuration = [
    ...select(plugin, 'configuration'),
    ...select(plugin, 'executions/execution/configuration'),
  ];
  const filter = filterFor(pom, configuration, files);
  const folder = pom.path(textAt(configuration, 'warSourceDirectory') ?? 'src/main/webapp');
  const filtersDescriptor = pom.value(configuration, 'filteringDeploymentDescriptors') === 'true';
  const listed = isWar ? copiesIn(pom, select(configuration, 'webResources').slice(0, 1), filter) : [];
  return [
    ...listed.map((copy) => ({ ...copy, target: copy.target!.replace(/^\//, '') })),
    ...(filtersDescriptor ? [{ folder, includes: ['WEB-INF/web.xml'], filter }] : []),
    { folder },
  ];
}

/** The filter files are read when it is first used. The POM's properties win over theirs, as in Maven. */
function filterFor(pom: Pom, configuration: readonly XmlElement[], files: BuildFiles): Filter {
  function create(): Filter {
    const valuesIn = (paths: readonly string[]) =>
      new Map(paths.flatMap((path) => files.properties(pom.path(path))));
    const loaded = pom.pluginNames.includes('properties-maven-plugin')
      ? pom.plugin('properties-maven-plugin')
      : [];
    const values = valuesIn([
      ...pom.values(configuration, 'filters/filter'),
      ...pom.values(pom.layers.toReversed(), 'build/filters/filter'),
      ...pom.values(configurationsOf(loaded, 'read-project-properties'), 'files/file'),
    ]);
    const fallback = valuesIn(pom.values(pom.fallbackLayers.toReversed(), 'build/filters/filter'));
    const lookup = (key: string) =>
      pom.property(key) ?? values.get(key) ?? fallback.get(key) ?? pom.fallbackProperty(key);

    const isBoot = pom.missingParent === BOOT_PARENT;
    const stated = pom.values(select(configuration, 'delimiters').slice(0, 1), 'delimiter').filter(Boolean);
    const own = isBoot && stated.length === 0 ? [pom.property('resource.delimiter') ?? '@'] : stated;
    const usesDefaults = (pom.value(configuration, 'useDefaultDelimiters') ?? String(!isBoot)) === 'true';
    const delimiters = usesDefaults || own.length === 0 ? [...own, ...DEFAULT_DELIMITERS] : own;
    return createFilter(lookup, delimiters, pom.value(configuration, 'escapeString'));
  }
  let filter: Filter | undefined;
  return (text) => (filter ??= create())(text);
}

function generatorsOf(pom: Pom, plugins: readonly string[]): string[] {
  if (pom.value(pom.root, 'packaging') === 'pom') return [];
  const processors = select(pom.plugin('maven-compiler-plugin'), 'configuration/annotationProcessorPaths');
  const libraries = [
    ...pom.values(pom.layers, 'dependencies/dependency/artifactId'),
    ...pom.values(
      processors.flatMap(({ children }) => children),
      'artifactId',
    ),
  ];
  return [
    // A plugin without executions runs only when it is called by name.
    ...plugins.filter(
      (name) => GENERATOR_PLUGIN.test(name) && select(pom.plugin(name), 'executions').length > 0,
    ),
    ...new Set(libraries.filter((name) => GENERATOR_LIBRARY.test(name))),
  ];
}
