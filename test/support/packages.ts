import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { built, ROOT, succeed } from './process.js';
import { project, writeFiles } from './project.js';

const PNPM = 'pnpm@10.34.10';

const INSTALL = {
  npm: ['npm', ['install', '--prefer-offline', '--ignore-scripts', '--no-audit', '--no-fund']],
  pnpm: ['npx', ['--yes', '--prefer-offline', PNPM, 'install', '--prefer-offline', '--ignore-scripts']],
};

/** A project with real packages, given by name and version, and with the built beanwire. */
export async function withPackages(dependencies, files, { manager = 'npm', type = 'module' } = {}) {
  const folder = project({ 'package.json': JSON.stringify({ private: true, type, dependencies }) });
  await succeed(...INSTALL[manager], { cwd: folder });
  writeFiles(folder, files);
  copyBeanwire(folder);
  return folder;
}

/** A copy, as npm would make, since Jest takes a linked package for the project's own source. */
export function copyBeanwire(folder) {
  built('index.js');
  const installed = join(folder, 'node_modules/beanwire');
  for (const path of ['package.json', 'dist', 'schemas'])
    cpSync(join(ROOT, path), join(installed, path), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules'), join(installed, 'node_modules'), 'junction');
}

/** The work tree as a clone would have it, so that packing leaves our own dist/ alone. */
export function copyOfSource() {
  const folder = project();
  const listing = execFileSync('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], {
    cwd: ROOT,
    encoding: 'utf8',
  });
  for (const file of listing.split('\0')) {
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(folder, file));
  }
  return folder;
}

/** Runs `npm pack` in a copy of the work tree, and gives the path of the tarball there. */
export async function pack() {
  const source = copyOfSource();
  symlinkSync(join(ROOT, 'node_modules'), join(source, 'node_modules'));
  await succeed('npm', ['pack'], { cwd: source });
  const tarball = readdirSync(source).find((file) => file.endsWith('.tgz'));
  return join(source, tarball);
}
