import { Container, decorate, inject, injectable } from 'inversify';
import { GRAPH, Leaf, Link, NAMES, TREE } from './classes.mjs';

// With generated code, which is its fastest mode.
const OPTIONS = { jitless: false };

export function lookup() {
  const container = new Container(OPTIONS);
  for (const name of NAMES) container.bind(name).to(Leaf).inSingletonScope();
  return (name) => container.get(name);
}

export function prototypes() {
  const container = new Container(OPTIONS);
  for (const [name, type, needs] of GRAPH) {
    decorate(injectable(), type);
    needs.forEach((need, index) => decorate(inject(need), type, index));
    container.bind(name).to(type).inTransientScope();
  }
  return () => container.get('controller');
}

/** It is given nothing more to do than without a post-processor. */
export const processed = prototypes;

export function register() {
  // Generating code doesn't pay for what is made once.
  const container = new Container();
  for (const [name, parent] of TREE) {
    container
      .bind(name)
      .toDynamicValue((context) => new Link(parent && context.get(parent)))
      .inSingletonScope();
  }
  return TREE.map(([name]) => container.get(name));
}
