import { join } from 'node:path';
import { ClassRegistry } from 'beanwire';
import { Autowired, Component, Service } from 'beanwire/decorators';
import { describe, expect, it, vi } from 'vitest';
import { Container } from '../../src/factory/container.js';
import { nodePlatform, readFiles } from '../../src/index/platform.js';
import { failureOf, load } from '../support/load.js';
import { beans } from '../support/project.js';
import { application, IMPORTS, SCAN, SHOP, start } from './support.js';

const module = (text) => ({ 'app/a.ts': `${IMPORTS}\n${text}` });
const scan = (content, attributes = '') =>
  `<context:component-scan base-package="com.acme" ${attributes}>${content}</context:component-scan>`;

describe('injection', () => {
  it('fills private fields, accessors, setters and methods by their declared types', async () => {
    const context = await start(
      SCAN,
      module(`@Component() export class Engine {}
        export class Missing {}
        @Component() export class Car {
          @Autowired() #motor!: Engine;
          @Value('\${doors:4}') #doors!: number;
          @Value('#{2 * 3}') accessor gears!: number;
          @Autowired({ required: false }) spare: Missing | string = 'none';
          @Autowired([Engine]) engines;
          @Autowired('engine') named;
          @Autowired() @Value('true', { parameter: 'on' }) wire(a: Engine, on: boolean) { this.wired = [a, on]; }
          parts() { return [this.#motor, this.#doors, this.gears, this.spare, ...this.engines, this.named]; }
        }`),
    );
    const engine = context.getBean('engine');
    expect(context.getBean('car').parts()).toStrictEqual([engine, 4, 6, 'none', engine, engine]);
    expect(context.getBean('car').wired).toStrictEqual([engine, true]);
  });

  it('applies to beans of the XML, whose properties win', async () => {
    const context = await start(
      `<context:annotation-config/><bean id="a" class="./app/a.ts#A" p:size="2"/><bean id="b" class="./app/a.ts#B"/>
       <bean id="made" class="./app/a.ts#B" factory-method="make"/>`,
      module(`export class B { static make(): unknown { return new A(new B()); } }
        export class A { @Value('1') size = 0; @Value('\${n}') n = 0; constructor(readonly b: B) {} }`),
      { properties: { n: '7' } },
    );
    expect(context.getBean('a')).toMatchObject({ size: 2, n: 7, b: context.getBean('b') });
    expect(context.getBean('made')).toMatchObject({ size: 1, n: 7 });
  });

  it('breaks a cycle of constructors with @Lazy', async () => {
    const context = await start(
      SCAN,
      module(`@Component() @Lazy(true, { parameter: 0 }) export class A { constructor(readonly b: B) {} }
        @Component() export class B { #n = 5; constructor(a: A) {} n() { return this.#n; } }`),
    );
    expect(context.getBean('a').b.n()).toBe(5);
  });

  it('takes decorated parameters under experimentalDecorators, also those of an inherited constructor', async () => {
    const context = await start(SCAN, {
      'tsconfig.json': '{"compilerOptions":{"experimentalDecorators":true}}',
      ...module(`@Component() export class P {} @Component() @Qualifier('fast') export class Q extends P {}
        export class Base { constructor(@Qualifier('fast') readonly p: P, @Value('3') readonly n: number) {} }
        @Component() export class A extends Base {}`),
    });
    expect(context.getBean('a').p).toBe(context.getBean('q'));
    expect(context.getBean('a').n).toBe(3);
  });

  it('finds the types of registered components', async () => {
    @Service()
    class Engine {}
    @Component()
    class Car {
      @Autowired(Engine) motor;
    }
    const classes = new ClassRegistry()
      .register('org.shop.Engine', Engine)
      .register('org.shop.cars.Car', Car);
    const context = await load('<context:component-scan base-package="org.shop"/>', { classes });
    expect(context.getBean('car').motor).toBe(context.getBean('engine'));
  });
});

