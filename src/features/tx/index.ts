import type { Feature } from '../../context/feature.js';
import { txHandler } from './namespace.js';

export const tx: Feature = {
  namespaces: [txHandler],
  classGroups: [
    {
      names: /^(org\.springframework\.transaction|beanwire\.tx)\./,
      yieldsToMapped: true,
      load: async () => ({ register() {} }),
    },
  ],
};
