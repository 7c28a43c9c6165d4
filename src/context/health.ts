// Whether a context can do its work, by the checks of its components, and the HTTP handler that tells an orchestrator.
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Http2ServerResponse } from 'node:http2';
import { isPromise } from 'node:util/types';
import { findMethod, type Method } from '../classes/members.js';
import { locationOf } from '../definitions/bean-definition.js';
import { displayDuration } from '../definitions/duration.js';
import { BeansError, messageOf } from '../diagnostics/beans-error.js';
import type { Container } from '../factory/container.js';
import { limitOf } from '../factory/creation/deadlines.js';
import { endsInTime } from '../factory/creation/node-closing.js';
import { runAsync, type Steps } from '../factory/creation/task.js';
import { unknownMethod } from '../factory/planning/construction.js';
import type { Plan } from '../factory/planning/plan.js';
import type { Feature, HealthCheck } from './feature.js';
import { refuseRequestAsOptions, refuseUnknownOptions } from './option-checks.js';

type Status = 'UP' | 'DOWN' | 'OUT_OF_SERVICE';

/** In the form of Spring Boot's Actuator. It never says why a component is down. */
export interface Health {
  status: Status;
  /** By bean name. It is empty while the context is out of service, since nothing is checked then. */
  components: Record<string, { status: Status }>;
}

/** How long a check may take, unless its bean has an `x:timeout`. */
const CHECK_MS = 2000;

export class HealthMonitor {
  /** The run that is under way, which simultaneous callers share. */
  #run: Promise<Map<string, Status>> | undefined;
  /** The components that have been warned of, and have not been up since. */
  readonly #down = new Set<string>();

  constructor(
    private readonly container: Container,
    private readonly parent: HealthMonitor | undefined,
    private readonly isInService: () => boolean,
  ) {}

