// Starts throwaway database servers on loopback. Plain JavaScript, so that benchmarks and recorders can import it.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';

const run = promisify(execFile);

const USER = 'beanwire';
const PASSWORD = 'secret';
const DEBIAN_POSTGRES = '/usr/lib/postgresql';
const START_TIMEOUT = 60_000;

/** Debian keeps servers off an ordinary user's PATH, and PostgreSQL's programs in a folder for each version. */
function findProgram(name) {
  const versions = existsSync(DEBIAN_POSTGRES) ? readdirSync(DEBIAN_POSTGRES).sort((a, b) => b - a) : [];
  const folders = [
    ...versions.map((version) => join(DEBIAN_POSTGRES, version, 'bin')),
    ...(process.env.PATH ?? '').split(delimiter),
    '/usr/sbin',
  ];
  return folders.map((folder) => join(folder, name)).find((file) => existsSync(file));
}

export const hasPostgres = ['initdb', 'postgres'].every(findProgram);
export const hasMariaDb = ['mariadb-install-db', 'mariadbd'].every(findProgram);

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Makes a server's folder, and the options to run its programs with. Neither server runs as root, so nobody stands in. */
async function createHome(name) {
  const cwd = mkdtempSync(join(tmpdir(), `beanwire-${name}-`));
  if (process.getuid?.() !== 0) return { cwd };
  const idOf = async (flag) => Number((await run('id', [flag, 'nobody'])).stdout);
  const [uid, gid] = await Promise.all([idOf('-u'), idOf('-g')]);
  chownSync(cwd, uid, gid);
  return { cwd, uid, gid };
}

/** Starts a server and waits until it logs `ready`. Gives a function that ends it and deletes its folder. */
async function serve(program, args, { home, ready, signal }) {
  const child = spawn(findProgram(program), args, { ...home, stdio: ['ignore', 'ignore', 'pipe'] });
  const closed = new Promise((resolve) => child.on('close', resolve));
  const kill = () => child.kill(signal);
  process.once('exit', kill);
  async function stop() {
    process.off('exit', kill);
    kill();
    await closed;
    rmSync(home.cwd, { recursive: true, force: true });
  }

  let log = '';
  let timer;
  const started = new Promise((resolve, reject) => {
    child.stderr.on('data', function collect(chunk) {
      log += chunk;
      if (!log.includes(ready)) return;
      child.stderr.off('data', collect).resume();
      resolve();
    });
    child.on('error', reject);
    child.on('close', () => reject(new Error(`${program} ended before it was ready:\n${log}`)));
    timer = setTimeout(() => reject(new Error(`${program} was not ready in time:\n${log}`)), START_TIMEOUT);
  });
  try {
    await started;
  } catch (error) {
    await stop();
    throw error;
  } finally {
    clearTimeout(timer);
  }
  return stop;
}

async function createCertificate(home) {
  const [caFile, keyFile] = ['server.crt', 'server.key'].map((file) => join(home.cwd, file));
  const request = 'req -x509 -nodes -days 2 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1';
  const names = '-subj /CN=localhost -addext subjectAltName=DNS:localhost';
  await run('openssl', [...`${request} ${names}`.split(' '), '-out', caFile, '-keyout', keyFile], home);
  return { caFile, keyFile };
}

/**
 * Starts a PostgreSQL that checks passwords. With `tls` it offers TLS too, by a self-signed certificate that names
 * localhost and not 127.0.0.1, and the result has that certificate as `caFile`.
 */
export async function startPostgres({ tls = false } = {}) {
  const home = await createHome('postgres');
  const data = join(home.cwd, 'data');
  writeFileSync(join(home.cwd, 'password'), PASSWORD);
  const cluster = '--no-sync --auth=scram-sha-256 --pwfile=password --encoding=UTF8 --locale=C';
  await run(findProgram('initdb'), [...cluster.split(' '), `--username=${USER}`, data], home);

  const certificate = tls ? await createCertificate(home) : undefined;
  const port = await freePort();
  const settings = {
    listen_addresses: '127.0.0.1',
    port,
    unix_socket_directories: '',
    fsync: 'off',
    synchronous_commit: 'off',
    full_page_writes: 'off',
    shared_buffers: '16MB',
    ...(certificate && { ssl: 'on', ssl_cert_file: certificate.caFile, ssl_key_file: certificate.keyFile }),
  };
  const args = ['-D', data, ...Object.entries(settings).map(([name, value]) => `--${name}=${value}`)];
  // SIGQUIT is PostgreSQL's immediate shutdown, which waits for no client.
  const stop = await serve('postgres', args, {
    home,
    ready: 'ready to accept connections',
    signal: 'SIGQUIT',
  });
  const database = 'postgres';
  const jdbcUrl = `jdbc:postgresql://${tls ? 'localhost' : '127.0.0.1'}:${port}/${database}`;
  const server = { port, user: USER, password: PASSWORD, database, jdbcUrl, stop };
  return certificate ? { ...server, caFile: certificate.caFile } : server;
}

/** Starts a MariaDB with an empty database, and a user who has every privilege. */
export async function startMariaDb() {
  const home = await createHome('mariadb');
  const database = 'beanwire';
  const common = [
    '--no-defaults',
    `--datadir=${join(home.cwd, 'data')}`,
    `--tmpdir=${home.cwd}`,
    '--skip-name-resolve',
    '--innodb-log-file-size=8M',
    '--innodb-buffer-pool-size=16M',
    '--innodb-flush-log-at-trx-commit=0',
    '--debug-no-sync',
  ];
  await run(findProgram('mariadb-install-db'), [...common, '--skip-test-db'], home);

  const initFile = join(home.cwd, 'init.sql');
  writeFileSync(
    initFile,
    `create database ${database} character set utf8mb4;
    create user ${USER}@'127.0.0.1' identified by '${PASSWORD}';
    grant all on *.* to ${USER}@'127.0.0.1';\n`,
  );
  const port = await freePort();
  const args = [
    ...common,
    '--bind-address=127.0.0.1',
    `--port=${port}`,
    `--socket=${join(home.cwd, 'socket')}`,
    `--init-file=${initFile}`,
  ];
  const stop = await serve('mariadbd', args, { home, ready: 'ready for connections', signal: 'SIGKILL' });
  const jdbcUrl = `jdbc:mariadb://127.0.0.1:${port}/${database}`;
  return { port, user: USER, password: PASSWORD, database, jdbcUrl, stop };
}
