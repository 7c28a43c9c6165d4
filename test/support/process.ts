import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inject, onTestFinished, vi } from 'vitest';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** The path of a freshly built file in dist/. */
export function built(file) {
  const failure = inject('buildFailure');
  if (failure) throw new Error(failure);
  return join(ROOT, 'dist', file);
}

/** The first program on the PATH that has one of these names. */
export function findProgram(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return folders.flatMap((folder) => names.map((name) => join(folder, name))).find(existsSync);
}

/** Our environment without what the test runner and npm put there. */
export function usersEnvironment(command) {
  const isRunners = /^(npm_(?!config_)|npm_config_local_prefix|VITEST|NODE_ENV|NO_COLOR|FORCE_COLOR|SPRING_)/;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !isRunners.test(name)));
  // Node parses extra certificates at every start, and only the package managers need them.
  if (command === process.execPath) delete env.NODE_EXTRA_CA_CERTS;
  return env;
}

/** Starts a process that lasts no longer than the test. `ended` gives `{ status, signal, stdout, stderr }`. */
export function start(command, args, { cwd, env } = {}) {
  const child = spawn(command, args, { cwd, env: { ...usersEnvironment(command), ...env } });
  onTestFinished(() => void child.kill('SIGKILL'));
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) {
    child[stream].setEncoding('utf8').on('data', (text) => (output[stream] += text));
  }
  const check = (text) => {
    if (!output.stdout.includes(text)) throw new Error(`No "${text}" in ${JSON.stringify(output)}`);
    return output.stdout;
  };
  return {
    child,
    ended: once(child, 'close').then(([status, signal]) => ({ status, signal, ...output })),
    printed: (text) => vi.waitFor(() => check(text), { timeout: 30_000, interval: 10 }),
  };
}

/** Starts the built command line. */
export function beanwire(args, options) {
  return start(process.execPath, [built('cli.js'), ...args], options);
}

/** Runs a command that must succeed, and returns its standard output. */
export async function succeed(command, args, options) {
  const { status, stdout, stderr } = await start(command, args, options).ended;
  if (status !== 0) throw new Error(`${command} ${args.join(' ')} ended with ${status}:\n${stdout}${stderr}`);
  return stdout;
}
