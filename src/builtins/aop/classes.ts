import type { ClassRegistry } from '../../classes/class-registry.js';
import { ScopedProxyFactoryBean } from './scoped-proxy-factory-bean.js';

export function register(classes: ClassRegistry): void {
  classes.register('org.springframework.aop.scope.ScopedProxyFactoryBean', ScopedProxyFactoryBean, {
    params: {},
    properties: { targetBeanName: 'string', proxyTargetClass: 'boolean' },
  });
}
