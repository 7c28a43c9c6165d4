import type { CheckedBean, Feature } from '../../context/feature.js';
import { asBeansError } from '../../diagnostics/beans-error.js';
import type { Steps } from '../../factory/creation/task.js';
import { txHandler } from './namespace.js';

/** The `tx:` namespace, `@Transactional` and `TransactionTemplate`. */
export const tx: Feature = {
  namespaces: [txHandler],
  classGroups: [
    {
      names: /^(org\.springframework\.transaction|beanwire\.tx)\./,
      yieldsToMapped: true,
      load: () => import('./classes.js'),
    },
  ],
  checkBean(bean) {
    // Their setters check the names of propagations and isolation levels.
    if (!bean.isForJava && /^Transaction(Attribute|Template)$/.test(bean.className)) bean.trySetters();
    if (!bean.isForJava && /^Transaction(Interceptor|ProxyFactoryBean)$/.test(bean.className))
      return checkAttributes(bean);
    return undefined;
  },
};

function* checkAttributes({ container, inputs }: CheckedBean): Steps<void> {
  const attributes = inputs.get('transactionAttributes');
  if (!attributes || !('entries' in attributes)) return;
  const { parseAttribute } = (yield import('./attribute.js')) as typeof import('./attribute.js');
  for (const [, value] of attributes.entries) {
    try {
      if (value.kind === 'text') parseAttribute('*', value.text);
    } catch (error) {
      container.report(asBeansError(error, 'reading the attribute', value.location));
    }
  }
}
