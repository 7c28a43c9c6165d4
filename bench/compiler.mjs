// What asking the TypeScript compiler adds to a start. Usage: node bench/compiler.mjs [RUNS]
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { formatNumber, formatRatio, median, ratioOf } from './support/statistics.mjs';

const CLASSES = 20;
const RUNS = Number(process.argv[2] ?? 15);
const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** Both sides import zod and make the same schemas. Only the parameter's type differs. */
const TYPES = {
  inferred: 'z.infer<typeof schema>',
  plain: '{ port: number; dryRun: boolean; INDEX?: string }',
};

function writeSide(folder, side) {
  const beans = Array.from({ length: CLASSES }, (_, index) => {
    const source = `import { z } from 'zod';
export const schema = z.object({ port: z.number(), dryRun: z.boolean(), key${index}: z.string().optional() });
export class Service { constructor(readonly options: ${TYPES[side].replace('INDEX', `key${index}`)}) {} }`;
    writeFileSync(join(folder, `${side}${index}.ts`), source);
    const options = '<constructor-arg><bean class="Object" p:port="25" p:dryRun="false"/></constructor-arg>';
    return `<bean id="s${index}" class="./${side}${index}.ts#Service">${options}</bean>`;
  });
  const namespaces =
    'xmlns="http://www.springframework.org/schema/beans" xmlns:p="http://www.springframework.org/schema/p"';
  writeFileSync(join(folder, `${side}.xml`), `<beans ${namespaces}>${beans.join('\n')}</beans>`);
}

const MAIN = `import { loadContext } from 'beanwire';
const context = await loadContext(process.argv[2]);
for (const name of context.getBeanDefinitionNames())
  if (context.getBean(name).options.dryRun !== false) throw new Error('not converted');`;

function timeOfStart(folder, side) {
  const began = performance.now();
  execFileSync(process.execPath, ['main.js', `${side}.xml`], {
    cwd: folder,
    env: { PATH: process.env.PATH },
  });
  return performance.now() - began;
}

function report(title, runs) {
  const [inferred, plain] = ['inferred', 'plain'].map((side) => runs.map((run) => run[side]));
  const times = `${formatNumber(median(inferred))} ms against ${formatNumber(median(plain))} ms`;
  console.log(`${title}: ${times}, ratio ${formatRatio(ratioOf(inferred, plain))}`);
}

const folder = mkdtempSync(join(tmpdir(), 'beanwire-bench-'));
try {
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  execFileSync('npm', ['install', '--prefer-offline', 'zod@4', 'typescript@6'], { cwd: folder });
  symlinkSync(ROOT, join(folder, 'node_modules/beanwire'));
  writeFileSync(join(folder, 'main.js'), MAIN);
  for (const side of Object.keys(TYPES)) writeSide(folder, side);
  const pair = () => ({ inferred: timeOfStart(folder, 'inferred'), plain: timeOfStart(folder, 'plain') });
  const coldPair = () => {
    rmSync(join(folder, 'node_modules/.cache'), { recursive: true, force: true });
    return pair();
  };
  report('First start', Array.from({ length: 3 }, coldPair));
  report('Later starts', Array.from({ length: RUNS }, pair));
} finally {
  rmSync(folder, { recursive: true, force: true });
}
