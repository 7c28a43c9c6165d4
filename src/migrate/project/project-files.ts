// The files that make the new folder a Node project.
import { basename } from 'node:path';
import { BeansError } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import { filledAttribute } from '../../reader/attributes.js';
import type { XmlElement } from '../../reader/element.js';
import { isWithin, portablePath } from '../../resources/paths.js';
import { type JavaProject, withDefaults } from '../java-project.js';
import { type CopiedFile, type Migration, type PlannedFile, PROPERTIES_TEMPLATE } from '../migration.js';
import { TODO_SCRIPT } from '../report/todo-script.js';
import { type OwnManifest, ownPackage } from './own-package.js';

const TSCONFIG = {
  compilerOptions: {
    target: 'es2023',
    module: 'nodenext',
    types: ['node'],
    strict: true,
    verbatimModuleSyntax: true,
    skipLibCheck: true,
    noEmit: true,
  },
  include: ['src'],
};

interface Driver {
  readonly dependencies: Record<string, string>;
  readonly types?: Record<string, string>;
}

const DRIVERS: Record<string, Driver> = {
  pg: { dependencies: { pg: '^8.11.0' }, types: { '@types/pg': '^8.11.0' } },
  mysql2: { dependencies: { mysql2: '^3.9.0' } },
  'better-sqlite3': {
    dependencies: { 'better-sqlite3': '^12.0.0' },
    types: { '@types/better-sqlite3': '^7.6.0' },
  },
  '@electric-sql/pglite': { dependencies: { '@electric-sql/pglite': '^0.6.4' } },
};

const TEST_PATH = 'test/contexts.test.js';
const CONTEXTS_TEST = `// Loads and closes each context that package.json lists, as \`beanwire run\` does.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { test } from 'node:test';

const require = createRequire(import.meta.url);
const project = dirname(require.resolve('../package.json'));
const command = join(dirname(require.resolve('beanwire/package.json')), 'dist', 'cli.js');

for (const name of Object.keys(require('../package.json').beanwire.contexts)) {
  test(\`the context "\${name}" loads and closes\`, () => {
    const args = [command, 'run', '--context', name, '--once'];
    const { status, stderr } = spawnSync(process.execPath, args, { cwd: project, encoding: 'utf8' });
    assert.ok(status === 0, stderr);
  });
}
`;

export function projectFiles(migration: Migration, out: string): PlannedFile[] {
  const { manifest, tarball } = ownPackage(out);
  return [
    { path: 'package.json', content: asJson(packageJson(migration, basename(out), manifest, tarball.path)) },
    { path: 'tsconfig.json', content: asJson(TSCONFIG) },
    { path: '.gitignore', content: 'node_modules/\n' },
    { path: TEST_PATH, content: CONTEXTS_TEST },
    { path: PROPERTIES_TEMPLATE, content: propertiesTemplate(migration) },
    tarball,
  ];
}

function packageJson(migration: Migration, name: string, own: OwnManifest, tarball: string) {
  const main = migration.entryPoints[0];
  const packagesOf = (kind: keyof Driver) =>
    Object.fromEntries(migration.drivers.flatMap((driver) => Object.entries(DRIVERS[driver]![kind] ?? {})));
  return {
    name:
      name
        .toLowerCase()
        .replace(/[^a-z\d.-]+/g, '-')
        .replace(/^[.-]+/, '') || 'migrated',
    private: true,
    type: 'module',
    engines: own.engines,
    scripts: {
      start: main ? `beanwire run --context ${main.name}` : 'beanwire run',
      watch: 'beanwire watch',
      validate: 'beanwire validate',
      typecheck: 'tsc',
      todo: `node ${TODO_SCRIPT.path}`,
      // Left to search, Node would also run the Java project's scripts under config/.
      test: `node --test ${TEST_PATH}`,
    },
    beanwire: settings(migration),
    dependencies: { beanwire: `file:${tarball}`, ...packagesOf('dependencies') },
    devDependencies: {
      '@types/node': own.devDependencies['@types/node'],
      ...packagesOf('types'),
      typescript: own.devDependencies.typescript,
    },
  };
}

