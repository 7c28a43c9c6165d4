// `npm run todo` of the new project. It reads the marks that the classes and the XML were written with.
import type { PlannedFile } from '../migration.js';

export const TODO_SCRIPT: PlannedFile = {
  path: 'migration/todo.js',
  content: String.raw`// Lists what is still to port, from the files as they are now.
// "npm run todo -- Owner" lists only the files whose path has that text.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

const project = fileURLToPath(new URL('..', import.meta.url));
const filters = process.argv.slice(2);

const KINDS = [
  { name: 'member', folder: 'src', mark: /^(?![ \t]*(?:\/\/|\/?\*)).*?['"]Not ported yet: (.*)['"]|^[ \t]*\/\/ (TODO: port the value .*)/gm },
  { name: 'note', folder: 'src', mark: /^[ \t]*(?:\/\/|\/?\*+) (TODO: port (?!the value ).*|.* still to port\.)/gm },
  { name: 'removed element', folder: 'config', mark: /<!-- beanwire: can't run on Node[^:]*:\s*([^\s>]+)/g },
];

function filesIn(folder) {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return filesIn(path);
    return entry.isFile() && /\.([cm]?[jt]s|xml)$/.test(path) ? [path] : [];
  });
}

function findMarks({ folder, mark }) {
  return filesIn(join(project, folder)).flatMap((file) => {
    const path = relative(project, file).replaceAll(sep, '/');
    if (filters.length > 0 && !filters.some((filter) => path.includes(filter))) return [];
    const source = readFileSync(file, 'utf8');
    return [...source.matchAll(mark)].map(({ 1: first, 2: found = first, index }) => ({
      path,
      line: source.slice(0, index).split('\n').length,
      text: (folder === 'config' ? found.replace(/\/?$/, '>') : found).replace(/\p{Cc}/gu, ' '),
    }));
  });
}

const found = KINDS.map(findMarks);
const all = found.flat().sort((a, b) => a.path.localeCompare(b.path, 'en') || a.line - b.line);
for (const { path, line, text } of all) console.log(path + ':' + line + '  ' + text);

const totals = found.map(({ length }, index) => length + ' ' + KINDS[index].name + (length === 1 ? '' : 's'));
console.log(all.length === 0 ? 'Nothing is left to port.' : 'Left to port: ' + totals.join(', ') + '.');
`,
};
