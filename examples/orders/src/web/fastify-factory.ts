import Fastify, { type FastifyInstance, type onRequestHookHandler } from 'fastify';

export interface Routes {
  addTo(app: FastifyInstance): void;
}

interface Context {
  middleware(): onRequestHookHandler;
}

/** `getObject` and `getObjectType` make this a FactoryBean. */
export class FastifyFactory {
  logRequests = false;
  routes: Routes[] = [];
  private context!: Context;

  setApplicationContext(context: Context): void {
    this.context = context;
  }

  getObject(): FastifyInstance {
    const app = Fastify({ logger: this.logRequests });
    // Opens the request scope.
    app.addHook('onRequest', this.context.middleware());
    for (const routes of this.routes) app.register(async (scope) => routes.addTo(scope));
    return app;
  }

  getObjectType() {
    return Object;
  }
}
