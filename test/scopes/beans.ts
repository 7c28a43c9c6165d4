import { setImmediate as tick } from 'node:timers/promises';
import { load, registry } from '../support/load.js';

/** Loads a fragment that can use `app.Part`, which notes its destruction in `log`, and the slow `app.Slow`. */
export async function loadParts(fragment, { classes = {}, log = [], ...options } = {}) {
  class Part {
    dep;
    owner;
    isDestroyed = false;
    constructor(name) {
      this.name = name;
    }
    destroy() {
      this.isDestroyed = true;
      log.push(this.name);
    }
  }
  class Slow extends Part {
    async afterPropertiesSet() {
      await tick();
    }
    async destroy() {
      await tick();
      super.destroy();
    }
  }
  const all = registry({ 'app.Part': Part, 'app.Slow': Slow, ...classes });
  return { context: await load(fragment, { classes: all, ...options }), log, Part };
}

export const part = (name, scope, more = '', type = 'Part') =>
  `<bean id="${name}" class="app.${type}" scope="${scope}"><constructor-arg value="${name}"/>${more}</bean>`;

export const slow = (name, scope, more = '') => part(name, scope, more, 'Slow');

export const needs = (name) => `<property name="dep" ref="${name}"/>`;

export const PROXY = '<aop:scoped-proxy/>';

/** A promise that the test settles by hand. */
export function gate() {
  let open;
  const opened = new Promise((resolve) => (open = resolve));
  return { open, opened };
}
