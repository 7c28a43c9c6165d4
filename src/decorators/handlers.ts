import type { BeansError } from '../diagnostics/beans-error.js';
import type { SourceLocation } from '../diagnostics/source-location.js';
import type { Container } from '../factory/container.js';
import { unreadableValue } from '../reader/faults.js';
import type { NamespaceHandler } from '../reader/namespace-handler.js';
import { contextHandler } from '../reader/namespaces/context.js';
import { taskHandler } from '../reader/namespaces/task.js';
import type { Resource } from '../resources/resource.js';
import type { AnnotationProcessor } from './annotation-processor.js';
import type { Candidate } from './candidates.js';

export interface AnnotationOptions {
  readonly container: Container;
  /** Reads a file that `@ImportResource` names. */
  readonly readXml: (resource: Resource) => Promise<void>;
  /** Read decorators from source, and import none of the project's modules. */
  readonly static?: boolean;
  /** Told of what static reading had to leave out. Default: a warning. */
  readonly onUnreadable?: (problem: BeansError) => void;
  /** Told of the classes that each base package gave, for a generated registry to give them back. */
  readonly onScan?: (name: string, location: SourceLocation, found: readonly Candidate[]) => void;
}

export interface AnnotationHandlers {
  /** For a reader, after the standard handlers. */
  readonly handlers: NamespaceHandler[];
  /** Applies the decorators of the beans that are new since the last call, which may define further beans. */
  discover(): Promise<void>;
  /** Adds the listeners and the tasks, once every bean is known. */
  finish(): Promise<void>;
}

/** Adds the elements that turn decorators on to their namespaces. The work is loaded when one of them is met. */
export function annotationHandlers(options: AnnotationOptions): AnnotationHandlers {
  let processor: AnnotationProcessor | undefined;
  const extend = (handler: NamespaceHandler, names: string[]): NamespaceHandler => ({
    ...handler,
    parse(element, context) {
      if (!names.includes(element.name)) return handler.parse(element, context);
      if (context.nested) {
        context.report(`<${element.name}> belongs directly in <beans>`, element.location);
        return unreadableValue(element.location);
      }
      return import('./annotation-processor.js').then(({ AnnotationProcessor }) =>
        (processor ??= new AnnotationProcessor(options)).parse(element, context),
      );
    },
  });
  return {
    handlers: [
      extend(contextHandler, ['annotation-config', 'component-scan']),
      extend(taskHandler, ['annotation-driven']),
    ],
    discover: async () => processor?.discover(),
    finish: async () => processor?.finish(),
  };
}
