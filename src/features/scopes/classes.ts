import type { ClassRegistry } from '../../classes/class-registry.js';
import { CustomScopeConfigurer, RequestScope, SessionScope } from './custom-scope-configurer.js';
import { ObjectFactoryCreatingFactoryBean, ProviderCreatingFactoryBean } from './provider-factory-beans.js';
import { ServiceLocatorFactoryBean } from './service-locator-factory-bean.js';
import { SimpleThreadScope } from './simple-thread-scope.js';

const CONFIG = 'org.springframework.beans.factory.config';
const WEB = 'org.springframework.web.context.request';

const PROVIDER = { params: {}, properties: { targetBeanName: 'string', singleton: 'boolean' } };

export function register(classes: ClassRegistry): void {
  classes
    .register(`${CONFIG}.CustomScopeConfigurer`, CustomScopeConfigurer, {
      params: {},
      properties: { scopes: 'Map<string, unknown>', order: 'int' },
    })
    .register('org.springframework.context.support.SimpleThreadScope', SimpleThreadScope, { params: {} })
    .register(`${WEB}.RequestScope`, RequestScope, { params: {} })
    .register(`${WEB}.SessionScope`, SessionScope, { params: { 'globalSession?': 'boolean' } })
    .register(`${CONFIG}.ObjectFactoryCreatingFactoryBean`, ObjectFactoryCreatingFactoryBean, PROVIDER)
    .register(`${CONFIG}.ProviderCreatingFactoryBean`, ProviderCreatingFactoryBean, PROVIDER)
    .register(`${CONFIG}.ServiceLocatorFactoryBean`, ServiceLocatorFactoryBean, {
      params: {},
      properties: {
        // Not a class: an interface has only its name at run time.
        serviceLocatorInterface: 'unknown',
        serviceLocatorExceptionClass: 'class',
        serviceMappings: 'Map<string, string>',
      },
    });
}
