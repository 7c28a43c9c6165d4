// Builds dist/. Usage: node scripts/build.mjs [--no-types]
import { parseArgs } from 'node:util';
import { bundle } from './bundle.mjs';

const { values: options } = parseArgs({ options: { 'no-types': { type: 'boolean' } } });
await bundle();
if (!options['no-types']) {
  const { writeDeclarations } = await import('./declarations.mjs');
  writeDeclarations();
}
