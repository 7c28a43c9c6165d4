import { execFileSync } from 'node:child_process';
import { cpSync, lstatSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { blocksOf, commandsOf, fileNameOf } from './docs/code-blocks.js';
import { copyOfSource, pack } from './support/packages.js';
import { ROOT, start, succeed } from './support/process.js';
import { project, writeFiles } from './support/project.js';

const SIZE_LIMIT = 35_000_000;
const TIMEOUT = 300_000;

const README = blocksOf(readFileSync(join(ROOT, 'README.md'), 'utf8'));
const README_FILES = Object.fromEntries(
  README.filter(({ language }) => !['sh', 'console'].includes(language)).map((block) => [
    fileNameOf(block),
    block.code,
  ]),
);
const README_COMMANDS = README.filter(({ language }) => language === 'console').flatMap(commandsOf);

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

/** Installs beanwire into a new project, and does there what the README shows. */
async function expectToInstallAndWork(specifier, manifest) {
  const options = { cwd: project({ 'package.json': JSON.stringify(manifest) }), env: withoutJava() };
  await succeed('npm', ['install', '--prefer-offline', specifier], options);
  expect(sizeOf(join(options.cwd, 'node_modules'))).toBeLessThanOrEqual(SIZE_LIMIT);
  writeFiles(options.cwd, README_FILES);

  expect(README_COMMANDS).not.toEqual([]);
  for (const { line, output } of README_COMMANDS) {
    // Without --no, npx would look for a missing command in the registry.
    const [command, ...args] = line.replace(/^npx/, 'npx --no').split(' ');
    const outcome = await start(command, args, options).ended;
    const status = output.startsWith('error') ? 1 : 0;
    expect(outcome, line).toMatchObject({ status, stdout: output, stderr: '' });
  }
  return options.cwd;
}

/** The README's logging.xml needs pino, which comes last so that it doesn't count towards our size. */
async function expectLoggerToWork(cwd) {
  await succeed('npm', ['install', '--prefer-offline', 'pino@10.4.0'], { cwd });
  const script = `
    import { loadContext } from 'beanwire';
    const context = await loadContext('logging.xml');
    context.getBean('log').debug('wired');
    await context.close();`;
  const line = await succeed(process.execPath, ['--input-type=module', '--eval', script], { cwd });
  expect(JSON.parse(line)).toMatchObject({ level: 20, msg: 'wired' });
}

/** Runs one of our development dependencies. */
function tool(name, args, cwd) {
  return succeed(process.execPath, [join(ROOT, 'node_modules/.bin', name), ...args], { cwd });
}

async function expectEachRunnerToWork(cwd) {
  const main = (script) => succeed(process.execPath, [script], { cwd });
  expect(await main('plain-javascript.cjs')).toBe('hello 3 true\n');
  expect(await tool('tsx', ['typed.ts'], cwd)).toBe(
    'Hello, world\nafter greet\nHello, world\ninvalid-expression\n',
  );
  const cli = ['node_modules/beanwire/dist/cli.js', 'run', 'registered.xml', '--classes', 'classes.ts'];
  expect(await tool('tsx', cli, cwd)).toBe('Hello, \n');
  const report = JSON.parse(await tool('vitest', ['run', '--reporter=json'], cwd));
  expect(report).toMatchObject({ success: true, numPassedTests: 1 });
}

async function expectTypesToResolve(cwd) {
  cpSync(join(cwd, 'typed.ts'), join(cwd, 'typed.mts'));
  const check = (...args) => tool('tsc', ['--noEmit', '--strict', '--target', 'es2022', ...args], cwd);
  // Once with our own declarations checked too, since stripping what is internal could leave them a loose end.
  await check('--module', 'node16', 'typed.ts', 'typed.mts');
  await check('--module', 'nodenext', '--skipLibCheck', '--declaration', 'typed.ts', 'typed.mts');
  await check('--module', 'preserve', '--moduleResolution', 'bundler', '--skipLibCheck', 'typed.mts');
}

test('the packed package works without Java, as the README says', { timeout: TIMEOUT }, async () => {
  const tarball = await pack();
  const source = dirname(tarball);
  await tool('publint', ['run', '--strict', tarball], source);
  await tool('attw', ['--no-definitely-typed', tarball], source);

  // What `npm init` writes.
  const cwd = await expectToInstallAndWork(tarball, { type: 'commonjs' });
  expect(readdirSync(join(cwd, 'node_modules/beanwire/schemas'))).toEqual(readdirSync(join(ROOT, 'schemas')));
  await expectLoggerToWork(cwd);
  cpSync(join(ROOT, 'fixtures/package'), cwd, { recursive: true });
  mkdirSync(join(cwd, 'node_modules/@types'), { recursive: true });
  for (const name of ['vitest', '@types/node']) {
    symlinkSync(join(ROOT, 'node_modules', name), join(cwd, 'node_modules', name));
  }
  await expectEachRunnerToWork(cwd);
  await expectTypesToResolve(cwd);
});

test('a git URL installs and runs without Java, as the README says', { timeout: TIMEOUT }, async () => {
  const source = copyOfSource();
  const settings = ['user.name=test', 'user.email=test@example.invalid', 'commit.gpgsign=false'];
  const git = (...args) =>
    succeed('git', [...settings.flatMap((setting) => ['-c', setting]), ...args], { cwd: source });
  await git('init');
  await git('add', '.');
  await git('commit', '--message', 'Snapshot');
  await expectToInstallAndWork(`git+${pathToFileURL(source)}`, { type: 'module' });
});

test('the lockfiles name no registry', () => {
  for (const folder of ['.', 'bench', 'examples/orders']) {
    expect(readFileSync(join(ROOT, folder, 'package-lock.json'), 'utf8')).not.toMatch(/"resolved": "http/);
  }
});
