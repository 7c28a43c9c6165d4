import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, test } from 'vitest';
import { project } from '../../support/project.js';
import { allFixtures } from './fixtures.js';

const JARS = ['core', 'beans', 'context', 'expression', 'aop']
  .map((module) => `spring3-${module}`)
  .concat('commons-logging', 'aopalliance', 'aspectjweaver')
  .map((name) => `/usr/share/java/${name}.jar`);
const OPTIONAL_JARS = ['atinject-jsr330-api', 'geronimo-annotation-1.3-spec']
  .map((name) => `/usr/share/java/${name}.jar`)
  .filter((jar) => existsSync(jar));
// Debian's Spring can make no subclasses without this patch.
const CGLIB_PATCH = join(import.meta.dirname, '../../conformance/spring/AsmApi.java');
// Spring 4.3's generated proxy classes predate the checks that Java 17 makes.
const ALLOW_OLD_PROXIES = [
  '--add-opens=java.base/java.lang=ALL-UNNAMED',
  '-XX:+UnlockDiagnosticVMOptions',
  '-XX:-BytecodeVerificationRemote',
];

test('Spring agrees with the verdict of each fixture', { timeout: 300_000 }, async ({ skip }) => {
  const hasSpring = JARS.every((jar) => existsSync(jar)) && spawnSync('javac', ['-version']).status === 0;
  skip(!hasSpring, "it needs a JDK and Debian's libspring-*-java packages");
  const fixtures = await allFixtures();
  const files = fixtures.flatMap((fixture, index) =>
    Object.entries(fixture.files).map(([path, text]) => [`${index}/${path}`, text] as const),
  );
  const folder = project(Object.fromEntries(files));
  const classpath = ['-cp', ['classes', ...JARS, ...OPTIONAL_JARS].join(delimiter)];
  const run = (program: string, args: string[]) =>
    execFileSync(program, args, { cwd: folder, encoding: 'utf8' });

  const sources = files.map(([path]) => path).filter((path) => path.endsWith('.java'));
  const runner = join(import.meta.dirname, 'StartContexts.java');
  run('javac', [
    ...classpath,
    '-parameters',
    '-proc:none',
    '-nowarn',
    '-d',
    'classes',
    runner,
    CGLIB_PATCH,
    ...sources,
  ]);
  const contexts = fixtures.map((fixture, index) =>
    [`${index}/src/main/resources`, ...fixture.contexts!].join(),
  );
  const verdicts = run('java', [...classpath, ...ALLOW_OLD_PROXIES, 'StartContexts', ...contexts])
    .trim()
    .split('\n');

  expect(verdicts).toHaveLength(fixtures.length);
  const disagreements = fixtures
    .map(({ name, error }, index) => ({ name, error, spring: verdicts[index] }))
    .filter(({ error, spring }) => (spring === 'starts') !== (error === undefined));
  expect(disagreements).toEqual([]);
});
