import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import type { ServerResponse } from 'node:http';
import type { Server, Socket } from 'node:net';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { getOrCompute } from '../../collections/maps.js';
import { BeansError, type Report } from '../../diagnostics/beans-error.js';

/** A server doesn't announce that it has stopped listening. */
const POLL_MS = 5;
/** How long a callback still gets once the limit has passed and its connections are gone. */
export const GRACE_MS = 1000;

/** Lets a server that a bean closes finish its requests, wherever the bean keeps it and however it closes it. */
export class ServerDrain {
  /** Only the servers that have connections. */
  readonly #traffic = new Map<Server, ServerTraffic>();
  readonly #listeners = Object.entries({
    'net.server.socket': (message: unknown): void => {
      const { socket } = message as { socket: Socket & { server?: Server } };
      if (socket.server) this.#trafficOf(socket.server).addSocket(socket);
    },
    'http.server.request.start': (message: unknown): void => {
      const { server, socket, response } = message as {
        server: Server;
        socket: Socket;
        response: ServerResponse;
      };
      // A server that never listens, but is handed its connections, can't be told from one that has closed.
      if (server.listening || this.#traffic.has(server)) this.#trafficOf(server).addRequest(socket, response);
    },
  });

  constructor(
    private readonly limitMs: number,
    private readonly warn: Report,
  ) {
    for (const [channel, listener] of this.#listeners) subscribe(channel, listener);
  }

  /** Runs a bean's `stop()` or destroy callbacks, and waits for the requests of the servers that they close. */
  async supervise(name: string, ending: () => Promise<void>): Promise<void> {
    const deadline = performance.now() + this.limitMs;
    const open = [...this.#traffic.values()].filter((traffic) => !traffic.isEnding);
    const closedEarlier = new Set([...this.#traffic.values()].filter((traffic) => traffic.isEnding));
    const closing = (): ServerTraffic[] =>
      [...this.#traffic.values()].filter((traffic) => traffic.isEnding && !closedEarlier.has(traffic));
    const releases = open.map((traffic) => traffic.protectRequests());
    try {
      const ended = ending();
      let isOver = false;
      const over = ended.catch(() => {}).then(() => void (isOver = true));
      await waitAtMost(POLL_MS, over);
      // A bean may have begun to close its server without waiting for that.
      if (this.#traffic.size > 0) await nextTurn();
      const isDone = (): boolean => isOver && closing().every(({ requests }) => requests === 0);
      for (;;) {
        for (const traffic of closing()) traffic.windDown();
        if (isDone()) return await ended;
        if (performance.now() >= deadline) break;
        await waitAtMost(POLL_MS, isOver ? undefined : over);
      }
      this.#cutOff(name, closing());
      await waitAtMost(GRACE_MS, over);
      if (isOver) return await ended;
      this.#warnOfLimit(`"${name}" has not ended after ${this.limitMs} ms, and is no longer waited for`);
    } finally {
      for (const release of releases) release();
    }
  }

  close(): void {
    for (const [channel, listener] of this.#listeners) unsubscribe(channel, listener);
    this.#traffic.clear();
  }

  #cutOff(name: string, closing: ServerTraffic[]): void {
    if (closing.length === 0) return;
    for (const traffic of closing) traffic.closeAll();
    this.#warnOfLimit(
      `the server of "${name}" was still busy after ${this.limitMs} ms, so its connections were closed`,
    );
  }

  #warnOfLimit(summary: string): void {
    this.warn(new BeansError('limit-exceeded', summary, { hint: 'drainTimeout sets the limit' }));
  }

  #trafficOf(server: Server): ServerTraffic {
    return getOrCompute(
      this.#traffic,
      server,
      () => new ServerTraffic(server, () => this.#traffic.delete(server)),
    );
  }
}

async function waitAtMost(ms: number, event: Promise<void> | undefined): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  await new Promise<void>((resolve) => {
    timer = setTimeout(resolve, ms);
    void event?.then(resolve);
  });
  clearTimeout(timer);
}

const CUTTING_METHODS = ['closeAllConnections', 'closeIdleConnections'];

/** The open connections of one server, and the requests that it has yet to answer. */
class ServerTraffic {
  readonly #sockets = new Set<Socket>();
  /** Under TLS these are other objects than the sockets that were accepted. */
  readonly #carriers = new WeakSet<Socket>();
  readonly #responses = new Map<ServerResponse, Socket>();
  #wantsAllClosed = false;

  constructor(
    private readonly server: Server,
    private readonly onUnused: () => void,
  ) {}

  get requests(): number {
    return this.#responses.size;
  }

  get isEnding(): boolean {
    return this.#wantsAllClosed || !this.server.listening;
  }

  get #speaksHttp(): boolean {
    return 'closeAllConnections' in this.server;
  }

  addSocket(socket: Socket): void {
    if (this.#sockets.has(socket)) return;
    this.#sockets.add(socket);
    socket.once('close', () => {
      this.#sockets.delete(socket);
      // A pipelined response that never got its turn doesn't say that it is over.
      for (const [response, carrier] of this.#responses)
        if (carrier === socket) this.#responses.delete(response);
      if (this.#sockets.size === 0) this.onUnused();
    });
  }

  addRequest(socket: Socket, response: ServerResponse): void {
    this.addSocket(socket);
    this.#carriers.add(socket);
    this.#responses.set(response, socket);
    response.once('close', () => {
      this.#responses.delete(response);
      if (this.isEnding) this.closeIdle();
    });
  }

  /**
   * Until the result is called, the server's own ways to drop connections spare those with a request. Even
   * `close()` would cut a response that has been ended but is still being sent.
   */
  protectRequests(): () => void {
    const { server } = this;
    if (!this.#speaksHttp) return () => {};
    const own = CUTTING_METHODS.map((name) => [name, Object.getOwnPropertyDescriptor(server, name)] as const);
    for (const name of CUTTING_METHODS) {
      const value = (): void => {
        this.#wantsAllClosed ||= name === 'closeAllConnections';
        this.closeIdle();
      };
      Reflect.defineProperty(server, name, { value, configurable: true, writable: true });
    }
    return () => {
      this.#wantsAllClosed = false;
      for (const [name, descriptor] of own) {
        if (descriptor) Reflect.defineProperty(server, name, descriptor);
        else Reflect.deleteProperty(server, name);
      }
    };
  }

  /** Closes the connections that wait for a request, even their first, and tells the others' clients to send no more. */
  closeIdle(): void {
    if (!this.#speaksHttp) return;
    const lastOfEach = new Map([...this.#responses].map(([response, socket]) => [socket, response]));
    for (const response of lastOfEach.values()) if (!response.headersSent) response.shouldKeepAlive = false;
    for (const socket of this.#sockets) {
      if (!lastOfEach.has(socket) && (this.#carriers.has(socket) || socket.bytesRead === 0)) socket.destroy();
    }
  }

  /** Once all is answered, it closes what is left too, such as WebSockets. */
  windDown(): void {
    this.closeIdle();
    if (this.#speaksHttp && this.requests === 0) for (const socket of this.#sockets) socket.destroySoon();
  }

  closeAll(): void {
    for (const socket of this.#sockets) socket.destroy();
    this.#responses.clear();
  }
}
