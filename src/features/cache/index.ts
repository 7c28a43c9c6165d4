import type { Feature } from '../../context/feature.js';
import { cacheHandler } from './namespace.js';

export const cache: Feature = {
  namespaces: [cacheHandler],
  classGroups: [
    {
      names: /^(org\.springframework\.(cache|data\.redis\.cache)|beanwire\.cache)\./,
      yieldsToMapped: true,
      load: async () => ({ register() {} }),
    },
  ],
};
