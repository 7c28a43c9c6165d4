// Checks @Transactional, and defines a listener for each @TransactionalEventListener.
import type { BeanDefinition } from '../../definitions/bean-definition.js';
import type { Value } from '../../definitions/value.js';
import { asBeansError } from '../../diagnostics/beans-error.js';
import { filledAttribute } from '../../reader/attributes.js';
import { defaultReference, property } from '../../reader/settings.js';
import type { AnnotatedBean, DecoratorUses } from '../annotations/advice-beans.js';
import type { Annotation } from '../annotations/annotation.js';
import { optionsOf } from '../annotations/arguments.js';
import { listenerFor } from '../annotations/method-beans.js';
import { registerUnnamed, textProperty } from '../support/definitions.js';
import { oneOf } from '../support/settings.js';
import { attributeFrom } from './attribute.js';
import { LISTENER_PHASES } from './event-listener.js';
import { managerBeanName } from './managers.js';
import { ADVISOR_NAME } from './namespace.js';

export function applyDecorators({ container, element, uses }: DecoratorUses): void {
  const { definitions } = container;
  const stated = filledAttribute(element!, 'transaction-manager');
  const usual = defaultReference(element!, 'transaction-manager', 'transactionManager');
  const managers = new Map<string, Value>();
  for (const { bean, annotation } of uses) {
    try {
      if (annotation.name === 'Transactional') {
        const { manager } = attributeFrom(annotation);
        const name = managerBeanName(container, manager ?? stated?.value.trim() ?? usual.name);
        const location = manager ? annotation.location : (stated ?? element!).location;
        const ifMissing = manager || stated ? undefined : usual.ifMissing;
        managers.set(name, { kind: 'idref', name, location, ifMissing });
      } else {
        registerUnnamed(definitions, transactionalListenerFor(bean, annotation));
      }
    } catch (error) {
      container.report(asBeansError(error, `applying @${annotation.name}`, annotation.location));
    }
  }
  const items = [...managers.values()];
  definitions.get(ADVISOR_NAME)?.propertyValues!.push(property('managers', { kind: 'list', items }));
  container.definitionChanged(ADVISOR_NAME);
}

function transactionalListenerFor(
  { name, annotated }: AnnotatedBean,
  annotation: Annotation,
): BeanDefinition {
  const { location } = annotation;
  const method = annotated.members.find(({ annotations }) => annotations.includes(annotation))!;
  const { phase = 'AFTER_COMMIT', fallbackExecution = false } = optionsOf<{
    phase: string;
    fallbackExecution: boolean;
  }>(annotation);
  const listener = listenerFor({ beanName: name, annotated, method, annotation });
  return {
    ...listener,
    beanClassName: 'beanwire.tx.TransactionalListener',
    propertyValues: [
      ...listener.propertyValues!,
      textProperty('phase', oneOf(LISTENER_PHASES, phase, 'a phase'), location),
      textProperty('fallbackExecution', fallbackExecution, location),
    ],
  };
}
