import { spawnSync } from 'node:child_process';

// Node parses extra certificates at every start, which takes about 100 ms. Nothing measured uses TLS.
export const ENVIRONMENT = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

/** Gives what the command printed. */
export function run([command, ...args], options = {}) {
  const { stdout, stderr, status, error } = spawnSync(command, args, {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    env: ENVIRONMENT,
    ...options,
  });
  if (status !== 0) throw new Error(`${[command, ...args].join(' ')} failed:\n${error ?? stdout + stderr}`);
  return stdout;
}

/** From the start of the process to its end, in milliseconds. */
export function timeProcess(command, options) {
  const began = performance.now();
  const output = run(command, options);
  return { time: performance.now() - began, output };
}
