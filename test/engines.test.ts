import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { subset } from 'semver';
import { expect, test } from 'vitest';
import { ROOT } from './support/process.js';

const read = (file) => JSON.parse(readFileSync(join(ROOT, file), 'utf8'));

/** The packages that an installation brings, and that don't run on all of `range`. */
function narrowerThan(range) {
  return Object.entries(read('package-lock.json').packages)
    .filter(([, { dev, engines }]) => !dev && engines?.node && !subset(range, engines.node))
    .map(([path, { engines }]) => `${path || 'beanwire'} needs ${engines.node}`);
}

test('every production dependency runs on each version of Node that we name', () => {
  expect(narrowerThan(read('package.json').engines.node)).toEqual([]);
});

test('the check sees a range that promises too much', () => {
  expect(narrowerThan('>=20.19')).toContainEqual(expect.stringContaining('node_modules/oxc-parser needs'));
});
