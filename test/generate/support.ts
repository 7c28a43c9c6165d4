import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { writeDeclarations } from '../../scripts/declarations.mjs';
import { beanwire, ROOT, start } from '../support/process.js';
import { project } from '../support/project.js';

const TSC = join(ROOT, 'node_modules/typescript/bin/tsc');
let hasTypes = false;

/** The package's own .d.ts files, which the tests' build leaves out. */
function buildTypes() {
  if (!hasTypes) writeDeclarations();
  hasTypes = true;
}

export function tsconfig(options = {}) {
  const basics = { target: 'es2023', module: 'nodenext', strict: true, types: ['node'], skipLibCheck: true };
  return JSON.stringify({ compilerOptions: { ...basics, ...options }, include: ['src'] });
}

/** Makes beanwire and Node's types installed packages of a folder. */
export function install(folder) {
  mkdirSync(join(folder, 'node_modules/@types'), { recursive: true });
  symlinkSync(ROOT, join(folder, 'node_modules/beanwire'));
  symlinkSync(join(ROOT, 'node_modules/@types/node'), join(folder, 'node_modules/@types/node'));
  return folder;
}

export function application(files) {
  return install(project({ 'package.json': '{ "type": "module" }', 'tsconfig.json': tsconfig(), ...files }));
}

export function generate(cwd, ...args) {
  return beanwire(['generate', ...args], { cwd }).ended;
}

export function tsc(cwd, ...args) {
  buildTypes();
  return start(process.execPath, [TSC, ...args], { cwd }).ended;
}

export function node(cwd, args, env) {
  return start(process.execPath, args, { cwd, env }).ended;
}

export const FINE = { status: 0, stderr: '' };
