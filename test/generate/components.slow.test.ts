import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { beanwire } from '../support/process.js';
import { beans, writeFiles } from '../support/project.js';
import { application, FINE, generate, tsc, tsconfig } from './support.js';

const IMPORTS =
  "import { Autowired, Bean, Component, Configuration, Profile, Value } from 'beanwire/decorators';";
const scan = (expression) => `
  <context:component-scan base-package="../src/parts" use-default-filters="false">
    <context:include-filter type="regex" expression="${expression}"/>
  </context:component-scan>`;

const FILES = {
  'tsconfig.json': tsconfig({ rootDir: 'src', outDir: 'dist', sourceMap: true }),
  'src/parts/clock.ts': `${IMPORTS}
    export interface Clock { now(): number }
    @Component() @Profile('prod') export class Real implements Clock { now() { return 1; } }
    @Component() @Profile('!prod') export class Fake implements Clock { now() { return 2; } }`,
  'src/parts/settings.ts': `${IMPORTS}
    @Configuration() export default class { @Bean() async home() { return new URL('http://localhost/'); } }`,
  'src/parts/report.ts': `${IMPORTS}
    import type { Mailer } from '../mailer.js';
    import type { Clock } from './clock.js';
    @Component() export class Report {
      @Value('5') private size?: number;
      @Autowired() mailer!: Mailer;
      private names: string[] = [];
      constructor(private clock: Clock) {}
      setApplicationContext(context: { getBeanDefinitionNames(): string[] }) { this.names = context.getBeanDefinitionNames(); }
      print() { console.log(JSON.stringify([this.size, this.clock.now(), this.mailer.port, this.names])); }
    }`,
  'src/mailer.ts': `${IMPORTS} export class Mailer { @Value('25') port?: number; }`,
  'src/classes.ts': `import { ClassRegistry } from 'beanwire'; import { Mailer } from './mailer.js';
    export default new ClassRegistry().register('acme.Mailer', Mailer);`,
  'config/main.xml': beans(
    `<bean id="mailer" class="acme.Mailer"/>${scan('.*(Real|Fake)')}${scan('.*(Report|settings)')}`,
  ),
};

test('a scan finds the same components after tsc, and types them', { timeout: 180_000 }, async () => {
  const cwd = application(FILES);
  const report = async (classes, profile) => {
    const args = [
      'run',
      'config/main.xml',
      '--classes',
      classes,
      '--profile',
      profile,
      '--call',
      'report.print',
    ];
    const { stdout, stderr } = await beanwire(args, { cwd }).ended;
    return stderr || JSON.parse(stdout);
  };
  const expected = (now, clock) => [5, now, 25, ['mailer', clock, 'report', 'settings', 'home']];
  expect(await report('src/classes.ts', 'prod')).toEqual(expected(1, 'real'));

  const outputs = ['--out', 'src/beans.d.ts', '--registry', 'src/registry.ts'];
  expect(await generate(cwd, 'config/main.xml', '--classes', 'src/classes.ts', ...outputs)).toMatchObject(
    FINE,
  );
  expect(readFileSync(join(cwd, 'src/registry.ts'), 'utf8')).not.toContain(cwd);
  writeFiles(cwd, {
    'src/use.ts': `import type { Beans } from './beans.js';
      export const use = (beans: Beans): [string, number] => [beans.home.host, beans.real.now() + beans.fake.now()];`,
  });
  expect(await tsc(cwd)).toMatchObject({ status: 0, stdout: '' });
  rmSync(join(cwd, 'src'), { recursive: true });
  expect(await report('dist/registry.js', 'prod')).toEqual(expected(1, 'real'));
  expect(await report('dist/registry.js', 'dev')).toEqual(expected(2, 'fake'));

  writeFiles(cwd, { 'config/main.xml': beans(scan('.*')) });
  expect(await report('dist/registry.js', 'dev')).toContain('has no components for the scan of ../src/parts');
});
