// Bean classes that note what happens to them. Each callback is a numbered step, at which a test can interfere.
import { setImmediate as nextTurn } from 'node:timers/promises';
import { registry } from '../../support/load.js';

export async function turns(count) {
  for (let turn = 0; turn < count; turn++) await nextTurn();
}

/** `interfere(step)` is called within each step. It may throw, and where the step can wait, give a promise. */
export function recordedBeans(delays, interfere) {
  const instances = [];
  const log = [];
  let steps = 0;
  const note = (bean, what) => log.push(`${what} ${bean.label}`);

  function step(bean, what) {
    note(bean, what);
    interfere({ number: steps++, what, canWait: false });
  }

  function slowStep(bean, what, finish = () => {}) {
    note(bean, what);
    const current = { number: steps++, what, canWait: true };
    const delay = delays[current.number % delays.length];
    if (delay === 0) {
      const waiting = interfere(current);
      return waiting ? waiting.then(finish) : finish();
    }
    return (async () => {
      await turns(1);
      await interfere(current);
      await turns(delay - 1);
      return finish();
    })();
  }

  class Plain {
    /** Leads past a proxy. */
    self = this;
    holds = [];
    destructions = 0;

    constructor(id, ...held) {
      this.id = id;
      this.label = `${id}#${instances.length}`;
      this.holds.push(...held);
      step(this, 'new');
      instances.push(this);
    }
    static create(...args) {
      return slowStep({ label: args[0] }, 'create', () => new Plain(...args));
    }
    make(...args) {
      return slowStep(this, 'make', () => new Plain(...args, this));
    }
    setLink0(bean) {
      step(this, 'set');
      this.holds.push(bean);
    }
    setLink1(bean) {
      this.setLink0(bean);
    }
    setBeanName() {
      step(this, 'aware');
    }
    init() {
      return slowStep(this, 'init', () => void (this.readyAt = note(this, 'ready')));
    }
    afterSingletonsInstantiated() {
      return slowStep(this, 'all-made');
    }
    run() {
      if (this.destructions > 0) this.misuse = 'was run after its destruction';
      return slowStep(this, 'run');
    }
    /** It comes before `close`, which must be called even if this fails. */
    destroy() {
      this.destructions++;
      this.endingAt = log.length;
      return slowStep(this, 'destroy');
    }
    close() {
      this.closings = (this.closings ?? 0) + 1;
      this.endedAt = log.length;
      return slowStep(this, 'close', () => void (this.endedAt = note(this, 'closed')));
    }
  }

  class Service extends Plain {
    running = false;
    stops = 0;

    isAutoStartup() {
      step(this, 'auto-startup');
      return true;
    }
    getPhase() {
      step(this, 'phase');
      return 0;
    }
    isRunning() {
      return this.running;
    }
    start() {
      if (this.destructions > 0) this.misuse = 'was started after its destruction';
      return slowStep(this, 'start', () => void (this.running = true));
    }
    stop() {
      if (++this.stops > 1) this.misuse = 'was stopped twice';
      this.wasStoppedLate = this.destructions > 0;
      return slowStep(this, 'stop', () => void (this.running = false));
    }
  }

  class Listener extends Plain {
    onApplicationEvent(event) {
      if (this.destructions > 0) this.misuse = 'heard an event after its destruction';
      return slowStep(this, `hear-${event.constructor.name}`);
    }
  }

  class Maker extends Plain {
    getObjectType() {
      return Object;
    }
    getObject() {
      return slowStep(this, 'product', () => ({ holds: [this] }));
    }
  }

  class Processor extends Plain {
    postProcessBeanFactory() {
      return slowStep(this, 'process-factory');
    }
  }
  const HOOKS = ['BeforeInstantiation', 'AfterInstantiation', 'BeforeInitialization', 'AfterInitialization'];
  for (const hook of [...HOOKS, 'Properties', 'BeforeDestruction']) {
    Processor.prototype[`postProcess${hook}`] = function () {
      return slowStep(this, hook);
    };
  }

  /** A scope of the user's, which is open until the context closes. */
  function tenantScope() {
    const beans = new Map();
    const callbacks = [];
    let hasEnded = false;
    const checkOpen = () => {
      if (hasEnded) throw new Error('the tenant has left');
    };
    return {
      get(name, create) {
        checkOpen();
        if (!beans.has(name)) beans.set(name, create());
        return beans.get(name);
      },
      remove: (name) => beans.delete(name),
      registerDestructionCallback(name, callback) {
        checkOpen();
        step({ label: name }, 'register');
        callbacks.push(callback);
      },
      async endScope() {
        hasEnded = true;
        for (const callback of callbacks.reverse()) await callback();
        await slowStep({ label: 'tenant' }, 'end-scope');
      },
    };
  }

  const classes = registry({ Plain, Service, Listener, Maker, Processor });
  return { classes, tenantScope, instances, log, countSteps: () => steps };
}
