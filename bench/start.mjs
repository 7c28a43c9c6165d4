// Whole processes that load a file of beans, create them and close, against Spring on the same file.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { CLI, temporaryProject, write } from './support/files.mjs';
import { run, timeProcess } from './support/processes.mjs';
import { checksumOf, servicesFile } from './support/services.mjs';
import { prepareSpring } from './support/spring.mjs';

const SERVICE = `export class Service {
  name = '';
  size = 0;
  parent = undefined;
}`;

const registry = (entryPoint) => `import { ClassRegistry } from '${entryPoint}';
import { Service } from './service.js';
export default new ClassRegistry().register('bench.Service', Service);`;

export const REPORT = `
let sum = 0;
for (const name of context.getBeanDefinitionNames()) {
  const service = context.getBean(name);
  sum += service.name.length + service.size + (service.parent?.size ?? 0);
}
await context.close();
console.log(sum, process.resourceUsage().maxRSS);`;

const FROM_XML = `import { loadContext } from 'beanwire';
import classes from './classes.js';
const context = await loadContext(process.argv[2], { classes });${REPORT}`;

const fromCompiled = (module) => `import load from './${module}';
const context = await load();${REPORT}`;

/** Writes an application of so many beans, and gives the commands that start it from its XML and compiled. */
export function prepareApplication(folder, count, { compiles = true } = {}) {
  write(join(folder, 'service.js'), SERVICE);
  write(join(folder, 'classes.js'), registry('beanwire'));
  write(join(folder, 'runtime-classes.js'), registry('beanwire/runtime'));
  const file = write(join(folder, `services-${count}.xml`), servicesFile(count));
  const module = `context-${count}.js`;
  const compile = ['compile', file, '--classes', './runtime-classes.js', '--out', module];
  if (compiles) run([process.execPath, CLI, ...compile], { cwd: folder });
  return {
    file,
    xml: [process.execPath, write(join(folder, 'from-xml.js'), FROM_XML), file],
    compiled: [process.execPath, write(join(folder, `from-${module}`), fromCompiled(module))],
  };
}

/** Milliseconds, and the peak of resident memory in MiB. */
export function measureStart(command, count, expected = checksumOf(count)) {
  const { time, output } = timeProcess(command);
  const [checksum, peak] = output.split(' ').map(Number);
  if (checksum !== expected) throw new Error(`${command.join(' ')} built other objects: ${output}`);
  return { time, memory: peak / 1024 };
}

/** With an empty cache, so that the file is checked and the entry is written. */
export function measureFirstStart(folder, command, count) {
  rmSync(join(folder, 'node_modules/.cache'), { recursive: true, force: true });
  return measureStart(command, count);
}

export function* compare(runs) {
  const folder = temporaryProject();
  const { commandFor, reason } = prepareSpring(join(folder, 'spring'));
  if (reason) return console.error(`Spring is skipped: ${reason}`);
  for (const count of [1000, 10_000]) {
    const { file, xml, compiled } = prepareApplication(folder, count);
    const results = Array.from({ length: runs }, () => ({
      first: measureFirstStart(folder, xml, count),
      xml: measureStart(xml, count),
      compiled: measureStart(compiled, count),
      spring: measureStart(commandFor(file), count),
    }));
    const row = (side, figure) => ({
      ours: results.map((result) => result[side][figure]),
      peer: 'Spring',
      theirs: results.map((result) => result.spring[figure]),
    });
    const beans = `${count.toLocaleString('en-US')} beans`;
    yield { work: `Whole process, ${beans} from XML`, unit: 'ms', aim: 0.35, ...row('xml', 'time') };
    yield { work: 'Its peak memory', unit: 'MiB', aim: 0.8, ...row('xml', 'memory') };
    yield { work: 'Its first start, with an empty cache', unit: 'ms', ...row('first', 'time') };
    yield { work: 'The peak memory of that', unit: 'MiB', ...row('first', 'memory') };
    yield { work: `Whole process, ${beans} compiled`, unit: 'ms', aim: 0.2, ...row('compiled', 'time') };
  }
}
