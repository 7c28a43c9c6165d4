import { asClass, asFunction, createContainer, InjectionMode } from 'awilix';
import { GRAPH, Leaf, Link, NAMES, REQUEST, TREE } from './classes.mjs';

function containerOf(beans, lifetime) {
  const container = createContainer({ injectionMode: InjectionMode.CLASSIC });
  for (const [name, type] of beans) container.register(name, asClass(type, { lifetime }));
  return container;
}

export function lookup() {
  const beans = NAMES.map((name) => [name, Leaf]);
  const container = containerOf(beans, 'SINGLETON');
  return (name) => container.resolve(name);
}

export function prototypes() {
  const container = containerOf(GRAPH, 'TRANSIENT');
  return () => container.resolve('controller');
}

export function request() {
  const container = containerOf(REQUEST, 'SCOPED');
  return async () => {
    const scope = container.createScope();
    try {
      return scope.resolve('repository');
    } finally {
      await scope.dispose();
    }
  };
}

export function register() {
  const container = createContainer();
  for (const [name, parent] of TREE) {
    container.register(name, asFunction((cradle) => new Link(parent && cradle[parent])).singleton());
  }
  return TREE.map(([name]) => container.resolve(name));
}
