import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { built, succeed } from '../support/process.js';
import { beans, project } from '../support/project.js';

const MAIN = `
  <context:property-placeholder/>
  <bean id="aware" class="Aware" p:other-ref="fromModule"/>
  <bean id="fromModule" class="./module.mjs#FromModule" p:size="#{1 + 1}"/>
  <bean id="prototype" class="Aware" scope="prototype" p:other-ref="aware"/>
  <bean id="request" class="Aware" scope="request"><aop:scoped-proxy/></bean>
  <bean id="session" class="Aware" scope="session"/>
  <bean id="application" class="Aware" scope="application"/>
  <bean id="thread" class="Aware" scope="thread"/>
  <bean id="expiring" class="Aware" x:expires-after="1h"/>
  <bean id="lookup" class="Aware"><lookup-method name="run" bean="prototype"/></bean>
  <bean id="opener" class="Opener" init-method="open"/>
  <bean class="org.springframework.beans.factory.config.CustomScopeConfigurer">
    <property name="scopes">
      <map><entry key="thread" value="org.springframework.context.support.SimpleThreadScope"/></map>
    </property>
  </bean>
  <task:scheduler id="scheduler"/>
  <task:scheduled-tasks scheduler="scheduler">
    <task:scheduled ref="aware" method="run" fixed-rate="1"/>
    <task:scheduled ref="aware" method="run" cron="0 0 0 1 1 *"/>
  </task:scheduled-tasks>`;

const SCRIPT = `
  import { setTimeout as pause } from 'node:timers/promises';
  const { ClassRegistry, loadContext } = await import(process.argv[2]);

  class Aware {
    other;
    setApplicationContext(context) { this.context = context; }
    run() {}
    destroy() {}
  }
  // As a pool of the parent's does when a child's bean uses it: the handle outlives the child.
  const keepHandle = () => void setInterval(() => {}, 3_600_000).unref();
  class Opener extends Aware {
    onApplicationEvent() {}
    async open() { await pause(0); keepHandle(); }
  }
  class Broken {
    constructor() { throw new Error('broken'); }
  }
  const classes = new ClassRegistry().register('Aware', Aware).register('Opener', Opener).register('Broken', Broken);
  const living = await loadContext('parent.xml', { classes });
  living.registerShutdownHook();

  const references = new Map();
  const watch = (name) => (context) => {
    references.set(name, new WeakRef(context));
    context.registerShutdownHook();
  };

  async function use(name, options) {
    const context = await loadContext('main.xml', { classes, initializers: [watch(name)], ...options });
    for (let round = 0; round < 3; round++) {
      await context.runInScope('session', () => context.runInScope('request', () => {
        for (const name of ['prototype', 'session', 'application', 'thread']) context.getBean(name);
        for (const name of ['request', 'expiring', 'lookup']) context.getBean(name).run();
        if (options?.parent) options.parent.getBean('inParent');
        keepHandle();
      }), { id: 'one' });
    }
    await pause(5);
    return context;
  }

  async function useAll() {
    await (await use('alone')).close();
    await (await use('child', { parent: living })).close();
    const initializers = [watch('failed')];
    await loadContext(['main.xml', 'broken.xml'], { classes, parent: living, initializers }).catch(() => {});
    await use('open');
  }

  await useAll();
  const kept = () => [...references].filter(([, reference]) => reference.deref()).map(([name]) => name);
  for (let round = 0; round < 10 && kept().length > 1; round++) {
    await pause(1);
    gc();
  }
  console.log(JSON.stringify({ watched: references.size, kept: kept() }));
  await references.get('open').deref().close();`;

test('a closed context is collected while its parent and its registry live on, and an open one is not', async () => {
  const cwd = project({
    'main.xml': beans(MAIN),
    'parent.xml': beans('<bean id="inParent" class="Aware" scope="session"/>'),
    'broken.xml': beans('<bean class="Broken"/>'),
    'module.mjs': 'export class FromModule { size = 0; }',
    'script.mjs': SCRIPT,
  });
  const args = ['--expose-gc', 'script.mjs', pathToFileURL(built('index.js')).href];
  expect(JSON.parse(await succeed(process.execPath, args, { cwd }))).toEqual({ watched: 4, kept: ['open'] });
});
