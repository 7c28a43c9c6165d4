// `beanwire validate` on a Maven project of 3,000 Java files, against one start of Spring with 1,000 beans.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { measureStart } from './start.mjs';
import { CLI, temporaryProject, write } from './support/files.mjs';
import { timeProcess } from './support/processes.mjs';
import { servicesFile } from './support/services.mjs';
import { prepareSpring } from './support/spring.mjs';

const MODULES = 5;
/** In each module. The rest of its 600 files are entities, which no bean needs. */
const [XML_BEANS, COMPONENTS, ENTITIES] = [100, 100, 400];
const MEMORY_LIMIT_MIB = 500;

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

const pom = (name, body) =>
  `<project><groupId>bench</groupId><artifactId>${name}</artifactId><version>1</version>${body}</project>`;

const logic = (index) => `
  /** Finds the entries of kind ${index}. */
  public List<String> find${index}(Entity${index} entity, int limit) {
    List<String> found = new ArrayList<>();
    for (int each = 0; each < limit; each++) {
      if (entity.getName().startsWith("kind" + each)) found.add(entity.getName().trim());
    }
    return found;
  }
`;

/** About 110 lines. */
const javaClass = (module, head, members) => `package bench.m${module};

import java.util.ArrayList;
import java.util.List;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.stereotype.Service;

${head} {
  private String name;
  public String getName() { return name; }
  ${members}
${times(10, logic).join('')}}
`;

function writeModule(folder, module) {
  const previous = `<dependency><groupId>bench</groupId><artifactId>m${module - 1}</artifactId><version>1</version></dependency>`;
  write(
    join(folder, 'pom.xml'),
    pom(`m${module}`, module > 0 ? `<dependencies>${previous}</dependencies>` : ''),
  );
  const writeClass = (name, annotation, members) =>
    write(
      join(folder, `src/main/java/bench/m${module}/${name}.java`),
      javaClass(module, `${annotation}public class ${name}`, members),
    );
  times(ENTITIES, (index) => writeClass(`Entity${index}`, '', ''));
  times(COMPONENTS, (index) => writeClass(`Service${index}`, '@Service\n', `@Autowired Dao${index} dao;`));
  times(XML_BEANS, (index) => writeClass(`Dao${index}`, '', 'public void setLimit(int limit) {}'));
  const daos = times(
    XML_BEANS,
    (index) => `<bean id="dao${index}" class="bench.m${module}.Dao${index}" p:limit="${index}"/>`,
  );
  write(
    join(folder, `src/main/resources/m${module}.xml`),
    `<beans xmlns="http://www.springframework.org/schema/beans" xmlns:p="http://www.springframework.org/schema/p"
      xmlns:context="http://www.springframework.org/schema/context">
      <context:component-scan base-package="bench.m${module}"/>
      ${daos.join('\n')}
      <bean class="bench.m${module}.Dao0" p:limit="many" autowire-candidate="false"/>
    </beans>`,
  );
}

/** Each run must find the one wrong value in each module. */
function measureValidation(folder, reporter) {
  const command = [
    process.execPath,
    '--import',
    reporter,
    CLI,
    'validate',
    folder,
    '--rule',
    'conversion-failed=warning',
  ];
  const { time, output } = timeProcess(command);
  if (!output.includes(`0 errors and ${MODULES} warnings`))
    throw new Error(`validate found otherwise: ${output}`);
  return { time, memory: Number(output.trim().split('\n').at(-1)) / 1024 };
}

export function* compare(runs) {
  const folder = temporaryProject();
  const { commandFor, reason } = prepareSpring(join(folder, 'spring'));
  if (reason) return console.error(`Spring is skipped: ${reason}`);
  const project = join(folder, 'project');
  write(
    join(project, 'pom.xml'),
    pom('all', `<modules>${times(MODULES, (each) => `<module>m${each}</module>`).join('')}</modules>`),
  );
  times(MODULES, (module) => writeModule(join(project, `m${module}`), module));
  const services = write(join(folder, 'services.xml'), servicesFile(1000));
  const reporter = write(
    join(folder, 'peak.js'),
    "process.on('exit', () => console.log(process.resourceUsage().maxRSS));",
  );
  const results = times(runs, () => ({
    ours: measureValidation(project, pathToFileURL(reporter).href),
    spring: measureStart(commandFor(services), 1000),
  }));
  yield {
    work: 'Validate a project of 3,000 Java files',
    unit: 'ms',
    aim: 3,
    ours: results.map(({ ours }) => ours.time),
    peer: 'Spring starts 1,000 beans',
    theirs: results.map(({ spring }) => spring.time),
  };
  yield {
    work: 'Its peak memory',
    unit: 'MiB',
    aim: 1,
    ours: results.map(({ ours }) => ours.memory),
    peer: 'The limit',
    theirs: results.map(() => MEMORY_LIMIT_MIB),
  };
}
