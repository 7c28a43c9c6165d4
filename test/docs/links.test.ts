import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/process.js';

const INDEX = 'docs/README.md';
const PAGES = readdirSync(join(ROOT, 'docs'))
  .filter((file) => file.endsWith('.md'))
  .map((file) => join('docs', file));

/** A page without its blocks of code, in which `#` and `](` mean something else. */
function proseOf(page) {
  return readFileSync(join(ROOT, page), 'utf8').replace(/^ *```[^]*?^ *```$/gm, '');
}

/** The links to files of the repository. */
function linksOf(page) {
  const prose = proseOf(page).replace(/`[^`\n]*`/g, '');
  return [...prose.matchAll(/\]\((?!https?:)([^\s)]+)\)/g)].map(([, target]) => {
    const [path, anchor] = target.split('#');
    return { target, file: path ? join(dirname(page), path) : page, anchor };
  });
}

/** The anchors that GitHub gives a page's headings. */
function anchorsOf(page) {
  return [...proseOf(page).matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-'),
  );
}

function isDead({ file, anchor }) {
  if (!existsSync(join(ROOT, file))) return true;
  return anchor !== undefined && !anchorsOf(file).includes(anchor);
}

test('the index lists every page of the manual', () => {
  const listed = [INDEX, ...linksOf(INDEX).map(({ file }) => file)].map((file) => join(file));
  expect(PAGES.filter((page) => !listed.includes(page))).toEqual([]);
});

test.each(['README.md', 'CONTRIBUTING.md', 'examples/orders/README.md', ...PAGES])(
  '%s links only to files and headings that exist',
  (page) => {
    const dead = linksOf(page).filter(isDead);
    expect(dead.map(({ target }) => target)).toEqual([]);
  },
);
