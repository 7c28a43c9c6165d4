// Follows docs/tutorial.md block by block with the packed package, so that the page can't say what doesn't work.
import { copyFileSync, mkdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { pack } from '../support/packages.js';
import { findProgram, ROOT, start } from '../support/process.js';
import { project, writeFiles } from '../support/project.js';
import { freePort, hasPostgres, startPostgres } from '../support/servers.js';
import { blocksOf, commandsOf, fileNameOf } from './code-blocks.js';

const [steps, postgresSteps] = readFileSync(join(ROOT, 'docs/tutorial.md'), 'utf8')
  .split('## Switching to PostgreSQL')
  .map(blocksOf);

/** Matches the whole of an output, in which `...` stands for any lines, or for a part of one line. */
function patternOf(output) {
  const escaped = output.replace(/[\\^$*+?()[\]{}|.]/g, '\\$&');
  return new RegExp(`^${escaped.replace(/^\\\.\\\.\\\.\n/gm, '[^]*').replaceAll('\\.\\.\\.', '.*')}$`);
}

/** A reader with two terminals: one for commands that end, and one for the service. */
class Reader {
  env = { npm_config_prefer_offline: 'true', npm_config_audit: 'false', npm_config_yes: 'false' };
  databaseUrl;
  /** The running service, and all that the page has said it prints. */
  service;
  transcript = '';

  constructor(cwd, port) {
    this.cwd = cwd;
    this.env.SERVER_PORT = String(port);
  }

  async follow(blocks) {
    for (const block of blocks) {
      if (block.language === 'console') {
        for (const command of commandsOf(block)) await this.type(command);
      } else if (block.language === 'text') await this.watchService(block.code);
      else if (block.language === 'diff') this.edit(block);
      else writeFiles(this.cwd, { [fileNameOf(block)]: block.code });
    }
    expect(this.service, 'a service that was never stopped').toBeUndefined();
  }

  edit(block) {
    const file = fileNameOf(block);
    const lines = block.code.split('\n').slice(1, -1);
    const without = (mark) =>
      lines
        .filter((line) => !line.startsWith(mark))
        .map((line) => `${line.slice(1)}\n`)
        .join('');
    const parts = readFileSync(join(this.cwd, file), 'utf8').split(without('+'));
    expect(parts, `exactly one place for\n${block.code}`).toHaveLength(2);
    writeFiles(this.cwd, { [file]: parts.join(without('-')) });
  }

  async type({ line, output }) {
    if (line.startsWith('cd ')) this.cwd = join(this.cwd, line.slice('cd '.length));
    else if (line.startsWith('export DATABASE_URL=')) this.env.DATABASE_URL = this.databaseUrl;
    else if (line.startsWith('curl ')) expect(await this.curl(line), line).toBe(output);
    else if (output.startsWith('Listening')) await this.startService(line, output);
    else {
      const { status, stdout, stderr } = await this.shell(line).ended;
      expect.soft(stdout + stderr, line).toMatch(patternOf(output));
      expect(status, `${line}\n${stdout}${stderr}`).toBe(output.startsWith('error') ? 1 : 0);
    }
  }

  shell(line) {
    return start('sh', ['-c', line], { cwd: this.cwd, env: this.env });
  }

  async curl(line) {
    const [, method = 'GET', url] = /^curl (?:-X (\w+) )?'(\S+)'$/.exec(line);
    const response = await fetch(url.replace('8080', this.env.SERVER_PORT), { method });
    return response.text();
  }

  /** The service takes the place of the shell and of npx, so that a signal reaches it as Ctrl-C would. */
  async startService(line, output) {
    this.service = this.shell(`exec env ${line.replace('npx ', 'node_modules/.bin/')}`);
    this.transcript = '';
    await this.watchService(output);
  }

  async watchService(output) {
    const [before, after] = output.split('^C\n');
    this.transcript += before;
    const check = async () => expect(await this.service.printed('')).toMatch(patternOf(this.transcript));
    await vi.waitFor(check, { timeout: 60_000 });
    if (after === undefined) return;

    this.service.child.kill('SIGINT');
    const { status, signal, stdout, stderr } = await this.service.ended;
    expect(stdout + stderr).toMatch(patternOf(this.transcript + after));
    // `beanwire run` exits with 0, whereas `registerShutdownHook` raises the signal again.
    expect([0, 'SIGINT']).toContain(status ?? signal);
    this.service = undefined;
  }
}

test(
  'the tutorial leads from an empty folder to a compiled service',
  { timeout: 480_000 },
  async ({ skip }) => {
    const folder = project();
    const tarball = await pack();
    mkdirSync(join(folder, 'beanwire'));
    copyFileSync(tarball, join(folder, 'beanwire', basename(tarball)));
    const reader = new Reader(folder, await freePort());
    await reader.follow(steps);

    skip(
      !hasPostgres || !findProgram('psql'),
      'PostgreSQL is not installed, so the last section was not run',
    );
    const { user, password, port, database, stop } = await startPostgres();
    onTestFinished(stop);
    reader.databaseUrl = `postgres://${user}:${encodeURIComponent(password)}@127.0.0.1:${port}/${database}`;
    await reader.follow(postgresSteps);
  },
);
