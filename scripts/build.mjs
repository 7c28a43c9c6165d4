// Builds dist/. Usage: node scripts/build.mjs [--no-types]
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { parseArgs } from 'node:util';
import { bundle, ROOT } from './bundle.mjs';

function writeDeclarations() {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const { status } = spawnSync(process.execPath, [tsc, '--project', 'tsconfig.build.json'], {
    cwd: ROOT,
    stdio: 'inherit',
  });
  if (status !== 0) process.exit(1);
}

const { values: options } = parseArgs({ options: { 'no-types': { type: 'boolean' } } });
await bundle();
if (!options['no-types']) writeDeclarations();
