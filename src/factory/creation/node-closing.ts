// Node's servers and streams, and packages in their style, tell of their end by an event or a callback. This makes a promise of it.
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import type { Server, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import type { Duplex } from 'node:stream';
import { isPromise } from 'node:util/types';
import type { Method } from '../../classes/members.js';
import type { Configuration } from '../planning/configuration.js';
import { realMethodOf } from '../planning/hook-rule.js';
import { LONGEST_DELAY } from './long-timer.js';

/** How long closing waits for one server, stream or callback. */
export const CLOSE_TIMEOUT_MS = 10_000;

export interface CloseLimit {
  readonly ms: number;
  onExceeded(): void;
}

/** A message on the channels of Node's HTTP server. */
interface Exchange {
  server: Server;
  socket: Socket;
  response: ServerResponse;
}

export function isServer(bean: unknown): bean is Server {
  return (
    realMethodOf(bean, 'getConnections') !== undefined && typeof (bean as Server).listening === 'boolean'
  );
}

/** The methods by which servers were last closed. Closing one again would have it emit `close` a second time. */
const closedBy = new WeakMap<Server, Method>();

/** A subclass's own disposer may have more to end than the server. */
function isClosedAlready(server: Server, close: Method): boolean {
  if (server.listening || !closedBy.has(server)) return false;
  const isDisposerOf = (module: 'node:http' | 'node:net' | 'node:https'): boolean =>
    process.getBuiltinModule(module).Server.prototype[Symbol.asyncDispose] === close;
  return (
    closedBy.get(server) === close || (['node:http', 'node:net', 'node:https'] as const).some(isDisposerOf)
  );
}

/** Calls `close` or the disposer, which stop accepting connections, and waits for those that are open. */
export async function closeServer(
  server: Server,
  close: Method,
  limit: CloseLimit,
  lingerMs: number,
): Promise<void> {
  if (isClosedAlready(server, close)) return;
  closedBy.set(server, close);
  function closeInTime(): Promise<boolean> {
    const closed = new Promise<void>((resolve) => server.once('close', () => resolve()));
    const result = close.call(server);
    // A subclass's method may do something else, and leave the server listening.
    const ended = Promise.all([result, server.listening ? undefined : closed]).then(
      () => {},
      ignoreNotRunning,
    );
    return endsInTime(ended, limit);
  }
  if (!(await endingConnections(server, lingerMs, closeInTime))) server.closeAllConnections?.();
}

/** How long a closing server keeps a connection that was promised to stay alive. A reload has the next server waiting. */
export function lingerOf({ extensions }: Configuration): number {
  return extensions.observer ? 0 : 250;
}

/**
 * Ends a server's connections as it closes. Node would drop the idle ones at once, and keep the others alive after their
 * responses. A client that was told to keep its connection may be sending on it already, so it has `lingerMs` to do so.
 */
export async function endingConnections<T>(
  server: Server,
  lingerMs: number,
  closing: () => T,
): Promise<Awaited<T>> {
  const idle = lingerMs > 0 ? putOffClosingIdle(server, lingerMs) : undefined;
  const withLastRequest = new WeakSet<Socket>();
  const listeners = Object.entries({
    // A client that is told so sends no further request, which would be lost with the connection.
    'http.server.request.start': (message: unknown): void => {
      const { server: sender, socket, response } = message as Exchange;
      if (sender !== server) return;
      response.shouldKeepAlive = false;
      withLastRequest.add(socket);
    },
    'http.server.response.finish': (message: unknown): void => {
      const { server: sender, socket } = message as Exchange;
      if (sender !== server) return;
      if (lingerMs === 0 || withLastRequest.has(socket)) return socket.destroySoon();
      idle?.extend();
      afterReading(lingerMs, () => {
        if (!withLastRequest.has(socket)) socket.destroySoon();
      });
    },
  });
  for (const [channel, listener] of listeners) subscribe(channel, listener);
  try {
    return await closing();
  } finally {
    for (const [channel, listener] of listeners) unsubscribe(channel, listener);
    idle?.restore();
  }
}

/** `close` calls the server's `closeIdleConnections`, in Node and in Fastify. Until `restore`, that takes effect later. */
function putOffClosingIdle(server: Server, ms: number): { extend(): void; restore(): void } | undefined {
  const { closeIdleConnections } = server;
  if (!closeIdleConnections || Object.hasOwn(server, 'closeIdleConnections')) return undefined;
  let timer: NodeJS.Timeout | undefined;
  function closeIdle(): void {
    if (timer) closeIdleConnections.call(server);
    clearTimeout(timer);
    timer = undefined;
  }
  server.closeIdleConnections = () => void (timer ??= afterReading(ms, closeIdle));
  return {
    extend: () => timer?.refresh(),
    restore() {
      Reflect.deleteProperty(server, 'closeIdleConnections');
      closeIdle();
    },
  };
}

/** Timers run before sockets are read, so a busy process would miss a request that has long arrived. */
function afterReading(ms: number, action: () => void): NodeJS.Timeout {
  return setTimeout(() => setImmediate(action), ms).unref();
}

function ignoreNotRunning(error: unknown): void {
  if ((error as NodeJS.ErrnoException | undefined)?.code !== 'ERR_SERVER_NOT_RUNNING') throw error;
}

/** Waits until all that was written has been flushed. */
export async function endStream(stream: Duplex, limit: CloseLimit): Promise<void> {
  if (stream.destroyed) return;
  // A transform such as gzip has flushed only when its reader has taken all. A socket's reading side is up to its peer.
  const readable = '_transform' in stream && stream.readableFlowing !== null;
  // Importing it would slow every start.
  const { finished } = process.getBuiltinModule('node:stream');
  const flushed = new Promise<void>((resolve, reject) => {
    finished(stream, { readable }, (error) => {
      const isFailure = error && error.code !== 'ERR_STREAM_PREMATURE_CLOSE';
      return isFailure ? reject(error) : resolve();
    });
  });
  if (!stream.writableEnded) stream.end();
  await endsInTime(flushed, limit);
}

/** A method that offers both a callback and a promise is waited for by its promise. */
export function callWithCallback(
  bean: object,
  method: Method,
  limit: CloseLimit,
): Promise<unknown> | undefined {
  let outcome: { error: unknown } | undefined;
  let wake = (): void => {};
  const result = method.call(bean, (error: unknown) => {
    outcome ??= { error };
    wake();
  });
  const throwIfFailed = (): undefined => {
    if (outcome?.error instanceof Error) throw outcome.error;
  };
  if (isPromise(result)) return result.then(throwIfFailed);
  if (outcome) return throwIfFailed();
  return endsInTime(new Promise((resolve) => (wake = resolve)), limit).then(throwIfFailed);
}

export async function endsInTime(end: Promise<void>, { ms, onExceeded }: CloseLimit): Promise<boolean> {
  let timer: NodeJS.Timeout | undefined;
  const timeout = new Promise<false>((resolve) => {
    if (ms <= LONGEST_DELAY) timer = setTimeout(resolve, ms, false);
  });
  try {
    const hasEnded = await Promise.race([end.then(() => true), timeout]);
    if (!hasEnded) onExceeded();
    return hasEnded;
  } finally {
    clearTimeout(timer);
  }
}
