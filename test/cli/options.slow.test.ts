import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { beanwire, built } from '../support/process.js';
import { beans, project } from '../support/project.js';
import { run } from './application.js';

const say = (text) => `<bean class="app.Say"><constructor-arg value="${text}"/></bean>`;

function projectWith(settings) {
  return project({
    'package.json': JSON.stringify({ beanwire: settings }, undefined, 2),
    'classes.ts': `import { ClassRegistry } from '${pathToFileURL(built('index.js'))}';
      class Say { constructor(text: string) { console.log(text); } }
      export default new ClassRegistry().register('app.Say', Say);`,
    'config/main.xml': beans(`<context:property-placeholder location="classpath:app.properties"/>
      ${say('${from} ${x:unset} ${y:unset}')}
      <beans profile="a">${say('a')}</beans><beans profile="b">${say('b')}</beans><beans profile="c">${say('c')}</beans>`),
    'more.xml': beans(say('more')),
    'first/app.properties': 'from=first',
    'second/app.properties': 'from=second',
  });
}

test('options come from the command line', async () => {
  const line =
    'run config/main.xml more.xml --classes classes.ts --classpath second --classpath first --profile a,b --profile c -D x=1=2 -Dy';
  const { ended } = beanwire(line.split(' '), { cwd: projectWith(undefined) });
  expect(await ended).toMatchObject({ status: 0, stdout: 'second 1=2 \na\nb\nc\nmore\n', stderr: '' });
});

describe('defaults in package.json', () => {
  const DEFAULTS = {
    files: 'config/*.xml',
    classes: './classes.ts',
    classpath: ['first'],
    profiles: ['a'],
    properties: { x: 1, y: true },
  };

  test('apply from any folder of the project', async () => {
    const { ended } = beanwire(['run'], { cwd: join(projectWith(DEFAULTS), 'second') });
    expect(await ended).toMatchObject({ status: 0, stdout: 'first 1 true\na\n', stderr: '' });
  });

  test.each([
    ['--profile b --classpath second -D x=2', {}, 'second 2 true\nb\n'],
    ['-D spring.profiles.active=c', {}, 'first 1 true\nc\n'],
    ['config/main.xml', { SPRING_PROFILES_ACTIVE: 'b' }, 'first 1 true\nb\n'],
    ['more.xml', {}, 'more\n'],
  ])('give way to %s %o', async (line, env, stdout) => {
    const { ended } = beanwire(['run', ...line.split(' ')], { cwd: projectWith(DEFAULTS), env });
    expect(await ended).toMatchObject({ status: 0, stdout });
  });

  test.each([
    [{ profile: 'a' }, /no setting "profile"\n --> package.json:3:5[^]*did you mean "profiles"/],
    [{ files: [1] }, /"files" must be a location or a list of them\n --> package.json:3:5/],
    [[], /"beanwire" must be an object\n --> package.json:2:3/],
  ])('%j is a wrong call', async (settings, message) => {
    const { ended } = beanwire(['run'], { cwd: projectWith(settings) });
    expect(await ended).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  });
});

test.each([
  ['', 'Usage: beanwire'],
  ['rnu', 'Did you mean run?'],
  ['run', 'no XML file is given'],
  ['run a.xml --profil x', 'Did you mean --profile?'],
  ['run a.xml -D =1', 'key=value'],
  ['run a.xml --call main', 'bean.method'],
  ['run a.xml -- extra', 'need --call'],
  ['run a.xml --classes none.ts', 'none.ts is not a file'],
  ['run a.xml --classes other.mjs', 'other.mjs is not a ClassRegistry'],
])('`beanwire %s` is a wrong call', async (line, message) => {
  const cwd = project({ 'package.json': '{}', 'other.mjs': 'export default {};' });
  const { ended } = beanwire(line.split(' ').filter(Boolean), { cwd });
  expect(await ended).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});

test('a --classes module that throws is a problem, not a wrong call', async () => {
  const { ended } = run('', {
    args: ['--classes', 'bad.mjs'],
    files: { 'bad.mjs': 'throw new Error("oops");' },
  });
  expect(await ended).toMatchObject({ status: 1, stderr: expect.stringMatching(/oops[^]*bad\.mjs:1/) });
});

test.each([
  ['--help', /Example:\n {2}beanwire run/],
  ['run --help', /Examples:\n {2}beanwire run/],
  ['--version', /^\d+\.\d+\.\d+\n$/],
])('`beanwire %s` succeeds', async (line, output) => {
  expect(await beanwire(line.split(' ')).ended).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(output),
  });
});
