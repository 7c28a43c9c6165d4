import { join } from 'node:path';
import { watchContext } from 'beanwire/watch';
import { onTestFinished } from 'vitest';
import { registry } from '../support/load.js';
import { beans, project, writeFiles } from '../support/project.js';

/** Classes that write what happens to them into `log`. */
export function loggingClasses(log) {
  class Part {
    value = '';
    other = null;
    destroyed = 0;
    setBeanName(name) {
      this.name = name;
    }
    afterPropertiesSet() {
      if (this.value === 'bad') throw new Error('a bad value');
      log.push(`init ${this.name}=${this.value}`);
    }
    destroy() {
      this.destroyed++;
      log.push(`destroy ${this.name}=${this.value}`);
    }
    describe() {
      return this.value;
    }
  }
  class Service extends Part {
    running = false;
    isAutoStartup = () => true;
    isRunning = () => this.running;
    start() {
      if (this.value === 'no start') throw new Error('it will not start');
      this.running = true;
      log.push(`start ${this.name}=${this.value}`);
    }
    stop() {
      this.running = false;
      log.push(`stop ${this.name}=${this.value}`);
    }
  }
  return { Part, Service };
}

/** Watches a fragment as main.xml beside `files`. `classes` is given `Part` and `Service`, and adds to them. */
export async function watched(fragment, { files = {}, classes = () => ({}), ...options } = {}) {
  const [log, warnings] = [[], []];
  const common = loggingClasses(log);
  const folder = project({ 'main.xml': beans(fragment), ...files });
  const file = join(folder, 'main.xml');
  const loadOptions = { env: {}, classes: registry({ ...common, ...classes(common) }), ...options };
  const live = await watchContext(file, { onWarning: (warning) => warnings.push(warning), ...loadOptions });
  onTestFinished(() => live.close());
  log.length = 0;
  let text = fragment;

  /** Gives the `reload` event, or rejects with the `failure`. */
  function save(changed) {
    const outcome = new Promise((resolve, reject) => {
      live.removeAllListeners('reload').removeAllListeners('failure');
      live.once('reload', resolve).once('failure', reject);
    });
    writeFiles(folder, changed);
    return outcome;
  }
  const rewrite = (next) => save({ 'main.xml': beans((text = next)) });
  function edit(from, to) {
    if (!text.includes(from)) throw new Error(`There is no ${from} to edit`);
    return rewrite(text.replace(from, () => to));
  }
  const append = (more) => rewrite(`${text}\n${more}`);
  const get = (name) => live.context.getBean(name);
  return { live, context: live.context, file, folder, log, warnings, get, save, rewrite, edit, append };
}

/** A promise, and the function that fulfils it. */
export function latch() {
  let open;
  const opened = new Promise((resolve) => (open = resolve));
  return { open, opened };
}
