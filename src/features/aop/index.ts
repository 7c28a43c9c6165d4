import type { Feature } from '../../context/feature.js';
import { aopHandler } from './namespace.js';

/** The `aop:` namespace, and Spring's pointcuts, advisors and proxies. */
export const aop: Feature = {
  namespaces: [aopHandler],
  classGroups: [{ names: /^org\.springframework\.aop\./, load: () => import('./classes.js') }],
  harmlessClasses: /^(ScopedProxyFactoryBean|AspectJExpressionPointcut)$/,
  checkBean(bean) {
    if (bean.className === 'AspectJPointcutAdvisor')
      bean.checkMethod(bean.beanNamedBy('aspectName'), 'methodName');
    return bean.className === 'AspectJExpressionPointcut' ? bean.tryToMake() : undefined;
  },
};
