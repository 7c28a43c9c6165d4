import type { Feature } from '../../context/feature.js';
import type { Container } from '../../factory/container.js';
import type { Steps } from '../../factory/creation/task.js';
import type { AnnotationOptions } from './handlers.js';

/** How a context's files were read, and what they have switched on. */
export interface DecoratorSetup {
  readonly options: AnnotationOptions;
  /** For an element such as `tx:annotation-driven`. */
  isOn(element: string): boolean;
}

export const decoratorSetups = new WeakMap<Container, DecoratorSetup>();

/** The check for decorators that nothing has switched on. The elements that do so are in handlers.ts. */
export const annotations: Feature = {
  *finishDefinitions(container): Steps<void> {
    const setup = decoratorSetups.get(container);
    if (!setup) return;
    // A tool runs no module, so only their source can tell it of decorators.
    const hasUnrunModules = setup.options.static && container.classes.requests.length > 0;
    if (!hasUnrunModules && !hasAnyDecoratorRun()) return;
    yield import('./idle-decorators.js').then(({ warnOfIdleDecorators }) => warnOfIdleDecorators(setup));
  },
};

/** Looks at the store of record.ts, which an application without decorators never loads. */
function hasAnyDecoratorRun(): boolean {
  const store = (globalThis as Record<symbol, { calls: number } | undefined>)[
    Symbol.for('beanwire.decorators')
  ];
  return store !== undefined && store.calls > 0;
}
