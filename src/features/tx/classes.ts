import type { ClassRegistry } from '../../classes/class-registry.js';
import {
  AnnotationTransactionAttributeSource,
  MatchAlwaysTransactionAttributeSource,
  NameMatchTransactionAttributeSource,
  TransactionalAdvisor,
  TransactionInterceptor,
  TransactionProxyFactoryBean,
} from './advice.js';
import { TransactionAttribute } from './attribute.js';
import { ISOLATION_NUMBERS, ISOLATIONS, PROPAGATIONS } from './definition.js';
import { TransactionalListener } from './event-listener.js';
import { TransactionTemplate } from './template.js';

const TRANSACTION = 'org.springframework.transaction';

const SETTINGS = {
  name: 'string',
  propagationBehaviorName: 'string',
  propagationBehavior: 'int',
  isolationLevelName: 'string',
  isolationLevel: 'int',
  readOnly: 'boolean',
  timeout: 'int',
};

const ATTRIBUTES = 'Record<string, string>';

export function register(classes: ClassRegistry): void {
  classes
    .register(`${TRANSACTION}.support.TransactionTemplate`, TransactionTemplate, {
      params: { 'transactionManager?': 'unknown' },
      properties: { ...SETTINGS, transactionManager: 'unknown' },
      implements: [`${TRANSACTION}.support.TransactionOperations`],
    })
    .register(`${TRANSACTION}.interceptor.TransactionInterceptor`, TransactionInterceptor, {
      params: {},
      properties: {
        transactionManager: 'unknown',
        transactionManagerBeanName: 'string',
        transactionAttributes: ATTRIBUTES,
        transactionAttributeSource: 'unknown',
      },
    })
    .register(`${TRANSACTION}.interceptor.TransactionProxyFactoryBean`, TransactionProxyFactoryBean, {
      properties: {
        target: 'unknown',
        pointcut: 'unknown',
        preInterceptors: 'unknown[]',
        postInterceptors: 'unknown[]',
        proxyInterfaces: 'string[]',
        proxyTargetClass: 'boolean',
        optimize: 'boolean',
      },
    })
    .register(
      `${TRANSACTION}.interceptor.NameMatchTransactionAttributeSource`,
      NameMatchTransactionAttributeSource,
      {
        params: {},
        properties: { properties: ATTRIBUTES, nameMap: ATTRIBUTES, methods: 'unknown[]' },
      },
    )
    .register(
      `${TRANSACTION}.interceptor.MatchAlwaysTransactionAttributeSource`,
      MatchAlwaysTransactionAttributeSource,
      {
        properties: { transactionAttribute: 'string' },
      },
    )
    .register(
      `${TRANSACTION}.annotation.AnnotationTransactionAttributeSource`,
      AnnotationTransactionAttributeSource,
    )
    .register(`${TRANSACTION}.TransactionDefinition`, definitionConstants())
    .register('beanwire.tx.TransactionInterceptor', TransactionInterceptor)
    .register('beanwire.tx.NameMatchTransactionAttributeSource', NameMatchTransactionAttributeSource)
    .register('beanwire.tx.TransactionAttribute', TransactionAttribute, {
      params: {},
      properties: { ...SETTINGS, method: 'string', rollbackFor: 'string[]', noRollbackFor: 'string[]' },
    })
    .register('beanwire.tx.TransactionalAdvisor', TransactionalAdvisor, {
      params: {},
      properties: { order: 'int', interceptor: 'unknown', managers: 'string[]' },
    })
    .register('beanwire.tx.TransactionalListener', TransactionalListener, {
      params: {},
      properties: {
        target: 'string',
        method: 'string',
        events: 'unknown',
        phase: 'string',
        fallbackExecution: 'boolean',
      },
    });
}

/** For `<util:constant>`. */
function definitionConstants(): Record<string, number> {
  return Object.fromEntries([
    ...PROPAGATIONS.map((name, index) => [`PROPAGATION_${name}`, index] as const),
    ...ISOLATIONS.map((name, index) => [`ISOLATION_${name}`, ISOLATION_NUMBERS[index]!] as const),
    ['TIMEOUT_DEFAULT', -1],
  ]);
}
