import { mkdirSync, symlinkSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'vitest';
import { built, ROOT, start } from '../support/process.js';
import { beans, project } from '../support/project.js';

const require = createRequire(import.meta.url);

/** Another Node to run the applications on, since each has module hooks of its own kind. */
export const NODE = process.env.BEANWIRE_TEST_NODE ?? process.execPath;
export const ES_PACKAGE = { 'package.json': '{ "type": "module" }' };
export const COMMONJS_PACKAGE = { 'package.json': '{ "type": "commonjs" }' };
export const TSX = ['--import', pathToFileURL(require.resolve('tsx')).href];
export const TSX_FOR_REQUIRE = ['--require', require.resolve('tsx/cjs')];

/** main.xml, with a bean for each `id: class`, one to a line from line 2. */
export function xml(classes) {
  const lines = Object.entries(classes).map(([id, name]) => `<bean id="${id}" class="${name}"/>`);
  return { 'main.xml': beans(lines.join('\n')) };
}

const isLink = (content) => Object.hasOwn(content, 'link');

/** A project that has the built beanwire installed. A file given as `{ link }` is a link to that folder. */
export function application(files) {
  built('index.js');
  const entries = Object.entries(files);
  const folder = project(Object.fromEntries(entries.filter(([, content]) => !isLink(content))));
  for (const [path, { link }] of entries.filter(([, content]) => isLink(content))) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    symlinkSync(join(folder, link), join(folder, path), 'junction');
  }
  mkdirSync(join(folder, 'node_modules'), { recursive: true });
  symlinkSync(ROOT, join(folder, 'node_modules/beanwire'), 'junction');
  return folder;
}

/** Runs Node in a new application. It must end by itself, in silence but for the JSON that is returned. */
export async function run(files, args) {
  const folder = application(files);
  const { status, stdout, stderr } = await start(NODE, args, { cwd: folder }).ended;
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
