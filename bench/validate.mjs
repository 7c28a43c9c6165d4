// Validating 500 files, against one start of Spring with 1,000 beans. Usage: node bench/validate.mjs [RUNS]
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const FILES = 500;
const MODULES = 10;
const SPRING_BEANS = 1000;
const RUNS = Number(process.argv[2] ?? 7);
const CLI = fileURLToPath(new URL('../dist/cli.js', import.meta.url));
const JARS = process.env.SPRING_JARS ?? '/usr/share/java';
const SPRING = 'http://www.springframework.org/schema';

const START_SPRING = `
public class Start {
  public static class Service {
    public void setName(String name) {}
    public void setNext(Service next) {}
  }

  public static void main(String[] files) {
    var context = new org.springframework.context.support.FileSystemXmlApplicationContext(files);
    System.out.println(context.getBeanDefinitionCount());
    context.close();
  }
}`;

function beansFile(content) {
  return `<?xml version="1.0" encoding="UTF-8"?>
<!-- Copyright Acme. Licensed under the terms in the file LICENSE at the root of this project. -->
<beans xmlns="${SPRING}/beans"
       xmlns:tx="${SPRING}/tx"
       xmlns:context="${SPRING}/context"
       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
       xsi:schemaLocation="${SPRING}/beans ${SPRING}/beans/spring-beans.xsd">
${content.join('\n')}
</beans>
`;
}

/** It refers to a bean of its own file or, if it is the first there, to one of the file before. */
function service(file, index) {
  const other = index > 0 ? `service${file}x${index - 1}` : `service${Math.max(0, file - 1)}x0`;
  const list = '<property name="hosts"><list><value>alpha</value><value>beta</value></list></property>';
  return `  <bean id="service${file}x${index}" class="com.acme.module${file % MODULES}.Service${file}x${index}">
    <property name="collaborator" ref="${file % 25 === 0 && index === 1 ? `misspelt${file}` : other}"/>
    <property name="timeout" value="\${timeout.${index % 20}}"/>
    ${index % 3 === 0 ? list : '<constructor-arg value="orders"/>'}
  </bean>`;
}

/** Most files are small and a few are large. Some import, use profiles or use a namespace that we don't know. */
function configuration(file) {
  const count = file % 100 === 50 ? 300 : file % 10 === 5 ? 25 : 3 + (file % 7);
  const content = Array.from({ length: count }, (_, index) => service(file, index));
  if (file % 7 === 0) content.push('  <tx:annotation-driven/>');
  if (file % 9 === 0) content.push('  <context:property-placeholder location="classpath:app.properties"/>');
  if (file % 5 === 1 && file + MODULES + 1 < FILES) {
    content.push(`  <import resource="classpath:spring/context-${file + MODULES + 1}.xml"/>`);
  }
  if (file % 40 === 0) {
    content.push(
      ...['dev', 'prod'].map((name) => `<beans profile="${name}">${service(file, count)}</beans>`),
    );
  }
  return beansFile(content);
}

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
  return text.length;
}

function writeProject(folder) {
  const resources = (file) => join(folder, `module${file % MODULES}/src/main/resources`);
  const properties = Array.from({ length: 20 }, (_, index) => `timeout.${index}=30`);
  write(join(resources(0), 'app.properties'), properties.join('\n'));
  return Array.from({ length: FILES }, (_, file) =>
    write(join(resources(file), `spring/context-${file}.xml`), configuration(file)),
  );
}

/** Gives the command that starts Spring, or says why there is none. */
function prepareSpring(folder) {
  const isNeeded = (name) =>
    /^(spring3?-(core|beans|context|expression|aop|jcl)|commons-logging)\b.*\.jar$/.test(name);
  const jars = existsSync(JARS) ? readdirSync(JARS).filter(isNeeded) : [];
  if (!jars.some((name) => name.includes('context')))
    return { reason: `no Spring jars are in ${JARS} (SPRING_JARS)` };
  const classpath = [folder, ...jars.map((name) => join(JARS, name))].join(delimiter);
  const bean = (_, index) => `<bean id="service${index}" class="Start$Service">
  <property name="name" value="service ${index}"/>
  ${index > 0 ? `<property name="next" ref="service${index >> 1}"/>` : ''}
</bean>`;
  write(join(folder, 'context.xml'), beansFile(Array.from({ length: SPRING_BEANS }, bean)));
  write(join(folder, 'Start.java'), START_SPRING);
  const compiled = spawnSync('javac', ['-cp', classpath, join(folder, 'Start.java')], { encoding: 'utf8' });
  if (compiled.status !== 0) return { reason: `javac failed: ${compiled.error?.message ?? compiled.stderr}` };
  return { command: ['java', '-cp', classpath, 'Start', `file:${join(folder, 'context.xml')}`] };
}

/** The shell's `time` counts every thread of the whole process. */
function measure(command, isRight) {
  const script = 'TIMEFORMAT="%R %U %S"; time "$@"';
  const env = { ...process.env, LC_ALL: 'C' };
  const { stdout, stderr, status } = spawnSync('bash', ['-c', script, 'bash', ...command], {
    encoding: 'utf8',
    env,
  });
  if (status !== 0 || !isRight(stdout)) throw new Error(`${command[0]} went wrong:\n${stdout}${stderr}`);
  const [wall, user, system] = stderr.trim().split('\n').at(-1).split(' ').map(Number);
  return { wall: wall * 1000, cpu: (user + system) * 1000 };
}

function foundTheTypos(output) {
  const { files, diagnostics } = JSON.parse(output);
  return files === FILES && diagnostics.filter(({ code }) => code === 'no-such-bean').length === FILES / 25;
}

function median(values) {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
}

function report(runs, clock) {
  const ms = (side) => `${side} ${median(runs.map((run) => run[side][clock])).toFixed(0)} ms`;
  if (!runs[0].spring) return `${clock}: ${ms('beanwire')}`;
  const ratios = runs.map(({ beanwire, spring }) => beanwire[clock] / spring[clock]);
  const range = `${Math.min(...ratios).toFixed(2)} to ${Math.max(...ratios).toFixed(2)}`;
  return `${clock}: ${ms('beanwire')}, ${ms('spring')}, ratio ${median(ratios).toFixed(2)} (${range})`;
}

const folder = mkdtempSync(join(tmpdir(), 'beanwire-bench-'));
try {
  const sizes = writeProject(join(folder, 'project'));
  const { command, reason } = prepareSpring(join(folder, 'spring'));
  const total = sizes.reduce((sum, size) => sum + size);
  console.log(`${FILES} files, ${total} bytes: median ${median(sizes)}, largest ${Math.max(...sizes)}`);
  if (reason) console.log(`Spring is skipped: ${reason}`);
  const runs = Array.from({ length: RUNS }, () => ({
    beanwire: measure(
      [process.execPath, CLI, 'validate', join(folder, 'project'), '--format', 'json'],
      foundTheTypos,
    ),
    spring: command && measure(command, (output) => Number(output) === SPRING_BEANS),
  }));
  for (const clock of ['wall', 'cpu']) console.log(report(runs, clock));
} finally {
  rmSync(folder, { recursive: true, force: true });
}
