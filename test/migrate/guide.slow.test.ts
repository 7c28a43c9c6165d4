// Follows docs/migrate.md block by block, so that the guide can't say what doesn't work.
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { tsc } from '../generate/support.js';
import { built, ROOT, start, succeed } from '../support/process.js';
import { project } from '../support/project.js';

const read = (...path) => readFileSync(join(...path), 'utf8');
const guide = read(ROOT, 'docs/migrate.md')
  .split(/^## /m)
  .find((section) => section.startsWith('A first migration'));

const PROMPTS = /^```(\w+)\n([^]*?)^```$|delete the `TODO` comments in `\S+`/gm;

/** What the guide says to do, in order. A block of code is for the file that was last named before it. */
function stepsOf(text) {
  return [...text.matchAll(PROMPTS)].flatMap(({ 0: prompt, 1: language, 2: code, index }) => {
    const before = text.slice(0, index + (language ? 0 : prompt.length));
    const file = [...before.matchAll(/`(\S+\/\S+\.(?:ts|xml))`/g)].at(-1)?.[1];
    const lead = before.trimEnd().split('\n\n').at(-1);
    if (language !== 'console') return [{ language, code, file, lead }];
    return code
      .split(/^\$ /m)
      .slice(1)
      .map((part) => part.trimEnd().split('\n'))
      .map(([command, ...output]) => ({ command, output }));
  });
}

/** A reader at a terminal, in a clone of beanwire. */
class Reader {
  cwd = join(project(), 'beanwire');
  origin = 'http://127.0.0.1:8080';
  service;

  constructor() {
    cpSync(join(ROOT, 'examples/parcels'), join(this.cwd, 'examples/parcels'), { recursive: true });
  }

  async run(command) {
    const [program, ...args] = command.split(' ');
    const { cwd } = this;
    if (program === 'cd') this.cwd = join(cwd, args[0]);
    else if (program === 'cp') cpSync(join(cwd, args[1]), join(cwd, args[2]), { recursive: true });
    else if (program === 'curl') return this.curl(args);
    else if (command === 'npm start') return this.serve();
    else if (command.startsWith('node dist/cli.js')) return this.node([built('cli.js'), ...args.slice(1)]);
    else
      return succeed(program, args, {
        cwd,
        env: { npm_config_prefer_offline: 'true', npm_config_audit: 'false' },
      });
    return '';
  }

  async curl(args) {
    const method = args[0] === '-X' ? args[1] : 'GET';
    return (await fetch(this.here(args.at(-1).slice(1, -1)), { method })).text();
  }

  node(args) {
    return succeed(process.execPath, args, { cwd: this.cwd });
  }

  /** The script is run without npm, which passes no signal on, and on a free port. */
  async serve() {
    const [, ...args] = JSON.parse(read(this.cwd, 'package.json')).scripts.start.split(' ');
    const options = { cwd: this.cwd, env: { SERVER_PORT: '0' } };
    this.service = start(process.execPath, ['node_modules/beanwire/dist/cli.js', ...args], options);
    const output = await this.service.printed('Listening on');
    [this.origin] = /http:\S+/.exec(output);
    return output;
  }

  here(text) {
    return text.replace('http://127.0.0.1:8080', this.origin);
  }

  /** Makes the edit that `lead` asks for. Other TypeScript is quoted from the file as it then is. */
  follow({ language, code, file, lead }) {
    const text = read(this.cwd, file);
    const replace = (part, by) => {
      expect(text, lead).toMatch(part);
      writeFileSync(
        join(this.cwd, file),
        text.replace(part, () => by),
      );
    };
    const unindented = (lines) => lines.replace(/^ +/gm, '');
    if (language === undefined) replace(/^ *\/\/ TODO.*\n/gm, '');
    else if (lead.endsWith('write its body:')) replace(/\/\/ Not translated[^]*?Not ported yet.*\n/, code);
    else if (lead.endsWith('at the top:')) replace(/^/, code);
    else if (language === 'ts') expect(unindented(text)).toContain(unindented(code));
    else {
      // A start tag takes the place of its namesake, and other XML that of the removed element.
      const [, tag] = /^(<\S+) .*>\n$/.exec(code) ?? [];
      replace(tag ? new RegExp(`${tag} .*?>`) : /<!-- beanwire:.*?-->/, code);
    }
  }
}

test('the guide leads from migrate to a service that answers', { timeout: 240_000 }, async () => {
  // The new project gets a copy of the package, which needs its types.
  await tsc(ROOT, '--version');
  const reader = new Reader();
  for (const step of stepsOf(guide)) {
    if (step.command === undefined) {
      reader.follow(step);
      continue;
    }
    const printed = await reader.run(step.command);
    for (const line of step.output) expect(printed, step.command).toContain(reader.here(line));
  }

  expect((await fetch(`${reader.origin}/quote?zone=home&grams=30001`)).status).toBe(400);
  expect((await fetch(`${reader.origin}/quote?zone=home&grams=1.5`)).status).toBe(400);
  expect((await fetch(`${reader.origin}/other`)).status).toBe(404);
  reader.service.child.kill('SIGTERM');
  expect(await reader.service.ended).toMatchObject({ status: 0, stderr: '' });
});
