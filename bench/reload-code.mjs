// What reloading code costs in memory, beside reloading XML. Usage: node bench/reload-code.mjs [RELOADS]
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const MODULES = 300;
const WARM_UP = 40;
const RELOADS = Number(process.argv[2] ?? 100);
const CASES = { XML: 'module', 'an ES module': 'module', 'a CommonJS module': 'commonjs' };

function service(edit) {
  const method = (_, index) => `
  async find${index}(id: string, limit = 10): Promise<string[]> {
    const rows = (this.cache.get(id) ?? []).filter((row) => row.length > ${index});
    if (rows.length === 0) throw new Error(\`nothing for \${id}\`);
    return rows.slice(0, limit);
  }`;
  return `import { cache } from './cache.js';
export class Service {
  edit = ${edit};
  size = 0;
  private readonly cache: Map<string, string[]> = cache;
${Array.from({ length: 20 }, method).join('\n')}
}`;
}

function xml(edit) {
  const bean = (_, index) =>
    `<bean id="s${index}" class="./s${index}.ts#Service"><property name="size" value="${index ? 0 : edit}"/></bean>`;
  return `<beans xmlns="http://www.springframework.org/schema/beans">${Array.from({ length: MODULES }, bean).join('\n')}</beans>`;
}

function memory() {
  for (let round = 0; round < 3; round++) globalThis.gc();
  return process.memoryUsage();
}

async function measure(edited, folder) {
  const { watchContext } = await import('../dist/watch.js');
  const write = (name, text) => writeFileSync(join(folder, name), text);
  write('package.json', JSON.stringify({ type: CASES[edited] }));
  write('cache.ts', 'export const cache = new Map();');
  write('main.xml', xml(0));
  for (let index = 0; index < MODULES; index++) write(`s${index}.ts`, service(0));
  const live = await watchContext(join(folder, 'main.xml'));

  const times = [];
  let before;
  for (let edit = 1; edit <= WARM_UP + RELOADS; edit++) {
    if (edited === 'XML') write('main.xml', xml(edit));
    else write('s0.ts', service(edit));
    while (live.context.getBean('s0')[edited === 'XML' ? 'size' : 'edit'] !== edit) {
      const [{ milliseconds }] = await once(live, 'reload');
      times.push(milliseconds);
    }
    if (edit === WARM_UP) before = memory();
  }
  const after = memory();
  await live.close();
  const growth = (kind) => ((after[kind] - before[kind]) / RELOADS / 1024).toFixed(1);
  const median = times.toSorted((a, b) => a - b)[times.length >> 1].toFixed(0);
  console.log(
    `${edited}: heap ${growth('heapUsed')} KB and process ${growth('rss')} KB a reload, ${median} ms`,
  );
}

const [, , , edited] = process.argv;
if (edited) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'beanwire-bench-')));
  await measure(edited, folder).finally(() => rmSync(folder, { recursive: true }));
} else {
  console.log(`${RELOADS} edits of one bean among ${MODULES} modules of ${service(0).length} bytes`);
  for (const name of Object.keys(CASES)) {
    const args = ['--expose-gc', fileURLToPath(import.meta.url), String(RELOADS), name];
    execFileSync(process.execPath, args, { stdio: 'inherit' });
  }
}
