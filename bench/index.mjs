// Prints the tables of docs/performance.md. Usage: node bench/index.mjs [RUNS] [PART...]
import { cpus } from 'node:os';
import * as advice from './advice.mjs';
import * as concurrency from './concurrency.mjs';
import * as containers from './containers.mjs';
import * as editor from './editor.mjs';
import * as growth from './growth.mjs';
import * as java from './java.mjs';
import * as nest from './nest.mjs';
import * as shapes from './shapes.mjs';
import * as size from './size.mjs';
import * as start from './start.mjs';
import * as transactions from './transactions.mjs';
import { formatNumber, formatRatio, median, ratioOf } from './support/statistics.mjs';

const PARTS = {
  containers,
  advice,
  start,
  nest,
  growth,
  shapes,
  transactions,
  concurrency,
  java,
  editor,
  size,
};
const [runs = '7', ...chosen] = process.argv.slice(2);

function printRow(cells) {
  console.log(`| ${cells.join(' | ')} |`);
}

function cellsOf({ work, unit, aim, ours, peer, theirs }) {
  const ratio = ratioOf(ours, theirs);
  const amount = (values) => `${formatNumber(median(values))} ${unit}`;
  const verdict = aim === undefined ? '' : `${aim}: ${ratio.median <= aim ? 'met' : '**missed**'}`;
  return [work, amount(ours), `${peer}: ${amount(theirs)}`, formatRatio(ratio), verdict];
}

console.log(
  `Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}, medians of ${runs} runs\n`,
);
printRow(['Work', 'beanwire', 'Against', 'Ratio (range)', 'Aim']);
printRow(Array(5).fill('---'));
for (const name of chosen.length > 0 ? chosen : Object.keys(PARTS)) {
  if (!Object.hasOwn(PARTS, name)) throw new Error(`The parts are ${Object.keys(PARTS).join(', ')}`);
  for await (const row of PARTS[name].compare(Number(runs))) printRow(cellsOf(row));
}
