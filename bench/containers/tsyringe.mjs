import 'reflect-metadata';
import { container, inject, injectable, instanceCachingFactory, Lifecycle } from 'tsyringe';
import { GRAPH, Leaf, Link, NAMES, TREE } from './classes.mjs';

export function lookup() {
  for (const name of NAMES) container.register(name, { useClass: Leaf }, { lifecycle: Lifecycle.Singleton });
  return (name) => container.resolve(name);
}

export function prototypes() {
  for (const [name, type, needs] of GRAPH) {
    needs.forEach((need, index) => inject(need)(type, undefined, index));
    injectable()(type);
    container.register(name, { useClass: type });
  }
  return () => container.resolve('controller');
}

export function register() {
  for (const [name, parent] of TREE) {
    const useFactory = instanceCachingFactory((others) => new Link(parent && others.resolve(parent)));
    container.register(name, { useFactory });
  }
  return TREE.map(([name]) => container.resolve(name));
}
