// Installs the packed package under other versions of Node, and uses it there: node scripts/smoke-test.mjs 22 24
import assert from 'node:assert/strict';
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { createInterface } from 'node:readline';
import { after, before, describe, test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const CLI = 'node_modules/beanwire/dist/cli.js';
const STARTED = '[8080,true,"http"]\n';
const TIMEOUT = 120_000;

const versions = process.argv.slice(2);
assert.ok(versions.length > 0, 'name the major versions of Node to test');

const scratch = mkdtempSync(join(tmpdir(), 'beanwire-smoke-'));
after(() => rmSync(scratch, { recursive: true, force: true }));
const tarball = pack();

function pack() {
  execFileSync('npm', ['pack', '--silent', '--pack-destination', scratch], { cwd: ROOT });
  return join(scratch, readdirSync(scratch)[0]);
}

function install(cwd, manifest, env) {
  mkdirSync(cwd, { recursive: true });
  writeFileSync(join(cwd, 'package.json'), JSON.stringify(manifest));
  const args = ['install', '--engine-strict', '--prefer-offline', '--no-audit', '--no-fund'];
  execFileSync('npm', args, { cwd, env, stdio: 'pipe' });
}

function replaceIn(file, old, replacement) {
  writeFileSync(file, readFileSync(file, 'utf8').replace(old, replacement));
}

function testOn(version) {
  const home = join(scratch, `node-${version}`);
  const cwd = join(scratch, `application-${version}`);
  const env = {
    ...process.env,
    PATH: `${join(home, 'node_modules/.bin')}${delimiter}${process.env.PATH}`,
    // Without this, Node is silent about some deprecated calls that are made in node_modules.
    NODE_OPTIONS: '--pending-deprecation',
    NODE_NO_WARNINGS: undefined,
  };

  /** Standard error must stay empty, so any warning of Node's fails the test. */
  function node(args, expectedStatus = 0) {
    const { status, stdout, stderr } = spawnSync('node', args, {
      cwd,
      env,
      encoding: 'utf8',
      timeout: TIMEOUT,
    });
    assert.deepEqual({ status, stderr }, { status: expectedStatus, stderr: '' }, `${stdout}${stderr}`);
    return stdout;
  }

  before(() => {
    // The package's install script adds the binary for this platform.
    install(home, { dependencies: { node: version }, allowScripts: { node: true } }, process.env);
    cpSync(join(ROOT, 'fixtures/smoke'), cwd, { recursive: true });
    assert.match(node(['--version']), new RegExp(`^v${version}\\b`));
    install(cwd, { type: 'module', dependencies: { beanwire: `file:${tarball}` } }, env);
  });

  test('an ES module loads a context', () => assert.equal(node(['load.mjs']), STARTED));

  test('CommonJS loads a context', () => assert.equal(node(['load.cjs']), STARTED));

  test('run starts a context', () => assert.equal(node([CLI, 'run', 'app.xml']), STARTED));

  test('validate knows the types', () => {
    assert.match(node([CLI, 'validate', 'app.xml']), /^No problems/);
    cpSync(join(cwd, 'app.xml'), join(cwd, 'wrong.xml'));
    replaceIn(join(cwd, 'wrong.xml'), '8080', 'eighty');
    assert.match(node([CLI, 'validate', 'wrong.xml'], 1), /^error\[conversion-failed\]/);
  });

  test('a compiled context starts', () => {
    node([CLI, 'compile', 'app.xml', '--out', 'context.ts']);
    const build = { entryPoints: ['context.ts'], outfile: 'context.js', absWorkingDir: cwd };
    buildSync({ ...build, bundle: true, packages: 'external', format: 'esm', platform: 'node' });
    assert.equal(node(['compiled.mjs']), STARTED);
  });

  test('watch reloads the XML and the code', { timeout: TIMEOUT }, async (context) => {
    const child = spawn('node', [CLI, 'watch', 'app.xml'], { cwd, env });
    context.after(() => child.kill('SIGKILL'));
    const closed = once(child, 'close');
    let stderr = '';
    child.stderr.on('data', (text) => {
      stderr += text;
      child.kill();
    });
    const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
    const expectLine = async (pattern) => assert.match((await lines.next()).value ?? stderr, pattern);

    await expectLine(/^\[8080,true,"http"\]$/);
    await expectLine(/^started/);
    replaceIn(join(cwd, 'app.xml'), '8080', '9090');
    await expectLine(/^\[9090,true,"http"\]$/);
    await expectLine(/rebuilt server/);
    replaceIn(join(cwd, 'protocol.ts'), "'http'", "'h2'");
    await expectLine(/^\[9090,true,"h2"\]$/);
    await expectLine(/rebuilt server/);
    child.kill();
    const [status] = await closed;
    assert.deepEqual({ status, stderr }, { status: 0, stderr: '' });
  });
}

for (const version of versions) describe(`Node ${version}`, () => testOn(version));
