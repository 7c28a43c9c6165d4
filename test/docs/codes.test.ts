import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ERROR_CODES } from '../../src/diagnostics/codes.js';
import { ROOT } from '../support/process.js';

test('docs/codes.md gives each code, and no other, a meaning and a remedy', () => {
  const page = readFileSync(join(ROOT, 'docs/codes.md'), 'utf8');
  const rows = [...page.matchAll(/^\| `([a-z-]+)` +\| [^\s|][^|]*\| [^\s|][^|]*\|$/gm)];
  expect(rows.map(([, code]) => code).toSorted()).toEqual(ERROR_CODES.toSorted());
});
