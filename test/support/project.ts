import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';

const SPRING = 'http://www.springframework.org/schema';
const PREFIXES = ['p', 'c', 'context', 'util', 'aop', 'task', 'tx', 'jdbc', 'cache'];

/** Wraps a fragment in a root element of one line, so that the fragment begins on line 2. */
export function beans(fragment, attributes = '') {
  const namespaces = PREFIXES.map((prefix) => `xmlns:${prefix}="${SPRING}/${prefix}"`).join(' ');
  return `<beans xmlns="${SPRING}/beans" ${namespaces} xmlns:x="urn:beanwire:x" ${attributes}>\n${fragment}\n</beans>\n`;
}

/** Writes files, text or bytes by relative path, into a folder that lasts as long as the test. */
export function project(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'beanwire-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  writeFiles(folder, files);
  return folder;
}

export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
}
