import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './support/process.js';

const page = readFileSync(join(ROOT, 'docs/architecture.md'), 'utf8');
const inSource = (path) => join(ROOT, 'src', path);

test('the files and folders that docs/architecture.md names exist', () => {
  const paths = [...page.matchAll(/`([\w/-]+(?:\.ts|\/))`/g)].map(([, path]) => path);
  expect(paths.length).toBeGreaterThan(30);
  expect(paths.filter((path) => path !== 'src/' && !existsSync(inSource(path)))).toEqual([]);
});

test('each function that it names is declared where it says', () => {
  const places = [...page.matchAll(/`(\w+)`\s+in\s+`([\w/-]+\.ts)`/g)];
  const isDeclared = ([, name, path]) =>
    new RegExp(`(function\\*? |class |interface |const |^  \\*)${name}\\b`, 'm').test(
      readFileSync(inSource(path), 'utf8'),
    );
  expect(places.length).toBeGreaterThan(20);
  expect(places.filter((place) => !isDeclared(place)).map(([text]) => text)).toEqual([]);
});
