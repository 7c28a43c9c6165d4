import type { Feature } from '../../context/feature.js';
import { refersToClass } from './designators.js';
import { aopHandler } from './namespace.js';

/** The `aop:` namespace, and Spring's pointcuts, advisors and proxies. */
export const aop: Feature = {
  namespaces: [aopHandler],
  classGroups: [{ names: /^org\.springframework\.aop\./, load: () => import('./classes.js') }],
  harmlessClasses: /^(ScopedProxyFactoryBean|AspectJExpressionPointcut)$/,
  checkBean(bean) {
    if (bean.className === 'AspectJPointcutAdvisor')
      bean.checkMethod(bean.beanNamedBy('aspectName'), 'methodName');
    if (bean.className !== 'AspectJExpressionPointcut') return undefined;
    // To expand `com.acme.Pointcuts.services()`, the bean would have to run that class's decorators.
    const expression = bean.inputs.get('expression');
    const needsCode = expression?.kind === 'text' && refersToClass(expression.text);
    return needsCode ? undefined : bean.tryToMake();
  },
};
