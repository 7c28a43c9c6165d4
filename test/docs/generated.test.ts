import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { GENERATED_PAGES, regenerate } from '../../scripts/generate-docs.mjs';
import { ROOT } from '../support/process.js';

test.each(GENERATED_PAGES)('the lists in %s are those that the source gives', async (page) => {
  const text = readFileSync(join(ROOT, page), 'utf8');
  expect(text, `${page} is stale: run "npm run docs"`).toBe(await regenerate(page));
});
