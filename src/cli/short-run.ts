import { createRequire } from 'node:module';

/** The optimising compiler's dearest passes. Without them its code is a little slower, and ready much sooner. */
const SKIPPED_PASSES = [
  'inlining',
  'escape',
  'load-elimination',
  'store-elimination',
  'loop-peeling',
  'loop-variable',
  'splitting',
  'move-optimization',
];

/** V8's defaults suit a server. In a run of a second, compiling costs more than it gives back. */
const FLAGS = [
  ...SKIPPED_PASSES.map((pass) => `--no-turbo-${pass}`),
  '--interrupt-budget=120000',
  '--always-sparkplug',
  // The young generation grows to its full size in one step.
  '--semi-space-growth-factor=16',
  // libxml2 stays unoptimised. In the other order, all of it might be optimised at once.
  '--no-wasm-tier-up',
  '--no-wasm-dynamic-tiering',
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
