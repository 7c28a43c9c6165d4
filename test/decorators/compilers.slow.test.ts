import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { built, ROOT, succeed } from '../support/process.js';
import { application, SCAN, SHOP } from './support.js';

const main = (registry) => `import { loadContext } from 'beanwire';
  const context = await loadContext('main.xml', { classes: ${registry} });
  const shop = context.getBean('shop');
  await context.publishEvent(new (class Other {})());
  const { clock, name } = context.getBean('till');
  const kinds = [shop.store, shop.cache, ...shop.all].map(({ kind }) => kind);
  const { file, line } = context.getBeanDefinition('shop').location;
  console.log(JSON.stringify([kinds, shop.log, clock === context.getBean('clock'), name, file.slice(-7), line]));`;

const EXPECTED = [['disk', 'memory', 'memory', 'disk'], ['base', 'open 8080'], true, 'shop', 'shop.ts', 6];

function shop(type, experimentalDecorators, registry = 'undefined') {
  built('decorators.js');
  const compilerOptions = {
    experimentalDecorators,
    target: 'es2022',
    module: 'nodenext',
    sourceMap: true,
    noCheck: true,
  };
  return application(SCAN, {
    ...SHOP,
    'package.json': JSON.stringify({ type }),
    'tsconfig.json': JSON.stringify({ compilerOptions: { ...compilerOptions, types: [] } }),
    'main.mjs': main(registry),
  });
}

const node = (cwd, ...args) => succeed(process.execPath, args, { cwd });

describe.each([
  ['module', false],
  ['module', true],
  ['commonjs', false],
  ['commonjs', true],
])('type %s, experimentalDecorators %s', (type, isLegacy) => {
  it('runs from source', async () => {
    expect(JSON.parse(await node(shop(type, isLegacy), 'main.mjs'))).toEqual(EXPECTED);
  });

  it("finds the same components in tsc's output, and misses no type in silence", async () => {
    const cwd = shop(type, isLegacy);
    const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
    await node(cwd, tsc, '--declaration');
    for (const file of Object.keys(SHOP)) if (file.endsWith('.ts')) rmSync(join(cwd, file));
    await expect(node(cwd, 'main.mjs')).rejects.toThrow('has no type for "port"');
    // What tsc writes for a protected field.
    const declarations = join(cwd, 'app/shop.d.ts');
    writeFileSync(
      declarations,
      readFileSync(declarations, 'utf8').replace('private port;', 'protected port: number;'),
    );
    expect(JSON.parse(await node(cwd, 'main.mjs'))).toEqual(EXPECTED);
  });

  it('runs after tsc, with a generated registry and no sources', async () => {
    const cwd = shop(type, isLegacy, "(await import('./registry.mjs')).default");
    await node(cwd, built('cli.js'), 'generate', 'main.xml', '--registry', 'registry.mjs');
    await node(cwd, join(ROOT, 'node_modules/typescript/bin/tsc'));
    for (const file of Object.keys(SHOP)) if (file.endsWith('.ts')) rmSync(join(cwd, file));
    expect(JSON.parse(await node(cwd, 'main.mjs'))).toEqual(EXPECTED);
  });
});

it('runs under tsx', async () => {
  const output = await node(shop('module', false), join(ROOT, 'node_modules/tsx/dist/cli.mjs'), 'main.mjs');
  expect(JSON.parse(output)).toEqual(EXPECTED);
});

it.each([false, true])('passes the type check, experimentalDecorators %s', async (experimentalDecorators) => {
  const paths = { 'beanwire/decorators': [join(ROOT, 'src/decorators/index.ts')] };
  const compilerOptions = { experimentalDecorators, paths, strict: true, noEmit: true, module: 'nodenext' };
  const typeRoots = [join(ROOT, 'node_modules/@types')];
  const cwd = application(SCAN, {
    ...SHOP,
    'app/wrong.ts': `import { Bean } from 'beanwire/decorators';
      // @ts-expect-error: it is for methods
      @Bean() export class Wrong {}`,
    'tsconfig.json': JSON.stringify({
      compilerOptions: { ...compilerOptions, typeRoots, types: ['node'], skipLibCheck: true },
    }),
  });
  expect(await node(cwd, join(ROOT, 'node_modules/typescript/bin/tsc'))).toBe('');
});
