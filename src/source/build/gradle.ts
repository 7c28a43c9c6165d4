// Reads what is declarative in a Gradle build. What takes running a script is counted as unknown.
import { basename, join, resolve } from 'node:path';
import { capitalised } from '../../classes/members.js';
import { getOrCompute } from '../../collections/maps.js';
import { portablePath } from '../../resources/paths.js';
import { type BuildFiles, GRADLE_SCRIPTS, GRADLE_SETTINGS } from './build-files.js';
import { createFilter } from './filtering.js';
import {
  assignVariables,
  flatten,
  parseCatalogue,
  parseScript,
  type Statement,
  stringsIn,
  valuesIn,
  type Variables,
} from './gradle-script.js';
import {
  type BuildOptions,
  type Declaration,
  type FileSet,
  GENERATOR_LIBRARY,
  GENERATOR_PLUGIN,
  JavaBuild,
  type ModuleDependency,
  type Dependencies,
  OTHER_COMPILER,
  otherLanguageFolders,
} from './model.js';
import type { Dependency } from './pom.js';
import { isTransitive, LocalRepository } from './repository.js';

interface GradleProject {
  /** Such as `:api:rest`. The root's is `:`. */
  readonly path: string;
  readonly folder: string;
  /** All that configures it, from its own script and those above, as `flatten` gives them. */
  readonly statements: readonly string[];
  readonly variables: Variables;
}

/** One statement of a `dependencies` block. */
interface Declared {
  readonly sourceSet: string;
  readonly scope: string;
  readonly notation: string;
  readonly exclusions: string[];
}

const CONFIGURATION =
  /^(\w*?)(api|implementation|compile|runtime|runtimeOnly|compileOnly|compileOnlyApi|providedCompile|providedRuntime|optional)$/i;
const FOR_OTHERS = /^(subprojects|allprojects|configure\s*\(|project\s*\([^)]*\)$)/;

export function readGradleBuild(top: string, files: BuildFiles, options: BuildOptions): JavaBuild {
  const repository = new LocalRepository(top, files, options);
  return new JavaBuild(new GradleReader(top, files, repository).declarations, { top, files, repository });
}

class GradleReader {
  readonly #scripts = new Map<string, Statement[]>();
  readonly #catalogue: Map<string, string[]>;
  readonly #sourceSets = new Map<string, Map<string, Declaration>>();
  /** The text of the build's own plugins, which may add any dependency. */
  readonly #conventions: string;

