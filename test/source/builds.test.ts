import { join, relative } from 'node:path';
import { describe, expect, test } from 'vitest';
import { JavaBuilds } from '../../src/source/build/index.js';
import { SourceProject } from '../../src/source/project/project.js';
import { project } from '../support/project.js';

const tag = (name, ...inside) => `<${name}>${inside.join('')}</${name}>`;
const tags = (values) =>
  Object.entries(values)
    .map(([name, value]) => tag(name, value))
    .join('');
const named = (artifactId, version = '1') => tags({ groupId: 'g', artifactId, ...(version && { version }) });
const pom = (artifact, ...body) => tag('project', named(artifact), ...body);
const parent = (artifact, more = '') => tag('parent', named(artifact), more);
const modules = (...names) =>
  tags({ packaging: 'pom', modules: names.map((name) => tag('module', name)).join('') });
const on = (artifact, more = {}, version = '1') => tag('dependency', named(artifact, version), tags(more));
const needs = (...all) => tag('dependencies', ...all);
const resource = (directory, more = {}) => tag('resource', tags({ directory, ...more }));
const plugin = (artifactId, body) => tag('plugins', tag('plugin', tags({ artifactId }), body));
const profile = (id, ...body) => tag('profile', tags({ id }), ...body);
const FILTERED = tag('resources', resource('src/main/resources', { filtering: true }));
const RESOURCE = 'src/main/resources/a.properties';

function published(artifact, body = '', version = '1', repository = 'home/.m2/repository') {
  const stem = `${repository}/g/${artifact}/${version}/${artifact}-${version}`;
  return { [`${stem}.pom`]: tag('project', named(artifact, version), body), [`${stem}.jar`]: '' };
}

async function open(files, from = '.', { env = {}, ...options } = {}) {
  const folder = project(files);
  const problems = [];
  const builds = new JavaBuilds(new SourceProject(), (problem) => problems.push(problem), {
    ...options,
    env: { HOME: join(folder, 'home'), ...env },
  });
  const build = await builds.buildOf(join(folder, from));
  const short = (paths) => paths.map((path) => relative(folder, path).replaceAll('\\', '/'));
  const setOf = (path) => build.sourceSetOf(join(folder, path));
  return {
    folder,
    builds,
    build,
    problems,
    short,
    setOf,
    classpath: (path) =>
      setOf(path).classpath.map(({ module, isTest }) => short([module]) + (isTest ? ' tests' : '')),
    filter: (text, path = RESOURCE) => build.filterOf(join(folder, path))?.(text),
    libraries(path = '.') {
      const { jars, missing } = setOf(path).libraries();
      return { jars: short(jars).map((jar) => jar.split('/').at(-1)), missing };
    },
  };
}

test('a folder without a build file has no build', async () => {
  expect((await open({ 'a.xml': '' }, 'a.xml')).build).toBeUndefined();
});

