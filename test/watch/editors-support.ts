import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { watchContext } from 'beanwire/watch';
import { expect, onTestFinished, vi } from 'vitest';
import { beans, writeFiles } from '../support/project.js';

/** A file with one bean, whose `value` tells which version is live. */
export const valueBean = (value, id = 'a') => beans(`<bean id="${id}" class="Object" p:value="${value}"/>`);

export const eventually = (check) => vi.waitFor(check, { timeout: 20_000, interval: 10 });

/** Watches a folder's `main.xml`, and collects the events. */
export async function watching(folder, options = {}, entry = 'main.xml') {
  const live = await watchContext(join(folder, entry), { classpath: [folder], ...options });
  onTestFinished(() => live.close());
  const reloads = [];
  const failures = [];
  live.on('reload', (reload) => reloads.push(reload)).on('failure', (error) => failures.push(error));
  return {
    live,
    reloads,
    failures,
    path: (name) => join(folder, name),
    write: (files) => writeFiles(folder, files),
    shows: (value, id = 'a') => eventually(() => expect(live.context.getBean(id).value).toBe(value)),
    /** Longer than the watcher ever waits, so that a surplus event would have come. */
    rest: () => pause(900),
  };
}
