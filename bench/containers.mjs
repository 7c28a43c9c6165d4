// beanwire against other containers for Node, each measurement in a process of its own.
import { fileURLToPath } from 'node:url';
import { run } from './support/processes.mjs';
import { median } from './support/statistics.mjs';

const MEASURE = fileURLToPath(new URL('./containers/measure.mjs', import.meta.url));
const ALL_PEERS = ['awilix', 'inversify', 'tsyringe'];

const WORK = [
  { id: 'lookup', work: 'Look up a singleton, over 100 names', unit: 'ns', aim: 0.5, peers: ALL_PEERS },
  { id: 'prototypes', work: 'Make a graph of 10 prototypes', unit: 'ns', aim: 0.25, peers: ALL_PEERS },
  { id: 'processed', work: 'The same, with a post-processor', unit: 'ns', aim: 1, peers: ['inversify'] },
  { id: 'register', work: 'Register and create 10,000 singletons', unit: 'ms', aim: 1, peers: ALL_PEERS },
  { id: 'request', work: 'Open a request, make 3 beans, close it', unit: 'ns', aim: 0.25, peers: ['awilix'] },
];

export function* compare(runs) {
  for (const { id, peers, ...row } of WORK) {
    const times = new Map(['beanwire', ...peers].map((name) => [name, []]));
    for (let count = 0; count < runs; count++) {
      for (const [name, list] of times) list.push(Number(run([process.execPath, MEASURE, name, id])));
    }
    const [fastest] = peers.toSorted((a, b) => median(times.get(a)) - median(times.get(b)));
    yield { ...row, ours: times.get('beanwire'), peer: fastest, theirs: times.get(fastest) };
  }
}
