// Awkward and faulty contexts of 10,000 parts against ten times 1,000. A ratio of about 1 or less means linear growth.
import { join } from 'node:path';
import { CLI, temporaryFolder, temporaryProject, write } from './support/files.mjs';
import { timeProcess } from './support/processes.mjs';
import { SHAPES } from './support/shapes.mjs';

const SMALL = 1000;
const FACTOR = 10;

const PROGRAMS = {
  validate: `import { validate } from 'beanwire/validate';
const { diagnostics } = await validate('app.xml', { env: {} });
const code = process.argv[2];
if (code !== undefined && !diagnostics.some((each) => each.code.startsWith(code))) throw new Error('no ' + code);`,
  load: `import { loadContext } from 'beanwire';
await (await loadContext('app.xml', { env: {} })).close();`,
};

function measure({ work, problems, files }, size) {
  const cwd = temporaryProject();
  for (const [path, text] of Object.entries(files(size))) write(join(cwd, path), text);
  const args =
    work === 'migrate'
      ? [CLI, 'migrate', '.', '--out', temporaryFolder(), '--dry-run']
      : [write(join(cwd, 'main.js'), PROGRAMS[work]), ...(problems === undefined ? [] : [problems])];
  return timeProcess([process.execPath, ...args], { cwd }).time;
}

export function* compare() {
  process.setMaxListeners(0);
  for (const [name, shape] of Object.entries(SHAPES)) {
    const theirs = [measure(shape, SMALL) * FACTOR];
    const ours = [measure(shape, SMALL * FACTOR)];
    yield { work: `${shape.work}: ${name}`, unit: 'ms', aim: 1.1, ours, peer: 'Ten times 1,000', theirs };
  }
}
