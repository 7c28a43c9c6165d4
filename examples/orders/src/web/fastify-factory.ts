import Fastify, { type FastifyInstance } from 'fastify';

export interface Routes {
  addTo(app: FastifyInstance): void;
}

/** `getObject` and `getObjectType` make this a FactoryBean. */
export class FastifyFactory {
  logRequests = false;
  routes: Routes[] = [];

  getObject(): FastifyInstance {
    const app = Fastify({ logger: this.logRequests });
    for (const routes of this.routes) app.register(async (scope) => routes.addTo(scope));
    return app;
  }

  getObjectType() {
    return Object;
  }
}
