// Runs the set-up that docs/editor.md gives for Neovim.
import { readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, test } from 'vitest';
import { blocksOf } from '../docs/code-blocks.js';
import { built, findProgram, ROOT, succeed } from '../support/process.js';
import { project } from '../support/project.js';
import { SHOP } from './shop.js';

const neovim = findProgram('nvim');
const setUp = blocksOf(readFileSync(join(ROOT, 'docs/editor.md'), 'utf8')).find(
  ({ language }) => language === 'lua',
);

const SESSION = `
local function await(what, condition) assert(vim.wait(90000, condition, 50), 'waited in vain for ' .. what) end
local function press(keys) vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(keys, true, false, true), 'xt', false) end
local function problems() return vim.diagnostic.get(0) end

local function session()
  local seen = {}
  vim.cmd('edit beans.xml')
  await('a diagnostic', function() return #problems() > 0 end)
  seen.problem = { problems()[1].lnum + 1, problems()[1].message }

  press('6G$F"ie<Esc>')
  await('the diagnostic to go', function() return #problems() == 0 end)

  press('gd')
  await('the definition', function() return vim.fn.line('.') ~= 6 end)
  seen.definition = vim.fn.line('.')

  vim.cmd('split shop.ts')
  vim.cmd('%s/mailer?/post?/')
  vim.cmd('wincmd p')
  await('an unsaved class to count', function() return #problems() > 0 end)
  seen.afterClassEdit = problems()[1].lnum + 1
  seen.omnifunc = vim.bo.omnifunc
  return seen
end

local _, result = pcall(session)
io.stdout:write(vim.fn.json_encode(result))
vim.cmd('qall!')
`;

test("the manual's set-up serves Neovim", { timeout: 400_000 }, async ({ skip }) => {
  skip(!neovim, 'there is no Neovim on the PATH');
  const home = project({ 'init.lua': setUp.code, 'session.lua': SESSION });
  symlinkSync(built('cli.js'), join(home, 'beanwire'));
  const args = [
    '--headless',
    '-n',
    '-i',
    'NONE',
    '-u',
    join(home, 'init.lua'),
    '-S',
    join(home, 'session.lua'),
  ];
  const env = { HOME: home, PATH: home + delimiter + process.env.PATH };
  expect(JSON.parse(await succeed(neovim, args, { cwd: project(SHOP), env }))).toEqual({
    problem: [6, expect.stringContaining('no bean is named "orderStor"')],
    definition: 2,
    afterClassEdit: 7,
    omnifunc: 'v:lua.vim.lsp.omnifunc',
  });
});
