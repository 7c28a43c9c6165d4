import { join } from 'node:path';
import { validate } from 'beanwire/validate';
import { expect, test } from 'vitest';
import { project } from '../../support/project.js';
import { allFixtures } from './fixtures.js';

test.for(await allFixtures())('$name', async ({ files, contexts, error, says = '' }) => {
  const folder = project(files);
  const locations = contexts!.map((name) => join(folder, 'src/main/resources', name));
  const { diagnostics } = await validate(locations, { env: {} });
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  const found = errors.map(({ code, message, hint }) => ({ code, text: `${message}; ${hint}` }));
  expect(found).toEqual(error ? [{ code: error, text: expect.stringContaining(says) }] : []);
});
