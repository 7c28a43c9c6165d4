import type { Feature } from '../../context/feature.js';
import { ignoringBeansError } from '../../diagnostics/beans-error.js';
import type { Container } from '../../factory/container.js';
import { refersToClass } from './designators.js';
import { aopHandler } from './namespace.js';

/** The `aop:` namespace, and Spring's pointcuts, advisors and proxies. */
export const aop: Feature = {
  namespaces: [aopHandler],
  classGroups: [{ names: /^org\.springframework\.aop\./, load: () => import('./classes.js') }],
  harmlessClasses: /^(ScopedProxyFactoryBean|AspectJExpressionPointcut)$/,
  neededBeforeOthers: automaticAdvisors,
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

/** An advisor that is being made is passed over, so no other bean may be made beside one. */
function automaticAdvisors({ definitions, classes, plans }: Container): string[] {
  const isOf = (name: string, suffix: string): boolean => {
    const plan = ignoringBeansError(() => plans.get(name));
    const className =
      plan?.scope === 'singleton' && !plan.definition.abstract ? plan.definition.beanClassName : undefined;
    return className !== undefined && className.endsWith(suffix) && classes.isBuiltIn(className);
  };
  const names = definitions.names();
  return names.some((name) => isOf(name, 'AdvisorAutoProxyCreator'))
    ? names.filter((name) => isOf(name, 'Advisor'))
    : [];
}
