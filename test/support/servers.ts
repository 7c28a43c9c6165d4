import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { freePort } from './databases.mjs';
import { ROOT, start } from './process.js';
import { project } from './project.js';

export { freePort, hasMariaDb, hasPostgres, startMariaDb, startPostgres } from './databases.mjs';

export const hasRedis = spawnSync('redis-server', ['--version']).status === 0;

/** better-sqlite3 is no devDependency, because of its native build. .ci/run installs it. */
export const hasSqlite = existsSync(join(ROOT, 'node_modules/better-sqlite3'));

/** Starts a Redis that lasts as long as the test, and gives its URL. */
export async function startRedis() {
  const port = await freePort();
  const args = ['--bind', '127.0.0.1', '--port', String(port), '--save', ''];
  await start('redis-server', args, { cwd: project() }).printed('Ready to accept connections');
  return `redis://127.0.0.1:${port}`;
}