/** `files` is the main context and its parent as one, for the commands that take a single context. */
function settings({ entryPoints }: Migration) {
  const main = entryPoints[0];
  const parent = entryPoints.find(({ name }) => name === main?.parent);
  const shared = [...new Set(entryPoints.flatMap(({ classpath }) => classpath))];
  const contexts = entryPoints.map(({ name, classpath, profiles, ...rest }) => {
    const isShared = classpath.every((root, index) => root === shared[index]);
    return [name, { ...rest, ...(profiles.length > 0 && { profiles }), ...(!isShared && { classpath }) }];
  });
  return {
    classes: './src/classes.ts',
    classpath: shared,
    files: [...new Set([...(parent?.files ?? []), ...(main?.files ?? [])])],
    ...(main && main.profiles.length > 0 && { profiles: main.profiles }),
    contexts: Object.fromEntries(contexts),
  };
}

function asJson(value: unknown): string {
  return `${JSON.stringify(value, undefined, 2)}\n`;
}

function propertiesTemplate({ placeholders, missingFiles, pathOf }: Migration): string {
  const place = ({ file, line }: SourceLocation) => `${pathOf(file)}:${line}`;
  const missing = missingFiles.filter(({ name }) => /\.(properties|ya?ml)$/i.test(name));
  const lines = [
    ...comments(
      placeholders.length > 0 ? 'These placeholders have no value yet.' : 'Every placeholder has a value.',
      `Give values in a properties file that the XML loads: copy ${PROPERTIES_TEMPLATE} there, and fill it in.`,
      'Or give them as -D db.url=..., as the environment variable DB_URL, or in package.json under',
      '"beanwire": { "properties": { ... } }.',
    ),
    ...[...new Map(missing.map(({ name, path }) => [name, path]))].flatMap(([name, path]) => [
      '',
      ...comments(
        `Missing file: ${name}`,
        ...missing
          .filter((each) => each.name === name)
          .map(({ location }) => `  named at ${place(location)}`),
        ...(path ? [`  create it as ${path}`] : []),
      ),
    ]),
    ...placeholders.flatMap(({ key, uses }) => [
      '',
      ...comments(...uses.map(place)),
      `${asAscii(key.replace(/[\\=:#! ]/g, '\\$&'))}=`,
    ]),
  ];
  return `${lines.join('\n')}\n`;
}

function comments(...lines: string[]): string[] {
  return lines.map((line) => `# ${asAscii(line)}`);
}

/** So that it reads the same in any encoding, and a line break in a name starts no new line. */
function asAscii(text: string): string {
  return text.replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

const PACKAGE = /^[\p{L}_$][\p{L}\d_$]*(\.[\p{L}_$][\p{L}\d_$]*)*$/u;

/** A scan needs its package's folder, also while no class has been ported into it. */
export function scannedFolders(
  scans: readonly XmlElement[],
  classFiles: readonly PlannedFile[],
): PlannedFile[] {
  const folders = scans
    .map((scan) => filledAttribute(scan, 'base-package')?.value ?? '')
    .flatMap((text) => withDefaults(text).split(/[,;\s]+/))
    .map((name) => name.replace(/(^|\.)[^.]*\*.*$/, ''))
    .filter((name) => PACKAGE.test(name))
    .map((name) => `src/${name.replaceAll('.', '/')}/`);
  return [...new Set(folders)]
    .filter((folder) => !classFiles.some(({ path }) => path.startsWith(folder)))
    .map((folder) => ({ path: `${folder}.gitkeep`, content: '' }));
}

/** What npm, Node, Git, an editor or a Windows shell would run or take its orders from. */
const EXECUTABLE_FILES = [
  /(^|\/)\.(?!env[^/]*$)/,
  /(^|\/)node_modules\//i,
  /(^|\/)(package|package-lock|npm-shrinkwrap|tsconfig)\.json$/i,
  /\.([cm]?[jt]sx?|node|gyp|bat|cmd|com|exe|ps1)$/i,
  /^vendor\/.*\.tgz$/i,
];

/** A relative `file:` location is looked up from the working folder, so the new project needs the file at that very path. */
export function workingFolderFiles(project: JavaProject, copied: readonly CopiedFile[]): PlannedFile[] {
  return copied.flatMap(({ source, path: inConfig, content }) => {
    const location = project.inWorkingFolder.get(source);
    if (!location || !isWithin(source, project.top)) return [];
    const path = portablePath(project.top, source);
    if (!EXECUTABLE_FILES.some((pattern) => pattern.test(path))) return [{ path, content }];
    const summary = `"file:${path}" is not put there in the new project, where it could be run as code`;
    project.report(
      new BeansError('missing-resource', summary, { location, hint: `name its copy, ${inConfig}` }),
    );
    return [];
  });
}
