import type { FastifyInstance } from 'fastify';

/** A customer's visit, over real HTTP. */
export class Demo {
  constructor(private readonly app: FastifyInstance) {}

  async run(): Promise<void> {
    const order = await this.request<{ id: number }>(201, '/orders', { sku: 'coffee', quantity: 2 });
    await this.request(200, `/orders/${order.id}`);
    await this.request(200, '/products/coffee');
    await this.request(409, '/orders', { sku: 'grinder', quantity: 3 });
  }

  private async request<Answer>(expectedStatus: number, path: string, payload?: object): Promise<Answer> {
    const method = payload ? 'POST' : 'GET';
    const body = payload && JSON.stringify(payload);
    const headers = { from: 'demo@example.com', ...(payload && { 'content-type': 'application/json' }) };
    const response = await fetch(new URL(path, this.app.listeningOrigin), { method, headers, body });
    const answer = await response.text();
    console.log(`${method} ${path} ${body ?? ''}`.trimEnd());
    console.log(`  ${response.status} ${answer}`);
    if (response.status !== expectedStatus) throw new Error(`Expected the status ${expectedStatus}`);
    return JSON.parse(answer);
  }
}
