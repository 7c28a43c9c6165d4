import type { FastifyInstance } from 'fastify';

/** `start`, `stop`, `isRunning` and `isAutoStartup` make this a SmartLifecycle. */
export class HttpServer {
  host = '127.0.0.1';
  port = 0;
  /** Known while the server runs. */
  url: string | undefined;

  constructor(private readonly app: FastifyInstance) {}

  isAutoStartup(): boolean {
    return true;
  }

  isRunning(): boolean {
    return this.url !== undefined;
  }

  async start(): Promise<void> {
    this.url = await this.app.listen({ host: this.host, port: this.port });
    console.log(`Listening on ${this.url}`);
  }

  async stop(): Promise<void> {
    await this.app.close();
    this.url = undefined;
    console.log('Server stopped');
  }
}
