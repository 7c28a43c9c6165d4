import type { CheckedBean, Feature } from '../../context/feature.js';
import type { Steps } from '../../factory/creation/task.js';
import type * as Checks from './checks.js';
import { cacheHandler } from './namespace.js';

/** The `cache:` namespace, its decorators, and Spring's cache managers. */
export const cache: Feature = {
  namespaces: [cacheHandler],
  classGroups: [
    {
      names: /^(org\.springframework\.(cache|data\.redis\.cache)|beanwire\.cache)\./,
      yieldsToMapped: true,
      load: () => import('./classes.js'),
    },
  ],
  checkBean: (bean) =>
    /^(CacheOperation|CaffeineCacheManager)$/.test(bean.className) ? check(bean) : undefined,
};

function* check(bean: CheckedBean): Steps<void> {
  const checks = (yield import('./checks.js')) as typeof Checks;
  if (bean.className === 'CacheOperation') checks.checkOperation(bean);
  else checks.checkCaffeineManager(bean);
}
