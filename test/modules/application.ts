import { mkdirSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'vitest';
import { built, ROOT, start } from '../support/process.js';
import { beans, project } from '../support/project.js';

const require = createRequire(import.meta.url);

export const ES_PACKAGE = { 'package.json': '{ "type": "module" }' };
export const COMMONJS_PACKAGE = { 'package.json': '{ "type": "commonjs" }' };
export const TSX = ['--import', pathToFileURL(require.resolve('tsx')).href];
export const TSX_FOR_REQUIRE = ['--require', require.resolve('tsx/cjs')];

/** main.xml, with a bean for each `id: class`, one to a line from line 2. */
export function xml(classes) {
  const lines = Object.entries(classes).map(([id, name]) => `<bean id="${id}" class="${name}"/>`);
  return { 'main.xml': beans(lines.join('\n')) };
}

/** A project that has the built beanwire installed. */
export function application(files) {
  built('index.js');
  const folder = project(files);
  mkdirSync(join(folder, 'node_modules'), { recursive: true });
  symlinkSync(ROOT, join(folder, 'node_modules/beanwire'), 'junction');
  return folder;
}

/** Runs Node in a new application. It must end by itself, in silence but for the JSON that is returned. */
export async function run(files, args) {
  const folder = application(files);
  const { status, stdout, stderr } = await start(process.execPath, args, { cwd: folder }).ended;
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return JSON.parse(stdout.replaceAll(`${folder}/`, ''));
}

/** Loads a context with `app` mapped to src/, and gives the value of `expression`, or the load's error. */
export function evaluate(files, expression = 'null', { flags = [], location = 'main.xml' } = {}) {
  const main = `
    import { ClassRegistry, loadContext } from 'beanwire';
    const classes = new ClassRegistry().mapPackage('app', new URL('./src', import.meta.url));
    const result = await loadContext('${location}', { classes }).then(
      async (context) => {
        const bean = (name) => context.getBean(name);
        const classNames = () => context.getBeanDefinitionNames().map((name) => bean(name).constructor.name);
        return ${expression};
      },
      ({ code, message, location, cause }) => ({ code, message, location, cause: cause?.stack }),
    );
    console.log(JSON.stringify(result));`;
  return run({ ...files, 'main.mjs': main }, [...flags, 'main.mjs']);
}
