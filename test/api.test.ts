// The public API is promised for good. After adding to it, renew the snapshots with: npx vitest run test/api.test.ts -u
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { publicDeclarations } from '../scripts/declarations.mjs';
import { beanwire, ROOT } from './support/process.js';

const { statements, exports } = publicDeclarations();
const entryPoints = [...exports].map(([name, symbols]) => ({
  specifier: name === 'index' ? 'beanwire' : `beanwire/${name}`,
  names: symbols.map((symbol) => symbol.name).toSorted(),
}));

test('the exports, and every signature that they lead to, are as promised', async () => {
  const lists = [];
  for (const { specifier, names } of entryPoints) {
    const values = Object.keys(await import(specifier));
    expect(names).toEqual(expect.arrayContaining(values));
    const lines = names.map((name) => (values.includes(name) ? name : `type ${name}`));
    lists.push([specifier, ...lines].join('\n    '));
  }
  const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });
  // Sorted and without `export`, so that moving a declaration to another file changes nothing.
  const signatures = statements
    .map((statement) => printer.printNode(ts.EmitHint.Unspecified, statement, statement.getSourceFile()))
    .map((text) => text.replace(/^(export )?(declare )?/, '').replaceAll('", "', '",\n    "'))
    .toSorted();
  await expect(`${[...lists, ...signatures].join('\n\n')}\n`).toMatchFileSnapshot('snapshots/api.txt');
});

test.each(entryPoints)('docs/api.md lists exactly what $specifier exports', ({ specifier, names }) => {
  const sections = readFileSync(join(ROOT, 'docs/api.md'), 'utf8').split(/^## /m);
  const section = sections.find((text) => text.startsWith(`\`${specifier}\`\n`));
  const listed = section.match(/^\| `[^|]+/gm).flatMap((cell) => cell.match(/\w+/g));
  expect(listed.toSorted()).toEqual(names);
});

async function helpOf(...command) {
  const { status, stdout, stderr } = await beanwire([...command, '--help']).ended;
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return stdout;
}

/** Usage and flags, with their choices and without their descriptions. */
function signatureOf(help) {
  const options = /^Options:\n(.*?)(?:\n\n|$(?!\n))/ms.exec(help)[1].split(/\n(?= {2}-)/);
  const flags = options.map((text) => {
    const choices = /choices:((?:\s+"\w+",?)+)/.exec(text)?.[1].match(/\w+/g);
    return text.trim().split(/ {2,}|\n/)[0] + (choices ? `: ${choices.join(' | ')}` : '');
  });
  return [/^Usage: (.*)/.exec(help)[1], ...flags].join('\n    ');
}

test('the commands and flags are as promised, and each --help has an example that uses them', async () => {
  const overview = await helpOf();
  expect(overview).toMatch(/^Examples?:\n {2}beanwire \w+/m);
  const commands = overview.split('Commands:')[1].match(/(?<=^ {2})\w+(?= \[options\])/gm);
  const signatures = [signatureOf(overview)];
  for (const command of commands) {
    const help = await helpOf(command);
    signatures.push(signatureOf(help));
    const examples = help
      .split(/^Examples?:\n/m)[1]
      ?.trimEnd()
      .split('\n');
    expect(examples, command).toBeDefined();
    for (const example of examples) {
      const [program, name, ...words] = example.trim().split(' -- ')[0].split(' ');
      expect([program, name]).toEqual(['beanwire', command]);
      const flags = words.filter((word) => word.startsWith('-'));
      expect(signatures.at(-1).split(/[\s,]+/), example).toEqual(expect.arrayContaining(flags));
    }
  }
  await expect(`${signatures.join('\n\n')}\n`).toMatchFileSnapshot('snapshots/command-line.txt');
});
