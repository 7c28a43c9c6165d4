import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { expect } from 'vitest';
import { beanwire, ROOT } from '../support/process.js';
import { project, writeFiles } from '../support/project.js';
import { application, FINE, node } from './support.js';

/** CommonJS packages need this in a bundle that is an ES module. */
export const REQUIRE_BANNER =
  "import { createRequire as makeRequire } from 'node:module'; const require = makeRequire(import.meta.url);";

const MAIN = `
  import load from './context.js';
  load(JSON.parse(process.argv[3])).then(async (context) => {
    console.log(JSON.stringify(process.argv[2].split(',').map((name) => context.getBean(name))));
    await context.close();
  }).catch((error) => console.log(JSON.stringify({ code: error.code, message: error.message })));`;

export function compile(cwd, args, env) {
  return beanwire(['compile', ...args], { cwd, env }).ended;
}

/** Bundles and minifies into an empty folder, and gives that. */
export async function deploy(entry, options = {}) {
  const folder = project();
  const { metafile } = await build({
    entryPoints: [entry],
    outfile: join(folder, 'app', options.format === 'cjs' ? 'main.cjs' : 'main.mjs'),
    bundle: true,
    minify: true,
    platform: 'node',
    format: 'esm',
    target: 'node20',
    metafile: true,
    logLevel: 'silent',
    ...options,
  });
  const [[file, { inputs }]] = Object.entries(metafile.outputs);
  return { folder: join(folder, 'app'), file: file.split('/').at(-1), inputs: Object.keys(inputs) };
}

/** Compiles `xml` in a new project and deploys it. `beans('a,b', options)` runs it, and gives those beans as JSON. */
export async function deployed(
  files,
  { xml = 'app.xml', args = [], stderr = '', env, bundle, packages = [] } = {},
) {
  const source = application(files);
  for (const name of packages)
    symlinkSync(join(ROOT, 'node_modules', name), join(source, 'node_modules', name), 'junction');
  expect(await compile(source, [xml, '--out', 'context.js', ...args], env)).toMatchObject({
    ...FINE,
    stderr,
  });
  writeFiles(source, { 'main.js': MAIN });
  const { folder, file, inputs } = await deploy(join(source, 'main.js'), bundle);
  async function beans(names, options = {}, variables = {}) {
    const flags = ['--disallow-code-generation-from-strings', file, names, JSON.stringify(options)];
    const outcome = await node(folder, flags, variables);
    expect(outcome).toMatchObject(FINE);
    return JSON.parse(outcome.stdout);
  }
  return { source, folder, inputs, beans };
}
