// esbuild makes a chunk for each set of entry points that share code, and counts every lazy import as an entry point.
// That gives some forty files to load at start-up, at about a millisecond each. Here an entry point that needs any of
// a group's modules is made to import the whole group, which so becomes one chunk.
import { readFile } from 'node:fs/promises';
import { relative, resolve, sep } from 'node:path';

/**
 * Each of the `roots` stands for the modules that it imports statically, without those of the roots before it.
 * The `lean` entry points get no more than they need.
 */
export function fewChunks({ inputs, outputs }, { roots, lean }) {
  function importedBy(file, { lazily = false } = {}, found = new Set()) {
    if (found.has(file) || !inputs[file]) return found;
    found.add(file);
    for (const { path, kind } of inputs[file].imports)
      if (lazily || kind === 'import-statement') importedBy(path, { lazily }, found);
    return found;
  }

  const groups = roots.map((root) => importedBy(root));
  const groupOf = (file) => groups.findIndex((group) => group.has(file));
  // What the first root loads later must not bring the other roots into a user's bundle.
  const ofFirstRoot = importedBy(roots[0], { lazily: true });
  const entryPoints = new Set(Object.values(outputs).map(({ entryPoint }) => entryPoint));

  return {
    name: 'few-chunks',
    setup(build) {
      const base = build.initialOptions.absWorkingDir;
      build.onLoad({ filter: /\.ts$/ }, async ({ path }) => {
        const file = relative(base, path).replaceAll(sep, '/');
        if (!entryPoints.has(file) || lean.includes(file)) return undefined;
        if (groupOf(file) >= 0 && !roots.includes(file)) return undefined;
        const needed = new Set([...importedBy(file)].map(groupOf));
        const imports = (ofFirstRoot.has(file) ? roots.slice(0, 1) : roots)
          .filter((root, index) => needed.has(index) && root !== file)
          .map((root) => `import ${JSON.stringify(resolve(base, root))};`);
        return { contents: [await readFile(path, 'utf8'), ...imports].join('\n'), loader: 'ts' };
      });
    },
  };
}
