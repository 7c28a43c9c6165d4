import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import type { ServerResponse } from 'node:http';
import type { Server, Socket } from 'node:net';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { BeansError, type Report } from '../diagnostics/beans-error.js';
import { ServerTraffic } from './server-traffic.js';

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
    let traffic = this.#traffic.get(server);
    if (!traffic)
      this.#traffic.set(server, (traffic = new ServerTraffic(server, () => this.#traffic.delete(server))));
    return traffic;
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
