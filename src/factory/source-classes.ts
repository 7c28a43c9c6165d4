import { asBeansError } from '../diagnostics/beans-error.js';
import type { SourceLocation } from '../diagnostics/source-location.js';
import type { Container } from './container.js';
import { hasMethod } from './hooks.js';

/** Makes the object behind `<x:property-source class>`. It is no bean, as it is needed before any is defined. */
export async function instantiateSource(
  { classes, environment }: Container,
  name: string,
  location: SourceLocation,
  isOnlyChecked = false,
): Promise<object | undefined> {
  await classes.load(name, location);
  const { value } = classes.get(name, location);
  if (isOnlyChecked) return undefined;
  if (typeof value !== 'function') return value;
  try {
    const instance = new (value as new () => object)();
    if (hasMethod(instance, 'setEnvironment')) instance.setEnvironment(environment);
    return instance;
  } catch (thrown) {
    throw asBeansError(thrown, `making the property source ${name}`, location);
  }
}
