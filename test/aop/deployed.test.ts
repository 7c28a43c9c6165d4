import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { deployed } from '../generate/compile-support.js';
import { application, FINE, generate } from '../generate/support.js';
import { beanwire } from '../support/process.js';
import { beans } from '../support/project.js';
import { source } from './decorated.js';

const FILES = {
  'app.xml':
    beans(`<context:component-scan base-package="./src"/><aop:aspectj-autoproxy/><task:annotation-driven/>
    <bean id="report" factory-bean="driver" factory-method="run"/>`),
  'src/shop.ts': source(`const Timed = () => (..._: unknown[]) => {};
    @Component() export class Shop {
      tries = 0;
      @Timed() @Async() @Retryable({ delay: 1 }) async sell(item: unknown) { if (++this.tries < 2) throw new Error(); return 'sold'; }
      count(item: unknown) {}
    }
    @Component() @Aspect() export class Audit {
      @Pointcut('@annotation(Timed) && args(item)') timed(item: string) {}
      @Before('timed(what)') run(call: { methodName: string }, what: string) { log.push(call.methodName + ' ' + what); }
    }
    @Component() export class Driver {
      constructor(private shop: Shop) {}
      async run() { this.shop.count('tea'); const selling = this.shop.sell('tea'); log.push('called'); log.push(await selling); return log; }
      print() { console.log(JSON.stringify(log)); }
    }`),
};
const EXPECTED = ['called', 'sell tea', 'sell tea', 'sold'];

test(
  'a compiled context carries aspects, @Async and @Retryable through a minifier',
  { timeout: 60_000 },
  async () => {
    expect(await (await deployed(FILES)).beans('report')).toEqual([EXPECTED]);
  },
);

test('a generated registry carries them without the source', { timeout: 60_000 }, async () => {
  const cwd = application(FILES);
  expect(await generate(cwd, 'app.xml', '--registry', 'src/registry.ts')).toMatchObject(FINE);
  const entryPoints = ['src/registry.ts', 'src/shop.ts'];
  await build({ absWorkingDir: cwd, entryPoints, outdir: 'dist', format: 'esm', target: 'node20' });
  rmSync(join(cwd, 'src'), { recursive: true });
  const args = ['run', 'app.xml', '--classes', 'dist/registry.js', '--call', 'driver.print'];
  expect(await beanwire(args, { cwd }).ended).toMatchObject({
    ...FINE,
    stdout: `${JSON.stringify(EXPECTED)}\n`,
  });
});
