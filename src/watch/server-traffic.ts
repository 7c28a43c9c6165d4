import type { ServerResponse } from 'node:http';
import type { Server, Socket } from 'node:net';

const CUTTING_METHODS = ['closeAllConnections', 'closeIdleConnections'];

/** The open connections of one server, and the requests that it has yet to answer. */
export class ServerTraffic {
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