  async getHealth(): Promise<Health> {
    const statuses = this.#isServing() ? await this.#withAncestors() : undefined;
    // Closing may have begun during the checks.
    if (!statuses || !this.#isServing()) return { status: 'OUT_OF_SERVICE', components: {} };
    return {
      status: [...statuses.values()].includes('DOWN') ? 'DOWN' : 'UP',
      components: Object.fromEntries([...statuses].map(([name, status]) => [name, { status }])),
    };
  }

  #isServing(): boolean {
    return this.isInService() && (!this.parent || this.parent.#isServing());
  }

  async #withAncestors(): Promise<Map<string, Status>> {
    this.#run ??= this.#checkAll().finally(() => (this.#run = undefined));
    const [own, inherited] = await Promise.all([this.#run, this.parent && this.parent.#withAncestors()]);
    const all = new Map(own);
    // A bean that the child hides still serves the parent's beans.
    for (const [name, status] of inherited ?? []) {
      let key = name;
      while (all.has(key)) key = `parent.${key}`;
      all.set(key, status);
    }
    return all;
  }

  async #checkAll(): Promise<Map<string, Status>> {
    const checks = [...(await checksOf(this.container))];
    return new Map(
      await Promise.all(checks.map(async ([name, check]) => [name, await this.#check(name, check)] as const)),
    );
  }

  async #check(name: string, check: HealthCheck): Promise<Status> {
    const { container } = this;
    const plan = container.definitions.has(name) ? container.plans.get(name) : undefined;
    try {
      const ms = plan?.definition.timeout === undefined ? CHECK_MS : limitOf(container, plan, 'start')!;
      const abandon = new AbortController();
      if (!(await endsInTime(check(abandon.signal), { ms, onExceeded: () => abandon.abort() })))
        throw new Error(`it has not answered in ${displayDuration(ms)}`);
      this.#down.delete(name);
      return 'UP';
    } catch (error) {
      if (!this.#down.has(name) && this.isInService()) {
        this.#down.add(name);
        const location = plan && locationOf(plan.definition, 'healthMethodName');
        container.warn(
          new BeansError('unhealthy-bean', `"${name}" is down: ${messageOf(error)}`, { location }),
        );
      }
      return 'DOWN';
    }
  }
}

/** Only of the singletons that exist. A bean's `x:health-method` replaces what a feature would check. */
async function checksOf(container: Container): Promise<Map<string, HealthCheck>> {
  const { definitions, instances, overridden, plans } = container;
  const checks = new Map<string, HealthCheck>();
  for (const feature of container.features as readonly Feature[])
    for (const [name, check] of (await feature.healthChecks?.(container)) ?? []) checks.set(name, check);
  for (const name of instances.keys()) {
    const plan = definitions.has(name) ? plans.get(name) : undefined;
    if (plan?.definition.healthMethodName)
      checks.set(name, () => runAsync(callHealthMethod(container, plan)));
  }
  for (const name of overridden) checks.delete(name);
  return checks;
}

function* callHealthMethod(container: Container, plan: Plan): Steps<void> {
  const bean = yield container.beans.get(plan.name);
  const result: unknown = healthMethodOf(container, plan, bean).call(bean);
  const answer = isPromise(result) ? yield result : result;
  if (answer === false) throw new Error(`${plan.definition.healthMethodName}() gave false`);
}

/** Throws if the bean lacks the method that its `x:health-method` names. */
export function healthMethodOf({ classes }: Container, { definition }: Plan, bean: unknown): Method {
  const name = definition.healthMethodName!;
  const method = findMethod(bean, name);
  if (method) return method;
  const owner = Object(bean) as object;
  throw unknownMethod(owner, classes.classOf(owner), name, locationOf(definition, 'healthMethodName'));
}

export interface HealthHandlerOptions {
  /** Default: `/health` and `/actuator/health`. The probes are at `/liveness` and `/readiness` under it. */
  path?: string | undefined;
}

type Response = ServerResponse | Http2ServerResponse;

/** A request that is no probe goes to `next`, or without one gets a 404. */
export type HealthHandler = (
  request: Pick<IncomingMessage, 'method' | 'url'>,
  response: Response | { raw: Response; hijack(): unknown },
  next?: () => unknown,
) => void;

export function createHealthHandler(
  getHealth: () => Promise<Health>,
  options: HealthHandlerOptions,
): HealthHandler {
  const probes = new Map<string, () => Promise<{ status: Status }>>();
  for (const base of basePathsOf(options)) {
    probes.set(base, getHealth);
    probes.set(`${base}/readiness`, getHealth);
    // A restart mends no database, so a process that can answer is alive.
    probes.set(`${base}/liveness`, async () => ({ status: 'UP' }));
  }

  // It returns nothing: given a promise, Fastify would go on a second time.
  return ({ method, url = '' }, frameworkResponse, next) => {
    const response = 'raw' in frameworkResponse ? frameworkResponse.raw : frameworkResponse;
    const path = url.split('?', 1)[0]!.replace(/\/$/, '');
    const probe = method === 'GET' || method === 'HEAD' ? probes.get(path) : undefined;
    if (!probe) return void (next ? next() : response.writeHead(404).end());

    function answer(health: { status: Status }): void {
      if (response.headersSent) return;
      const body = JSON.stringify(health);
      response.writeHead(health.status === 'UP' ? 200 : 503, {
        'content-type': 'application/json',
        'content-length': Buffer.byteLength(body),
        'cache-control': 'no-store',
      });
      response.end(method === 'HEAD' ? '' : body);
    }
    if ('raw' in frameworkResponse) frameworkResponse.hijack();
    // Only an `onWarning` that throws makes it reject, and that is over a component that is down.
    probe().then(answer, () => answer({ status: 'DOWN' }));
  };
}

function basePathsOf(options: HealthHandlerOptions): string[] {
  refuseRequestAsOptions(options, 'healthHandler');
  refuseUnknownOptions(options, ['path'], 'the health handler');
  const { path } = options;
  if (path === undefined) return ['/health', '/actuator/health'];
  if (typeof path === 'string' && path.startsWith('/')) return [path.replace(/\/$/, '')];
  throw new BeansError('invalid-option', `path must begin with a slash, unlike "${path}"`);
}
