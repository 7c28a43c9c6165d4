// A call through one around advice, against a hand-written wrapper that does the same.
import { fileURLToPath } from 'node:url';
import { run } from './support/processes.mjs';

const MEASURE = fileURLToPath(new URL('./advice/measure.mjs', import.meta.url));

export function* compare(runs) {
  const timeOf = (side) => Number(run([process.execPath, MEASURE, side]));
  const results = Array.from({ length: runs }, () => ({
    ours: timeOf('advised'),
    theirs: timeOf('wrapped'),
  }));
  yield {
    work: 'A call through one around advice',
    unit: 'ns',
    aim: 5,
    ours: results.map(({ ours }) => ours),
    peer: 'A hand-written wrapper',
    theirs: results.map(({ theirs }) => theirs),
  };
}
