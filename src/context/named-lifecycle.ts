// The lifecycle that x:start-method, x:stop-method and x:phase give to any object.
import { once } from 'node:events';
import type { Server } from 'node:http';
import { isPromise } from 'node:util/types';
import { findMethod, type Method } from '../classes/members.js';
import { type BeanDefinition, type DefinitionField, locationOf } from '../definitions/bean-definition.js';
import { asBeansError, BeansError } from '../diagnostics/beans-error.js';
import type { Container } from '../factory/container.js';
import { callAndAwaitEnd } from '../factory/creation/disposal.js';
import { evaluate, type Expression, TEXT_ARGUMENT_HINT } from '../factory/creation/expressions.js';
import { callWithCallback, endingConnections, isServer, lingerOf } from '../factory/creation/node-closing.js';
import { runAsync } from '../factory/creation/task.js';
import type { Configuration } from '../factory/planning/configuration.js';
import { unknownMethod } from '../factory/planning/construction.js';
import type { Lifecycle } from '../factory/planning/hooks.js';
import type { Plan } from '../factory/planning/plan.js';

export function namesLifecycle({ startMethodName, stopMethodName }: BeanDefinition): boolean {
  return Boolean(startMethodName || stopMethodName);
}

/** Splits `listen(8080)` into the name and an expression that gives the list of arguments. */
export function startCallOf(definition: BeanDefinition): { name: string; args: Expression | undefined } {
  const location = locationOf(definition, 'startMethodName');
  const [text, name = '', args] =
    /^\s*([^\s()]*)\s*(?:\((.*)\))?\s*$/s.exec(definition.startMethodName ?? '') ?? [];
  if (text !== undefined) return { name, args: args?.trim() ? { text, location, isCall: true } : undefined };
  const hint = 'write a name, and any arguments in parentheses, as in listen(8080)';
  throw new BeansError('invalid-document', `"${definition.startMethodName}" is no call of a method`, {
    location,
    hint,
  });
}

export function phaseIn({ environment }: Configuration, definition: BeanDefinition): number | undefined {
  if (definition.phase === undefined) return undefined;
  const text = environment.resolvePlaceholders(definition.phase).trim();
  if (/^[-+]?\d+$/.test(text)) return Number(text);
  throw new BeansError('conversion-failed', `a phase is a whole number, not "${text}"`, {
    location: locationOf(definition, 'phase'),
  });
}

export class NamedLifecycle implements Lifecycle {
  #isRunning: boolean;
  /** What the start method gave, if that is a server. Express's `listen` gives one, and has no `close` itself. */
  #server: Server | undefined;
  /** The call of a worker's `run`, which lasts until it is stopped. */
  #run: Promise<void> | undefined;

  /** Throws if a method is missing, so that nothing is started that couldn't be stopped. */
  constructor(
    private readonly container: Container,
    private readonly plan: Plan,
    private readonly target: object,
  ) {
    const { startMethodName, stopMethodName } = plan.definition;
    // Without a start method, the bean has been running since it was made.
    this.#isRunning = !startMethodName;
    if (startMethodName) this.#methodOf(target, startCallOf(plan.definition).name, 'startMethodName');
    if (stopMethodName && !(startMethodName && stopMethodName === 'close'))
      this.#methodOf(target, stopMethodName, 'stopMethodName');
  }

  isRunning(): boolean {
    return this.#isRunning;
  }

  async start(): Promise<void> {
    const { plan, target } = this;
    const { name, args } = startCallOf(plan.definition);
    const values = args ? await this.#evaluateArguments(args) : [];
    if (name) await this.#callStart(name, values);
    this.#isRunning = true;
    const { stopMethodName } = plan.definition;
    if (stopMethodName && !this.#server) this.#methodOf(target, stopMethodName, 'stopMethodName');
  }

  async stop(): Promise<void> {
    const { container, plan, target } = this;
    const server = this.#server ?? serverIn(target);
    const name = plan.definition.stopMethodName || (server && 'close');
    this.#isRunning = false;
    if (!name) return;
    const owner = findMethod(target, name) ? target : (server ?? target);
    const method = this.#methodOf(owner, name, 'stopMethodName');
    const end = (): unknown => callAndAwaitEnd(container, plan, owner, { key: name, name }, method);
    // A framework's own `close` would wait for the connections that stay alive after their last response.
    await (server && server !== owner ? endingConnections(server, lingerOf(container), end) : end());
    await this.#run;
  }

  async #evaluateArguments(args: Expression): Promise<unknown[]> {
    try {
      const given = await runAsync(evaluate(this.container, this.plan, args));
      return given.kind === 'object' ? (withPlainObjects(given.value) as unknown[]) : [];
    } catch (error) {
      // A word without quotes is taken for the name of a bean.
      const isBareWord =
        error instanceof BeansError &&
        error.path.length === 0 &&
        error.summary.startsWith('no bean is named');
      throw isBareWord ? error.addHint(TEXT_ARGUMENT_HINT) : error;
    }
  }

  async #callStart(name: string, args: unknown[]): Promise<void> {
    const { container, target } = this;
    const method = this.#methodOf(target, name, 'startMethodName');
    const wantsCallback =
      name !== 'listen' && args.length === 0 && container.hooks.takesCallback(target, name, method);
    const result = wantsCallback
      ? callWithCallback(target, method, { ms: Infinity, onExceeded() {} })
      : method.apply(target, args);
    if (name === 'run' && isPromise(result) && findMethod(target, 'isRunning')?.call(target) === true) {
      const location = locationOf(this.plan.definition, 'startMethodName');
      const warn = (error: unknown): void =>
        container.warn(asBeansError(error, `run() of "${this.plan.name}"`, location));
      this.#run = result.then(() => {}, warn);
      return;
    }
    const settled: unknown = isPromise(result) ? await result : result;
    this.#server = isServer(settled) ? settled : undefined;
    // Node tells of a port that is taken by an event, which `once` turns into a failure.
    if (this.#server && (name === 'listen' || settled !== target)) await listening(this.#server);
  }

  #methodOf(owner: object, name: string, field: DefinitionField): Method {
    const method = findMethod(owner, name);
    if (method) return method;
    throw unknownMethod(
      owner,
      this.container.classes.classOf(owner),
      name,
      locationOf(this.plan.definition, field),
    );
  }
}

/** A server that got its port at once says that it listens before it has sent the event. */
async function listening(server: Server): Promise<void> {
  if (!server.listening) await once(server, 'listening');
}

/** The object itself, or the one that it wraps, as Fastify does. */
function serverIn(target: object): Server | undefined {
  return [target, 'server' in target ? target.server : undefined].find(isServer);
}

/** An expression's `{port: 8080}` is a `Map`, and Node's methods take their options as objects. */
function withPlainObjects(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withPlainObjects);
  if (!(value instanceof Map)) return value;
  return Object.fromEntries([...value].map(([key, each]) => [String(key), withPlainObjects(each)]));
}
