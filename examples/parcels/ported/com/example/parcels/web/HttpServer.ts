import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { IllegalArgumentException } from '../../../../java-support.js';
import type { QuoteController } from './QuoteController.js';

/** Does what the servlet container and `<mvc:annotation-driven/>` did. */
export class HttpServer {
  port = 8080;

  readonly #server = createServer(async (request, response) => {
    const [status, body] = await this.#answer(request.method, request.url ?? '/');
    response.writeHead(status, { 'content-type': 'text/plain; charset=utf-8' }).end(body);
  });

  constructor(private readonly controller: QuoteController) {}

  isAutoStartup(): boolean {
    return true;
  }

  isRunning(): boolean {
    return this.#server.listening;
  }

  async start(): Promise<void> {
    await once(this.#server.listen(this.port, '127.0.0.1'), 'listening');
    console.log(`Listening on http://127.0.0.1:${(this.#server.address() as AddressInfo).port}`);
  }

  async stop(): Promise<void> {
    await once(this.#server.close(), 'close');
  }

  async #answer(method: string | undefined, target: string): Promise<[status: number, body: string]> {
    const url = URL.parse(target, 'http://localhost');
    const zone = url?.searchParams.get('zone') ?? '';
    const grams = () => integerOf(url?.searchParams.get('grams') ?? '');
    try {
      switch (`${method} ${url?.pathname}`) {
        case 'GET /quote':
          return [200, this.controller.quote(zone, grams())];
        case 'POST /parcels':
          return [200, await this.controller.book(zone, grams())];
        case 'GET /parcels':
          return [200, await this.controller.count()];
        default:
          return [404, 'Not found\n'];
      }
    } catch (error) {
      if (error instanceof IllegalArgumentException) return [400, this.controller.refuse(error)];
      console.error(error);
      return [500, 'Internal error\n'];
    }
  }
}

/** Spring MVC refused any other text for an `int`. */
function integerOf(text: string): number {
  if (!/^-?\d{1,9}$/.test(text)) throw new IllegalArgumentException(`"${text}" is not a whole number`);
  return Number(text);
}
