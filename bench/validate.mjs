// How long it takes to validate a folder of 500 files. Usage: node bench/validate.mjs [RUNS]
import { join } from 'node:path';
import { CLI, temporaryFolder, write } from './support/files.mjs';
import { timeProcess } from './support/processes.mjs';
import { median } from './support/statistics.mjs';

const FILES = 500;
const MODULES = 10;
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

function foundTheTypos(output) {
  const { files, diagnostics } = JSON.parse(output);
  return files === FILES && diagnostics.filter(({ code }) => code === 'no-such-bean').length === FILES / 25;
}

const folder = temporaryFolder();
const sizes = writeProject(join(folder, 'project'));
const total = sizes.reduce((sum, size) => sum + size);
console.log(`${FILES} files, ${total} bytes: median ${median(sizes)}, largest ${Math.max(...sizes)}`);

const command = [process.execPath, CLI, 'validate', join(folder, 'project'), '--format', 'json'];
const times = Array.from({ length: RUNS }, () => {
  const { time, output } = timeProcess(command);
  if (!foundTheTypos(output)) throw new Error(`The misspelt references were not found:\n${output}`);
  return time;
});
const [fastest, slowest] = [Math.min(...times), Math.max(...times)].map(Math.round);
console.log(`${Math.round(median(times))} ms (${fastest} to ${slowest})`);
