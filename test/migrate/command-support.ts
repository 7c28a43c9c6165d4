import { mkdirSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { beanwire, ROOT } from '../support/process.js';
import { project, writeFiles } from '../support/project.js';

export const TX = 'xmlns:tx="http://www.springframework.org/schema/tx"';
export const JEE = 'xmlns:jee="http://www.springframework.org/schema/jee"';

/** A Java project in `java/`, and the means to migrate it to `node/`. */
export function migration(files) {
  const cwd = project();
  const [java, out] = [join(cwd, 'java'), join(cwd, 'node')];
  writeFiles(java, files);
  const bytes = (path) => readFileSync(join(out, path));
  return {
    cwd,
    java,
    out,
    bytes,
    text: (path) => bytes(path).toString(),
    /** All the pages of the plan. */
    plan: () =>
      Object.entries(snapshot(out))
        .flatMap(([path, content]) => (path.endsWith('.md') ? content : []))
        .join('\n'),
    settings: () => JSON.parse(bytes('package.json').toString()).beanwire,
    migrate: (source = 'java', ...args) =>
      beanwire(['migrate', source, '--out', 'node', ...args], { cwd }).ended,
    install() {
      mkdirSync(join(out, 'node_modules'));
      symlinkSync(ROOT, join(out, 'node_modules/beanwire'), 'junction');
    },
    inProject: (...args) => beanwire(args, { cwd: out }).ended,
  };
}

export function snapshot(folder) {
  const files = readdirSync(folder, { recursive: true }).filter((path) =>
    statSync(join(folder, path)).isFile(),
  );
  return Object.fromEntries(files.map((path) => [path, readFileSync(join(folder, path), 'latin1')]));
}
