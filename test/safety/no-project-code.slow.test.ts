import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { beanwire, succeed } from '../support/process.js';
import { project, writeFiles } from '../support/project.js';
import { markingProject, ROUTES, XML_FILES } from './marking-project.js';

/** Each with what its output has once it has got as far as the beans. */
const COMMANDS = [
  ['validate of each context', ['validate'], `in ${XML_FILES.length} files`],
  ['validate of the folder', ['validate', '.'], `in ${XML_FILES.length} files`],
  ['graph', ['graph', ...XML_FILES, '--format', 'svg'], 'thing'],
  ['explain', ['explain', 'thing', ...XML_FILES], './a.js#A'],
];

async function outputOf(args, cwd) {
  const { stdout, stderr } = await beanwire(args, { cwd }).ended;
  return stdout + stderr;
}

it('leaves every mark when the contexts are really loaded', async () => {
  const { cwd, marks } = markingProject();
  writeFiles(cwd, {
    'load.js': `
      import { loadContext } from 'beanwire';
      import classes from './classes.js';
      for (const file of process.argv.slice(2)) {
        // A configurer refuses a value that is no text, but only once that has been made.
        const context = await loadContext(file, { classes, properties: { 'bound.size': '5' } }).catch(() => {});
        await context?.close();
      }`,
  });
  await succeed(process.execPath, ['load.js', ...XML_FILES], { cwd });
  expect(marks()).toEqual([...Object.keys(ROUTES), 'registry'].sort());
});

describe.each(COMMANDS)('%s', (_, args, sign) => {
  it("runs none of the project's code", async () => {
    const { cwd, marks } = markingProject();
    expect(await outputOf(args, cwd)).toContain(sign);
    expect(marks()).toEqual([]);
  });

  it('runs the --classes module, and none of the packages that it maps', async () => {
    const { cwd, marks } = markingProject();
    expect(await outputOf([...args, '--classes', 'classes.js'], cwd)).toContain(sign);
    expect(marks()).toEqual(['registry']);
  });
});

it('runs the classes module that package.json names, and no other', async () => {
  const { cwd, marks } = markingProject({ classes: './classes.js' });
  expect(await outputOf(['validate'], cwd)).toContain(`in ${XML_FILES.length} files`);
  expect(marks()).toEqual(['registry']);
});

it("takes no settings from the examined folder's package.json when it is run from elsewhere", async () => {
  const { cwd, marks } = markingProject({ classes: './classes.js' });
  const elsewhere = project({ 'marks/none': '' });
  expect(await outputOf(['validate', cwd], elsewhere)).toContain(`in ${XML_FILES.length} files`);
  expect([marks(), readdirSync(join(elsewhere, 'marks'))]).toEqual([[], ['none']]);
});

it("migrates without running any of the project's code, even its classes module", async () => {
  const { cwd, marks } = markingProject({ classes: './classes.js' });
  writeFiles(cwd, { 'src/A.java': 'package app; class Mapped {}' });
  expect(await outputOf(['migrate', '.', '--out', join(project(), 'new')], cwd)).toContain('Created');
  expect(marks()).toEqual([]);
});
