import { mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, transform } from 'esbuild';
import { fewChunks } from './few-chunks.mjs';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** Each becomes dist/NAME.js, and needs its lines in package.json's `exports` and `typesVersions`. */
export const PUBLIC_ENTRY_POINTS = {
  index: './src/index.ts',
  decorators: './src/decorators/index.ts',
  data: './src/runtime/data.ts',
  validate: './src/validate/index.ts',
  watch: './src/watch/index.ts',
  runtime: './src/runtime.ts',
};
const ENTRY_POINTS = { ...PUBLIC_ENTRY_POINTS, cli: './src/cli/main.ts' };

/** These run in threads of their own, so sharing code with the rest would only give them more files to load. */
const THREADS = {
  hooks: './src/modules/hooks.ts',
  'reload-hooks': './src/modules/reload-hooks.ts',
};

/** The command line prints its help before the library is loaded. */
const CHUNKS = {
  roots: ['src/runtime.ts', 'src/index.ts', 'src/validate/index.ts'],
  lean: ['src/cli/main.ts'],
};

/** Their packages hold several builds and source maps, which would be a tenth of the install. */
const INLINED = [
  'lru-cache',
  'vscode-jsonrpc',
  'vscode-languageserver',
  'vscode-languageserver-protocol',
  'vscode-languageserver-textdocument',
  'vscode-languageserver-types',
];

const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

/** An ES module has no `require`, by which the inlined CommonJS packages get Node's modules. */
const importBuiltIns = {
  name: 'import-built-ins',
  setup(build) {
    build.onResolve({ filter: /^[\w:]+$/ }, ({ path, kind }) =>
      kind === 'require-call' && isBuiltin(path) ? { path, namespace: 'built-in' } : undefined,
    );
    build.onLoad({ filter: /./, namespace: 'built-in' }, ({ path }) => ({
      contents: `export * from '${path}';`,
    }));
  },
};

const FOR_NODE = {
  absWorkingDir: ROOT,
  outdir: 'dist',
  bundle: true,
  external: Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies }),
  format: 'esm',
  platform: 'node',
  target: 'node20',
  logLevel: 'silent',
  write: false,
};

/** Writes the JavaScript of dist/. Chunks lie flat, so any of them finds hooks.js and ../schemas alike. */
export async function bundle() {
  const library = { ...FOR_NODE, entryPoints: ENTRY_POINTS, splitting: true, chunkNames: '[name]-[hash]' };
  const { metafile } = await build({ ...library, metafile: true, plugins: [importBuiltIns] });
  const builds = await Promise.all([
    build({ ...library, plugins: [importBuiltIns, fewChunks(metafile, CHUNKS)] }),
    build({ ...FOR_NODE, entryPoints: THREADS }),
    bundleForSandbox(),
    bundleGraphPage(),
  ]);
  mkdirSync(join(ROOT, 'dist'), { recursive: true });
  for (const { path, text } of builds.flatMap(({ outputFiles }) => outputFiles))
    replaceFile({ path, text: await compactIfTool(withClassNames(text)) });
  writeCommonJsEntries();
  writeLicences(metafile);
}

/** The chunks that no application runs needn't be pleasant to step through, so they lose their layout to keep the install small. */
async function compactIfTool(code) {
  if (!/^\/\/ src\/(language-server|migrate)\//m.test(code)) return code;
  const compact = await transform(code, { minifyWhitespace: true, lineLimit: 200, target: FOR_NODE.target });
  return compact.code;
}

/**
 * esbuild writes a class that refers to itself as `var Name = class _Name`, and messages would show the underscore.
 * Its option `keepNames` would mend that too, but adds a call for every function.
 */
function withClassNames(code) {
  const names = new Set([...code.matchAll(/\b(\w+)\s*=\s*class _\1\b/g)].map(([, name]) => name));
  return code.replace(/\b_([A-Z]\w*)/g, (written, name) => (names.has(name) ? name : written));
}

/** Throws if a package was inlined by mistake, as one that is missing from `dependencies` would be. */
function writeLicences({ inputs }) {
  const names = Object.keys(inputs).flatMap(
    (file) => /node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(file)?.[1] ?? [],
  );
  const stray = names.find((name) => !INLINED.includes(name));
  if (stray) throw new Error(`${stray} is neither a dependency nor meant to be inlined`);
  const licences = INLINED.map((name) => {
    const folder = join(ROOT, 'node_modules', name);
    const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
    return `${name}\n\n${readFileSync(join(folder, file), 'utf8')}`;
  });
  replaceFile({ path: join(ROOT, 'dist/third-party-licences.txt'), text: licences.join('\n\n') });
}

/** Hot reloading needs Node's own module loader. */
const SANDBOXED = Object.keys(PUBLIC_ENTRY_POINTS).filter((name) => name !== 'watch');

/** For Jest, which can't `require` an ES module. It is one file, so that the entry points share their classes. */
function bundleForSandbox() {
  const entries = SANDBOXED.map((name) => `exports.${name} = () => require('${PUBLIC_ENTRY_POINTS[name]}');`);
  const { outdir: _, ...options } = FOR_NODE;
  return build({
    ...options,
    stdin: { contents: entries.join('\n'), resolveDir: ROOT },
    outfile: 'dist/sandboxed.cjs',
    format: 'cjs',
    // It is a second copy of the library. Names stay, for stack traces.
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
    supported: { 'dynamic-import': false },
    define: { IS_SANDBOXED_BUILD: 'true', 'import.meta.url': 'ownUrl', 'import.meta.resolve': 'undefined' },
    banner: { js: `'use strict';\nconst ownUrl = require('node:url').pathToFileURL(__filename).href;` },
  });
}

/** Outside a sandbox, `require` gets the ES modules too. */
function writeCommonJsEntries() {
  const helper = 'require-untranslated.cjs';
  replaceFile({
    path: join(ROOT, 'dist', helper),
    text: readFileSync(join(ROOT, 'src/index', helper), 'utf8'),
  });
  for (const name of Object.keys(PUBLIC_ENTRY_POINTS)) {
    const text = `module.exports = require('./${helper}')('${name}') ?? require('./${name}.js');\n`;
    replaceFile({ path: join(ROOT, `dist/${name}.cjs`), text });
  }
}

/** The script, style and markup that `beanwire graph` makes one HTML file of. */
function bundleGraphPage() {
  return build({
    absWorkingDir: ROOT,
    entryPoints: ['main.ts', 'page.css', 'page.html'].map((file) => `./src/graph/page/${file}`),
    outdir: 'dist',
    entryNames: 'graph-page',
    loader: { '.html': 'copy' },
    bundle: true,
    format: 'iife',
    target: 'es2022',
    logLevel: 'silent',
    write: false,
  });
}

/** By rename, so that a process that starts during a build never reads half a file. */
export function replaceFile({ path, text }) {
  const draft = `${path}.${process.pid}.tmp`;
  writeFileSync(draft, text, { mode: text.startsWith('#!') ? 0o755 : 0o644 });
  renameSync(draft, path);
}
