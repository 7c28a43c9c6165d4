import { fork } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { ClassRegistry } from 'beanwire';
import { watchContext } from 'beanwire/watch';
import { onTestFinished } from 'vitest';
import { application, NODE } from '../modules/application.js';
import { project, writeFiles } from '../support/project.js';

const MAIN = `
  import { ClassRegistry } from 'beanwire';
  import { watchContext } from 'beanwire/watch';
  const classes = new ClassRegistry().mapPackage('app', process.cwd() + '/src');
  const warnings = [];
  const live = await watchContext('main.xml', { classes, onWarning: ({ code }) => warnings.push(code) });
  const bean = (name) => live.context.getBean(name);
  live.on('reload', (news) => process.send(news));
  live.on('failure', ({ code, message, location }) => process.send({ code, message, location }));
  process.on('message', async (expression) => process.send({ value: await eval(expression) }));
  process.send('ready');`;

/** `null` removes a file. */
export function change(folder, files) {
  for (const [name, text] of Object.entries(files)) {
    if (text === null) rmSync(join(folder, name));
    else writeFiles(folder, { [name]: text });
  }
}

/** Watches in a process of its own. `save` gives the reload or the failure, and `ask` an expression's value. */
export async function inProcess(files, execArgv = []) {
  const folder = application({ ...files, 'main.mjs': MAIN });
  const child = fork('main.mjs', { cwd: folder, execPath: NODE, execArgv, env: { PATH: process.env.PATH } });
  onTestFinished(() => void child.kill('SIGKILL'));
  const ended = new AbortController();
  child.on('exit', () => ended.abort());
  const next = async () => (await once(child, 'message', ended))[0];
  await next();
  return {
    folder,
    save: (edits) => (change(folder, edits), next()),
    ask: async (expression) => (child.send(expression), (await next()).value),
  };
}

/** The same under vitest, with or without the registry's `import`. */
export async function inRunner(files, options) {
  const folder = project(files);
  const classes = new ClassRegistry(options).mapPackage('app', join(folder, 'src'));
  const live = await watchContext(join(folder, 'main.xml'), { classes });
  onTestFinished(() => live.close());
  const next = () => new Promise((resolve) => live.once('reload', resolve).once('failure', resolve));
  return {
    folder,
    save: (edits) => (change(folder, edits), next()),
    ask: async (expression) =>
      new Function('bean', `return ${expression}`)((name) => live.context.getBean(name)),
  };
}
