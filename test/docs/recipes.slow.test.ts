// Writes each recipe's files as docs/recipes.md has them, runs its commands, and compares what they print.
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { built, ROOT, start } from '../support/process.js';
import { project } from '../support/project.js';
import { blocksOf, commandsOf, fileNameOf } from './code-blocks.js';

const [introduction, ...recipes] = readFileSync(join(ROOT, 'docs/recipes.md'), 'utf8').split(/^## /m);

const [root, ...sharedBlocks] = blocksOf(introduction);

function fileOf({ language, code }) {
  return [
    fileNameOf({ code }),
    language === 'xml' ? root.code.replace('</beans>', (end) => code + end) : code,
  ];
}

function run(line, cwd) {
  const [, variables, program, rest] = /^((?:\w+=\S+ )*)(node|npx beanwire) (.*)$/.exec(line);
  const env = Object.fromEntries(variables.match(/\S+/g)?.map((each) => each.split('=')) ?? []);
  const args = [...(program === 'node' ? [] : [built('cli.js')]), ...rest.split(' ')];
  return start(process.execPath, args, { cwd, env }).ended;
}

test.each(recipes.map((text) => [text.split('\n')[0], blocksOf(text)]))('%s', async (_, blocks) => {
  const isConsole = ({ language }) => language === 'console';
  const files = [...sharedBlocks, ...blocks.filter((block) => !isConsole(block))].map(fileOf);
  const cwd = project({ 'package.json': '{ "type": "module" }', ...Object.fromEntries(files) });
  mkdirSync(join(cwd, 'node_modules'), { recursive: true });
  symlinkSync(ROOT, join(cwd, 'node_modules/beanwire'), 'junction');

  const commands = blocks.filter(isConsole).flatMap(commandsOf);
  expect(commands).not.toEqual([]);
  for (const { line, output } of commands) {
    const { status, stdout, stderr } = await run(line, cwd);
    const expected = output.startsWith('error')
      ? { status: 1, stdout: '', stderr: expect.stringContaining(output.replace(/^\.\.\.\n/m, '')) }
      : { status: 0, stdout: output, stderr: '' };
    expect({ status, stdout, stderr }).toEqual(expected);
  }
});