describe("Maven's modules", () => {
  test('a module leads to the whole build, with modules of profiles and unlisted ones', async () => {
    const { build, builds, folder, short } = await open(
      {
        'pom.xml': pom(
          'top',
          modules('group'),
          tag('profiles', profile('more', tag('modules', tag('module', 'extra')))),
        ),
        'group/pom.xml': pom('group', modules('a')),
        'group/a/pom.xml': pom('a'),
        'extra/pom.xml': pom('extra'),
        'unlisted/pom.xml': pom('unlisted', parent('top')),
        'stranger/pom.xml': pom('stranger'),
      },
      'group/a/src/main/resources/a.xml',
    );
    expect(build.top).toBe(folder);
    const mains = build.sourceSets.filter(({ isTest }) => !isTest).map(({ module }) => module);
    expect(short(mains).sort()).toEqual(['', 'extra', 'group', 'group/a', 'unlisted']);
    expect(await builds.buildOf(join(folder, 'unlisted'))).toBe(build);
    expect((await builds.buildOf(join(folder, 'stranger'))).top).toBe(join(folder, 'stranger'));
  });

  test('the parent may lie beside its modules', async () => {
    const child = (name, body = '') => pom(name, parent('parent', tags({ relativePath: '../parent' })), body);
    const files = {
      'parent/pom.xml': pom('parent', modules('../a', '../b')),
      'a/pom.xml': child('a', needs(on('b'))),
      'b/pom.xml': child('b'),
    };
    const { build, folder, classpath } = await open(files, 'a');
    expect(build.top).toBe(folder);
    expect(classpath('a')).toEqual(['a', 'b']);
  });

  test('scopes, test jars and overlays decide what a module sees', async () => {
    const { classpath, setOf, short } = await open({
      'pom.xml': pom('top', modules('app', 'core', 'base', 'api', 'kit', 'skin')),
      'app/pom.xml': pom(
        'app',
        needs(on('core'), on('kit', { type: 'test-jar', scope: 'test' }), on('skin', { type: 'war' })),
      ),
      'core/pom.xml': pom('core', needs(on('base'), on('api', { scope: 'provided' }))),
      ...Object.fromEntries(['base', 'api', 'kit', 'skin'].map((name) => [`${name}/pom.xml`, pom(name)])),
      'app/src/main/webapp/a': '',
      'skin/src/main/webapp/a': '',
    });
    expect(classpath('app')).toEqual(['app', 'core', 'skin', 'base']);
    expect(classpath('core')).toEqual(['core', 'base', 'api']);
    expect(classpath('app/src/test/resources/a.xml')).toEqual([
      'app tests',
      'app',
      'kit tests',
      'core',
      'skin',
      'kit',
      'base',
    ]);
    expect(short(setOf('app').webFolders)).toEqual(['app/src/main/webapp', 'skin/src/main/webapp']);
  });

  test('folders come from the parent, from build-helper and from generators', async () => {
    const execution = tag(
      'execution',
      tag('goals', tag('goal', 'add-source')),
      tag('configuration', tag('sources', tag('source', 'more'))),
    );
    const { setOf, short, build, folder } = await open({
      'pom.xml': pom(
        'top',
        modules('a'),
        tag(
          'build',
          tags({ sourceDirectory: 'java' }),
          tag('resources', resource('${basedir}/conf', { excludes: tag('exclude', 'old/') })),
        ),
      ),
      'a/pom.xml': pom(
        'a',
        parent('top'),
        tag('build', plugin('build-helper-maven-plugin', tag('executions', execution))),
      ),
      'a/java/A.java': '',
      'a/more/B.java': '',
      'a/conf/a.xml': '',
      'a/target/generated-sources/protobuf/java/p/q/C.java': 'package p.q;',
    });
    expect(short(setOf('a').javaFolders)).toEqual([
      'a/java',
      'a/more',
      'a/target/generated-sources/protobuf/java',
    ]);
    expect(short(setOf('a').resourceFolders)).toEqual(['a/conf']);
    expect(['a.xml', 'old/a.xml'].map((name) => build.isExcluded(join(folder, 'a/conf', name)))).toEqual([
      false,
      true,
    ]);
  });

  test('other languages, generators and moved resources are unread', async () => {
    const resources = tag(
      'resources',
      resource('conf', { targetPath: 'x' }),
      resource('etc/META-INF', { targetPath: 'META-INF' }),
    );
    const { setOf, short } = await open({
      'pom.xml': pom(
        'a',
        tag('build', resources, plugin('jaxb2-maven-plugin', tag('executions', tag('execution')))),
      ),
      'src/main/kotlin/A.kt': '',
      'conf/a.xml': '',
      'etc/META-INF/a.xml': '',
    });
    expect(short(setOf('.').resourceFolders)).toEqual(['conf', 'etc']);
    expect(setOf('.').unread).toEqual([
      'the Kotlin source in src/main/kotlin',
      'the code that jaxb2-maven-plugin generates',
      'the files that Maven moves from conf to x',
    ]);
  });

  test("an archetype's files are templates, and its POMs are not read", async () => {
    const inside = 'src/main/resources/archetype-resources';
    const { build, folder, problems } = await open(
      { 'pom.xml': pom('a'), [`${inside}/pom.xml`]: '#set($a = 1)' },
      `${inside}/a.xml`,
    );
    expect(build.isTemplate(join(folder, inside, 'a.xml'))).toBe(true);
    expect(build.isTemplate(join(folder, RESOURCE))).toBe(false);
    expect(problems).toEqual([]);
  });

  test('a malformed POM is reported at its line if it belongs to the build', async () => {
    const { problems, folder, classpath } = await open({
      'pom.xml': pom('top', modules('a', 'b')),
      'a/pom.xml': '<project>\n<name>\n</nam>\n</project>',
      'b/pom.xml': pom('b', tags({ name: 'S&oslash;ren' })),
      'old/pom.xml': '',
    });
    expect(problems).toMatchObject([
      { code: 'invalid-document', location: { file: join(folder, 'a/pom.xml'), line: 3 } },
    ]);
    expect(classpath('a')).toContain('b');
  });

  test('cycles of parents, modules and properties end', async () => {
    const { filter } = await open({
      'pom.xml': pom(
        'a',
        parent('b'),
        modules('b'),
        tag('properties', tags({ x: '${y}', y: '${x}' })),
        tag('build', FILTERED),
      ),
      'b/pom.xml': pom('b', parent('a'), modules('..')),
    });
    expect(filter('${x}')).toMatch(/^\$\{[xy]\}$/);
  });
});

