import { inspect } from 'node:util';
import { describe, expect, it } from 'vitest';
import { failureOf, load, registry } from '../support/load.js';

class Cart {
  static made = 0;
  #items = [];
  owner = 'nobody';

  constructor() {
    Cart.made++;
  }
  add(item) {
    this.#items.push(item);
    return this;
  }
  get size() {
    return this.#items.length;
  }
  set first(item) {
    this.#items[0] = item;
  }
  *[Symbol.iterator]() {
    yield* this.#items;
  }
}

class Holder {
  cart;
}

/** A scope that the test opens and switches by hand. */
async function loadWithTenants(fragment, entries = {}) {
  const tenants = {
    current: undefined,
    beans: new Map(),
    get(name, create) {
      if (!this.current) throw new Error('no tenant');
      const key = `${this.current}/${name}`;
      if (!this.beans.has(key)) this.beans.set(key, create());
      return this.beans.get(key);
    },
    remove() {},
    registerDestructionCallback() {},
  };
  const classes = registry({
    'app.Cart': Cart,
    'app.Holder': [Holder, { properties: { cart: 'app.Cart' } }],
    ...entries,
  });
  const initializers = [(context) => context.registerScope('tenant', tenants)];
  return { tenants, context: await load(fragment, { classes, initializers }) };
}

const CART = `<bean id="cart" name="basket" class="app.Cart" scope="tenant"><aop:scoped-proxy/></bean>`;

describe('aop:scoped-proxy', () => {
  it('forwards methods, accessors and fields to the instance of the current scope', async () => {
    const { context, tenants } = await loadWithTenants(
      `${CART}<bean id="holder" class="app.Holder" p:cart-ref="basket"/>`,
    );
    const { cart } = context.getBean('holder');
    tenants.current = 'ann';
    expect(cart.add('tea').add('milk')).toBe(cart);
    cart.owner = 'ann';
    tenants.current = 'bob';
    cart.first = 'rum';
    expect([cart.size, [...cart], { ...cart }]).toEqual([1, ['rum'], { owner: 'nobody' }]);
    tenants.current = 'ann';
    expect([cart.size, [...cart], JSON.stringify(cart)]).toEqual([2, ['tea', 'milk'], '{"owner":"ann"}']);
  });

  it('is found by type, awaited and printed with no scope open and no target made', async () => {
    const before = Cart.made;
    const { context } = await loadWithTenants(CART);
    const cart = await context.getBeanAsync(Cart);
    expect(cart instanceof Cart).toBe(true);
    expect(inspect(cart)).toBe('[proxy for "scopedTarget.cart"]');
    expect(context.getBeanNamesForType(Cart)).toEqual(['scopedTarget.cart', 'cart']);
    expect(Cart.made).toBe(before);
  });

  it('takes over primary from its target', async () => {
    const { context } = await loadWithTenants(`<bean id="plain" class="app.Cart"/>
      <bean id="cart" class="app.Cart" scope="tenant" primary="true"><aop:scoped-proxy/></bean>`);
    expect(context.getBean(Cart) === context.getBean('cart')).toBe(true);
  });

  it('is not itself initialised, started or destroyed', async () => {
    const calls = [];
    class Hooked {}
    for (const hook of ['afterPropertiesSet', 'destroy', 'start', 'stop', 'isRunning', 'isAutoStartup']) {
      Hooked.prototype[hook] = () => calls.push(hook);
    }
    const { context, tenants } = await loadWithTenants(
      `<bean id="h" class="app.Hooked" scope="tenant"><aop:scoped-proxy/></bean>`,
      { 'app.Hooked': Hooked },
    );
    tenants.current = 'ann';
    context.getBean('h');
    await context.close();
    expect(calls).toEqual([]);
  });

  it('gives each inner bean a target of its own', async () => {
    const holder = (id) => `<bean id="${id}" class="app.Holder"><property name="cart">
      <bean class="app.Cart" scope="tenant" p:owner="${id}"><aop:scoped-proxy/></bean></property></bean>`;
    const { context, tenants } = await loadWithTenants(holder('a') + holder('b'));
    tenants.current = 'ann';
    expect(['a', 'b'].map((name) => context.getBean(name).cart.owner)).toEqual(['a', 'b']);
  });

  it('stands for the product of a FactoryBean, also one whose type is unknown', async () => {
    // As on Spring, only a singleton's product is cached, so a scoped FactoryBean keeps its own.
    class Typed {
      #cart = new Cart();
      getObject() {
        return this.#cart;
      }
      getObjectType() {
        return Cart;
      }
    }
    const { context, tenants } = await loadWithTenants(
      `<bean id="typed" class="app.Typed" scope="tenant"><aop:scoped-proxy/></bean>
       <bean id="untyped" class="app.Carts" factory-method="open" scope="tenant"><aop:scoped-proxy/></bean>`,
      { 'app.Typed': Typed, 'app.Carts': { open: () => new Cart() } },
    );
    expect(context.getBean(Cart) === context.getBean('typed')).toBe(true);
    tenants.current = 'ann';
    for (const cart of [context.getBean('typed'), context.getBean('untyped')]) {
      cart.add('tea');
      expect([cart.size, cart instanceof Cart]).toEqual([1, true]);
    }
  });

  it('stands for a Map or an array, and is injected without being read', async () => {
    class Lists {}
    const { context, tenants } = await loadWithTenants(
      `<bean id="map" class="app.Map" scope="tenant"><aop:scoped-proxy/></bean>
       <bean id="list" class="app.Array" scope="tenant"><aop:scoped-proxy/></bean>
       <bean id="lists" class="app.Lists" p:map-ref="map" p:list-ref="list"/>`,
      {
        'app.Map': Map,
        'app.Array': Array,
        'app.Lists': [Lists, { properties: { map: 'unknown', list: 'unknown' } }],
      },
    );
    const { map, list } = context.getBean('lists');
    tenants.current = 'ann';
    map.set('tea', 1);
    list.push('tea');
    expect([[...map], JSON.stringify(list)]).toEqual([[['tea', 1]], '["tea"]']);
    tenants.current = 'bob';
    expect([map.size, list.length]).toEqual([0, 0]);
  });

  it('waits for an async target in an async method, and says so in any other', async () => {
    class Slow {
      async afterPropertiesSet() {
        this.state = await Promise.resolve('ready');
      }
      async read() {
        return this.state;
      }
      peek() {
        return this.state;
      }
    }
    const { context, tenants } = await loadWithTenants(
      `<bean id="slow" class="app.Slow" scope="tenant"><aop:scoped-proxy/></bean>`,
      { 'app.Slow': Slow },
    );
    const slow = context.getBean('slow');
    tenants.current = 'ann';
    expect(await slow.read()).toBe('ready');
    expect(slow.peek()).toBe('ready');
    tenants.current = 'bob';
    expect(await failureOf(() => slow.peek())).toMatchObject({ code: 'async-bean' });
  });

  it('reports an unknown class at start-up', async () => {
    const loading = loadWithTenants(
      `<bean id="c" class="app.Crat" scope="tenant"><aop:scoped-proxy/></bean>`,
    );
    expect(await failureOf(loading)).toMatchObject({ code: 'unknown-class' });
  });
});
