// Writes each recipe's files as docs/recipes.md has them, runs its commands, and compares what they print.
import { mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { withPackages } from '../support/packages.js';
import { built, ROOT, start } from '../support/process.js';
import { project } from '../support/project.js';
import { hasRedis, startRedis } from '../support/servers.js';
import { blocksOf, commandsOf, fileNameOf } from './code-blocks.js';

const [introduction, ...recipes] = readFileSync(join(ROOT, 'docs/recipes.md'), 'utf8').split(/^## /m);

const [root, ...sharedBlocks] = blocksOf(introduction);

function fileOf({ language, code }) {
  return [
    fileNameOf({ code }),
    language === 'xml' ? root.code.replace('</beans>', (end) => code + end) : code,
  ];
}

function run(line, cwd, servers) {
  const [, variables, program, rest] = /^((?:\w+=\S+ )*)(node|npx beanwire|npx jest) (.*)$/.exec(line);
  const env = Object.fromEntries(variables.match(/\S+/g)?.map((each) => each.split('=')) ?? []);
  const script = {
    node: [],
    'npx beanwire': [built('cli.js')],
    'npx jest': ['node_modules/jest/bin/jest.js'],
  }[program];
  return start(process.execPath, [...script, ...rest.split(' ')], { cwd, env: { ...env, ...servers } }).ended;
}

/** With the packages of an `npm install` line, or else with a link to beanwire alone. */
async function projectFor(files, install) {
  const all = { 'package.json': '{ "type": "module" }', ...Object.fromEntries(files) };
  if (install)
    return withPackages(
      Object.fromEntries(install.match(/\S+@\S+/g).map((each) => each.split(/(?!^)@/))),
      all,
    );
  const folder = project(all);
  mkdirSync(join(folder, 'node_modules'), { recursive: true });
  symlinkSync(ROOT, join(folder, 'node_modules/beanwire'), 'junction');
  return folder;
}

test.for(recipes.map((text) => [text.split('\n')[0], blocksOf(text)]))(
  '%s',
  { timeout: 180_000 },
  async ([, blocks], { skip }) => {
    const isConsole = ({ language }) => language === 'console';
    const files = [...sharedBlocks, ...blocks.filter((block) => !isConsole(block))].map(fileOf);
    const lines = blocks.filter(isConsole).flatMap(commandsOf);
    const install = lines.find(({ line }) => line.startsWith('npm install'))?.line;
    const commands = lines.filter(({ line }) => line !== install);
    const needsRedis = commands.some(({ line }) => line.includes('REDIS_URL'));
    skip(needsRedis && !hasRedis, 'redis-server is not installed');
    const cwd = await projectFor(files, install);
    const servers = needsRedis ? { REDIS_URL: await startRedis() } : {};

    expect(commands).not.toEqual([]);
    for (const { line, output } of commands) {
      const { status, stdout, stderr } = await run(line, cwd, servers);
      if (output.startsWith('error')) {
        expect({ status, stdout, stderr }).toEqual({
          status: 1,
          stdout: '',
          stderr: expect.stringContaining(output.replace(/^\.\.\.\n/m, '')),
        });
      } else if (output.startsWith('...')) {
        // A test runner's report also has times.
        expect({ status, report: stdout + stderr }).toEqual({
          status: 0,
          report: expect.stringContaining(output.slice('...\n'.length)),
        });
      } else {
        expect({ status, stdout, stderr }).toEqual({ status: 0, stdout: output, stderr: '' });
      }
    }
  },
);
