import { type BeanDefinition, locationOf } from '../definitions/bean-definition.js';
import type { Value } from '../definitions/value.js';
import { walkValue } from '../definitions/walk.js';
import type { BeansError } from '../diagnostics/beans-error.js';
import type { SourceLocation } from '../diagnostics/source-location.js';
import { inResolutionOrder } from '../factory/planning/construction.js';
import type { Dependency, ValidationState } from '../validate/validation-state.js';

type Slot = Pick<Dependency, 'when' | 'through'>;

/** A use of a bean that has no definition, which the survey doesn't count as a need. */
interface LooseEnd extends Slot {
  readonly name: string;
}

/** Finds the property or argument of each of a bean's `no-such-bean` problems, and its references to unseen beans. */
export function looseEndsOf(
  validation: ValidationState,
  definition: BeanDefinition,
  problems: BeansError[],
): LooseEnd[] {
  const ends: LooseEnd[] = [];
  const slots = new Map<SourceLocation | undefined, Slot>();
  const visit = (outermost: Value, slot: Slot): void => {
    walkValue(outermost, definition, (value) => {
      slots.set(value.location, slot);
      if (value.kind === 'bean')
        for (const at of Object.values(value.definition.locations ?? {})) slots.set(at, slot);
      const isUnseen =
        value.kind === 'ref' &&
        !validation.container.locate(value.name) &&
        validation.isDefinedElsewhere(value.name);
      if (isUnseen) ends.push({ ...slot, name: value.name });
    });
  };

  slots.set(locationOf(definition, 'dependsOn'), { when: 'depends-on', through: 'depends-on' });
  slots.set(locationOf(definition, 'factoryBeanName'), { when: 'argument', through: 'factory-bean' });
  for (const [position, { value, name, index }] of inResolutionOrder(definition).entries()) {
    visit(value, { when: 'argument', through: name ?? `argument ${index ?? position}` });
  }
  for (const { name, value } of definition.propertyValues ?? [])
    visit(value, { when: 'property', through: name });
  for (const { location, methodName } of definition.methodOverrides ?? []) {
    slots.set(location, { when: 'later', through: methodName });
  }
  for (const { subject, location } of problems) {
    if (subject === undefined || location === definition.locations?.parentName) continue;
    ends.push({ ...(slots.get(location) ?? { when: 'property', through: '' }), name: subject });
  }
  return ends;
}
