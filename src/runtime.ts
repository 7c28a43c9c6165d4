// What a compiled context imports: the container, without the parsers and the module loader.
import { ClassRegistry } from './classes/class-registry.js';
import type { ApplicationContext } from './context/application-context.js';
import { readDefinitions } from './context/read-definitions.js';
import { checkOptionNames, type LoadOptions, startContext } from './context/refresh.js';
import type { AnyBeans } from './factory/bean-factory.js';
import { Container, containerOf } from './factory/container.js';
import { DefaultListableBeanFactory } from './factory/default-listable-bean-factory.js';
import { annotationHandlers } from './features/annotations/handlers.js';
import { builtIns, FEATURES } from './features/index.js';
import { CompiledClasses } from './runtime/compiled-classes.js';
import { type CompiledParts, openCompiled } from './runtime/compiled-format.js';
import { EmbeddedFiles } from './runtime/embedded-files.js';

export { ClassRegistry } from './classes/class-registry.js';
export { BeansError } from './diagnostics/beans-error.js';

/** The default export of a compiled module. */
export type CompiledContext = <Beans = AnyBeans>(options?: LoadOptions) => Promise<ApplicationContext<Beans>>;

/** For the modules that `beanwire compile` writes. `base` is the registry that it was given. */
export function compiledContext(parts: CompiledParts, base?: ClassRegistry): CompiledContext {
  return async <Beans>(options: LoadOptions = {}) => {
    checkOptionNames(options);
    const compiled = openCompiled(parts);
    const parent = options.parent && containerOf(options.parent);
    const classes = ClassRegistry.fromCompiled({ ...parts, data: compiled.data.registry }, [
      options.classes ? undefined : parent?.classes.registry,
      base,
      options.classes,
    ]);
    const compiledClasses = new CompiledClasses(compiled, classes);
    const embedded = new EmbeddedFiles(compiled);
    const container = new Container(
      { ...options, classes, classpath: embedded.classpathWith(options.classpath) },
      {
        features: FEATURES,
        builtIns: builtIns(),
        modules: classes.generated!.loader(compiledClasses),
        files: embedded.overDisk,
      },
      parent,
    );
    const context = await startContext(new DefaultListableBeanFactory(container), options, () =>
      readDefinitions(container, embedded.entries, {
        namespaces: options.namespaces,
        imports: embedded.imports,
        documents: embedded.documents,
        features: FEATURES,
        annotations: (given) =>
          annotationHandlers({ ...given, writtenOn: (type) => compiledClasses.decoratorsOn(type) }),
      }),
    );
    return context as ApplicationContext<Beans>;
  };
}
