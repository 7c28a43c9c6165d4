import type { BeanDefinition, PropertyValue } from '../../definitions/bean-definition.js';
import type { Value } from '../../definitions/value.js';
import { keywordOf, placeOf } from '../../reader/attributes.js';
import type { XmlElement } from '../../reader/element.js';
import type { ParserContext } from '../../reader/namespace-handler.js';
import { handlerOf, property, setting, timeSetting } from '../../reader/settings.js';
import { requireAutoProxying } from '../aop/auto-proxying.js';
import { infrastructureBean, referenceOrDefault } from '../support/definitions.js';

export const ADVISOR_NAME = 'org.springframework.transaction.config.internalTransactionAdvisor';

export const txHandler = handlerOf('http://www.springframework.org/schema/tx', {
  advice: parseAdvice,
  'annotation-driven': parseAnnotationDriven,
});

function parseAdvice(element: XmlElement, context: ParserContext): BeanDefinition {
  const { location } = element;
  const propertyValues = [
    referenceOrDefault(element, 'transaction-manager', 'transactionManager', context.report),
  ];
  const attributes = element.children.find(({ name }) => name === 'attributes');
  if (attributes) {
    const items = attributes.children.map((method) =>
      innerBean('TransactionAttribute', method, settingsOf(method)),
    );
    const methods = property('methods', { kind: 'list', items, location });
    const source = innerBean('NameMatchTransactionAttributeSource', attributes, [methods]);
    propertyValues.push(property('transactionAttributeSource', source));
  }
  return { beanClassName: 'beanwire.tx.TransactionInterceptor', propertyValues };
}

function settingsOf(method: XmlElement): PropertyValue[] {
  return [
    ...setting(method, 'name', 'method'),
    ...setting(method, 'propagation', 'propagationBehaviorName'),
    ...setting(method, 'isolation', 'isolationLevelName'),
    ...timeSetting(method, 'timeout', 'timeout', 'seconds'),
    ...setting(method, 'read-only', 'readOnly'),
    ...setting(method, 'rollback-for', 'rollbackFor'),
    ...setting(method, 'no-rollback-for', 'noRollbackFor'),
  ];
}

function parseAnnotationDriven(element: XmlElement, { definitions, report }: ParserContext): void {
  const { location } = element;
  if (keywordOf(element, 'mode') === 'aspectj') {
    const hint = 'there is no weaving on Node: use mode="proxy", where calls within a bean get no advice';
    return report('mode="aspectj" is not supported', placeOf(element, 'mode'), { hint, needsJava: true });
  }
  if (definitions.has(ADVISOR_NAME)) return;
  requireAutoProxying(definitions, 'infrastructure', location);
  const manager = setting(element, 'transaction-manager', 'transactionManagerBeanName');
  const advisor = infrastructureBean('beanwire.tx.TransactionalAdvisor', location, [
    property('interceptor', innerBean('TransactionInterceptor', element, manager)),
    ...setting(element, 'order', 'order'),
  ]);
  definitions.register(ADVISOR_NAME, advisor);
}

function innerBean(className: string, { location }: XmlElement, propertyValues: PropertyValue[]): Value {
  const definition = { beanClassName: `beanwire.tx.${className}`, propertyValues, synthetic: true, location };
  return { kind: 'bean', definition, location };
}
