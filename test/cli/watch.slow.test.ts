import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { beanwire, built } from '../support/process.js';
import { beans, project, writeFiles } from '../support/project.js';
import { eventually } from '../watch/editors-support.js';

const GREETER = `export class Greeter {
  word = '';
  open() {
    console.log('open ' + this.word);
    if (this.word === 'late') this.timer = setInterval(() => { throw new Error('too late'); }, 5);
  }
  shut() {
    clearInterval(this.timer);
    console.log('shut ' + this.word);
  }
}`;
const greeter = (word, more = '') =>
  beans(
    `<bean id="greeter" class="./greeter.mjs#Greeter" p:word="${word}" init-method="open" destroy-method="shut" ${more}/>`,
  );

async function watch(files, args = [], env = {}) {
  const cwd = project({ 'greeter.mjs': GREETER, ...files });
  const running = beanwire(['watch', 'main.xml', ...args], { cwd, env });
  let errors = '';
  running.child.stderr.on('data', (text) => (errors += text));
  await running.printed('watching for changes');
  return {
    ...running,
    write: (edits) => writeFiles(cwd, edits),
    complained: (text) => eventually(() => expect(errors).toContain(text)),
    stop: (signal = 'SIGINT') => running.child.kill(signal) && running.ended,
  };
}

test.each(['SIGINT', 'SIGTERM'])('prints a line for each reload, and closes on %s', async (signal) => {
  const command = await watch({ 'main.xml': greeter('one') });
  command.write({ 'main.xml': greeter('two') });
  await command.printed('rebuilt');
  command.write({ 'main.xml': `${greeter('two')}<!-- note -->` });
  await command.printed('nothing');
  const { status, stdout, stderr } = await command.stop(signal);
  expect(stdout.replaceAll(/\d+ ms/g, 'N ms').split('\n')).toEqual([
    'open one',
    'started; watching for changes',
    'shut one',
    'open two',
    'main.xml: rebuilt greeter in N ms',
    'main.xml: nothing to rebuild in N ms',
    'shut two',
    '',
  ]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
});

test('shows a bad edit in its code frame, and keeps the beans', async () => {
  const command = await watch({ 'main.xml': greeter('one') });
  command.write({ 'main.xml': greeter('two', 'depends-on="gone"') });
  await command.complained('^^^^^^^^^^^^^^^^^');
  expect((await command.stop()).stdout).toBe('open one\nstarted; watching for changes\nshut one\n');
});

test.each([
  ['broken XML', { 'main.xml': '<beans' }, 'error[invalid-document]'],
  ['a missing file', {}, 'error[missing-resource]'],
  ['a broken class', { 'main.xml': greeter('one'), 'greeter.mjs': 'export class {' }, 'greeter.mjs'],
])('recovers from a start on %s', async (_, files, complaint) => {
  const command = await watch(files);
  await command.complained(complaint);
  command.write({ 'main.xml': greeter('one'), 'greeter.mjs': GREETER });
  expect(await command.printed('added greeter')).toMatch(/open one\n.* ms \(everything, because .+\)/);
  expect((await command.stop()).status).toBe(0);
});

test('recovers from a start on a broken class that the --classes module imports', async () => {
  const classes = `import { ClassRegistry } from ${JSON.stringify(pathToFileURL(built('index.js')))};
    import { Greeter } from './greeter.mjs';
    export default new ClassRegistry().register('com.acme.Greeter', Greeter);`;
  const main = greeter('one').replace('./greeter.mjs#', 'com.acme.');
  const files = { 'main.xml': main, 'classes.mjs': classes, 'greeter.mjs': 'export class {' };
  const command = await watch(files, ['--classes', 'classes.mjs']);
  await command.complained('error[');
  command.write({ 'greeter.mjs': GREETER });
  expect(await command.printed('added greeter')).toContain('open one');
});

test.each([
  ['alone', {}],
  ['beside a preloaded listener', { NODE_OPTIONS: '--import ./monitor.mjs' }],
])('reports an uncaught error once, and goes on: %s', async (_, env) => {
  const files = { 'main.xml': greeter('late'), 'monitor.mjs': "process.on('uncaughtException', () => {});" };
  const command = await watch(files, [], env);
  await command.complained('too late');
  command.write({ 'main.xml': greeter('two') });
  await command.printed('rebuilt greeter');
  const { status, stderr } = await command.stop();
  expect(stderr.match(/the application failed: too late/g)).toHaveLength(1);
  expect(status).toBe(0);
});

test.each([[['watch']], [['watch', 'main.xml', '--drain-timeout', 'soon']]])(
  '%j is a wrong call',
  async (args) => {
    expect((await beanwire(args, { cwd: project() }).ended).status).toBe(2);
  },
);
