// Packs the extension and the server that is built in ../../dist. Usage: node build.mjs [--out FILE]
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { createVSIX } from '@vscode/vsce';
import { build } from 'esbuild';

const HERE = fileURLToPath(new URL('.', import.meta.url));
const ROOT = resolve(HERE, '../..');

/** The server compiles no module and draws no SVG. */
const UNUSED_BY_SERVER = ['esbuild', '@viz-js/viz'];

const manifestIn = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

async function bundleClient(stage) {
  const { metafile } = await build({
    absWorkingDir: HERE,
    entryPoints: ['src/extension.ts'],
    outfile: join(stage, 'extension.cjs'),
    bundle: true,
    external: ['vscode'],
    format: 'cjs',
    platform: 'node',
    target: 'node22',
    metafile: true,
  });
  const inlined = Object.keys(metafile.inputs).flatMap(
    (file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? [],
  );
  const licences = [...new Set(inlined)].map((path) => {
    const folder = join(HERE, path);
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    return `${manifestIn(folder).name}\n\n${readFileSync(join(folder, file), 'utf8')}`;
  });
  writeFileSync(join(stage, 'third-party-licences.txt'), licences.join('\n\n'));
}

/** In the layout of the installed package, as the server finds its schemas and its version beside dist/. */
function copyServer(server) {
  const built = readdirSync(join(ROOT, 'dist')).filter((name) => /\.(js|css|html|txt)$/.test(name));
  const packages = new Set(Object.keys(manifestIn(ROOT).dependencies));
  for (const name of UNUSED_BY_SERVER) packages.delete(name);
  for (const name of packages) {
    const { dependencies, optionalDependencies } = manifestIn(join(ROOT, 'node_modules', name));
    // npm installs only this platform's optional packages. One that it nests is copied with its dependent.
    for (const needed of Object.keys({ ...dependencies, ...optionalDependencies }))
      if (existsSync(join(ROOT, 'node_modules', needed))) packages.add(needed);
  }
  const paths = [
    'package.json',
    'schemas',
    ...built.map((name) => join('dist', name)),
    ...[...packages].map((name) => join('node_modules', name)),
  ];
  const filter = (path) => !/\.(map|d\.[cm]?ts)$/.test(path);
  for (const path of paths)
    cpSync(join(ROOT, path), join(server, path), { recursive: true, dereference: true, filter });
}

/** VS Code's name for this platform. oxc-parser is native, so the extension is for no other. */
function hostTarget() {
  const isMusl = process.platform === 'linux' && !process.report.getReport().header.glibcVersionRuntime;
  return `${isMusl ? 'alpine' : process.platform}-${process.arch === 'arm' ? 'armhf' : process.arch}`;
}

const { values: options } = parseArgs({ options: { out: { type: 'string' } } });
const stage = mkdtempSync(join(tmpdir(), 'beanwire-vsix-'));
try {
  await bundleClient(stage);
  copyServer(join(stage, 'server'));
  cpSync(join(HERE, 'README.md'), join(stage, 'README.md'));
  cpSync(join(ROOT, 'LICENSE'), join(stage, 'LICENSE'));
  const files = ['extension.cjs', 'server/**', 'README.md', 'LICENSE', 'third-party-licences.txt'];
  const { version } = manifestIn(ROOT);
  writeFileSync(join(stage, 'package.json'), JSON.stringify({ ...manifestIn(HERE), version, files }));
  await createVSIX({
    cwd: stage,
    packagePath: resolve(options.out ?? join(HERE, 'beanwire.vsix')),
    target: hostTarget(),
    dependencies: false,
    allowMissingRepository: true,
  });
} finally {
  rmSync(stage, { recursive: true, force: true });
}
