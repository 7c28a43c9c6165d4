// Validating 500 files, against one start of Spring with 1,000 beans. Usage: node bench/validate.mjs [RUNS]
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { CLI, temporaryFolder, write } from './support/files.mjs';
import { ENVIRONMENT } from './support/processes.mjs';
import { checksumOf, servicesFile } from './support/services.mjs';
import { prepareSpring } from './support/spring.mjs';
import { formatRatio, median, ratioOf } from './support/statistics.mjs';

const FILES = 500;
const MODULES = 10;
const SPRING_BEANS = 1000;
const RUNS = Number(process.argv[2] ?? 7);
const SPRING = 'http://www.springframework.org/schema';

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

function writeProject(folder) {
  const resources = (file) => join(folder, `module${file % MODULES}/src/main/resources`);
  const properties = Array.from({ length: 20 }, (_, index) => `timeout.${index}=30`);
  write(join(resources(0), 'app.properties'), properties.join('\n'));
  const texts = Array.from({ length: FILES }, (_, file) => configuration(file));
  texts.forEach((text, file) => write(join(resources(file), `spring/context-${file}.xml`), text));
  return texts.map((text) => text.length);
}

/** The shell's `time` counts every thread of the whole process. */
function measure(command, isRight) {
  const script = 'TIMEFORMAT="%R %U %S"; time "$@"';
  const env = { ...ENVIRONMENT, LC_ALL: 'C' };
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

function report(runs, clock) {
  const ms = (side) => `${side} ${median(runs.map((run) => run[side][clock])).toFixed(0)} ms`;
  if (!runs[0].spring) return `${clock}: ${ms('beanwire')}`;
  const times = (side) => runs.map((run) => run[side][clock]);
  const ratio = formatRatio(ratioOf(times('beanwire'), times('spring')));
  return `${clock}: ${ms('beanwire')}, ${ms('spring')}, ratio ${ratio}`;
}

const folder = temporaryFolder();
const sizes = writeProject(join(folder, 'project'));
const total = sizes.reduce((sum, size) => sum + size);
console.log(`${FILES} files, ${total} bytes: median ${median(sizes)}, largest ${Math.max(...sizes)}`);

const { commandFor, reason } = prepareSpring(join(folder, 'spring'));
if (reason) console.log(`Spring is skipped: ${reason}`);
const spring = commandFor?.(write(join(folder, 'services.xml'), servicesFile(SPRING_BEANS)));
const validate = [process.execPath, CLI, 'validate', join(folder, 'project'), '--format', 'json'];
const runs = Array.from({ length: RUNS }, () => ({
  beanwire: measure(validate, foundTheTypos),
  spring: spring && measure(spring, (output) => Number.parseInt(output) === checksumOf(SPRING_BEANS)),
}));
for (const clock of ['wall', 'cpu']) console.log(report(runs, clock));
