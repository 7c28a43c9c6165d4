import { expect, test } from 'vitest';
import { withPackages } from '../support/packages.js';
import { beanwire } from '../support/process.js';
import { beans } from '../support/project.js';
import { hasRedis, startRedis } from '../support/servers.js';

test.skipIf(!hasRedis)(
  'a BullMQ worker runs once all is ready, and finishes its job on SIGTERM (needs Redis)',
  async () => {
    const connection = `<property name="connection"><bean class="Object" p:url="${await startRedis()}"/></property>`;
    const cwd = await withPackages(
      { bullmq: '6.9.0', ioredis: '6.2.0', typescript: '~6.0' },
      {
        'jobs.js': `export async function handle(job) {
          console.log('begun', job.name);
          await new Promise((resolve) => process.once('SIGTERM', () => setTimeout(resolve, 100)));
          console.log('finished');
        }
        export class Pool {
          async open() { await new Promise((resolve) => setTimeout(resolve, 200)); console.log('pool open'); }
          destroy() { console.log('pool closed'); }
        }`,
        'main.xml': beans(`
        <bean id="queue" class="bullmq#Queue" destroy-method="close" c:_0="mail">
          <constructor-arg><bean class="Object">${connection}</bean></constructor-arg>
        </bean>
        <bean factory-bean="queue" factory-method="add" c:_0="welcome" c:_1="data"/>
        <bean id="worker" class="bullmq#Worker" x:start-method="run" x:stop-method="close" c:_0="mail">
          <constructor-arg><x:export from="./jobs.js#handle"/></constructor-arg>
          <constructor-arg><bean class="Object" p:autorun="false">${connection}</bean></constructor-arg>
        </bean>
        <bean id="pool" class="./jobs.js#Pool" init-method="open"/>`),
      },
    );
    const service = beanwire(['run', 'main.xml'], { cwd });
    await service.printed('begun');
    service.child.kill('SIGTERM');
    expect(await service.ended).toMatchObject({
      status: 0,
      stderr: '',
      stdout: 'pool open\nbegun welcome\nfinished\npool closed\n',
    });
  },
);
