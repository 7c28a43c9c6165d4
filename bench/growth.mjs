// 100,000 beans against ten times 10,000. A ratio near 1 or below means that the cost grows in step with the size.
import { join } from 'node:path';
import { measureFirstStart, measureStart, prepareApplication, REPORT } from './start.mjs';
import { temporaryProject, write } from './support/files.mjs';
import { beansFile } from './support/services.mjs';

const SMALL = 10_000;
const FACTOR = 10;
const MOST_RUNS = 3;

// Each bean has a class of its own, so that no lookup by type can be answered from an earlier one.
const AUTOWIRED = `import { ClassRegistry, loadContext } from 'beanwire';
const classes = new ClassRegistry();
for (let index = 0; index < Number(process.argv[3]); index++) {
  const properties = { name: 'string', size: 'int', ...(index > 0 && { parent: 'bench.Service' + (index >> 1) }) };
  classes.register('bench.Service' + index, class {}, { properties });
}
const context = await loadContext(process.argv[2], { classes });${REPORT}`;

const VALIDATING = `import { validate } from 'beanwire/validate';
import classes from './classes.js';
const { beans, diagnostics } = await validate(process.argv[2], { classes });
console.log(diagnostics.length === 0 ? beans : -1, process.resourceUsage().maxRSS);`;

function autowiredFile(count) {
  const service = (_, index) => `  <bean id="service${index}" class="bench.Service${index}" autowire="byType">
    <property name="name" value="service ${index}"/>
    <property name="size" value="${index}"/>
  </bean>`;
  return beansFile(Array.from({ length: count }, service));
}

/** Each prepares a process for so many beans, and gives a function that measures it. */
const WORK = {
  load(folder, count) {
    const { xml } = prepareApplication(folder, count, { compiles: false });
    return () => measureFirstStart(folder, xml, count);
  },
  'autowire by type'(folder, count) {
    const file = write(join(folder, `autowired-${count}.xml`), autowiredFile(count));
    const program = write(join(folder, 'autowired.js'), AUTOWIRED);
    return () => measureFirstStart(folder, [process.execPath, program, file, String(count)], count);
  },
  validate(folder, count) {
    const { file } = prepareApplication(folder, count, { compiles: false });
    const program = write(join(folder, 'validating.js'), VALIDATING);
    return () => measureStart([process.execPath, program, file], count, count);
  },
};

export function* compare(runs) {
  const folder = temporaryProject();
  for (const [name, prepare] of Object.entries(WORK)) {
    const measureSmall = prepare(folder, SMALL);
    const measureLarge = prepare(folder, SMALL * FACTOR);
    const results = Array.from({ length: Math.min(runs, MOST_RUNS) }, () => [measureSmall(), measureLarge()]);
    const row = (figure) => ({
      aim: 1.1,
      ours: results.map(([, large]) => large[figure]),
      peer: 'Ten times 10,000',
      theirs: results.map(([small]) => small[figure] * FACTOR),
    });
    yield { work: `100,000 beans: ${name}`, unit: 'ms', ...row('time') };
    yield { work: 'Its peak memory', unit: 'MiB', ...row('memory') };
  }
}
