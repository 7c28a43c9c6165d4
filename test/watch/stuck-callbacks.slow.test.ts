import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test, vi } from 'vitest';
import { failureOf } from '../support/load.js';
import { latch, watched } from './edited-app.js';

/** The bean "db" waits in `method` for as long as its value is "typo", until it is released. */
async function stuckIn(method, attributes = 'p:value="one"', type = 'Service') {
  const [reached, release] = [latch(), latch()];
  const classes = (common) => ({
    Stuck: class extends common[type] {
      async [method]() {
        if (this.value === 'typo') await (reached.open(), release.opened);
        super[method]();
      }
    },
  });
  const xml = `<bean id="db" class="Stuck" ${attributes}/><bean id="kept" class="Part"/>`;
  const app = await watched(xml, { classes, drainTimeout: 0 });
  return { ...app, reached: reached.opened, release: release.open };
}

describe.each([
  ['afterPropertiesSet', 'destroy db=typo'],
  ['start', 'stop db=typo'],
])('a reload that is stuck in %s()', (method, cleanUp) => {
  test('gives way to the next save, and cleans up if the callback ends after all', async () => {
    const app = await stuckIn(method);
    const kept = app.get('kept');
    void app.edit('one', 'typo');
    await app.reached;
    await app.edit('typo', 'two');
    expect(app.get('db')).toMatchObject({ value: 'two', running: true });
    expect(app.get('kept')).toBe(kept);
    expect(app.warnings).toMatchObject([{ code: 'limit-exceeded', line: 2 }]);
    expect(app.log).not.toContain(cleanUp);
    app.release();
    await vi.waitFor(() => expect(app.log.at(-1)).toBe(cleanUp));
  });

  test('gives way to close()', async () => {
    const app = await stuckIn(method);
    void app.edit('one', 'typo');
    await app.reached;
    await app.live.close();
    expect(app.log.at(-1)).toBe('destroy kept=');
  });
});

test('a slow init is waited for while nothing else is saved', async () => {
  const app = await stuckIn('afterPropertiesSet');
  const reload = app.edit('one', 'typo');
  await app.reached;
  await sleep(1400);
  app.release();
  await reload;
  expect([app.get('db').value, app.warnings]).toEqual(['typo', []]);
});

test.each([
  ['a save', (app) => app.edit('typo', 'two')],
  ['close()', (app) => app.live.close()],
])('a lazy bean that is stuck gives way to %s, and its lookup fails', async (_, act) => {
  const app = await stuckIn('afterPropertiesSet', 'p:value="typo" lazy-init="true"', 'Part');
  const lookup = failureOf(app.context.getBeanAsync('db'));
  await act(app);
  expect((await lookup).code).toBe('limit-exceeded');
});
