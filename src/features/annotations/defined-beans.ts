// A context's beans as their definitions show them, before any is made.
import type { BeanDefinition } from '../../definitions/bean-definition.js';
import { SCOPED_TARGET } from '../../definitions/scoped-target.js';
import type { Value } from '../../definitions/value.js';
import { walkValues } from '../../definitions/walk.js';
import { ignoringBeansError } from '../../diagnostics/beans-error.js';
import type { Container } from '../../factory/container.js';
import { concreteDefinitions } from '../support/definitions.js';

export interface Bean {
  readonly container: Container;
  /** Nothing for an inner bean. */
  readonly name: string | undefined;
  readonly written: BeanDefinition;
  /** With what it inherits. */
  readonly definition: BeanDefinition;
  /** Whether a test replaces it, or the bean that holds it. */
  readonly isOverridden: boolean;
}

/** The beans that aren't abstract, inner ones included. */
export function beansOf(container: Container): Bean[] {
  const beans: Bean[] = [];
  for (const [name, definition] of concreteDefinitions(container)) {
    const isOverridden = container.overridden.has(name);
    beans.push({ container, name, written: container.definitions.get(name)!, definition, isOverridden });
    walkValues(definition, (value) => {
      if (value.kind !== 'bean') return;
      const written = value.definition;
      const inner = ignoringBeansError(() => container.merged.ofInnerBean(written));
      if (inner) beans.push({ container, name: undefined, written, definition: inner, isOverridden });
    });
  }
  return beans;
}

/** Those of a context and of its ancestors. */
export function builtInBeansOf(container: Container): Bean[] {
  const { classes, parent } = container;
  const own = beansOf(container).filter(
    ({ definition: { beanClassName } }) => beanClassName && classes.isBuiltIn(beanClassName),
  );
  return parent ? [...own, ...builtInBeansOf(parent)] : own;
}

/** Whether a value refers to the bean, or holds it as an inner bean. */
export function isValueOf({ container, name, written }: Bean, value: Value): boolean {
  if (value.kind === 'bean') return value.definition === written;
  if (value.kind !== 'ref' && value.kind !== 'idref') return false;
  const target = container.definitions.canonicalName(value.name);
  return name === target || name === SCOPED_TARGET + target;
}
