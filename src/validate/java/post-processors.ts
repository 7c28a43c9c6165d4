// What a Java bean may do to the context if it is a post-processor, as far as its supertypes and its source tell.
import { simpleName } from '../../classes/type-names.js';
import type { BeanDefinition } from '../../definitions/bean-definition.js';
import { supertypeNamesOf } from '../../source/java/components.js';
import { withoutBlockComments } from '../../source/java/skeleton.js';
import { SUPPLIES_PROPERTIES } from '../post-processing.js';
import type { ValidationState } from '../validation-state.js';
import type { JavaClasspath } from './classpath.js';
import { MAPPER_SCANNER } from './scans.js';

const PROCESSOR_NAME = /(Factory|Registry)PostProcessor|ScannerConfigurer$|spring.*Configuration$/;
const FACTORY_PROCESSOR = /\.Bean(Factory|DefinitionRegistry)PostProcessor$/;
const REGISTERS_NO_BEANS =
  /^org\.springframework\..*\.(Bean(Factory|DefinitionRegistry)PostProcessor|ConfigurationClassPostProcessor|Custom\w+Configurer|(Step|Job)Scope|\w*(Editor|Formatter)Registrar)$/;
const USES_REFLECTION = /BeanDefinition|registerBean|\bClass\b|Proxy|newInstance|createBean/;

export function noteProcessor(validation: ValidationState, definition: BeanDefinition): void {
  const java = validation.java!;
  const className = classMadeBy(definition, java);
  if (className === undefined || className === MAPPER_SCANNER) return;
  const known = java.find(className);
  const supertypes = known ? [...supertypeNamesOf(known, java)] : [className];
  const ofLibraries = supertypes.filter((name) => !java.sources.find(name));
  if (ofLibraries.some((name) => SUPPLIES_PROPERTIES.test(simpleName(name)))) {
    validation.mayHaveOtherProperties = true;
    return;
  }
  // Of a class that wasn't read, the name is all that tells.
  const isProcessor = ofLibraries.some(
    (name) => FACTORY_PROCESSOR.test(name) || (!java.find(name) && PROCESSOR_NAME.test(name)),
  );
  if (!isProcessor) return;
  const registering = java.sources.index.registeringFiles();
  const mayRegister = (name: string): boolean => {
    const own = java.sources.find(name);
    if (own) return registering.has(own.location.file);
    if (REGISTERS_NO_BEANS.test(name)) return false;
    const library = java.find(name);
    return library ? library.kind !== 'interface' && name === className : PROCESSOR_NAME.test(name);
  };
  if (!supertypes.some(mayRegister)) return;
  const source = `what the post-processor ${className} registers`;
  validation.unreadBeanSources.add(source);
  const mayRegisterOwn = (name: string): boolean => {
    const own = java.sources.find(name);
    const text = own && registering.get(own.location.file);
    return text ? mayMakeOwnClasses(withoutBlockComments(text), own.simpleName, java) : mayRegister(name);
  };
  if (supertypes.some(mayRegisterOwn)) validation.unreadOwnBeanSources.add(source);
}

/** Code that uses neither reflection nor the project's other classes can only register libraries' objects. */
function mayMakeOwnClasses(text: string, ownName: string, java: JavaClasspath): boolean {
  const words = new Set(text.match(/\w+/g));
  words.delete(ownName);
  return USES_REFLECTION.test(text) || java.sources.classNames().some((name) => words.has(simpleName(name)));
}

/** A post-processor that a `@Bean` method makes counts as one of the type that the method declares. */
function classMadeBy(
  { beanClassName, factoryMethodName }: BeanDefinition,
  java: JavaClasspath,
): string | undefined {
  if (!factoryMethodName) return beanClassName?.startsWith('<') ? undefined : beanClassName;
  const returns = java
    .find(beanClassName ?? '')
    ?.methods.find(({ name }) => name === factoryMethodName)?.returns;
  return returns?.kind === 'class' || returns?.kind === 'unresolved' ? returns.name : undefined;
}