describe("Maven's filtering", () => {
  test('values come from the POM, its parent and its filter files, and move no line', async () => {
    const { filter } = await open({
      ...published('corporate', tag('properties', tags({ url: 'db/${project.artifactId}', user: 'root' }))),
      'pom.xml': pom(
        'a',
        parent('corporate'),
        tag('properties', tags({ user: 'sa', sql: 'x\ny' })),
        tag('build', FILTERED, tag('filters', tag('filter', 'f.properties'))),
      ),
      'f.properties': 'user=lost\nport=80',
    });
    expect(filter('me@host ${url} @user@ ${port} ${sql} ${open} ${port:1}')).toBe(
      'me@host db/a sa 80 x y ${open} ${port:1}',
    );
    expect(filter('${url}', 'src/test/resources/a.properties')).toBeUndefined();
  });

  test.each([
    [[], 'dev test'],
    [['prod'], 'prod prod'],
    [['dev'], 'dev ${only}'],
    [['!dev'], 'base test'],
  ])('with the profiles %j, the values are %s', async (mavenProfiles, expected) => {
    const values = (stage, more) => tag('properties', tags({ stage, ...more }));
    const profiles = tag(
      'profiles',
      profile('dev', tag('activation', tags({ activeByDefault: true })), values('dev')),
      ...['test', 'prod'].map((id) => profile(id, values(id, { only: id }))),
    );
    const { filter } = await open(
      { 'pom.xml': pom('a', values('base'), profiles, tag('build', FILTERED)) },
      '.',
      { mavenProfiles },
    );
    expect(filter('${stage} ${only}')).toBe(expected);
  });

  test('delimiters and the escape string can be set', async () => {
    const configuration = tag(
      'configuration',
      tags({ delimiters: tag('delimiter', '#[*]'), useDefaultDelimiters: false, escapeString: '\\' }),
    );
    const { filter } = await open({
      'pom.xml': pom('a', tag('build', FILTERED, plugin('maven-resources-plugin', configuration))),
    });
    expect(filter('#[project.version] \\#[project.version] ${project.version}')).toBe(
      '1 #[project.version] ${project.version}',
    );
  });

  test("Spring Boot's parent filters application files with @ alone", async () => {
    const boot = tag(
      'parent',
      tags({ groupId: 'org.springframework.boot', artifactId: 'spring-boot-starter-parent', version: 3 }),
    );
    const { filter } = await open({ 'pom.xml': pom('a', boot) });
    expect(filter('@project.version@ ${project.version}', 'src/main/resources/application.yml')).toBe(
      '1 ${project.version}',
    );
    expect(filter('@project.version@')).toBeUndefined();
  });
});

describe("Maven's libraries", () => {
  test('they are followed through scopes, exclusions, management and BOMs', async () => {
    const managing = (...all) => tag('dependencyManagement', needs(...all));
    const { libraries } = await open({
      ...published('bom', managing(on('web'), on('core', {}, '2'))),
      ...published(
        'web',
        needs(
          on('core'),
          on('logging'),
          on('extra', { optional: true }),
          on('junit', { scope: 'test' }),
          on('gone'),
        ),
      ),
      ...published('core', '', '2'),
      'pom.xml': pom(
        'a',
        managing(on('bom', { type: 'pom', scope: 'import' })),
        needs(
          on('web', { exclusions: tag('exclusion', named('logging', '')) }, ''),
          on('own', { scope: 'system', systemPath: '${basedir}/lib/own.jar' }),
          on('vague', {}, '${nowhere}'),
        ),
      ),
      'lib/own.jar': '',
      'src/main/webapp/WEB-INF/lib/old.jar': '',
    });
    expect(libraries()).toEqual({
      jars: ['web-1.jar', 'own.jar', 'core-2.jar', 'old.jar'],
      missing: ['g:vague', 'g:gone'],
    });
  });

  test.each([
    [{ 'home/.m2/settings.xml': tag('settings', tag('localRepository', '${user.home}/../repo')) }, {}],
    [{ '.mvn/maven.config': '-Dmaven.repo.local=repo' }, {}],
    [{}, { MAVEN_OPTS: '-Xmx1g -Dmaven.repo.local=repo' }],
  ])('the repository may be elsewhere: %j %j', async (files, env) => {
    const { libraries } = await open(
      { ...files, ...published('x', '', '1', 'repo'), 'pom.xml': pom('a', parent('lost'), needs(on('x'))) },
      '.',
      { env },
    );
    expect(libraries()).toEqual({ jars: ['x-1.jar'], missing: ['g:lost'] });
  });
});

