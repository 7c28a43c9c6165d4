import Fastify, { type FastifyInstance, type onRequestHookHandler } from 'fastify';

export interface Routes {
  addTo(app: FastifyInstance): void;
}

interface Context {
  healthHandler(): onRequestHookHandler;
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
    // By default, Fastify refuses a request that arrives on an open connection while it closes.
    const app = Fastify({ logger: this.logRequests, return503OnClosing: false });
    app.addHook('onListen', async () => console.log(`Listening on ${app.listeningOrigin}`));
    app.addHook('onClose', async () => console.log('Server stopped'));
    // Answers /health/liveness and /health/readiness.
    app.addHook('onRequest', this.context.healthHandler());
    // Opens the request scope.
    app.addHook('onRequest', this.context.middleware());
    for (const routes of this.routes) app.register(async (scope) => routes.addTo(scope));
    return app;
  }

  getObjectType() {
    return Object;
  }
}
