// Prints the table of docs/performance.md, and then the rows that miss their aims. Usage: node bench/index.mjs [RUNS] [PART...]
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

const misses = [];

function printResult({ work, unit, aim = Infinity, ours, peer, theirs }) {
  const ratio = ratioOf(ours, theirs);
  const amount = (values) => `${formatNumber(median(values))} ${unit}`;
  printRow([work, amount(ours), `${peer}: ${amount(theirs)}`, formatRatio(ratio)]);
  if (ratio.median > aim) misses.push(`- ${work}: ${ratio.median.toFixed(2)}, where the aim is ${aim}`);
}

console.log(
  `Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}, medians of ${runs} runs\n`,
);
printRow(['Work', 'beanwire', 'Against', 'Ratio (range)']);
printRow(Array(4).fill('---'));
for (const name of chosen.length > 0 ? chosen : Object.keys(PARTS)) {
  if (!Object.hasOwn(PARTS, name)) throw new Error(`The parts are ${Object.keys(PARTS).join(', ')}`);
  for await (const row of PARTS[name].compare(Number(runs))) printResult(row);
}
if (misses.length > 0) console.log(`\nAbove their aims:\n${misses.join('\n')}`);
