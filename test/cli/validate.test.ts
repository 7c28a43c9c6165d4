import { join } from 'node:path';
import { validate } from 'beanwire/validate';
import { describe, expect, it } from 'vitest';
import { beanwire, built } from '../support/process.js';
import { beans, project } from '../support/project.js';

const FINE = beans('<bean id="a" class="Object"/>');
const BROKEN = beans('<bean id="a" class="com.acme.A" p:b-ref="missing"/>');
const WARNED = beans('<alias name="gone" alias="other"/>');

const check = (files, ...args) => beanwire(['validate', ...args], { cwd: project(files) }).ended;
const configured = (settings, files) => ({
  'package.json': JSON.stringify({ beanwire: settings }),
  ...files,
});

describe('the text report', () => {
  it('is one line for a sound file', async () => {
    const files = { 'a.xml': beans('<bean class="./a.mjs#A"/>'), 'a.mjs': 'export class A {}' };
    const ended = await check(files, 'a.xml');
    expect(ended).toMatchObject({ status: 0, stdout: 'No problems in 1 file with 1 bean.\n', stderr: '' });
  });

  it('passes on no terminal escape, and lets no value begin a line', async () => {
    const xml = beans('<bean class="com.acme.A" p:b-ref="x\u009B2J&#10;::error::y\u202E"/>');
    const { stdout } = await check({ 'a.xml': xml }, 'a.xml');
    expect(stdout).toContain('"x\uFFFD2J\\n::error::y\uFFFD"');
    expect(stdout).not.toMatch(/[\u009B\u202E]|^::/m);
  });
});

describe('the exit status', () => {
  it.each([
    [[], 0],
    [['--max-warnings', '1'], 0],
    [['--max-warnings', '0'], 1],
    [['--max-warnings', '-1'], 0],
    [['--rule', 'dangling-alias=error'], 1],
    [['--rule', 'dangling-alias=off', '--max-warnings', '0'], 0],
  ])('for one warning and %j is %i', async (args, status) => {
    expect(await check({ 'a.xml': WARNED }, 'a.xml', ...args)).toMatchObject({ status });
  });

  it.each(['missing.xml', 'none/*.xml', 'empty'])('is 1 if %s matches nothing', async (path) => {
    const { status, stdout } = await check({ 'empty/pom.xml': '<project/>' }, path);
    expect([status, stdout]).toEqual([1, expect.stringContaining('error[missing-resource]')]);
  });

  it.each([
    [[], 'nothing to check'],
    [['a.xml', '--format', 'yaml'], 'sarif'],
    [['a.xml', '--engine', 'saxon'], 'xerces'],
    [['a.xml', '--max-warnings', 'few'], 'whole number'],
    [['a.xml', '--rule', 'no-such-bean'], 'code=off'],
    [['a.xml', '--rule', 'no-such-been=off'], 'did you mean "no-such-bean"'],
    [['a.xml', '--rule', 'no-such-bean=loud'], '"loud"'],
  ])('is 2 for %j', async (args, said) => {
    const ended = await check({ 'a.xml': FINE, 'package.json': '{}' }, ...args);
    expect(ended).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(said) });
  });
});

describe('options', () => {
  it('finds a fault of an inactive profile with --all-profiles', async () => {
    const files = { 'a.xml': beans('<beans profile="prod"><bean class="com.acme.A" p:b-ref="x"/></beans>') };
    expect(await check(files, 'a.xml')).toMatchObject({ status: 0 });
    const ended = await check(files, 'a.xml', '--all-profiles');
    expect(ended).toMatchObject({ status: 1, stdout: expect.stringContaining('with the profile prod') });
  });

  it('adds each --assume to those of package.json', async () => {
    const xml = beans('<context:property-placeholder/><bean class="com.acme.A" p:a="${k.a}${k.b}${k.c}"/>');
    const files = configured({ files: 'a.xml', assume: 'k.a' }, { 'a.xml': xml });
    expect(await check(files, '--assume', 'k.b')).toMatchObject({ status: 1 });
    expect(await check(files, '--assume', 'k.b', '--assume', 'k.c')).toMatchObject({ status: 0 });
  });

  it('checks the configured contexts, unless paths are given', async () => {
    const contexts = { root: { files: 'root.xml' }, web: { files: 'web.xml', parent: 'root' } };
    const web = beans('<bean id="web" class="com.acme.Web" p:a-ref="a"/>');
    const files = configured({ contexts }, { 'root.xml': FINE, 'web.xml': web });
    expect(await check(files)).toMatchObject({ status: 0, stdout: expect.stringContaining('in 2 files') });
    expect(await check(files, 'web.xml')).toMatchObject({ status: 1 });
  });

  it('takes the limit on warnings from package.json, unless a flag replaces it', async () => {
    const files = configured({ files: 'a.xml', maxWarnings: 0 }, { 'a.xml': WARNED });
    expect(await check(files)).toMatchObject({ status: 1, stderr: expect.stringContaining('maximum is 0') });
    expect(await check(files, '--max-warnings', '-1')).toMatchObject({ status: 0 });
  });
});

describe('standard output', () => {
  const many = beans(
    Array.from(
      { length: 200 },
      (_, index) => `<bean class="com.acme.A" p:b-ref="${'x'.repeat(3000)}${index}"/>`,
    ).join('\n'),
  );

  it('has the result of validate() as JSON', async () => {
    const cwd = project({ 'a.xml': BROKEN });
    const { stdout } = await beanwire(['validate', 'a.xml', '--format', 'json'], { cwd }).ended;
    expect(JSON.parse(stdout)).toEqual(await validate(join(cwd, 'a.xml')));
    expect(JSON.parse(stdout).diagnostics).toMatchObject([{ code: 'no-such-bean', line: 2 }]);
  });

  it('has nothing that the --classes module prints', async () => {
    const module = `import { ClassRegistry } from ${JSON.stringify(built('index.js'))};
      console.log('chatter');
      export default new ClassRegistry();`;
    const files = { 'a.xml': FINE, 'classes.mjs': module };
    const { stdout, stderr } = await check(files, 'a.xml', '--classes', 'classes.mjs', '--format', 'json');
    expect(JSON.parse(stdout).diagnostics).toEqual([]);
    expect(stderr).toContain('chatter');
  });

  it('carries a large report whole', async () => {
    const { stdout } = await check({ 'a.xml': many }, 'a.xml', '--format', 'json');
    expect(JSON.parse(stdout).diagnostics).toHaveLength(200);
  });

  it('may be closed by its reader', async () => {
    const { child, ended } = beanwire(['validate', 'a.xml'], { cwd: project({ 'a.xml': many }) });
    child.stdout.once('data', () => child.stdout.destroy());
    expect(await ended).toMatchObject({ status: 1, stderr: '' });
  });

  it('may be closed before the help is written', async () => {
    const { child, ended } = beanwire(['validate', '--help']);
    child.stdout.destroy();
    expect(await ended).toMatchObject({ status: 0, stderr: '' });
  });
});
