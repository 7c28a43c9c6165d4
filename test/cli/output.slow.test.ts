import { execFileSync } from 'node:child_process';
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { beanwire, built, start } from '../support/process.js';
import { beans, project, writeFiles } from '../support/project.js';

const PLAIN = 'export class Plain {}';
const repeated = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');
const context = (count) => beans(repeated(count, (i) => `<bean id="b${i}" class="./plain.mjs#Plain"/>`));
const application = (files = {}) => project({ 'plain.mjs': PLAIN, 'app.xml': context(2), ...files });
const read = (cwd, file) => readFileSync(join(cwd, file), 'utf8');

/** No file may grow past 8 blocks. As on a full disk, one write is cut short and the next fails. */
const FULL_DISK = 'ulimit -f 8;';

/** Root may read and write anything, unless it gives up the capabilities for that. */
const OBEY_MODES = process.getuid?.() === 0 ? 'setpriv --bounding-set=-dac_override,-dac_read_search' : '';

function inShell(cwd, command, prefix = '') {
  return start('sh', ['-c', `${prefix} "$0" "$1" ${command}`, process.execPath, built('cli.js')], { cwd })
    .ended;
}

describe.skipIf(process.platform === 'win32')('on a full disk', () => {
  it.each([
    ['compile app.xml --out', 'context.js'],
    ['generate app.xml --out', 'beans.d.ts'],
    ['generate app.xml --registry', 'registry.js'],
    ['graph app.xml --out', 'beans.dot'],
  ])('%s %s leaves the old file, and no draft', async (command, file) => {
    const cwd = application();
    expect(await inShell(cwd, `${command} ${file}`)).toMatchObject({ status: 0 });
    const [good, names] = [read(cwd, file), readdirSync(cwd)];
    writeFiles(cwd, {
      'plain.mjs': repeated(300, (i) => `export class Plain${i} {}`),
      'app.xml': beans(repeated(300, (i) => `<bean id="b${i}" class="./plain.mjs#Plain${i}"/>`)),
    });
    const { status, stderr } = await inShell(cwd, `${command} ${file}`, FULL_DISK);
    expect([status, stderr]).toEqual([2, expect.stringContaining(`can't write ${file}`)]);
    expect([read(cwd, file), readdirSync(cwd)]).toEqual([good, names]);
  });

  it.each([
    'validate app.xml --format sarif > report',
    'validate app.xml > report 2>&1',
    'graph app.xml > report',
    'graph app.xml --format dot --out /dev/stdout > report',
  ])('%s ends with status 2', async (command) => {
    const warnings = repeated(200, (i) => `<alias name="gone${i}" alias="a${i}"/><bean class="Object"/>`);
    const cwd = application({ 'app.xml': beans(warnings) });
    expect(await inShell(cwd, command, FULL_DISK)).toMatchObject({ status: 2 });
  });

  it('migrate writes the files that fit, and the others on its next run', async () => {
    const large = beans(`<!-- ${'padding '.repeat(4000)} -->`);
    const cwd = project({ 'java/a.xml': large, 'java/b.xml': beans('') });
    expect(await inShell(cwd, 'migrate java --out node', FULL_DISK)).toMatchObject({ status: 1 });
    expect(readdirSync(join(cwd, 'node/config'))).toEqual(['b.xml']);
    const { status, stdout } = await inShell(cwd, 'migrate java --out node');
    expect([status, stdout]).toEqual([0, expect.not.stringContaining('left alone')]);
    expect(read(cwd, 'node/config/a.xml')).toBe(large);
  });
});

