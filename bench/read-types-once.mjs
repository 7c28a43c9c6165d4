// One run of read-types.mjs: imports the classes, then reads their types.
import assert from 'node:assert/strict';

const [loader, folder, count] = process.argv.slice(2);
const modules = (await import(loader)).nodeModules();
const sources = Array.from({ length: Number(count) }, (_, index) => ({
  kind: 'mapped',
  folder,
  name: `Service${index}`,
}));

async function timed(work) {
  const [start, usage] = [performance.now(), process.cpuUsage()];
  await work();
  const { user, system } = process.cpuUsage(usage);
  return { wall: performance.now() - start, cpu: (user + system) / 1000 };
}

/** What a container asks of a class that it creates, autowires and sets every property of. */
function read(source) {
  const { constructors, properties, interfaces } = modules.declarationOf(source).members;
  const types = [
    ...constructors[0].parameters.map(({ type }) => type),
    ...[...properties.keys()].map((name) => properties.get(name)),
  ];
  assert.equal(interfaces.length, 1);
  assert.ok(types.length >= 7 && types.every(({ kind }) => kind !== 'unknown'));
}

const importing = await timed(() => Promise.all(sources.map((source) => modules.load(source))));
const reading = await timed(() => sources.forEach(read));
console.log(JSON.stringify({ importing, reading }));
