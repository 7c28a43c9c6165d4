import type { FastifyInstance } from 'fastify';
import type { Caller } from '../domain/caller.js';
import { NotFound, type OrderService, OutOfStock } from '../domain/order-service.js';
import type { Routes } from './fastify-factory.js';

const NEW_ORDER = {
  type: 'object',
  required: ['sku', 'quantity'],
  properties: { sku: { type: 'string' }, quantity: { type: 'integer', minimum: 1, maximum: 1000 } },
};
const ORDER_ID = {
  type: 'object',
  properties: { id: { type: 'integer', minimum: 1, maximum: 2 ** 31 - 1 } },
};

export class OrderRoutes implements Routes {
  constructor(
    private readonly orders: OrderService,
    private readonly caller: Caller,
  ) {}

  addTo(app: FastifyInstance): void {
    app.addHook('preHandler', async ({ headers }) => {
      if (headers.from) this.caller.name = headers.from;
    });

    app.post<{ Body: { sku: string; quantity: number } }>(
      '/orders',
      { schema: { body: NEW_ORDER } },
      async ({ body }, reply) => {
        const order = await this.orders.place(body.sku, body.quantity);
        return reply.code(201).send(order);
      },
    );
    app.get<{ Params: { id: number } }>('/orders/:id', { schema: { params: ORDER_ID } }, ({ params }) =>
      this.orders.order(params.id),
    );
    app.get<{ Params: { sku: string } }>('/products/:sku', ({ params }) => this.orders.product(params.sku));

    app.setErrorHandler((error, _request, reply) => {
      if (error instanceof NotFound) return reply.code(404).send({ error: error.message });
      if (error instanceof OutOfStock) return reply.code(409).send({ error: error.message });
      throw error;
    });
  }
}
