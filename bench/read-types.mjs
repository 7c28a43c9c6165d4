// What reading the types of 200 classes adds to importing them. Usage: node bench/read-types.mjs [RUNS]
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { median } from './support/statistics.mjs';

const CLASSES = 200;
const RUNS = Number(process.argv[2] ?? 9);
const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** A service of about 60 lines, which imports a class, an interface and an alias. */
function service(index) {
  const dependency = index === 0 ? undefined : `Service${Math.floor(index / 2)}`;
  const method = (name) => `
  /** Looks in the cache first. */
  async ${name}(id: string, limit = 10): Promise<Row[]> {
    const key = \`${name}:\${id}\`;
    if (this.cache.has(key)) return this.cache.get(key)!;
    const rows = (await this.store.query(key)).filter((row) => row.total > 0).slice(0, limit);
    if (rows.length === 0 && this.mode === 'strict') throw new Error(\`nothing for \${id}\`);
    this.cache.set(key, rows);
    return rows;
  }`;
  return `import type { Mode, Row, Store } from './ports.js';
${dependency ? `import { ${dependency} } from './${dependency}.js';` : ''}

export interface Options${index} {
  retries?: number;
  hosts: readonly string[];
}

export class Service${index} implements Store {
  mode: Mode = 'strict';
  timeout = 1000;
  private readonly cache = new Map<string, Row[]>();

  constructor(
    private readonly store: Store,
    readonly options: Options${index},
    ${dependency ? `readonly next?: ${dependency},` : ''}
  ) {}
${['query', 'recent', 'pending', 'archived'].map(method).join('\n')}
}
`;
}

function writeProject(folder) {
  const ports = `export type Mode = 'strict' | 'lenient';
export interface Row { id: string; total: number }
export interface Store { query(id: string): Promise<Row[]> }`;
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  mkdirSync(join(folder, 'node_modules'));
  writeFileSync(join(folder, 'ports.ts'), ports);
  for (let index = 0; index < CLASSES; index++)
    writeFileSync(join(folder, `Service${index}.ts`), service(index));
}

/** The loader is no part of the public API, so it is bundled here, where it finds our dependencies. */
async function bundleLoader(outdir) {
  const entryPoints = ['node-module-loader', 'hooks'].map((name) => join(ROOT, `src/modules/${name}.ts`));
  await build({ entryPoints, outdir, bundle: true, format: 'esm', platform: 'node', packages: 'external' });
  writeFileSync(join(outdir, 'package.json'), '{ "type": "module" }');
  return pathToFileURL(join(outdir, 'node-module-loader.js')).href;
}

function measure(loader, folder) {
  const script = fileURLToPath(new URL('read-types-once.mjs', import.meta.url));
  return JSON.parse(execFileSync(process.execPath, [script, loader, folder, CLASSES], { encoding: 'utf8' }));
}

function report(title, runs) {
  for (const clock of ['wall', 'cpu']) {
    const ms = (step) => median(runs.map((run) => run[step][clock])).toFixed(0);
    const ratios = runs.map((run) => run.reading[clock] / run.importing[clock]);
    const range = `${Math.min(...ratios).toFixed(2)} to ${Math.max(...ratios).toFixed(2)}`;
    const times = `import ${ms('importing')} ms, read ${ms('reading')} ms`;
    console.log(`${title}, ${clock}: ${times}, ratio ${median(ratios).toFixed(2)} (${range})`);
  }
}

const cache = join(ROOT, 'node_modules/.cache');
mkdirSync(cache, { recursive: true });
const outdir = mkdtempSync(join(cache, 'bench-'));
const folder = mkdtempSync(join(tmpdir(), 'beanwire-bench-'));
try {
  writeProject(folder);
  const loader = await bundleLoader(outdir);
  const pairs = Array.from({ length: RUNS }, () => {
    rmSync(join(folder, 'node_modules/.cache'), { recursive: true, force: true });
    return { first: measure(loader, folder), later: measure(loader, folder) };
  });
  console.log(`${CLASSES} classes, median of ${RUNS} fresh processes`);
  for (const start of ['first', 'later'])
    report(
      `${start} start`,
      pairs.map((pair) => pair[start]),
    );
} finally {
  for (const each of [outdir, folder]) rmSync(each, { recursive: true, force: true });
}