  constructor(
    private readonly top: string,
    private readonly files: BuildFiles,
    private readonly repository: LocalRepository,
  ) {
    const tomls = files.system.glob(join(top, 'gradle'), '*.versions.toml');
    this.#catalogue = new Map(
      tomls.flatMap((file) => [...parseCatalogue(basename(file, '.versions.toml'), files.text(file))]),
    );
    this.#conventions = ['buildSrc', 'build-logic']
      .flatMap((name) => files.system.glob(join(top, name), '**/src/main/**'))
      .map((file) => files.text(file))
      .join('\n');
    const folders = this.#projectFolders();
    for (const [path, folder] of folders) {
      const project = this.#configure(path, folder, folders);
      this.#sourceSets.set(
        path,
        new Map(this.#sourceSetNames(project).map((name) => [name, this.#declare(project, name)])),
      );
    }
  }

  get declarations(): Declaration[] {
    return [...this.#sourceSets.values()].flatMap((sets) => [...sets.values()]);
  }

  #script(file: string | undefined): Statement[] {
    if (!file) return [];
    return getOrCompute(this.#scripts, file, () => parseScript(this.files.text(file)));
  }

  /** By project path. The settings may compute their includes, so each folder with a script is a project too. */
  #projectFolders(): Map<string, string> {
    const { top, files } = this;
    const folders = new Map([[':', top]]);
    const variables = new Map(['rootDir', 'settingsDir', 'projectDir'].map((name) => [name, top]));
    for (const statement of flatten(this.#script(files.firstIn(top, GRADLE_SETTINGS)))) {
      const strings = stringsIn(statement, variables);
      if (/^include\b/.test(statement))
        for (const name of strings) folders.set(absolute(name), join(top, ...name.split(':')));
      if (/^includeFlat\b/.test(statement))
        for (const name of strings) folders.set(absolute(name), join(top, '..', name));
      if (/^project\b.*\.projectDir\s*=/.test(statement) && strings.length > 1)
        folders.set(absolute(strings[0]!), resolve(top, strings.at(-1)!));
    }
    const known = new Set(folders.values());
    for (const folder of files.possibleModules(top)) {
      const path = absolute(portablePath(top, folder).replaceAll('/', ':'));
      if (known.has(folder) || folders.has(path) || !files.firstIn(folder, GRADLE_SCRIPTS)) continue;
      if ((files.folderAbove(folder, GRADLE_SETTINGS) ?? top) === top) folders.set(path, folder);
    }
    return new Map([...folders].filter(([, folder]) => files.exists(folder)));
  }

  #configure(path: string, folder: string, folders: ReadonlyMap<string, string>): GradleProject {
    const { top, files } = this;
    const variables = new Map([['rootDir', top]]);
    const applied = new Set<string>();
    const withApplied = (statements: readonly Statement[], from: string): Statement[] =>
      statements.flatMap((statement) => {
        if (!/^apply\W+from\b/.test(statement.text)) return [statement];
        const file = resolve(from, stringsIn(statement.text, variables).at(-1) ?? '');
        if (applied.has(file)) return [];
        applied.add(file);
        return files.isFile(file) ? withApplied(this.#script(file), from) : [statement];
      });

    const statements: string[] = [];
    const lineage = [...folders].filter(([each]) => each === ':' || `${path}:`.startsWith(`${each}:`));
    for (const [owner, ownerFolder] of lineage.sort(([a], [b]) => a.length - b.length)) {
      for (const [key, value] of files.properties(join(ownerFolder, 'gradle.properties')))
        variables.set(key, value);
      const file = files.firstIn(ownerFolder, [
        ...GRADLE_SCRIPTS,
        ...['.gradle', '.gradle.kts'].map((ending) => basename(ownerFolder) + ending),
      ]);
      const script = withApplied(this.#script(file), ownerFolder);
      const own = script.filter(({ text }) => !FOR_OTHERS.test(text));
      // A project inherits the variables of those above it.
      variables.set('projectDir', ownerFolder).set('buildDir', join(ownerFolder, 'build'));
      assignVariables(flatten(own), variables);
      const shared = script
        .filter(({ text }) => configures(text, path, owner))
        .flatMap(({ block }) => withApplied(block, ownerFolder));
      statements.push(...flatten([...shared, ...(owner === path ? own : [])]));
    }
    variables.set('projectDir', folder).set('buildDir', join(folder, 'build'));
    assignVariables(statements, variables);
    return { path, folder, statements: statements.map(withPlainNames), variables };
  }

  #sourceSetNames({ folder, statements }: GradleProject): string[] {
    const onDisk = this.files
      .foldersIn(join(folder, 'src'))
      .filter((each) => ['java', 'resources'].some((name) => this.files.exists(join(each, name))));
    const stated = statements.flatMap(
      (each) => /^sourceSets\.(\w+)\.(java|resources)\b/.exec(each)?.[1] ?? [],
    );
    return [...new Set(['main', 'test', ...onDisk.map((each) => basename(each)), ...stated])];
  }

  #declare(project: GradleProject, name: string): Declaration {
    const { folder, statements, variables } = project;
    const isMain = name === 'main';
    const unread: string[] = [];
    const foldersOf = (kind: string): string[] => {
      let folders = [join(folder, 'src', name, kind)];
      for (const statement of after(`sourceSets.${name}.${kind}.`, statements)) {
        const [, call, list] = /^(srcDirs?\s*\+?=?|setSrcDirs)([^]*)/.exec(statement) ?? [];
        if (!call) continue;
        const values = valuesIn(list!, variables);
        if (values.some((each) => each.includes('$')))
          unread.push(`a ${kind} folder that the Gradle project ${project.path} computes`);
        else if (/^set|[^+]=$/.test(call)) folders = [];
        folders.push(...values.filter((each) => !each.includes('$')).map((each) => resolve(folder, each)));
      }
      return folders;
    };
    const plugins = statements.filter(
      (each) => /^(plugins\.|apply\W+plugin)/.test(each) && !/apply\W+false/.test(each),
    );
    const generators = [
      ...plugins.flatMap((each) => GENERATOR_PLUGIN.exec(each)?.[0] ?? []),
      ...after('dependencies.', statements).flatMap((each) =>
        each.split(':').filter((part) => GENERATOR_LIBRARY.test(part)),
      ),
    ];
    const webFolder = stringsIn(
      statements.findLast((each) => /^(war\.)?webAppDir/.test(each)) ?? '',
      variables,
    )[0];
    const task = isMain ? 'processResources' : `process${capitalised(name)}Resources`;
    return {
      module: folder,
      isTest: !isMain,
      javaFolders: foldersOf('java'),
      resources: foldersOf('resources').flatMap((each) => [
        ...filteredIn(each, after(`${task}.`, statements), variables),
        { folder: each },
      ]),
      webResources: isMain
        ? [{ folder: resolve(folder, webFolder ?? variables.get('webAppDirName') ?? 'src/main/webapp') }]
        : [],
      otherFolders: otherLanguageFolders(join(folder, 'src', name)),
      isMixed: plugins.some((each) => OTHER_COMPILER.test(each) && !/\bgroovy\b/.test(each)),
      generators: isMain ? [...new Set(generators)] : [],
      generatedFolders: isMain
        ? ['generated-sources', 'generated-src', 'generated'].map((each) => join(folder, 'build', each))
        : [],
      unread,
      dependencies: () => this.#dependenciesOf(project, name),
    };
  }

  #dependenciesOf(project: GradleProject, name: string): Dependencies {
    const { statements, variables } = project;
    const own = this.#sourceSets.get(project.path)!;
    const modules: ModuleDependency[] = name === 'main' ? [] : [{ on: own.get('main')!, isTransitive: true }];
    if (name !== 'main' && name !== 'test' && name !== 'testFixtures')
      modules.push({ on: own.get('test')!, isTransitive: false });
    if (name === 'test' && own.has('testFixtures'))
      modules.push({ on: own.get('testFixtures')!, isTransitive: false });
    const libraries: Dependency[] = [];
    const unknown: string[] = [];
    const boms = statements
      .filter((each) => /\bmavenBom\b/.test(each))
      .flatMap((each) => stringsIn(each, variables));
    let seesAll = /\bproject\s*\(/.test(this.#conventions);
    if (/\bdependencies\b/.test(this.#conventions))
      unknown.push("the dependencies that the build's own plugins add");
    if (statements.some((each) => /^apply\W+from\b/.test(each)))
      unknown.push(`a script that the Gradle project ${project.path} applies`);

    const { declared, isComputed } = dependenciesIn(statements);
    if (isComputed) unknown.push(`the dependencies that the Gradle project ${project.path} computes`);
    for (const { sourceSet, scope, notation, exclusions } of declared) {
      if (sourceSet !== name) continue;
      const base = { group: '', artifact: '', version: '', scope, exclusions };
      if (
        /\bproject\s*\(|\bprojects\.|\b(rootProject|sourceSets)\b(?!\.(ext|lib|file))/.test(notation) &&
        !/^\W*["']/.test(notation)
      ) {
        const on = this.#sourceSetNamedBy(notation, project);
        if (on) modules.push({ on, isTransitive: isTransitive(base) });
        else seesAll = true;
      } else if (/\b(files|fileTree)\s*\(/.test(notation)) {
        libraries.push(
          ...this.#jarsNamedBy(notation, project).map((file) => ({
            ...base,
            group: 'file',
            artifact: basename(file),
            file,
          })),
        );
      } else {
        for (const text of this.#coordinatesIn(notation, variables)) {
          const dependency = { ...base, ...parseCoordinates(text) };
          if (!dependency.artifact) unknown.push(text);
          else if (/[pP]latform\s*\(/.test(notation)) boms.push(text);
          else libraries.push(dependency);
        }
      }
    }
    if (seesAll || isComputed)
      for (const sets of this.#sourceSets.values())
        modules.push({ on: sets.get('main')!, isTransitive: true });

    const boot = statements.find((each) => /^plugins\.id\W+org\.springframework\.boot\W+version/.test(each));
    if (boot) boms.push(`org.springframework.boot:spring-boot-dependencies:${stringsIn(boot, variables)[1]}`);
    const poms = boms.flatMap((text) => this.repository.pom(parseCoordinates(text)) ?? []);
    const manage = (dependency: Dependency): Dependency => ({
      ...dependency,
      version: poms.map((pom) => pom.managed(dependency)?.version).find(Boolean) ?? dependency.version,
    });
    return {
      modules,
      libraries: libraries.map((each) => (each.version ? each : manage(each))),
      unknown,
      manage,
    };
  }

  #sourceSetNamedBy(notation: string, { path: from, variables }: GradleProject): Declaration | undefined {
    const accessor = /\bprojects\.([\w.]+)/.exec(notation)?.[1];
    const plain = (text: string) => text.replace(/[-_:.]/g, '').toLowerCase();
    const [written = /\brootProject\b/.test(notation) ? ':' : from] = stringsIn(notation, variables);
    const path = accessor
      ? [...this.#sourceSets.keys()].find((each) => plain(each) === plain(accessor))
      : written.startsWith(':')
        ? written
        : absolute(`${from}:${written}`);
    // A project that is given by a variable is unknown.
    if (/\bproject\s*\(\s*[\w.]+\s*\)/.test(notation)) return undefined;
    const sets = this.#sourceSets.get(path ?? '');
    const wantsTests = /configuration\W+test/.test(notation);
    const name =
      /\bsourceSets\.(\w+)/.exec(notation)?.[1] ??
      /\btestFixtures\b/.exec(notation)?.[0] ??
      (wantsTests ? 'test' : 'main');
    return sets?.get(name) ?? sets?.get('main');
  }

  #jarsNamedBy(notation: string, { folder, variables }: GradleProject): string[] {
    const paths = stringsIn(notation, variables).filter((each) => !each.includes('*'));
    return paths
      .map((each) => resolve(folder, each))
      .flatMap((path) => (path.endsWith('.jar') ? [path] : this.files.system.glob(path, '**/*.jar')));
  }

  /** Each is `group:artifact:version`, or whatever stands in its place. */
  #coordinatesIn(notation: string, variables: Variables): string[] {
    if (!/\bgroup\s*[:=]/.test(notation))
      return valuesIn(notation, variables).flatMap((each) => this.#catalogue.get(each.slice(1)) ?? each);
    const field = (key: string) =>
      valuesIn(new RegExp(`\\b${key}\\s*[:=]([^,]*)`).exec(notation)?.[1] ?? '', variables)[0] ?? '';
    return [['group', 'name', 'version', 'classifier'].map(field).join(':')];
  }
}

function absolute(path: string): string {
  return `:${path}`.replace(/:+/g, ':');
}

/** Whether a block in the script of `owner` applies to the project at `path`. `configure` may select any. */
function configures(header: string, path: string, owner: string): boolean {
  if (!FOR_OTHERS.test(header)) return false;
  if (header.startsWith('project'))
    return stringsIn(header, new Map()).some((each) => absolute(each) === path);
  return header === 'allprojects' || /\b(allprojects|rootProject)\b/.test(header) || owner !== path;
}

/** Kotlin's `sourceSets["main"]` and `tasks.named("x")` become Groovy's `sourceSets.main` and `x`. */
function withPlainNames(statement: string): string {
  if (!/^(java\.)?(sourceSets|tasks)\b/.test(statement)) return statement;
  return statement
    .replace(/^java\./, '')
    .replace(/(?<=^\w+)(?:\.(?:named|getByName|create|register)(?:<\w+>)?\(|\[)["'](\w+)["'][)\]]/, '.$1')
    .replace(/^tasks\./, '');
}

function after(prefix: string, statements: readonly string[]): string[] {
  return statements.filter((each) => each.startsWith(prefix)).map((each) => each.slice(prefix.length));
}

function dependenciesIn(statements: readonly string[]): { declared: Declared[]; isComputed: boolean } {
  const declared: Declared[] = [];
  let isComputed = statements.some((each) => /\.each\b[^]*\.dependencies\./.test(each));
  let previous: string | undefined;
  for (const statement of after('dependencies.', statements)) {
    if (previous && statement.startsWith(`${previous}.`)) {
      const inner = statement.slice(previous.length + 1);
      const field = (key: string) => new RegExp(`\\b${key}\\s*[:=]\\s*["']([^"']*)`).exec(inner)?.[1] ?? '*';
      if (/^(exclude\b|(isT|t)ransitive\s*=\s*false)/.test(inner))
        declared.at(-1)!.exclusions.push(`${field('group')}:${field('module')}`);
      continue;
    }
    const [, configuration = '', notation = ''] = /^(?:add\W+|["'])?(\w+)["']?([^]*)$/.exec(statement) ?? [];
    const [, prefix, kind] = CONFIGURATION.exec(configuration) ?? [];
    previous = kind && statement;
    if (!kind) {
      isComputed ||= /\.(each|forEach)\b|^for\b/.test(statement);
      continue;
    }
    const isPassedOn = !/^(compileOnly|provided|optional)/i.test(kind);
    declared.push({
      sourceSet: prefix || 'main',
      scope: isPassedOn ? 'compile' : 'provided',
      notation,
      exclusions: [],
    });
  }
  return { declared, isComputed };
}

function parseCoordinates(text: string) {
  const [coordinates = '', type = 'jar'] = text.split('@');
  const [group = '', artifact = '', version = '', classifier = ''] = coordinates.split(':');
  return { group, artifact, version, classifier, type };
}

/** The files that `expand` or `ReplaceTokens` fills in, perhaps within `filesMatching`. */
function filteredIn(folder: string, task: readonly string[], variables: Variables): FileSet[] {
  return task.flatMap((statement) => {
    const [, selection = '', call] =
      /^(filesMatching\([^]*?\)\.)?((?:expand|filter)\b[^]*)$/.exec(statement) ?? [];
    if (!call || !/^expand|ReplaceTokens/.test(call)) return [];
    const values = new Map(/\bproperties\b/.test(call) ? variables : []);
    for (const [, key, value] of call.matchAll(
      /\b([\w.]+)["']?\s*(?::|\bto\b)\s*("[^"]*"|'[^']*'|[\w.]+(?![\w.(]))/g,
    )) {
      const [known = '$'] = valuesIn(value!, variables);
      if (!known.includes('$')) values.set(key!, known);
    }
    const filter = call.startsWith('expand')
      ? createFilter((key) => values.get(key.replace(/^project\./, '')), ['${*}'], '\\')
      : createFilter((key) => values.get(key), ['@']);
    return [{ folder, includes: stringsIn(selection, variables), filter }];
  });
}
