import type { Order } from '../data/store.js';
import type { Caller } from './caller.js';

/** An aspect: services.xml says which calls it hears of. */
export class AuditTrail {
  constructor(private readonly caller: Caller) {}

  placed(order: Order): void {
    console.log(`Audit: ${this.caller.name} placed order ${order.id}`);
  }

  refused(error: Error): void {
    console.log(`Audit: ${this.caller.name} was refused: ${error.message}`);
  }
}