describe.skipIf(process.platform === 'win32')('the file of --out', () => {
  const GRAPH = 'graph app.xml --format dot --out';

  it('keeps its mode, and stays behind its link', async () => {
    const cwd = application({ 'real/old.dot': 'old' });
    chmodSync(join(cwd, 'real/old.dot'), 0o662);
    for (const name of ['old.dot', 'new.dot']) {
      symlinkSync(`real/${name}`, join(cwd, name));
      await inShell(cwd, `${GRAPH} ${name}`);
      expect(lstatSync(join(cwd, name)).isSymbolicLink()).toBe(true);
      expect(read(cwd, `real/${name}`)).toMatch(/^digraph/);
    }
    expect(statSync(join(cwd, 'real/old.dot')).mode & 0o777).toBe(0o662);
  });

  it('may be standard output, or another descriptor', async () => {
    const cwd = application({ log: 'before\n' });
    expect((await inShell(cwd, `${GRAPH} /dev/stdout`)).stdout).toMatch(/^digraph/);
    await inShell(cwd, `${GRAPH} /dev/stdout >> log`);
    expect(read(cwd, 'log')).toMatch(/^before\ndigraph/);
    await inShell(cwd, `${GRAPH} /dev/fd/3 3> third`);
    expect(read(cwd, 'third')).toMatch(/^digraph/);
  });

  it('may be a named pipe', async () => {
    const cwd = application();
    execFileSync('mkfifo', ['pipe.js'], { cwd });
    const ended = beanwire(['compile', 'app.xml', '--out', 'pipe.js'], { cwd }).ended;
    expect(await readFile(join(cwd, 'pipe.js'), 'utf8')).toContain('compiledContext(');
    expect(await ended).toMatchObject({ status: 0 });
  });

  it("is refused if it is a link to one of the context's files", async () => {
    const cwd = application();
    symlinkSync('app.xml', join(cwd, 'link'));
    expect(await inShell(cwd, `${GRAPH} link`)).toMatchObject({ status: 2 });
    expect(read(cwd, 'app.xml')).toBe(context(2));
  });

  it('is refused if it is read-only', async () => {
    const cwd = application({ 'a.dot': 'old' });
    chmodSync(join(cwd, 'a.dot'), 0o444);
    expect(await inShell(cwd, `${GRAPH} a.dot`, OBEY_MODES)).toMatchObject({ status: 2 });
    expect(read(cwd, 'a.dot')).toBe('old');
  });

  it('is written whole or not at all in a read-only folder too', async () => {
    const cwd = application({ 'large.xml': context(200), 'closed/a.dot': 'old' });
    chmodSync(join(cwd, 'closed'), 0o555);
    const draw = (file, prefix) =>
      inShell(cwd, `graph ${file} --out closed/a.dot`, `${prefix} ${OBEY_MODES}`);
    const texts = [];
    for (const [file, prefix] of [
      ['large.xml', FULL_DISK],
      ['large.xml', ''],
      ['app.xml', ''],
    ]) {
      await draw(file, prefix);
      texts.push(read(cwd, 'closed/a.dot'));
    }
    chmodSync(join(cwd, 'closed'), 0o755);
    const printed = async (file) => (await inShell(cwd, `graph ${file} --format dot`)).stdout;
    expect(texts).toEqual(['old', await printed('large.xml'), await printed('app.xml')]);
  });
});

describe.skipIf(process.platform === 'win32')('a module that may not be read', () => {
  it.each(['a.ts', 'base.ts'])('is an error of validate: %s', async (file) => {
    const cwd = project({
      'base.ts': 'export class Base {}',
      'a.ts': "import { Base } from './base.js'; export class A extends Base {}",
      'app.xml': beans('<bean id="a" class="./a.ts#A"/>'),
    });
    chmodSync(join(cwd, file), 0);
    const { status, stdout } = await inShell(cwd, 'validate app.xml', OBEY_MODES);
    expect([status, stdout]).toEqual([1, expect.stringMatching(`EACCES.*${file}.*\n --> app.xml:2`)]);
  });
});

describe.skipIf(process.platform === 'win32')("control characters in a file's name", () => {
  const NAME = 'a\n::error::x\r::error::y\u001B[2J\u0085\u2028::error::z\u202E.xml';

  it.each([
    ...['text', 'json', 'github', 'sarif', 'junit'].map((format) => `validate java --format ${format}`),
    ...['mermaid', 'dot', 'json', 'svg'].map((format) => `graph java/*.xml --format ${format}`),
    'explain a java/*.xml',
    'run java/*.xml',
    'compile java/*.xml --out a.js',
    'generate java/*.xml --out a.d.ts',
    'migrate java --out node --dry-run',
  ])('neither begin a line nor reach the terminal in %s', async (command) => {
    const xml = beans('<bean id="a" class="Object" depends-on="b"/><import resource="gone.xml"/>');
    const { stdout, stderr } = await inShell(project({ [`java/${NAME}`]: xml }), command);
    expect(stdout + stderr).toContain('2J');
    expect(stdout + stderr).not.toMatch(/^\s*::error::|(?![\n\t])[\p{Cc}\p{Zl}\p{Bidi_Control}]/mu);
  });
});
