import { createRequire } from 'node:module';

/**
 * V8's defaults suit a server. In a run of a second, its optimising compiler costs more than it
 * gives back.
 */
const FLAGS = [
  '--no-turbo-inlining',
  '--no-turbo-loop-peeling',
  '--no-turbo-splitting',
  '--no-turbo-move-optimization',
  '--no-turbo-store-elimination',
  '--interrupt-budget=120000',
  '--semi-space-growth-factor=16',
  '--always-sparkplug',
  '--wasm-tiering-budget=2000000000',
];

/**
 * For a command that runs none of the user's beans. Call it after the imports, as Node's compiled built-ins fit only
 * the default flags.
 */
export function tuneForShortRun(): void {
  // Flags come and go with V8's versions, and an unknown one is complained of. These were measured on Node 20's.
  if (!process.versions.v8.startsWith('11.3.')) return;
  const { setFlagsFromString } = createRequire(import.meta.url)('node:v8') as typeof import('node:v8');
  for (const flag of FLAGS) setFlagsFromString(flag);
}
