import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, lstatSync, mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { ROOT, start, succeed } from './support/process.js';
import { beans, project, writeFiles } from './support/project.js';

const SIZE_LIMIT = 35_000_000;
const TIMEOUT = 300_000;

const APPLICATION = {
  'applicationContext.xml': beans(
    '<bean id="greeter" class="./greeter.ts#Greeter" p:times="2" init-method="greet"/>',
  ),
  'greeter.ts': `export class Greeter {
    times: number = 1;
    greet(): void { console.log('hello', this.times + 1); }
  }`,
  'imports.mjs': `import { loadContext } from 'beanwire';
    await (await loadContext('applicationContext.xml')).close();`,
  'requires.cjs': `require('beanwire').loadContext('applicationContext.xml').then((context) => context.close());`,
  'typed.mts': `import { ClassRegistry, loadContext } from 'beanwire';
    await loadContext('applicationContext.xml', { classes: new ClassRegistry() });
    // @ts-expect-error
    await loadContext('applicationContext.xml', { profiles: 1 });`,
};

/** The work tree as a clone would have it, so that packing leaves our own dist/ alone. */
function copyOfSource() {
  const folder = project();
  const listing = execFileSync('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], {
    cwd: ROOT,
    encoding: 'utf8',
  });
  for (const file of listing.split('\0')) {
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(folder, file));
  }
  return folder;
}

/** An environment whose PATH has what npm needs and nothing else: above all, no Java. */
function withoutJava() {
  const bin = join(project(), 'bin');
  mkdirSync(bin);
  symlinkSync(process.execPath, join(bin, 'node'));
  for (const tool of ['npm', 'npx', 'git', 'sh', 'env', 'sed', 'basename', 'uname']) {
    symlinkSync(
      execFileSync('sh', ['-c', `command -v ${tool}`], { encoding: 'utf8' }).trim(),
      join(bin, tool),
    );
  }
  return { PATH: bin, JAVA_HOME: undefined };
}

/** As `du` does, this counts a file once: esbuild's binary has two hard links. */
function sizeOf(folder) {
  const entries = readdirSync(folder, { recursive: true }).map((entry) => lstatSync(join(folder, entry)));
  const sizes = new Map(entries.map(({ ino, size }) => [ino, size]));
  return [...sizes.values()].reduce((total, size) => total + size, 0);
}

async function expectToInstallAndWork(specifier) {
  const options = { cwd: project({ 'package.json': '{}' }), env: withoutJava() };
  await succeed('npm', ['install', '--prefer-offline', specifier], options);
  writeFiles(options.cwd, APPLICATION);

  for (const [command, ...args] of [
    ['npx', '--no', 'beanwire', 'run', 'applicationContext.xml'],
    ['node', 'imports.mjs'],
    ['node', 'requires.cjs'],
  ]) {
    const outcome = await start(command, args, options).ended;
    expect(outcome, args.join(' ')).toMatchObject({ status: 0, stdout: 'hello 3\n', stderr: '' });
  }
  expect(sizeOf(join(options.cwd, 'node_modules'))).toBeLessThanOrEqual(SIZE_LIMIT);
  return options;
}

test('the packed package installs and runs without Java, and has types', { timeout: TIMEOUT }, async () => {
  const source = copyOfSource();
  symlinkSync(join(ROOT, 'node_modules'), join(source, 'node_modules'));
  await succeed('npm', ['pack'], { cwd: source });
  const tarball = readdirSync(source).find((file) => file.endsWith('.tgz'));
  const options = await expectToInstallAndWork(join(source, tarball));

  const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
  const nodeTypes = ['--typeRoots', join(ROOT, 'node_modules/@types'), '--types', 'node'];
  await succeed(
    'node',
    [tsc, '--noEmit', '--strict', '--module', 'nodenext', ...nodeTypes, 'typed.mts'],
    options,
  );
});

test('a git URL installs and runs without Java', { timeout: TIMEOUT }, async () => {
  const source = copyOfSource();
  const settings = ['user.name=test', 'user.email=test@example.invalid', 'commit.gpgsign=false'];
  const git = (...args) =>
    succeed('git', [...settings.flatMap((setting) => ['-c', setting]), ...args], { cwd: source });
  await git('init');
  await git('add', '.');
  await git('commit', '--message', 'Snapshot');
  await expectToInstallAndWork(`git+${pathToFileURL(source)}`);
});
