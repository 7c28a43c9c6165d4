import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { allBuiltIns } from '../../src/features/index.js';
import { ROOT } from '../support/process.js';

const read = (file) => readFileSync(join(ROOT, file), 'utf8');
const page = read('docs/spring-support.md');
const matches = (text, pattern) => [...text.matchAll(pattern)].map(([, found]) => found);
const codeIn = (text) => matches(text, /`([^`]+)`/g);

function section(heading) {
  return page.split(/^#+ /m).find((part) => part.startsWith(`${heading}\n`)) ?? '';
}

describe('docs/spring-support.md', () => {
  const schemas = readdirSync(join(ROOT, 'schemas')).filter((file) => file.endsWith('.xsd'));

  it.each(schemas)('names every element and attribute of %s', (file) => {
    const declared = matches(read(`schemas/${file}`), /<xsd:(?:element|attribute)\s[^>]*?\bname="([^"]+)"/g);
    const named = codeIn(section(file.replace('.xsd', '')));
    expect(declared).not.toEqual([]);
    expect(declared.filter((name) => !named.includes(name))).toEqual([]);
  });

  it('lists exactly the built-in classes, by package', async () => {
    const { registry: classes } = await allBuiltIns();
    const listed = matches(section('Built-in classes'), /^\| (`.*)$/gm).flatMap((row) => {
      const [[packageName], names] = row.split('|').map(codeIn);
      return names.map((name) => `${packageName}.${name}`);
    });
    expect(listed.sort()).toEqual(classes.names().sort());
  });
});