describe('definitions', () => {
  it('runs callbacks in the order of Spring, each once', async () => {
    const context = await start(
      SCAN,
      module(`export class Base { log = []; @PostConstruct() a() { this.log.push('a'); } @PreDestroy() z() { this.log.push('z'); } }
        @Component() export class A extends Base {
          afterPropertiesSet() { this.log.push('set'); }
          @PostConstruct() #b() { this.log.push('b'); }
          @PreDestroy() destroy() { this.log.push('destroy'); }
        }`),
    );
    const { log } = context.getBean('a');
    await context.close();
    expect(log).toEqual(['a', 'b', 'set', 'destroy', 'z']);
  });

  it('reads scopes, profiles, imports and async @Bean methods', async () => {
    const context = await start(SCAN, {
      'more.xml': beans('<bean id="more" class="Object"/>'),
      ...module(`@Component() @Scope('prototype') @DependsOn('more') export class URLFetcher {}
        @Component() @Profile('dev') export class Dev {}
        @Component() @Scope('request', { proxyMode: 'targetClass' }) export class Cart { size() { return 1; } }
        @Configuration() @ImportResource('more.xml') export class Config {
          @Bean(['db', 'pool']) async connect() { return { open: true, close() { this.open = false; } }; }
          @Bean() async dao() { return { db: await this.connect() }; }
          @Bean() @Profile('!dev') static label(): string { return 'live'; }
        }`),
    });
    expect(context.getBean('URLFetcher')).not.toBe(context.getBean('URLFetcher'));
    expect([context.containsBean('dev'), context.getBean('label')]).toEqual([false, 'live']);
    expect(await context.runInScope('request', () => context.getBean('cart').size())).toBe(1);
    const { db } = context.getBean('dao');
    expect(db).toBe(context.getBean('pool'));
    await context.close();
    expect(db.open).toBe(false);
  });

  it('orders listeners, and publishes what they return', async () => {
    const context = await start(
      SCAN,
      module(`export class Done {}
        @Component() export class A { log = [];
          @EventListener('ContextRefreshedEvent') @Order(2) late() { this.log.push('late'); }
          @EventListener('ContextRefreshedEvent') @Order(1) early() { this.log.push('early'); return new Done(); }
          @EventListener() done(event: Done) { this.log.push('done'); }
        }`),
    );
    expect(context.getBean('a').log).toEqual(['early', 'done', 'late']);
  });

  it('schedules methods under task:annotation-driven, and warns without it', async () => {
    const files = module(`@Component() export class A { runs = 0;
      @Scheduled({ fixedRate: '\${rate:5}' }) @Scheduled({ cron: '0 0 0 1 1 *', zone: 'UTC' }) tick() { this.runs++; } }`);
    const context = await start(`${SCAN}<task:annotation-driven/>`, files);
    await vi.waitFor(() => expect(context.getBean('a').runs).toBeGreaterThan(1), 20_000);
    const onWarning = vi.fn();
    await start(SCAN, files, { onWarning });
    expect(onWarning.mock.calls[0][0].message).toContain('annotation-driven');
  });

  it.each([`${SCAN}<bean id="a" class="Object"/>`, `<bean id="a" class="Object"/>${SCAN}`])(
    'lets XML win: %s',
    async (xml) => {
      const context = await start(xml, module('@Component() export class A { isScanned = true; }'));
      expect(context.getBean('a').isScanned).toBeUndefined();
    },
  );

  it.each([
    ['no-such-bean', 'export class B {} @Component() export class A {\n  @Autowired() b!: B; }'],
    ['conversion-failed', "@Component() export class A {\n  @Value('x') n!: number; }"],
    ['duplicate-name', "@Component() export class A {}\n  @Service('a') export class B {}"],
    ['invalid-decorator', '\n  @Component() class A {}'],
    [
      'invalid-decorator',
      "@Component()\n  @Value('1', { parameter: 'm' }) export class A { constructor(n: number) {} }",
    ],
    ['invalid-decorator', '@Component() export class A {\n  @Bean({ nmae: 1 }) b() {} }'],
  ])('reports %s at the decorator: %s', async (code, text) => {
    const error = await failureOf(start(SCAN, module(text)));
    expect(error).toMatchObject({
      code,
      location: { file: expect.stringMatching(/a\.ts$/), line: 3, column: 3 },
    });
  });
});

