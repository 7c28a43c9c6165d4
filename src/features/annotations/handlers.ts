import type { AnnotationHandlers } from '../../context/read-definitions.js';
import type { BeansError } from '../../diagnostics/beans-error.js';
import type { SourceLocation } from '../../diagnostics/source-location.js';
import type { Container } from '../../factory/container.js';
import { unreadableValue } from '../../reader/faults.js';
import type { NamespaceHandler } from '../../reader/namespace-handler.js';
import type { Resource } from '../../resources/resource.js';
import type { ResourceLoader } from '../../resources/resource-loader.js';
import { aopHandler } from '../aop/namespace.js';
import { cacheHandler } from '../cache/namespace.js';
import { contextHandler } from '../properties/namespace.js';
import { taskHandler } from '../task/namespace.js';
import { txHandler } from '../tx/namespace.js';
import type { AnnotatedClasses } from './annotated-class.js';
import type { AnnotationProcessor } from './annotation-processor.js';
import { decoratorSetups } from './index.js';
import type { WrittenUse } from './recorded.js';
import type { Candidate } from './scan-request.js';

export interface AnnotationOptions {
  readonly container: Container;
  /** Reads a file that `@ImportResource` names. */
  readonly readXml: (resource: Resource) => Promise<void>;
  /** Finds those files. */
  readonly imports: ResourceLoader;
  /** Where the sources are at hand: what describes classes with their help. */
  readonly loadSourceClasses?: (() => Promise<typeof AnnotatedClasses>) | undefined;
  /** Where they are not: the places of a class's decorators, as they were noted beforehand. */
  readonly writtenOn?: ((type: object) => readonly WrittenUse[] | undefined) | undefined;
  /** Read decorators from source, and import none of the project's modules. */
  readonly static?: boolean;
  /** A tool is reading, so the tests of `@Conditional` aren't run. */
  readonly skipsConditions: boolean;
  /** Told of what static reading had to leave out. Default: a warning. */
  readonly onUnreadable?: (problem: BeansError) => void;
  /** Told of the classes that each base package gave, for a generated registry to give them back. */
  readonly onScan?: (name: string, location: SourceLocation, found: readonly Candidate[]) => void;
}

/** Adds the elements that turn decorators on to their namespaces. The work is loaded when one of them is met. */
export function annotationHandlers(options: AnnotationOptions): AnnotationHandlers {
  let processor: AnnotationProcessor | undefined;
  const loadProcessor = async (): Promise<AnnotationProcessor> => {
    const { AnnotationProcessor } = await import('./annotation-processor.js');
    const Classes = await options.loadSourceClasses?.();
    return (processor ??= new AnnotationProcessor(options, Classes));
  };
  decoratorSetups.set(options.container, { options, isOn: (element) => processor?.isOn(element) ?? false });
  const extend = (handler: NamespaceHandler, names: string[]): NamespaceHandler => ({
    ...handler,
    parse(element, context) {
      if (!names.includes(element.name)) return handler.parse(element, context);
      if (context.nested) {
        context.report(`<${element.name}> belongs directly in <beans>`, element.location);
        return unreadableValue(element.location);
      }
      return loadProcessor().then(async (loaded) => {
        await loaded.parse(element, context);
        // These define their advisors themselves, in the place where the element stands.
        if (handler !== contextHandler && handler !== taskHandler) await handler.parse(element, context);
      });
    },
  });
  return {
    handlers: [
      extend(contextHandler, ['annotation-config', 'component-scan']),
      extend(taskHandler, ['annotation-driven']),
      extend(txHandler, ['annotation-driven']),
      extend(cacheHandler, ['annotation-driven']),
      extend(aopHandler, ['aspectj-autoproxy']),
    ],
    addClass: async (type) => (await loadProcessor()).addClass(type),
    discover: async () => processor?.discover(),
    finish: async () => processor?.finish(),
  };
}
