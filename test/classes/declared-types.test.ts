import { join } from 'node:path';
import { ClassRegistry, loadContext } from 'beanwire';
import { describe, expect, it, onTestFinished } from 'vitest';
import { failureOf, load } from '../support/load.js';
import { beans, project } from '../support/project.js';

const importing = () => new ClassRegistry({ import: (specifier) => import(specifier) });
const withSource = (source, fragment, options = {}) =>
  load(fragment, { classes: importing(), ...options, files: { 'app.ts': source, ...options.files } });

describe('a union', () => {
  const source = `export class Box {
    either?: string | number; ssl?: boolean | { ca: string; depth?: number }; size?: number | 'auto';
    hosts?: string | string[]; ports?: number | number[]; hook?: () => void;
  }`;
  const boxWith = async (properties) =>
    (await withSource(source, `<bean id="box" class="./app.ts#Box">${properties}</bean>`)).getBean('box');

  it.each([
    ['either', '<value>007</value>', '007'],
    ['either', '<value type="int">007</value>', 7],
    ['ssl', '<value>false</value>', false],
    ['ssl', '<bean class="Object" p:ca="1" p:depth="2"/>', { ca: '1', depth: 2 }],
    ['size', '<value>auto</value>', 'auto'],
    ['size', '<value>12</value>', 12],
    ['size', '<value></value>', null],
    ['hosts', '<value>a,b</value>', 'a,b'],
    ['hosts', '<list><value>a</value></list>', ['a']],
    ['ports', '<value>1</value>', 1],
    ['ports', '<value>1,2</value>', [1, 2]],
  ])('gives %s for %s its value', async (name, value, expected) => {
    expect((await boxWith(`<property name="${name}">${value}</property>`))[name]).toEqual(expected);
  });

  it.each([
    ['size', '<value>big</value>', /"big" can't be converted to .*"auto"/],
    ['ssl', '<bean class="Object" p:ca="1" p:depth="deep"/>', /property "depth".*"deep" can't be converted/],
    ['hook', '<value>alert(1)</value>', /can't be converted to function/],
  ])('refuses for %s the value %s', async (name, value, message) => {
    const error = await failureOf(boxWith(`<property name="${name}">${value}</property>`));
    expect(error).toMatchObject({ code: 'conversion-failed', message: expect.stringMatching(message) });
  });
});

describe('an options argument', () => {
  const source = `interface Options { port: number; tls?: { strict: boolean }; weights?: number[] }
    export class Client { constructor(readonly options: Options) {} }`;
  const client = (value) =>
    `<bean id="client" class="./app.ts#Client"><constructor-arg>${value}</constructor-arg></bean>`;

  it('is converted at any depth', async () => {
    const context = await withSource(
      source,
      client(`<bean class="Object" p:port="5" p:weights="1,2">
        <property name="tls"><bean class="Object" p:strict="no"/></property></bean>`),
    );
    expect(context.getBean('client').options).toEqual({ port: 5, weights: [1, 2], tls: { strict: false } });
  });

  it.each(['<map><entry key="port" value="5"/></map>', '<props><prop key="port">5</prop></props>'])(
    'can be written as %s',
    async (value) => {
      expect((await withSource(source, client(value))).getBean('client').options).toEqual({ port: 5 });
    },
  );

  it('reports a misspelt key where it stands', async () => {
    const error = await failureOf(withSource(source, client('<bean class="Object"\n  p:prot="5"/>')));
    expect(error).toMatchObject({ code: 'unknown-property', location: { line: 3, column: 3 } });
    expect(error.message).toContain('did you mean "port"?');
  });

  it('may be a shared bean with more keys, which stays as it was', async () => {
    const shared = '<bean id="shared" class="Object" p:port="5" p:other="6"/>';
    const context = await withSource(source, shared + client('<ref bean="shared"/>'));
    expect(context.getBean('client').options).toEqual({ port: 5, other: '6' });
    expect(context.getBean('shared')).toEqual({ port: '5', other: '6' });
  });
});

describe('a bean that is passed to a declared type', () => {
  const source = `export interface Store { save(): void }
    export class Service { constructor(readonly store: Store) {} }
    export class Disk { save() {} }
    export class Clock { now() {} }`;
  const passing = (name) =>
    `<bean id="it" class="./app.ts#${name}"/><bean id="service" class="./app.ts#Service" c:store-ref="it"/>`;

  it('fits by its members, as in TypeScript', async () => {
    const context = await withSource(source, passing('Disk'));
    expect(context.getBean('service').store).toBe(context.getBean('it'));
  });

  it('is refused if it lacks one', async () => {
    expect(await failureOf(withSource(source, passing('Clock')))).toMatchObject({
      code: 'conversion-failed',
    });
  });
});

describe('text for a class', () => {
  it('goes through its constructor or names its constant, though no bean has that class', async () => {
    const money =
      'export class Money { static ZERO = new Money("0"); constructor(readonly text: string) {} }';
    const source = `import type { Money } from './money.js';
      export class Price { floor?: Money; constructor(readonly amount: Money) {} }`;
    const context = await withSource(
      source,
      '<bean id="price" class="./app.ts#Price" c:amount="5" p:floor="ZERO"/>',
      {
        files: { 'money.ts': money },
      },
    );
    expect(context.getBean('price')).toMatchObject({ amount: { text: '5' }, floor: { text: '0' } });
  });
});

describe('autowiring and lookups by type', () => {
  const source = `export interface Store { size: number }
    class Hidden { declare size: number }
    export class Stores { static async open(): Promise<Store> { return new Hidden(); } }
    export class StoreFactory { getObject(): Store { return new Hidden(); } getObjectType() { return Hidden; } }
    export class Service { constructor(readonly store: Store) {} }`;
  const service = '<bean id="service" class="./app.ts#Service" autowire="constructor"/>';

  it("go by a factory method's declared result, before and after it is made", async () => {
    const store = '<bean id="a" class="./app.ts#Stores" factory-method="open" p:size="3"/>';
    const context = await withSource(source, service + store);
    expect(context.getBean('service').store.size).toBe(3);
    expect(context.getBeanNamesForType('./app.ts#Store')).toEqual(['a']);
    expect(context.getBeanNamesForType('Store')).toEqual(['a']);
  });

  it("go by a FactoryBean's declared product", async () => {
    const context = await withSource(source, `<bean id="a" class="./app.ts#StoreFactory"/>${service}`);
    expect(context.getBean('service').store).toBe(context.getBean('a'));
  });

  it('find a class that was registered, and so has no known source', async () => {
    const folder = project({
      'clock.ts': 'export class Clock { now() {} }',
      'app.ts': `import type { Clock } from './clock.js'; export class Timer { constructor(readonly time: Clock) {} }`,
      'main.xml': beans(
        '<bean id="a" class="app.Clock"/><bean id="timer" class="./app.ts#Timer" autowire="constructor"/>',
      ),
    });
    const { Clock } = await import(join(folder, 'clock.ts'));
    const classes = importing().register('app.Clock', Clock);
    await using context = await loadContext(join(folder, 'main.xml'), { classes });
    expect(context.getBean('timer').time).toBeInstanceOf(Clock);
  });
});

describe('an interface in a mapped package', () => {
  async function loadMapped(fragment) {
    const folder = project({
      'src/Store.ts': 'export interface Store { save(): string }',
      'src/Disk.ts': `import type { Store } from './Store.js';
        export class Disk implements Store { save() { return 'saved'; } wipe() { return 'wiped'; } }`,
      'src/Shout.ts': 'export class Shout { around(call) { return call.proceed().toUpperCase(); } }',
      'main.xml': beans(`<bean id="disk" class="com.acme.Disk"/>${fragment}`),
    });
    const classes = importing().mapPackage('com.acme', join(folder, 'src'));
    const context = await loadContext(join(folder, 'main.xml'), { classes });
    onTestFinished(() => context.close());
    return context;
  }

  it('is found by its Java name', async () => {
    expect((await loadMapped('')).getBeanNamesForType('com.acme.Store')).toEqual(['disk']);
  });

  it.each(['com.acme.Store', './src/Store.ts#Store'])(
    'selects its own methods in a pointcut, as %s',
    async (name) => {
      const context = await loadMapped(`<bean id="shout" class="com.acme.Shout"/>
      <aop:config><aop:aspect ref="shout">
        <aop:around method="around" pointcut="execution(* ${name}.*(..))"/>
      </aop:aspect></aop:config>`);
      expect([context.getBean('disk').save(), context.getBean('disk').wipe()]).toEqual(['SAVED', 'wiped']);
    },
  );
});
