import { setImmediate } from 'node:timers/promises';
import { load, registry } from '../support/load.js';

export class SoldOut extends Error {}

export class Service {
  describe() {
    return 'a service';
  }
}

export class Orders extends Service {
  #count = 0;
  trace = [];

  get count() {
    return this.#count;
  }
  set count(count) {
    this.#count = count;
  }
  place(item) {
    this.trace.push(`place ${item}`);
    if (item === 'unicorn') throw new SoldOut(item);
    return `${item} #${++this.#count}`;
  }
  async ship(item) {
    await setImmediate();
    return this.place(item);
  }
  reset() {
    this.#count = 0;
    return this;
  }
}

export class Users {
  find(id) {
    return `user ${id}`;
  }
}

const SHOP = `<bean id="orders" name="sales" class="shop.sales.Orders"/><bean id="users" class="shop.Users"/>`;

/** Loads the shop's beans, and `advice` as the bean of that name. The fragment begins on line 3. */
export function loadShop(fragment, advice, { classes = {}, ...options } = {}) {
  const all = registry({
    'shop.Service': Service,
    'shop.sales.Orders': Orders,
    'shop.Users': [Users, { methods: { find: { params: { id: 'int' }, returns: 'string' } } }],
    'shop.SoldOut': SoldOut,
    ...classes,
  });
  const definition = advice ? '<bean id="advice" class="Object"/>' : '';
  const overrides = advice ? { advice } : {};
  return load(`${SHOP}${definition}\n${fragment}`, { classes: all, overrides, ...options });
}

export function aspect(advice, ref = 'advice') {
  return `<aop:config><aop:aspect ref="${ref}">${advice}</aop:aspect></aop:config>`;
}