describe('scanning', () => {
  const files = {
    'app/Job.ts': 'export interface Job { run(): void }',
    'app/dao/UserDao.ts': `${IMPORTS} @Repository() export class UserDao {}`,
    'app/dao/UserDao.js': `${IMPORTS} throw new Error('run');`,
    'app/web/mail.service.ts': `${IMPORTS} @Service() export class Mail {}`,
    'app/Sweep.ts': "import type { Job } from './Job.js'; export class Sweep implements Job { run() {} }",
    'Filter.ts': "export class Filter { match({ className }) { return className.endsWith('Dao'); } }",
  };
  const filter = (kind, type, expression) =>
    `<context:${kind}-filter type="${type}" expression="${expression}"/>`;

  it.each([
    [scan('') + SCAN, ['userDao', 'mail']],
    ['<context:component-scan base-package="com.acme.web, ${p:com.*.dao}"/>', ['mail', 'userDao']],
    [scan('', 'resource-pattern="**/*Dao.class"'), ['userDao']],
    [scan(filter('exclude', 'annotation', 'org.springframework.stereotype.Service')), ['userDao']],
    [scan(filter('exclude', 'regex', 'com\\.acme\\.dao\\..*')), ['mail']],
    [scan(filter('exclude', 'aspectj', 'com..web.*')), ['userDao']],
    [scan(filter('exclude', 'aspectj', '@Service com..*')), ['userDao']],
    [scan(filter('exclude', 'aspectj', '!@Service com..*')), ['mail']],
    [scan(filter('exclude', 'custom', './Filter.ts#Filter')), ['mail']],
    [scan(filter('include', 'assignable', 'com.acme.Job'), 'use-default-filters="false"'), ['sweep']],
  ])('%s', async (xml, names) => {
    expect((await start(xml, files)).getBeanDefinitionNames()).toEqual(names);
  });

  it.each([
    ['export default function Audited(type) {}', 'Marked'],
    ['export default (type) => {};', 'Audited'],
  ])('knows a decorator that is a default export: %s', async (text, name) => {
    const context = await start(scan(filter('include', 'annotation', 'Audited')), {
      'audited.ts': text,
      'app/Ledger.ts': `import ${name} from '../audited.js'; @${name} export class Ledger {}`,
    });
    expect(context.getBeanDefinitionNames()).toEqual(['ledger']);
  });

  it.each([
    ['unknown-class', '<context:component-scan base-package="org.other"/>'],
    ['missing-resource', '<context:component-scan base-package="./nowhere"/>'],
    ['invalid-expression', scan(filter('exclude', 'regex', '('))],
    ['invalid-document', scan('', 'scope-resolver="a.B"')],
  ])('reports %s for %s', async (code, xml) => {
    expect(await failureOf(start(xml, files))).toMatchObject({ code, location: { line: 2 } });
  });
});

describe('static reading', () => {
  async function read(folder, annotations) {
    const platform = nodePlatform();
    const imports = vi.fn(platform.modules.load);
    const container = new Container(
      { env: {} },
      { ...platform, modules: { ...platform.modules, load: imports } },
    );
    await readFiles(container, join(folder, 'main.xml'), { decorators: annotations });
    return { definitions: [...container.definitions.entries()], imports: imports.mock.calls.length };
  }

  it('gives the same definitions, and imports nothing', async () => {
    const folder = application(SCAN, SHOP);
    const onUnreadable = vi.fn();
    const fromSource = await read(folder, { static: true, onUnreadable });
    expect(fromSource.imports).toBe(0);
    expect(onUnreadable).not.toHaveBeenCalled();
    expect(fromSource.definitions).toHaveLength(7);
    expect(fromSource.definitions).toEqual((await read(folder, {})).definitions);
  });

  it('says what it could not read', async () => {
    const onUnreadable = vi.fn();
    await read(application(SCAN, module('@Component(process.env.NAME) export class A {}')), {
      static: true,
      onUnreadable,
    });
    expect(onUnreadable.mock.calls).toMatchObject([
      [{ code: 'unreadable-decorator', location: { line: 2 } }],
    ]);
  });
});
