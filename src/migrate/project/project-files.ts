// The files that make the new folder a Node project.
import { basename } from 'node:path';
import { type Migration, type PlannedFile, PROPERTIES_TEMPLATE } from '../migration.js';
import { type OwnManifest, ownPackage } from './own-package.js';
import { propertiesTemplate } from './properties-template.js';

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
      // Left to search, Node would also run the Java project's scripts under config/.
      test: `node --test ${TEST_PATH}`,
    },
    beanwire: settings(migration),
    dependencies: { beanwire: `file:${tarball}` },
    devDependencies: {
      '@types/node': own.devDependencies['@types/node'],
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