describe('Gradle', () => {
  const cached = (name, version) => {
    const folder = `home/.gradle/caches/modules-2/files-2.1/g/${name}/${version}`;
    return {
      [`${folder}/1a/${name}-${version}.jar`]: '',
      [`${folder}/2b/${name}-${version}.pom`]: pom(name),
    };
  };

  test('a Groovy build gives its projects, folders and libraries', async () => {
    const { classpath, setOf, short, libraries, filter } = await open(
      {
        ...cached('x', '2'),
        ...cached('y', '3'),
        'settings.gradle': `include 'app', 'libs:core',\n  'kit' // include 'no'\nproject(':kit').projectDir = file('tools/kit')`,
        'gradle.properties': 'xVersion=2',
        'build.gradle': `ext { versions = [y: '3'] }\nsubprojects { dependencies { implementation "g:x:$xVersion" } }`,
        'app/build.gradle': `
          buildscript { dependencies { classpath 'g:plugin:1' } }
          sourceSets { main { resources { srcDirs = ['conf'] } } }
          sourceSets.main.java.srcDir "$projectDir/more"
          processResources { filter(ReplaceTokens, tokens: [v: xVersion]) }
          dependencies {
            api(project(':libs:core')) { exclude group: 'g', module: 'z' }
            testImplementation project(path: ':kit')
            runtimeOnly group: 'g', name: 'y', version: versions.y
            implementation unknown
          }`,
        'app/conf/a.xml': '',
        'app/more/A.java': '',
        'libs/core/src/main/java/A.java': '',
        'tools/kit/build.gradle': '',
      },
      'app/conf/a.xml',
    );
    expect(classpath('app')).toEqual(['app', 'libs/core']);
    expect(classpath('app/src/test/java/A.java')).toEqual(['app tests', 'app', 'tools/kit', 'libs/core']);
    expect(short([...setOf('app').javaFolders, ...setOf('app').resourceFolders])).toEqual([
      'app/more',
      'app/conf',
    ]);
    expect(libraries('app')).toEqual({ jars: ['x-2.jar', 'y-3.jar'], missing: ['$unknown'] });
    expect(filter('@v@ ${v}', 'app/conf/a.xml')).toBe('2 ${v}');
  });

  test('a Kotlin build may use a version catalogue and project accessors', async () => {
    const { classpath, libraries, setOf, short } = await open({
      ...cached('x', '2'),
      'settings.gradle.kts': 'include(":app", ":data-model", ":other")',
      'gradle/libs.versions.toml':
        '[versions]\nx = "2"\n[libraries]\ng-x = { module = "g:x", version.ref = "x" }\ny = "g:y:1"\n[bundles]\nall = ["y"]',
      'app/build.gradle.kts': `
        sourceSets["main"].java.srcDir("more")
        dependencies { implementation(projects.dataModel); implementation(libs.g.x); api(libs.bundles.all) }`,
      'app/more/A.java': '',
      'data-model/build.gradle.kts': '',
      'other/build.gradle.kts': '',
    });
    expect(classpath('app')).toEqual(['app', 'data-model']);
    expect(short(setOf('app').javaFolders)).toEqual(['app/more']);
    expect(libraries('app')).toEqual({ jars: ['x-2.jar'], missing: ['g:y'] });
  });

  test.each(['api project(name)', 'names.each { api project(it) }'])(
    'with "%s", a project sees all others',
    async (line) => {
      const { classpath } = await open({
        'settings.gradle': 'names.each { include it }',
        'a/build.gradle': `dependencies { ${line} }`,
        'b/build.gradle': '',
      });
      expect(classpath('a')).toContain('b');
    },
  );
});
