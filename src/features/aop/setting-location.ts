import type { SourceLocation } from '../../diagnostics/source-location.js';
import type { Container } from '../../factory/container.js';

/** Where a bean's property is set. Faults in advice show while another bean is made, which is not to blame. */
export function locationOfSetting(
  container: Container,
  beanName: string,
  property: string,
): SourceLocation | undefined {
  if (!container.definitions.has(beanName)) return undefined;
  const definition = container.merged.get(beanName);
  const setting = definition.propertyValues?.find(({ name }) => name === property);
  return setting?.value.location ?? definition.location;
}
