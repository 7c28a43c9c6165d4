import type { BeanDefinition, PropertyValue } from '../../definitions/bean-definition.js';
import type { Value } from '../../definitions/value.js';
import { filledAttribute, keywordOf, placeOf } from '../../reader/attributes.js';
import type { XmlElement } from '../../reader/element.js';
import { referenceFrom } from '../../reader/injections.js';
import type { ParserContext } from '../../reader/namespace-handler.js';
import { defaultReference, handlerOf, property, setting, timeSetting } from '../../reader/settings.js';
import { requireAutoProxying } from '../aop/auto-proxying.js';

export const ADVISOR_NAME = 'org.springframework.transaction.config.internalTransactionAdvisor';

export const txHandler = handlerOf('http://www.springframework.org/schema/tx', {
  advice: parseAdvice,
  'annotation-driven': parseAnnotationDriven,
});

function parseAdvice(element: XmlElement, context: ParserContext): BeanDefinition {
  const { location } = element;
  const stated = filledAttribute(element, 'transaction-manager');
  const manager: Value = stated
    ? referenceFrom(stated, context.report)
    : defaultReference(element, 'transaction-manager', 'transactionManager');
  const propertyValues = [property('transactionManager', manager)];
  const attributes = element.children.find(({ name }) => name === 'attributes');
  if (attributes) {
    const items = attributes.children.map((method) =>
      innerBean('TransactionAttribute', method, settingsOf(method)),
    );
    const methods = property('methods', { kind: 'list', items, location });
    propertyValues.push(
      property(
        'transactionAttributeSource',
        innerBean('NameMatchTransactionAttributeSource', attributes, [methods]),
      ),
    );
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
  definitions.register(ADVISOR_NAME, {
    beanClassName: 'beanwire.tx.TransactionalAdvisor',
    propertyValues: [
      property('interceptor', innerBean('TransactionInterceptor', element, manager)),
      ...setting(element, 'order', 'order'),
    ],
    synthetic: true,
    lazyInit: false,
    location,
  });
}

function innerBean(className: string, { location }: XmlElement, propertyValues: PropertyValue[]): Value {
  const definition = { beanClassName: `beanwire.tx.${className}`, propertyValues, synthetic: true, location };
  return { kind: 'bean', definition, location };
}
