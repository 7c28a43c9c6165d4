import { AsyncResource } from 'node:async_hooks';
import type { EventEmitter } from 'node:events';
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Http2ServerResponse } from 'node:http2';
import { isPromise } from 'node:util/types';
import { BeansError } from '../diagnostics/beans-error.js';
import { startLongTimer } from '../factory/creation/long-timer.js';
import { checkDuration, refuseRequestAsOptions, refuseUnknownOptions } from './option-checks.js';
import type { ScopeOptions } from './scopes.js';

type SessionId = string | null | undefined;
type Response = ServerResponse | Http2ServerResponse;

export interface MiddlewareOptions<Request = IncomingMessage> {
  /** Gets the framework's request. Without an id, the request has no session. */
  sessionId?: ((request: Request) => SessionId | Promise<SessionId>) | undefined;
  /** How long a session may be idle, in milliseconds. Default: 30 minutes. */
  sessionTimeout?: number | undefined;
  /** How long a handler keeps its beans after the client has hung up, in milliseconds. Default: 1000. */
  gracePeriod?: number | undefined;
}

/** If `next` returns a promise, the scope lasts at least until that settles. */
export type Middleware<Request = IncomingMessage> = (
  request: Request,
  response: Response | { raw: Response },
  next: (error?: Error) => unknown,
) => void;

type RunInScope = (scope: string, work: () => Promise<void>, options?: ScopeOptions) => Promise<void>;

export function createMiddleware<Request>(
  runInScope: RunInScope,
  options: MiddlewareOptions<Request>,
): Middleware<Request> {
  checkOptions(options);
  const { sessionId, sessionTimeout: timeout, gracePeriod = 1000 } = options;

  // It returns nothing: given a promise, Fastify would go on a second time.
  return (request, frameworkResponse, next) => {
    const response = 'raw' in frameworkResponse ? frameworkResponse.raw : frameworkResponse;
    let hasBegun = false;

    async function handle(): Promise<void> {
      hasBegun = true;
      keepScopesInEvents(response.req, response);
      const responded = whenResponded(response, gracePeriod);
      const outcome = next();
      if (isPromise(outcome)) await outcome;
      await responded;
    }

    async function serve(): Promise<void> {
      const found = sessionId?.(request);
      const id = isPromise(found) ? await found : found;
      if (id === undefined || id === null || id === '') return runInScope('request', handle);
      return runInScope('session', () => runInScope('request', handle), { id, timeout });
    }

    serve().catch((error: Error) => {
      // What a plain handler throws is as unhandled as it would be without us.
      if (hasBegun) throw error;
      return next(error);
    });
  };
}

function checkOptions<Request>(options: MiddlewareOptions<Request>): void {
  refuseRequestAsOptions(options, 'middleware');
  refuseUnknownOptions(options, ['sessionId', 'sessionTimeout', 'gracePeriod'], 'the middleware');
  checkDuration('sessionTimeout', options.sessionTimeout);
  checkDuration('gracePeriod', options.gracePeriod);
  if (options.sessionId !== undefined && typeof options.sessionId !== 'function') {
    throw new BeansError('invalid-option', 'sessionId must be a function from a request to its id');
  }
}

const scopesOfEvents = new WeakMap<EventEmitter, AsyncResource>();

/** A stream's events come from its socket, which is older than the request and knows nothing of its scopes. */
function keepScopesInEvents(...emitters: EventEmitter[]): void {
  const resource = new AsyncResource('beanwire.request');
  for (const emitter of emitters) {
    const { emit } = emitter;
    // The middleware of a second context adds its scopes to the first's.
    if (!scopesOfEvents.has(emitter)) {
      emitter.emit = (...args) => scopesOfEvents.get(emitter)!.runInAsyncScope(emit, emitter, ...args);
    }
    scopesOfEvents.set(emitter, resource);
  }
}

/** A handler doesn't stop when its client hangs up, so it has some time to end the response all the same. */
function whenResponded(response: Response, gracePeriod: number): Promise<void> {
  return new Promise((resolve) => {
    function onClose(): void {
      if (response.writableEnded) return resolve();
      const cancelTimer = startLongTimer(resolve, gracePeriod);
      const end = response.end as (...args: unknown[]) => never;
      response.end = (...args: unknown[]) => {
        cancelTimer();
        resolve();
        return end.apply(response, args);
      };
    }

    const { socket } = response.req;
    if (socket.destroyed || ('closed' in response && response.closed)) return onClose();
    // A pipelined response that has not had its turn on the socket gets no event of its own.
    onFirstClose(response.socket ? [response] : [response, socket], onClose);
  });
}

function onFirstClose(emitters: EventEmitter[], action: () => void): void {
  function listener(): void {
    for (const emitter of emitters) emitter.off('close', listener);
    action();
  }
  for (const emitter of emitters) emitter.on('close', listener);
}
