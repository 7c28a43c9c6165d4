// A transaction of three statements on a real PostgreSQL, each measurement in a process of its own.
import { fileURLToPath } from 'node:url';
import { hasPostgres, startPostgres } from '../test/support/databases.mjs';
import { run } from './support/processes.mjs';

const MEASURE = fileURLToPath(new URL('./transactions/measure.mjs', import.meta.url));
const PEERS = [
  { side: 'by-hand', peer: 'BEGIN and COMMIT on pg', aim: 1.1 },
  { side: 'nestjs-cls', peer: '@nestjs-cls/transactional', aim: 1 },
];

export async function* compare(runs) {
  if (!hasPostgres) {
    console.error('The transactions are skipped, since PostgreSQL is not installed.');
    return;
  }
  const { port, user, password, database, stop } = await startPostgres();
  const connection = JSON.stringify({ host: '127.0.0.1', port, user, password, database });
  const times = new Map(['beanwire', ...PEERS.map(({ side }) => side)].map((side) => [side, []]));
  try {
    for (let count = 0; count < runs; count++) {
      for (const [side, list] of times) list.push(Number(run([process.execPath, MEASURE, side, connection])));
    }
  } finally {
    await stop();
  }
  for (const { side, ...row } of PEERS) {
    const work = 'A transaction of three statements';
    yield { ...row, work, unit: 'µs', ours: times.get('beanwire'), theirs: times.get(side) };
  }
}
