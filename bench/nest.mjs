// Whole processes that start 200 TypeScript services, autowired: compiled by beanwire, against Nest. tsc builds both.
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { CLI, ROOT, temporaryProject, write } from './support/files.mjs';
import { run, timeProcess } from './support/processes.mjs';
import { beansFile } from './support/services.mjs';

const COUNT = 200;
const TSC = join(ROOT, 'node_modules/typescript/bin/tsc');

const indexes = Array.from({ length: COUNT }, (_, index) => index);

/** Each but the first needs one or two earlier ones. */
const needsOf = (index) => (index === 0 ? [] : [...new Set([index >> 1, Math.floor(index / 3)])]);

const importOf = (index) => `import { Service${index} } from './service${index}.js';`;

function service(index, decorator = { imports: '', text: '' }) {
  const needs = needsOf(index);
  return `${decorator.imports}
${needs.map(importOf).join('\n')}

${decorator.text}
export class Service${index} {
  readonly depth: number;

  constructor(${needs.map((need) => `readonly service${need}: Service${need}`).join(', ')}) {
    this.depth = 1${needs.map((need) => ` + service${need}.depth`).join('')};
  }
}`;
}

function checksum() {
  const depths = [];
  for (const index of indexes) depths.push(needsOf(index).reduce((sum, need) => sum + depths[need], 1));
  return depths.reduce((sum, depth) => sum + depth);
}

function build(folder, options) {
  const compilerOptions = {
    target: 'es2022',
    module: 'nodenext',
    rootDir: 'src',
    outDir: 'dist',
    noCheck: true,
  };
  write(
    join(folder, 'tsconfig.json'),
    JSON.stringify({ compilerOptions: { ...compilerOptions, ...options } }),
  );
  run([process.execPath, TSC], { cwd: folder });
  return [process.execPath, join(folder, 'dist/main.js')];
}

function prepareBeanwire() {
  const folder = temporaryProject();
  for (const index of indexes) write(join(folder, `src/service${index}.ts`), service(index));
  const bean = (index) => `<bean class="./src/service${index}.ts#Service${index}" autowire="constructor"/>`;
  write(join(folder, 'beans.xml'), beansFile(indexes.map(bean)));
  write(
    join(folder, 'src/main.ts'),
    `import load from './context.js';
const context = await load();
const services = context.getBeanDefinitionNames().map((name) => context.getBean(name));
console.log(services.reduce((sum, { depth }) => sum + depth, 0));
await context.close();`,
  );
  run([process.execPath, CLI, 'compile', 'beans.xml', '--out', 'src/context.ts'], { cwd: folder });
  return build(folder, {});
}

function prepareNest() {
  const folder = temporaryProject();
  for (const name of ['@nestjs', 'reflect-metadata'])
    symlinkSync(join(ROOT, 'bench/node_modules', name), join(folder, 'node_modules', name), 'junction');
  const injectable = { imports: "import { Injectable } from '@nestjs/common';", text: '@Injectable()' };
  for (const index of indexes) write(join(folder, `src/service${index}.ts`), service(index, injectable));
  write(
    join(folder, 'src/main.ts'),
    `import { Module } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
${indexes.map(importOf).join('\n')}

const providers = [${indexes.map((index) => `Service${index}`).join(', ')}];

@Module({ providers })
class AppModule {}

const context = await NestFactory.createApplicationContext(AppModule, { logger: ['error'] });
console.log(providers.reduce((sum, type) => sum + context.get(type).depth, 0));
await context.close();`,
  );
  return build(folder, { experimentalDecorators: true, emitDecoratorMetadata: true });
}

function timeStart(command) {
  const { time, output } = timeProcess(command);
  if (Number(output) !== checksum()) throw new Error(`${command.join(' ')} built other objects: ${output}`);
  return time;
}

export function* compare(runs) {
  const [beanwire, nest] = [prepareBeanwire(), prepareNest()];
  const results = Array.from({ length: runs }, () => ({
    ours: timeStart(beanwire),
    theirs: timeStart(nest),
  }));
  yield {
    work: `Whole process, ${COUNT} TypeScript services, autowired and compiled`,
    unit: 'ms',
    aim: 0.7,
    ours: results.map(({ ours }) => ours),
    peer: 'Nest',
    theirs: results.map(({ theirs }) => theirs),
  };
}
