import type { Container } from '../factory/container.js';
import { runAsync, type Steps } from '../factory/creation/task.js';
import type { Additions } from './additions.js';
import type { Gate } from './gate.js';
import type { Observations } from './observations.js';
import type { ServerDrain } from './server-drain.js';
import type { StuckCallbacks } from './stuck-callbacks.js';

interface Parts {
  readonly observations: Observations;
  readonly additions: Additions;
  readonly gate: Gate;
  readonly drain: ServerDrain;
  readonly stuck: StuckCallbacks;
}

/** Connects the running container's hooks to the parts of the reloader. */
export function observe(container: Container, { observations, additions, gate, drain, stuck }: Parts): void {
  const { singletons } = container;
  const ending = new Set<string>();
  container.extensions.observer = {
    admit(requestedName, name) {
      observations.noteBean(requestedName, name);
      if (!singletons.instances.has(name)) return gate.admit(name);
      if (!gate.covers(name)) return undefined;
      // An old bean serves the requests that are being finished until its own turn comes.
      const bean = singletons.instances.get(name);
      const isUnfit = ending.has(name) || (container.hooks.isLifecycle(bean, name) && !bean.isRunning());
      return isUnfit ? gate.holdOutsider(name) : undefined;
    },
    supervise: (callback, plan) => stuck.supervise(callback, plan),
    missed: (name) => gate.holdOutsider(name),
    answered: (topic, ask, answer) => observations.noteAnswer(topic, ask, answer),
    registered(name) {
      if (!observations.noteRegistration(name) && !gate.isInside) additions.note(name);
    },
  };
  singletons.supervise = function* (name, work): Steps<void> {
    ending.add(name);
    try {
      yield drain.supervise(name, async () => void (await runAsync(work)));
    } finally {
      ending.delete(name);
    }
  };
}
