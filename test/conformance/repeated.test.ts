// Later lookups use cached decisions and resolvers, and Spring's recordings hold few of them. So here each case is compared with itself.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { project } from '../support/project.js';
import { layOut, sections, SUITE, topics } from './cases.mjs';
import { runCase } from './run-case.mjs';

/** Their results hold the time, or chance. */
const VARIES = /random\(|UUID|currentTime|nanoTime|new (java\.util\.)?Date\(\)/;

const cases = topics(SUITE)
  .flatMap((topic) =>
    [...sections(join(SUITE, 'cases', `${topic}.txt`))].map(([name, text]) => [`${topic}.${name}`, text]),
  )
  .filter(([, text]) => !VARIES.test(text) && /^> (get|one)/m.test(text));

/** Registering a scope drops all that the container has learnt. */
function forget(context) {
  context.registerScope('unused', { get() {}, remove() {}, registerDestructionCallback() {} });
}

test.each(cases)('cold and warm lookups agree in %s', async (_, text) => {
  const folder = project();
  const steps = layOut(text, folder);
  const lookups = steps.filter(([action]) => action === 'get' || action === 'one');
  const repeated = [...steps, ...lookups, ...lookups, ...lookups, ...lookups];
  const stepByStep = await runCase(folder, repeated, { beforeStep: forget });
  expect((await runCase(folder, repeated)).result).toBe(stepByStep.result);
});
