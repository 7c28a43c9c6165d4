import { expect, test } from 'vitest';
import { beanwire } from '../support/process.js';
import { beans, project } from '../support/project.js';
import { run, runApp } from './application.js';

const TYPO = `<bean id="orders" class="Object" p:dao-ref="dao"/>
<bean id="dao" class="Object">
  <property name="dataSource" ref="dataSorce"/>
</bean>
<bean id="dataSource" class="Object"/>`;

const failureOfFile = async (content) =>
  (await beanwire(['run', 'main.xml'], { cwd: project({ 'main.xml': content }) }).ended).stderr;

/** The quoted line and the carets below it, without the gutter. */
const excerptOf = (frame) => /^\d+ \| (.*)\n +\| ( *\^+)/m.exec(frame).slice(1);

test('a failure is a code frame and nothing else', async () => {
  expect(await run(TYPO).ended).toMatchObject({
    status: 1,
    stdout: '',
    stderr: `error[no-such-bean]: no bean is named "dataSorce"
 --> main.xml:4:31
  |
4 |   <property name="dataSource" ref="dataSorce"/>
  |                               ^^^^^^^^^^^^^^^ did you mean "dataSource" (main.xml:6)?
  = needed by: orders -> dao
`,
  });
});

test.each([
  ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
  ['a byte-order mark', (text) => `\uFEFF${text}`],
  ['UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['Latin-1', (text) => Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>${text}`, 'latin1')],
])('a file with %s is quoted as it reads', async (_, save) => {
  const line = '<bean id="café" class="Object" p:a-ref="none"/>';
  expect(excerptOf(await failureOfFile(save(beans(line))))).toEqual([
    line,
    `${' '.repeat(31)}${'^'.repeat(14)}`,
  ]);
});

test('carets allow for tabs and wide characters', async () => {
  const frame = await failureOfFile(beans('\t<bean id="注文"\tclass="Object" p:a-ref="none"/>'));
  expect(excerptOf(frame)).toEqual([
    '    <bean id="注文"    class="Object" p:a-ref="none"/>',
    `${' '.repeat(38)}${'^'.repeat(14)}`,
  ]);
});

test('a long line is cut down to the part around the problem', async () => {
  const padding = `<!--${'x'.repeat(5000)}-->`;
  const frame = await failureOfFile(beans(`${padding}<bean class="Object" p:a-ref="none"/>${padding}`));
  const [quoted, carets] = excerptOf(frame);
  expect(quoted).toMatch(/^\.\.\..{120}\.\.\.$/);
  expect(quoted.slice(carets.indexOf('^'), carets.length)).toBe('p:a-ref="none"');
});

test("a file's control characters don't reach the terminal", async () => {
  const frame = await failureOfFile(beans('<bean id="\x1b[2J" class="Object"/>'));
  expect(frame).toContain('<bean id="\uFFFD[2J"');
  expect(frame).not.toContain('\x1b');
});

test('a missing file is a problem with no place to quote', async () => {
  const { ended } = beanwire(['run', 'none.xml'], { cwd: project() });
  expect(await ended).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^error\[missing-resource\]: .*none\.xml/),
  });
});

test("what a bean throws is shown with the user's frames and none of ours", async () => {
  const source = `interface Unused {}
export class Mailer {
  connect(): void {
    throw new Error('no route', { cause: new AggregateError([new RangeError('bad port')], 'all failed') });
  }
}`;
  const fragment = '<bean id="mailer" class="./mailer.ts#Mailer" init-method="connect"/>';
  const { status, stderr } = await run(fragment, { files: { 'mailer.ts': source } }).ended;
  expect(status).toBe(1);
  expect(stderr).toMatch(/^error\[bean-failed\][^]*Error: no route[^]*all failed[^]*RangeError: bad port/);
  const frames = stderr.match(/^ +at .*/gm);
  expect(frames).toEqual(Array(3).fill(expect.stringContaining('mailer.ts:4:')));
});

test('a warning gets a frame too, and leaves the status alone', async () => {
  const { ended } = runApp('close() { throw new Error("stuck"); }');
  expect(await ended).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^warning\[.*stuck[^]*\n2 \| <bean id="app"/),
  });
});

test.each([
  [{}, true],
  [{ NO_COLOR: '1' }, false],
  [{ TERM: 'dumb' }, false],
])('on a terminal with %o, colour is %s', async (env, coloured) => {
  const files = { 'terminal.cjs': 'process.stderr.isTTY = true;' };
  const { stderr } = await run(TYPO, {
    files,
    env: { TERM: 'xterm', NODE_OPTIONS: '-r ./terminal.cjs', ...env },
  }).ended;
  expect(stderr).toContain('no-such-bean');
  expect(stderr.includes('\x1b[')).toBe(coloured);
});

test('a code frame shows a Latin-1 file that is neither XML nor properties', async () => {
  const cwd = project({
    'main.xml': beans('<x:property-source location=".env"/>'),
    '.env': Buffer.from('CAFE="café\n', 'latin1'),
  });
  const { stderr } = await beanwire(['run', 'main.xml'], { cwd }).ended;
  expect(stderr).toContain('1 | CAFE="café');
});
