import { spawnSync } from 'node:child_process';

/** Gives what the command printed. */
export function run([command, ...args], options = {}) {
  const { stdout, stderr, status, error } = spawnSync(command, args, {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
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
