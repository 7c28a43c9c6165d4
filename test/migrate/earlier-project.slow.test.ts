// fixtures/migrate/project-1 holds a Java project and what 0.1.0 made of it, without the tarball. Never renew it.
import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../support/process.js';
import { writeFiles } from '../support/project.js';
import { migration } from './command-support.js';

const JDBC = 'src/org/springframework/jdbc';
const DATA_SOURCE = `${JDBC}/datasource/DriverManagerDataSource.ts`;
const XML = 'config/src/main/resources/app.xml';

function earlierProject() {
  const run = migration({});
  cpSync(join(ROOT, 'fixtures/migrate/project-1'), run.cwd, { recursive: true });
  return run;
}

test('a project of 0.1.0 keeps every edit, and still runs with the data source that was ported', async () => {
  const { migrate, text, out, install, inProject } = earlierProject();
  const edits = {
    [DATA_SOURCE]: text(DATA_SOURCE).replace('url!: string;', '$&\n  query = () => `mine at ${this.url}`;'),
    'src/shop/Till.ts': text('src/shop/Till.ts').replace(
      /console.*/,
      'console.log(this.dataSource.query());',
    ),
    'package.json': text('package.json').replace('"node"', '"shop"'),
    'MIGRATION.md': 'My notes.\n',
  };
  const xml = text(XML);
  writeFiles(out, edits);

  expect(await migrate()).toMatchObject({ status: 0 });
  for (const [path, content] of Object.entries(edits)) expect(text(path)).toBe(content);
  expect(text(XML)).toBe(xml);
  expect(text('src/shop/Prices.ts')).toContain('119');
  expect((await migrate()).stdout).toContain('Created 0 files and updated 0');
  install();
  const { status, stdout } = await inProject('run', '--once');
  expect({ status, stdout }).toEqual({
    status: 0,
    stdout: expect.stringContaining('mine at jdbc:h2:mem:shop'),
  });
});

test('it gets the built-in data source and transactions once its own are deleted', async () => {
  const { migrate, text, plan, out } = earlierProject();
  await migrate();
  expect(plan()).toContain('the built-in ones are not used');
  rmSync(join(out, JDBC), { recursive: true });
  await migrate();
  expect(text(XML)).toContain('\n  <tx:annotation-driven/>\n');
  expect(text('src/classes.ts')).not.toContain('DriverManagerDataSource');
});
